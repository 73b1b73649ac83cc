//! What cells mean: headings, accounts, amounts and times, however they were typed.

use chrono::NaiveDate;

pub(crate) use super::raw_cells::check_calculated;
pub use super::raw_cells::short;
use super::times::{self, Written};
use super::{Row, accounts, units};
use crate::both;
use crate::rules::amount::{plain, read_amount};
use crate::rules::holder::Account;
use crate::rules::meeting::read_time;
use crate::text::{Both, numbers};

/// The headings that a column goes by, the surest first, as [`heading`] gives them.
pub type Names = &'static [&'static str];

pub const YIMATONG: Names = &[
    "一码通账户号码",
    "ymtzhhm",
    "一码通账户",
    "一码通账号",
    "一码通号码",
    "一码通账户号",
    "一码通证券账户",
    "一码通号",
    "一码通",
    "ymth",
    "ymt",
    "yimatong",
];
pub const ACCOUNT: Names = &[
    "证券账户号码",
    "zqzhhm",
    "证券账户",
    "证券账号",
    "证券账户号",
    "股东账户号码",
    "股东账户",
    "股东账号",
    "股东账户号",
    "股东代码",
    "股东卡号",
    "普通证券账户号码",
    "普通证券账户",
    "ptzqzhhm",
    "普通账户",
    "普通账号",
    "投票账户",
    "持有人账户",
    "持有人账号",
    "账户号码",
    "账户",
    "账号",
    "股东编号",
    "zqzh",
    "gddm",
    "gdzh",
    "securitiesaccount",
    "accountnumber",
    "accountno",
    "accountid",
    "account",
    "holderid",
    "id",
];
pub(crate) const NAME: Names = &[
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
    "zhmc",
    "gdxm",
    "holdername",
    "shareholdername",
    "name",
    "shareholder",
    "holder",
];

/// A heading's letters and digits, without what is in brackets or a unit after it.
pub fn heading(cell: &str) -> String {
    let text: String = cell.chars().filter_map(plain).map(simplified).collect();
    let stem = text.split(['(', '[', '【']).next().unwrap_or_default();
    let word: String = stem.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect();
    let bare = ["千万股", "百万股", "万股", "亿股", "千股", "万票", "亿票"]
        .iter()
        .find_map(|unit| word.strip_suffix(unit));
    let bare = bare.or_else(|| word.strip_suffix('股').filter(|rest| rest.ends_with(['数', '量', '位'])));
    bare.unwrap_or(&word).trim_end_matches("单位").to_owned()
}

fn simplified(character: char) -> char {
    let pairs = "帐账帳账賬账戶户號号碼码證证東东稱称數数".chars();
    pairs
        .clone()
        .step_by(2)
        .zip(pairs.skip(1).step_by(2))
        .find(|&(from, _)| from == character)
        .map_or(character, |(_, to)| to)
}

/// The columns under the surest of `names` that the row has. More than one is a doubt.
pub fn columns(row: Row, names: Names) -> Vec<usize> {
    let headings: Vec<_> = row
        .cells()
        .map(|cell| if cell.contains(['%', '％']) { String::new() } else { heading(cell) })
        .collect();
    let under = |name: &&str| (0..headings.len()).filter(|&at| headings[at] == *name).collect::<Vec<_>>();
    names.iter().map(under).find(|found| !found.is_empty()).unwrap_or_default()
}

/// The one column under `names`, if there is any.
pub fn column(row: Row, names: Names) -> Result<Option<usize>, Both> {
    match columns(row, names)[..] {
        [first, _, ..] => Err(row.fault(both!(
            "有不止一列叫“{}”。",
            "More than one column is headed “{}”.",
            row.cell(first)
        ))),
        ref found => Ok(found.first().copied()),
    }
}

/// How many shares or votes a 1 stands for under a heading or a title such as `单位：万股`.
pub fn unit(text: &str) -> Option<u64> {
    units::exactly(text).or_else(|| units::of_heading(text)).map(|unit| unit.size)
}

/// Whether a cell is meant as a number, be it a sound one or not.
pub(crate) fn is_figure(cell: &str) -> bool {
    let mut characters = cell.chars().filter_map(plain);
    characters.clone().any(|c| c.is_ascii_digit())
        && characters.all(|c| c.is_ascii_digit() || " ,.-+()Ee'万亿千百股票".contains(c))
}

/// None for a blank. `label` names the column in an error.
pub fn amount(cell: &str, unit: u64, limit: u64, label: &str) -> Result<Option<u64>, Both> {
    if cell.starts_with('#') {
        check_calculated(cell).map_err(|it| if label.is_empty() { it } else { it.at_name(label.trim()) })?;
    }
    read_amount(cell, unit, limit).map_err(|error| {
        let gap = if label.is_empty() { "" } else { " " };
        Both::of(|lang| numbers::amount_error(lang, error)).at(&both!(
            "{label}“{}”",
            "{label}{gap}“{}”",
            short(cell)
        ))
    })
}

/// An account in its usual form. None for a blank, a placeholder, or words.
pub fn account(cell: &str) -> Result<Option<Account>, Both> {
    accounts::usual_form(cell)
}

/// A time as RFC 3339. With no zone it is Beijing time, and with no date it is on `day`.
pub fn time(cell: &str, day: Option<NaiveDate>) -> Result<String, Both> {
    if read_time(cell).is_some() {
        return Ok(cell.to_owned());
    }
    Written::read(cell, day)?.moment(day)?.map(times::rfc3339).ok_or_else(|| times::unreadable(cell))
}

/// A row that sums up only some of the others.
pub(crate) fn is_subtotal(cell: &str) -> bool {
    let word = heading(cell.split([':', '：']).next().unwrap_or_default());
    word.ends_with("小计") || ["本页合计", "subtotal"].contains(&word.as_str())
}

/// A row that sums up others, by the word that says so.
pub fn is_total(cell: &str) -> bool {
    let word = heading(cell.split([':', '：']).next().unwrap_or_default());
    [
        "合计",
        "总计",
        "共计",
        "总数",
        "证券总数量",
        "持股合计",
        "股份合计",
        "合计持股",
        "持股总数",
        "持有总数",
        "总持有数量",
        "总股数",
        "股份总数",
        "总持股数",
        "total",
        "grandtotal",
        "sum",
    ]
    .contains(&word.as_str())
}
