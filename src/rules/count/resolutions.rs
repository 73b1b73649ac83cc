//! The proposals' results, and what a reader of them should know.

use super::questions::{self, QuestionCount};
use crate::rules::defect::Defect;
use crate::rules::meeting::Meeting;
use crate::rules::settings::Duplicates;
use crate::rules::stance::Questions;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Resolutions {
    /// In the agenda's order.
    pub questions: Vec<QuestionCount>,
    pub warnings: Vec<ResolutionWarning>,
}

/// Each names its questions by index.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ResolutionWarning {
    /// 股东会规则 41: the announcement must flag them.
    Failed(Vec<usize>),
    RivalsPassed(Vec<usize>),
    /// They would end otherwise if a spoilt choice stood as the holder's first vote.
    SpoiltGaveWay(Vec<usize>),
    /// SSE 2.1.19: online totals cannot show a recused holder's vote.
    RecusalUnseen(Vec<usize>),
    /// Nor one holder's vote for two rivals.
    RivalsUnseen(Vec<usize>),
    /// 股东会规则 38: related holders are present, and may not count or scrutinise.
    RelatedCounters(Vec<usize>),
    /// 公司法 146: some matters need the special shares' own meeting too.
    ClassMeeting,
}

pub(crate) fn resolutions(meeting: &Meeting) -> Result<Resolutions, Defect> {
    let questions = Questions::of(meeting.election);
    let (counts, gave_way) = questions::count(meeting, &questions)?;
    let those = |holds: &dyn Fn(usize) -> bool| (0..counts.len()).filter(|&at| holds(at)).collect::<Vec<_>>();
    let mut warnings = Vec::new();
    let mut warn = |warning: fn(Vec<usize>) -> ResolutionWarning, questions: Vec<usize>| {
        warnings.extend((!questions.is_empty()).then(|| warning(questions)));
    };
    let is_voted = !meeting.ballots.is_empty() || meeting.online.is_some();
    warn(ResolutionWarning::Failed, those(&|at| is_voted && !counts[at].passed));
    for rivals in &questions.rivals {
        let passed = those(&|at| rivals.contains(&at) && counts[at].passed);
        warn(ResolutionWarning::RivalsPassed, Some(passed).filter(|it| it.len() > 1).unwrap_or_default());
    }
    if gave_way {
        let mut strict = Questions::of(meeting.election);
        strict.duplicates = Duplicates::First;
        let (other, _) = questions::count(meeting, &strict)?;
        let ending = |count: &QuestionCount| (count.passed, count.is_effective());
        warn(ResolutionWarning::SpoiltGaveWay, those(&|at| ending(&counts[at]) != ending(&other[at])));
    }
    if meeting.online.is_some_and(|online| online.holders > 0) {
        warn(ResolutionWarning::RecusalUnseen, those(&|at| questions.list[at].recused().next().is_some()));
        warn(ResolutionWarning::RivalsUnseen, questions.rivals.concat());
    }
    warn(ResolutionWarning::RelatedCounters, those(&|at| !counts[at].tally.recused.is_zero()));
    let has_class = meeting.election.notice().special_multiple > 1 && !counts.is_empty();
    warnings.extend(has_class.then_some(ResolutionWarning::ClassMeeting));
    Ok(Resolutions { questions: counts, warnings })
}
