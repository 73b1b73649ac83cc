//! Which sheet and columns of a table hold the register.

use serde::{Deserialize, Serialize};

use crate::both;
use crate::files::tables::Grid;
use crate::files::tables::cells::{ACCOUNT, NAME, Names, YIMATONG};
use crate::files::tables::headings::Headings;
use crate::files::tables::units::Counting;
use crate::text::{Both, Lang};

/// Headings that say that a holding is over all of the holder's accounts.
pub(super) const WHOLE_HOLDING: Names = SHARES.split_at(6).0;
const SHARES: Names = &[
    "总持有数量",
    "zcysl",
    "合计持有数量",
    "合计持股数量",
    "持股总数",
    "总持股数量",
    "持有数量",
    "cysl",
    "持股数量",
    "持股数",
    "持有股数",
    "持有股份数量",
    "持有股份数",
    "持有股份",
    "期末持股数量",
    "期末持股数",
    "持股数额",
    "持股量",
    "持有量",
    "持仓数量",
    "股份数量",
    "股份数",
    "股份余额",
    "证券数量",
    "股数",
    "持股",
    "数量",
    "cgsl",
    "sharesheld",
    "numberofshares",
    "shares",
    "shareholding",
    "holding",
    "holdings",
    "quantity",
];

/// Only the depository's list of margin clients (T5) has these.
const MARGIN_CLIENTS: Names = &[
    "zqzjdbzh",
    "tzzqdbzh",
    "客户信用交易担保证券账户",
    "客户信用交易担保证券账户号码",
    "证券公司客户信用交易担保证券账户",
    "证券公司客户信用交易担保证券账户号码",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Yimatong,
    Account,
    Name,
    Shares,
}

impl Role {
    pub const ALL: [Self; 4] = [Self::Yimatong, Self::Account, Self::Name, Self::Shares];

    pub fn label(self, lang: Lang) -> &'static str {
        match self {
            Self::Yimatong => lang.pick("一码通账户", "Unified account"),
            Self::Account => lang.pick("证券账户", "Account"),
            Self::Name => lang.pick("股东名称", "Name"),
            Self::Shares => lang.pick("持股数", "Shares"),
        }
    }

    fn names(self) -> Names {
        [YIMATONG, ACCOUNT, NAME, SHARES][self as usize]
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Layout {
    /// None while several sheets could be the register.
    pub sheet: Option<usize>,
    /// The index of the row of headings, if there is one.
    pub heading: Option<usize>,
    /// By [`Role`]. A role that two columns could have gets neither.
    pub columns: [Option<usize>; 4],
    /// The shares that a 1 stands for.
    pub unit: u64,
}

impl Layout {
    pub fn detect(sheets: &[Grid]) -> Self {
        let each: Vec<_> = (0..sheets.len()).map(|at| Self::of_sheet(sheets, at)).collect();
        let mut complete = each.iter().filter(|layout| layout.checked(sheets).is_ok());
        match (complete.next(), complete.next()) {
            (Some(only), None) => only.clone(),
            (Some(first), Some(_)) => Self { sheet: None, ..first.clone() },
            _ => Self::of_sheet(sheets, each.iter().position(|it| it.heading.is_some()).unwrap_or(0)),
        }
    }

    pub fn of_sheet(sheets: &[Grid], sheet: usize) -> Self {
        let roles =
            |headings: &Headings| Role::ALL.iter().filter(|it| !headings.find(it.names()).is_empty()).count();
        let score = |it: &Headings| roles(it) + usize::from(!it.find(MARGIN_CLIENTS).is_empty());
        let found = sheets.get(sheet).and_then(|grid| Headings::best(grid, score));
        let only = |columns: Vec<usize>| columns.first().copied().filter(|_| columns.len() == 1);
        let columns = Role::ALL.map(|role| found.as_ref().and_then(|(_, it)| only(it.find(role.names()))));
        Self { sheet: Some(sheet), heading: found.map(|(at, _)| at), columns, unit: 1 }
            .with_stated_unit(sheets)
    }

    /// With the unit of the shares' heading, or else of a title such as `单位：万股`.
    pub fn with_stated_unit(self, sheets: &[Grid]) -> Self {
        let stated =
            self.sheet.and_then(|sheet| sheets.get(sheet)).and_then(|grid| self.stated_unit(grid).ok());
        Self { unit: stated.map_or(1, |(unit, _)| unit), ..self }
    }

    /// The unit that the sheet states, with a doubt where its title and its heading differ.
    pub(super) fn stated_unit(&self, grid: &Grid) -> Result<(u64, Option<Both>), Both> {
        let headings = self.headings(grid);
        headings.statements().for_column(&headings.text(self.column(Role::Shares)), Counting::Shares)
    }

    pub(crate) fn headings<'a>(&self, grid: &'a Grid) -> Headings<'a> {
        self.heading.map_or_else(|| Headings::none(grid, 0), |at| Headings::at(grid, at))
    }

    pub fn column(&self, role: Role) -> Option<usize> {
        self.columns[role as usize]
    }

    /// The sheet, if all that is needed has been chosen.
    pub(super) fn checked<'a>(&self, sheets: &'a [Grid]) -> Result<&'a Grid, Both> {
        let Some(grid) = self.sheet.and_then(|sheet| sheets.get(sheet)) else {
            let names = Lang::En.list(sheets.iter().map(|sheet| &sheet.name));
            return Err(both!(
                "请指定哪个工作表是名册：{names}。",
                "Choose the sheet that is the register: {names}."
            ));
        };
        if !self.headings(grid).find(MARGIN_CLIENTS).is_empty() {
            return Err(both!(
                "这是融资融券信用账户的明细（T5），不是股东名册：这些股份登记在证券公司名下，由它投票。请使用全体证券持有人名册（T1）。",
                "This lists margin clients (T5), and is not a register: their shares stand in the broker's name, and the broker votes them. Use the list of all holders (T1)."
            ));
        }
        let identified = self.column(Role::Yimatong).is_some();
        let needed = [Role::Account, Role::Name, Role::Shares].into_iter().skip(identified.into());
        let missing: Vec<_> = needed.filter(|&role| self.column(role).is_none()).collect();
        if !missing.is_empty() {
            let [zh, en] =
                [Lang::Zh, Lang::En].map(|lang| lang.list(missing.iter().map(|role| role.label(lang))));
            let problem = both!(
                "无法确定哪一列是{zh}，请指定。",
                "Cannot tell which column holds: {en}. Please choose it."
            );
            return Err(grid
                .rows(self.heading.unwrap_or(0))
                .next()
                .map_or(problem.clone(), |row| row.fault(problem)));
        }
        let chosen: Vec<_> = self.columns.iter().flatten().collect();
        if (1..chosen.len()).any(|at| chosen[..at].contains(&chosen[at])) {
            return Err(both!("同一列被指定了两次。", "One column is chosen twice."));
        }
        Ok(grid)
    }
}
