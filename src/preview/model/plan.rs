//! A bloc's votes in one round, as typed: amounts, and parts of its entitlement.

use serde::{Deserialize, Serialize};

use super::named::Named;
use super::part::{self, read_part};
use crate::preview::scaling::{FULL_TURNOUT, part_of, scaled};
use crate::rules::amount::read_votes;
use crate::rules::election::Election;
use crate::rules::holder::Holding;
use crate::rules::notice::Group;
use crate::rules::quantity::Votes;
use crate::text::{Both, numbers};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Plan {
    /// None is blank.
    pub cells: Vec<(Named, String)>,
    /// What the amounts were typed for. They are always scaled from there, so they come back as they were.
    /// None while the bloc has had nobody present.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub basis: Option<Basis>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Basis {
    /// In millionths.
    pub turnout: u64,
    /// Only shares that were typed for the bloc. Amounts do not follow the register: a smaller holding breaks them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub typed: Option<Holding>,
}

/// What a bloc has to vote with.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Means {
    /// The whole holding behind each of its ballots.
    pub holdings: Vec<Holding>,
    /// In millionths.
    pub turnout: u64,
    /// Its one holding is typed in the bloc's own cell.
    pub is_typed: bool,
}

impl Means {
    /// Of each holding, the part that is expected.
    pub fn present(&self) -> impl Iterator<Item = Holding> {
        self.holdings.iter().map(|&holding| part_of(holding, self.turnout, FULL_TURNOUT))
    }

    pub fn is_absent(&self) -> bool {
        self.present().all(|holding| holding.shares.is_zero())
    }

    pub fn entitlements(&self, paper: &Election, group: &Group) -> impl Iterator<Item = Votes> {
        let multiple = paper.notice().special_multiple;
        self.present().map(move |holding| holding.weighted(group.kind, multiple) * group.seats)
    }

    pub fn entitlement(&self, paper: &Election, group: &Group) -> Votes {
        self.entitlements(paper, group).sum()
    }

    fn basis(&self) -> Option<Basis> {
        let typed = self.holdings.first().copied().filter(|_| self.is_typed);
        (!self.is_absent()).then_some(Basis { turnout: self.turnout, typed })
    }

    fn at(&self, basis: Basis) -> Self {
        let typed = basis.typed.filter(|holding| self.is_typed && holding.check().is_ok());
        Self {
            holdings: typed.map_or_else(|| self.holdings.clone(), |holding| vec![holding]),
            turnout: basis.turnout.min(FULL_TURNOUT),
            is_typed: self.is_typed,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    Amount(Votes),
    Part(u64),
}

impl Entry {
    /// A blank is no votes.
    pub fn read(text: &str) -> Result<Self, Both> {
        if text.contains(['%', '％', '/', '／']) {
            return read_part(text).map(Self::Part);
        }
        let votes = read_votes(text).map_err(|error| Both::of(|lang| numbers::amount_error(lang, error)))?;
        Ok(Self::Amount(votes.unwrap_or_default()))
    }
}

/// Votes as a cell holds them.
pub fn written(votes: Votes) -> String {
    if votes.is_zero() { String::new() } else { votes.to_string() }
}

impl Plan {
    /// `votes` has the shape of `paper`.
    pub fn of(means: &Means, paper: &Election, votes: &[Vec<Votes>]) -> Self {
        let cells = Named::candidates(paper).into_iter().zip(votes.iter().flatten().copied().map(written));
        Self { cells: cells.filter(|(_, text)| !text.is_empty()).collect(), basis: means.basis() }
    }

    fn typed<'a>(&'a self, group: &Group) -> Vec<&'a str> {
        let mut typed = vec![""; group.candidates.len()];
        for (who, text) in &self.cells {
            who.place_in(group).into_iter().for_each(|place| typed[place] = text);
        }
        typed
    }

    /// Each candidate's votes at the bloc's turnout, or why their cell cannot be read.
    pub fn votes(&self, means: &Means, paper: &Election, group: &Group) -> Vec<Result<Votes, Both>> {
        let entries = Vec::from_iter(self.typed(group).into_iter().map(Entry::read));
        let now = means.entitlement(paper, group);
        let then = self.basis.map(|basis| means.at(basis).entitlement(paper, group));
        let then = then.filter(|then| !then.is_zero()).unwrap_or(now);
        let under = |entitlement: Votes| {
            let votes = |entry: &Result<Entry, Both>| match entry.clone()? {
                Entry::Amount(amount) => Ok(Votes(scaled(amount.0, entitlement.0, then.0))),
                Entry::Part(part) => Ok(part::of_votes(entitlement, part)),
            };
            Vec::from_iter(entries.iter().map(votes))
        };
        let used = |votes: &[Result<Votes, Both>]| votes.iter().flatten().copied().sum::<Votes>();
        let mut votes = under(now);
        // Beside a part that was rounded down, an amount can scale to a vote or two more than there are.
        let excess = used(&votes).above(now);
        if !excess.is_zero() && used(&under(then)) <= then {
            let amounts =
                votes.iter_mut().zip(&entries).filter(|(_, entry)| matches!(entry, Ok(Entry::Amount(_))));
            if let Some(largest) = amounts.filter_map(|(votes, _)| votes.as_mut().ok()).max() {
                *largest = largest.above(excess);
            }
        }
        votes
    }

    /// What the group's cells show: as typed, but for amounts that have been scaled.
    pub fn texts(&self, means: Option<&Means>, paper: &Election, group: &Group) -> Vec<String> {
        let typed = self.typed(group).into_iter();
        let Some(means) = means.filter(|means| !means.is_absent()) else {
            return typed.map(str::to_owned).collect();
        };
        let shown = |(text, votes): (&str, Result<Votes, Both>)| match (Entry::read(text), votes) {
            (Ok(Entry::Amount(amount)), Ok(votes)) if amount != votes => votes.to_string(),
            _ => text.to_owned(),
        };
        typed.zip(self.votes(means, paper, group)).map(shown).collect()
    }

    /// Writes cells for the bloc as it is now. With nobody present, the others stay as they were typed.
    pub fn write(&mut self, means: Option<&Means>, paper: &Election, cells: Vec<(Named, String)>) {
        if let Some(basis) = means.and_then(Means::basis).filter(|&basis| self.basis != Some(basis)) {
            let texts = paper.groups().iter().flat_map(|group| self.texts(means, paper, group));
            let shown = Vec::from_iter(Named::candidates(paper).into_iter().zip(texts));
            self.set(shown);
            self.basis = Some(basis);
        }
        self.set(cells);
        self.basis = self.basis.filter(|_| !self.cells.is_empty());
    }

    fn set(&mut self, cells: Vec<(Named, String)>) {
        for (who, text) in cells {
            match self.cells.iter_mut().find(|(known, _)| *known == who) {
                Some(cell) => cell.1 = text,
                None => self.cells.push((who, text)),
            }
        }
        self.cells.retain(|(_, text)| !text.is_empty());
    }

    /// Whether its amounts were typed before the bloc had anybody present.
    pub fn is_adrift(&self) -> bool {
        self.basis.is_none() && !self.cells.is_empty()
    }

    /// Takes such amounts to be for the bloc as it is now.
    pub fn anchor(&mut self, means: &Means) {
        if self.is_adrift() {
            self.basis = means.basis();
        }
    }
}
