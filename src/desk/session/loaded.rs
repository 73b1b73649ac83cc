//! The files that the secretary last picked, and what has been read from them. None of it is stored.

use serde::{Deserialize, Serialize};

use crate::files::register::{self, Imported, Layout};
use crate::files::tables::notes::Notes;
use crate::files::tables::{self, Grid, cells};
use crate::rules::holder::Holder;
use crate::rules::quantity::Shares;
use crate::text::Both;

const PREVIEWED: usize = 6;

#[derive(Default)]
pub(crate) struct Loaded {
    /// Each with its name.
    pub files: Vec<(String, Vec<u8>)>,
    sheets: Vec<Grid>,
    /// Kept so that confirming a preview does not read every row again.
    previewed: Option<(Layout, Imported, Notes)>,
}

/// Which sheet and columns hold the register.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Choice {
    Detect,
    Sheet(usize),
    /// The unit follows the heading of the shares.
    Columns(Layout),
    Exactly(Layout),
}

impl Loaded {
    pub fn new(files: Vec<(String, Vec<u8>)>) -> Self {
        Self { files, ..Self::default() }
    }

    /// The last file as a table, read once. There is at least one sheet.
    pub fn sheets(&mut self, progress: &dyn Fn(usize)) -> Result<&[Grid], Both> {
        if self.sheets.is_empty() {
            let (name, bytes) = self.files.pop().unwrap_or_default();
            self.sheets = tables::read(&bytes, progress).map_err(|problem| problem.at_name(&name))?;
        }
        Ok(&self.sheets)
    }

    pub fn preview(
        &mut self,
        choice: Choice,
        progress: &dyn Fn(usize),
    ) -> Result<(RegisterPreview, Notes), Both> {
        self.previewed = None;
        let sheets = self.sheets(progress)?;
        let layout = match choice {
            Choice::Detect => Layout::detect(sheets),
            Choice::Sheet(sheet) => Layout::of_sheet(sheets, sheet),
            Choice::Columns(layout) => layout.with_stated_unit(sheets),
            Choice::Exactly(layout) => layout,
        };
        let read = register::read_with_notes(sheets, &layout, progress);
        let preview =
            RegisterPreview::new(sheets, layout.clone(), read.as_ref().map(|(imported, _)| imported));
        self.previewed = read.ok().map(|(imported, notes)| (layout, imported, notes));
        Ok((preview, self.previewed.as_ref().map(|(.., notes)| notes.clone()).unwrap_or_default()))
    }

    pub fn register(&self, layout: &Layout, progress: &dyn Fn(usize)) -> Result<(Imported, Notes), Both> {
        match &self.previewed {
            Some((previewed, imported, notes)) if previewed == layout => {
                Ok((imported.clone(), notes.clone()))
            }
            _ => register::read_with_notes(&self.sheets, layout, progress),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct RegisterPreview {
    pub sheets: Vec<String>,
    pub layout: Layout,
    /// Each column's heading, or its first cell.
    pub columns: Vec<String>,
    pub outcome: Result<Summary, Both>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Summary {
    pub first: Vec<Holder>,
    pub holders: u64,
    pub rows: u64,
    pub shares: Shares,
    pub stated: Option<Shares>,
    pub mismatch: Option<Both>,
    pub notes: Vec<Both>,
}

impl RegisterPreview {
    fn new(sheets: &[Grid], layout: Layout, read: Result<&Imported, &Both>) -> Self {
        let columns = |grid: &Grid| {
            let headings = layout.headings(grid);
            let first = grid.rows(0).take(usize::from(headings.tiers.is_empty())).flat_map(|row| row.cells());
            let texts =
                (0..headings.width()).map(|column| headings.text(column)).chain(first.map(str::to_owned));
            texts.map(|it| cells::short(&it)).collect()
        };
        let summary = |it: &Imported| Summary {
            first: it.holders.iter().take(PREVIEWED).cloned().collect(),
            holders: it.holders.len() as u64,
            rows: it.rows as u64,
            shares: it.shares,
            stated: it.stated_shares,
            mismatch: it.mismatch(),
            notes: it.notes.clone(),
        };
        Self {
            sheets: sheets.iter().map(|sheet| sheet.name.clone()).collect(),
            columns: sheets.get(layout.sheet.unwrap_or(0)).map(columns).unwrap_or_default(),
            outcome: read.map(summary).map_err(Clone::clone),
            layout,
        }
    }
}
