//! What every screen of the desk is drawn from, sent again after each change.

use serde::{Deserialize, Serialize};

use super::lists::Waiting;
use super::steps::StepState;
use crate::desk::book::details::Details;
use crate::desk::book::records::Records;
use crate::files::question_report::WholeReport;
use crate::rules::agenda::Agenda;
use crate::rules::checks::{Duty, Standing};
use crate::rules::holder::Account;
use crate::rules::notice::{Code, Notice};
use crate::rules::register::Attending;
use crate::rules::whole_ballot::{WholeBallot, WholeTotals};
use crate::text::Both;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Overview {
    pub notice: Notice,
    pub agenda: Agenda,
    pub records: Records,
    pub details: Details,
    /// How many holders are on the register.
    pub holders: u64,
    /// The name of each holder who is recused on something.
    pub recused_names: Vec<(Account, String)>,
    pub attending: Attending,
    /// The ballot paper of each round opened, without its proposals.
    pub papers: Vec<Notice>,
    /// How many passes are in force.
    pub passes: usize,
    /// How many ballots were pulled from the box, whether counted or set aside.
    pub receipted: usize,
    pub online: Option<WholeTotals>,
    pub has_votes: bool,
    pub awaits_online_votes: bool,
    /// Each with its holder's name.
    pub set_aside: Vec<(Both, WholeBallot)>,
    pub waiting: Waiting,
    /// The count so far. While the set-up is incomplete, the error says what it lacks.
    pub report: Result<WholeReport, Both>,
    /// What people must still look into, beyond the report's warnings.
    pub cautions: Vec<Both>,
    /// The winners, where the bylaw needs a check by hand and none was made of this result.
    pub unchecked_result: Option<String>,
    pub can_open_round: bool,
    pub checks: Vec<CheckRow>,
    pub steps: Vec<StepState>,
    /// The log's last line.
    pub latest: Option<Both>,
    /// The step that Undo would take back.
    pub undoable: Option<Both>,
    /// How many steps the latest backup lacks.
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
    /// The round now open.
    pub fn round(&self) -> u32 {
        self.records.round()
    }

    /// The ballot paper of a round that has been opened.
    #[cfg(all(feature = "web", target_arch = "wasm32"))]
    pub fn paper(&self, round: u32) -> Option<crate::rules::election::Election> {
        let notice = self.papers.iter().find(|paper| paper.round == round)?.clone();
        let mut agenda = self.agenda.clone();
        agenda.proposals.retain(|_| round == 1);
        crate::rules::election::Election::with_agenda(notice, agenda).ok()
    }
}
