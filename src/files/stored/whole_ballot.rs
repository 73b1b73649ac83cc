//! The ballot file, `leiji-ballot/1` or `/2`: one shareholder's finished ballot, to hand to the company.

use serde::{Deserialize, Serialize};

use super::json;
use crate::both;
use crate::rules::ballot::Marks;
use crate::rules::choice::{Choice, Choices};
use crate::rules::election::Election;
use crate::rules::notice::Code;
use crate::rules::quantity::{Shares, Votes};
use crate::text::Both;
use crate::text::invalid::wrong_round;

pub const FORMAT: &str = "leiji-ballot/1";
/// Adds `choices`, and is written only where there are any.
const FORMAT_2: &str = "leiji-ballot/2";

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct WholeBallotFile {
    pub format: String,
    pub company: String,
    pub title: String,
    pub date: Option<String>,
    pub round: u32,
    /// The account, as the shareholder typed it. It may be blank.
    pub holder: String,
    pub name: String,
    pub proxy: String,
    /// As the shareholder stated it. The count takes the holding from the register.
    pub shares: Shares,
    pub votes: Vec<Line>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub choices: Vec<ChoiceLine>,
}

/// Votes for a candidate, who is named so that a ballot for another list cannot pass.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Line {
    pub code: Code,
    pub name: String,
    pub votes: Votes,
}

/// A choice on a question, which is named for the same reason.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ChoiceLine {
    code: Code,
    title: String,
    choice: Choice,
}

fn squeezed(text: &str) -> String {
    text.split_whitespace().collect()
}

impl WholeBallotFile {
    /// A ballot on `paper`, with no holder yet. `choices` are under their questions' own codes.
    pub fn new(paper: &Election, shares: Shares, marks: &Marks, choices: &Choices) -> Self {
        let notice = paper.notice();
        let candidates = paper.groups().iter().flat_map(|group| &group.candidates);
        let lines = candidates.map(|it| Line {
            code: it.code.clone(),
            name: it.name.clone(),
            votes: marks.get(&it.code),
        });
        let chosen = paper.agenda().questions().into_iter().filter_map(|it| {
            Some(ChoiceLine {
                code: it.code.into(),
                title: it.title.to_owned(),
                choice: choices.get(it.code)?.clone(),
            })
        });
        Self {
            format: if choices.is_empty() { FORMAT } else { FORMAT_2 }.to_owned(),
            company: notice.company.clone(),
            title: notice.title.clone(),
            date: notice.date.clone(),
            round: notice.round,
            holder: String::new(),
            name: String::new(),
            proxy: String::new(),
            shares,
            votes: lines.filter(|line| !line.votes.is_zero()).collect(),
            choices: chosen.collect(),
        }
    }

    pub fn read(text: &str) -> Result<Self, Both> {
        json::read_any(text, &[FORMAT, FORMAT_2], |file: &Self| &file.format)
    }

    /// The votes, if this ballot was made for `paper`. What a quick ballot left blank is not compared.
    pub fn marks_for(&self, paper: &Election) -> Result<Marks, Both> {
        let notice = paper.notice();
        let differs =
            |stated: &str, ours: &str| !stated.trim().is_empty() && squeezed(stated) != squeezed(ours);
        let other_day = self.date.is_some() && notice.date.is_some() && self.date != notice.date;
        if differs(&self.company, &notice.company) || differs(&self.title, &notice.title) || other_day {
            let meeting =
                [self.company.as_str(), &self.title, self.date.as_deref().unwrap_or_default()].join(" ");
            return Err(both!(
                "这是另一次会议的选票：{}。",
                "This ballot is for another meeting: {}.",
                meeting.trim()
            ));
        }
        if self.round != notice.round {
            return Err(wrong_round(&self.round, notice.round));
        }
        for (at, Line { code, name, .. }) in self.votes.iter().enumerate() {
            let mut candidates = paper.groups().iter().flat_map(|group| &group.candidates);
            if !candidates.any(|it| it.code == code && squeezed(&it.name) == squeezed(name)) {
                return Err(both!(
                    "本轮没有候选人“{code} {name}”。",
                    "“{code} {name}” is not a candidate in this round."
                ));
            }
            if self.votes[..at].iter().any(|earlier| earlier.code == code) {
                return Err(both!("候选人 {code} 出现了两次。", "Candidate {code} appears twice."));
            }
        }
        Ok(self.votes.iter().map(|line| (line.code.clone(), line.votes)).collect())
    }

    pub fn choices_for(&self, paper: &Election) -> Result<Choices, Both> {
        let (questions, mut choices) = (paper.agenda().questions(), Choices::default());
        for ChoiceLine { code, title, choice } in &self.choices {
            if !questions.iter().any(|it| it.code == code && is_same_title(it.title, title)) {
                return Err(both!(
                    "本轮没有议案“{code} {title}”。",
                    "“{code} {title}” is not a proposal in this round."
                ));
            } else if choices.get(code).is_some() {
                return Err(both!("议案 {code} 出现了两次。", "Proposal {code} appears twice."));
            }
            choices.set(code, Some(choice.clone()));
        }
        Ok(choices)
    }
}

/// A quick ballot's title was pasted from another copy of the notice, whose punctuation may differ.
fn is_same_title(one: &str, other: &str) -> bool {
    let words = |title: &str| title.chars().filter(|it| it.is_alphanumeric()).collect::<String>();
    words(one) == words(other)
}
