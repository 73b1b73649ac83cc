//! How a reader accounts for its input: what it left out, what it assumed, and what the user must agree to.

use serde::{Deserialize, Serialize};

use super::{Grid, Row};
use crate::both;
use crate::rules::quantity::grouped;
use crate::text::{Both, Lang, first_few};

const MOST_RUNS: usize = 12;
const MOST_NOTES: usize = 30;

/// What the desk and the command say of an import, beside its figures.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Notes {
    /// What could change a figure, and so needs a yes.
    pub doubts: Vec<Both>,
    pub assumed: Vec<Both>,
    pub left_out: Vec<Both>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Doubt,
    Assumed,
    LeftOut,
}

impl Notes {
    pub fn add(&mut self, kind: Kind, note: Both) {
        match kind {
            Kind::Doubt => self.doubts.push(note),
            Kind::Assumed => self.assumed.push(note),
            Kind::LeftOut => self.left_out.push(note),
        }
    }

    /// Adds the notes on a sheet or a file, with its name where there are several.
    pub fn absorb(&mut self, other: Self, name: Option<&str>) {
        let named = |note: Both| name.map_or(note.clone(), |name| note.at_name(name));
        self.doubts.extend(other.doubts.into_iter().map(named));
        self.assumed.extend(other.assumed.into_iter().map(named));
        self.left_out.extend(other.left_out.into_iter().map(named));
    }

    /// With each list cut to a length that can be read, and saying so.
    pub fn shortened(self) -> Self {
        let [doubts, assumed, left_out] =
            [self.doubts, self.assumed, self.left_out].map(|list| first_few(list, MOST_NOTES));
        Self { doubts, assumed, left_out }
    }

    /// An import's line in the log, with the doubts that were agreed to.
    pub fn logged_after(&self, what: Both) -> Both {
        Both::lines(&[std::slice::from_ref(&what), &self.doubts].concat())
    }

    /// Every note as a line that can stand alone.
    pub fn lines(&self) -> Vec<Both> {
        let left_out = self.left_out.iter().map(|it| it.at(&both!("未读入", "Left out")));
        self.doubts.iter().chain(&self.assumed).cloned().chain(left_out).collect()
    }
}

/// Row numbers, said as `1–3, 7`.
#[derive(Clone, Debug, Default)]
pub(crate) struct RowNumbers {
    runs: Vec<(usize, usize)>,
    more: usize,
}

impl RowNumbers {
    pub fn push(&mut self, number: usize) {
        let full = self.runs.len() == MOST_RUNS;
        match self.runs.last_mut() {
            Some((_, last)) if *last == number => {}
            Some((_, last)) if *last + 1 == number => *last = number,
            _ if full => self.more += 1,
            _ => self.runs.push((number, number)),
        }
    }

    pub fn words(&self) -> Both {
        let run = |&(first, last): &(usize, usize)| {
            if first == last { first.to_string() } else { format!("{first}–{last}") }
        };
        let [zh, en] = [Lang::Zh, Lang::En].map(|lang| lang.list(self.runs.iter().map(run)));
        let rows = if matches!(self.runs[..], [(first, last)] if first == last) { "row" } else { "rows" };
        match self.more {
            0 => both!("第 {zh} 行", "{rows} {en}"),
            more => both!("第 {zh} 行及另外 {} 行", "{rows} {en} and {} more", grouped(more as u64)),
        }
    }
}

/// What is said of some rows, in Chinese and in English.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Reason(pub Kind, pub &'static str, pub &'static str);

pub(crate) const TITLE: Reason =
    Reason(Kind::LeftOut, "表头以上的标题或说明。", "Titles above the headings.");
pub(crate) const REMARK: Reason = Reason(Kind::LeftOut, "说明文字。", "Remarks.");
pub(crate) const SUBTOTAL: Reason = Reason(Kind::LeftOut, "小计。", "Subtotals.");
pub(crate) const REPEATED_HEADINGS: Reason = Reason(Kind::LeftOut, "重复的表头。", "Repeated headings.");
pub(crate) const TOTAL: Reason =
    Reason(Kind::LeftOut, "合计，只用来核对。", "Totals, used only to check the rows.");
pub(crate) const UNUSABLE_TOTAL: Reason =
    Reason(Kind::LeftOut, "合计，但没有可核对的数字。", "Totals with no figure to check the rows by.");
const HIDDEN: Reason = Reason(
    Kind::Doubt,
    "在表格里被隐藏或筛掉，但照常读入。不应计入的，请删除后重新导入。",
    "Hidden or filtered out in the sheet, and read like the others. Delete any that should not count.",
);

/// The notes on one sheet, with the rows that share a reason gathered into one.
pub(crate) struct SheetNotes<'a> {
    grid: &'a Grid,
    rows: Vec<(Reason, RowNumbers)>,
    /// For each column, whether a row that was read has something in it.
    filled: Vec<bool>,
    pub others: Notes,
}

impl<'a> SheetNotes<'a> {
    pub fn new(grid: &'a Grid) -> Self {
        Self { grid, rows: Vec::new(), filled: Vec::new(), others: Notes::default() }
    }

    pub fn row(&mut self, row: Row, reason: Reason) {
        let at = self.rows.iter().position(|(known, _)| *known == reason).unwrap_or_else(|| {
            self.rows.push((reason, RowNumbers::default()));
            self.rows.len() - 1
        });
        self.rows[at].1.push(row.number);
    }

    /// Notes that a row's figures were taken.
    pub fn read(&mut self, row: Row) {
        if self.grid.is_hidden(row) {
            self.row(row, HIDDEN);
        }
        self.filled.resize(self.filled.len().max(row.width()), false);
        for (column, filled) in self.filled.iter_mut().enumerate().filter(|(_, filled)| !**filled) {
            *filled = !row.cell(column).is_empty();
        }
    }

    /// Names the columns that hold something and are not `used`, and the used ones that are hidden.
    pub fn finish(mut self, label: impl Fn(usize) -> Both, used: impl Fn(usize) -> bool) -> Notes {
        let filled = || (0..self.filled.len()).filter(|&column| self.filled[column]);
        let listed = |columns: Vec<usize>| {
            let labels = first_few(columns.into_iter().map(&label).collect(), 40);
            (!labels.is_empty()).then(|| Both::of(|lang| lang.list(labels.iter().map(|it| it.get(lang)))))
        };
        let hidden = listed(filled().filter(|&it| used(it) && self.grid.hides_column(it)).collect());
        let unused = listed(filled().filter(|&it| !used(it)).collect());
        let mut notes = Notes::default();
        for (Reason(kind, zh, en), rows) in self.rows {
            notes.add(kind, both!("{zh}", "{en}").at(&rows.words()));
        }
        self.others.doubts.extend(hidden.map(|columns| {
            both!("在表格里被隐藏，但照常读入。", "Hidden in the sheet, and read like the others.")
                .at(&columns)
        }));
        self.others.left_out.extend(unused.map(|it| both!("不需要的列。", "Not needed.").at(&it)));
        notes.absorb(self.others, None);
        notes
    }
}

/// Says of a whole sheet that it was not read.
pub(crate) fn sheet_left_out(grid: &Grid, reason: Both) -> Both {
    reason.at(&both!("工作表“{}”（{} 行）", "Sheet “{}” (rows: {})", grid.name, grouped(grid.len() as u64)))
}
