//! The votes in a row of a ballot table, and their sums against the table's own totals.

use std::collections::BTreeMap;

use super::columns::Columns;
use super::contents::Content;
use super::context::Context;
use super::naming::{Named, miscoded, off_the_paper};
use super::opinions::is_tick;
use super::other_codes::{OtherCodes, is_opinion};
use crate::both;
use crate::files::tables::notes::{Kind, Notes, Reason, SheetNotes};
use crate::files::tables::units::{self, Counting};
use crate::files::tables::{Grid, Row, cells};
use crate::rules::ballot::Marks;
use crate::rules::limits::MAX_AMOUNT;
use crate::rules::quantity::{Shares, Votes};
use crate::text::Both;

const NO_VOTES: Reason = Reason(
    Kind::LeftOut,
    "是议案组本身或不在选票上的候选人，没有票数。",
    "A group's own row, or a candidate who is off the ballot, with no votes.",
);
const NO_FIGURE: Reason = Reason(
    Kind::Doubt,
    "写了候选人，票数却是空白，按没有投给这位候选人处理。",
    "A candidate is named but the votes are blank, which is taken as none.",
);

pub struct Figures<'a> {
    context: Context<'a>,
    grid: &'a Grid,
    columns: &'a Columns<'a>,
    /// The candidate that the sheet is named after, for rows that name none.
    only_candidate: Option<Named<'a>>,
    /// By column of votes.
    pub units: BTreeMap<usize, u64>,
    unit_column: Option<usize>,
    /// By column of votes: the sum of the rows, and what the last row of totals states.
    sums: BTreeMap<usize, (u64, Option<u64>)>,
}

impl<'a> Figures<'a> {
    pub fn new(
        context: Context<'a>,
        grid: &'a Grid,
        columns: &'a Columns<'a>,
        notes: &mut Notes,
    ) -> Result<Self, Both> {
        let (headings, mut units) = (&columns.headings, BTreeMap::new());
        let statements = headings.statements();
        for (column, content) in columns.contents.iter().enumerate() {
            let counting = match content {
                Content::Candidate(_) | Content::Votes => Counting::Votes,
                Content::InFavour | Content::Against | Content::Abstain | Content::Side(..) => {
                    Counting::Shares
                }
                _ => continue,
            };
            let stated = || statements.for_column(&headings.text(column), counting);
            let (unit, doubt) = context.choices.unit.map_or_else(stated, |unit| Ok((unit, None)))?;
            notes.doubts.extend(doubt.filter(|it| !notes.doubts.contains(it)));
            units.insert(column, unit);
        }
        let has_own_units =
            |&column: &usize| headings.text(column) == "单位" && context.choices.unit.is_none();
        let named_after = context.candidates().named(&grid.name).ok();
        Ok(Self {
            only_candidate: named_after.filter(|it| matches!(it, Named::Candidate(_))),
            unit_column: (0..headings.width()).find(has_own_units),
            sums: BTreeMap::new(),
            context,
            grid,
            columns,
            units,
        })
    }

    fn add_to_sum(&mut self, column: usize, votes: u64) {
        let sum = &mut self.sums.entry(column).or_default().0;
        *sum = sum.saturating_add(votes);
    }

    /// The columns of shares that are never a candidate's votes, which are summed as they are read.
    pub fn add_sides(&mut self, row: Row) {
        for (column, content) in self.columns.contents.iter().enumerate() {
            if matches!(content, Content::Against | Content::Abstain | Content::Side(..)) {
                self.add_to_sum(column, self.amount(row, column).ok().flatten().unwrap_or(0));
            }
        }
    }

    /// Whether a row of totals has a figure under any column of votes.
    pub fn read_totals(&mut self, row: Row) -> bool {
        let stated: Vec<_> = self.units.keys().map(|&at| (at, self.amount(row, at).ok().flatten())).collect();
        stated.iter().for_each(|&(column, total)| self.sums.entry(column).or_default().1 = total);
        stated.iter().any(|(_, total)| total.is_some())
    }

