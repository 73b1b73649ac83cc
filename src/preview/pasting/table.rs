//! The clipboard's text as rows of cells, with its headings and units.
//!
//! The importer's reader does not serve here. It guesses the separator, where a spreadsheet always gives tabs, and it
//! skips blank lines, which here are blank cells.

use crate::both;
use crate::files::tables::units::{Counting, Statements};
use crate::files::tables::{Grid, cells};
use crate::rules::amount::plain;
use crate::rules::limits::MAX_AMOUNT;
use crate::rules::quantity::grouped;
use crate::text::Both;

pub const MOST_ROWS: usize = 500;
/// A heading row is looked for among this many.
const TITLE_ROWS: usize = 10;

pub const SHARES: cells::Names = &[
    "有表决权股份",
    "有表决权股份数",
    "表决权股份",
    "股份",
    "股份数",
    "股份数量",
    "股数",
    "持股",
    "持股数",
    "持股数量",
    "持股股数",
    "持股总数",
    "持仓",
    "持仓数量",
    "持仓股数",
    "持有数量",
    "总持有数量",
    "持有股数",
    "持有股份",
    "持有股份数",
    "votingshares",
    "shares",
    "sharesheld",
    "holding",
];
pub const SPECIAL: cells::Names =
    &["其中特别表决权股份", "特别表决权股份", "ofwhichspecialshares", "specialshares"];

/// Such text is for the field to take, as if it were typed.
pub fn is_one_cell(text: &str) -> bool {
    !text.trim_end_matches(['\r', '\n']).contains(['\t', '\r', '\n'])
}

/// A spreadsheet quotes a cell that has a tab or a line break. Gives the cell and what follows it.
fn quoted(text: &str) -> Option<(String, &str)> {
    let inside = text.strip_prefix('"')?;
    let mut end = 0;
    loop {
        end += inside[end..].find('"')?;
        if !inside[end + 1..].starts_with('"') {
            break;
        }
        end += 2;
    }
    let rest = &inside[end + 1..];
    (rest.is_empty() || rest.starts_with(['\t', '\n']))
        .then(|| (inside[..end].replace("\"\"", "\"").replace(['\t', '\n'], " "), rest))
}

pub fn rows(text: &str) -> Result<Vec<Vec<String>>, Both> {
    let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n").replace('\r', "\n");
    let (mut rest, mut rows, mut row) = (text.strip_suffix('\n').unwrap_or(&text), Vec::new(), Vec::new());
    loop {
        let bare = || rest.split_at(rest.find(['\t', '\n']).unwrap_or(rest.len()));
        let (cell, after) = quoted(rest).unwrap_or_else(|| (bare().0.to_owned(), bare().1));
        let guarded = cell
            .strip_prefix('\'')
            .filter(|it| it.trim_start().starts_with(['=', '+', '-', '@', '"']) || it.contains('/'));
        row.push(guarded.unwrap_or(&cell).trim().to_owned());
        if !after.starts_with('\t') {
            rows.push(std::mem::take(&mut row));
        }
        match after.get(1..) {
            Some(next) => rest = next,
            None => break,
        }
    }
    if rows.iter().filter(|row| !is_blank(row)).count() > MOST_ROWS {
        return Err(both!(
            "一次最多粘贴 {MOST_ROWS} 行。较小的股东请先合并成一行。",
            "At most {MOST_ROWS} rows can be pasted. Add the smaller holders up into one row first."
        ));
    }
    Ok(rows)
}

pub fn is_blank(row: &[String]) -> bool {
    row.iter().all(String::is_empty)
}

/// A blank, or the dash that an accounting format shows for zero.
pub fn is_nothing(cell: &str) -> bool {
    cell.chars().filter_map(plain).all(|character| matches!(character, '-' | ' '))
}

pub fn is_headed(cell: &str, names: cells::Names) -> bool {
    !cell.contains(['%', '％']) && names.contains(&cells::heading(cell).as_str())
}

/// How a table lay when it was copied. One that lay across is turned, so that every table is read by its rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lay {
    Down,
    /// Under this many rows of titles, which are not turned.
    Across {
        titles: usize,
    },
}

impl Lay {
    /// Where the row at `at` was.
    pub fn place(self, at: usize) -> Both {
        match self {
            Self::Down => both!("粘贴内容的第 {} 行", "row {} of what was pasted", at + 1),
            Self::Across { titles } => {
                both!("粘贴内容的第 {} 列", "column {} of what was pasted", at.saturating_sub(titles) + 1)
            }
        }
    }

    /// Where the column at `at` was.
    fn heading_place(self, at: usize) -> Both {
        match self {
            Self::Down => both!("第 {} 列", "Column {}", at + 1),
            Self::Across { titles } => both!("第 {} 行", "Row {}", titles + at + 1),
        }
    }
}

/// The first `titles` rows as they are, and then the others' columns as rows.
pub fn turned(rows: &[Vec<String>], titles: usize) -> Vec<Vec<String>> {
    let (titles, table) = rows.split_at(titles);
    let column = |at: usize| table.iter().map(|row| row.get(at).cloned().unwrap_or_default()).collect();
    titles.iter().cloned().chain((0..table.iter().map(Vec::len).max().unwrap_or(0)).map(column)).collect()
}

/// A row of headings, with the column that each stands for.
pub struct Headed<C> {
    /// The index of the row.
    pub row: usize,
    /// With the size of the unit that its figures are in.
    pub columns: Vec<Option<(C, u64)>>,
    /// What was left out, and what was assumed.
    pub notes: Vec<Both>,
    lay: Lay,
}

