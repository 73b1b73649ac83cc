//! The seven papers of the first release.

use serde::{Deserialize, Serialize};

use crate::desk::papers::kind::Kind;

/// Those of the open round, and those of the whole count.
#[deprecated(note = "the desk's protocol is private to the app, and this one lacks its newer papers")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Paper {
    /// One for each holder in the room who has a vote.
    Ballots,
    BlankBallot,
    Entitlements,
    Script,
    BallotTemplate,
    Report,
    Announcement,
}

impl Paper {
    pub(super) fn kind(self) -> Kind {
        match self {
            Self::Ballots => Kind::Ballots,
            Self::BlankBallot => Kind::BlankBallot,
            Self::Entitlements => Kind::Entitlements,
            Self::Script => Kind::ChairScript,
            Self::BallotTemplate => Kind::BallotTemplate,
            Self::Report => Kind::CountReport,
            Self::Announcement => Kind::AnnouncementTables,
        }
    }
}
