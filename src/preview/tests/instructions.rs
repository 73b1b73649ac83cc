//! From a plan to ballots.

use super::{Case, Dice, members};
use crate::preview::counting::splitting::{Limits, NoSplit, split};
use crate::preview::grid::Field;
use crate::preview::papers::instructions::Instructions;
use crate::rules::ballot::{Ballot, Channel};
use crate::rules::count::count;
use crate::rules::election::Election;
use crate::rules::holder::Holder;
use crate::rules::meeting::Meeting;
use crate::rules::notice::Notice;
use crate::rules::presets::{JIANAN, NARUI, PRESETS, Preset};
use crate::rules::quantity::Votes;
use crate::rules::register::Register;
use crate::text::{Both, Lang};

fn instruct(preset: &'static Preset, seats: u64, shares: &[u64], plan: &[u64]) -> Result<Instructions, Both> {
    of(&Case::new(preset, &[(seats, plan.len())])
        .with("Bloc", 0, 100, &[])
        .listing(0, members(shares))
        .casting(0, plan))
}

fn of(case: &Case) -> Result<Instructions, Both> {
    case.on(|rehearsal, setting| Instructions::of(rehearsal, setting, 0))
}

fn figures(instructions: &Instructions, candidates: usize) -> Vec<Vec<u64>> {
    let codes = || (1..=candidates).map(|at| format!("1.{at:02}"));
    instructions.ballots.iter().map(|it| codes().map(|code| it.votes.get(&code).0).collect()).collect()
}

#[test]
fn where_the_plan_fits_one_ballot_each_member_casts_a_copy_of_it() {
    let found = instruct(&NARUI, 3, &[3600, 450, 150], &[4200, 4200, 4200, 0]).unwrap();
    assert_eq!(figures(&found, 4), [[3600, 3600, 3600, 0], [450, 450, 450, 0], [150, 150, 150, 0]]);
    assert_eq!(found.cautions, []);
}

#[test]
fn a_plan_for_more_candidates_than_seats_is_shared_out() {
    let found = instruct(&NARUI, 2, &[100, 20], &[110, 100, 30]).unwrap();
    assert_eq!(figures(&found, 3), [[110, 90, 0], [0, 10, 30]]);
}

#[test]
fn each_refusal_says_why() {
    let why = |shares: &[u64], plan: &[u64]| instruct(&NARUI, 2, shares, plan).unwrap_err().en;
    assert!(why(&[100, 20], &[200, 41]).contains("241"));
    assert!(why(&[100, 20], &[80, 80, 80]).contains("backs 3 candidates, one ballot may mark 2"));
    let mut case = Case::new(&NARUI, &[(2, 2)]).with("Bloc", 10, 100, &[20]);
    let why = |case: Case| of(&case).unwrap_err().en;
    assert!(
        why(case.clone().typing(0, &[(Field::Turnout, "50")])).contains("Set this bloc's turnout to 100")
    );
    let mut twins = members(&[5, 5]);
    twins.iter_mut().for_each(|it| it.account = "A000000001".to_owned());
    assert_eq!(why(case.clone().listing(0, twins.clone())), "The account A000000001 is listed twice.");
    twins[0].shares = "1万5".to_owned();
    assert!(why(case.clone().listing(0, twins)).starts_with("member 1 M1: This can be read"));
    case.scenario.bloc_mut(0).many = true;
    assert!(why(case).contains("many holders who vote as they like"));
}

#[test]
fn a_split_that_only_the_bylaw_allows_is_marked_for_the_room() {
    assert_eq!(instruct(&JIANAN, 2, &[100, 20], &[110, 100, 30]).unwrap().cautions, []);
    let found = instruct(&JIANAN, 2, &[100, 20], &[80, 80, 80]).unwrap();
    assert!(found.cautions[0].en.starts_with("M1: This marks more candidates"));
    assert!(format!("{:?}", found.pages(Lang::En)[1]).contains("the exchange would void it"));
}

/// A bloc whose plan is the sum of valid ballots, so that some split is sure to exist.
fn divisible(dice: &mut Dice, preset: &'static Preset) -> (Case, Vec<u64>) {
    let groups: Vec<_> = (0..=dice.below(2)).map(|_| (1 + dice.below(4), 1 + dice.index(7))).collect();
    let mut case = Case::new(preset, &groups);
    case.brief.notice.special_multiple = 1 + dice.below(3);
    let size = [4, 1000, 10_000_000_000_000][dice.index(3)];
    let shares: Vec<_> = (0..=dice.below(5)).map(|_| dice.below(size) / (1 + dice.below(3) * 10)).collect();
    let (mut members, mut plan) = (members(&shares), vec![0; groups.iter().map(|it| it.1).sum()]);
    for (member, &shares) in members.iter_mut().zip(&shares) {
        member.special = (dice.below(shares + 1) * dice.below(2)).to_string();
        member.nominee = dice.below(8) == 0;
        let mut first = 0;
        for group in &case.brief.notice.groups {
            let held = member.holding().unwrap().weighted(group.kind, case.brief.notice.special_multiple)
                * group.seats;
            let (mut left, marks) = (held.0, if member.nominee { 7 } else { group.seats.0 });
            for mark in 1..=marks {
                let votes = if mark == marks && dice.below(4) > 0 { left } else { dice.below(left + 1) };
                plan[first + dice.index(group.candidates.len())] += votes;
                left -= votes;
            }
            first += group.candidates.len();
        }
    }
    (case.with("Bloc", 0, 100, &[]).listing(0, members).casting(0, &plan), plan)
}

