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
