//! Proportions in whole numbers.

use crate::both;
use crate::rules::amount::read_amount;
use crate::rules::holder::Holding;
use crate::rules::limits::MAX_AMOUNT;
use crate::rules::quantity::Shares;
use crate::text::Both;

/// A turnout of 100%, in the millionths that turnouts are read in.
pub const FULL_TURNOUT: u64 = 1_000_000;

/// `amount × part / whole`, rounded down.
pub fn scaled(amount: u64, part: u64, whole: u64) -> u64 {
    let exact = (u128::from(amount) * u128::from(part)).checked_div(whole.into()).unwrap_or(0);
    u64::try_from(exact).unwrap_or(u64::MAX).min(MAX_AMOUNT)
}

/// That part of a holding's voting shares, rounded down.
pub fn part_of(holding: Holding, part: u64, whole: u64) -> Holding {
    let of = |shares: Shares| Shares(scaled(shares.0, part, whole));
    Holding { special: of(holding.special), ..Holding::ordinary(of(holding.voting())) }
}

/// Reads a percentage, into millionths.
pub fn read_turnout(text: &str) -> Result<u64, Both> {
    let typed = text.trim().trim_end_matches(['%', '％']);
    read_amount(typed, FULL_TURNOUT / 100, FULL_TURNOUT).ok().flatten().ok_or_else(|| {
        both!(
            "出席率应在 0 到 100 之间，最多四位小数。",
            "Turnout is from 0 to 100, with up to four decimals."
        )
    })
}

/// Millionths as a percentage without its sign, such as `33.9081`, which [`read_turnout`] reads back.
pub fn written_turnout(millionths: u64) -> String {
    let figure = format!("{}.{:04}", millionths / 10_000, millionths % 10_000);
    figure.trim_end_matches('0').trim_end_matches('.').to_owned()
}