    pub fn check_totals(&self, notes: &mut Notes) {
        for (&column, &(sum, stated)) in &self.sums {
            if let Some(stated) = stated.filter(|&stated| stated != sum) {
                let (sum, stated) = (Votes(sum), Votes(stated));
                let differs = both!(
                    "各行合计 {sum} 票，文件自己记载的合计是 {stated} 票，可能缺行或被改动。",
                    "The rows add up to {sum} votes, but the file's own total is {stated}. Rows may be missing or changed."
                );
                notes.add(Kind::Doubt, differs.at(&self.columns.headings.label(column)));
            }
        }
    }

    pub fn amount(&self, row: Row, column: usize) -> Result<Option<u64>, Both> {
        let own = self.unit_column.and_then(|at| units::exactly(row.cell(at))).map(|it| it.size);
        let unit = own.or(self.units.get(&column).copied()).unwrap_or(1);
        let place = |problem: Both| problem.at(&self.columns.headings.label(column));
        if self.grid.merged_above(row, column).is_some() {
            return Err(place(both!(
                "票数与上一行是合并单元格，不知道属于哪一行。",
                "The votes are merged with the row above, and may be either row's."
            )));
        }
        self.columns.headings.check_unsplit(row, column).map_err(place)?;
        let dash = matches!(row.cell(column), "-" | "—" | "–" | "－" | "--" | "/");
        if dash { Ok(None) } else { cells::amount(row.cell(column), unit, MAX_AMOUNT, "").map_err(place) }
    }

    /// A row with a column for each candidate.
    pub fn ballot(&mut self, row: Row<'a>) -> Result<Marks, Both> {
        if self.columns.headings.is_overrun_by(row)
            && row.cells().skip(self.columns.headings.width()).any(cells::is_figure)
        {
            return Err(both!(
                "这一行的数字比表头多，可能有一个数被千位逗号分开了，或者少了一个表头。",
                "The row has more figures than headings. A number may have been split at its commas, or a heading is missing."
            ));
        }
        let mut marks = Marks::default();
        for (column, code) in self.columns.candidates() {
            if is_opinion(row.cell(column)) && !cells::is_figure(row.cell(column)) {
                let not_a_figure = both!(
                    "写的是“{}”，而这里要填票数。不投给这位候选人的，请填 0 或留空。",
                    "It says “{}”, where the votes are wanted. Write 0 or nothing for no votes.",
                    cells::short(row.cell(column))
                );
                return Err(not_a_figure.at(&self.columns.headings.label(column)));
            }
            if let Some(votes) = self.amount(row, column)? {
                self.add_to_sum(column, votes);
                marks.0.push((code.clone(), Votes(votes)));
            }
        }
        Ok(marks)
    }

