//! What a meeting's notice states: the bodies, the groups and their candidates. Not yet checked.

use compact_str::CompactString;
use serde::{Deserialize, Serialize};

use super::quantity::{Seats, Shares};
use super::rulebook::Rulebook;

/// A proposal code, such as `1.00` for a group or `1.01` for a candidate.
pub type Code = CompactString;

/// The part of a meeting that shareholders may see.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Notice {
    pub company: String,
    pub title: String,
    /// `YYYY-MM-DD`.
    pub date: Option<String>,
    /// Above 1 on a later round's ballot paper, whose groups hold that round's seats and candidates.
    pub round: u32,
    pub rulebook: Rulebook,
    pub total_shares: Option<Shares>,
    pub board: Option<Board>,
    pub supervisory_board: Option<SupervisoryBoard>,
    pub special_multiple: u64,
    pub groups: Vec<Group>,
}

impl Notice {
    /// A notice with nothing filled in.
    pub fn blank(rulebook: Rulebook) -> Self {
        Self {
            company: String::new(),
            title: String::new(),
            date: None,
            round: 1,
            rulebook,
            total_shares: None,
            board: None,
            supervisory_board: None,
            special_multiple: 1,
            groups: Vec::new(),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Board {
    /// Members according to the articles of association.
    pub size: Seats,
    /// Members not up for election, independents and employee directors included.
    #[serde(default)]
    pub continuing: Seats,
    #[serde(default)]
    pub continuing_independent: Seats,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub independent_min: Option<Seats>,
}

impl Board {
    /// 独立董事管理办法 5: a third of the board.
    pub fn statutory_independents(&self) -> Seats {
        Seats(self.size.0.div_ceil(3))
    }

    pub fn independents_required(&self) -> Seats {
        self.independent_min.unwrap_or_else(|| self.statutory_independents())
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SupervisoryBoard {
    pub size: Seats,
    #[serde(default)]
    pub continuing: Seats,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum GroupKind {
    NonIndependent,
    Independent,
    Supervisor,
}

impl GroupKind {
    pub const ALL: [Self; 3] = [Self::NonIndependent, Self::Independent, Self::Supervisor];

    pub fn is_directors(self) -> bool {
        self != Self::Supervisor
    }
}

/// One election. Votes never cross groups.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Group {
    pub code: Code,
    pub kind: GroupKind,
    pub seats: Seats,
    pub candidates: Vec<Candidate>,
}

impl Group {
    /// A group coded `number.00`, whose candidates are `number.01` onwards.
    pub fn numbered<'a>(
        number: usize,
        kind: GroupKind,
        seats: Seats,
        names: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let mut group = Self { code: format!("{number}.00").into(), kind, seats, candidates: Vec::new() };
        names.into_iter().for_each(|name| group.nominate(name));
        group
    }

    /// Adds a candidate under the code after the highest in use, so that nobody is renumbered.
    pub fn nominate(&mut self, name: &str) {
        let serial = |code: &str| code.rsplit_once('.').and_then(|(_, tail)| tail.parse::<u32>().ok());
        let last = self.candidates.iter().filter_map(|candidate| serial(&candidate.code)).max().unwrap_or(0);
        let stem = self.code.rsplit_once('.').map_or(self.code.as_str(), |(stem, _)| stem);
        let code = format!("{stem}.{:02}", u64::from(last) + 1).into();
        self.candidates.push(Candidate { code, name: name.to_owned(), withdrawn: false });
    }

    pub fn standing(&self) -> impl Iterator<Item = &Candidate> {
        self.candidates.iter().filter(|candidate| !candidate.withdrawn)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Candidate {
    pub code: Code,
    pub name: String,
    /// Withdrawn or barred: off the ballot, with the code left unused.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub withdrawn: bool,
}
