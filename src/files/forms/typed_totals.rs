//! The exchange's online totals as typed into a form, or filled in from a table.

use serde::{Deserialize, Serialize};

use crate::both;
use crate::files::tables::cells;
use crate::rules::ballot::Marks;
use crate::rules::election::Election;
use crate::rules::limits::MAX_AMOUNT;
use crate::rules::notice::Code;
use crate::rules::online::{MinorityTotals, OnlineTotals};
use crate::rules::quantity::{Shares, Votes, grouped};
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
