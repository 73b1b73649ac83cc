//! The recorded ballots of a round, each with its fate.

use foldhash::HashSet;
use serde::{Deserialize, Serialize};

use super::{Page, answers_to};
use crate::desk::session::Desk;
use crate::files::question_report::ChoiceFate;
use crate::files::report::FateReport;
use crate::rules::ballot::Ballot;
use crate::rules::choice::Choices;
use crate::rules::count::RoundCount;
use crate::rules::holder::Holder;
use crate::rules::judge::{Finding, Status};
use crate::rules::notice::Code;
use crate::text::Both;
use crate::text::search::Query;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct BallotRow {
    pub index: usize,
    pub ballot: Ballot,
    pub holder: Holder,
    /// In each group that it marks.
    pub fates: Vec<(Code, FateReport)>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct WholeRow {
    #[serde(flatten)]
    pub row: BallotRow,
    #[serde(default, skip_serializing_if = "Choices::is_empty")]
    pub choices: Choices,
    /// Of those that do not count as they were written.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub choice_fates: Vec<ChoiceFate>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Showing {
    All,
    Exceptions,
    AwaitingReconfirmation,
}

/// The ballots that are not valid in some group, or only those with this status in one.
pub fn exceptions(round: &RoundCount, only: Option<Status>) -> HashSet<usize> {
    let fates = round.groups.iter().flat_map(|group| &group.tally.exceptions);
    fates
        .filter(|fate| only.is_none_or(|status| fate.verdict.status() == status))
        .map(|fate| fate.ballot)
        .collect()
}

/// A round's ballots, the latest first.
pub fn ballots(
    desk: &Desk,
    round: u32,
    showing: Showing,
    text: &str,
    page: usize,
) -> Result<Page<WholeRow>, Both> {
    let (counted, query) = (desk.counted()?, Query::new(text));
    let Some(count) = counted.count.rounds.iter().find(|it| it.number == round) else {
        return Ok(Page { items: Vec::new(), more: false });
    };
    let meeting = counted.meeting(&desk.book)?;
    let holder = |index: usize| &meeting.register().holders()[meeting.holder_of(index)];
    let mut faulty = exceptions(
        count,
        (showing == Showing::AwaitingReconfirmation).then_some(Status::NeedsReconfirmation),
    );
    if showing == Showing::Exceptions {
        faulty.extend(
            counted.resolved.questions.iter().flat_map(|it| &it.exceptions).map(|&(ballot, _)| ballot),
        );
    }
    let listed = |&index: &usize| {
        meeting.ballots()[index].round == round
            && (showing == Showing::All || faulty.contains(&index))
            && answers_to(holder(index), &query)
    };
    Ok(Page::of((0..meeting.ballots().len()).rev().filter(listed), page, |index| {
        let verdicts = count
            .groups
            .iter()
            .map(|group| group.verdict(&meeting, index))
            .filter(|it| it.finding != Finding::Blank);
        let fates = verdicts.map(|it| {
            (counted.election.groups()[it.spending.group].code.clone(), FateReport::new(&meeting, index, &it))
        });
        let row = BallotRow {
            index,
            ballot: meeting.ballots()[index].clone(),
            holder: holder(index).clone(),
            fates: fates.collect(),
        };
        let choice_fates = ChoiceFate::all(&meeting, index).into_iter().filter(|it| !it.stands).collect();
        WholeRow { row, choices: meeting.choices_of(index).clone(), choice_fates }
    }))
}
