//! Cumulative voting (累积投票制) for Chinese listed companies.
//!
//! With `default-features = false` this is the engine alone, with no browser or command-line crates:
//!
//! ```
//! use leiji::files::meeting::MeetingFile;
//! use leiji::rules::count::count;
//!
//! let file = MeetingFile::read(br#"{
//!     "format": "leiji/1", "rulebook": "lanxun", "total_shares": "100",
//!     "board": {"size": 9, "continuing": 7},
//!     "groups": [{"code": "1.00", "kind": "non_independent", "seats": 2, "candidates":
//!         [{"code": "1.01", "name": "A"}, {"code": "1.02", "name": "B"}, {"code": "1.03", "name": "C"}]}],
//!     "holders": [{"id": "H1", "name": "Holder", "shares": "100"}],
//!     "ballots": [{"holder": "H1", "votes": {"1.01": "140", "1.03": "60"}}]
//! }"#)?;
//! let result = count(&file.meeting()?)?;
//! assert_eq!(result.rounds[0].groups[0].elected().collect::<Vec<_>>(), [0, 2]);
//! # Ok::<(), leiji::text::Both>(())
//! ```

// What is private serves the command and the pages, so only their builds can tell what is unused.
#![cfg_attr(not(any(feature = "cli", feature = "web")), allow(dead_code, unused_imports))]

#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
pub mod cli;
mod compat;
#[cfg(feature = "office")]
pub mod desk;
pub mod files;
pub mod preview;
pub mod rules;
#[cfg(feature = "seal")]
pub mod seal;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
pub mod server;
pub mod text;
#[cfg(all(feature = "web", target_arch = "wasm32"))]
pub mod web;
#[cfg(all(feature = "worker", target_arch = "wasm32"))]
pub mod worker;
