//! What follows a count: the next round's paper, a further meeting, and who stays in office.

use leiji::files::meeting::MeetingFile;
use leiji::rules::attendance::Presence;
use leiji::rules::count::count;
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
