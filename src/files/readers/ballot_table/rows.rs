//! One sheet of a ballot table, row by row.

use std::collections::BTreeSet;

use chrono::{DateTime, FixedOffset};

use super::choice_joining::Chosen;
use super::columns::Columns;
use super::contents::Content;
use super::context::Context;
use super::figures::Figures;
use super::joining::Vote;
use super::naming::Named;
use super::opinions::is_tick;
use super::other_codes::{OtherCodes, OtherColumn, is_opinion};
use super::row_choices::RowChoices;
use crate::both;
use crate::files::tables::accounts::{self, Numbering};
use crate::files::tables::notes::{self, Kind, Notes, Reason, SheetNotes};
use crate::files::tables::times::Written;
use crate::files::tables::units::{self, Counting};
use crate::files::tables::{Grid, Row, cells, each_row};
use crate::rules::ballot::Channel;
use crate::rules::ballot::Marks;
use crate::rules::holder::Account;
use crate::rules::limits::MAX_AMOUNT;
use crate::rules::quantity::Shares;
use crate::rules::stance::Questions;
use crate::text::invalid::wrong_round;
use crate::text::{Both, search};

const NO_BALLOT: Reason =
    Reason(Kind::LeftOut, "没有填票数，视为没有交票。", "No votes are filled in, so no ballot.");
const EMPTY_ONLINE: Reason = Reason(
    Kind::Doubt,
    "没有任何票数。列在网络投票明细里的股东算作出席并弃权；没有投过票的，请删除这些行。",
    "No votes at all. A holder in the online details is present and abstains: delete any who did not vote.",
);
const NO_CLOCK: Reason = Reason(
    Kind::Assumed,
    "没有投票的时刻。股东重复投票的，须另行确认先后。",
    "No time of day. Where a holder voted twice, the order must be confirmed.",
);
const OTHER_DAY: Reason = Reason(
    Kind::Doubt,
    "投票日期不是会议当天。请核对是不是本次会议的文件。",
    "Not dated on the day of the meeting. Check that the file is this meeting's.",
);
const OTHER_NAME: Reason = Reason(
    Kind::Doubt,
    "股东名称与名册不同，以账户为准。请核对账户。",
    "The name is not the register's, and the account applies. Check it.",
);
const MARKED_VOID: Reason = Reason(
    Kind::Doubt,
    "文件里标着无效、作废或撤单，但照常读入，由计票判断。确实不应计入的，请删除这些行。",
    "Marked as void or cancelled in the file, and read like the others for the count to judge. Delete any that must not count.",
);

pub struct SheetReader<'a> {
    context: Context<'a>,
    grid: &'a Grid,
    columns: &'a Columns<'a>,
    figures: Figures<'a>,
    others: Vec<OtherColumn<'a>>,
    notes: SheetNotes<'a>,
    pub other_codes: OtherCodes,
    pub chosen: Vec<Chosen>,
    questions: Questions<'a>,
    /// Columns that are not read and have figures in them.
    unexplained: BTreeSet<usize>,
}

impl<'a> SheetReader<'a> {
    pub fn new(context: Context<'a>, grid: &'a Grid, columns: &'a Columns<'a>) -> Result<Self, Both> {
        let (headings, mut notes) = (&columns.headings, SheetNotes::new(grid));
        grid.rows(0)
            .take(columns.body.saturating_sub(headings.tiers.len()))
            .for_each(|row| notes.row(row, notes::TITLE));
        Ok(Self {
            figures: Figures::new(context, grid, columns, &mut notes.others)?,
            others: OtherColumn::all(columns, context),
            other_codes: OtherCodes::default(),
            chosen: Vec::new(),
            questions: Questions::of(context.election),
            unexplained: BTreeSet::new(),
            context,
            grid,
            columns,
            notes,
        })
    }

    fn units(&self) -> impl Iterator<Item = u64> {
        self.figures.units.values().copied()
    }

    /// Each column of votes, with its unit.
    pub fn columns_by_unit(&self) -> impl Iterator<Item = (u64, Both)> {
        self.figures.units.iter().map(|(&column, &unit)| (unit, self.columns.headings.label(column)))
    }

    /// `source` tells this sheet's rows from those of the others.
    pub fn read(&mut self, source: usize) -> Result<Vec<Vote>, Both> {
        let mut votes = Vec::new();
        each_row(self.grid.rows(self.columns.body), |row| self.row(row, source).map(|it| votes.extend(it)))?;
        Ok(votes)
    }

