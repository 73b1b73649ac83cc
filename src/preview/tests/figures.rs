//! Each figure of the answer's sentences is applied and counted, on both sides of it.

use super::{Case, Contest, Dice, allocations, every_preset};
use crate::preview::advice::answer::Security;
use crate::preview::advice::risks::margin;
use crate::preview::advice::turning::Sweep;
use crate::preview::grid::Field;
use crate::preview::model::bloc::Position;
use crate::preview::scaling::{FULL_TURNOUT, written_turnout};
use crate::rules::agenda::{Majority, Proposal};
use crate::rules::choice::Split;
use crate::rules::presets::NARUI;
use crate::rules::quantity::Votes;
use crate::rules::safety::Threat;
use crate::text::Lang;

/// The numbers in a sentence.
fn numbers(sentence: &str) -> Vec<u64> {
    sentence
        .replace(',', "")
        .split(|c: char| !c.is_ascii_digit())
        .filter_map(|digits| digits.parse().ok())
        .collect()
}

/// Whether any division of `held` votes elects all the `wanted` in round 1. `cast` gives the case with one cast.
fn can_elect(contest: &Contest, wanted: &[usize], held: u64, cast: impl Fn(&[u64]) -> Case) -> bool {
    allocations(held, wanted.len() - 1).into_iter().any(|mut given| {
        given.push(held - given.iter().sum::<u64>());
        let mut votes = vec![0; contest.candidates];
        wanted.iter().zip(given).for_each(|(&candidate, given)| votes[candidate] = given);
        let forecast = cast(&votes).forecast();
        wanted.iter().all(|&candidate| forecast.elected_in(0, candidate) == Some(1))
    })
}

#[test]
fn what_a_side_lacks_is_enough_and_one_less_is_not() {
    let mut dice = Dice::new(5);
    let mut seen = [0; 3];
    for preset in every_preset().take(150) {
        let mut contest = Contest::new(&mut dice, preset);
        // Present and silent, so that it can give votes without moving the threshold.
        let idle = 1 + dice.below(3);
        contest.case = contest.case.with("Idle", idle, 100, &[]);
        let Some(shortfall) = contest.case.answer().shortfalls.pop() else { continue };
        let said = contest.case.on(|rehearsal, _| numbers(&shortfall.sentence(Lang::En, rehearsal.paper)));
        let wanted = &contest.slate[..shortfall.wanted];
        let held = contest.shares[0] * contest.seats;
        let with_shares = |more: u64| {
            let larger =
                contest.case.clone().typing(0, &[(Field::Shares, &(contest.shares[0] + more).to_string())]);
            can_elect(&contest, wanted, held + more * contest.seats, |votes| larger.clone().casting(0, votes))
        };
        let with_votes = |more: u64| {
            can_elect(&contest, wanted, held + more, |votes| {
                let mut left = more;
                let gift =
                    Vec::from_iter(votes.iter().map(|&votes| (votes.min(left), left -= votes.min(left)).0));
                let own = Vec::from_iter(votes.iter().zip(&gift).map(|(all, gift)| all - gift));
                contest.case.clone().casting(0, &own).casting(3, &gift)
            })
        };
        let [votes, _, _, shares] = said[..] else {
            assert!(with_shares(0), "{contest:?}");
            seen[0] += 1;
            continue;
        };
        assert!(with_shares(shares) && !with_shares(shares - 1), "{contest:?}");
        seen[1] += 1;
        if votes <= idle * contest.seats {
            assert!(with_votes(votes) && !with_votes(votes - 1), "{contest:?}");
            seen[2] += 1;
        }
    }
    assert!(seen.iter().all(|&times| times > 10), "{seen:?}");
}

#[test]
fn a_danger_takes_just_the_votes_that_it_names() {
    let mut dice = Dice::new(6);
    let mut seen = [0; 2];
    for preset in every_preset().take(900) {
        let contest = Contest::new(&mut dice, preset);
        let answer = contest.case.answer();
        for prospect in &answer.prospects {
            let Security::Exposed(threat) = &prospect.security else { continue };
            let figure =
                numbers(&prospect.danger(Lang::En, &contest.case.forecast(), &answer.standoffs[0]))[0];
            let counted = |theirs: &[u64]| contest.case.clone().casting(1, theirs).forecast();
            if let Threat::Levelling(_) = threat {
                let stops = |theirs: &Vec<u64>| counted(theirs).elected_in(0, prospect.candidate) != Some(1);
                let can_stop = |votes| allocations(votes, contest.candidates).iter().any(stops);
                assert!(can_stop(figure) && (figure == 0 || !can_stop(figure - 1)), "{contest:?}");
                seen[0] += 1;
            } else {
                let passes = |given: u64| {
                    let theirs = Vec::from_iter(
                        (0..contest.candidates).map(|at| if at == prospect.candidate { given } else { 0 }),
                    );
                    let count = counted(&theirs).first()[0].clone();
                    count.candidates[prospect.candidate].votes >= count.needed
                };
                assert!(passes(figure) && !passes(figure - 1), "{contest:?}");
                seen[1] += 1;
            }
        }
    }
    assert!(seen.iter().all(|&times| times > 20), "{seen:?}");
}

