//! The texts that a rule can come from.

/// A text that binds every company.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Law {
    /// 公司法 (2023).
    Company,
    /// 上海证券交易所上市公司自律监管指引第1号 (2026-04).
    SseGuideline,
    /// 上海证券交易所股票上市规则.
    SseListing,
    /// Shenzhen's 2020 online-voting rules, seen only in a press excerpt.
    SzseOnlineVoting,
    /// 上市公司独立董事管理办法.
    IndependentDirectors,
}

/// The authority for a rule, within one rulebook.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// Articles of the company's bylaw, such as `10(3)3` or `8, 9(2)`.
    Article(&'static str),
    Law(Law, &'static str),
    /// The bylaw has no such rule.
    Silent,
    /// The meeting file overrides the preset.
    Override,
}
