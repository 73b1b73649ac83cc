//! The desk's long lists, and what the open round still waits for, in a meeting that has only elections.

use serde::{Deserialize, Serialize};

use crate::desk::views::lists as current;
pub use crate::desk::views::lists::{Among, BallotRow, HolderRow, PAGE, Page, Showing};
use crate::rules::ballot::Marks;
use crate::rules::holder::Holder;

/// Where the scrutineer's entry is not the first entry.
#[deprecated(note = "has no place for choices on proposals")]
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Difference {
    pub holder: Holder,
    /// The ballot's index and votes, unless only the scrutineer entered it.
    pub first: Option<(usize, Marks)>,
    pub second: Marks,
}

/// What the open round still waits for.
#[deprecated(note = "has no place for choices on proposals")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Waiting {
    pub ballots: usize,
    /// Holders in the room with votes but no ballot.
    pub without_ballot: usize,
    pub reconfirmations: usize,
    /// Papers with a second entry, and without.
    pub second_entries: [usize; 2],
    pub differences: Vec<Difference>,
    /// Holders whose ballots differ, in any round, with nothing to say which came first.
    pub untimed_repeats: usize,
}

impl Waiting {
    pub(super) fn of(current: current::Waiting) -> Self {
        let difference = |current::Difference { holder, first, second }| Difference {
            holder,
            first: first.map(|(index, written)| (index, written.votes)),
            second: second.votes,
        };
        Self {
            ballots: current.ballots,
            without_ballot: current.without_ballot,
            reconfirmations: current.reconfirmations,
            second_entries: current.second_entries,
            differences: current.differences.into_iter().map(difference).collect(),
            untimed_repeats: current.untimed_repeats,
        }
    }
}
