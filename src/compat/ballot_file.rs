//! Version 1 of the ballot file.

use serde::{Deserialize, Serialize};

use crate::files::json;
use crate::files::whole_ballot::{FORMAT, Line, WholeBallotFile};
use crate::rules::ballot::Marks;
use crate::rules::choice::Choices;
use crate::rules::election::Election;
use crate::rules::quantity::Shares;
use crate::text::Both;

#[deprecated(note = "reads only leiji-ballot/1")]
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

impl BallotFile {
    /// A ballot on `paper`, with no holder yet.
    pub fn new(paper: &Election, shares: Shares, marks: &Marks) -> Self {
        let WholeBallotFile {
            format, company, title, date, round, holder, name, proxy, shares, votes, ..
        } = WholeBallotFile::new(paper, shares, marks, &Choices::default());
        Self { format, company, title, date, round, holder, name, proxy, shares, votes }
    }

    pub fn read(text: &str) -> Result<Self, Both> {
        json::read(text, FORMAT, |file: &Self| &file.format)
    }

    pub fn write(&self) -> String {
        json::write(self)
    }

    /// The votes, if this ballot was made for `paper`. What a quick ballot left blank is not compared.
    pub fn marks_for(&self, paper: &Election) -> Result<Marks, Both> {
        let Self { format, company, title, date, round, holder, name, proxy, shares, votes } = self.clone();
        let choices = Vec::new();
        WholeBallotFile { format, company, title, date, round, holder, name, proxy, shares, votes, choices }
            .marks_for(paper)
    }
}
