//! What the desk shows before a change, and waits for a yes to.

use serde::{Deserialize, Serialize};

use crate::both;
use crate::files::tables::notes::Notes;
use crate::rules::choice::{ByCode, Split};
use crate::rules::quantity::{Shares, grouped};
use crate::text::stances;
use crate::text::{Both, and_more};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Question {
    pub import: Option<ImportSummary>,
    pub cautions: Vec<Both>,
    /// The holders whose order of voting would become unknown. A yes does not settle that.
    pub unknown_order: Vec<Both>,
    pub effects: Vec<Effect>,
    /// Effects that are too many to list.
    pub more_effects: usize,
}

/// One thing, before the change and after it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Effect {
    pub subject: Both,
    pub before: Both,
    pub after: Both,
}

/// The figures of a ballot import, as they are written in its files.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct ImportSummary {
    pub headline: Both,
    pub holders: u64,
    /// Their voting shares.
    pub shares: Shares,
    /// Empty where no file is a table.
    pub unit: Both,
    pub candidates: Vec<CandidateSum>,
    /// By each holder's first choice in the files, recused or not.
    pub questions: ByCode<Split>,
    pub notes: Notes,
}

/// The sums are text, since void ballots can take them past any amount.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct CandidateSum {
    pub candidate: String,
    pub written: String,
    /// The part that is not recorded yet.
    pub new: String,
}

/// What the user has said yes to.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Agreement {
    Nothing,
    /// Just this. If the meeting has changed since it was shown, the desk asks again.
    To(Box<Question>),
    Anything,
}

impl Agreement {
    pub(crate) fn covers(&self, question: &Question) -> bool {
        match self {
            Self::To(agreed) if **agreed == *question => true,
            Self::Anything => true,
            _ => *question == Question::default(),
        }
    }
}

impl Effect {
    pub fn line(&self) -> Both {
        Both::of(|lang| format!("{} → {}", self.before.get(lang), self.after.get(lang))).at(&self.subject)
    }
}

impl ImportSummary {
    pub fn totals(&self) -> Both {
        let (holders, shares) = (grouped(self.holders), self.shares);
        let who = both!(
            "文件里有 {holders} 名股东，持有表决权股份 {shares} 股。",
            "Holders in the files: {holders}, with {shares} voting shares."
        );
        let unit = Both {
            zh: format!("文件的单位是{}，以下都是票数。", self.unit.zh),
            en: format!("Unit in the files: {}. The sums are in votes.", self.unit.en),
        };
        if self.unit.zh.is_empty() { who } else { who.then(&unit) }
    }

    fn lines(&self) -> Vec<Both> {
        let sums = self.candidates.iter().map(|CandidateSum { candidate, written, new }| {
            both!(
                "{candidate}：{written} 票，其中新增 {new}",
                "{candidate}: {written} votes, of which new {new}"
            )
        });
        let sides = self
            .questions
            .0
            .iter()
            .map(|(code, split)| Both::of(|lang| stances::split(lang, *split)).at_name(code));
        [self.headline.clone(), self.totals()]
            .into_iter()
            .chain(sums)
            .chain(sides)
            .chain(self.notes.lines())
            .collect()
    }
}

impl Question {
    pub fn effect_lines(&self) -> impl Iterator<Item = Both> {
        self.effects.iter().map(Effect::line).chain(and_more(self.more_effects))
    }

    /// All of it as plain text.
    pub fn lines(&self) -> Vec<Both> {
        let import = self.import.iter().flat_map(ImportSummary::lines);
        import
            .chain(self.cautions.iter().chain(&self.unknown_order).cloned())
            .chain(self.effect_lines())
            .collect()
    }
}
