//! One row of a register: a holding, the file's totals, or a remark.

use super::layout::{Layout, Role};
use crate::both;
use crate::files::tables::{Row, cells};
use crate::rules::amount::plain;
use crate::rules::holder::Account;
use crate::rules::limits::MAX_SHARES;
use crate::rules::quantity::Shares;
use crate::text::Both;

pub enum Line<'a> {
    Holding(Holding<'a>),
    Totals { shares: Option<Shares>, holders: Option<u64> },
    Remark,
}

pub struct Holding<'a> {
    /// The 一码通 number, or else the account.
    pub id: Account,
    pub account: Option<Account>,
    pub name: &'a str,
    pub shares: Shares,
}

pub struct Reader<'a> {
    layout: &'a Layout,
    headings: Option<Row<'a>>,
    /// 中国结算's record type, and the fields of its totals record.
    kind: Option<usize>,
    total: Option<usize>,
    count: Option<usize>,
}

impl<'a> Reader<'a> {
    pub fn new(layout: &'a Layout, headings: Option<Row<'a>>) -> Self {
        let find = |names| headings.and_then(|row| cells::columns(row, names).first().copied());
        Self {
            layout,
            headings,
            kind: find(&["sjlx", "数据类型"]),
            total: find(&["zqzsl", "证券总数量"]),
            count: find(&["zhs", "总户数"]),
        }
    }

