//! The public entry, and what a count leaves for the lawyer.

use leiji::Tabulation;
use serde_json::{Value, json};

use crate::support::{path, read_json, small_meeting};

fn counted(meeting: &Value) -> Tabulation {
    Tabulation::read(meeting.to_string().as_bytes()).unwrap()
}

/// The English of the warning with this id, if it is given.
fn warning(meeting: &Value, id: &str) -> Option<String> {
    let count: Value = serde_json::from_str(&counted(meeting).to_json()).unwrap();
    let found = count["warnings"].as_array().unwrap().iter().find(|warning| warning["id"] == id)?;
    Some(found["reason"]["en"].as_str().unwrap().to_owned())
}

fn under(rulebook: Value) -> Value {
    let mut meeting = small_meeting("narui");
    meeting["format"] = json!("leiji/2");
    meeting["rulebook"] = rulebook;
    meeting
}

#[test]
fn it_counts_proposals_and_elections_and_names_a_fault() {
    let mut meeting = read_json(&path("tests/fixtures/meeting-2.json"));
    assert_eq!(counted(&meeting).adopted(), ["1.00", "2.02", "4.00"]);
    assert_eq!(counted(&meeting).elected(), ["3.01", "3.02"]);
    meeting["ballots"][1]["holder"] = json!("A999");
    let problem = Tabulation::read(meeting.to_string().as_bytes()).unwrap_err();
    assert!(problem.en.contains("ballots[1]") && problem.zh.contains("A999"), "{problem:?}");
}

#[test]
fn nobody_is_elected_by_an_election_that_fails() {
    for (fails_at_half, elected) in [(false, vec!["1.01"]), (true, vec![])] {
        let mut meeting = under(json!({"base": "statutory", "fails_at_half": fails_at_half}));
        meeting["groups"][0]["candidates"].as_array_mut().unwrap().pop();
        meeting["ballots"] = json!([{"holder": "A", "votes": {"1.01": "1200"}}]);
        assert_eq!(counted(&meeting).elected(), elected);
    }
}

#[test]
fn a_backup_keeps_its_confirmed_orders_and_no_other_record_of_the_desk_matters() {
    let backup = read_json(&path("tests/fixtures/desk-2.json"));
    assert!(!counted(&backup).is_provisional());
    let mut only_timing = backup.clone();
    only_timing["desk"] = json!({"history": 7, "timing": backup["desk"]["timing"]});
    assert_eq!(counted(&only_timing).to_json(), counted(&backup).to_json());
    for desk in [json!(null), json!("notes"), json!([1]), json!(-1.5), json!({"timing": {"orders": [3]}})] {
        let mut unconfirmed = backup.clone();
        unconfirmed["desk"] = desk;
        assert!(counted(&unconfirmed).is_provisional(), "{}", unconfirmed["desk"]);
    }
}

#[test]
fn an_open_seat_that_leaves_too_few_independents_is_a_warning() {
    let said = |continuing_independent: u32, second: u32| {
        let mut meeting = under(json!({"base": "statutory", "threshold": "over_half"}));
        meeting["groups"][0]["kind"] = json!("independent");
        meeting["board"]["continuing_independent"] = json!(continuing_independent);
        meeting["ballots"] = json!([{"holder": "A", "votes": {"1.01": 600, "1.02": second}}]);
        warning(&meeting, "too_few_independents")
    };
    assert!(said(1, 300).unwrap().contains("only 2, where a board of 9 needs 3"));
    // With enough of them, or with no seat left open, this election is not the cause.
    assert_eq!([said(2, 300), said(0, 600)], [None, None]);
}

/// A has 600 shares in the room, and 1,500 more voted online. Round 2 fills the seat that round 1 left.
fn second_round(threshold: &str, special: u32, votes: u32) -> Value {
    let mut meeting = under(json!({"base": "statutory", "threshold": threshold, "rounds": 2}));
    meeting["special_multiple"] = json!(5);
    meeting["holders"][0]["special"] = json!(special);
    meeting["online"] = json!({"holders": 1, "shares": "1500", "votes": {"1.01": "3000"}});
    meeting["ballots"] =
        json!([{"holder": "A", "votes": {}}, {"holder": "A", "round": 2, "votes": {"1.02": votes}}]);
    meeting
}

#[test]
fn the_online_shares_are_blamed_only_where_the_room_met_its_own_threshold() {
    // 100 special shares at five votes each make the room's base 1,000.
    for (threshold, special, votes, is_blamed) in [
        ("over_half", 0, 300, false),
        ("over_half", 0, 301, true),
        ("at_least_half", 0, 299, false),
        ("at_least_half", 0, 300, true),
        ("over_half", 100, 301, false),
        ("over_half", 100, 500, false),
        ("over_half", 100, 501, true),
    ] {
        let said = warning(&second_round(threshold, special, votes), "kept_out_by_online_shares");
        assert_eq!(said.is_some(), is_blamed, "{threshold} {special} {votes}");
        assert!(said.is_none_or(|said| said.contains("In round 2, the votes for 乙")));
    }
}

#[test]
fn special_shares_count_once_in_the_base_of_an_independent_director() {
    let mut meeting = second_round("over_half", 100, 301);
    meeting["groups"][0]["kind"] = json!("independent");
    assert!(warning(&meeting, "kept_out_by_online_shares").is_some());
}
