//! What the desk keeps beyond what the count reads: the `desk` field of a meeting file.

use serde::{Deserialize, Serialize};

use super::log::Line;
use crate::rules::ballot::Ballot;
use crate::rules::checks::Facts;
use crate::rules::election::{Call, Election};
use crate::rules::notice::Code;
use crate::rules::quantity::Seats;

pub const FORMAT: &str = "leiji-desk/1";

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct DeskField {
    pub format: String,
    pub records: Records,
    /// The scrutineer's blind entries.
    pub second: Vec<Ballot>,
    /// Ballots of later rounds that a correction called off, and signed originals that were changed or removed.
    pub set_aside: Vec<Ballot>,
    #[serde(default)]
    pub passes: Vec<Issued>,
    pub history: Vec<Line>,
}

/// A voting pass. The secret is kept so that the pass can be printed again; the file for an audit leaves it empty.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Issued {
    pub holder: crate::rules::holder::Account,
    pub secret: String,
    pub key: String,
    pub revoked: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Records {
    /// What each later round put to the vote when it was opened, from round 2.
    pub rounds: Vec<Vec<Called>>,
    pub facts: Facts,
    /// When the first round's papers were cast, in RFC 3339.
    pub onsite_at: Option<String>,
    /// The random id that signatures name. Empty until the first pass is issued.
    pub meeting: String,
    /// The ballot box's public key, or empty.
    pub box_key: String,
}

/// A [`Call`] by codes, which stay the same when the notice is edited.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Called {
    pub group: Code,
    pub seats: Seats,
    pub candidates: Vec<Code>,
}

impl Called {
    pub fn all(election: &Election, calls: &[Call]) -> Vec<Self> {
        let called = |call: &Call| {
            let group = &election.groups()[call.group];
            let candidates = call.candidates.iter().map(|&at| group.candidates[at].code.clone()).collect();
            Self { group: group.code.clone(), seats: call.seats, candidates }
        };
        calls.iter().map(called).collect()
    }
}

impl Records {
    /// The round now open.
    pub fn round(&self) -> u32 {
        u32::try_from(self.rounds.len() + 1).unwrap_or(u32::MAX)
    }
}
