//! What follows a count: the next round's paper, a further meeting, and who stays in office.

use leiji::files::meeting::MeetingFile;
use leiji::rules::attendance::Presence;
use leiji::rules::count::{Step, count};
use leiji::rules::quantity::Seats;
use serde_json::{Value, json};

use crate::support::{report, small_meeting};

/// A gives these votes, and B stays away.
fn voted(rounds: u32, continuing: u64, votes: Value) -> Value {
    let mut meeting = small_meeting("lanxun");
    meeting["rulebook"] = json!({"base": "lanxun", "rounds": rounds});
    meeting["board"] = json!({"size": 9, "continuing": continuing});
    meeting["ballots"] = json!([{"holder": "A", "votes": votes}]);
    meeting
}

#[test]
fn a_short_board_meets_again_by_the_end_of_a_shorter_month() {
    let due = |continuing| report(&voted(1, continuing, json!({"1.01": "1200"}))).meeting_due;
    assert_eq!(due(4).as_deref(), Some("2027-02-28"));
    assert_eq!(due(5), None);
}

#[test]
fn the_old_directors_serve_once_the_rounds_end_with_fewer_than_three() {
    let serve =
        |rounds, continuing| report(&voted(rounds, continuing, json!({"1.01": "1200"}))).old_directors_serve;
    assert_eq!([serve(1, 1), serve(1, 2), serve(2, 1)], [true, false, false]);
}

#[test]
fn the_next_paper_has_its_round_and_only_what_is_open() {
    let file = MeetingFile::read(voted(2, 4, json!({"1.02": "1200"})).to_string().as_bytes()).unwrap();
    let meeting = file.meeting().unwrap();
    assert_eq!(meeting.presence(), [Presence::Onsite, Presence::Absent]);
    let counted = count(&meeting).unwrap();
    let paper = file.election.paper(2, &counted.rounds[0].next_calls());
    let group = &paper.groups()[0];
    assert_eq!((paper.notice().round, group.seats), (2, Seats(1)));
    assert_eq!(group.candidates.iter().map(|it| it.code.as_str()).collect::<Vec<_>>(), ["1.01", "1.03"]);
}

#[test]
fn jinlei_defers_office_while_an_open_seat_leaves_too_few_independents() {
    let deferred = |kind: &str, independent: u64, votes: Value| {
        let mut meeting = voted(1, 7, votes);
        meeting["rulebook"]["base"] = json!("jinlei");
        meeting["groups"][0]["kind"] = json!(kind);
        meeting["board"]["continuing_independent"] = json!(independent);
        report(&meeting).office_deferred
    };
    let (one, both) = (|| json!({"1.01": "1200"}), json!({"1.01": "600", "1.02": "600"}));
    // A board of nine needs three.
    assert!(deferred("non_independent", 2, one()));
    assert!(deferred("independent", 1, one()));
    assert!(!deferred("independent", 2, one()));
    assert!(!deferred("non_independent", 3, one()));
    assert!(!deferred("non_independent", 2, both));
}

#[test]
fn no_round_is_called_when_nobody_is_left_to_stand() {
    let mut meeting = voted(3, 1, json!({"1.01": "600", "1.02": "600", "1.03": "600"}));
    meeting["groups"][0]["seats"] = json!(4);
    let next = &report(&meeting).rounds[0].groups[0].next;
    assert_eq!((next.step, next.seats), (Step::MeetingWithinTwoMonths, Seats(1)));
}
