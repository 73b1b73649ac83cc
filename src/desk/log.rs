//! The log, `leiji-log/1`. A meeting is stored as its entries, and opened by replaying them.

use serde::{Deserialize, Serialize};

use super::records::{Issued, Records};
use crate::rules::ballot::Ballot;
use crate::rules::holder::Holder;
use crate::rules::notice::Notice;
use crate::rules::online::OnlineTotals;
use crate::text::Both;

pub const FORMAT: &str = "leiji-log/1";

#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Entry {
    pub format: String,
    pub line: Line,
    pub kind: Kind,
    pub changes: Vec<Change>,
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

/// What changed, and when.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Line {
    /// RFC 3339.
    pub at: String,
    pub what: Both,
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
