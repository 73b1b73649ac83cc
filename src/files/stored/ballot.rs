//! The ballot file, `leiji-ballot/1`: one shareholder's finished ballot, to hand to the company.

use serde::{Deserialize, Serialize};

use super::json;
use crate::both;
use crate::rules::ballot::Marks;
use crate::rules::election::Election;
use crate::rules::notice::Code;
use crate::rules::quantity::{Shares, Votes};
use crate::text::Both;
use crate::text::invalid::wrong_round;

pub const FORMAT: &str = "leiji-ballot/1";

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct BallotFile {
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
}

/// Votes for a candidate, who is named so that a ballot for another list cannot pass.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Line {
    pub code: Code,
    pub name: String,
    pub votes: Votes,
}

impl BallotFile {
    /// A ballot on `paper`, with no holder yet.
    pub fn new(paper: &Election, shares: Shares, marks: &Marks) -> Self {
        let notice = paper.notice();
        let candidates = paper.groups().iter().flat_map(|group| &group.candidates);
        let lines = candidates.map(|it| Line {
            code: it.code.clone(),
            name: it.name.clone(),
            votes: marks.get(&it.code),
        });
        Self {
            format: FORMAT.to_owned(),
            company: notice.company.clone(),
            title: notice.title.clone(),
            date: notice.date.clone(),
            round: notice.round,
            holder: String::new(),
            name: String::new(),
            proxy: String::new(),
            shares,
            votes: lines.filter(|line| !line.votes.is_zero()).collect(),
        }
    }

    pub fn read(text: &str) -> Result<Self, Both> {
        json::read(text, FORMAT, |file: &Self| &file.format)
    }

    pub fn write(&self) -> String {
        json::write(self)
    }

    /// The votes, if this ballot was made for `paper`. What a quick ballot left blank is not compared.
    pub fn marks_for(&self, paper: &Election) -> Result<Marks, Both> {
        let notice = paper.notice();
        let squeezed = |text: &str| text.split_whitespace().collect::<String>();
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
}
