//! Securities accounts and 一码通 numbers: the one place that knows their shape.
//!
//! A Shanghai account is a letter and nine digits, a Shenzhen or Beijing account ten digits, and a 一码通 number twelve.

use super::raw_cells::{check_calculated, short};
use crate::both;
use crate::rules::amount::plain;
use crate::rules::holder::Account;
use crate::text::Both;

/// Words beside an account that only say what kind it is. A longer one comes before its beginning.
const KINDS: [&str; 14] = [
    "信用账户",
    "普通账户",
    "融资融券",
    "信用",
    "普通",
    "两融",
    "沪A",
    "深A",
    "沪市",
    "深市",
    "A股",
    "B股",
    "沪",
    "深",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Securities,
    Yimatong,
}

pub(crate) fn shape(id: &str) -> Option<Shape> {
    let (first, _) = id.as_bytes().split_first().filter(|(_, rest)| rest.iter().all(u8::is_ascii_digit))?;
    match id.len() {
        10 if first.is_ascii_digit() || first.is_ascii_uppercase() => Some(Shape::Securities),
        12 if first.is_ascii_digit() => Some(Shape::Yimatong),
        _ => None,
    }
}

/// How a column identifies holders.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Numbering {
    /// Each id must have the depository's shape.
    Depository,
    /// The company's own numbers, such as S001: any letters and digits.
    Own,
}

impl Numbering {
    /// A column is the company's own when nothing in it is nearly as long as the depository's numbers.
    pub fn of<'a>(mut cells: impl Iterator<Item = &'a str>) -> Self {
        let digits = |cell: &str| cell.chars().filter_map(plain).filter(char::is_ascii_digit).count();
        if cells.any(|cell| digits(cell) >= 8) { Self::Depository } else { Self::Own }
    }

    fn admits(self, id: &str) -> bool {
        match self {
            Self::Depository => shape(id).is_some(),
            Self::Own => id.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte)),
        }
    }
}

/// The accounts of one cell, and what had to be done to read them.
#[derive(Debug, Default)]
pub(crate) struct Accounts {
    pub list: Vec<Account>,
    /// A leading zero was put back.
    pub padded: bool,
    /// A word such as 信用 stood beside one.
    pub remarked: bool,
}

/// Nothing, or a way of writing that there is nothing.
fn is_placeholder(cell: &str) -> bool {
    let word: String = cell.chars().filter_map(plain).filter(|c| c.is_alphanumeric()).collect();
    let word = word.trim_matches('0').to_lowercase();
    ["", "无", "暂无", "没有", "空", "不适用", "na", "null", "none", "nil", "nan"].contains(&word.as_str())
}

/// Reads a cell of securities accounts: none, one or several.
pub(crate) fn securities(cell: &str, numbering: Numbering) -> Result<Accounts, Both> {
    if shape(cell).is_some() && !cell.starts_with("0000000000") {
        return Ok(Accounts { list: vec![cell.into()], ..Accounts::default() });
    }
    check_calculated(cell)?;
    if is_placeholder(cell) {
        return Ok(Accounts::default());
    }
    let text: String = cell.chars().filter_map(plain).collect();
    let bare = KINDS.iter().fold(text.clone(), |text, kind| text.replace(kind, " "));
    let remarked = bare != text;
    let bare = if remarked { bare.replace(['(', ')', '[', ']', '【', '】', ':'], " ") } else { bare };
    let pieces: Vec<_> = bare.split([' ', ',', '、', ';', '/', '|']).filter(|it| !it.is_empty()).collect();
    // Shorter pieces are the groups of one number, as in 800,000,001.
    let several = pieces.len() > 1 && pieces.iter().all(|piece| piece.len() >= 7);
    let mut accounts = Accounts { remarked, ..Accounts::default() };
    for piece in if several { pieces } else { vec![bare.trim()] } {
        let account = usual_form(piece)?.filter(|it| numbering.admits(it)).ok_or_else(|| {
            both!(
                "“{}”不是证券账户：沪市是一个字母加 9 位数字，深市是 10 位数字。请只留号码。",
                "“{}” is not an account: Shanghai's are a letter and 9 digits, and Shenzhen's 10 digits. Keep only the number.",
                short(cell)
            )
        })?;
        accounts.padded |= account.starts_with('0') && piece.len() < account.len();
        accounts.list.push(account);
    }
    Ok(accounts)
}

/// Reads a cell of the 一码通 column. A wrong number would split its holder in two, so none is mended.
pub(crate) fn yimatong(cell: &str, numbering: Numbering) -> Result<Option<Account>, Both> {
    if shape(cell) == Some(Shape::Yimatong) && !cell.starts_with("000000000000") {
        return Ok(Some(cell.into()));
    }
    check_calculated(cell)?;
    if is_placeholder(cell) {
        return Ok(None);
    }
    let fits = |id: &Account| match numbering {
        Numbering::Depository => shape(id) == Some(Shape::Yimatong),
        Numbering::Own => numbering.admits(id),
    };
    usual_form(cell)?.filter(fits).map(Some).ok_or_else(|| {
        both!(
            "一码通“{}”不是 12 位数字，无法据此合并账户。请核对，并只留号码。",
            "The unified number “{}” is not 12 digits, so accounts cannot be merged by it. Check it, and keep only the number.",
            short(cell)
        )
    })
}

/// An id as the depository writes it, whatever a spreadsheet or a typist did to it. Its shape is not checked.
/// None for a blank, a placeholder, or words.
pub(crate) fn usual_form(cell: &str) -> Result<Option<Account>, Both> {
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
    // A spreadsheet drops a Shenzhen account's leading zeros.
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
