//! Holders who vote alike, as typed.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::preview::member::{self, Member};
use crate::preview::scaling::{FULL_TURNOUT, read_turnout};
pub use crate::preview::scaling::{part_of, scaled};
use crate::rules::amount::read_votes;
use crate::rules::choice::{ByCode, Split};
use crate::rules::election::Election;
use crate::rules::holder::Holding;
use crate::rules::judge::Casting;
use crate::rules::notice::Code;
use crate::rules::quantity::{Shares, Votes};
use crate::rules::sheet::{Sheet, Typed};
use crate::text::{Both, numbers};

/// A bloc's votes on one question, as proportions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Leaning {
    cast: Split,
    recused: Votes,
}

#[deprecated(note = "plans the first round of a copy of the meeting; the app no longer does")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Bloc {
    pub name: String,
    /// Voting shares.
    pub shares: String,
    pub special: String,
    /// In percent.
    pub turnout: String,
    /// Many holders, whose ballots together may mark more candidates than there are seats.
    pub many: bool,
    /// As typed when `basis` shares were present. At another turnout they are scaled, always from these.
    votes: BTreeMap<Code, String>,
    basis: Shares,
    /// The holders who cast the bloc's votes, where they are known.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) members: Vec<Member>,
    /// By question.
    #[serde(default, skip_serializing_if = "ByCode::is_empty")]
    pub(super) leanings: ByCode<Leaning>,
}

impl Bloc {
    pub fn new(name: &str, holding: Holding, turnout: u8, many: bool) -> Self {
        let (shares, special) = member::written(holding);
        Self { name: name.to_owned(), shares, special, turnout: turnout.to_string(), many, ..Self::default() }
    }

    pub fn holding(&self) -> Result<Holding, Both> {
        member::read_holding(&self.shares, &self.special)
    }

    /// The part of the holding that is expected.
    pub fn present(&self) -> Result<Holding, Both> {
        let turnout = read_turnout(&self.turnout)?;
        Ok(part_of(self.holding()?, turnout, FULL_TURNOUT))
    }

    /// The votes of several holders together may mark more candidates than there are seats, as a nominee's may.
    pub(super) fn casting(&self) -> Casting {
        let mut members = self.members.iter().filter(|it| !it.is_blank());
        let nominee =
            self.many || members.next().is_some_and(|first| first.nominee) || members.next().is_some();
        Casting { nominee, ..Casting::default() }
    }

    /// The sheet, or the first of the bloc's figures that cannot be read.
    pub(super) fn readable_sheet(&self, paper: &Election) -> Result<Sheet, Both> {
        let sheet = Sheet::read(paper, Some(self.present()?), self.casting(), &self.typed(paper));
        let candidates = paper.groups().iter().flat_map(|group| &group.candidates);
        let fields = sheet.groups.iter().flat_map(|group| &group.fields);
        match candidates.zip(fields).find_map(|(who, field)| Some((who, field.err()?))) {
            Some((who, error)) => Err(Both::of(|lang| numbers::amount_error(lang, error)).at_name(&who.name)),
            None => Ok(sheet),
        }
    }

    /// The votes at the present turnout, in the shape of `paper`.
    pub fn typed(&self, paper: &Election) -> Typed {
        let present = self.present().map_or(self.basis, |holding| holding.shares);
        let now = |text: &String| match read_votes(text) {
            Ok(Some(votes)) if present != self.basis && !self.basis.is_zero() => {
                Votes(scaled(votes.0, present.0, self.basis.0)).to_string()
            }
            _ => text.clone(),
        };
        paper
            .groups()
            .iter()
            .map(|group| {
                group
                    .candidates
                    .iter()
                    .map(|it| self.votes.get(&it.code).map(now).unwrap_or_default())
                    .collect()
            })
            .collect()
    }

    pub fn set_typed(&mut self, paper: &Election, typed: &Typed) {
        let codes = paper.groups().iter().flat_map(|group| &group.candidates).map(|it| it.code.clone());
        self.votes =
            codes.zip(typed.iter().flatten().cloned()).filter(|(_, text)| !text.is_empty()).collect();
        self.basis = self.present().map_or(Shares::ZERO, |holding| holding.shares);
    }
}
