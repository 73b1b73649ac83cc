//! Which sheet and columns of a table hold the register.

use serde::{Deserialize, Serialize};

use crate::both;
use crate::files::tables::cells::{self, ACCOUNT, Names, YIMATONG};
use crate::files::tables::{Grid, Row};
use crate::text::{Both, Lang};

/// How far down the headings may be.
const TITLE_ROWS: usize = 50;

const NAME: Names = &[
    "持有人名称",
    "cyrmc",
    "证券持有人名称",
    "股东名称",
    "股东姓名",
    "股东全称",
    "持有人姓名",
    "持有人全称",
    "股东名称姓名",
    "股东姓名名称",
    "股东姓名或名称",
    "股东名称或姓名",
    "账户名称",
    "证券账户名称",
    "投资者名称",
    "客户名称",
    "姓名名称",
    "户名",
    "姓名",
    "名称",
    "持有人",
    "股东",
    "gdmc",
    "gdxm",
    "holdername",
    "shareholdername",
    "name",
    "shareholder",
    "holder",
];
const SHARES: Names = &[
    "总持有数量",
    "合计持有数量",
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
        let top: Vec<Row> = sheets.get(sheet).iter().flat_map(|grid| grid.rows(0)).take(TITLE_ROWS).collect();
        let found = |at: usize| Role::ALL.map(|role| cells::columns(top[at], role.names()));
        let roles = |&at: &usize| found(at).iter().filter(|columns| !columns.is_empty()).count();
        let heading = (0..top.len()).rev().max_by_key(roles).filter(|at| roles(at) > 0);
        let only = |columns: Vec<usize>| columns.first().copied().filter(|_| columns.len() == 1);
        let columns = heading.map_or([None; 4], |at| found(at).map(only));
        Self { sheet: Some(sheet), heading, columns, unit: 1 }.with_stated_unit(sheets)
    }

    /// With the unit of the shares' heading, or else of a title such as `单位：万股`.
    pub fn with_stated_unit(self, sheets: &[Grid]) -> Self {
        let grid = self.sheet.and_then(|sheet| sheets.get(sheet));
        let top: Vec<Row> =
            grid.iter().flat_map(|grid| grid.rows(0)).take(self.heading.map_or(0, |at| at + 1)).collect();
        let titled = |row: &Row| {
            let text = row.cells().collect::<String>().to_lowercase();
            text.split_once("单位")
                .or_else(|| text.split_once("unit"))
                .and_then(|(_, rest)| cells::unit(rest))
        };
        let headed = top.last().and_then(|row| cells::unit(row.cell(self.column(Role::Shares))));
        Self { unit: headed.or_else(|| top.iter().rev().skip(1).find_map(titled)).unwrap_or(1), ..self }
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
