//! What cells mean: headings, accounts, amounts and times, however they were typed.

use chrono::{NaiveDate, NaiveTime};

use super::Row;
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

/// A heading's letters and digits, without what is in brackets or a unit after it.
pub fn heading(cell: &str) -> String {
    let text: String = cell.chars().filter_map(plain).map(simplified).collect();
    let stem = text.split(['(', '[', '【']).next().unwrap_or_default();
    let word: String = stem.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect();
    let bare = ["万股", "亿股", "千股", "万票"].iter().find_map(|unit| word.strip_suffix(unit));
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
    let text: String =
        text.chars().filter_map(plain).filter(|&c| c != ' ').flat_map(char::to_lowercase).collect();
    let units: [(&[&str], u64); 7] = [
        (&["千万股"], 10_000_000),
        (&["百万股", "(百万)", "million"], 1_000_000),
        (&["亿股", "亿票", "(亿)"], 100_000_000),
        (&["万股", "万票", "(万)", "10k", "10,000", "10000", "tenthousand"], 10_000),
        (&["千股", "(千)", "thousand", "'000", "000s"], 1000),
        (&["百股", "(手)"], 100),
        (&["(股)", ":股", "(票)"], 1),
    ];
    units.iter().find(|(words, _)| words.iter().any(|word| text.contains(word))).map(|&(_, unit)| unit)
}

/// None for a blank. `label` names the column in an error.
pub fn amount(cell: &str, unit: u64, limit: u64, label: &str) -> Result<Option<u64>, Both> {
    read_amount(cell, unit, limit).map_err(|error| {
        Both::of(|lang| numbers::amount_error(lang, error)).at(&both!(
            "{label}“{}”",
            "{label} “{}”",
            short(cell)
        ))
    })
}

/// Enough of a cell to find it by.
pub fn short(cell: &str) -> String {
    cell.chars().take(40).collect()
}

/// An account in its usual form. None for a blank, a placeholder, or words.
pub fn account(cell: &str) -> Result<Option<Account>, Both> {
    let mut text: Account =
        cell.chars().filter_map(plain).filter(|&c| c != ' ').map(|c| c.to_ascii_uppercase()).collect();
    if !text.is_ascii() || !text.bytes().any(|byte| matches!(byte, b'1'..=b'9')) || text.contains(':') {
        return Ok(None);
    }
    if text.starts_with(|c: char| c.is_ascii_digit())
        && (text.contains("E+") || text.contains('.') && text.contains('E'))
    {
        text = written_out(&text).ok_or_else(|| {
            both!(
                "账户“{text}”已被 Excel 改成科学计数法，末几位已丢失。请使用原始文件。",
                "Excel has rounded the account “{text}” to scientific notation. Use the original file."
            )
        })?;
    }
    if text.bytes().all(|byte| byte.is_ascii_digit() || byte == b',' || byte == b'.') {
        let whole = text
            .split_once('.')
            .filter(|(_, zeros)| zeros.bytes().all(|it| it == b'0'))
            .map_or(text.as_str(), |it| it.0);
        text = whole.chars().filter(|&c| c != ',').collect();
    }
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    if text.len() == 18 && digits >= 17 {
        return Err(both!(
            "账户一栏像是身份证号码，本程序不保存证件号码。",
            "The account looks like an ID number, which is never kept."
        ));
    }
    // A Shenzhen account has ten digits, of which a spreadsheet drops the leading zeros.
    if digits == text.len() && (4..10).contains(&digits) {
        text.insert_str(0, &"000000"[..10 - digits]);
    }
    Ok(Some(text))
}

/// Scientific notation that still shows every digit.
fn written_out(text: &str) -> Option<Account> {
    let (mantissa, power) = text.split_once('E')?;
    let (head, tail) = mantissa.split_once('.')?;
    (power.parse() == Ok(tail.len())).then(|| [head, tail].into_iter().collect())
}

/// A time as RFC 3339. With no zone it is Beijing time, and with no date it is on `day`.
pub fn time(cell: &str, day: Option<NaiveDate>) -> Result<String, Both> {
    if read_time(cell).is_some() {
        return Ok(cell.to_owned());
    }
    let text: String = cell.chars().filter_map(plain).collect();
    let unreadable = || {
        both!(
            "时间“{}”无法识别，请写成 2026-05-20 09:30:00。",
            "The time “{}” cannot be read. Write it as 2026-05-20 09:30:00.",
            short(cell)
        )
    };
    let known = text.chars().all(|c| c.is_ascii_digit() || " -/.:T年月日时分秒".contains(c));
    let mut parts = Vec::new();
    for run in text.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty()) {
        let widths: &[usize] = match run.len() {
            14 => &[4, 2, 2, 2, 2, 2],
            8 => &[4, 2, 2],
            6 => &[2, 2, 2],
            5 => &[1, 2, 2],
            other => &[other],
        };
        let mut rest = run;
        for &width in widths {
            parts.push(rest[..width].parse::<u16>().map_err(|_| unreadable())?.into());
            rest = &rest[width..];
        }
    }
    let (date, clock) = match parts[..] {
        [year @ 1990..=9999, month, date, ref clock @ ..] => {
            (NaiveDate::from_ymd_opt(u32::cast_signed(year), month, date), clock)
        }
        ref clock => (day, clock),
    };
    let clock = match *clock {
        [hour, minute] => NaiveTime::from_hms_opt(hour, minute, 0),
        [hour, minute, second] | [hour, minute, second, _] => NaiveTime::from_hms_opt(hour, minute, second),
        _ => None,
    };
    date.zip(clock)
        .filter(|_| known)
        .map(|(date, clock)| format!("{date}T{clock}+08:00"))
        .ok_or_else(unreadable)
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
        "总股数",
        "股份总数",
        "总持股数",
        "total",
        "grandtotal",
        "sum",
    ]
    .contains(&word.as_str())
}
