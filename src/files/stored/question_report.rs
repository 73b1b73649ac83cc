//! The proposals' results, as `leiji count --json` prints them beside the elections'.

use std::ops::Deref;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use super::report::{GroupReport, Listing, Report, WarningReport};
use crate::rules::agenda::{Majority, Question, Rounding};
use crate::rules::choice::Split;
use crate::rules::count::Count;
use crate::rules::count::questions::{QuestionCount, positions};
use crate::rules::count::resolutions::{ResolutionWarning, Resolutions};
use crate::rules::holder::Account;
use crate::rules::judge::Status;
use crate::rules::meeting::Meeting;
use crate::rules::notice::Code;
use crate::rules::order::Repeated;
use crate::rules::quantity::Votes;
use crate::rules::stance::{Position, Questions, Stance};
use crate::rules::suggestions::suggestions;
use crate::text::{Both, Lang, names, numbers, resolutions, stances};

const PROPOSAL_FAILED: &str = "proposal_failed";

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct WholeReport {
    /// Its warnings are the whole meeting's.
    #[serde(flatten)]
    pub elections: Report,
    pub proposals: Vec<QuestionReport>,
    /// Under `fails_at_half`: no director takes office, whatever the outcomes.
    pub election_failed: bool,
    #[serde(skip)]
    pub date: Option<NaiveDate>,
}

impl From<&Report> for WholeReport {
    fn from(elections: &Report) -> Self {
        Self { elections: elections.clone(), proposals: Vec::new(), election_failed: false, date: None }
    }
}

impl Deref for WholeReport {
    type Target = Report;

