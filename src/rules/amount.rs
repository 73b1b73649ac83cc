//! Amounts as people type or paste them. What is unclear is refused, never repaired.

use super::limits::{MAX_AMOUNT, MAX_SHARES};
use super::quantity::{Shares, Votes};

const WAN: u64 = 10_000;
const YI: u64 = 100_000_000;

/// Why a text is not an amount.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AmountError {
    Negative,
    NotWhole,
    /// `5.4E+09`: digits may have been rounded away.
    Exponent,
    /// `1,5` or `40 00`.
    MisplacedSeparator,
    /// `1万5` may mean 15,000 or 10,005, and `1.000` one or a thousand.
    Ambiguous,
    TooLarge,
    NotANumber,
}

/// Reads a number of votes. A blank is `None`.
pub fn read_votes(text: &str) -> Result<Option<Votes>, AmountError> {
    Ok(read_amount(text, 1, MAX_AMOUNT)?.map(Votes))
}

/// Reads a number of shares. A blank is `None`.
pub fn read_shares(text: &str) -> Result<Option<Shares>, AmountError> {
    Ok(read_amount(text, 1, MAX_SHARES)?.map(Shares))
}

/// Reads an amount of at most `limit`. A bare number counts in `unit`s, as under a heading in 万股.
pub fn read_amount(text: &str, unit: u64, limit: u64) -> Result<Option<u64>, AmountError> {
    let value = if !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit()) {
        text.parse::<u64>().ok().and_then(|number| number.checked_mul(unit)).ok_or(AmountError::TooLarge)?
    } else {
        let text: String = text.chars().filter_map(plain).collect();
        if text.trim().is_empty() {
            return Ok(None);
        }
        read_written(text.trim(), unit)?
    };
    if value > limit { Err(AmountError::TooLarge) } else { Ok(Some(value)) }
}

/// The half-width, simplified form of a character; none for the invisible ones that pasting brings.
pub fn plain(character: char) -> Option<char> {
    match character {
        '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FEFF}' => None,
        '\u{FF01}'..='\u{FF5E}' => char::from_u32(u32::from(character) - 0xFEE0),
        '。' => Some('.'),
        '−' | '–' | '—' => Some('-'),
        '萬' => Some('万'),
        '億' => Some('亿'),
        space if space.is_whitespace() => Some(' '),
        other => Some(other),
    }
}

/// An amount in parts of one, to twelve places: as far as the largest unit, 万亿, moves the point.
/// A general decimal type would add 2 KB to every shareholder's download.
type Parts = u128;
const PLACES: usize = 12;
const PARTS: Parts = 1_000_000_000_000;

fn read_written(text: &str, unit: u64) -> Result<u64, AmountError> {
    let bracketed = text.starts_with('(') && text.ends_with(')');
    let signed = text.starts_with(['-', '负']) || text.ends_with('-') || bracketed;
    if signed && text.contains(|c: char| c.is_ascii_digit()) {
        return Err(AmountError::Negative);
    }
    if has_exponent(text) {
        return Err(AmountError::Exponent);
    }
    let bare = text.strip_suffix(['股', '票']).unwrap_or(text).trim_end();
    let names_its_unit = bare.len() < text.len() || bare.contains(['亿', '万', '千', '百']);
    let unit = if names_its_unit { 1 } else { unit };
    if unit == 1 && may_be_a_thousands_point(bare) {
        return Err(AmountError::Ambiguous);
    }
    let value = scaled(with_units(bare, &[('亿', YI), ('万', WAN), ('千', 1000), ('百', 100)])?, unit)?;
    if !value.is_multiple_of(PARTS) {
        return Err(AmountError::NotWhole);
    }
    u64::try_from(value / PARTS).map_err(|_| AmountError::TooLarge)
}

fn has_exponent(text: &str) -> bool {
    text.split_once(['e', 'E']).is_some_and(|(mantissa, power)| {
        mantissa.ends_with(|c: char| c.is_ascii_digit() || c == '.')
            && power.trim_start_matches(['+', '-']).starts_with(|c: char| c.is_ascii_digit())
    })
}

fn may_be_a_thousands_point(text: &str) -> bool {
    text.strip_suffix(".000").is_some_and(|head| {
        head.len() <= 3 && !head.starts_with('0') && head.bytes().all(|byte| byte.is_ascii_digit())
    })
}

/// Reads `text` as so many of the first of `units`, followed by a smaller rest.
fn with_units(text: &str, units: &[(char, u64)]) -> Result<Parts, AmountError> {
    let Some((&(sign, size), smaller)) = units.split_first() else {
        return number(text.trim());
    };
    let Some((head, rest)) = text.split_once(sign) else {
        return with_units(text, smaller);
    };
    let count = with_units(head, smaller)?;
    let rest = rest.trim();
    if rest.is_empty() {
        return scaled(count, size);
    }
    let remainder = with_units(rest, smaller)?;
    if head.contains('.') || remainder >= Parts::from(size) * PARTS {
        return Err(AmountError::NotANumber);
    }
    // Speech drops the last unit: 1万5 is 15,000 and 1亿2000 is 120,000,000. Writing does not.
    let bare = !rest.contains(|c| smaller.iter().any(|&(sign, _)| sign == c));
    let digits = rest.bytes().filter(u8::is_ascii_digit).count();
    // Likewise 3亿5千 is 350,000,000 when spoken.
    let lacks_wan = size == YI && !bare && !rest.contains('万');
    if lacks_wan || bare && digits <= (size.ilog10() / 2) as usize {
        return Err(AmountError::Ambiguous);
    }
    scaled(count, size)?.checked_add(remainder).ok_or(AmountError::TooLarge)
}

fn scaled(value: Parts, by: u64) -> Result<Parts, AmountError> {
    value.checked_mul(Parts::from(by)).ok_or(AmountError::TooLarge)
}

/// Digits with an optional fraction, in groups of three if they are grouped at all.
fn number(text: &str) -> Result<Parts, AmountError> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, "0"));
    let legal = |part: &str| {
        part.contains(|c: char| c.is_ascii_digit())
            && part.chars().all(|c| c.is_ascii_digit() || c == ',' || c == ' ')
    };
    if !legal(whole) || !legal(fraction) {
        return Err(AmountError::NotANumber);
    }
    if fraction.contains([',', ' ']) || !well_grouped(whole) {
        return Err(AmountError::MisplacedSeparator);
    }
    let fraction = fraction.trim_end_matches('0');
    let padding = PLACES.checked_sub(fraction.len()).ok_or(AmountError::NotWhole)?;
    let digits = whole.bytes().chain(fraction.bytes()).filter(u8::is_ascii_digit);
    let mut padded = digits.chain(std::iter::repeat_n(b'0', padding));
    padded
        .try_fold(0, |sum: Parts, digit| sum.checked_mul(10)?.checked_add(Parts::from(digit - b'0')))
        .ok_or(AmountError::TooLarge)
}

fn well_grouped(whole: &str) -> bool {
    let Some(separator) = whole.chars().find(|c| !c.is_ascii_digit()) else {
        return true;
    };
    whole.split(separator).enumerate().all(|(index, group)| {
        let fits = if index == 0 {
            (1..=3).contains(&group.len()) && !group.starts_with('0')
        } else {
            group.len() == 3
        };
        fits && group.bytes().all(|byte| byte.is_ascii_digit())
    })
}
