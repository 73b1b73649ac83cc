//! What a desk answers after each change, for a meeting that has only elections.

use serde::{Deserialize, Serialize};

use super::lists::Waiting;
use crate::desk::book::records::Records;
pub use crate::desk::views::overview::CheckRow;
use crate::desk::views::overview::Overview as Current;
pub use crate::desk::views::steps::{Step, StepState};
use crate::files::report::Report;
use crate::rules::ballot::Ballot;
use crate::rules::notice::Notice;
use crate::rules::online::OnlineTotals;
use crate::text::Both;

#[deprecated(note = "has no place for proposals; `leiji::Tabulation` counts any meeting")]
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Overview {
    pub notice: Notice,
    pub records: Records,
    pub holders: u64,
    pub online: Option<OnlineTotals>,
    /// Passes in force.
    pub passes: usize,
    /// Ballots pulled from the box, whether counted or set aside.
    pub receipted: usize,
    pub has_votes: bool,
    /// With each holder's name.
    pub set_aside: Vec<(Both, Ballot)>,
    /// The count so far. While the set-up is incomplete, the error says what it lacks.
    pub report: Result<Report, Both>,
    /// The ballot paper of each round opened.
    pub papers: Vec<Notice>,
    pub waiting: Waiting,
    pub can_open_round: bool,
    pub checks: Vec<CheckRow>,
    pub steps: Vec<StepState>,
    pub latest: Option<Both>,
    /// The step that Undo would take back.
    pub undoable: Option<Both>,
    pub since_backup: usize,
}

impl Overview {
    pub fn round(&self) -> u32 {
        self.records.round()
    }

    pub(super) fn of(current: Current) -> Self {
        Self {
            notice: current.notice,
            records: current.records,
            holders: current.holders,
            online: current.online.map(|online| online.totals),
            passes: current.passes,
            receipted: current.receipted,
            has_votes: current.has_votes,
            set_aside: current.set_aside.into_iter().map(|(who, kept)| (who, kept.ballot)).collect(),
            report: current.report.map(|report| report.elections),
            papers: current.papers,
            waiting: Waiting::of(current.waiting),
            can_open_round: current.can_open_round,
            checks: current.checks,
            steps: current.steps,
            latest: current.latest,
            undoable: current.undoable,
            since_backup: current.since_backup,
        }
    }
}
