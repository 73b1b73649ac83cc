//! Why a meeting cannot be counted, and where.

use super::quantity::{Seats, Shares, Votes};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Invalid {
    /// A path into the meeting file, such as `ballots[3].holder`.
    pub place: String,
    pub cause: Cause,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    Missing,
    Empty,
    OutOfRange {
        found: u64,
        least: u64,
        most: u64,
    },
    TooMany {
        most: usize,
    },
    NotADate(String),
    NotATime(String),
    RepeatedCode(String),
    NoSupervisors,
    BodyOverfull {
        continuing: Seats,
        seats: Seats,
        size: Seats,
    },
    /// `first` is the index of the holder who already has it.
    SharedAccount {
        account: String,
        first: usize,
    },
    PartsAboveHolding {
        parts: Shares,
        shares: Shares,
    },
    HoldingsAboveTotal {
        held: Shares,
        total: Shares,
    },
    UnknownHolder(String),
    UnknownCandidate(String),
    RoundNotCalled(u32),
    CandidateNotCalled {
        code: String,
        round: u32,
    },
    NotPresent {
        holder: String,
        round: u32,
    },
    AfterProvisional(u32),
    /// A later round's ballot paper, which holds nothing to count.
    LaterRoundNotice,
    OnlineVotesAboveEntitlement {
        group: String,
        votes: Votes,
        entitlement: Votes,
    },
    OnlineSharesAboveAbsent {
        online: Shares,
        absent: Shares,
    },
    OnlineHoldersAndShares {
        holders: u64,
        shares: Shares,
    },
    OnlineMinorityAboveAll,
    OnlineMinorityTooLarge,
}

impl Cause {
    pub fn at(self, place: impl Into<String>) -> Invalid {
        Invalid { place: place.into(), cause: self }
    }
}

/// Checks `least <= found <= most`.
pub(super) fn within(found: u64, least: u64, most: u64) -> Result<(), Cause> {
    if (least..=most).contains(&found) { Ok(()) } else { Err(Cause::OutOfRange { found, least, most }) }
}

pub(super) fn at_most(found: usize, most: usize) -> Result<(), Cause> {
    if found <= most { Ok(()) } else { Err(Cause::TooMany { most }) }
}
