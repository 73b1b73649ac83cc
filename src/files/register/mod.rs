//! Reading a share register from a table. Only accounts, names and shares are kept.

mod layout;
mod merge;
mod rows;

pub use layout::{Layout, Role};

use self::merge::Merger;
use self::rows::Line;
use super::tables::{Grid, Progress, each_row};
use crate::both;
use crate::rules::holder::Holder;
use crate::rules::quantity::{Shares, grouped};
use crate::text::Both;

#[derive(Clone, Debug, Default)]
pub struct Imported {
    pub holders: Vec<Holder>,
    /// Rows of holdings, before accounts were merged.
    pub rows: usize,
    pub shares: Shares,
    /// The file's own totals, if it states them.
    pub stated_shares: Option<Shares>,
    pub stated_holders: Option<u64>,
    /// What the reader should check.
    pub notes: Vec<Both>,
}

impl Imported {
    /// How the rows differ from the file's own totals.
    pub fn mismatch(&self) -> Option<Both> {
        let (shares, holders) = (self.shares, self.holders.len() as u64);
        if let Some(stated) = self.stated_shares.filter(|&stated| stated != shares) {
            return Some(both!(
                "各行合计 {shares} 股，文件自己记载的总数是 {stated} 股，可能缺行或被改动。",
                "The rows add up to {shares} shares, but the file's own total is {stated}. Rows may be missing or changed."
            ));
        }
        let stated = self.stated_holders.filter(|&stated| stated != holders && stated != self.rows as u64)?;
        let (holders, stated) = (grouped(holders), grouped(stated));
        Some(both!(
            "读到 {holders} 名股东，文件自己记载的是 {stated} 户。",
            "{holders} holders were read, but the file states {stated}."
        ))
    }
}

/// Reads every row, or names the first few that are faulty.
pub fn read(sheets: &[Grid], layout: &Layout, progress: Progress) -> Result<Imported, Both> {
    let grid = layout.checked(sheets)?;
    let headings = layout.heading.and_then(|at| grid.rows(at).next());
    let mut merger = Merger::new(headings, grid.len());
    let (mut totals, mut stated_holders) = (Vec::new(), None);
    let reader = rows::Reader::new(layout, headings);
    let rows = grid.rows(layout.heading.map_or(0, |at| at + 1)).zip(1_usize..).map(|(row, done)| {
        if done.is_multiple_of(20_000) {
            progress(done);
        }
        row
    });
    each_row(rows, |row| match reader.line(row)? {
        Line::Holding(holding) => merger.add(row, holding),
        Line::Totals { shares, holders } => {
            totals.extend(shares);
            stated_holders = holders.or(stated_holders);
            Ok(())
        }
        Line::Remark => Ok(()),
    })?;
    // Sections may each have a total of their own, with or without one for all.
    let sections = Shares(totals.iter().fold(0, |sum: u64, it| sum.saturating_add(it.0)));
    let stated_shares =
        if sections == merger.shares() { totals.last().map(|_| sections) } else { totals.last().copied() };
    Ok(Imported { stated_holders, ..merger.finish(stated_shares)? })
}
