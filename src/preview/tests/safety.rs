//! Safe, the safe plan and the replies, against every ballot that could be cast, each put through the count.

use super::{Case, Contest, Dice, allocations, every_preset};
use crate::preview::advice::answer::Security;
use crate::preview::advice::offers::{Adviser, Kind, Offer, Safest};
use crate::rules::presets::NARUI;
use crate::rules::quantity::{Seats, Votes};
use crate::rules::safety::{Planner, Standoff};
use crate::rules::topic::Provision;
use crate::text::Lang;

/// Those of the slate whom round 1 elects under every ballot of the opponent's.
fn always_elected(contest: &Contest, case: &Case) -> Vec<usize> {
    let mut safe = contest.slate.clone();
    for theirs in allocations(contest.shares[1] * contest.seats, contest.candidates) {
        if !safe.is_empty() {
            let forecast = case.clone().casting(1, &theirs).forecast();
            safe.retain(|&candidate| forecast.elected_in(0, candidate) == Some(1));
        }
    }
    safe
}

fn offers(
    case: &Case,
    of: fn(&Adviser, &crate::preview::counting::forecast::Forecast) -> Result<Vec<Offer>, crate::text::Both>,
) -> Vec<Offer> {
    case.on(|rehearsal, _| {
        of(&Adviser { rehearsal, ours: 0, group: 0 }, &rehearsal.forecast().unwrap()).unwrap()
    })
}

fn plans(case: &Case) -> Vec<Offer> {
    offers(case, |adviser, forecast| adviser.plans(forecast))
}

#[test]
fn safe_is_elected_whatever_the_opponent_casts_and_its_reply_stops_the_rest() {
    let mut dice = Dice::new(3);
    let mut seen = [0; 3];
    for preset in every_preset().take(300) {
        let contest = Contest::new(&mut dice, preset);
        let answer = contest.case.answer();
        let safe = answer
            .prospects
            .iter()
            .filter(|it| matches!(it.security, Security::Safe | Security::SafeUnlessItFails));
        let safe = Vec::from_iter(safe.map(|prospect| prospect.candidate));
        assert_eq!(safe, always_elected(&contest, &contest.case), "{contest:?}");
        seen[usize::from(safe.is_empty())] += 1;
        let replies = offers(&contest.case, |adviser, forecast| adviser.replies(forecast));
        for reply in &replies {
            let forecast = contest.case.under(&reply.scenario).forecast();
            assert!(forecast.first()[0].tally.exceptions.is_empty(), "{contest:?}");
            if let Kind::Reply { to } = reply.kind {
                assert_ne!(forecast.elected_in(0, to), Some(1), "{contest:?}");
                seen[2] += 1;
            }
        }
        let is_exposed =
            answer.prospects.iter().any(|prospect| matches!(prospect.security, Security::Exposed(_)));
        assert!(
            !is_exposed || replies.iter().any(|reply| matches!(reply.kind, Kind::Reply { .. })),
            "{contest:?}"
        );
    }
    assert!(seen.iter().all(|&times| times > 50), "{seen:?}");
}

#[test]
fn no_ballot_of_the_opponents_elects_more_from_outside_our_slate_than_a_reply() {
    let mut dice = Dice::new(9);
    for preset in every_preset().take(200) {
        let contest = Contest::new(&mut dice, preset);
        let outsiders = |case: Case| {
            case.forecast().first()[0].elected().filter(|who| !contest.slate.contains(who)).count()
        };
        let ballots = allocations(contest.shares[1] * contest.seats, contest.candidates).into_iter();
        let most = ballots.map(|theirs| outsiders(contest.case.clone().casting(1, &theirs))).max();
        let replies = offers(&contest.case, |adviser, forecast| adviser.replies(forecast));
        let found = replies.iter().map(|reply| outsiders(contest.case.under(&reply.scenario))).max();
        assert_eq!(found.unwrap_or(0), most.unwrap(), "{contest:?}");
    }
}

