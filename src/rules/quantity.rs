//! Shares, votes and seats: distinct whole numbers, of which `Shares × Seats = Votes`.
//!
//! Every profile keeps `overflow-checks` on, and [`super::limits`] keeps valid input clear of them.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Mul, Sub};

use rust_decimal::Decimal;
use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::limits::MAX_AMOUNT;

macro_rules! quantity {
    ($(#[$meta:meta])* $name:ident) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u64);

        impl $name {
            pub const ZERO: Self = Self(0);

            pub fn is_zero(&self) -> bool {
                self.0 == 0
            }

            /// How far this is above `other`, or zero.
            pub fn above(self, other: Self) -> Self {
                Self(self.0.saturating_sub(other.0))
            }
        }

        impl Add for $name {
            type Output = Self;
            fn add(self, other: Self) -> Self {
                Self(self.0 + other.0)
            }
        }

        impl AddAssign for $name {
            fn add_assign(&mut self, other: Self) {
                self.0 += other.0;
            }
        }

        impl Sub for $name {
            type Output = Self;
            fn sub(self, other: Self) -> Self {
                Self(self.0 - other.0)
            }
        }

        impl Sum for $name {
            fn sum<I: Iterator<Item = Self>>(items: I) -> Self {
                items.fold(Self::ZERO, Add::add)
            }
        }

        /// With thousands separators, as people read it.
        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(&grouped(self.0))
            }
        }
    };
}

quantity!(
    /// A number of shares. Where special shares are weighted, a number of single votes.
    Shares
);
quantity!(
    /// A number of cumulative votes.
    Votes
);
quantity!(
    /// A number of seats, or of members of a body.
    Seats
);

impl Mul<Seats> for Shares {
    type Output = Votes;
    fn mul(self, seats: Seats) -> Votes {
        Votes(self.0 * seats.0)
    }
}

impl Seats {
    /// One seat for each of `people`.
    pub fn of(people: usize) -> Self {
        Self(people as u64)
    }

    /// How many people fill these seats.
    pub fn people(self) -> usize {
        usize::try_from(self.0).unwrap_or(usize::MAX)
    }
}

/// `1234567` as `1,234,567`.
pub fn grouped(number: u64) -> String {
    let digits = number.to_string();
    let mut text = String::with_capacity(digits.len() + digits.len() / 3);
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `part` as a percentage of `base`: four decimals, half rounded up; none over a base of zero.
pub fn percent(part: u64, base: u64) -> Option<Decimal> {
    let (part, base) = (i128::from(part), i128::from(base));
    let ten_thousandths = (part * 2_000_000 + base).checked_div(2 * base)?;
    Decimal::try_from_i128_with_scale(ten_thousandths, 4).ok()
}

/// What a reader of stored amounts says it expected. The file readers recognise these words.
pub const EXPECTED_AMOUNT: &str = "a whole amount in digits";
pub const EXPECTED_SMALLER: &str = "an amount within the limit";

struct Digits;

impl Visitor<'_> for Digits {
    type Value = u64;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(EXPECTED_AMOUNT)
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<u64, E> {
        if number > MAX_AMOUNT {
            return Err(E::invalid_value(de::Unexpected::Unsigned(number), &EXPECTED_SMALLER));
        }
        Ok(number)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<u64, E> {
        let refused = |expected: &str| Err(E::invalid_value(de::Unexpected::Str(text), &expected));
        match text.parse() {
            Ok(number) if !text.starts_with('+') => self.visit_u64(number),
            _ if !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit()) => {
                refused(EXPECTED_SMALLER)
            }
            _ => refused(EXPECTED_AMOUNT),
        }
    }
}

/// Amounts are stored as strings of digits, since JavaScript and spreadsheets round large numbers.
macro_rules! stored_as_digits {
    ($($name:ident),*) => {$(
        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(&self.0)
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                deserializer.deserialize_any(Digits).map(Self)
            }
        }
    )*};
}

stored_as_digits!(Shares, Votes);

impl Serialize for Seats {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u64(self.0)
    }
}

impl<'de> Deserialize<'de> for Seats {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        u64::deserialize(deserializer).map(Self)
    }
}
