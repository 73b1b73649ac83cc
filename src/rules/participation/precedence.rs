//! Which of each holder's ballots stands on one item, such as a group of candidates in one round.

use super::voters::{Voter, Voters};
use crate::rules::settings::Duplicates;

/// What a ballot is on an item, given those that its holder cast before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::rules) enum Turn {
    First,
    /// It takes the place of this earlier ballot, which did not count.
    Replaces(usize),
    /// This earlier ballot stands.
    Repeats(usize),
}

/// How a ballot was judged on an item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::rules) enum Validity {
    Counts,
    Void,
    /// Void, and its holder has declined to correct it.
    Refused,
    AwaitsCorrection,
}

impl Validity {
    /// Whether the holder's later ballots are repeats.
    pub fn is_final(self, duplicates: Duplicates) -> bool {
        match self {
            Self::Counts | Self::Refused => true,
            Self::Void => duplicates == Duplicates::First,
            Self::AwaitsCorrection => false,
        }
    }
}

/// Takes the ballots in their sequence.
pub(in crate::rules) struct Precedence<'a> {
    voters: &'a Voters,
    duplicates: Duplicates,
    /// For each voter, the turn of their next ballot.
    next: Vec<Turn>,
}

impl<'a> Precedence<'a> {
    pub fn new(voters: &'a Voters, duplicates: Duplicates) -> Self {
        Self { voters, duplicates, next: vec![Turn::First; voters.all.len()] }
    }

    pub fn turn_of(&self, ballot: usize) -> Turn {
        self.next[self.voters.of_ballot[ballot]]
    }

    /// For a ballot that is not a repeat. SSE 2.1.16; Jianan 7(2) for a refusal.
    pub fn record(&mut self, ballot: usize, validity: Validity) {
        let is_final = validity.is_final(self.duplicates);
        self.next[self.voters.of_ballot[ballot]] =
            if is_final { Turn::Repeats(ballot) } else { Turn::Replaces(ballot) };
    }

    /// Those who are present and have not voted on the item.
    pub fn silent(&self) -> impl Iterator<Item = &Voter> {
        self.voters
            .all
            .iter()
            .zip(&self.next)
            .filter(|(_, turn)| **turn == Turn::First)
            .map(|(voter, _)| voter)
    }
}
