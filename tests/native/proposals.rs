//! `leiji/2` through the command.

use serde_json::{Value, json};

use crate::command::{leiji, printed};
use crate::support::{path, read_json};

pub fn fixture() -> Value {
    read_json(&path("tests/fixtures/meeting-2.json"))
}

pub fn counted(meeting: &Value) -> Value {
    serde_json::from_str(&printed(&["count", "-", "--json"], meeting.to_string().as_bytes())).unwrap()
}

/// With a field of the object at `pointer` set.
fn with(pointer: &str, field: &str, value: Value) -> Value {
    let mut meeting = fixture();
    meeting.pointer_mut(pointer).unwrap()[field] = value;
    meeting
}

fn warnings(meeting: &Value) -> Vec<String> {
    let count = counted(meeting);
    let ids = count["warnings"].as_array().unwrap().iter().map(|it| it["id"].as_str().unwrap());
    ids.filter_map(|id| id.strip_prefix("proposal_")).map(str::to_owned).collect()
}

#[test]
fn the_fixture_gives_the_figures_worked_by_hand() {
    let count = counted(&fixture());
    let line = |it: &Value| {
        ["code", "recused", "base", "for", "against", "abstain", "effective"]
            .map(|key| it[key].to_string().replace('"', ""))
            .join(" ")
    };
    assert_eq!(
        count["proposals"].as_array().unwrap().iter().map(line).collect::<Vec<_>>(),
        [
            "1.00 0 1050 710 30 310 true",
            "2.01 700 450 100 300 50 false",
            "2.02 0 1150 700 300 150 true",
            "4.00 0 1150 700 0 450 true",
            "5.00 0 1150 0 700 450 false"
        ]
    );
    assert_eq!(
        count["proposals"][0]["percent"],
        json!({"for": "67.6190", "against": "2.8571", "abstain": "29.5239"})
    );
    for verb in ["count", "verify"] {
        let text = printed(&[verb, "-"], fixture().to_string().as_bytes());
        assert!(["与控股股东的交易", "67.6190", "未通过"].iter().all(|it| text.contains(it)), "{text}");
    }
}

#[test]
fn each_error_names_its_place() {
    let faults = [
        (with("/ballots/1/choices", "9.00", json!("for")), "9.00"),
        (with("/ballots/1/choices", "3.01", json!("for")), "3.01"),
        (with("/ballots/1/choices", "1.00", json!("yes")), "ballots[1]"),
        (with("/ballots/1", "round", json!(2)), "ballots[1].choices"),
        (with("/proposals/0", "recused", json!(["A999"])), "proposals[0].recused[0]"),
        (with("/proposals/0", "requires", json!(["1.00"])), "proposals[0].requires[0]"),
        (with("/proposals/0", "requires", json!(["2.01"])), "proposals[0].requires[0]"),
        (with("/proposals/1", "matter", json!("事项")), "proposals[1].matter"),
        (with("/proposals/2", "code", json!("100")), "proposals[2].code"),
        (with("/proposals/2", "code", json!("3.01")), "proposals[2].code"),
        (with("/holders/2", "attending", json!("1001")), "holders[2].attending"),
        (with("/holders/1", "attending", json!("1")), "holders[1].attending"),
        (with("/online/choices", "1.00", json!({"for": "50", "against": "1"})), "online.choices"),
        (with("/online/choices", "100", json!({"for": "1"})), "online.choices"),
        (with("/online/minority/choices", "1.00", json!({"against": "1"})), "online.minority.choices"),
        (with("", "format", json!("leiji/1")), "leiji/2"),
    ];
    for (meeting, place) in faults {
        let output = leiji(&["count", "-", "--lang", "en"], meeting.to_string().as_bytes());
        let said = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.code() == Some(2) && said.contains(place), "{place}: {said}");
    }
}

#[test]
fn warnings_come_with_their_cause() {
    let standing =
        ["failed", "recusal_needs_details", "rivals_need_details", "related_counters", "class_meeting"];
    assert_eq!(warnings(&fixture()), standing);
    let mut flipped = with("/ballots/0/choices", "4.00", json!("spoilt"));
    flipped["rulebook"] = json!("jinlei");
    flipped["ballots"][2] = json!({"holder": "A000000001", "choices": {"4.00": "for"}});
    let mut both_pass = with("/online", "choices", json!({"4.00": {"for": "5000"}, "5.00": {"for": "5000"}}));
    (both_pass["online"]["shares"], both_pass["online"]["minority"]) = (json!("5000"), Value::Null);
    let titled = |title: &str| with("/proposals/2", "title", json!(title));
    let causes = [
        (flipped, "spoilt_choice_gave_way"),
        (both_pass, "rivals_passed"),
        (titled("关于减少注册资本的议案"), "may_be_special"),
        (titled("关于分拆子公司上市的议案"), "may_need_minority"),
        (titled("关于向关联方借款的议案"), "may_need_recusal"),
        (titled("关于续聘会计师事务所的议案"), "may_be_one_vote_per_share"),
        (titled("关于补选丙为公司董事的议案"), "elects_director"),
    ];
    for (meeting, id) in causes {
        assert!(warnings(&meeting).contains(&id.to_owned()), "{id}: {:?}", warnings(&meeting));
    }
}
