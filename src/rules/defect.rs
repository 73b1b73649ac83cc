//! Why a meeting cannot be counted, with its place as a value that code can examine and word.

use std::fmt;

use super::invalid::{Cause, Invalid};
use super::quantity::{Shares, Votes};

/// The public functions give it as an [`Invalid`], whose place is text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Defect {
    pub place: Place,
    pub cause: Reason,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    Any(Cause),
    Agenda(AgendaCause),
}

/// The causes that only a meeting with proposals can have. [`Cause`] is released, and cannot grow.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum AgendaCause {
    ReservedCode,
    UnknownProposal(String),
    /// Online totals under a code that is not one question's.
    NotAQuestion(String),
    NotBeijingTime(String),
    EndsBeforeStart,
    RequiresLater(String),
    MatterWithItems,
    /// Proposals or choices in this round.
    LaterRound(u32),
    AttendingNeedsNominee,
    AttendingAboveVoting {
        attending: Shares,
        voting: Shares,
    },
    OnlineChoicesAboveVotes {
        chosen: Votes,
        votes: Votes,
    },
}

impl From<Cause> for Reason {
    fn from(cause: Cause) -> Self {
        Self::Any(cause)
    }
}

impl From<AgendaCause> for Reason {
    fn from(cause: AgendaCause) -> Self {
        Self::Agenda(cause)
    }
}

/// A path into the meeting file. It is written as `ballots[3].votes["1.01"]`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Place(pub Vec<Segment>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Segment {
    Field(&'static str),
    /// An item of a list.
    Item(&'static str, usize),
    /// A candidate among votes, or a proposal among choices.
    Code(String),
    /// What the online totals leave once the minority investors' are taken from them.
    OtherOnlineVoters,
}

const BALLOTS: &str = "ballots";

impl Place {
    pub fn of(field: &'static str) -> Self {
        Self::default().field(field)
    }

    pub fn of_ballot(index: usize) -> Self {
        Self::default().item(BALLOTS, index)
    }

    fn then(&self, segment: Segment) -> Self {
        let mut place = self.clone();
        place.0.push(segment);
        place
    }

    pub fn field(&self, name: &'static str) -> Self {
        self.then(Segment::Field(name))
    }

    pub fn item(&self, list: &'static str, index: usize) -> Self {
        self.then(Segment::Item(list, index))
    }

    pub fn votes_for(&self, code: &str) -> Self {
        self.field("votes").then(Segment::Code(code.to_owned()))
    }

    pub fn choice_on(&self, code: &str) -> Self {
        self.field("choices").then(Segment::Code(code.to_owned()))
    }

    pub fn defect(self, cause: impl Into<Reason>) -> Defect {
        Defect { place: self, cause: cause.into() }
    }

    /// The index of the ballot that it lies in, if any.
    #[cfg(feature = "office")]
    pub fn ballot(&self) -> Option<usize> {
        match self.0.first() {
            Some(&Segment::Item(BALLOTS, index)) => Some(index),
            _ => None,
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.iter().enumerate().try_for_each(|(depth, segment)| {
            let dot = if depth == 0 { "" } else { "." };
            match segment {
                Segment::Field(name) => write!(out, "{dot}{name}"),
                Segment::Item(list, index) => write!(out, "{dot}{list}[{index}]"),
                Segment::Code(code) => write!(out, "[\"{code}\"]"),
                Segment::OtherOnlineVoters => out.write_str("online - online.minority"),
            }
        })
    }
}

impl From<Defect> for Invalid {
    fn from(Defect { place, cause }: Defect) -> Self {
        let cause = match cause {
            Reason::Any(cause) => cause,
            // The released functions are given no proposals, so for them any is too many.
            Reason::Agenda(_) => Cause::TooMany { most: 0 },
        };
        Self { place: place.to_string(), cause }
    }
}
