//! What the desk keeps beyond what the count reads: the `desk` field of a meeting file.

use std::collections::BTreeMap;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::details::Details;
use super::log_line::Line;
use crate::rules::ballot::Ballot;
use crate::rules::checks::Facts;
use crate::rules::defaults::is_default;
use crate::rules::election::{Call, Election};
use crate::rules::notice::Code;
use crate::rules::order::{self, Clock, Confirmed, Placed};
use crate::rules::quantity::Seats;
use crate::rules::whole_ballot::WholeBallot;

pub const FORMAT: &str = "leiji-desk/1";
/// Version 1 with a [`Timing`].
pub(crate) const FORMAT_2: &str = "leiji-desk/2";
/// Version 2 with choices in its second entries, or in the ballots set aside.
pub(crate) const FORMAT_3: &str = "leiji-desk/3";
/// Version 3 with the meeting's [`Details`].
pub(crate) const FORMAT_4: &str = "leiji-desk/4";
/// Version 4 with the arrangements for online voting.
pub(crate) const FORMAT_5: &str = "leiji-desk/5";
/// Version 5 with the preview's scenarios. Only a backup has them.
pub(crate) const FORMAT_6: &str = "leiji-desk/6";

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct StoredDesk {
    pub format: String,
    pub records: Records,
    /// The scrutineer's blind entries.
    pub second: Vec<WholeBallot>,
    /// Ballots of later rounds that a correction called off, and signed originals that were changed or removed.
    pub set_aside: Vec<WholeBallot>,
    #[serde(default)]
    pub passes: Vec<Issued>,
    pub history: Vec<Line>,
    #[serde(default, skip_serializing_if = "Timing::is_empty")]
    pub timing: Timing,
    #[serde(default, skip_serializing_if = "is_default")]
    pub details: Details,
    /// In their own format. The desk only carries them: they are no part of the meeting or its log.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scenarios: Option<Value>,
}

/// A meeting file, read only for some of the desk's records.
#[derive(Deserialize)]
struct File<Part> {
    desk: Part,
}

fn part_of<Part: DeserializeOwned>(backup: &[u8]) -> Option<Part> {
    serde_json::from_str(&crate::files::json::decode(backup).ok()?).ok().map(|file: File<Part>| file.desk)
}

pub(crate) fn history_of(backup: &[u8]) -> Option<Vec<Line>> {
    #[derive(Deserialize)]
    struct Desk {
        history: Vec<Line>,
    }
    part_of(backup).map(|desk: Desk| desk.history)
}

pub(crate) fn scenarios_of(backup: &[u8]) -> Option<String> {
    #[derive(Deserialize)]
    struct Desk {
        scenarios: Value,
    }
    part_of(backup).map(|desk: Desk| desk.scenarios.to_string())
}

/// What the secretary has said of when ballots were cast, beyond [`Records::onsite_at`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Timing {
    /// When each later round's papers were cast, in RFC 3339.
    pub later_rounds: BTreeMap<u32, String>,
    pub orders: Vec<Confirmed>,
}

impl Timing {
    pub fn is_empty(&self) -> bool {
        self.later_rounds.is_empty() && self.orders.is_empty()
    }

    /// The ballot with the time that it came with, before any confirmed order moved it.
    pub fn with_own_time(&self, ballot: &Ballot) -> Ballot {
        let is_signed = order::time_of(ballot).is_some_and(|(clock, _)| clock == Clock::Box);
        let moved = self.place_of(ballot).filter(|_| !is_signed);
        let at = moved.map_or(ballot.at.clone(), |placed| placed.was.as_deref().map(Into::into));
        Ballot { at, ..ballot.clone() }
    }

    /// The ballot's place in a confirmed order, if it has one.
    pub fn place_of(&self, ballot: &Ballot) -> Option<&Placed> {
        self.orders.iter().flatten().find(|it| it.is(ballot))
    }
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
