//! One row of a register: a holding, the file's totals, or something that is left out.

use compact_str::CompactString;

use super::columns::Columns;
use super::layout::{Layout, Role};
use super::totals::{self, Stated};
use crate::both;
use crate::files::tables::accounts::{self, Numbering};
use crate::files::tables::headings::{self, Headings};
use crate::files::tables::notes::{self, Kind, Reason, SheetNotes};
use crate::files::tables::units::{self, Counting};
use crate::files::tables::{Grid, Row, cells};
use crate::rules::holder::Account;
use crate::rules::limits::MAX_SHARES;
use crate::rules::quantity::Shares;
use crate::text::Both;

const PADDED: Reason = Reason(
    Kind::Assumed,
    "账户不足 10 位，按深市账户在前面补了 0。",
    "An account of under 10 digits was taken as Shenzhen's, and padded with zeros.",
);
const REMARKED: Reason = Reason(
    Kind::Assumed,
    "账户旁边的“信用”等字样已略去。",
    "A word such as 信用 beside an account was passed over.",
);
const CREDIT: Reason = Reason(
    Kind::Doubt,
    "持股数含信用账户的股份。这部分登记在证券公司名下，由证券公司投票；确定表决权应使用全体证券持有人名册（T1）。",
    "The holding includes a credit account. A broker holds that part and votes it, so entitlements should come from the list of all holders (T1).",
);
const NO_YIMATONG: Reason = Reason(
    Kind::Doubt,
    "没有一码通号码，按单独的股东处理，不与其他账户合并。",
    "No unified number, so taken as a holder of its own and merged with no other account.",
);
const SHARED_NAME: Reason = Reason(
    Kind::Doubt,
    "名称与上一行是合并单元格，但没有一码通号码，按不同的股东处理。是同一人的，请把账户写在同一格。",
    "The name is merged with the row above, but with no unified number they are taken as different holders. If they are one, put the accounts in one cell.",
);

pub enum Line {
    Holding(Holding),
    Totals(Stated),
    LeftOut(Reason),
}

pub struct Holding {
    /// The 一码通 number, or else the first account. None where the row goes on with the holder above.
    pub id: Option<Account>,
    pub accounts: Vec<Account>,
    /// How many of them, at the end, are credit accounts.
    pub credit: usize,
    pub name: CompactString,
    /// None where the row above has stated them.
    pub shares: Option<Shares>,
    /// What the row says that its ordinary and credit accounts hold.
    pub in_accounts: Option<Shares>,
}

pub struct Reader<'a> {
    pub grid: &'a Grid,
    pub layout: &'a Layout,
    pub headings: &'a Headings<'a>,
    pub columns: &'a Columns,
    /// Of the 一码通 numbers, and of the accounts.
    pub numbering: [Numbering; 2],
    /// The unit that the sheet states, and the heading of the shares.
    pub stated_unit: u64,
    pub shares_label: String,
}