    fn deref(&self) -> &Report {
        &self.elections
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct QuestionReport {
    pub code: Code,
    pub title: String,
    /// Of an item, its proposal's code and title.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub under: Option<(Code, String)>,
    pub majority: Majority,
    /// The votes of the recused holders who are present.
    pub recused: Votes,
    #[serde(flatten)]
    pub all: SidesReport,
    pub minority: SidesReport,
    pub passed: bool,
    pub effective: bool,
    pub reason: Both,
    pub article: Both,
    pub exceptions: Vec<ChoiceReport>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SidesReport {
    pub base: Votes,
    #[serde(rename = "for")]
    pub in_favour: Votes,
    pub against: Votes,
    pub abstain: Votes,
    pub percent: Percents,
    /// The fewest votes for that make the majority.
    pub needed: Votes,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Percents {
    #[serde(rename = "for")]
    pub in_favour: Option<String>,
    pub against: Option<String>,
    pub abstain: Option<String>,
}

/// A choice that does not count as it was written.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ChoiceReport {
    pub ballot: usize,
    /// `recused`, `spoilt` or `backs_rivals`.
    pub status: String,
    pub holder: Account,
    pub name: String,
    pub reason: Both,
    pub article: Both,
}

/// What became of one of a ballot's choices.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ChoiceFate {
    pub code: Code,
    /// Whether it counts as it was written.
    pub stands: bool,
    pub counted: Both,
    /// Why not, with the article.
    pub remark: Both,
}

impl ChoiceFate {
    /// For each question on which the ballot has a choice.
    pub fn all(meeting: &Meeting, ballot: usize) -> Vec<Self> {
        let questions = Questions::of(meeting.election());
        let written = questions.spelt_out(meeting.choices_of(ballot));
        let each = questions.list.iter().zip(positions(meeting, &questions, ballot));
        let fate = |(question, position): (&Question, Position)| {
            let stance = position.stance;
            let (counted, remark) = match position.superseding(ballot) {
                Some(other) => (
                    Both::of(|lang| names::status(lang, Status::Superseded)),
                    Both::of(|lang| stances::superseded(lang, other)),
                ),
                None => (
                    Both::of(|lang| stances::name(lang, stance)),
                    Both::of(|lang| stances::explained(lang, meeting.election(), stance)),
                ),
            };
            Self { code: question.code.into(), stands: remark.zh.is_empty(), counted, remark }
        };
        each.filter(|(question, _)| written.get(question.code).is_some()).map(fate).collect()
    }
}

impl SidesReport {
    fn new(votes: Split, majority: Majority, rounding: Rounding) -> Self {
        let [in_favour, against, abstain] = rounding.percents(votes).map(|it| it.map(|it| it.to_string()));
        Self {
            base: votes.total(),
            in_favour: votes.in_favour,
            against: votes.against,
            abstain: votes.abstain,
            percent: Percents { in_favour, against, abstain },
            needed: majority.needed(votes.total()),
        }
    }

    /// For, against and abstain.
    pub fn sides(&self) -> [(Votes, &Option<String>); 3] {
        let Percents { in_favour, against, abstain } = &self.percent;
        [(self.in_favour, in_favour), (self.against, against), (self.abstain, abstain)]
    }
}

impl QuestionReport {
    /// Without its exceptions.
    pub fn new(questions: &Questions, at: usize, count: &QuestionCount, rounding: Rounding) -> Self {
        let (question, majority) = (questions.list[at], questions.list[at].proposal.majority);
        Self {
            code: question.code.into(),
            title: question.title.to_owned(),
            under: question.item.map(|_| (question.proposal.code.clone(), question.proposal.title.clone())),
            majority,
            recused: count.tally.recused,
            all: SidesReport::new(count.tally.all, majority, rounding),
            minority: SidesReport::new(count.tally.minority, majority, rounding),
            passed: count.passed,
            effective: count.is_effective(),
            reason: Both::of(|lang| resolutions::reason(lang, questions, majority, count)),
            article: Both::of(|lang| resolutions::article(lang, majority, count)),
            exceptions: Vec::new(),
        }
    }

    pub fn outcome(&self) -> Both {
        Both::of(|lang| resolutions::outcome(lang, self.passed, self.effective))
    }
}

impl ChoiceReport {
    fn new(meeting: &Meeting, ballot: usize, stance: Stance) -> Self {
        let holder = &meeting.register().holders()[meeting.holder_of(ballot)];
        Self {
            ballot,
            status: stance.key().to_owned(),
            holder: holder.id.clone(),
            name: holder.name.to_string(),
            reason: Both::of(|lang| stances::reason(lang, stance)),
            article: Both::of(|lang| stances::article(lang, meeting.election(), stance)),
        }
    }
}

impl WholeReport {
    pub fn new(
        meeting: &Meeting,
        (count, resolved): (&Count, &Resolutions),
        listing: Listing,
        repeated: &[Repeated],
    ) -> Self {
        let (election, questions) = (meeting.election(), Questions::of(meeting.election()));
        let question = |(at, count): (usize, &QuestionCount)| {
            let listed = count.exceptions.iter().filter(|_| listing != Listing::None);
            QuestionReport {
                exceptions: listed
                    .map(|&(ballot, stance)| ChoiceReport::new(meeting, ballot, stance))
                    .collect(),
                ..QuestionReport::new(&questions, at, count, election.agenda().rounding)
            }
        };
        let mut elections = Report::with_order(meeting, count, listing, repeated);
        elections.warnings.extend(resolved.warnings.iter().map(|warning| WarningReport {
            id: id_of(warning).to_owned(),
            reason: Both::of(|lang| resolutions::warning(lang, &questions, warning)),
        }));
        elections.warnings.extend(suggestions(election.notice(), election.agenda()).iter().map(|it| {
            WarningReport {
                id: it.kind.key().to_owned(),
                reason: Both::of(|lang| resolutions::suggestion(lang, it)),
            }
        }));
        let proposals = resolved.questions.iter().enumerate().map(question).collect();
        Self { elections, proposals, election_failed: count.has_failed(election), date: election.date() }
    }

    /// The meeting's name and date, for under a title.
    pub fn heading(&self, lang: Lang) -> Vec<String> {
        [self.meeting.get(lang).to_owned()]
            .into_iter()
            .chain(self.date.map(|it| numbers::date(lang, it)))
            .collect()
    }

    /// Whether this group's winners take no office, because the election has failed.
    pub fn unseats(&self, group: &GroupReport) -> bool {
        self.election_failed && group.kind.is_directors()
    }

    /// Before the first vote, none has passed and none has failed.
    pub fn has_failed_proposal(&self) -> bool {
        self.warnings.iter().any(|it| it.id == PROPOSAL_FAILED)
    }

    /// The report with only those warnings that concern the elections, which the announcement repeats.
    pub fn of_elections(&self) -> Report {
        let mut report = self.elections.clone();
        report
            .warnings
            .retain(|warning| !warning.id.starts_with("proposal_") && !warning.is_for_the_lawyer());
        report
    }
}

fn id_of(warning: &ResolutionWarning) -> &'static str {
    match warning {
        ResolutionWarning::Failed(_) => PROPOSAL_FAILED,
        ResolutionWarning::RivalsPassed(_) => "proposal_rivals_passed",
        ResolutionWarning::SpoiltGaveWay(_) => "proposal_spoilt_choice_gave_way",
        ResolutionWarning::RecusalUnseen(_) => "proposal_recusal_needs_details",
        ResolutionWarning::RivalsUnseen(_) => "proposal_rivals_need_details",
        ResolutionWarning::RelatedCounters(_) => "proposal_related_counters",
        ResolutionWarning::ClassMeeting => "proposal_class_meeting",
    }
}
