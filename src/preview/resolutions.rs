//! Whether each proposal passes, as the blocs lean.

use super::leaning::Leaning;
use super::scenario::Scenario;
use crate::files::question_report::QuestionReport;
use crate::rules::agenda::{Agenda, Proposal};
use crate::rules::attendance::is_small;
use crate::rules::choice::Split;
use crate::rules::count::questions::{QuestionTally, decide};
use crate::rules::election::Election;
use crate::rules::quantity::{Shares, Votes};
use crate::rules::stance::Questions;
use crate::text::Both;
use crate::text::places::worded;

impl Scenario {
    /// Each question's result, with the further votes for that it needs among all and among minority investors.
    pub(crate) fn resolutions(
        &self,
        proposals: &[Proposal],
    ) -> Result<Vec<(QuestionReport, [Votes; 2])>, Both> {
        let agenda = Agenda { proposals: proposals.to_vec(), ..Agenda::default() };
        let election =
            Election::with_agenda(self.notice.clone(), agenda).map_err(|defect| worded(&defect))?;
        let questions = Questions::of(&election);
        let mut tallies = vec![QuestionTally::default(); questions.list.len()];
        let held: Shares = self.blocs.iter().filter_map(|it| Some(it.holding().ok()?.shares)).sum();
        let total = held.max(self.notice.total_shares.unwrap_or_default());
        for bloc in &self.blocs {
            let present = bloc.present().map_err(|problem| problem.at_name(&bloc.name))?;
            let is_minority = bloc.many && bloc.members.is_empty() || is_small(bloc.holding()?.shares, total);
            for (at, tally) in tallies.iter_mut().enumerate() {
                let Leaning { cast, recused } =
                    bloc.leaning(questions.list[at].code).of(questions.votes(at, present));
                tally.recused += recused;
                tally.all += cast;
                tally.minority += if is_minority { cast } else { Split::default() };
            }
        }
        let reports = decide(&questions, tallies).into_iter().enumerate().map(|(at, count)| {
            let lacking = count.tally.lacking(questions.list[at].proposal.majority);
            (QuestionReport::new(&questions, at, &count, election.agenda().rounding), lacking)
        });
        Ok(reports.collect())
    }
}
