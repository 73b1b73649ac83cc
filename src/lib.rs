//! Cumulative voting (累积投票制) for Chinese listed companies.
//!
//! [`Tabulation`] reads and counts any meeting file. It needs no feature: with `default-features = false` this crate is
//! the engine alone, with no browser or command-line crates.

// What is private serves the command and the pages, so only their builds can tell what is unused.
#![cfg_attr(not(any(feature = "cli", feature = "web")), allow(dead_code, unused_imports))]

#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
pub mod cli;
mod compat;
#[cfg(feature = "office")]
pub mod desk;
#[cfg(test)]
#[cfg(feature = "office")]
#[path = "../tests/native/dice.rs"]
mod dice;
pub mod files;
#[cfg(test)]
#[cfg(feature = "office")]
mod fuzz;
pub mod preview;
pub mod rules;
#[cfg(feature = "seal")]
pub mod seal;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
pub mod server;
mod tabulation;
pub mod text;
#[cfg(all(feature = "web", target_arch = "wasm32"))]
pub mod web;
#[cfg(all(feature = "worker", target_arch = "wasm32"))]
pub mod worker;

pub use tabulation::Tabulation;
