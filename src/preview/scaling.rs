//! Proportions in whole numbers.

use crate::rules::limits::MAX_AMOUNT;

/// `amount × part / whole`, rounded down.
pub fn scaled(amount: u64, part: u64, whole: u64) -> u64 {
    let exact = (u128::from(amount) * u128::from(part)).checked_div(whole.into()).unwrap_or(0);
    u64::try_from(exact).unwrap_or(u64::MAX).min(MAX_AMOUNT)
}