    pub fn finish(mut self) -> Notes {
        let label = |column| self.columns.headings.label(column);
        let notes = &mut self.notes.others;
        self.other_codes.note(self.context, notes);
        for &column in &self.unexplained {
            let doubt = both!(
                "有数字，但没有读入。请确认它不是票数。",
                "It has figures, and was not read. Make sure that they are not votes."
            );
            notes.add(Kind::Doubt, doubt.at(&label(column)));
        }
        self.figures.check_totals(notes);
        self.notes.finish(label, |column| {
            self.columns.used().any(|it| it == column) || self.unexplained.contains(&column)
        })
    }

    fn cell(&self, row: Row<'a>, content: &Content) -> &'a str {
        self.grid.shown(row, self.columns.find(content))
    }

    fn row(&mut self, row: Row<'a>, source: usize) -> Result<Option<Vote>, Both> {
        let Some((holder, account)) = self.holder(row)? else {
            let reason = self.without_holder(row)?;
            self.notes.row(row, reason);
            return Ok(None);
        };
        let (round, ours) = (self.cell(row, &Content::Round), self.context.paper.notice().round);
        if !round.is_empty() && round_number(round) != Some(ours.into()) {
            return Err(wrong_round(&round, ours));
        }
        let known = &self.context.register.holders()[holder];
        let (holding, name) = (known.holding().voting(), self.cell(row, &Content::Name));
        self.check_other_columns(row, holding)?;
        let by_candidate = self.columns.is_wide();
        let proposal = if by_candidate { None } else { self.figures.proposal(row)? };
        let marks = match proposal {
            None if by_candidate => self.figures.ballot(row)?,
            None => self.figures.vote(row, holding, &mut self.other_codes, &mut self.notes)?,
            Some(_) => Marks::default(),
        };
        let (context, grid, columns) = (self.context, self.grid, self.columns);
        self.figures.add_sides(row);
        let reader = RowChoices {
            context,
            questions: &self.questions,
            grid,
            columns,
            figures: &self.figures,
            row,
            holder: known,
        };
        let choices = match proposal {
            Some(code) => reader.single(code, &mut self.notes)?,
            None => reader.whole(&mut self.notes)?,
        };
        let has_choices = || {
            self.others.iter().any(|it| {
                matches!(it.named, Ok(Named::OtherCode(..))) && !row.cell(it.column).is_empty()
                    || is_opinion(row.cell(it.column))
            }) || columns.contents.iter().enumerate().any(|(at, it)| {
                matches!(it, Content::Choice(_) | Content::Side(..)) && !row.cell(at).is_empty()
            })
        };
        if by_candidate && marks.0.is_empty() && !has_choices() {
            let online = self.context.channel == Channel::Exchange;
            self.notes.row(row, if online { EMPTY_ONLINE } else { NO_BALLOT });
            if !online {
                return Ok(None);
            }
        }
        if !name.is_empty() && !search::is_same(name, &known.name) {
            self.notes.row(row, OTHER_NAME);
        }
        self.notes.read(row);
        let covers = by_candidate.then(|| self.columns.candidates().map(|(_, code)| code.clone()).collect());
        let (at, has_only_choices) = (self.time(row)?, marks.0.is_empty() && !choices.is_empty());
        let chosen = |(code, choice)| Chosen {
            holder,
            account: account.clone(),
            at,
            code,
            choice,
            source: (source, by_candidate),
        };
        self.chosen.extend(choices.0.into_iter().map(chosen));
        Ok((!has_only_choices).then_some(Vote { holder, account, at, marks, covers, source }))
    }

    /// The holder's index on the register, and the account that the row gives. None for a row with no account.
    fn holder(&self, row: Row<'a>) -> Result<Option<(usize, Account)>, Both> {
        let register = self.context.register;
        let written = [Content::Account, Content::Yimatong].map(|it| self.cell(row, &it));
        let mut ids = Vec::new();
        for cell in written.into_iter().filter(|cell| !cell.is_empty()) {
            cells::check_calculated(cell)
                .or_else(|it| if row.filled().any(cells::is_total) { Ok(()) } else { Err(it) })?;
            match accounts::securities(cell, Numbering::Depository) {
                _ if register.find(cell).is_some() => ids.push(cell.into()),
                Ok(found) => ids.extend(found.list),
                Err(_) => ids.extend(accounts::usual_form(cell)?),
            }
        }
        let mut found = ids.iter().filter_map(|id| Some((register.find(id)?, id.clone())));
        let first = found.next();
        if let Some(((_, one), (_, other))) =
            first.as_ref().zip(found.find(|it| first.as_ref().is_some_and(|first| first.0 != it.0)))
        {
            return Err(both!(
                "{one} 和 {other} 在名册上是两名股东。",
                "{one} and {other} are two holders on the register."
            ));
        }
        let is_data =
            row.filled().count() > 1 && !row.filled().any(|it| cells::is_total(it) || cells::is_subtotal(it));
        match ids.first() {
            Some(id)
                if first.is_none()
                    && (is_data || row.filled().eq([id.as_str()]) && accounts::shape(id).is_some()) =>
            {
                Err(both!("名册里没有账户 {id}。", "Account {id} is not on the register."))
            }
            _ => Ok(first),
        }
    }

    /// Totals, repeated headings and remarks. A row with votes is none of them.
    fn without_holder(&mut self, row: Row<'a>) -> Result<Reason, Both> {
        if self.columns.headings.repeat_in(row, self.columns.used()) {
            return Ok(notes::REPEATED_HEADINGS);
        } else if row.filled().any(cells::is_subtotal) {
            return Ok(notes::SUBTOTAL);
        } else if row.filled().any(cells::is_total) {
            return Ok(if self.figures.read_totals(row) { notes::TOTAL } else { notes::UNUSABLE_TOTAL });
        }
        let is_vote = |cell: &str| {
            cells::is_figure(cell) || is_opinion(cell) && cell.chars().count() < 8 || cell.starts_with('#')
        };
        if self
            .figures
            .units
            .keys()
            .copied()
            .chain(
                self.columns
                    .used()
                    .filter(|&at| matches!(self.columns.contents[at], Content::Opinion | Content::Choice(_))),
            )
            .any(|at| is_vote(row.cell(at)) || is_tick(row.cell(at)))
            || self.context.has_holder(row)
        {
            return Err(both!("这一行有票数，但没有账户。", "The row has votes but no account."));
        }
        if row.filled().any(|cell| cells::ACCOUNT.contains(&cells::heading(cell).as_str()))
            && row.filled().count() > 1
        {
            return Err(both!(
                "这里开始了另一张表，表头与上面的不同。请把两张表放在不同的工作表里。",
                "Another table begins here, with other headings. Put each table on a sheet of its own."
            ));
        }
        let other = |unit: &units::Unit| {
            unit.of != Some(Counting::Shares) && self.units().any(|ours| ours != unit.size)
        };
        if self.context.choices.unit.is_none() && units::of_row(row).iter().any(other) {
            return Err(units::stated_midway());
        }
        Ok(notes::REMARK)
    }

    fn check_other_columns(&mut self, row: Row<'a>, holding: Shares) -> Result<(), Both> {
        let online = self.context.channel == Channel::Exchange;
        for other in &self.others {
            let (cell, label) = (row.cell(other.column), || self.columns.headings.label(other.column));
            if other.check(row, holding, &mut self.other_codes).map_err(|it| it.at(&label()))? {
                self.unexplained.insert(other.column);
            }
            let denied = cell == "否" && self.columns.headings.text(other.column).contains("有效");
            if denied || ["无效", "废", "撤单", "撤销", "失败"].iter().any(|word| cell.contains(word))
            {
                self.notes.row(row, MARKED_VOID);
            }
            let elsewhere = if online {
                &["现场", "现场投票"][..]
            } else {
                &["网络", "网络投票", "互联网", "交易系统"]
            };
            if elsewhere.contains(&cell) {
                let mixed = both!(
                    "写着“{cell}”。现场票和网络票的认定规则不同，请分开导入。",
                    "It says “{cell}”. Papers and online votes are judged differently, so import them apart."
                );
                return Err(mixed.at(&label()));
            }
        }
        Ok(())
    }

    fn time(&mut self, row: Row<'a>) -> Result<Option<DateTime<FixedOffset>>, Both> {
        let day = self.context.paper.date();
        let [time, date] = [Content::Time, Content::Date].map(|it| Written::read(self.cell(row, &it), day));
        let moment = time?.on(date?)?.moment(day)?;
        match moment {
            Some(moment) if self.context.days_off(&moment) > 0 => self.notes.row(row, OTHER_DAY),
            None if self.context.channel == Channel::Exchange => self.notes.row(row, NO_CLOCK),
            _ => {}
        }
        Ok(moment)
    }
}

/// `2`, `第2轮` or `第二轮`.
fn round_number(cell: &str) -> Option<u64> {
    let word = cell.trim_matches(['第', '轮', ' ']);
    let spelt = (1..).zip(["一", "二", "三", "四", "五", "六", "七", "八", "九"]).find(|it| it.1 == word);
    spelt.map(|it| it.0).or_else(|| cells::amount(word, 1, MAX_AMOUNT, "").ok().flatten())
}
