//! A ballot as it was written, faults included.

use std::fmt;
use std::ops::Not;

use compact_str::CompactString;
use serde::de::{self, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::holder::Account;
use super::limits::{MAX_CANDIDATES, MAX_GROUPS};
use super::notice::Code;
use super::quantity::Votes;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Ballot {
    /// The holder's id, or any of their accounts.
    pub holder: Account,
    #[serde(default = "first_round", skip_serializing_if = "is_first_round")]
    pub round: u32,
    #[serde(default, skip_serializing_if = "Channel::is_onsite")]
    pub channel: Channel,
    /// When it was cast, in RFC 3339.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub at: Option<CompactString>,
    /// The holder would not reconfirm this ballot.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub refused: bool,
    pub votes: Marks,
    /// Where the holder signed it. The count does not look at this.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub proof: Option<Box<Proof>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Proof {
    /// The digest of the ballot paper.
    pub paper: String,
    pub key: String,
    pub signature: String,
    /// The box's signature, where it came through one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub receipt: Option<String>,
}

impl Ballot {
    /// A first-round paper ballot.
    pub fn new(holder: &str, votes: Marks) -> Self {
        Self {
            holder: holder.into(),
            round: 1,
            channel: Channel::Onsite,
            at: None,
            refused: false,
            votes,
            proof: None,
        }
    }
}

pub fn first_round() -> u32 {
    1
}

pub fn is_first_round(round: &u32) -> bool {
    *round == 1
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Channel {
    #[default]
    Onsite,
    /// The exchange's online platform.
    Exchange,
}

impl Channel {
    fn is_onsite(&self) -> bool {
        *self == Self::Onsite
    }
}

/// Votes by candidate code, in the order written.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Marks(pub Vec<(Code, Votes)>);

impl Marks {
    pub fn get(&self, code: &str) -> Votes {
        self.0.iter().find(|(written, _)| written == code).map_or(Votes::ZERO, |&(_, votes)| votes)
    }

    /// The marks that count, in a fixed order, so that equal votes compare equal.
    pub fn canonical(&self) -> Self {
        let mut marks: Vec<_> = self.0.iter().filter(|(_, votes)| !votes.is_zero()).cloned().collect();
        marks.sort();
        Self(marks)
    }
}

impl<C: Into<Code>> FromIterator<(C, Votes)> for Marks {
    fn from_iter<I: IntoIterator<Item = (C, Votes)>>(marks: I) -> Self {
        Self(marks.into_iter().map(|(code, votes)| (code.into(), votes)).collect())
    }
}

impl Serialize for Marks {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(code, votes)| (code, votes)))
    }
}

impl<'de> Deserialize<'de> for Marks {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(MarksVisitor)
    }
}

struct MarksVisitor;

impl<'de> Visitor<'de> for MarksVisitor {
    type Value = Marks;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object of votes by candidate code")
    }

    fn visit_map<M: MapAccess<'de>>(self, mut map: M) -> Result<Marks, M::Error> {
        let mut marks: Vec<(Code, Votes)> = Vec::with_capacity(16);
        while let Some(code) = map.next_key::<Code>()? {
            // Codes mostly differ in their last digit, which is quicker to compare than the whole.
            let last = code.as_bytes().last();
            if marks.iter().any(|(earlier, _)| earlier.as_bytes().last() == last && *earlier == code) {
                return Err(de::Error::custom(format_args!("duplicate field `{code}`")));
            }
            if marks.len() == MAX_GROUPS * MAX_CANDIDATES {
                return Err(de::Error::invalid_length(marks.len() + 1, &"no more marks than candidates"));
            }
            marks.push((code, map.next_value()?));
        }
        // One allocation of the right size; the roomy one is reused for the next ballot.
        let mut exact = Vec::with_capacity(marks.len());
        exact.append(&mut marks);
        Ok(Marks(exact))
    }
}
