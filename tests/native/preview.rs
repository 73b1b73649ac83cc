//! The released types of scenarios.
#![allow(deprecated)]

use leiji::files::meeting::MeetingFile;
use leiji::preview::scenario::{Scenario, Scenarios};
use leiji::preview::turnout::sweep;
use leiji::text::Lang;
use serde_json::json;

use crate::support::{path, small_meeting};

/// Under Narui, the controller's 42 million shares back A, B and C evenly, and the fund's 18 million back D.
fn contested() -> Scenario {
    let mut scenario = Scenario::example(Lang::En);
    let paper = scenario.paper().unwrap();
    scenario.blocs[0]
        .set_typed(&paper, &vec![["4400万", "4200万", "4000万", "", ""].map(String::from).to_vec()]);
    scenario.blocs[1].set_typed(&paper, &vec![["", "", "", "5400万", ""].map(String::from).to_vec()]);
    scenario
}

#[test]
fn votes_scale_with_turnout_and_come_back_as_typed() {
    let mut scenario = contested();
    let paper = scenario.paper().unwrap();
    for (turnout, votes) in [("33.3%", "17,982,000"), ("0", "0"), ("100", "5400万")] {
        scenario.blocs[1].turnout = turnout.to_owned();
        assert_eq!(scenario.blocs[1].typed(&paper)[0][3], votes);
    }
    scenario.blocs[1].turnout = "101".to_owned();
    assert!(scenario.forecast(None).unwrap_err().en.starts_with("A fund: Turnout"));
}

#[test]
fn a_seat_changes_hands_at_the_share_where_the_count_says_so() {
    let stretches = sweep(&contested(), 1).unwrap().remove(0);
    let found: Vec<_> = stretches.iter().map(|it| (it.from.0, it.won, it.elected.clone())).collect();
    assert_eq!(found, [(0, 0, vec![0, 1, 2]), (13_333_334, 1, vec![0, 1, 3])]);
    for (shares, elected) in [(13_333_333, [0, 1, 2]), (13_333_334, [0, 1, 3])] {
        let mut scenario = contested();
        scenario.blocs[1].shares = shares.to_string();
        assert_eq!(scenario.forecast(None).unwrap().groups[0].elected().collect::<Vec<_>>(), elected);
    }
}

#[test]
fn a_register_gives_its_parties_and_the_rest() {
    let mut meeting = small_meeting("narui");
    (0..2).for_each(|at| meeting["holders"][at]["concert"] = json!("甲方"));
    meeting["holders"][1]["restricted"] = json!("100");
    let file = MeetingFile::read(meeting.to_string().as_bytes()).unwrap();
    let scenario = Scenario::of_meeting(Lang::En, file.election.notice(), &file.register);
    let blocs: Vec<_> = scenario.blocs.iter().map(|it| (it.name.as_str(), it.shares.as_str())).collect();
    assert_eq!(blocs, [("甲方", "900"), ("The rest", "99,000")]);
}

#[test]
fn stored_scenarios_open_but_never_as_a_meeting() {
    let text = std::fs::read_to_string(path("tests/fixtures/preview-1.json")).unwrap();
    let kept = Scenarios::read(&text).unwrap().kept;
    assert_eq!(kept[0].forecast(None).unwrap().groups[0].elected().collect::<Vec<_>>(), [3]);
    assert!(MeetingFile::read(text.as_bytes()).unwrap_err().en.contains("leiji-preview/1"));
}
