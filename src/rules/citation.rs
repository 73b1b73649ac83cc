//! Where a rule comes from.

use super::presets::Preset;
pub use super::source::{Law, Source};

/// A source together with the company whose bylaw is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Citation {
    pub preset: &'static Preset,
    pub source: Source,
}
