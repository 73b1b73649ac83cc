//! The box's receipt, `leiji-receipt/1`: the ballot as it was stored, and when.

use serde::{Deserialize, Serialize};

use super::keys::{Key, Message};
use super::signed::Signed;
use crate::both;
use crate::rules::ballot::Ballot;
use crate::text::Both;

pub const FORMAT: &str = "leiji-receipt/1";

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
    pub fn new(box_key: &Key, ballot: Signed, at: String) -> Self {
        let unsigned = Self { format: FORMAT.to_owned(), ballot, at, signature: String::new() };
        Self { signature: box_key.sign(&unsigned.message()), ..unsigned }
    }

    /// The holder's signature stands for the ballot.
    fn message(&self) -> Message {
        Message::of(&[&self.format, &self.ballot.key, &self.ballot.signature, &self.at])
    }

    /// That the box with this public key took this very ballot.
    pub fn check(&self, box_key: &str) -> Result<(), Both> {
        self.ballot.check()?;
        let forged = || {
            both!(
                "回执不是本次会议的票箱签发的，或已被改动。",
                "The receipt is not from this meeting's box, or was altered."
            )
        };
        (self.format == FORMAT && self.message().is_signed(box_key, &self.signature))
            .then_some(())
            .ok_or_else(forged)
    }

    pub fn into_ballot(self) -> Ballot {
        let mut ballot = Ballot { at: Some(self.at.into()), ..self.ballot.into_ballot() };
        if let Some(proof) = &mut ballot.proof {
            proof.receipt = Some(self.signature);
        }
        ballot
    }

    /// What a kept ballot claims that the box signed.
    pub fn of(meeting: &str, ballot: &Ballot) -> Option<Self> {
        let (signature, at) =
            (ballot.proof.as_ref()?.receipt.clone()?, ballot.at.as_deref().unwrap_or_default().to_owned());
        Some(Self { format: FORMAT.to_owned(), ballot: Signed::of(meeting, ballot)?, at, signature })
    }
}
