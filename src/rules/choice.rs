//! What a ballot says on the proposals, as it was written.

use std::fmt;
use std::marker::PhantomData;

use serde::de::value::MapAccessDeserializer;
use serde::de::{self, Deserializer, MapAccess, Visitor};
use serde::{Deserialize, Serialize, Serializer};

use super::agenda::MAX_QUESTIONS;
use super::notice::Code;
use super::quantity::Votes;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Side {
    For,
    Against,
    Abstain,
}

impl Side {
    pub const ALL: [Self; 3] = [Self::For, Self::Against, Self::Abstain];

    pub fn key(self) -> &'static str {
        KEYS[self as usize]
    }
}

const KEYS: [&str; 4] = ["for", "against", "abstain", "spoilt"];

/// Votes on each side.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Split {
    #[serde(rename = "for")]
    pub in_favour: Votes,
    pub against: Votes,
    pub abstain: Votes,
}

impl Split {
    /// In the order of [`Side::ALL`].
    pub fn of([in_favour, against, abstain]: [Votes; 3]) -> Self {
        Self { in_favour, against, abstain }
    }

    pub fn all_on(side: Side, votes: Votes) -> Self {
        Self::of(Side::ALL.map(|other| if other == side { votes } else { Votes::ZERO }))
    }

    pub fn sides(self) -> [Votes; 3] {
        [self.in_favour, self.against, self.abstain]
    }

    pub fn total(self) -> Votes {
        self.in_favour + self.against + self.abstain
    }

    /// With all the rest of `base` abstaining.
    pub fn out_of(self, base: Votes) -> Self {
        Self { abstain: base.above(self.in_favour + self.against), ..self }
    }
}

impl std::ops::AddAssign for Split {
    fn add_assign(&mut self, other: Self) {
        self.in_favour += other.in_favour;
        self.against += other.against;
        self.abstain += other.abstain;
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Choice {
    Side(Side),
    /// Two ticks, or illegible.
    Spoilt,
    /// A nominee's. Boxed, since a meeting has millions of choices and few splits.
    Split(Box<Split>),
}

impl Choice {
    /// The name of any choice but a split.
    pub fn key(&self) -> Option<&'static str> {
        match self {
            Self::Side(side) => Some(side.key()),
            Self::Spoilt => Some(KEYS[3]),
            Self::Split(_) => None,
        }
    }

    pub fn named(key: &str) -> Option<Self> {
        let at = KEYS.iter().position(|&it| it == key)?;
        Some(Side::ALL.get(at).map_or(Self::Spoilt, |&side| Self::Side(side)))
    }
}

impl Serialize for Choice {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Split(split) => split.serialize(serializer),
            _ => serializer.serialize_str(self.key().unwrap_or_default()),
        }
    }
}

impl<'de> Deserialize<'de> for Choice {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ChoiceVisitor)
    }
}

struct ChoiceVisitor;

impl<'de> Visitor<'de> for ChoiceVisitor {
    type Value = Choice;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("for, against, abstain, spoilt, or a split")
    }

    fn visit_str<E: de::Error>(self, key: &str) -> Result<Choice, E> {
        Choice::named(key).ok_or_else(|| E::unknown_variant(key, &KEYS))
    }

    fn visit_map<M: MapAccess<'de>>(self, map: M) -> Result<Choice, M::Error> {
        Deserialize::deserialize(MapAccessDeserializer::new(map)).map(Choice::Split)
    }
}

/// Values by code, in the order written. It is stored as an object, in which no key may repeat.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ByCode<T>(pub Vec<(Code, T)>);

pub type Choices = ByCode<Choice>;

impl<T> Default for ByCode<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> ByCode<T> {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn get(&self, code: &str) -> Option<&T> {
        self.0.iter().find(|(written, _)| written == code).map(|(_, value)| value)
    }

    /// None takes the code out.
    pub fn set(&mut self, code: &str, value: Option<T>) {
        self.0.retain(|(written, _)| written != code);
        self.0.extend(value.map(|value| (code.into(), value)));
    }
}

impl<C: Into<Code>, T> FromIterator<(C, T)> for ByCode<T> {
    fn from_iter<I: IntoIterator<Item = (C, T)>>(values: I) -> Self {
        Self(values.into_iter().map(|(code, value)| (code.into(), value)).collect())
    }
}

impl<T: Serialize> Serialize for ByCode<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(code, value)| (code, value)))
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for ByCode<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(ByCodeVisitor(PhantomData))
    }
}

struct ByCodeVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for ByCodeVisitor<T> {
    type Value = ByCode<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object by proposal code")
    }

    fn visit_map<M: MapAccess<'de>>(self, mut map: M) -> Result<Self::Value, M::Error> {
        let (mut values, mut rising): (Vec<(Code, T)>, _) = (Vec::new(), true);
        while let Some(code) = map.next_key::<Code>()? {
            // Codes mostly come in order, and then none can repeat.
            rising &= values.last().is_none_or(|(last, _)| (last.len(), last) < (code.len(), &code));
            if !rising && values.iter().any(|(earlier, _)| *earlier == code) {
                return Err(de::Error::custom(format_args!("duplicate field `{code}`")));
            }
            // Each question, each proposal above it, and 总议案.
            if values.len() > 2 * MAX_QUESTIONS {
                return Err(de::Error::custom(format_args!("more than the limit of {}", values.len())));
            }
            values.push((code, map.next_value()?));
        }
        values.shrink_to_fit();
        Ok(ByCode(values))
    }
}
