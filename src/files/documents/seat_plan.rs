//! The shares that make each number of seats sure.

use super::model::ColumnKind::Figure;
use super::model::{Block, Table};
use crate::rules::plan::Contest;
use crate::rules::quantity::{Seats, Shares};
use crate::text::{Lang, numbers};

pub fn seat_plan(lang: Lang, contest: &Contest, shares: Shares) -> Block {
    let row = |ours: Seats| match contest.shares_needed(ours) {
        Some(needed) => vec![
            ours.to_string(),
            needed.to_string(),
            numbers::ratio(needed.0, contest.present.0),
            needed.above(shares).to_string(),
        ],
        None => [ours.to_string()].into_iter().chain(["—"; 3].map(str::to_owned)).collect(),
    };
    Table::new(&[
        (lang.pick("席位", "Seats"), Figure),
        (lang.pick("至少需要的股份", "Least shares"), Figure),
        (lang.pick("占出席（%）", "% of present"), Figure),
        (lang.pick("还差", "Still short"), Figure),
    ])
    .with_rows((1..=contest.seats.0).map(Seats).map(row))
}
