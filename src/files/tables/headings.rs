//! A table's headings, in one tier or several.

use super::cells::{self, ACCOUNT, NAME, Names, YIMATONG};
use super::units::{self, Statements};
use super::{Grid, Row};
use crate::both;
use crate::text::Both;

/// How far down the headings may be, and how far up the footnotes.
pub(crate) const TITLE_ROWS: usize = 50;
const MOST_TIERS: usize = 3;
const PROPOSAL: Names = &["议案编号", "议案编码", "议案序号", "提案编码", "提案编号"];
const SERIAL: Names = &["序号", "no", "议案编号", "议案编码", "提案编码"];

#[derive(Clone, Default)]
pub(crate) struct Headings<'a> {
    /// Their rows, the top tier first. None where the table has no headings.
    pub tiers: Vec<Row<'a>>,
    grid: Option<&'a Grid>,
    /// The index of the first row under them.
    pub body: usize,
    /// For each column, what stands over it, from the top down.
    parts: Vec<Vec<&'a str>>,
    /// For each column, the names that it goes by.
    names: Vec<Vec<String>>,
}

impl<'a> Headings<'a> {
    /// The row at this index, with the tiers under it.
    pub fn at(grid: &'a Grid, index: usize) -> Self {
        let mut rows = grid.rows(index);
        let Some(top) = rows.next() else { return Self::default() };
        let lower = rows.take(MOST_TIERS - 1).take_while(|&row| is_tier(top, row));
        let tiers: Vec<_> = [top].into_iter().chain(lower).collect();
        let mut parts = vec![Vec::new(); tiers.iter().map(Row::width).max().unwrap_or(0)];
        for (depth, tier) in tiers.iter().enumerate() {
            let has_lower = |column: usize| tiers[depth + 1..].iter().any(|it| !it.cell(column).is_empty());
            let mut spanning = "";
            for (column, parts) in parts.iter_mut().enumerate() {
                // A heading that is merged across columns stands in the first of them.
                let own = Some(tier.cell(column)).filter(|it| !it.is_empty());
                let text = own.unwrap_or(if has_lower(column) { spanning } else { "" });
                spanning = if has_lower(column) { text } else { "" };
                if !text.is_empty() && parts.last() != Some(&text) {
                    parts.push(text);
                }
            }
        }
        let alone = |over: &[&str]| parts.iter().filter(|other| other.first() == over.first()).count() == 1;
        let names = parts.iter().map(|over| names_of(over, over.len() > 1 && alone(over))).collect();
        Self { grid: Some(grid), body: index + tiers.len(), tiers, parts, names }
    }

    /// For a table with no headings, whose rows begin at this index.
    pub fn none(grid: &'a Grid, body: usize) -> Self {
        Self { grid: Some(grid), body, ..Self::default() }
    }

    /// The first of the top rows with the highest `score`, unless that is zero. Gives its index too.
    pub fn best(grid: &'a Grid, score: impl Fn(&Self) -> usize) -> Option<(usize, Self)> {
        let each = (0..grid.len().min(TITLE_ROWS)).rev().map(|index| (index, Self::at(grid, index)));
        each.max_by_key(|(_, headings)| score(headings)).filter(|(_, headings)| score(headings) > 0)
    }

    pub fn width(&self) -> usize {
        self.parts.len()
    }

    pub fn parts(&self, column: usize) -> &[&'a str] {
        self.parts.get(column).map_or(&[], Vec::as_slice)
    }

    pub fn text(&self, column: impl Into<Option<usize>>) -> String {
        column.into().map_or(String::new(), |column| self.parts(column).join(" "))
    }

    /// `第 3 列“持股数”`
    pub fn label(&self, column: usize) -> Both {
        let (number, text) = (column + 1, cells::short(&self.text(column)));
        match text.as_str() {
            "" => both!("第 {number} 列", "column {number}"),
            _ => both!("第 {number} 列“{text}”", "column {number} “{text}”"),
        }
    }

    pub fn is(&self, column: usize, names: Names) -> bool {
        self.names.get(column).is_some_and(|own| own.iter().any(|it| names.contains(&it.as_str())))
    }

    /// The columns under the surest of `names` that any has. More than one is a doubt.
    pub fn find(&self, names: Names) -> Vec<usize> {
        let under = |name: &&str| {
            (0..self.width()).filter(|&at| self.names[at].iter().any(|it| it == name)).collect::<Vec<_>>()
        };
        names.iter().map(under).find(|found| !found.is_empty()).unwrap_or_default()
    }

