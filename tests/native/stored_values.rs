//! How the engine's values are written and read back. Signatures and digests depend on the exact form.

use leiji::rules::ballot::{Ballot, Channel, Marks};
use leiji::rules::limits::{MAX_AMOUNT, MAX_CANDIDATES, MAX_GROUPS};
use leiji::rules::notice::{Group, GroupKind};
use leiji::rules::quantity::{EXPECTED_AMOUNT, EXPECTED_SMALLER, Seats, Votes, grouped};
use leiji::rules::rulebook::Rulebook;
use leiji::rules::settings::{Rule, Setting, Threshold};
use serde_json::{from_str, from_value, json, to_value};

fn marks(marks: &[(&str, u64)]) -> Marks {
    marks.iter().map(|&(code, votes)| (code, Votes(votes))).collect()
}

#[test]
fn a_ballot_states_only_what_is_unusual() {
    let plain = Ballot::new("A", marks(&[("1.01", 5)]));
    assert_eq!(to_value(&plain).unwrap(), json!({"holder": "A", "votes": {"1.01": "5"}}));
    let unusual = Ballot { round: 2, channel: Channel::Exchange, refused: true, ..plain.clone() };
    for ballot in [plain, unusual] {
        assert_eq!(from_value::<Ballot>(to_value(&ballot).unwrap()).unwrap(), ballot);
    }
}

#[test]
fn order_and_zeros_do_not_change_a_vote() {
    let written = marks(&[("1.03", 7), ("1.02", 0), ("1.01", 5)]);
    assert_eq!(written.canonical(), marks(&[("1.01", 5), ("1.03", 7)]));
    assert_eq!(["1.01", "1.03", "1.09"].map(|code| written.get(code).0), [5, 7, 0]);
}

#[test]
fn a_ballot_may_mark_every_candidate_and_no_more() {
    let read = |size: usize| from_value::<Marks>((0..size).map(|at| (at.to_string(), "1")).collect());
    let most = MAX_GROUPS * MAX_CANDIDATES;
    assert_eq!(read(most).unwrap().0.len(), most);
    assert!(read(most + 1).unwrap_err().to_string().contains(&(most + 1).to_string()));
}

#[test]
fn an_amount_is_digits_up_to_the_limit() {
    assert_eq!(from_value::<Votes>(json!(MAX_AMOUNT.to_string())).unwrap(), Votes(MAX_AMOUNT));
    for (stored, expected) in [
        (json!(MAX_AMOUNT + 1), EXPECTED_SMALLER),
        (json!("9".repeat(30)), EXPECTED_SMALLER),
        (json!("+5"), EXPECTED_AMOUNT),
        (json!("5x"), EXPECTED_AMOUNT),
        (json!(""), EXPECTED_AMOUNT),
        (json!(true), EXPECTED_AMOUNT),
    ] {
        let message = from_value::<Votes>(stored.clone()).unwrap_err().to_string();
        assert!(message.ends_with(expected), "{stored}: {message}");
    }
}

#[test]
fn digits_are_shown_in_threes() {
    assert_eq!(
        [0, 999, 1000, 123_456, 1_234_567].map(grouped),
        ["0", "999", "1,000", "123,456", "1,234,567"]
    );
}

#[test]
fn an_override_is_stored_until_it_is_taken_back() {
    let preset: Rulebook = from_value(json!("lanxun")).unwrap();
    let changed = preset.clone().with(Rule::Threshold(Threshold::AtLeastHalf));
    assert_eq!(changed.overridden(), [Setting::Threshold]);
    assert_eq!(to_value(&changed).unwrap(), json!({"base": "lanxun", "threshold": "at_least_half"}));
    assert_eq!(changed.without(Setting::Threshold), preset);
    assert_ne!(preset.preset(), from_value::<Rulebook>(json!("jinlei")).unwrap().preset());
}

#[test]
fn a_rulebook_says_each_thing_once() {
    for (text, cause) in [
        (r#"{"base": "lanxun", "base": "jinlei"}"#, "duplicate field `base`"),
        (r#"{"base": "lanxun", "threshold": "none", "threshold": "none"}"#, "duplicate field `threshold`"),
        (r#"{"threshold": "none"}"#, "missing field `base`"),
    ] {
        let message = from_str::<Rulebook>(text).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_new_candidate_renumbers_nobody() {
    let mut group = Group::numbered(2, GroupKind::Independent, Seats(2), vec!["甲", "乙", "丙"]);
    group.candidates.remove(0);
    group.nominate("丁");
    assert_eq!(
        group.candidates.iter().map(|it| it.code.as_str()).collect::<Vec<_>>(),
        ["2.02", "2.03", "2.04"]
    );
}
