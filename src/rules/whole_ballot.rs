//! Ballots and online totals together with their choices. The released types have only the elections' votes.

use std::ops::{Deref, Range};

use compact_str::CompactString;
use serde::{Deserialize, Serialize, Serializer};

use super::ballot::{Ballot, Channel, Marks, Proof, first_round};
use super::choice::{ByCode, Choices, Split};
use super::holder::Account;
use super::online::{MinorityTotals, OnlineTotals};
use super::quantity::Shares;

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(from = "StoredBallot")]
pub struct WholeBallot {
    pub ballot: Ballot,
    pub choices: Choices,
}

/// All that is written on a ballot.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Written {
    pub votes: Marks,
    pub choices: Choices,
}

impl From<Marks> for Written {
    fn from(votes: Marks) -> Self {
        Self { votes, choices: Choices::default() }
    }
}

impl Written {
    pub fn on(self, ballot: Ballot) -> WholeBallot {
        WholeBallot { ballot: Ballot { votes: self.votes, ..ballot }, choices: self.choices }
    }
}

/// A ballot's fields in a file.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoredBallot {
    holder: Account,
    #[serde(default = "first_round")]
    round: u32,
    #[serde(default)]
    channel: Channel,
    at: Option<CompactString>,
    #[serde(default)]
    refused: bool,
    pub votes: Option<Marks>,
    proof: Option<Box<Proof>>,
    #[serde(default)]
    choices: Choices,
}

impl From<StoredBallot> for WholeBallot {
    fn from(
        StoredBallot { holder, round, channel, at, refused, votes, proof, choices }: StoredBallot,
    ) -> Self {
        let votes = votes.unwrap_or_default();
        Self { ballot: Ballot { holder, round, channel, at, refused, votes, proof }, choices }
    }
}

impl From<Ballot> for WholeBallot {
    fn from(ballot: Ballot) -> Self {
        Self { ballot, choices: Choices::default() }
    }
}

impl Deref for WholeBallot {
    type Target = Ballot;

    fn deref(&self) -> &Ballot {
        &self.ballot
    }
}

#[derive(Serialize)]
struct WrittenBallot<'a> {
    #[serde(flatten)]
    ballot: &'a Ballot,
    #[serde(skip_serializing_if = "ByCode::is_empty")]
    choices: &'a Choices,
}

impl Serialize for WholeBallot {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        WrittenBallot { ballot: &self.ballot, choices: &self.choices }.serialize(serializer)
    }
}

/// Whole ballots, kept as two lists, since a meeting lends out its ballots as a slice.
#[derive(Clone, Debug, Default)]
pub struct Ballots {
    ballots: Vec<Ballot>,
    choices: Vec<Choices>,
}

impl Ballots {
    pub fn choices(&self) -> &[Choices] {
        &self.choices
    }

    pub fn has_choices(&self) -> bool {
        self.choices.iter().any(|choices| !choices.is_empty())
    }

    pub fn whole(&self, index: usize) -> Option<WholeBallot> {
        Some(WholeBallot { ballot: self.ballots.get(index)?.clone(), choices: self.choices[index].clone() })
    }

    pub fn wholes(&self) -> impl Iterator<Item = WholeBallot> {
        (0..self.len()).filter_map(|index| self.whole(index))
    }

    pub fn into_wholes(self) -> Vec<WholeBallot> {
        self.ballots
            .into_iter()
            .zip(self.choices)
            .map(|(ballot, choices)| WholeBallot { ballot, choices })
            .collect()
    }

    pub fn push(&mut self, WholeBallot { ballot, choices }: WholeBallot) {
        self.ballots.push(ballot);
        self.choices.push(choices);
    }

    /// Gives those that were in `range`.
    pub fn splice(&mut self, range: Range<usize>, insert: Vec<WholeBallot>) -> Vec<WholeBallot> {
        let Self { ballots, choices } = insert.into_iter().collect();
        let removed = self.ballots.splice(range.clone(), ballots).zip(self.choices.splice(range, choices));
        removed.map(|(ballot, choices)| WholeBallot { ballot, choices }).collect()
    }

    pub fn without_choices(self) -> Vec<Ballot> {
        self.ballots
    }
}

impl Deref for Ballots {
    type Target = [Ballot];

    fn deref(&self) -> &[Ballot] {
        &self.ballots
    }
}

impl FromIterator<WholeBallot> for Ballots {
    fn from_iter<I: IntoIterator<Item = WholeBallot>>(all: I) -> Self {
        let (ballots, choices) = all.into_iter().map(|it| (it.ballot, it.choices)).unzip();
        Self { ballots, choices }
    }
}

impl Serialize for Ballots {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let each = self.ballots.iter().zip(&self.choices);
        serializer.collect_seq(each.map(|(ballot, choices)| WrittenBallot { ballot, choices }))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "StoredTotals", into = "StoredTotals")]
pub struct WholeTotals {
    pub totals: OnlineTotals,
    /// Under each question's own code. What is left out abstains.
    pub choices: ByCode<Split>,
    pub minority_choices: ByCode<Split>,
}

impl WholeTotals {
    pub fn has_choices(&self) -> bool {
        !self.choices.is_empty() || !self.minority_choices.is_empty()
    }
}

impl From<OnlineTotals> for WholeTotals {
    fn from(totals: OnlineTotals) -> Self {
        Self { totals, ..Self::default() }
    }
}

impl Deref for WholeTotals {
    type Target = OnlineTotals;

    fn deref(&self) -> &OnlineTotals {
        &self.totals
    }
}

/// The online totals' fields in a file.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoredTotals {
    holders: u64,
    shares: Shares,
    #[serde(default, skip_serializing_if = "Shares::is_zero")]
    special: Shares,
    votes: Option<Marks>,
    #[serde(default, skip_serializing_if = "ByCode::is_empty")]
    choices: ByCode<Split>,
    #[serde(skip_serializing_if = "Option::is_none")]
    minority: Option<StoredMinority>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredMinority {
    holders: u64,
    shares: Shares,
    votes: Option<Marks>,
    #[serde(default, skip_serializing_if = "ByCode::is_empty")]
    choices: ByCode<Split>,
}

impl StoredTotals {
    pub fn lacks_votes(&self) -> bool {
        self.votes.is_none() || self.minority.as_ref().is_some_and(|it| it.votes.is_none())
    }
}

impl From<StoredTotals> for WholeTotals {
    fn from(StoredTotals { holders, shares, special, votes, choices, minority }: StoredTotals) -> Self {
        let apart = |StoredMinority { holders, shares, votes, choices }| {
            (MinorityTotals { holders, shares, votes: votes.unwrap_or_default() }, choices)
        };
        let (minority, minority_choices) = minority.map(apart).unzip();
        Self {
            totals: OnlineTotals { holders, shares, special, votes: votes.unwrap_or_default(), minority },
            choices,
            minority_choices: minority_choices.unwrap_or_default(),
        }
    }
}

impl From<WholeTotals> for StoredTotals {
    fn from(WholeTotals { totals, choices, minority_choices }: WholeTotals) -> Self {
        let OnlineTotals { holders, shares, special, votes, minority } = totals;
        let minority = minority.map(|MinorityTotals { holders, shares, votes }| StoredMinority {
            holders,
            shares,
            votes: Some(votes),
            choices: minority_choices,
        });
        Self { holders, shares, special, votes: Some(votes), choices, minority }
    }
}
