//! Version 1 of the signed ballot and its receipt, which have no choices.

use serde::{Deserialize, Serialize};

use crate::both;
use crate::rules::ballot::{Ballot, Marks};
use crate::rules::choice::Choices;
use crate::rules::election::Election;
use crate::rules::holder::Account;
use crate::seal::keys::Key;
use crate::seal::pass::Voter;
use crate::seal::receipt::BoxReceipt;
use crate::seal::signed::SignedBallot;
use crate::text::Both;

#[deprecated(note = "reads only leiji-signed/1")]
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Signed {
    pub format: String,
    pub meeting: String,
    pub round: u32,
    /// See [`crate::seal::signed::paper_digest`].
    pub paper: String,
    pub holder: Account,
    pub votes: Marks,
    pub key: String,
    pub signature: String,
}

impl Signed {
    fn whole(&self) -> SignedBallot {
        let Self { format, meeting, round, paper, holder, votes, key, signature } = self.clone();
        SignedBallot {
            format,
            meeting,
            round,
            paper,
            holder,
            votes,
            choices: Choices::default(),
            key,
            signature,
        }
    }

    fn released(
        SignedBallot { format, meeting, round, paper, holder, votes, key, signature, .. }: SignedBallot,
    ) -> Self {
        Self { format, meeting, round, paper, holder, votes, key, signature }
    }

    pub fn new(key: &Key, meeting: &str, paper: &Election, holder: &str, votes: Marks) -> Self {
        Self::released(SignedBallot::new(key, meeting, paper, holder, votes, Choices::default()))
    }

    /// That the key signed exactly this. Whose key it is, the desk or the box must check.
    pub fn check(&self) -> Result<(), Both> {
        self.whole().check()
    }

    /// That it was made on `paper`, whose digest is given.
    pub fn check_paper(&self, paper: &Election, digest: &str) -> Result<(), Both> {
        self.whole().check_paper(paper, digest)
    }

    pub fn check_meeting(&self, meeting: &str) -> Result<(), Both> {
        self.whole().check_meeting(meeting)
    }

    pub fn line(&self) -> String {
        self.whole().line()
    }

    /// Reads the file, or the one-line form even if it has been wrapped.
    pub fn read(text: &str) -> Result<Self, Both> {
        let read = Some(SignedBallot::read(text)?).filter(|it| it.choices.is_empty());
        read.map(Self::released).ok_or_else(|| {
            both!(
                "这张选票含有对议案的表决，这里无法读取。",
                "This ballot has choices on proposals, which cannot be read here."
            )
        })
    }

    /// As a meeting keeps it.
    pub fn into_ballot(self) -> Ballot {
        self.whole().into_ballot().ballot
    }

    /// What a kept ballot claims was signed.
    pub fn of(meeting: &str, ballot: &Ballot) -> Option<Self> {
        SignedBallot::of(meeting, ballot, &Choices::default()).map(Self::released)
    }
}

#[deprecated(note = "reads only leiji-receipt/1")]
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Receipt {
    pub format: String,
    pub ballot: Signed,
    /// RFC 3339, by the box's clock.
    pub at: String,
    pub signature: String,
}

impl Receipt {
    pub(super) fn whole(&self) -> BoxReceipt {
        let Self { format, ballot, at, signature } = self.clone();
        BoxReceipt { format, ballot: ballot.whole(), at, signature }
    }

    fn released(BoxReceipt { format, ballot, at, signature }: BoxReceipt) -> Self {
        Self { format, ballot: Signed::released(ballot), at, signature }
    }

    pub fn new(box_key: &Key, ballot: Signed, at: String) -> Self {
        Self::released(BoxReceipt::new(box_key, ballot.whole(), at))
    }

    /// That the box with this public key took this very ballot.
    pub fn check(&self, box_key: &str) -> Result<(), Both> {
        self.whole().check(box_key)
    }

    pub fn into_ballot(self) -> Ballot {
        self.whole().into_ballot().ballot
    }

    /// What a kept ballot claims that the box signed.
    pub fn of(meeting: &str, ballot: &Ballot) -> Option<Self> {
        BoxReceipt::of(meeting, ballot, &Choices::default()).map(Self::released)
    }
}

/// The box as one holder sees it.
#[deprecated(note = "reads only receipts of leiji-receipt/1")]
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Standing {
    pub paper: String,
    /// Open, and open to this holder.
    pub open: bool,
    pub voter: Voter,
    pub receipts: Vec<Receipt>,
}
