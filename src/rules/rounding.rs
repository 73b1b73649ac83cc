//! Percentages to four decimals, as each exchange writes them.

use rust_decimal::Decimal;

use super::agenda::Rounding;
use super::choice::Split;
use super::quantity::percent;

impl Rounding {
    /// None over a base of zero.
    pub fn percent(self, part: u64, base: u64) -> Option<Decimal> {
        match self {
            Self::HalfUp => percent(part, base),
            Self::Truncate => {
                let ten_thousandths = (i128::from(part) * 1_000_000).checked_div(base.into())?;
                Decimal::try_from_i128_with_scale(ten_thousandths, 4).ok()
            }
        }
    }

    /// For, against and abstain. Where they are cut off, the last that has any votes takes what is left of 100.
    pub fn percents(self, votes: Split) -> [Option<Decimal>; 3] {
        let mut percents = votes.sides().map(|side| self.percent(side.0, votes.total().0));
        let last = votes.sides().iter().rposition(|side| !side.is_zero());
        if let Some(last) = last.filter(|_| self == Self::Truncate) {
            let earlier: i128 = percents[..last].iter().flatten().map(Decimal::mantissa).sum();
            percents[last] = Decimal::try_from_i128_with_scale(1_000_000 - earlier, 4).ok();
        }
        percents
    }
}
