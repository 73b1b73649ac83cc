//! Holders who vote alike, as typed.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::leaning::Leaning;
use super::member::{self, Member};
pub use super::scaling::scaled;
use crate::both;
use crate::rules::amount::{read_amount, read_votes};
use crate::rules::choice::ByCode;
use crate::rules::election::Election;
use crate::rules::holder::Holding;
use crate::rules::judge::{Casting, Finding};
use crate::rules::notice::Code;
use crate::rules::quantity::{Shares, Votes};
use crate::rules::sheet::{Sheet, Typed};
use crate::text::{Both, numbers};

/// A turnout of 100%, in the millionths that turnouts are read in.
const WHOLE: u64 = 1_000_000;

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
    pub(crate) members: Vec<Member>,
    /// By question.
    #[serde(default, skip_serializing_if = "ByCode::is_empty")]
    pub(crate) leanings: ByCode<Leaning>,
}

impl Bloc {
    pub fn new(name: &str, holding: Holding, turnout: u8, many: bool) -> Self {
        let (shares, special) = member::written(holding);
        Self { name: name.to_owned(), shares, special, turnout: turnout.to_string(), many, ..Self::default() }
    }

    pub fn holding(&self) -> Result<Holding, Both> {
        member::read_holding(&self.shares, &self.special)
    }

    /// In millionths.
    pub(super) fn turnout(&self) -> Result<u64, Both> {
        let typed = self.turnout.trim().trim_end_matches(['%', '％']);
        read_amount(typed, WHOLE / 100, WHOLE).ok().flatten().ok_or_else(|| {
            both!(
                "出席率应在 0 到 100 之间，最多四位小数。",
                "Turnout is from 0 to 100, with up to four decimals."
            )
        })
    }

    /// With none given, it abstains.
    pub(crate) fn leaning(&self, code: &str) -> Leaning {
        self.leanings.get(code).copied().unwrap_or_default()
    }

    /// The part of the holding that is expected.
    pub fn present(&self) -> Result<Holding, Both> {
        let turnout = self.turnout()?;
        Ok(part_of(self.holding()?, turnout, WHOLE))
    }

    /// The votes of several holders together may mark more candidates than there are seats, as a nominee's may.
    pub(crate) fn casting(&self) -> Casting {
        let mut members = self.members.iter().filter(|it| !it.is_blank());
        let nominee =
            self.many || members.next().is_some_and(|first| first.nominee) || members.next().is_some();
        Casting { nominee, ..Casting::default() }
    }

    /// The bloc's votes, judged as one ballot.
    pub(crate) fn sheet(&self, paper: &Election) -> Sheet {
        Sheet::read(paper, self.present().ok(), self.casting(), &self.typed(paper))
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

    /// The votes that count, by group, and the shares present that they are for. They scale to any other turnout.
    pub(super) fn counted_pattern(&self, paper: &Election) -> Result<(Shares, Vec<Vec<Votes>>), Both> {
        let (holding, present) = (self.holding()?, self.present()?);
        let basis =
            [self.basis, present.shares].into_iter().find(|it| !it.is_zero()).unwrap_or(holding.shares);
        let at_basis = part_of(holding, basis.0, holding.shares.0);
        let as_typed = Sheet::read(paper, Some(at_basis), self.casting(), &self.typed_at(paper, self.basis));
        let judged = if present.shares.is_zero() { as_typed.clone() } else { self.sheet(paper) };
        let counted = as_typed.groups.iter().zip(judged.groups).map(|(typed, judged)| {
            let most = match judged.verdict.map(|it| it.finding) {
                Some(Finding::Valid | Finding::Capped) => typed.spending.entitlement(),
                _ => Votes::ZERO,
            };
            typed.votes().into_iter().map(|votes| votes.min(most)).collect()
        });
        Ok((basis, counted.collect()))
    }

    /// Gives the bloc its members, and their sum as its shares once each of them can be read.
    pub(crate) fn set_members(&mut self, members: Vec<Member>) {
        self.members = members;
        let mut holdings = self.members.iter().filter(|it| !it.is_blank()).map(Member::holding).peekable();
        let is_listed = holdings.peek().is_some();
        let add =
            |mut sum: Holding, holding: Result<Holding, Both>| holding.map(|it| sum += it).map(|()| sum);
        if let Some(sum) = holdings.try_fold(Holding::default(), add).ok().filter(|_| is_listed) {
            (self.shares, self.special) = member::written(sum);
        }
    }

    /// The votes at the present turnout, in the shape of `paper`.
    pub fn typed(&self, paper: &Election) -> Typed {
        self.typed_at(paper, self.present().map_or(self.basis, |holding| holding.shares))
    }

    fn typed_at(&self, paper: &Election, present: Shares) -> Typed {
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

    pub(super) fn recode(&mut self, code_now: &dyn Fn(&str) -> Option<Code>) {
        let votes = std::mem::take(&mut self.votes).into_iter();
        self.votes = votes.filter_map(|(code, text)| Some((code_now(&code)?, text))).collect();
    }

    pub fn set_typed(&mut self, paper: &Election, typed: &Typed) {
        let codes = paper.groups().iter().flat_map(|group| &group.candidates).map(|it| it.code.clone());
        self.votes =
            codes.zip(typed.iter().flatten().cloned()).filter(|(_, text)| !text.is_empty()).collect();
        self.basis = self.present().map_or(Shares::ZERO, |holding| holding.shares);
    }
}

pub fn part_of(holding: Holding, part: u64, whole: u64) -> Holding {
    let of = |shares: Shares| Shares(scaled(shares.0, part, whole));
    Holding { special: of(holding.special), ..Holding::ordinary(of(holding.voting())) }
}
