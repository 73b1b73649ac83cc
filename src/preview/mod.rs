//! What if: blocs of shares with an expected turnout, counted by the real engine.
//!
//! A scenario is a format of its own with no way into a meeting, so it cannot enter a real count.

// Only the page calls the private modules, and its build is checked for dead code.
#![cfg_attr(not(all(feature = "web", target_arch = "wasm32")), allow(dead_code, unused_imports))]

pub mod bloc;
pub mod comparison;
#[cfg(feature = "office")]
pub(crate) mod grid;
pub(crate) mod instructions;
pub(crate) mod leaning;
pub(crate) mod member;
#[cfg(feature = "office")]
pub(crate) mod pasting;
#[cfg(feature = "office")]
pub(crate) mod policy;
mod resolutions;
mod scaling;
pub mod scenario;
pub(crate) mod slate;
mod splitting;
mod starting;
#[cfg(all(test, feature = "office"))]
mod tests;
pub mod turnout;
