//! The exchange's online totals as typed into a form, or filled in from a table.

use serde::{Deserialize, Serialize};

use crate::both;
use crate::files::tables::cells;
use crate::rules::ballot::Marks;
use crate::rules::choice::Side;
use crate::rules::election::Election;
use crate::rules::limits::MAX_AMOUNT;
use crate::rules::notice::Code;
use crate::rules::online::{MinorityTotals, OnlineTotals};
use crate::rules::quantity::{Shares, Votes, grouped};
use crate::rules::whole_ballot::WholeTotals;
use crate::text::Both;

/// Each pair is the figure for all online voters, and for the minority investors among them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct TypedTotals {
    pub holders: [String; 2],
    pub shares: [String; 2],
    pub special: String,
    pub votes: Vec<(Code, [String; 2])>,
}

impl TypedTotals {
    pub fn of(paper: &Election, totals: Option<&OnlineTotals>) -> Self {
        let minority = totals.and_then(|it| it.minority.as_ref());
        let pair =
            |all: Option<u64>, part: Option<u64>| [all, part].map(|it| it.map(grouped).unwrap_or_default());
        let votes = |code: &Code| {
            pair(totals.map(|it| it.votes.get(code).0), minority.map(|it| it.votes.get(code).0))
        };
        Self {
            holders: pair(totals.map(|it| it.holders), minority.map(|it| it.holders)),
            shares: pair(totals.map(|it| it.shares.0), minority.map(|it| it.shares.0)),
            special: totals
                .filter(|it| !it.special.is_zero())
                .map(|it| it.special.to_string())
                .unwrap_or_default(),
            votes: paper
                .groups()
                .iter()
                .flat_map(|group| &group.candidates)
                .map(|it| (it.code.clone(), votes(&it.code)))
                .collect(),
        }
    }

    /// Every figure must be given, but the minority's may all be left out.
    pub fn read(&self) -> Result<OnlineTotals, Both> {
        let MinorityTotals { holders, shares, votes } = self.column(0)?;
        let special = cells::amount(&self.special, 1, MAX_AMOUNT, "")?.map_or(Shares::ZERO, Shares);
        let mut pairs =
            [&self.holders, &self.shares].into_iter().chain(self.votes.iter().map(|(_, pair)| pair));
        let minority = pairs.any(|pair| !pair[1].trim().is_empty()).then(|| self.column(1));
        let minority =
            minority.transpose().map_err(|it| it.at(&both!("中小投资者", "Minority investors")))?;
        Ok(OnlineTotals { holders, shares, special, votes, minority })
    }

    fn column(&self, column: usize) -> Result<MinorityTotals, Both> {
        let figure = |pair: &[String; 2], place: Both| {
            super::typed_groups::whole_number(&pair[column]).map_err(|it| it.at(&place))
        };
        let votes = self
            .votes
            .iter()
            .map(|(code, pair)| Ok((code.clone(), Votes(figure(pair, both!("{code}", "{code}"))?))));
        Ok(MinorityTotals {
            holders: figure(&self.holders, both!("股东人数", "Holders"))?,
            shares: Shares(figure(&self.shares, both!("股份数", "Shares"))?),
            votes: votes.collect::<Result<Marks, Both>>()?,
        })
    }
}

/// The totals with the choices on each question.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct TypedWholeTotals {
    pub totals: TypedTotals,
    /// For, against and abstain, each a pair as in [`TypedTotals`].
    pub choices: Vec<(Code, [[String; 2]; 3])>,
}

impl TypedWholeTotals {
    pub fn of(paper: &Election, stored: Option<&WholeTotals>) -> Self {
        let typed = |code: &str| {
            let parts = [stored.map(|it| &it.choices), stored.map(|it| &it.minority_choices)];
            let parts = parts.map(|choices| choices.and_then(|it| it.get(code)));
            Side::ALL.map(|side| {
                parts.map(|it| it.map(|it| it.sides()[side as usize].to_string()).unwrap_or_default())
            })
        };
        Self {
            totals: TypedTotals::of(paper, stored.map(|it| &it.totals)),
            choices: paper.agenda().questions().iter().map(|it| (it.code.into(), typed(it.code))).collect(),
        }
    }

    /// As for the candidates, every figure must be given, but the minority's may all be left out.
    #[cfg(any(all(test, feature = "office"), all(feature = "web", target_arch = "wasm32")))]
    pub fn read(&self) -> Result<WholeTotals, Both> {
        let mut totals = self.totals.read()?;
        let of_minority = |problem: Both| problem.at(&both!("中小投资者", "Minority investors"));
        if self.choices.iter().flat_map(|(_, sides)| sides).any(|pair| !pair[1].trim().is_empty()) {
            totals.minority = Some(self.totals.column(1).map_err(of_minority)?);
        }
        let column = |column: usize| {
            let split = |(code, sides): &(Code, [[String; 2]; 3])| {
                let [first, second, third] = Side::ALL.map(|side| {
                    let place = Both::of(|lang| format!("{code} {}", crate::text::stances::side(lang, side)));
                    super::typed_groups::whole_number(&sides[side as usize][column])
                        .map(Votes)
                        .map_err(|it| it.at(&place))
                });
                Ok((code.clone(), crate::rules::choice::Split::of([first?, second?, third?])))
            };
            self.choices.iter().map(split).collect::<Result<_, Both>>()
        };
        let minority_choices =
            totals.minority.as_ref().map(|_| column(1).map_err(of_minority)).transpose()?;
        Ok(WholeTotals {
            choices: column(0)?,
            minority_choices: minority_choices.unwrap_or_default(),
            totals,
        })
    }
}
