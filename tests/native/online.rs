//! The exchange's vote as totals.

use leiji::rules::count::{Outcome, Step};
use leiji::rules::quantity::{Shares, Votes};
use serde_json::{Value, json};

use crate::support::{report, small_meeting, try_report};

/// A, in the room, gives 1,200 to 乙. Ten holders of 9,000 shares vote online.
fn meeting() -> Value {
    let mut meeting = small_meeting("jinlei");
    meeting["ballots"] = json!([{"holder": "A", "votes": {"1.02": "1200"}}]);
    meeting["online"] = json!({
        "holders": 10, "shares": "9000", "votes": {"1.01": "15000", "1.02": "1000"},
        "minority": {"holders": 9, "shares": "3000", "votes": {"1.01": "4000", "1.02": "1000"}}
    });
    meeting
}

#[test]
fn totals_join_the_first_round() {
    let report = report(&meeting());
    let group = &report.rounds[0].groups[0];
    assert_eq!((group.present, group.minority_present), (Shares(9000 + 600), Shares(3000 + 600)));
    let second = &group.candidates[1];
    assert_eq!((second.votes, second.minority_votes), (Votes(1000 + 1200), Votes(1000 + 1200)));
    assert_eq!((group.candidates[0].outcome, group.next.step), (Outcome::Elected, Step::Revote));
    assert_eq!(group.reconciliation.waived, Votes(9000 * 2 - 16_000));
    assert_eq!(report.attendance.all.holders, 11);
    // The room's 600 shares cannot reach 4,801 votes in a round for one seat.
    let warnings: Vec<_> = report.warnings.iter().map(|it| it.id.as_str()).collect();
    assert_eq!(warnings, ["online_repeats_undetectable", "threshold_out_of_reach"]);
}

#[test]
fn online_voters_stay_in_the_base_of_a_later_round_but_cast_nothing() {
    let mut meeting = meeting();
    meeting["ballots"]
        .as_array_mut()
        .unwrap()
        .push(json!({"holder": "A", "round": 2, "votes": {"1.02": "600"}}));
    let report = report(&meeting);
    let group = &report.rounds[1].groups[0];
    assert_eq!((group.present, group.candidates[0].votes), (Shares(9600), Votes(600)));
    assert_eq!(group.reconciliation.not_cast, Votes(9000));
}

#[test]
fn totals_that_cannot_be_true_are_refused() {
    let changes = [
        ("/shares", json!("99500"), "online.shares"),
        ("/holders", json!(0), "online.holders"),
        ("/holders", json!(9001), "online.holders"),
        ("/votes/1.01", json!("17001"), "online.votes"),
        ("/votes", json!({"9.99": "1"}), "online.votes[\"9.99\"]"),
        ("/minority/shares", json!("9001"), "online.minority.shares"),
        ("/minority/holders", json!(11), "online.minority.holders"),
        ("/minority/votes/1.02", json!("1001"), "online.minority.votes[\"1.02\"]"),
        // The one large holder's 6,000 shares cannot give 14,000 votes.
        ("/minority/votes/1.01", json!("1000"), "online - online.minority"),
    ];
    for (pointer, value, place) in changes {
        let mut meeting = meeting();
        *meeting["online"].pointer_mut(pointer).unwrap() = value;
        let problem = try_report(meeting.to_string().as_bytes()).unwrap_err();
        assert!(problem.en.starts_with(place), "{pointer}: {}", problem.en);
    }
}

#[test]
fn totals_at_the_edge_of_the_possible_are_counted_and_one_past_it_is_not() {
    let possible = |online: Value| {
        let mut meeting = meeting();
        meeting["online"] = online;
        try_report(meeting.to_string().as_bytes()).is_ok()
    };
    let block = |holders: u64, shares: u64, votes: u64| json!({"holders": holders, "shares": shares, "votes": {"1.01": votes}});
    // 99,400 shares are not in the room.
    assert!(possible(block(99_400, 99_400, 198_800)));
    assert!(possible(block(0, 0, 0)));
    assert!(!possible(block(99_400, 99_401, 198_800)));
    let with_minority = |mut all: Value, special: u64, minority: Value| {
        (all["special"], all["minority"]) = (json!(special), minority);
        possible(all)
    };
    // A minority investor holds at most 4,999 of 100,000 shares, and no special ones.
    assert!(with_minority(block(2, 9998, 7), 0, block(2, 9998, 7)));
    assert!(!with_minority(block(2, 9999, 7), 0, block(2, 9999, 7)));
    assert!(with_minority(block(3, 900, 0), 100, block(2, 800, 0)));
    assert!(!with_minority(block(3, 900, 0), 100, block(2, 801, 0)));
    assert!(!with_minority(block(2, 900, 0), 0, block(2, 800, 0)));
}

#[test]
fn a_withdrawn_candidate_may_be_listed_only_with_no_votes() {
    let mut meeting = meeting();
    meeting["groups"][0]["candidates"][2]["withdrawn"] = json!(true);
    meeting["online"]["votes"]["1.03"] = json!("0");
    assert_eq!(report(&meeting).rounds[0].groups[0].candidates.len(), 2);
    meeting["online"]["votes"]["1.03"] = json!("1");
    let problem = try_report(meeting.to_string().as_bytes()).unwrap_err();
    assert!(problem.en.starts_with("online.votes[\"1.03\"]"), "{}", problem.en);
}

#[test]
fn turnout_is_of_the_shares_that_can_vote() {
    let mut meeting = meeting();
    meeting["holders"][1]["restricted"] = json!("400");
    // 9,600 of 100,000 - 400
    assert_eq!(report(&meeting).attendance.all.percent.as_deref(), Some("9.6386"));
}

#[test]
fn a_warning_is_given_only_where_it_applies() {
    let warnings = |online: Value| {
        let mut meeting = meeting();
        (meeting["online"], meeting["ballots"][0]["votes"]) = (online, json!({}));
        report(&meeting).warnings
    };
    let ids = |holders: u64, shares: u64| {
        let found = warnings(json!({"holders": holders, "shares": shares, "votes": {}}));
        found.into_iter().map(|it| it.id).collect::<Vec<_>>()
    };
    assert!(ids(0, 0).is_empty());
    // The room's 1,200 votes give two candidates the 600 that 1,199 shares need, but not the 601 of 1,200.
    assert_eq!(ids(1, 599), ["online_repeats_undetectable", "online_minority_missing"]);
    let found = warnings(json!({"holders": 1, "shares": 600, "votes": {}}));
    assert!(found[2].reason.en.contains("ound 2"), "{}", found[2].reason.en);
}
