//! One sheet's cells as trimmed text, packed so that half a million rows fit in a browser.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::notes::Notes;
use crate::both;
use crate::rules::amount::plain;
use crate::rules::limits::MAX_BALLOTS;
use crate::rules::quantity::grouped;
use crate::text::{Both, and_more};

pub const MAX_COLUMNS: usize = 4096;
const MAX_CELLS: usize = 60_000_000;
/// Nothing that is read is this long, so the rest of a longer cell is not kept.
const KEPT_CELL_BYTES: usize = 4096;
const BLOCK_BYTES: usize = 1 << 20;
const MOST_FAULTS: usize = 10;

/// Hears how many rows have been read, now and then.
pub type Progress<'a> = &'a dyn Fn(usize);

/// Blank rows are left out; each row keeps its number in the file.
#[derive(Debug, Default)]
pub struct Grid {
    pub name: String,
    /// In blocks, because one growing buffer would need three times its size while it is copied.
    blocks: Vec<Block>,
    len: usize,
    /// Of this sheet and the ones before it, since the limits are for the whole file.
    size: Size,
    pub(super) markup: Markup,
    /// What was left out or mended before any cell was looked at. The first sheet has the whole file's.
    pub(crate) notes: Notes,
}

/// What a workbook says about a sheet besides its values. Rows count from 1, and columns from 0.
#[derive(Debug, Default)]
pub(super) struct Markup {
    pub hidden_rows: Vec<RangeInclusive<usize>>,
    pub hidden_columns: Vec<RangeInclusive<usize>>,
    /// The last row of each cell that is merged downwards, by its column and first row.
    merged: BTreeMap<(usize, usize), usize>,
}

#[derive(Debug, Default)]
struct Block {
    /// The index of its first row in the sheet.
    first: usize,
    text: String,
    /// Where each cell ends in `text`.
    ends: Vec<u32>,
    rows: Vec<Line>,
}

#[derive(Debug)]
struct Line {
    number: usize,
    /// Where it ends in [`Block::ends`].
    end: u32,
    fields: u32,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Size {
    rows: usize,
    cells: usize,
    text: usize,
    /// The memory that the sheets may still take, where that is limited.
    room: Option<usize>,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    /// From 1, as a spreadsheet or an editor shows it.
    pub number: usize,
    /// The cells as they were saved, the empty ones at the end included.
    pub(crate) fields: usize,
    text: &'a str,
    start: u32,
    ends: &'a [u32],
}

impl Size {
    pub fn within(room: usize) -> Self {
        Self { room: Some(room), ..Self::default() }
    }

    /// Counts one more cell or row, and says whether it is within the limits.
    fn take(&mut self, memory: usize) -> bool {
        let fits = self.room.is_none_or(|room| memory <= room);
        self.room = self.room.map(|room| room.saturating_sub(memory));
        fits && self.text <= super::MAX_TABLE_BYTES && self.rows <= MAX_BALLOTS + 1 && self.cells <= MAX_CELLS
    }
}

impl Markup {
    pub fn hide_rows(&mut self, rows: RangeInclusive<usize>) {
        match self.hidden_rows.last_mut() {
            Some(last) if last.end().saturating_add(1) >= *rows.start() => {
                *last = *last.start()..=*rows.end()
            }
            _ => self.hidden_rows.push(rows),
        }
    }

    pub fn hide_columns(&mut self, columns: RangeInclusive<usize>) {
        if self.hidden_columns.len() < MAX_COLUMNS {
            self.hidden_columns.push(columns);
        }
    }

    pub fn merge(&mut self, column: usize, rows: RangeInclusive<usize>) -> Result<(), Both> {
        const MOST: usize = 2_000_000;
        if self.merged.len() == MOST {
            return Err(too_large(*rows.start()));
        }
        if rows.end() > rows.start() {
            self.merged.insert((column, *rows.start()), *rows.end());
        }
        Ok(())
    }
}

/// A block holds a megabyte and one row, so its offsets always fit.
fn offset(length: usize) -> u32 {
    u32::try_from(length).unwrap_or(u32::MAX)
}

impl Grid {
    pub(crate) fn of_rows(rows: &[Vec<String>]) -> Result<Self, Both> {
        let mut grid = Self::default();
        rows.iter().zip(1..).try_for_each(|(row, number)| grid.push_row(number, row, &|_| {}))?;
        Ok(grid)
    }

    /// A sheet of a workbook, whose earlier sheets took `size`.
    pub(super) fn after(size: Size, name: &str) -> Self {
        Self { name: name.to_owned(), size, ..Self::default() }
    }

    pub(super) fn size(&self) -> Size {
        self.size
    }

    pub(super) fn push_row<S: AsRef<str>>(
        &mut self,
        number: usize,
        cells: impl IntoIterator<Item = S>,
        progress: Progress,
    ) -> Result<(), Both> {
        let mut block = self.open_block();
        let first = block.ends.len();
        let mut fields = 0;
        for cell in cells {
            fields += 1;
            let cell = bare(cell.as_ref());
            if cell.is_empty() {
                continue;
            }
            if fields > MAX_COLUMNS {
                return Err(too_wide(number));
            }
            let kept =
                (0..=KEPT_CELL_BYTES.min(cell.len())).rev().find_map(|end| cell.get(..end)).unwrap_or("");
            let new_cells = first + fields - block.ends.len();
            self.size.text += cell.len();
            self.size.cells += new_cells;
            if !self.size.take(kept.len() + new_cells * size_of::<u32>()) {
                return Err(too_large(number));
            }
            block.ends.resize(first + fields - 1, offset(block.text.len()));
            block.text.push_str(kept);
            if kept.len() < cell.len() {
                block.text.push('…');
            }
            block.ends.push(offset(block.text.len()));
        }
        if block.ends.len() > first {
            block.rows.push(Line { number, end: offset(block.ends.len()), fields: offset(fields) });
            self.len += 1;
            self.size.rows += 1;
            if !self.size.take(size_of::<Line>()) {
                return Err(too_large(number));
            }
            if self.len.is_multiple_of(10_000) {
                progress(self.len);
            }
        }
        self.blocks.extend(Some(block).filter(|block| !block.rows.is_empty()));
        Ok(())
    }