#[test]
fn no_ballot_of_ours_makes_more_of_the_slate_safe_than_the_safe_plan() {
    let mut dice = Dice::new(4);
    let mut seen = [0; 4];
    for preset in every_preset().take(300) {
        let contest = Contest::new(&mut dice, preset);
        let in_order =
            |safe: &[usize]| contest.slate.iter().take_while(|candidate| safe.contains(candidate)).count();
        let others = contest.case.on(|rehearsal, _| {
            rehearsal.standoffs(&rehearsal.forecast().unwrap(), &[1], &[0]).unwrap().remove(0)
        });
        let ballots = allocations(contest.shares[0] * contest.seats, contest.candidates).into_iter();
        let best = ballots
            .map(|ours| {
                in_order(
                    &others.with(&Vec::from_iter(ours.into_iter().map(Votes))).safe_among(&contest.slate),
                )
            })
            .max();
        let mut backed = 0;
        for plan in plans(&contest.case).into_iter().skip(1) {
            let applied = contest.case.under(&plan.scenario);
            assert!(applied.forecast().first()[0].tally.exceptions.is_empty(), "{contest:?}");
            assert_eq!(applied.scenario.blocs[0].slate, contest.case.scenario.blocs[0].slate);
            match plan.kind {
                Kind::Safe { backed: safe } => {
                    assert_eq!(plan.safe, always_elected(&contest, &applied), "{contest:?}");
                    assert_eq!(in_order(&plan.safe), safe);
                    backed = safe;
                }
                Kind::Bolder { secured, .. } => assert!(in_order(&plan.safe) >= secured, "{contest:?}"),
                _ => {}
            }
        }
        assert_eq!(Some(backed), best, "{contest:?}");
        seen[backed] += 1;
    }
    assert!(seen.iter().all(|&times| times > 2), "{seen:?}");
}

#[test]
fn plans_are_round_unless_that_costs_a_seat_and_bolder_ones_step_down() {
    let plan = |held: u64, needed: u64| {
        let standoff =
            Standoff { seats: Seats(3), needed: Votes(needed), votes: vec![Votes(0); 5], against: Votes(0) };
        let planner = Planner { standoff: &standoff, entitlements: &[Votes(held)], slate: &[2, 0, 1] };
        [planner.safe_plan().1, planner.bolder_plan(3, 0).unwrap()]
            .map(|plan| Vec::from_iter(plan.into_iter().map(|votes| votes.0)))
    };
    let [safe, bolder] = plan(30_003_702, 9_000_000);
    assert_eq!(safe, [10_000_000, 10_000_000, 10_000_000, 0, 0]);
    assert_eq!(bolder, [10_000_000, 9_990_000, 10_010_000, 0, 0]);
    assert_eq!(plan(30_003_702, 10_000_001)[0], [10_001_200, 10_001_200, 10_001_300, 0, 0]);
    assert_eq!(plan(30_003_702, 10_001_234)[0], [10_001_234, 10_001_234, 10_001_234, 0, 0]);
}

#[test]
fn the_safest_scenario_has_the_safe_seats_that_it_promises() {
    let safest = |case: &Case| {
        case.on(|rehearsal, _| Safest::of(rehearsal, &case.forecast(), &case.answer()).unwrap())
    };
    let found = safest(&Case::sample()).unwrap();
    let applied = Case::sample().under(&found.scenario);
    let promise = format!(
        "The safe plan makes {} safe, and with the others as typed it elects {}.",
        applied.answer().safe(),
        applied.answer().seating.sides[0].in_the_end
    );
    assert_eq!(found.sentence(Lang::En), promise);
    assert!(applied.answer().safe() > Case::sample().answer().safe() && safest(&applied).is_none());
}

#[test]
fn a_plan_that_drops_nominees_does_not_shrink_the_slate() {
    let case = Case::new(&NARUI, &[(3, 5)]).with("Ours", 55, 100, &[55, 55, 55]).with(
        "Theirs",
        45,
        100,
        &[0, 0, 0, 70, 65],
    );
    let case = case.wanting(0, &[0, 1, 2]).wanting(1, &[3, 4]);
    let safe = case.under(&plans(&case)[1].scenario);
    assert_eq!(
        safe.answer().seating.headline(Lang::En, &safe.scenario),
        "Ours has a slate of 3, and elects 2; Theirs 1 seat."
    );
}

#[test]
fn no_seat_is_called_safe_in_an_election_that_may_fail() {
    let mut case = Case::new(&NARUI, &[(4, 5)])
        .with("Ours", 41, 100, &[82, 82])
        .with("Theirs", 60, 100, &[0, 0, 240])
        .wanting(0, &[0, 1]);
    let securities =
        |case: &Case| Vec::from_iter(case.answer().prospects.into_iter().map(|prospect| prospect.security));
    assert_eq!(securities(&case), [Security::Safe, Security::Safe]);
    case.brief.notice.rulebook = case.brief.notice.rulebook.providing(Provision::FailsAtHalf(true));
    assert_eq!(securities(&case), [Security::SafeUnlessItFails, Security::SafeUnlessItFails]);
    let case = case.casting(1, &[0, 0, 0]);
    assert!(case.forecast().has_failed);
    assert_eq!(securities(&case), [Security::Beaten, Security::Beaten]);
}
