//! The log, `leiji-log/1` to `/5`. A meeting is stored as its entries, and opened by replaying them.

use serde::{Deserialize, Serialize};

use super::change::{self, Changes};
use super::log_line::Line;
use super::records::Timing;
use crate::files::json;
use crate::text::Both;

pub const FORMAT: &str = "leiji-log/1";
/// Version 1 with a [`Timing`].
const FORMAT_2: &str = "leiji-log/2";
/// Version 2 with proposals, choices or attending shares.
const FORMAT_3: &str = "leiji-log/3";
/// Version 3 with the meeting's details.
const FORMAT_4: &str = "leiji-log/4";
/// Version 4 with the arrangements for online voting.
const FORMAT_5: &str = "leiji-log/5";

#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredEntry {
    format: String,
    line: Line,
    kind: Kind,
    changes: Vec<change::Change>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    timing: Option<Timing>,
}

pub(crate) fn write(line: Line, kind: Kind, Changes { list, timing }: Changes) -> String {
    let has_voting = |change: &change::Change| matches!(change, change::Change::Details(details) if !details.voting.is_empty());
    let format = match timing {
        _ if list.iter().any(has_voting) => FORMAT_5,
        _ if list.iter().any(|it| matches!(it, change::Change::Details(_))) => FORMAT_4,
        _ if list.iter().any(change::Change::needs_second_version) => FORMAT_3,
        Some(_) => FORMAT_2,
        None => FORMAT,
    };
    let format = format.to_owned();
    json::write(&StoredEntry { format, line, kind, changes: list, timing })
}

pub(crate) fn read(bytes: &[u8]) -> Result<(Line, Kind, Changes), Both> {
    let entry = json::read_any(
        &json::decode(bytes)?,
        &[FORMAT, FORMAT_2, FORMAT_3, FORMAT_4, FORMAT_5],
        |it: &StoredEntry| &it.format,
    )?;
    Ok((entry.line, entry.kind, Changes { list: entry.changes, timing: entry.timing }))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    /// Can be undone.
    Step,
    /// Takes back the latest step that stands.
    Undo,
    /// The meeting's first entry.
    Start,
    /// A backup was downloaded; nothing changes.
    Backup,
}
