//! Holders who vote alike, as typed.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::both;
use crate::rules::amount::{read_amount, read_shares, read_votes};
use crate::rules::election::Election;
use crate::rules::holder::Holding;
use crate::rules::limits::MAX_AMOUNT;
use crate::rules::notice::Code;
use crate::rules::quantity::{Shares, Votes};
use crate::rules::sheet::Typed;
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
}

/// `amount × part / whole`, rounded down.
pub fn scaled(amount: u64, part: u64, whole: u64) -> u64 {
    let exact = (u128::from(amount) * u128::from(part)).checked_div(whole.into()).unwrap_or(0);
    u64::try_from(exact).unwrap_or(u64::MAX).min(MAX_AMOUNT)
}

impl Bloc {
    pub fn new(name: &str, holding: Holding, turnout: u8, many: bool) -> Self {
        let special = if holding.special.is_zero() { String::new() } else { holding.special.to_string() };
        Self {
            name: name.to_owned(),
            shares: holding.voting().to_string(),
            special,
            turnout: turnout.to_string(),
            many,
            ..Self::default()
        }
    }

    pub fn holding(&self) -> Result<Holding, Both> {
        let read = |text: &str| {
            read_shares(text).map_err(|error| Both::of(|lang| numbers::amount_error(lang, error)))
        };
        let shares =
            read(&self.shares)?.ok_or_else(|| both!("请填写股数。", "Please fill in the shares."))?;
        let holding =
            Holding { special: read(&self.special)?.unwrap_or_default(), ..Holding::ordinary(shares) };
        holding
            .check()
            .map(|()| holding)
            .map_err(|cause| Both::of(|lang| crate::text::invalid::cause(lang, &cause)))
    }

    /// The part of the holding that is expected.
    pub fn present(&self) -> Result<Holding, Both> {
        let typed = self.turnout.trim().trim_end_matches(['%', '％']);
        let turnout = read_amount(typed, WHOLE / 100, WHOLE).ok().flatten();
        let turnout = turnout.ok_or_else(|| {
            both!(
                "出席率应在 0 到 100 之间，最多四位小数。",
                "Turnout is from 0 to 100, with up to four decimals."
            )
        })?;
        Ok(part_of(self.holding()?, turnout, WHOLE))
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

pub fn part_of(holding: Holding, part: u64, whole: u64) -> Holding {
    let of = |shares: Shares| Shares(scaled(shares.0, part, whole));
    Holding { special: of(holding.special), ..Holding::ordinary(of(holding.voting())) }
}
