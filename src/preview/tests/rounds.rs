//! What is typed for a bloc, and the rounds after the first.

use super::Case;
use crate::preview::advice::seating::ending;
use crate::preview::counting::forecast::{Forecast, Halt};
use crate::preview::grid::Field::{Shares, Turnout, Votes};
use crate::rules::ballot::Channel;
use crate::rules::presets::NARUI;
use crate::text::Lang;

#[test]
fn votes_follow_the_turnout_and_come_back_as_typed() {
    let case = Case::new(&NARUI, &[(2, 3)])
        .with("A", 0, 100, &[])
        .typing(0, &[(Votes(0, 0), "1万"), (Votes(0, 1), "25%")]);
    let case = case.typing(0, &[(Shares, "1万")]).typing(0, &[(Turnout, "50")]);
    assert_eq!(case.columns(), ["A|1万|50|5,000|25%|"]);
    assert_eq!(totals(&case.forecast(), 0), [5000, 2500, 0]);
    let case = case.typing(0, &[(Turnout, "0")]).typing(0, &[(Turnout, "100")]);
    assert_eq!(case.columns(), ["A|1万|100|1万|25%|"]);
}

#[test]
fn a_slate_spreads_blank_votes_and_leaves_typed_ones() {
    let mut case = Case::new(&NARUI, &[(2, 3)]).with("A", 10, 100, &[]);
    let group = case.brief.notice.groups[0].clone();
    case.scenario.bloc_mut(0).set_slate(&group, &[2]);
    assert_eq!(case.columns(), ["A|10|100|||100%"]);
    case.scenario.bloc_mut(0).set_slate(&group, &[2, 0, 1]);
    assert_eq!(case.columns(), ["A|10|100|1/2||1/2"]);
    case = case.typing(0, &[(Votes(0, 0), "3")]);
    case.scenario.bloc_mut(0).set_slate(&group, &[1]);
    assert_eq!(case.columns(), ["A|10|100|3||1/2"]);
}

fn totals(forecast: &Forecast, round: usize) -> Vec<u64> {
    forecast.count.rounds[round].groups[0].candidates.iter().map(|candidate| candidate.votes.0).collect()
}

/// Round 1 elects only A, of three.
fn unfinished() -> Case {
    let case = Case::new(&NARUI, &[(3, 5)]).with("Room", 600, 100, &[1800]).with(
        "Online",
        400,
        100,
        &[0, 0, 0, 450, 450],
    );
    let mut case = case.wanting(0, &[0, 2, 1]).wanting(1, &[3, 4]);
    case.scenario.bloc_mut(1).channel = Channel::Exchange;
    case
}

#[test]
fn the_room_votes_again_by_its_slate_and_online_blocs_stay_in_the_base() {
    let forecast = unfinished().forecast();
    assert_eq!(totals(&forecast, 1), [599, 600, 0, 0]);
    assert_eq!(forecast.count.rounds[1].groups[0].needed.0, 501);
    assert_eq!(ending(Lang::En, &forecast), "After 2 rounds, the election is complete.");
}

#[test]
fn a_later_round_can_be_edited_and_its_plan_is_only_for_that_poll() {
    let mut case = unfinished();
    let second = case.forecast().rounds.remove(1);
    let cells = [(Votes(0, 0), String::new()), (Votes(0, 1), "100%".to_owned())];
    *case.scenario.bloc_mut(0) =
        case.on(|rehearsal, _| rehearsal.column(0, &second.paper, &second.needed).written(&cells));
    assert_eq!(totals(&case.forecast(), 1), [0, 1200, 0, 0]);
    assert!(
        !case.on(|rehearsal, _| rehearsal.column(1, &second.paper, &second.needed).can_edit(Votes(0, 0)))
    );
    assert_eq!(totals(&case.casting(0, &[900, 900]).forecast(), 1), [600, 0, 0]);
}

#[test]
fn with_nobody_in_the_room_the_scenario_says_that_it_stops() {
    let mut case = unfinished();
    case.scenario.bloc_mut(0).channel = Channel::Exchange;
    assert_eq!(case.forecast().halt, Some(Halt::NobodyInTheRoom));
}
