//! The one part of a meeting file's `desk` field that the count reads.

use std::fmt;

use serde::de::{Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::Value;

use crate::rules::order::Confirmed;

/// `desk.timing.orders`. The count does not need the desk's records to be sound, so any other shape gives none,
/// and the orders are then reported as unknown.
#[derive(Default)]
pub struct ConfirmedOrders(pub Vec<Confirmed>);

impl<'de> Deserialize<'de> for ConfirmedOrders {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self::default())
    }
}

macro_rules! passing_over {
    ($($method:ident($type:ty)),*) => {$(
        fn $method<E: Error>(self, _: $type) -> Result<Self, E> {
            Ok(self)
        }
    )*};
}

impl<'de> Visitor<'de> for ConfirmedOrders {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("the desk's records")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut records: A) -> Result<Self, A::Error> {
        while let Some(field) = records.next_key::<String>()? {
            if field == "timing" {
                self.0 = Vec::deserialize(&records.next_value::<Value>()?["orders"]).unwrap_or_default();
            } else {
                records.next_value::<IgnoredAny>()?;
            }
        }
        Ok(self)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Self, A::Error> {
        IgnoredAny.visit_seq(items).map(|_| self)
    }

    passing_over!(visit_bool(bool), visit_i64(i64), visit_u64(u64), visit_f64(f64), visit_str(&str));
}
