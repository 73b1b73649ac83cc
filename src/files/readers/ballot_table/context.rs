//! What a ballot table is read against.

use chrono::{DateTime, FixedOffset};

use super::contents::Choices;
use super::naming::{Candidates, usual_code};
use crate::files::tables::{Row, cells, times};
use crate::rules::ballot::Channel;
use crate::rules::election::Election;
use crate::rules::register::Register;

#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    /// The whole set-up, and the ballot paper of the round.
    pub election: &'a Election,
    pub paper: &'a Election,
    pub register: &'a Register,
    pub channel: Channel,
    pub choices: &'a Choices,
}

impl<'a> Context<'a> {
    pub(super) fn candidates(self) -> Candidates<'a> {
        Candidates { election: self.election, paper: self.paper }
    }

    pub(super) fn is_other_proposal(self, code: &str) -> bool {
        self.choices.other_proposals.iter().any(|it| usual_code(it) == code)
    }

    /// Whether any cell is an account on the register. A short number would be taken for one with lost zeros.
    pub(super) fn has_holder(self, row: Row) -> bool {
        let mended = |cell: &str| cells::account(cell).ok().flatten().filter(|_| cell.len() >= 8);
        row.filled()
            .any(|cell| self.register.find(cell).or_else(|| self.register.find(&mended(cell)?)).is_some())
    }

    /// The days between a moment and the meeting.
    pub(super) fn days_off(self, moment: &DateTime<FixedOffset>) -> i64 {
        self.paper.date().map_or(0, |day| (times::in_beijing(moment).date() - day).num_days().abs())
    }
}
