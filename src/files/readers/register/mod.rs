//! Reading a share register from a table. Only accounts, names and shares are kept.

mod adding;
mod columns;
mod layout;
mod merge;
mod rows;
mod sheets;
mod totals;

pub(crate) use adding::add_to;
pub use layout::{Layout, Role};
pub(crate) use sheets::read_with_notes;

use crate::both;
use crate::files::tables::{Grid, Progress};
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
    /// What the user should check, and what was left out.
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
    read_with_notes(sheets, layout, progress).map(|(imported, _)| imported)
}
