//! Version 1 of what the desk stores. It still writes that wherever there is nothing that needs version 2.

use serde::{Deserialize, Serialize};

use crate::desk::book::change::Pile;
use crate::desk::book::log::Kind;
use crate::desk::book::log_line::Line;
use crate::desk::book::records::{Issued, Records};
use crate::rules::ballot::Ballot;
use crate::rules::holder::Holder;
use crate::rules::notice::Notice;
use crate::rules::online::OnlineTotals;

#[deprecated(note = "reads only leiji-desk/1")]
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

#[deprecated(note = "reads only leiji-log/1")]
#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Entry {
    pub format: String,
    pub line: Line,
    pub kind: Kind,
    pub changes: Vec<Change>,
}

/// Applying a change gives the change that takes it back.
#[deprecated(note = "reads only leiji-log/1")]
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

/// The log, `leiji-log/1`. A meeting is stored as its entries, and opened by replaying them.
pub mod log {
    pub use super::{Change, Entry};
    pub use crate::desk::book::change::Pile;
    pub use crate::desk::book::log::{FORMAT, Kind};
    pub use crate::desk::book::log_line::Line;
}

/// What the desk keeps beyond what the count reads: the `desk` field of a meeting file.
pub mod records {
    pub use super::DeskField;
    pub use crate::desk::book::records::{Called, FORMAT, Issued, Records};
}