    /// The code in the set-up, where a row for one vote is on a proposal.
    pub fn proposal(&mut self, row: Row<'a>) -> Result<Option<&'a str>, Both> {
        let [code, title] =
            [Content::Code, Content::Title].map(|it| self.grid.shown(row, self.columns.find(&it)));
        let candidates = self.context.candidates();
        let Named::Proposal(found) = candidates.named(if code.is_empty() { title } else { code })? else {
            return Ok(None);
        };
        candidates.check_title(found, title)?;
        if let Some((column, Ok(Some(figure)))) = self.votes_column(row).map(|at| (at, self.amount(row, at)))
        {
            self.add_to_sum(column, figure);
        }
        Ok(Some(found))
    }

    /// With a column for each side, a candidate's votes are under the first.
    fn votes_column(&self, row: Row<'a>) -> Option<usize> {
        let columns = [Content::Votes, Content::InFavour, Content::Opinion].map(|it| self.columns.find(&it));
        columns.into_iter().flatten().find(|&at| !self.grid.shown(row, at).is_empty())
    }

    /// A row for one vote. One on another proposal marks nobody, and makes its holder present (SSE 2.1.18).
    pub fn vote(
        &mut self,
        row: Row<'a>,
        holding: Shares,
        other_codes: &mut OtherCodes,
        notes: &mut SheetNotes,
    ) -> Result<Marks, Both> {
        let [code, title, opinion] = [Content::Code, Content::Title, Content::Opinion]
            .map(|it| self.grid.shown(row, self.columns.find(&it)));
        let column = self.votes_column(row);
        if let Some((column, Ok(Some(figure)))) = column.map(|at| (at, self.amount(row, at))) {
            self.add_to_sum(column, figure);
        }
        let candidates = self.context.candidates();
        let named = match &self.only_candidate {
            Some(only) if code.is_empty() && title.is_empty() => only.clone(),
            _ => candidates.named(if code.is_empty() { title } else { code })?,
        };
        let chose = is_opinion(opinion) || is_opinion(row.cell(column)) || is_tick(row.cell(column));
        let figure = || column.map_or(Ok(None), |at| self.amount(row, at));
        let titled = if code.is_empty() { Vec::new() } else { candidates.mentioned_in(title) };
        match named {
            Named::Candidate(it) if !titled.is_empty() && !titled.contains(&it) => {
                return Err(miscoded(&it.code, titled[0]));
            }
            Named::Candidate(it) => {
                let votes = figure()?;
                if let Some(against) =
                    self.columns.sides()[1].filter(|&at| self.amount(row, at).is_ok_and(|it| it > Some(0)))
                {
                    let only_for = both!(
                        "累积投票只有赞成票，这里却有反对票。",
                        "Cumulative votes are only ever for, but here are some against."
                    );
                    return Err(only_for.at(&self.columns.headings.label(against)));
                }
                if votes.is_none() {
                    notes.row(row, NO_FIGURE);
                } else if votes > Some(0) && ["反对", "弃权"].contains(&opinion) {
                    return Err(both!(
                        "累积投票只有赞成票，这一行却写着“{opinion}”。",
                        "Cumulative votes are only ever for, but this row says “{opinion}”."
                    ));
                }
                return Ok(votes.map(|votes| (it.code.clone(), Votes(votes))).into_iter().collect());
            }
            Named::OffThePaper(it) if figure()?.is_some_and(|votes| votes > 0) => {
                return Err(off_the_paper(it));
            }
            Named::Group if chose || figure()?.is_some_and(|votes| votes > 0) => {
                return Err(both!(
                    "“{code}”在设置里是整组选举的编号，不是候选人，却有表决。请核对设置与会议通知。",
                    "“{code}” is a whole election in the set-up, not a candidate, but has a vote. Check the set-up against the notice."
                ));
            }
            Named::OffThePaper(_) | Named::Group | Named::Proposal(_) => notes.row(row, NO_VOTES),
            Named::OtherCode(code, mentioned) => {
                let figure = if chose { None } else { figure()? };
                if let Some(candidate) = mentioned
                    .or(titled.first().copied())
                    .filter(|_| figure > Some(3) && !self.context.is_other_proposal(&code))
                {
                    return Err(miscoded(&code, candidate));
                }
                other_codes.add(code, row, figure, holding);
            }
            Named::Words if chose || figure()?.is_none() || code.contains("总议案") => {
                other_codes.add(cells::short(if code.is_empty() { title } else { code }), row, None, holding);
            }
            Named::Words if code.is_empty() && title.is_empty() => {
                return Err(both!(
                    "这一行有票数，但没有议案编号。",
                    "The row has votes but no proposal code."
                ));
            }
            Named::Words => {
                return Err(both!(
                    "“{}”不是议案编号或候选人。",
                    "“{}” is neither a proposal code nor a candidate.",
                    cells::short(if code.is_empty() { title } else { code })
                ));
            }
        }
        Ok(Marks::default())
    }
}
