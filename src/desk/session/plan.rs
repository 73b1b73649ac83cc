//! What a command would change, before the desk has tried it or asked about it.

use super::confirmation::ImportSummary;
use crate::desk::book::change::{Change, Pile};
use crate::desk::book::records::Timing;
use crate::rules::whole_ballot::WholeBallot;
use crate::text::Both;

/// What a command is for. What it does beyond that is shown first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Intent {
    /// Neither the winners nor any ballot's verdict are meant to change.
    Edit,
    /// New votes are meant to count, and not to change the verdict on a recorded ballot.
    AddVotes,
    /// New votes that also settle a ballot which awaits reconfirmation.
    Reconfirm,
    /// Settles such a ballot with no new votes.
    Refuse,
    /// All of it has been done before.
    Nothing,
}

pub(crate) struct Plan {
    /// For the log.
    pub what: Both,
    pub changes: Vec<Change>,
    pub timing: Option<Timing>,
    /// To be confirmed first.
    pub cautions: Vec<Both>,
    pub import: Option<ImportSummary>,
    /// The earliest round whose result this can change.
    pub bears_on: Option<u32>,
    pub intent: Intent,
}

impl Plan {
    pub fn new(what: Both, changes: Vec<Change>) -> Self {
        Self {
            what,
            changes,
            timing: None,
            cautions: Vec::new(),
            import: None,
            bears_on: Some(1),
            intent: Intent::Edit,
        }
    }

    pub fn nothing_to_do(reason: Both) -> Self {
        Self::new(reason, Vec::new()).doing(Intent::Nothing)
    }

    pub fn bearing_on(self, round: Option<u32>) -> Self {
        Self { bears_on: round, ..self }
    }

    pub fn doing(self, intent: Intent) -> Self {
        Self { intent, ..self }
    }

    pub fn caution(mut self, caution: Option<Both>) -> Self {
        self.cautions.extend(caution);
        self
    }
}

pub(crate) fn replacing(pile: Pile, at: usize, ballot: Option<WholeBallot>) -> Change {
    Change::Ballots { pile, at, remove: 1, insert: ballot.into_iter().collect() }
}