    /// `problem`, as said of the headings.
    pub fn fault(&self, problem: Both) -> Both {
        self.tiers.first().map_or(problem.clone(), |row| row.fault(problem))
    }

    /// Whether `row` says again what a tier says in these columns, as at the top of each printed page.
    pub fn repeat_in(&self, row: Row, columns: impl Iterator<Item = usize> + Clone) -> bool {
        self.tiers.iter().any(|tier| {
            columns.clone().all(|column| tier.cell(column) == row.cell(column))
                && columns.clone().any(|column| !row.cell(column).is_empty())
        })
    }

    /// The rows above the headings.
    pub fn titles(&self) -> impl Iterator<Item = Row<'a>> + use<'a> {
        self.grid.into_iter().flat_map(|grid| grid.rows(0)).take(self.body - self.tiers.len())
    }

    /// The units that the sheet's name, the titles and the footnotes state. A footnote has at most two cells.
    pub fn statements(&self) -> Statements {
        let last = self
            .grid
            .into_iter()
            .flat_map(|grid| grid.rows(self.body.max(grid.len().saturating_sub(TITLE_ROWS))));
        let is_footnote = |row: &Row| row.filled().count() <= 2 && !row.filled().any(cells::is_figure);
        Statements::of(self.grid.map_or("", |grid| &grid.name), self.titles().chain(last.filter(is_footnote)))
    }

    pub fn is_overrun_by(&self, row: Row) -> bool {
        self.tiers.iter().map(|tier| tier.fields).max().is_some_and(|most| row.fields > most)
    }

    /// Refuses a row of a text file in which `1,200`, written without quotes, has become two cells.
    pub fn check_unsplit(&self, row: Row, column: usize) -> Result<(), Both> {
        let (head, next) = (row.cell(column), row.cell(column + 1));
        let digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        let group = next.split_once('.').map_or(next, |(whole, _)| whole);
        let grouped = (1..=3).contains(&head.len()) && digits(head) && group.len() == 3 && digits(group);
        if grouped && (self.is_overrun_by(row) || next == "000") {
            return Err(both!(
                "“{head},{next}”像是一个数，其中的逗号被当成了分隔符。请去掉千位逗号。",
                "“{head},{next}” looks like one number that has been split at its commas. Remove them."
            ));
        }
        Ok(())
    }
}

/// Whether `row` goes on with the headings that begin in `top`: a heading such as 股东名称 reaches down through it,
/// and it has words where a holder would have figures.
fn is_tier(top: Row, row: Row) -> bool {
    let reaches_down = |column: usize| {
        ["", top.cell(column)].contains(&row.cell(column))
            && [ACCOUNT, YIMATONG, NAME, SERIAL, PROPOSAL]
                .iter()
                .any(|it| it.contains(&cells::heading(top.cell(column)).as_str()))
    };
    let own =
        || (0..row.width()).filter(|&at| !["", top.cell(at)].contains(&row.cell(at))).map(|at| row.cell(at));
    (0..top.width()).any(reaches_down)
        && own().all(is_word)
        && (own().count() > 1 || own().any(|cell| units::exactly(cell).is_some()))
}

/// Whether a heading is of only some of a holder's shares.
pub(crate) fn names_a_part(heading: &str) -> bool {
    ["质押", "冻结", "限售", "流通", "信用", "普通", "其中"].iter().any(|part| heading.contains(part))
}

/// Words, with no number but a candidate's code or a unit such as `('000)`.
fn is_word(cell: &str) -> bool {
    let (lead, rest) =
        cell.split_at(cell.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(cell.len()));
    let is_code = lead.split_once('.').is_some_and(|(stem, serial)| stem.len() <= 2 && serial.len() <= 2);
    let has_number = rest.contains(char::is_numeric) && units::exactly(cell).is_none();
    (lead.is_empty() || is_code) && !has_number && !cell.starts_with('#')
}

/// The names of a column that has these headings over it. `alone` says that the top one is over no other.
fn names_of(over: &[&str], alone: bool) -> Vec<String> {
    if over.iter().any(|it| it.contains(['%', '％'])) {
        return Vec::new();
    }
    let words: Vec<_> = over.iter().filter(|it| over.len() == 1 || units::exactly(it).is_none()).collect();
    let mut names = vec![words.iter().map(|it| cells::heading(it)).collect()];
    if let [top, .., last] = words[..] {
        if alone || cells::is_total(last) {
            names.push(cells::heading(top));
        }
        if !names_a_part(top) {
            names.push(cells::heading(last));
        }
    }
    names
}
