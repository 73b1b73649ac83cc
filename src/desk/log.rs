//! The log, `leiji-log/1` and `/2`. A meeting is stored as its entries, and opened by replaying them.

use serde::{Deserialize, Serialize};

pub use super::log_line::Line;
use super::records::{Issued, Records, Timing};
#[allow(deprecated)]
pub use crate::compat::stored::Entry;
use crate::files::json;
use crate::rules::ballot::Ballot;
use crate::rules::holder::Holder;
use crate::rules::notice::Notice;
use crate::rules::online::OnlineTotals;
use crate::text::Both;

pub const FORMAT: &str = "leiji-log/1";
/// Version 1 with a [`Timing`].
const FORMAT_2: &str = "leiji-log/2";

#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredEntry {
    format: String,
    line: Line,
    kind: Kind,
    changes: Vec<Change>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    timing: Option<Timing>,
}

/// All that one entry changes.
#[derive(Clone, Debug, Default)]
pub(super) struct Changes {
    pub list: Vec<Change>,
    pub timing: Option<Timing>,
}

impl Changes {
    pub fn of(list: Vec<Change>) -> Self {
        Self { list, timing: None }
    }

    /// These, and then `later`.
    pub fn then(mut self, later: Self) -> Self {
        self.list.extend(later.list);
        Self { timing: later.timing.or(self.timing), ..self }
    }
}

pub(super) fn write(line: Line, kind: Kind, Changes { list, timing }: Changes) -> String {
    let format = if timing.is_some() { FORMAT_2 } else { FORMAT }.to_owned();
    json::write(&StoredEntry { format, line, kind, changes: list, timing })
}

pub(super) fn read(bytes: &[u8]) -> Result<(Line, Kind, Changes), Both> {
    let entry = json::read(&json::decode(bytes)?, FORMAT, |entry: &StoredEntry| {
        if entry.format == FORMAT_2 { FORMAT } else { &entry.format }
    })?;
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Pile {
    Cast,
    Second,
    SetAside,
}

/// Applying a change gives the change that takes it back.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Change {
    Notice(Notice),
    Register(Vec<Holder>),
    ReplaceHolder(usize, Holder),
    InsertHolder(usize, Holder),
    RemoveHolder(usize),
    Ballots {
        pile: Pile,
        at: usize,
        remove: usize,
        insert: Vec<Ballot>,
    },
    Passes {
        at: usize,
        remove: usize,
        insert: Vec<Issued>,
    },
    Online(Option<OnlineTotals>),
    Records(Records),
    /// The history that an opened meeting file brought.
    Earlier(Vec<Line>),
}
