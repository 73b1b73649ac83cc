//! Figures and dates in words, and why an amount cannot be read.

use chrono::{Datelike, NaiveDate};

use super::Lang;
use crate::rules::amount::AmountError;
use crate::rules::quantity::{Seats, Shares, percent};
use crate::say;

/// A large number exactly, in the units people think in: `1亿2000万`, `1.5 million`.
/// None where that is no easier to read than the digits.
pub fn in_units(lang: Lang, number: u64) -> Option<String> {
    match lang {
        Lang::Zh if (10_000..10_u64.pow(16)).contains(&number) => Some(chinese_units(number)),
        Lang::Zh => None,
        Lang::En => {
            let units = [(1_000_000_000_000, "trillion"), (1_000_000_000, "billion"), (1_000_000, "million")];
            let (size, name) = units.into_iter().find(|&(size, _)| number >= size)?;
            number.is_multiple_of(size / 100).then(|| {
                let hundredths = number / (size / 100);
                let figure = format!("{}.{:02}", hundredths / 100, hundredths % 100);
                format!("{} {name}", figure.trim_end_matches('0').trim_end_matches('.'))
            })
        }
    }
}

fn chinese_units(number: u64) -> String {
    for (size, sign) in [(100_000_000, '亿'), (10_000, '万')] {
        if number >= size {
            let rest = match number % size {
                0 => String::new(),
                // Padded, so that 1万0005 is not taken for 1万5, and can be typed back in.
                rest if rest < 10_000 => format!("{}{rest:04}", if sign == '亿' { "0万" } else { "" }),
                rest => chinese_units(rest),
            };
            return format!("{}{sign}{rest}", chinese_units(number / size));
        }
    }
    number.to_string()
}

pub fn seats(lang: Lang, seats: Seats) -> String {
    let noun = if seats.0 == 1 { "seat" } else { "seats" };
    say!(lang, "{seats} 席", "{seats} {noun}")
}

/// `1,000,000 股 × 9 席 = 9,000,000 票`
pub fn entitlement(lang: Lang, shares: Shares, open: Seats) -> String {
    say!(
        lang,
        "{shares} 股 × {} = {} 票",
        "{shares} shares × {} = {} votes",
        seats(lang, open),
        shares * open
    )
}

/// A percentage without its sign, or a dash over a base of zero.
pub fn ratio(part: u64, base: u64) -> String {
    percent(part, base).map_or_else(|| "—".to_owned(), |ratio| ratio.to_string())
}

pub fn date(lang: Lang, date: NaiveDate) -> String {
    let (year, month, day) = (date.year(), date.month(), date.day());
    say!(lang, "{year}年{month}月{day}日", "{year}-{month:02}-{day:02}")
}

pub fn amount_error(lang: Lang, error: AmountError) -> &'static str {
    match error {
        AmountError::Negative => lang.pick("不能是负数。", "It cannot be negative."),
        AmountError::NotWhole => lang.pick("必须是整数，不能有零头。", "It must be a whole number."),
        AmountError::Exponent => lang.pick(
            "这是科学计数法，末几位可能已被舍去，请写出完整数字。",
            "This is scientific notation, and digits may have been rounded away. Write the number in full.",
        ),
        AmountError::MisplacedSeparator => lang.pick(
            "逗号或空格的位置不对：应每三位一组，或者不用。",
            "A comma or space is misplaced. Group digits in threes, or not at all.",
        ),
        AmountError::Ambiguous => lang.pick(
            "这样写有两种读法，请写出完整数字。",
            "This can be read two ways. Write the number in full.",
        ),
        AmountError::TooLarge => {
            lang.pick("数字过大，请核对位数。", "The number is too large. Check its digits.")
        }
        AmountError::NotANumber => lang.pick(
            "不是可识别的数量。请用阿拉伯数字，例如 4000000 或 400万。",
            "This is not an amount. Use digits, such as 4000000 or 4,000,000.",
        ),
    }
}