impl<C: Copy + PartialEq> Headed<C> {
    /// `known` tells a heading's column, and what its figures count.
    pub fn find(
        rows: &[Vec<String>],
        lay: Lay,
        known: impl Fn(&str) -> Option<(C, Option<Counting>)>,
    ) -> Result<Option<Self>, Both> {
        // A holder may have a candidate's name, so a lone heading must have nothing but figures under it.
        let is_heading = |at: usize| match rows[at].iter().filter_map(|cell| known(cell)).count() {
            0 => false,
            1 => {
                let below = || rows[at + 1..].iter().flatten().filter(|cell| !is_nothing(cell));
                below().next().is_some()
                    && below().all(|cell| cells::is_figure(cell.trim_end_matches(['%', '％'])))
                    && !rows[at].iter().any(|cell| known(cell).is_none() && cells::is_figure(cell))
            }
            _ => true,
        };
        let Some(row) = (0..rows.len().min(TITLE_ROWS)).find(|&at| is_heading(at)) else { return Ok(None) };
        let remarks = Grid::of_rows(&rows[..row])?;
        let statements = Statements::of("", remarks.rows(0));
        // Under a group's title, a second row of headings has the candidates.
        let is_tier = |lower: &&Vec<String>| {
            let upper = |at: usize| rows[row].get(at).and_then(|cell| known(cell));
            let filled = || lower.iter().enumerate().filter(|(_, cell)| !cell.is_empty());
            filled().count() > 1
                && filled().all(|(at, cell)| {
                    upper(at).is_none() && (known(cell).is_some() || !cells::is_figure(cell))
                })
                && filled().any(|(_, cell)| known(cell).is_some())
        };
        let (top, lower) = (row, rows.get(row + 1).filter(is_tier));
        let row = row + usize::from(lower.is_some());
        let mut headed = Self { row, columns: Vec::new(), notes: Vec::new(), lay };
        if !remarks.is_empty() {
            headed.notes.push(both!(
                "表头以上的 {top} 行没有读入。",
                "The {top} rows above the headings were left out."
            ));
        }
        let mut sizes = Vec::new();
        for at in 0..rows[top..].iter().map(Vec::len).max().unwrap_or(0) {
            let heading = [row, top]
                .iter()
                .filter_map(|&it| rows[it].get(at))
                .find(|it| !it.is_empty())
                .map_or("", String::as_str);
            let column = known(heading)
                .map(|(column, of)| headed.admit(heading, column, of, &statements))
                .transpose()?;
            let is_filled =
                rows[row + 1..].iter().any(|row| row.get(at).is_some_and(|cell| !cell.is_empty()));
            if column.is_none() && is_filled {
                let heading = cells::short(heading);
                let left_out = both!(
                    "“{heading}”对不上这里的任何一项，没有读入。",
                    "“{heading}” matches nothing here, and was left out."
                );
                headed.notes.push(left_out.at(&lay.heading_place(at)));
            }
            sizes.extend(known(heading).and_then(|it| it.1).zip(column.map(|it| it.1)));
            headed.columns.push(column);
        }
        if sizes.contains(&(Counting::Votes, 1))
            && sizes.iter().any(|&(of, size)| of == Counting::Shares && size > 1)
        {
            headed.notes.push(both!(
                "股份的表头写了单位，票数的没有，票数按原数读入。如果票数也以万计，请在表头写上“万票”再粘贴。",
                "The shares' heading has a unit and the votes' have none, so the votes are read as written. If they are in that unit too, say so in their headings."
            ));
        }
        Ok(Some(headed))
    }

    fn admit(
        &mut self,
        heading: &str,
        column: C,
        of: Option<Counting>,
        statements: &Statements,
    ) -> Result<(C, u64), Both> {
        if self.has(column) {
            let twice = both!("“{heading}”出现了不止一次。", "More than one heading is “{heading}”.");
            return Err(twice.at(&self.lay.place(self.row)));
        }
        let Some(of) = of else { return Ok((column, 1)) };
        let (size, doubt) = statements.for_column(heading, of)?;
        self.notes.extend(doubt.filter(|doubt| !self.notes.contains(doubt)));
        Ok((column, size))
    }

    pub fn has(&self, column: C) -> bool {
        self.columns.iter().flatten().any(|&(it, _)| it == column)
    }

    /// The cells of the row at `at` by column, with figures brought to single shares and votes.
    pub fn cells(&self, rows: &[Vec<String>], at: usize) -> Result<Vec<(C, String)>, Both> {
        if rows[at].iter().any(|cell| cell.contains("单位") && cells::unit(cell).is_some()) {
            return Err(crate::files::tables::units::stated_midway().at(&self.lay.place(at)));
        }
        let read = |(place, column): (usize, &Option<(C, u64)>)| {
            let ((column, size), cell) = ((*column)?, rows[at].get(place).map_or("", String::as_str));
            let text = match size {
                _ if size == 1 || is_nothing(cell) || cell.contains(['%', '％', '/']) => Ok(cell.to_owned()),
                _ => cells::amount(
                    cell,
                    size,
                    MAX_AMOUNT,
                    rows[self.row].get(place).map_or("", String::as_str),
                )
                .map(|it| it.map(grouped).unwrap_or_default()),
            };
            Some(text.map(|text| (column, text)).map_err(|problem| problem.at(&self.lay.place(at))))
        };
        self.columns.iter().enumerate().filter_map(read).collect()
    }
}

/// Says that a row was left out as the sum of the others, if its `name` says that it is.
pub fn as_total(name: &str, place: &Both) -> Option<Both> {
    let left_out = both!("是合计，没有读入。", "It is a total, and was left out.");
    (cells::is_total(name) || cells::is_subtotal(name)).then(|| left_out.at(place))
}
