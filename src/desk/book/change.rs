//! The changes that the log's entries are made of.

use serde::{Deserialize, Serialize};

use super::details::Details;
use super::log_line::Line;
use super::records::{Issued, Records, Timing};
use crate::rules::agenda::Agenda;
use crate::rules::holder::Holder;
use crate::rules::notice::Notice;
use crate::rules::register::Attending;
use crate::rules::whole_ballot::{WholeBallot, WholeTotals};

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
pub(crate) enum Change {
    Notice(Notice),
    Agenda(Agenda),
    Attending(Attending),
    Register(Vec<Holder>),
    ReplaceHolder(usize, Holder),
    InsertHolder(usize, Holder),
    RemoveHolder(usize),
    Ballots {
        pile: Pile,
        at: usize,
        remove: usize,
        insert: Vec<WholeBallot>,
    },
    Passes {
        at: usize,
        remove: usize,
        insert: Vec<Issued>,
    },
    Online(Option<WholeTotals>),
    Records(Records),
    Details(Box<Details>),
    /// The history that an opened meeting file brought.
    Earlier(Vec<Line>),
}

impl Change {
    /// Whether it has anything that only a `leiji/2` meeting has.
    pub fn needs_second_version(&self) -> bool {
        match self {
            Self::Agenda(_) | Self::Attending(_) => true,
            Self::Notice(notice) => !notice.rulebook.is_first_version(),
            Self::Ballots { insert, .. } => insert.iter().any(|ballot| !ballot.choices.is_empty()),
            Self::Online(online) => online.as_ref().is_some_and(WholeTotals::has_choices),
            _ => false,
        }
    }
}

/// All that one entry changes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Changes {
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
