//! One sheet's cells as trimmed text, packed so that half a million rows fit in a browser.

use crate::both;
use crate::rules::amount::plain;
use crate::rules::limits::MAX_BALLOTS;
use crate::rules::quantity::grouped;
use crate::text::Both;

pub const MAX_COLUMNS: usize = 4096;
const MAX_CELLS: usize = 60_000_000;

/// Hears how many rows have been read, now and then.
pub type Progress<'a> = &'a dyn Fn(usize);

/// Blank rows are left out; each row keeps its number in the file.
#[derive(Debug, Default)]
pub struct Grid {
    pub name: String,
    text: String,
    /// Where each cell ends in `text`.
    ends: Vec<usize>,
    /// Each row's number, and where it ends in `ends`.
    rows: Vec<(usize, usize)>,
    /// What the workbook's earlier sheets take, since the limits are for the whole file.
    earlier: Size,
}

#[derive(Clone, Copy, Debug, Default)]
struct Size {
    rows: usize,
    cells: usize,
    bytes: usize,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    /// From 1, as a spreadsheet or an editor shows it.
    pub number: usize,
    text: &'a str,
    start: usize,
    ends: &'a [usize],
}

impl Grid {
    /// The sheet that follows `earlier` in a workbook.
    pub(super) fn after(earlier: &[Self], name: &str) -> Self {
        let earlier = earlier.last().map(Self::size_so_far).unwrap_or_default();
        Self { name: name.to_owned(), earlier, ..Self::default() }
    }

    fn size_so_far(&self) -> Size {
        Size {
            rows: self.earlier.rows + self.rows.len(),
            cells: self.earlier.cells + self.ends.len(),
            bytes: self.earlier.bytes + self.text.len(),
        }
    }

    pub(super) fn push_row<S: AsRef<str>>(
        &mut self,
        number: usize,
        cells: impl IntoIterator<Item = S>,
        progress: Progress,
    ) -> Result<(), Both> {
        let first = self.ends.len();
        let mut filled = first;
        for cell in cells {
            let cell = bare(cell.as_ref());
            if self.size_so_far().bytes + cell.len() > super::MAX_TABLE_BYTES {
                return Err(too_large(number));
            }
            self.text.push_str(cell);
            self.ends.push(self.text.len());
            if !cell.is_empty() {
                filled = self.ends.len();
            }
        }
        self.ends.truncate(filled);
        if filled - first > MAX_COLUMNS {
            return Err(too_wide(number));
        }
        let size = self.size_so_far();
        if size.rows > MAX_BALLOTS || size.cells > MAX_CELLS {
            return Err(too_large(number));
        }
        if filled > first {
            self.rows.push((number, filled));
            if self.rows.len().is_multiple_of(10_000) {
                progress(self.rows.len());
            }
        }
        Ok(())
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// The rows from the one at index `from`.
    pub fn rows(&self, from: usize) -> impl Iterator<Item = Row<'_>> {
        (from..self.len()).map(|at| {
            let first = at.checked_sub(1).map_or(0, |earlier| self.rows[earlier].1);
            let start = first.checked_sub(1).map_or(0, |earlier| self.ends[earlier]);
            Row { number: self.rows[at].0, text: &self.text, start, ends: &self.ends[first..self.rows[at].1] }
        })
    }
}

impl<'a> Row<'a> {
    /// Empty beyond the row's end, and for no column.
    pub fn cell(&self, column: impl Into<Option<usize>>) -> &'a str {
        let Some(column) = column.into().filter(|&column| column < self.ends.len()) else { return "" };
        &self.text[column.checked_sub(1).map_or(self.start, |earlier| self.ends[earlier])..self.ends[column]]
    }

    pub fn width(&self) -> usize {
        self.ends.len()
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.width()).map(move |column| self.cell(column))
    }

    /// `problem`, as said of this row.
    pub fn fault(&self, problem: Both) -> Both {
        problem.at(&both!("第 {} 行", "row {}", self.number))
    }
}

/// Gives every row to `read`, or fails with the first ten that it refuses.
pub fn each_row<'a>(
    rows: impl Iterator<Item = Row<'a>>,
    mut read: impl FnMut(Row<'a>) -> Result<(), Both>,
) -> Result<(), Both> {
    let faults: Vec<_> = rows.filter_map(|row| read(row).err().map(|it| row.fault(it))).take(10).collect();
    if faults.is_empty() { Ok(()) } else { Err(Both::lines(&faults)) }
}

fn too_large(row: usize) -> Both {
    let row = grouped(row as u64);
    both!("表格太大，读到第 {row} 行时已超过上限。", "The table passes the size limit at row {row}.")
}

pub(super) fn too_wide(row: usize) -> Both {
    both!(
        "第 {row} 行超过 {MAX_COLUMNS} 列的上限。",
        "row {row}: More than the limit of {MAX_COLUMNS} columns."
    )
}

/// Without stray spaces, or the `="…"` and `'` that make a spreadsheet keep digits as text.
fn bare(cell: &str) -> &str {
    let stray = |c: char| c.is_control() || plain(c).is_none_or(|c| c == ' ');
    let cell = cell.trim_matches(stray);
    let inner = |open: &str| {
        cell.strip_prefix(open).and_then(|rest| rest.strip_suffix('"')).filter(|it| !it.contains('"'))
    };
    let marked = || cell.strip_prefix('\'').filter(|rest| rest.ends_with(|c: char| c.is_ascii_digit()));
    inner("=\"").or_else(|| inner("\"")).or_else(marked).map_or(cell, |inner| inner.trim_matches(stray))
}
