//! What pages and the ballot box say to each other.

use serde::{Deserialize, Serialize};

use super::keys::{Key, Message};
use super::pass::Voter;
use super::receipt::BoxReceipt;
#[allow(deprecated)]
pub use crate::compat::seal::Standing;

/// A round, as the desk gives it to the box. It holds no secret, and only those who have a pass.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Publication {
    pub meeting: String,
    /// As a meeting file, with the recusals of those who have a pass.
    pub paper: String,
    pub voters: Vec<Enrolled>,
    pub open: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Enrolled {
    pub key: String,
    pub voter: Voter,
    /// False in a later round, for a holder who was absent from the first.
    pub admitted: bool,
}

/// The box as the secretary sees it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Turnout {
    pub box_key: String,
    /// Empty until one is published.
    pub meeting: String,
    pub round: u32,
    pub open: bool,
    pub voters: usize,
    /// On the published paper, and in the whole meeting.
    pub ballots: usize,
    pub all_ballots: usize,
    /// See [`Publication::digest`].
    pub published: String,
}

impl Publication {
    /// Tells the desk whether the box has its latest paper and passes.
    pub fn digest(&self) -> String {
        super::keys::text_of(
            &Message::of(&[&self.meeting, &self.paper, &crate::files::json::write(&self.voters)]).digest(),
        )
    }
}

/// A holder's proof that they hold a pass.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Enquiry {
    pub meeting: String,
    pub key: String,
    pub signature: String,
}

impl Enquiry {
    pub fn new(key: &Key, meeting: &str) -> Self {
        Self { meeting: meeting.to_owned(), key: key.public(), signature: key.sign(&Self::message(meeting)) }
    }

    fn message(meeting: &str) -> Message {
        Message::of(&["leiji-enquiry/1", meeting])
    }

    pub fn is_signed(&self) -> bool {
        Self::message(&self.meeting).is_signed(&self.key, &self.signature)
    }
}

/// The box as one holder sees it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct HolderStanding {
    /// It tells of this holder's recusals, and no other's.
    pub paper: String,
    /// Open, and open to this holder.
    pub open: bool,
    pub voter: Voter,
    pub receipts: Vec<BoxReceipt>,
}