fn at_turnout(case: &Case, swing: usize, millionths: u64) -> Case {
    case.clone().typing(swing, &[(Field::Turnout, &written_turnout(millionths))])
}

fn check_sweep(case: &Case, swing: usize, dice: &mut Dice) -> usize {
    let sweep = |case: &Case| case.on(|rehearsal, _| Sweep::of(rehearsal, 0, swing).unwrap());
    let seats = |millionths: u64| {
        let ours = at_turnout(case, swing, millionths).answer().seating.sides.remove(0);
        (ours.in_first_round, ours.in_the_end)
    };
    let found = sweep(case);
    let sides = found.stretches.iter().flat_map(|stretch| [stretch.from.saturating_sub(1), stretch.from]);
    for millionths in sides.chain((0..8).map(|_| dice.below(FULL_TURNOUT + 1))) {
        let stretch = found.stretches.iter().rfind(|stretch| stretch.from <= millionths).unwrap();
        assert_eq!(seats(millionths), (stretch.in_first_round, stretch.in_the_end), "{millionths} {case:?}");
    }
    if let [Some((turn, _)), _] = found.turns() {
        let figure = format!("{}%", written_turnout(turn));
        assert!(found.sentence(Lang::En).contains(&format!("at {figure}")));
        assert!(
            sweep(&at_turnout(case, swing, turn))
                .sentence(Lang::En)
                .contains(&format!("just below {figure}"))
        );
    }
    found.stretches.len() - 1
}

#[test]
fn a_turning_point_turns_when_it_is_typed_and_is_the_same_from_either_side() {
    let mut dice = Dice::new(7);
    let mut turns = check_sweep(&Case::sample(), 3, &mut dice);
    assert!(turns > 0);
    for preset in every_preset().take(48) {
        let seats = 2 + dice.below(3);
        let mut case = Case::new(preset, &[(seats, 6)]);
        for (name, turnout) in [("Ours", 100), ("Theirs", 100), ("Public", 20)] {
            let shares = 10_000_000 + dice.below(50_000_000);
            case = case.with(
                name,
                shares,
                turnout,
                &dice.ballot(shares * u64::from(turnout) / 100 * seats, seats, 6),
            );
        }
        turns += check_sweep(&case.wanting(0, &dice.slate(6)).wanting(1, &dice.slate(6)), 2, &mut dice);
    }
    assert!(turns > 30, "{turns}");
}

#[test]
fn a_proposal_turns_on_just_its_margin() {
    let mut case = Case::new(&NARUI, &[(1, 1)]).with("Many", 1000, 100, &[]);
    case.scenario.bloc_mut(0).many = true;
    for majority in [Majority::Ordinary, Majority::Special] {
        case.brief.agenda.proposals =
            vec![Proposal { code: "2.00".into(), title: "T".to_owned(), majority, ..Proposal::default() }];
        let counted = |in_favour: u64| {
            let mut case = case.clone();
            let position = Position::Splits(Split::of([in_favour, 1000 - in_favour, 0].map(Votes)));
            case.scenario.bloc_mut(0).set_position(&case.brief.agenda.questions()[0], Some(position));
            case.on(|rehearsal, _| {
                rehearsal.report(&rehearsal.forecast().unwrap()).unwrap().proposals[0].clone()
            })
        };
        let least = 300 + numbers(&margin(Lang::En, &counted(300)))[0];
        assert_eq!(least, 900 - numbers(&margin(Lang::En, &counted(900)))[0]);
        assert!(counted(least).passed && !counted(least - 1).passed);
    }
}

#[test]
fn a_tie_is_called_a_tie_with_the_step_that_follows() {
    let case = Case::new(&NARUI, &[(2, 3)])
        .with("Ours", 50, 100, &[40, 60])
        .with("Theirs", 50, 100, &[20, 0, 60])
        .wanting(0, &[0, 1]);
    let answer = case.answer();
    let danger = answer.prospects[0].danger(Lang::En, &case.forecast(), &answer.standoffs[0]);
    assert!(danger.starts_with("In round 1, 3 tie for the last 2. Next: "), "{danger}");
}
