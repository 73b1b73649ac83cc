//! What if: a meeting with assumed ballots, counted to its end by the real engine.
//!
//! A scenario holds only assumptions, and has no way into a meeting's ballots. `model` is what is assumed, `setting`
//! the meeting that it is assumed of, and `counting` puts the two through the count. The rest is drawn from that.

// Only the page calls all of the private modules, and its build is checked for dead code.
#![cfg_attr(not(all(feature = "web", target_arch = "wasm32")), allow(dead_code, unused_imports))]

#[cfg(feature = "office")]
pub(crate) mod advice;
#[cfg(feature = "office")]
pub(crate) mod counting;
#[cfg(feature = "office")]
pub(crate) mod grid;
pub(crate) mod member;
#[cfg(feature = "office")]
pub(crate) mod model;
#[cfg(feature = "office")]
pub(crate) mod papers;
#[cfg(feature = "office")]
pub(crate) mod pasting;
#[cfg(feature = "office")]
pub(crate) mod policy;
pub(crate) mod scaling;
#[cfg(feature = "office")]
pub(crate) mod setting;
#[cfg(feature = "office")]
pub(crate) mod starting;
#[cfg(feature = "office")]
pub(crate) mod stored;
#[cfg(all(test, feature = "office"))]
pub(crate) mod tests;

pub use crate::compat::preview::{bloc, comparison, scenario, turnout};
