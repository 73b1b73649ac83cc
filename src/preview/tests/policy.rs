//! One policy, and a valid ballot for each holder.

use proptest::prelude::*;

use crate::dice::{dice, seeded};
use crate::files::documents::model::Block;
use crate::files::{paper, samples};
use crate::preview::member::Member;
use crate::preview::model::part::{WHOLE, read_part};
use crate::preview::pasting::paste_members;
use crate::preview::policy::{HolderBallot, ballots, table};
use crate::rules::election::Election;
use crate::rules::presets::PRESETS;
use crate::text::Lang;

/// Two of three seats, and two proposals.
fn small_paper() -> Election {
    paper::read(include_bytes!("../../../tests/fixtures/meeting-3.json")).unwrap()
}

fn under(policy: [&str; 3], holders: &str) -> Result<Vec<HolderBallot>, String> {
    let holders = paste_members(holders).unwrap().0;
    ballots(&small_paper(), &holders, &vec![policy.map(str::to_owned).to_vec()]).map_err(|problem| problem.en)
}

#[test]
fn a_part_is_a_percentage_or_a_fraction_and_nothing_else() {
    for (text, part) in [
        ("", 0),
        ("100", WHOLE),
        ("２５％", WHOLE / 4),
        ("12.5 %", WHOLE / 8),
        ("1/3", WHOLE / 3),
        ("0.0001", WHOLE / 1_000_000),
    ] {
        assert_eq!(read_part(text), Ok(part), "{text}");
    }
    for text in ["101", "-1", "1万", "50票", "4/3", "1/0", "0.00001", "1,5", "一半"] {
        assert!(read_part(text).is_err(), "{text}");
    }
}

#[test]
fn each_holder_gets_the_policy_and_the_table_adds_up() {
    let found = under(["75", "", "1/4"], "一号\tB880000001\t1000\n二号\tB880000002\t30万").unwrap();
    let choices = serde_json::from_str(r#"{"1.00": "against"}"#).unwrap();
    let Block::Table(table) = table(Lang::Zh, &small_paper(), &found, &choices).blocks.remove(0) else {
        panic!("no table")
    };
    assert_eq!(
        table.rows.iter().map(|row| row.join("|")).collect::<Vec<_>>(),
        [
            "一号|B880000001|1,000|反对||1,500|0|500",
            "二号|B880000002|300,000|反对||450,000|0|150,000",
            "合计||301,000|||451,500|0|150,500"
        ]
    );
}

#[test]
fn what_cannot_be_cast_is_refused_with_its_cause() {
    for (policy, holders, cause) in [
        (["60", "40.01", ""], "一号\t100", "0.01% more than 100%"),
        (["60", "多", ""], "一号\t100", "钱慧敏"),
        (["1/3", "1/3", "1/3"], "一号\t300", "marks at most 2"),
        (["100", "", ""], "一号\tB880000001\t100\n二号\tB880000001\t100", "listed twice"),
    ] {
        let problem = under(policy, holders).unwrap_err();
        assert!(problem.contains(cause), "{problem}");
    }
}

#[test]
fn more_candidates_than_seats_are_shared_among_the_holders() {
    let found = under(["1/3", "1/3", "1/3"], "一号\t300\n二号\t300").unwrap();
    assert!(found.iter().all(|ballot| ballot.votes.0.len() == 2));
    assert_eq!(
        ["3.01", "3.02", "3.03"].map(|code| found.iter().map(|ballot| ballot.votes.get(code).0).sum::<u64>()),
        [400; 3]
    );
}

#[test]
fn what_a_policy_leaves_unused_is_waived_by_all_alike() {
    let found = under(["10", "10", "10"], "一号\t1000\n二号\t1000").unwrap();
    let cast = found.iter().map(|ballot| ballot.votes.0.iter().map(|(_, votes)| votes.0).sum::<u64>());
    assert_eq!(Vec::from_iter(cast), [600, 600]);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn no_holder_overvotes_and_together_they_cast_the_policy(mut dice in dice()) {
        let paper = Election::new(samples::notice(PRESETS[dice.index(5)])).unwrap();
        let shares: Vec<u64> = (0..=dice.below(40)).map(|_| [3, 1000, 50_000_000_000].map(|most| dice.below(most))[dice.index(3)]).collect();
        let holder = |(at, shares): (usize, &u64)| Member { name: format!("产品{at}"), shares: shares.to_string(), ..Member::default() };
        let holders: Vec<_> = shares.iter().enumerate().map(holder).collect();
        let mut percents = Vec::new();
        for group in paper.groups() {
            let mut parts = vec![0; group.candidates.len()];
            for _ in 0..group.seats.0 {
                let left = 100 - parts.iter().sum::<u64>();
                parts[dice.index(group.candidates.len())] += if dice.one_in(3) { left } else { dice.below(left + 1) };
            }
            percents.push(parts);
        }
        let typed = percents.iter().map(|parts| parts.iter().map(u64::to_string).collect()).collect();
        let found = ballots(&paper, &holders, &typed).unwrap();
        for (group, parts) in paper.groups().iter().zip(percents) {
            for (ballot, shares) in found.iter().zip(&shares) {
                let votes: Vec<_> = group.candidates.iter().map(|it| ballot.votes.get(&it.code).0).collect();
                prop_assert!(votes.iter().sum::<u64>() <= shares * group.seats.0);
                // Each ballot is the policy too, but for the rounding.
                let own = parts.iter().map(|percent| shares * group.seats.0 * percent / 100);
                prop_assert!(votes.iter().zip(own).all(|(votes, own)| votes.abs_diff(own) <= holders.len() as u64));
            }
            for (candidate, percent) in group.candidates.iter().zip(parts) {
                let cast: u64 = found.iter().map(|ballot| ballot.votes.get(&candidate.code).0).sum();
                prop_assert_eq!(cast, shares.iter().sum::<u64>() * group.seats.0 * percent / 100);
            }
        }
    }
}
