//! The preview's private parts.
#![allow(clippy::unwrap_used)]

mod instructions;
mod pasting;
mod policy;
mod slate;
mod starting;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::bloc::Bloc;
use super::member::Member;
use super::scenario::{Scenario, with_bodies};
use crate::rules::holder::Holding;
use crate::rules::notice::{Group, GroupKind, Notice};
use crate::rules::presets::Preset;
use crate::rules::quantity::{Seats, Shares};
use crate::rules::rulebook::Rulebook;

struct Dice(TestRng);

impl Dice {
    fn new(seed: u8) -> Self {
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]))
    }

    fn below(&mut self, end: u64) -> u64 {
        self.0.next_u64() % end
    }

    fn index(&mut self, length: usize) -> usize {
        usize::try_from(self.below(length as u64)).unwrap()
    }
}

/// With no blocs, and a group for each number of seats and of candidates. They are named A, B, C and so on.
fn scenario(preset: &'static Preset, groups: &[(u64, usize)]) -> Scenario {
    let mut names = ('A'..='Z').map(String::from);
    let group = |(at, &(seats, candidates)): (usize, &(u64, usize))| {
        let names: Vec<_> = names.by_ref().take(candidates).collect();
        Group::numbered(at + 1, GroupKind::ALL[at], Seats(seats), names.iter().map(String::as_str))
    };
    let notice = Notice {
        groups: groups.iter().enumerate().map(group).collect(),
        ..Notice::blank(Rulebook::of(preset))
    };
    Scenario { name: String::new(), notice: with_bodies(notice, Seats(9)), blocs: Vec::new() }
}

impl Scenario {
    /// `votes` are for the shares present, and run through all the groups.
    fn with(mut self, name: &str, shares: u64, turnout: u8, votes: &[u64]) -> Self {
        let (paper, mut votes) = (self.paper().unwrap(), votes.iter());
        let mut bloc = Bloc::new(name, Holding::ordinary(Shares(shares)), turnout, false);
        let mut next = || votes.next().filter(|&&it| it > 0).map(u64::to_string).unwrap_or_default();
        let typed =
            paper.groups().iter().map(|group| group.candidates.iter().map(|_| next()).collect()).collect();
        bloc.set_typed(&paper, &typed);
        self.blocs.push(bloc);
        self
    }
}

fn members(shares: &[u64]) -> Vec<Member> {
    let member = |(at, shares): (usize, &u64)| Member {
        name: format!("M{}", at + 1),
        shares: shares.to_string(),
        ..Member::default()
    };
    shares.iter().enumerate().map(member).collect()
}