#[test]
fn under_every_preset_the_members_ballots_are_valid_and_add_up_to_the_plan() {
    let (mut dice, mut shared_out) = (Dice::new(1), 0);
    for preset in PRESETS.into_iter().cycle().take(1500) {
        let (case, plan) = divisible(&mut dice, preset);
        if plan.iter().all(|&votes| votes == 0) {
            continue;
        }
        let found = of(&case);
        let found = found.unwrap_or_else(|why| panic!("{}: {case:?}", why.en)).ballots;
        let holders = found.iter().map(|it| Holder {
            id: it.member.name.as_str().into(),
            shares: it.member.holding.shares,
            special: it.member.holding.special,
            nominee: it.member.nominee,
            present: true,
            ..Holder::default()
        });
        let register = Register::new(holders.collect()).unwrap();
        let election =
            Election::new(Notice { total_shares: Some(register.held()), ..case.brief.notice.clone() })
                .unwrap();
        for channel in [Channel::Onsite, Channel::Exchange] {
            let cast =
                found.iter().map(|it| Ballot { channel, ..Ballot::new(&it.member.name, it.votes.clone()) });
            let cast: Vec<_> = cast.collect();
            let groups = count(&Meeting::new(&election, &register, &cast, None).unwrap())
                .unwrap()
                .rounds
                .remove(0)
                .groups;
            assert!(groups.iter().all(|group| group.tally.exceptions.is_empty()), "{case:?}");
            let counted: Vec<_> = groups.iter().flat_map(|group| &group.tally.votes).map(|it| it.0).collect();
            assert_eq!(counted, plan, "{case:?}");
            let marks_many = |it: &crate::rules::count::GroupCount| {
                it.tally.votes.iter().filter(|votes| !votes.is_zero()).count() > it.call.seats.people()
            };
            shared_out += usize::from(groups.iter().any(marks_many));
        }
    }
    assert!(shared_out > 500, "only {shared_out} plans marked more candidates than seats");
}

/// Tries every ballot of every holder.
fn exists(needs: &mut [u64], holders: &[Limits], from: usize) -> bool {
    let Some((holder, later)) = holders.split_first() else { return needs.iter().all(|&need| need == 0) };
    if from == needs.len() || holder.marks == 0 {
        return exists(needs, later, 0);
    }
    (0..=needs[from].min(holder.entitlement.0)).any(|votes| {
        let left = Limits {
            entitlement: holder.entitlement - Votes(votes),
            marks: holder.marks - usize::from(votes > 0),
        };
        needs[from] -= votes;
        let found = exists(needs, &[&[left], later].concat(), from + 1);
        needs[from] += votes;
        found
    })
}

#[test]
fn a_split_is_called_impossible_only_when_there_is_none() {
    let (mut dice, mut impossible) = (Dice::new(2), 0);
    for _ in 0..1500 {
        let marks = 1 + dice.index(2);
        let holders: Vec<_> =
            (0..2 + dice.below(2)).map(|_| Limits { entitlement: Votes(1 + dice.below(9)), marks }).collect();
        let mut plan = vec![0; 3 + dice.index(2)];
        for _ in dice.below(2)..holders.iter().map(|it| it.entitlement.0).sum() {
            let at = dice.index(plan.len());
            plan[at] += 1;
        }
        let found = split(&plan.iter().copied().map(Votes).collect::<Vec<_>>(), &holders).err();
        assert_eq!(
            found,
            (!exists(&mut plan, &holders, 0)).then_some(NoSplit::Impossible),
            "{plan:?} {holders:?}"
        );
        impossible += usize::from(found.is_some());
    }
    assert!((200..1300).contains(&impossible), "{impossible}");
}

#[test]
fn a_search_that_cannot_finish_says_so() {
    // Even entitlements, each for one candidate, cannot make up odd needs exactly.
    let holders: Vec<_> =
        (0..40).map(|at| Limits { entitlement: Votes(1000 + 2 * at * at), marks: 1 }).collect();
    let held: u64 = holders.iter().map(|it| it.entitlement.0).sum();
    let plan = [20_001, 20_001, held - 40_002].map(Votes);
    assert_eq!(split(&plan, &holders), Err(NoSplit::NotFound));
}
