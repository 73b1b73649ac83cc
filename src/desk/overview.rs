//! What every screen of the desk is drawn from, sent again after each change.

use serde::{Deserialize, Serialize};

use super::lists::Waiting;
use super::log::Pile;
use super::records::Records;
use super::state::Desk;
pub use super::steps::{Step, StepState};
use crate::files::report::Report;
use crate::rules::ballot::Ballot;
use crate::rules::checks::{Check, Duty, Standing, Subject, checks};
use crate::rules::election::Election;
use crate::rules::notice::{Code, Notice};
use crate::rules::online::OnlineTotals;
use crate::text::citation::cite;
use crate::text::{self, Both};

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
    /// Or what the set-up still lacks.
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
    pub(super) fn of(desk: &Desk, checks: Vec<CheckRow>) -> Self {
        let (book, counted) = (&desk.book, desk.counted());
        let round = book.records.round();
        let papers =
            counted.iter().flat_map(|counted| (1..=round).map(|round| counted.paper(round).notice().clone()));
        let mut overview = Self {
            notice: book.notice.clone(),
            records: book.records.clone(),
            holders: book.register.holders().len() as u64,
            online: book.online.clone(),
            passes: super::passes::in_force(book).count(),
            receipted: book
                .ballots()
                .iter()
                .chain(book.pile(Pile::SetAside))
                .filter(|it| it.proof.as_ref().is_some_and(|it| it.receipt.is_some()))
                .count(),
            has_votes: book.has_votes(),
            set_aside: book
                .pile(Pile::SetAside)
                .iter()
                .map(|it| (book.who(&it.holder), it.clone()))
                .collect(),
            papers: papers.collect(),
            waiting: Waiting::of(desk).unwrap_or_default(),
            can_open_round: book.has_votes()
                && counted
                    .as_ref()
                    .is_ok_and(|it| it.called_after(round).is_some() && it.unknown_orders().next().is_none()),
            report: counted.map(|it| it.report.clone()),
            checks,
            steps: Vec::new(),
            latest: desk.history.last().map(|line| line.what.clone()),
            undoable: desk.undoable.last().map(|(what, _)| what.clone()),
            since_backup: desk.since_backup,
        };
        overview.steps = Step::ALL.map(|step| step.state(&overview)).into();
        overview
    }

    pub fn round(&self) -> u32 {
        self.records.round()
    }
}

pub(super) fn check_rows(desk: &Desk) -> Vec<CheckRow> {
    let Ok(election) = Election::new(desk.book.notice.clone()) else { return Vec::new() };
    let row = |Check { subject, standing, citation }| CheckRow {
        standing,
        text: Both::of(|lang| text::checks::subject(lang, &subject)),
        article: Both::of(|lang| cite(lang, citation)),
        duty: if let Subject::Duty(duty) = subject { Some(duty) } else { None },
        candidate: subject.candidate().map(|it| it.code.clone()),
    };
    checks(&election, &desk.book.register, &desk.book.records.facts).into_iter().map(row).collect()
}