impl<'a> Reader<'a> {
    fn cell(&self, row: Row<'a>, role: Role) -> &'a str {
        row.cell(self.layout.column(role))
    }

    fn is_merged(&self, row: Row, role: Role) -> bool {
        self.grid.merged_above(row, self.layout.column(role)).is_some()
    }

    fn shares(&self, row: Row, column: Option<usize>) -> Result<Option<Shares>, Both> {
        let own = self.columns.unit.and_then(|at| units::exactly(row.cell(at)));
        let unit = own.map_or(self.layout.unit, |it| it.size);
        Ok(cells::amount(row.cell(column), unit, MAX_SHARES, &self.shares_label)?.map(Shares))
    }

    /// The totals in 中国结算's own fields.
    pub fn in_fields(&self, row: Row) -> Result<Stated, Both> {
        let holders = row.cell(self.columns.count).parse().ok().filter(|&count| count > 0);
        Ok(Stated { shares: self.shares(row, self.columns.total)?.filter(|it| !it.is_zero()), holders })
    }

    /// `after_totals` says that the rows have been summed up, so that a stray word is a footnote and no holder.
    pub fn line(&self, row: Row<'a>, after_totals: bool, notes: &mut SheetNotes) -> Result<Line, Both> {
        let (name, written) = (self.cell(row, Role::Name), self.cell(row, Role::Shares));
        if row.cell(self.columns.record_type) == "802" {
            let stated = self.in_fields(row)?;
            let shares = stated.shares.or(self.shares(row, self.layout.column(Role::Shares))?);
            return Ok(Line::Totals(Stated { shares, ..stated }));
        }
        let id_columns =
            self.layout.column(Role::Yimatong).into_iter().chain(self.columns.accounts.iter().copied());
        let ids = id_columns.map(|column| self.grid.shown(row, column));
        let is_id = |cell: &str| accounts::shape(cell).is_some();
        if !ids.clone().any(is_id) || name.is_empty() {
            let numbered = ids.clone().any(|cell| cell.contains(char::is_numeric));
            if let Some(line) = self.other_than_a_holding(row, numbered, after_totals)? {
                return Ok(line);
            }
        }
        if written.is_empty() && ids.clone().all(str::is_empty) {
            return Err(no_account(name));
        }
        self.holding(row, notes).map(Line::Holding)
    }

    /// Totals, repeated headings, subtotals and remarks. Anything else may be a holder.
    fn other_than_a_holding(
        &self,
        row: Row<'a>,
        numbered: bool,
        after_totals: bool,
    ) -> Result<Option<Line>, Both> {
        let (name, written) = (self.cell(row, Role::Name), self.cell(row, Role::Shares));
        if self.headings.repeat_in(row, self.layout.columns.into_iter().flatten()) {
            return Ok(Some(Line::LeftOut(notes::REPEATED_HEADINGS)));
        }
        if row
            .filled()
            .filter(|cell| {
                [cells::NAME, cells::ACCOUNT].iter().any(|it| it.contains(&cells::heading(cell).as_str()))
            })
            .count()
            > 1
        {
            return Err(both!(
                "这里开始了另一张表，表头与上面的不同。请把两张表分开导入。",
                "Another table begins here, with other headings. Import the two tables one at a time."
            ));
        }
        if name.is_empty()
            && !numbered
            && row.filled().count() > 1
            && written.chars().count() < 12
            && headings::names_a_part(written)
        {
            return Err(both!(
                "这一行像是表头的第二层，却没有紧接在表头下面。请把表头合并成一行。",
                "This looks like a second tier of headings, but does not follow the first. Put the headings on one row."
            ));
        }
        let label = row.filled().next().unwrap_or_default();
        let is_holder = numbered && !name.is_empty() && cells::is_figure(written) && !cells::is_total(label);
        // A total's figure can fall in any column, an account's included.
        if !is_holder && let Some(stated) = totals::read(row, written, self.layout.unit)? {
            return Ok(Some(if stated.is_empty() {
                Line::LeftOut(notes::UNUSABLE_TOTAL)
            } else {
                Line::Totals(stated)
            }));
        }
        if !is_holder && row.filled().any(cells::is_subtotal) {
            return Ok(Some(Line::LeftOut(notes::SUBTOTAL)));
        }
        let has_id = |cell: &str| {
            accounts::securities(cell, Numbering::Depository)
                .is_ok_and(|it| !it.list.is_empty() && cell.len() > 8)
        };
        let is_prose = |cell: &str| {
            cell.contains([':', '：', '。', '、'])
                || cell.starts_with(['注', '#', '*', '第', '（', '('])
                || cell.contains("名册")
        };
        let nameless = !name.chars().any(char::is_alphanumeric);
        let is_remark = nameless || !numbered && (after_totals || is_prose(label));
        if !is_remark || cells::is_figure(written) || row.filled().any(has_id) {
            return Ok(None);
        }
        row.filled()
            .try_for_each(cells::check_calculated)
            .or_else(|it| if after_totals { Ok(()) } else { Err(it) })?;
        let other = |unit: &units::Unit| unit.of != Some(Counting::Votes) && unit.size != self.stated_unit;
        if units::of_heading(&self.shares_label).is_none() && units::of_row(row).iter().any(other) {
            return Err(units::stated_midway());
        }
        Ok(Some(Line::LeftOut(notes::REMARK)))
    }

    fn holding(&self, row: Row<'a>, notes: &mut SheetNotes) -> Result<Holding, Both> {
        let shown = |role| self.grid.shown(row, self.layout.column(role));
        let (name, written) = (shown(Role::Name), self.cell(row, Role::Shares));
        let unified = accounts::yimatong(shown(Role::Yimatong), self.numbering[0])?;
        let (mut list, mut credit) = (Vec::new(), 0);
        for &column in &self.columns.accounts {
            let found = accounts::securities(self.grid.shown(row, column), self.numbering[1])?;
            let is_credit = self.columns.credit.contains(&column) && !found.list.is_empty();
            credit += if is_credit { found.list.len() } else { 0 };
            let reasons = [
                (found.padded, PADDED),
                (found.remarked, REMARKED),
                (is_credit && !self.columns.only_ordinary, CREDIT),
            ];
            reasons.into_iter().filter(|it| it.0).for_each(|(_, reason)| notes.row(row, reason));
            if list.is_empty() { list = found.list } else { list.extend(found.list) }
        }
        let part = |&column: &usize| self.shares(row, Some(column)).ok().map(Option::unwrap_or_default);
        let parts = &self.columns.shares_of_accounts;
        let in_accounts = parts.iter().map(part).sum::<Option<Shares>>().filter(|_| !parts.is_empty());
        let only_accounts =
            name.is_empty() && written.is_empty() && unified.is_none() && in_accounts.is_some();
        let restated = self.is_merged(row, Role::Shares);
        if !list.is_empty() && (only_accounts || restated && unified.is_none()) {
            return Ok(Holding {
                id: None,
                accounts: list,
                credit,
                name: tidy(name),
                shares: None,
                in_accounts,
            });
        }
        if unified.is_none() && self.layout.column(Role::Yimatong).is_some() {
            notes.row(row, NO_YIMATONG);
        } else if unified.is_none() && self.is_merged(row, Role::Name) && !self.is_merged(row, Role::Account)
        {
            notes.row(row, SHARED_NAME);
        }
        let id = unified
            .or_else(|| list.first().cloned())
            .ok_or_else(|| no_account(if name.is_empty() { written } else { name }))?;
        if let Some(column) = self.layout.column(Role::Shares) {
            self.headings.check_unsplit(row, column)?;
        }
        cells::check_calculated(name)?;
        if name.is_empty() {
            return Err(both!("账户 {id} 没有股东名称。", "Account {id} has no name."));
        }
        if name.len() > 1000
            || name.contains(['\n', '\r']) && name.bytes().filter(u8::is_ascii_digit).count() > 9
        {
            return Err(both!(
                "名称太长或夹着别的行，可能有一个引号不成对。",
                "The name is too long or has other rows in it. A quotation mark may not be closed."
            ));
        }
        let shares = self.shares(row, self.layout.column(Role::Shares))?.filter(|_| !restated);
        if shares.is_none() && !restated && in_accounts.is_none() {
            return Err(blank(&id));
        }
        Ok(Holding { id: Some(id), accounts: list, credit, name: tidy(name), shares, in_accounts })
    }
}

pub fn blank(id: &str) -> Both {
    both!(
        "账户 {id} 的持股数是空白。请补上，没有股份则填 0。",
        "The holding of account {id} is blank. Fill it in, with 0 for none."
    )
}

fn no_account(whose: &str) -> Both {
    both!("“{}”没有账户号码。", "“{}” has no account number.", cells::short(whose))
}

/// A name on one line. Latin words keep a space where a line ended between them.
fn tidy(name: &str) -> CompactString {
    let mut whole = CompactString::default();
    for piece in name.split(char::is_control).filter(|piece| !piece.is_empty()) {
        if whole.ends_with(|c: char| c.is_ascii_graphic())
            && piece.starts_with(|c: char| c.is_ascii_graphic())
        {
            whole.push(' ');
        }
        whole.push_str(piece);
    }
    whole
}
