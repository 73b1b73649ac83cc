//! The columns that a register has besides the four that the user can choose.

use super::layout::{Layout, Role, WHOLE_HOLDING};
use crate::files::tables::cells::{self, Names};
use crate::files::tables::headings::Headings;

const CREDIT_ACCOUNT: Names = &[
    "xyzqzhhm",
    "投资者信用证券账户号码",
    "投资者信用证券账户",
    "信用证券账户号码",
    "信用证券账户",
    "信用账户号码",
    "信用账户",
    "信用账号",
    "融资融券账户",
    "creditaccount",
];
const FURTHER_ACCOUNT: Names =
    &["其他账户", "其他证券账户", "沪市账户", "深市账户", "沪a账户", "深a账户", "otheraccounts"];
const SHARES_OF_ACCOUNT: Names = &[
    "ptzqzhcysl",
    "xycysl",
    "普通证券账户持有数量",
    "投资者信用证券账户持有数量",
    "信用证券账户持有数量",
    "普通账户持有数量",
    "信用账户持有数量",
    "普通账户持股数",
    "信用账户持股数",
    "普通账户持股数量",
    "信用账户持股数量",
];
const KIND_OF_SHARES: Names = &[
    "股份性质",
    "股份类别",
    "股份类型",
    "证券类别",
    "流通类型",
    "权益类别",
    "挂牌年份",
    "托管单元",
    "托管单元编码",
    "托管单元代码",
    "托管单元名称",
    "gfxz",
    "zqlb",
    "ltlx",
    "qylb",
    "gpnf",
    "tgdy",
    "tgdydm",
];

pub struct Columns {
    /// The chosen column of accounts, and any others.
    pub accounts: Vec<usize>,
    pub credit: Vec<usize>,
    /// The ordinary and the credit account's shares, which add up to the holding.
    pub shares_of_accounts: Vec<usize>,
    /// By which one account's shares are split over several rows.
    pub kinds: Vec<usize>,
    /// The holding is over all of a holder's accounts, so a second row may state it again.
    pub whole_holding: bool,
    /// The holding is that of the ordinary account alone.
    pub only_ordinary: bool,
    /// Each row's own unit.
    pub unit: Option<usize>,
    /// 中国结算's record type, and the fields for its totals.
    pub record_type: Option<usize>,
    pub total: Option<usize>,
    pub count: Option<usize>,
    used: Vec<usize>,
}

impl Columns {
    pub fn new(layout: &Layout, headings: &Headings) -> Self {
        let free = || (0..headings.width()).filter(|&at| !layout.columns.contains(&Some(at)));
        let all = |names: Names| free().filter(|&at| headings.is(at, names)).collect::<Vec<_>>();
        let one = |names: Names| all(names).first().copied();
        // 证券账户2 beside 证券账户.
        let numbered = |&at: &usize| {
            let word = cells::heading(&headings.text(at));
            let stem = word.trim_end_matches(|c: char| c.is_ascii_digit() || "一二三".contains(c));
            stem != word && stem.contains('账') && cells::ACCOUNT.contains(&stem)
        };
        let further = [all(FURTHER_ACCOUNT), free().filter(numbered).collect(), all(CREDIT_ACCOUNT)].concat();
        let shares = layout.column(Role::Shares);
        let mut columns = Self {
            accounts: layout.column(Role::Account).into_iter().chain(further).collect(),
            credit: all(CREDIT_ACCOUNT),
            // They are no parts of a holding that is itself one of them.
            shares_of_accounts: if shares.is_some_and(|at| headings.is(at, SHARES_OF_ACCOUNT)) {
                Vec::new()
            } else {
                all(SHARES_OF_ACCOUNT)
            },
            kinds: all(KIND_OF_SHARES),
            whole_holding: shares.is_some_and(|at| headings.is(at, WHOLE_HOLDING)),
            only_ordinary: shares
                .is_some_and(|at| headings.is(at, SHARES_OF_ACCOUNT) && headings.text(at).contains("普通")),
            unit: one(&["数量单位", "股数单位"]).or_else(|| free().find(|&at| headings.text(at) == "单位")),
            record_type: one(&["sjlx", "数据类型"]),
            total: one(&["zqzsl", "证券总数量"]),
            count: one(&["zhs", "cyrs", "总户数", "持有人数"]),
            used: Vec::new(),
        };
        let singles = layout.columns.into_iter().chain([columns.record_type, columns.total, columns.count]);
        columns.used =
            [singles.flatten().collect(), columns.accounts.clone(), columns.shares_of_accounts.clone()]
                .concat();
        columns
    }

    pub fn is_used(&self, column: usize) -> bool {
        self.used.contains(&column)
    }
}
