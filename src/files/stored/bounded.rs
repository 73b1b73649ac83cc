//! Lists with a limit on their length.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{self, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use crate::rules::quantity::grouped;

/// A list that is refused as soon as it passes `MOST` items, before the rest is read.
pub struct Bounded<T, const MOST: usize>(pub Vec<T>);

impl<'de, T: Deserialize<'de>, const MOST: usize> Deserialize<'de> for Bounded<T, MOST> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut items = Vec::new();
        each(deserializer, MOST, |item| items.push(item))?;
        Ok(Self(items))
    }
}

/// Hands over a list's items one at a time.
pub fn each<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    deserializer: D,
    most: usize,
    take: impl FnMut(T),
) -> Result<(), D::Error> {
    deserializer.deserialize_seq(Each { most, take, item: PhantomData })
}

struct Each<T, F> {
    most: usize,
    take: F,
    item: PhantomData<T>,
}

impl<'de, T: Deserialize<'de>, F: FnMut(T)> Visitor<'de> for Each<T, F> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<S: SeqAccess<'de>>(mut self, mut sequence: S) -> Result<(), S::Error> {
        let mut taken = 0;
        while let Some(item) = sequence.next_element()? {
            if taken == self.most {
                return Err(de::Error::custom(format_args!(
                    "more than the limit of {}",
                    grouped(taken as u64)
                )));
            }
            (self.take)(item);
            taken += 1;
        }
        Ok(())
    }
}
