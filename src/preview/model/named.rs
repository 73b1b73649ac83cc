//! A candidate or a question as it was when a bloc took a position on it.

use serde::{Deserialize, Serialize};

use crate::rules::agenda::Question;
use crate::rules::election::Election;
use crate::rules::notice::{Candidate, Code, Group};

/// Its code and its name. Both must still hold, or a vote could pass to whoever has the code now.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Named(pub Code, pub String);

impl Named {
    pub fn candidate(candidate: &Candidate) -> Self {
        Self(candidate.code.clone(), candidate.name.clone())
    }

    pub fn question(question: &Question) -> Self {
        Self(question.code.into(), question.title.to_owned())
    }

    pub fn candidates(paper: &Election) -> Vec<Self> {
        paper.groups().iter().flat_map(|group| &group.candidates).map(Self::candidate).collect()
    }

    pub fn questions(paper: &Election) -> Vec<Self> {
        paper.agenda().questions().iter().map(Self::question).collect()
    }

    pub fn is(&self, candidate: &Candidate) -> bool {
        self.0 == candidate.code && self.1 == candidate.name
    }

    pub fn place_in(&self, group: &Group) -> Option<usize> {
        group.candidates.iter().position(|candidate| self.is(candidate))
    }

    /// What it has become among `now`: the only one of its name, or else the one with its code, unless that one is
    /// among those who were known `before` under another code.
    pub fn successor<'a>(&self, now: &'a [Self], before: &[Self]) -> Option<&'a Self> {
        let namesakes = Vec::from_iter(now.iter().filter(|other| other.1 == self.1));
        let renamed = |other: &&Self| other.0 == self.0 && before.iter().all(|known| known.1 != other.1);
        match namesakes[..] {
            [only] => Some(only),
            _ => now.iter().find(|other| *other == self).or_else(|| now.iter().find(renamed)),
        }
    }
}

impl std::fmt::Display for Named {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} {}", self.0, self.1)
    }
}