    /// Takes out the last block, or begins another if that one is full.
    fn open_block(&mut self) -> Block {
        let has_room = |it: &mut Block| it.text.len() + it.ends.len() * size_of::<u32>() < BLOCK_BYTES;
        self.blocks.pop_if(has_room).unwrap_or_else(|| {
            if let Some(full) = self.blocks.last_mut() {
                // Copied, since an allocator may keep the whole of a buffer that is shrunk in place.
                (full.text, full.ends) = (full.text.as_str().to_owned(), full.ends.as_slice().to_vec());
                full.rows.shrink_to_fit();
            }
            Block { first: self.len, ..Block::default() }
        })
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The rows from the one at index `from`.
    pub fn rows(&self, from: usize) -> impl Iterator<Item = Row<'_>> {
        let skipped = self.blocks.partition_point(|block| block.first + block.rows.len() <= from);
        self.blocks[skipped..].iter().flat_map(move |block| {
            (from.saturating_sub(block.first)..block.rows.len()).map(|at| block.row(at))
        })
    }

    /// The text of the cell above into which this one is merged, if it is.
    pub(crate) fn merged_above(&self, row: Row, column: impl Into<Option<usize>>) -> Option<&str> {
        let column = column.into()?;
        let (&(_, top), &bottom) = self.markup.merged.range((column, 0)..(column, row.number)).next_back()?;
        if bottom < row.number {
            return None;
        }
        let block = self.blocks.partition_point(|block| block.rows[0].number <= top).checked_sub(1)?;
        let block = &self.blocks[block];
        let text = block.row(block.rows.binary_search_by_key(&top, |line| line.number).ok()?).cell(column);
        // Some programs keep a value under the merge. One that differs is the row's own.
        Some(text).filter(|text| !text.is_empty() && ["", text].contains(&row.cell(column)))
    }

    /// The cell as a spreadsheet shows it: a merged cell stands in each of its rows.
    pub(crate) fn shown<'a>(&'a self, row: Row<'a>, column: impl Into<Option<usize>>) -> &'a str {
        let column = column.into();
        self.merged_above(row, column).unwrap_or_else(|| row.cell(column))
    }

    pub(crate) fn is_hidden(&self, row: Row) -> bool {
        let hidden = &self.markup.hidden_rows;
        hidden
            .get(hidden.partition_point(|it| *it.end() < row.number))
            .is_some_and(|it| it.contains(&row.number))
    }

    pub(crate) fn hides_column(&self, column: usize) -> bool {
        self.markup.hidden_columns.iter().any(|it| it.contains(&column))
    }
}

impl Block {
    fn row(&self, at: usize) -> Row<'_> {
        let Line { number, end, fields } = self.rows[at];
        let first = at.checked_sub(1).map_or(0, |earlier| self.rows[earlier].end as usize);
        let start = first.checked_sub(1).map_or(0, |earlier| self.ends[earlier]);
        Row {
            number,
            fields: fields as usize,
            text: &self.text,
            start,
            ends: &self.ends[first..end as usize],
        }
    }
}

impl<'a> Row<'a> {
    /// Empty beyond the row's end, and for no column.
    pub fn cell(&self, column: impl Into<Option<usize>>) -> &'a str {
        let Some(column) = column.into().filter(|&column| column < self.ends.len()) else { return "" };
        let start = column.checked_sub(1).map_or(self.start, |earlier| self.ends[earlier]);
        &self.text[start as usize..self.ends[column] as usize]
    }

    pub fn width(&self) -> usize {
        self.ends.len()
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.width()).map(move |column| self.cell(column))
    }

    /// The cells that are not empty.
    pub(crate) fn filled(self) -> impl Iterator<Item = &'a str> + Clone {
        self.cells().filter(|cell| !cell.is_empty())
    }

    /// `problem`, as said of this row.
    pub fn fault(&self, problem: Both) -> Both {
        problem.at(&both!("第 {} 行", "row {}", self.number))
    }
}

/// Gives every row to `read`, or fails with the first ten that it refuses and the number of the others.
pub fn each_row<'a>(
    rows: impl Iterator<Item = Row<'a>>,
    mut read: impl FnMut(Row<'a>) -> Result<(), Both>,
) -> Result<(), Both> {
    let mut refused = rows.filter_map(|row| read(row).err().map(|it| (row, it)));
    let mut faults: Vec<_> = refused.by_ref().take(MOST_FAULTS).map(|(row, it)| row.fault(it)).collect();
    if faults.len() == MOST_FAULTS {
        faults.extend(and_more(refused.count()));
    }
    if faults.is_empty() { Ok(()) } else { Err(Both::lines(&faults)) }
}

fn too_large(row: usize) -> Both {
    let row = grouped(row as u64);
    both!(
        "表格太大，读到第 {row} 行时已超过上限。可以删去不用的列，或把工作簿另存为 CSV。",
        "The table passes the size limit at row {row}. Delete the columns that are not needed, or save a workbook as CSV."
    )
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
