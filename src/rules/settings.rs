//! The points on which bylaws differ: one setting for each.

use serde::de::MapAccess;
use serde::ser::SerializeMap;
use serde::{Deserialize, Serialize};

/// The values that a setting is offered with.
trait Choices: Sized + 'static {
    const CHOICES: &'static [Self];
}

impl Choices for bool {
    const CHOICES: &'static [Self] = &[true, false];
}

impl Choices for u32 {
    const CHOICES: &'static [Self] = &[1, 2, 3, 4, 5];
}

macro_rules! choices {
    ($($(#[$meta:meta])* $name:ident { $($variant:ident),* })*) => {$(
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[serde(rename_all = "snake_case")]
        pub enum $name { $($variant),* }

        impl Choices for $name {
            const CHOICES: &'static [Self] = &[$(Self::$variant),*];
        }
    )*};
}

choices! {
    /// What becomes of more votes than the entitlement.
    Overvote { Void, CapOrReconfirm }
    /// How much of a ballot one void group takes with it.
    VoidScope { Group, Ballot }
    /// The share of the voting shares present that a winner needs.
    Threshold { OverHalf, AtLeastHalf, None }
    /// What becomes of equal candidates who straddle the last seat.
    Tie { Runoff, NotElected }
    /// When an open seat is voted on again at the same meeting.
    RevoteWhen { Always, BoardShort }
    /// When a seat left open calls for a meeting within two months.
    TwoMonthsWhen { Always, BodyIncomplete, BoardShort }
    /// When the new directors wait to take office.
    DeferOffice { Never, BelowMinimum, BelowMinimumOrStructure }
    /// Which of a holder's repeated votes stands.
    Duplicates { First, FirstValid }
}

macro_rules! settings {
    ($($(#[$meta:meta])* $field:ident $variant:ident: $type:ty,)*) => {
        /// A value for every setting.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct Settings { $($(#[$meta])* pub $field: $type),* }

        /// The name of a setting.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Setting { $($variant),* }

        /// A setting with its value.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Rule { $($variant($type)),* }

        impl Settings {
            pub fn get(&self, setting: Setting) -> Rule {
                match setting { $(Setting::$variant => Rule::$variant(self.$field)),* }
            }

            pub fn set(&mut self, rule: Rule) {
                match rule { $(Rule::$variant(value) => self.$field = value),* }
            }
        }

        impl Setting {
            pub const ALL: &[Self] = &[$(Self::$variant),*];
            /// The keys of a rulebook in the meeting file.
            pub const KEYS: &[&str] = &["base", $(stringify!($field)),*];

            pub fn key(self) -> &'static str {
                match self { $(Self::$variant => stringify!($field)),* }
            }

            pub fn choices(self) -> Vec<Rule> {
                match self { $(Self::$variant => <$type>::CHOICES.iter().copied().map(Rule::$variant).collect()),* }
            }

            pub(super) fn read_value<'de, M: MapAccess<'de>>(self, map: &mut M) -> Result<Rule, M::Error> {
                match self { $(Self::$variant => map.next_value().map(Rule::$variant)),* }
            }
        }

        impl Rule {
            pub fn setting(self) -> Setting {
                match self { $(Self::$variant(_) => Setting::$variant),* }
            }

            pub(super) fn write_entry<M: SerializeMap>(self, map: &mut M) -> Result<(), M::Error> {
                match self { $(Self::$variant(value) => map.serialize_entry(stringify!($field), &value)),* }
            }
        }
    };
}

settings! {
    /// Supervisors are elected this way too.
    supervisors Supervisors: bool,
    overvote Overvote: Overvote,
    /// Marking more candidates than seats is a fault.
    candidate_limit CandidateLimit: bool,
    void_scope VoidScope: VoidScope,
    threshold Threshold: Threshold,
    tie Tie: Tie,
    /// The most rounds, but for the two settings that go on until they are met.
    rounds Rounds: u32,
    runoff_until_decided RunoffUntilDecided: bool,
    revote_when RevoteWhen: RevoteWhen,
    revote_until_minimum RevoteUntilMinimum: bool,
    two_months_when TwoMonthsWhen: TwoMonthsWhen,
    defer_office DeferOffice: DeferOffice,
    duplicates Duplicates: Duplicates,
}
