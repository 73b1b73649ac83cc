//! The exchange's online totals as typed into a form, or filled in from a table.

use serde::{Deserialize, Serialize};

use super::ballot_table::{CODE, VOTES, candidate};
use super::tables::Grid;
use super::tables::cells::{self, Names};
use crate::both;
use crate::rules::ballot::Marks;
use crate::rules::election::Election;
use crate::rules::limits::MAX_AMOUNT;
use crate::rules::notice::Code;
use crate::rules::online::{MinorityTotals, OnlineTotals};
use crate::rules::quantity::{Shares, Votes, grouped};
use crate::text::Both;

const MINORITY: Names = &[
    "中小投资者票数",
    "中小投资者得票数",
    "中小股东票数",
    "中小股东得票数",
    "中小投资者",
    "中小股东",
    "minorityvotes",
    "minority",
];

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

    /// From a table with a row for each candidate, and perhaps for 股东人数 and 股份数.
    pub fn from_table(paper: &Election, grid: &Grid) -> Result<Self, Both> {
        let found = grid
            .rows(0)
            .take(50)
            .enumerate()
            .find(|&(_, row)| [CODE, VOTES].iter().all(|it| !cells::columns(row, it).is_empty()));
        let (at, headings) = found.ok_or_else(|| {
            both!("找不到“议案编号”和“得票数”两列。", "No columns are headed “Code” and “Votes”.")
        })?;
        let [code, all, minority] = [CODE, VOTES, MINORITY].map(|names| cells::column(headings, names));
        let (code, columns, mut typed) = (code?, [all?, minority?], Self::of(paper, None));
        for row in grid.rows(at + 1) {
            let label = cells::heading(row.cell(code));
            let pair = match candidate(paper, row.cell(code)).map_err(|it| row.fault(it))? {
                Some(found) => {
                    typed.votes.iter_mut().find(|(code, _)| *code == found.code).map(|(_, pair)| pair)
                }
                None if label.ends_with("人数") || label == "holders" => Some(&mut typed.holders),
                None if label.contains("股份") || label == "shares" => Some(&mut typed.shares),
                None => None,
            };
            for (text, column) in pair.into_iter().flatten().zip(columns) {
                if !text.is_empty() {
                    return Err(row.fault(both!("“{}”出现了两次。", "“{}” appears twice.", row.cell(code))));
                }
                let unit = cells::unit(headings.cell(column)).unwrap_or(1);
                let figure =
                    cells::amount(row.cell(column), unit, MAX_AMOUNT, "").map_err(|it| row.fault(it))?;
                *text = figure.map(grouped).unwrap_or_default();
            }
        }
        Ok(typed)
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
