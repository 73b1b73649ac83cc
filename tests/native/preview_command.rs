//! `leiji preview`

use serde_json::{Value, json};

use crate::command::{leiji, printed};
use crate::support::small_meeting;

/// A holds 600 shares and B 400, and two of three are elected. Only A has voted.
fn meeting() -> Value {
    let mut meeting = small_meeting("narui");
    meeting["ballots"] = json!([{"holder": "A", "votes": {"1.01": "1200"}}]);
    meeting
}

fn arguments<'a>(ours: &'a str, against: &'a str, slate: &'a str) -> Vec<&'a str> {
    vec!["preview", "-", "--group", "1.00", "--for", ours, "--against", against, "--slate", slate]
}

fn advice(meeting: &Value, slate: &str) -> Value {
    let arguments = [arguments("A", "B", slate), vec!["--json"]].concat();
    serde_json::from_str(&printed(&arguments, meeting.to_string().as_bytes())).unwrap()
}

#[test]
fn it_gives_who_is_safe_and_the_safe_plan_in_the_slates_order() {
    let mut meeting = meeting();
    let only_the_first = json!({"safe": ["1.01"], "plan": {"votes": {"1.02": "1200"}, "safe": ["1.02"]}});
    assert_eq!(advice(&meeting, "1.02,1.01"), only_the_first);
    meeting["holders"][1]["shares"] = json!("299");
    let both = json!({"votes": {"1.01": "600", "1.02": "600"}, "safe": ["1.02", "1.01"]});
    assert_eq!(advice(&meeting, "1.02,1.01")["plan"], both);
    assert!(printed(&arguments("A", "B", "1.01"), meeting.to_string().as_bytes()).contains("1,200"));
}

#[test]
fn it_says_when_the_whole_election_may_fail() {
    let mut meeting = meeting();
    meeting["rulebook"] = json!({"base": "narui", "fails_at_half": true});
    meeting["format"] = json!("leiji/2");
    assert_eq!(advice(&meeting, "1.01")["may_fail"], true);
}

#[test]
fn a_wrong_flag_is_named_with_its_cause() {
    for (arguments, said) in [
        (arguments("A,Z", "B", "1.01"), "--for：名册上没有“Z”"),
        (arguments("A", "A", "1.01"), "--against：A 也写在 --for 里"),
        (arguments("A", "B", "1.01,1.09"), "--slate：“1.09”不是 1.00 的候选人"),
        (arguments("A", "B", "1.01,1.01"), "--slate：1.01 写了两次"),
    ] {
        let output = leiji(&arguments, meeting().to_string().as_bytes());
        let error = String::from_utf8(output.stderr).unwrap();
        assert!(!output.status.success() && output.stdout.is_empty() && error.contains(said), "{error}");
    }
}