    fn cell<'r>(&self, row: Row<'r>, role: Role) -> &'r str {
        row.cell(self.layout.column(role))
    }

    fn shares(&self, cell: &str) -> Result<Option<Shares>, Both> {
        let label = self.headings.map_or("", |row| self.cell(row, Role::Shares));
        Ok(cells::amount(cell, self.layout.unit, MAX_SHARES, label)?.map(Shares))
    }

    pub fn line<'r>(&self, row: Row<'r>) -> Result<Line<'r>, Both> {
        let (name, written) = (self.cell(row, Role::Name), self.cell(row, Role::Shares));
        if row.cell(self.kind) == "802" {
            let shares = self.shares(row.cell(self.total))?.or(self.shares(written)?);
            return Ok(Line::Totals {
                shares,
                holders: row.cell(self.count).parse().ok().filter(|&count| count > 0),
            });
        }
        let label = row.cell(row.cells().position(|cell| !cell.is_empty()));
        let (unified, account) = (self.cell(row, Role::Yimatong), self.cell(row, Role::Account));
        // A total's figure can fall in any column, but never its word where a holder has a serial number or account.
        let worded = !label.bytes().any(|byte| byte.is_ascii_digit()) || !label.is_ascii();
        let sparse = row.cells().filter(|cell| !cell.is_empty()).count() < 3;
        let numbered = [unified, account].iter().any(|cell| cell.bytes().any(|byte| byte.is_ascii_digit()));
        if (sparse || !numbered || worded && (label != name || written.is_empty()))
            && let Some(totals) = self.totals(row)?
        {
            return Ok(totals);
        }
        let account = cells::account(account)?;
        let number = cells::account(unified)?;
        let remarked = has_remark(unified, number.as_deref());
        let Some(id) = number.or_else(|| account.clone()) else {
            return self.without_account(row, label);
        };
        if self.headings.is_some_and(|headings| {
            row.width() > headings.width()
                && is_digit_group(row.cell(self.layout.column(Role::Shares).map(|at| at + 1)))
        }) {
            return Err(both!(
                "这一行比表头多出几列，股数里的逗号可能被当成了分隔符。请去掉千位逗号。",
                "The row has more cells than headings: a number may have been split at its commas. Remove them."
            ));
        }
        if name.is_empty() {
            return Err(both!("账户 {id} 没有股东名称。", "Account {id} has no name."));
        }
        if name.contains(['\n', '\r']) && name.bytes().filter(u8::is_ascii_digit).count() > 9 {
            return Err(both!(
                "名称里的引号不成对，后面的行被并了进来。",
                "A quotation mark in the name is not closed, and has swallowed the next rows."
            ));
        }
        if remarked {
            return Err(both!(
                "一码通“{}”夹有其他文字或符号，无法据此合并账户。请只留号码。",
                "The unified number “{}” has other text with it, so accounts cannot be merged by it. Keep only the number.",
                cells::short(unified)
            ));
        }
        let blank = || {
            both!(
                "账户 {id} 的持股数是空白。请补上，没有股份则填 0。",
                "The holding of account {id} is blank. Fill it in, with 0 for none."
            )
        };
        let shares = self.shares(written)?.ok_or_else(blank)?;
        Ok(Line::Holding(Holding { id, account, name, shares }))
    }

    /// Reads `合计 … 1,000`, `证券总数量：,1000` and `总户数：6`.
    fn totals<'r>(&self, row: Row) -> Result<Option<Line<'r>>, Both> {
        let parts = || {
            row.cells().flat_map(|cell| cell.split([':', '：'])).map(str::trim).filter(|it| !it.is_empty())
        };
        // The figure follows its label, unless the two are alone in the row.
        let after = |is_label: &dyn Fn(&str) -> bool| {
            let before = || parts().next().filter(|_| parts().count() == 2 && parts().any(is_label));
            parts().skip_while(|part| !is_label(part)).nth(1).or_else(before)
        };
        let is_count = |part: &str| {
            ["总户数", "股东总户数", "股东户数", "股东总数", "股东人数", "持有人总数", "户数"]
                .contains(&cells::heading(part).as_str())
        };
        let holders = after(&is_count)
            .map(|it| cells::amount(it.trim_end_matches(['户', '人']), 1, MAX_SHARES, ""))
            .transpose()?
            .flatten();
        if !parts().any(cells::is_total) {
            return Ok(holders.map(|_| Line::Totals { shares: None, holders }));
        }
        let own_column = Some(self.cell(row, Role::Shares))
            .filter(|it| holders.is_none() && it.starts_with(char::is_numeric));
        let figure =
            own_column.or_else(|| after(&cells::is_total).filter(|it| it.starts_with(char::is_numeric)));
        Ok(Some(Line::Totals { shares: self.shares(figure.unwrap_or_default())?, holders }))
    }

    /// Repeated headings, subtotals and footnotes are passed over. Anything else may be a holder.
    fn without_account<'r>(&self, row: Row, label: &str) -> Result<Line<'r>, Both> {
        let (name, written) = (self.cell(row, Role::Name), self.cell(row, Role::Shares));
        let repeats = self.headings.is_some_and(|headings| {
            cells::heading(written) == cells::heading(self.cell(headings, Role::Shares))
        });
        let subtotal = row.cells().any(|cell| {
            ["小计", "本页小计", "本页合计", "subtotal"].contains(&cells::heading(cell).as_str())
        });
        let prose = label.contains([':', '：', '。'])
            || label.starts_with(['注', '#', '*', '第', '（', '('])
            || label.contains("名册");
        let figure = written.chars().filter_map(plain).next().is_some_and(|c| c.is_ascii_digit());
        if repeats || subtotal || !figure && (prose || !name.chars().any(char::is_alphanumeric)) {
            return Ok(Line::Remark);
        }
        Err(both!(
            "“{}”没有账户号码。",
            "“{}” has no account number.",
            cells::short(if name.is_empty() { written } else { name })
        ))
    }
}

/// Whether words or marks beside a 一码通 number kept it from being `read`, which would split its holder in two.
fn has_remark(unified: &str, read: Option<&str>) -> bool {
    const DIGITS: usize = 12;
    let typed = || unified.chars().filter_map(plain);
    let read_whole = read.is_some_and(|id| id.bytes().all(|byte| byte.is_ascii_digit()));
    !read_whole
        && typed().filter(char::is_ascii_digit).count() >= DIGITS
        && !typed().all(|c| c.is_ascii_alphanumeric())
}

fn is_digit_group(cell: &str) -> bool {
    cell.len() == 3 && cell.bytes().all(|byte| byte.is_ascii_digit())
}
