//! What every screen of the desk is drawn from, sent again after each change.

use serde::{Deserialize, Serialize};

use super::lists::Waiting;
use super::records::Records;
pub use super::steps::{Step, StepState};
use crate::files::report::Report;
use crate::rules::ballot::Ballot;
use crate::rules::checks::{Duty, Standing};
use crate::rules::notice::{Code, Notice};
use crate::rules::online::OnlineTotals;
use crate::text::Both;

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

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CheckRow {
    pub standing: Standing,
    pub text: Both,
    pub article: Both,
    /// Set where the secretary ticks it off.
    pub duty: Option<Duty>,
    /// Set where it is about one candidate.
    pub candidate: Option<Code>,
}

impl Overview {
    pub fn round(&self) -> u32 {
        self.records.round()
    }
}
