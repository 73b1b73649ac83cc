//! The meeting file, `leiji/1`. docs/formats.md describes it, and docs/meeting.schema.json is its schema.
//!
//! These types have no place for proposals, so a `leiji/2` file is refused here, never read in part.

use serde::Serialize;
use serde::de::DeserializeOwned;

pub use super::bounded::Bounded;
use super::meeting_fields::{self, Fields, Version};
pub use super::meeting_fields::{FORMAT, MAX_FILE_BYTES, Private, check_size};
use super::paper;
use super::whole_meeting::WholeFile;
use crate::rules::agenda::Agenda;
use crate::rules::ballot::Ballot;
use crate::rules::election::Election;
use crate::rules::holder::Holder;
use crate::rules::limits::{MAX_BALLOTS, MAX_HOLDERS};
use crate::rules::meeting::Meeting;
use crate::rules::notice::Notice;
use crate::rules::online::OnlineTotals;
use crate::rules::register::Register;
use crate::text::Both;

/// Everything in a meeting file, not yet checked, with the desk's own records as `D`.
pub type Contents<D> =
    (Notice, Private<Bounded<Holder, MAX_HOLDERS>, Bounded<Ballot, MAX_BALLOTS>, OnlineTotals, D>);

pub fn read_contents<D: DeserializeOwned>(bytes: &[u8]) -> Result<Contents<D>, Both> {
    meeting_fields::read(bytes, Version::First).map(|Fields { notice, private, .. }| (notice, private))
}

/// Reads only what a ballot paper needs.
pub fn read_paper(bytes: &[u8]) -> Result<Election, Both> {
    paper::read_up_to(bytes, Version::First)
}

/// Reads a paper that the desk wrote.
pub fn read_own_paper(text: &str) -> Option<Election> {
    paper::read_own(text).filter(paper::is_first_version)
}

/// A meeting file's contents, each part checked.
#[derive(Debug)]
pub struct MeetingFile {
    pub election: Election,
    pub register: Register,
    pub ballots: Vec<Ballot>,
    pub online: Option<OnlineTotals>,
}

impl MeetingFile {
    pub fn read(bytes: &[u8]) -> Result<Self, Both> {
        let WholeFile { election, register, ballots, online, .. } = WholeFile::read(bytes, Version::First)?;
        Ok(Self {
            election,
            register,
            ballots: ballots.without_choices(),
            online: online.map(|it| it.totals),
        })
    }

    /// The parts checked against each other.
    pub fn meeting(&self) -> Result<Meeting<'_>, Both> {
        Ok(Meeting::new(&self.election, &self.register, &self.ballots, self.online.as_ref())?)
    }
}

pub fn write<H: Serialize, B: Serialize, O: Serialize, D: Serialize>(
    notice: &Notice,
    private: Private<H, B, O, D>,
) -> String {
    meeting_fields::write(notice, &Agenda::default(), &Default::default(), Version::First, private)
}

/// The file that shareholders get: no register, no ballots, and nobody's recusal.
pub fn write_paper(paper: &Election) -> String {
    paper::write(&paper.telling(&|_| None))
}
