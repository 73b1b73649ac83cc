//! A ballot paper as a meeting file without its private parts.

use serde::de::IgnoredAny;

use super::meeting_fields::{self, Fields, File, Private, Version};
use crate::rules::election::Election;
use crate::text::Both;

pub fn read(bytes: &[u8]) -> Result<Election, Both> {
    read_up_to(bytes, Version::Second)
}

pub fn read_up_to(bytes: &[u8], newest: Version) -> Result<Election, Both> {
    let Fields::<IgnoredAny, IgnoredAny, IgnoredAny, IgnoredAny> { notice, agenda, arrangements, .. } =
        meeting_fields::read(bytes, newest)?;
    Ok(Election::with_agenda(notice, agenda)?.with_arrangements(arrangements)?.own_paper())
}

/// Reads a paper that the desk wrote. Nobody typed it, so a pass's page need not carry the words for its faults.
pub fn read_own(text: &str) -> Option<Election> {
    let file: File<IgnoredAny, IgnoredAny, IgnoredAny, IgnoredAny> = serde_json::from_str(text).ok()?;
    let Fields { notice, agenda, .. } = file.apart()?;
    Election::with_agenda(notice, agenda).ok().map(|election| election.own_paper())
}

pub fn is_first_version(paper: &Election) -> bool {
    !meeting_fields::needs_second_version(paper.notice(), paper.agenda())
}

/// With whatever recusals the paper tells of.
pub fn write(paper: &Election) -> String {
    let nothing = Private::<(), (), (), ()> { holders: None, ballots: None, online: None, desk: None };
    meeting_fields::write(paper.notice(), paper.agenda(), paper.arrangements(), Version::First, nothing)
}
