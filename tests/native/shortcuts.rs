//! The ballot's shortcuts and fixes.

use leiji::rules::allocate::{all_to, fixes, rest_to, split_evenly};
use leiji::rules::judge::{Casting, Spending, Verdict, judge};
use leiji::rules::presets::PRESETS;
use leiji::rules::quantity::{Seats, Shares, Votes};
use leiji::rules::rulebook::Rulebook;
use proptest::prelude::*;

use crate::dice::seeded;

#[test]
fn an_even_split_leaves_its_remainder_unspent() {
    // 10 = 3 × 3 + 1
    assert_eq!(split_evenly(Votes(10), &[true, false, true, true]), [3, 0, 3, 3].map(Votes));
    assert_eq!(split_evenly(Votes(10), &[false]), [Votes(0)]);
}

#[test]
fn all_and_the_rest() {
    assert_eq!(all_to(Votes(10), 3, 1), [0, 10, 0].map(Votes));
    assert_eq!(rest_to(Votes(10), &[4, 1, 2].map(Votes), 1), [4, 4, 2].map(Votes));
    assert_eq!(rest_to(Votes(10), &[11, 1].map(Votes), 1), [11, 0].map(Votes));
}

fn verdict(preset: usize, shares: u64, seats: u64, votes: &[Votes]) -> Verdict {
    let (spending, mut found) = (Spending::new(0, Shares(shares), Seats(seats), votes.to_vec()), Vec::new());
    judge(&Rulebook::of(PRESETS[preset]), Casting::default(), &[spending], &mut found);
    found[0]
}

/// What each fix leaves of `votes`, for 5 shares and 2 seats under Narui's bylaw.
fn fixed(votes: [u64; 3], recent: &[usize]) -> Vec<Vec<u64>> {
    let votes = votes.map(Votes);
    let offered = fixes(&verdict(0, 5, 2, &votes), &votes, recent);
    offered.iter().map(|fix| fix.votes.iter().map(|it| it.0).collect()).collect()
}

#[test]
fn a_fix_takes_from_the_latest_entry_or_from_all_in_proportion() {
    // 8 × 10 / 12 = 6.67 and 4 × 10 / 12 = 3.33
    assert_eq!(fixed([8, 4, 0], &[0, 1]), [[8, 2, 0], [6, 3, 0]]);
    assert_eq!(fixed([8, 4, 0], &[1, 0, 2]), [[6, 4, 0], [6, 3, 0]]);
    assert_eq!(fixed([19, 1, 0], &[1]), [[9, 0, 0]]);
    assert_eq!(fixed([11, 0, 0], &[]), [[10, 0, 0]]);
    assert_eq!(fixed([3, 3, 3], &[0]), [[0, 3, 3]]);
    assert_eq!(fixed([10, 10, 1], &[]), [[5, 5, 0]]);
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn every_fault_has_a_fix_and_every_fix_mends_it(
        preset in 0_usize..5, shares in 0_u64..20, seats in 1_u64..5,
        votes in prop::collection::vec(prop_oneof![Just(0), 0_u64..50].prop_map(Votes), 1..7),
    ) {
        let verdict = |votes: &[Votes]| verdict(preset, shares, seats, votes);
        let offered = fixes(&verdict(&votes), &votes, &[]);
        prop_assert_eq!(offered.is_empty(), !verdict(&votes).is_faulty());
        for fix in offered {
            prop_assert!(!verdict(&fix.votes).is_faulty());
            prop_assert!(fix.votes.iter().zip(&votes).all(|(after, before)| after <= before));
        }
    }
}
