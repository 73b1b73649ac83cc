//! The box's receipt, `leiji-receipt/1` or `/2`: the ballot as it was stored, and when.

use serde::{Deserialize, Serialize};

use super::keys::{Key, Message};
use super::signed::SignedBallot;
use crate::both;
#[allow(deprecated)]
pub use crate::compat::seal::Receipt;
use crate::rules::ballot::Ballot;
use crate::rules::choice::Choices;
use crate::rules::whole_ballot::WholeBallot;
use crate::text::Both;

pub const FORMAT: &str = "leiji-receipt/1";
/// For a ballot with choices.
pub(crate) const FORMAT_2: &str = "leiji-receipt/2";

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct BoxReceipt {
    pub format: String,
    pub ballot: SignedBallot,
    /// RFC 3339, by the box's clock.
    pub at: String,
    pub signature: String,
}

fn format_for(ballot: &SignedBallot) -> &'static str {
    if ballot.choices.is_empty() { FORMAT } else { FORMAT_2 }
}

impl BoxReceipt {
    pub fn new(box_key: &Key, ballot: SignedBallot, at: String) -> Self {
        let unsigned = Self { format: format_for(&ballot).to_owned(), ballot, at, signature: String::new() };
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
        (self.format == format_for(&self.ballot) && self.message().is_signed(box_key, &self.signature))
            .then_some(())
            .ok_or_else(forged)
    }

    pub fn into_ballot(self) -> WholeBallot {
        let mut whole = self.ballot.into_ballot();
        whole.ballot.at = Some(self.at.into());
        if let Some(proof) = &mut whole.ballot.proof {
            proof.receipt = Some(self.signature);
        }
        whole
    }

    /// What a kept ballot claims that the box signed.
    pub fn of(meeting: &str, ballot: &Ballot, choices: &Choices) -> Option<Self> {
        let (signature, at) =
            (ballot.proof.as_ref()?.receipt.clone()?, ballot.at.as_deref().unwrap_or_default().to_owned());
        let ballot = SignedBallot::of(meeting, ballot, choices)?;
        Some(Self { format: format_for(&ballot).to_owned(), ballot, at, signature })
    }
}
