//! The native tests, as one program so that they link once. Without default features, the engine's alone.
#![allow(clippy::unwrap_used)]

#[cfg(feature = "cli")]
mod adapters;
mod aftermath;
mod amounts;
#[cfg(feature = "cli")]
mod ballot_box;
mod ballot_files;
mod checks;
mod citations;
#[cfg(feature = "cli")]
#[path = "../drill/client.rs"]
mod client;
#[cfg(feature = "cli")]
mod command;
mod dice;
mod errors;
mod generate;
#[cfg(feature = "cli")]
mod import_ballots;
#[cfg(feature = "cli")]
mod import_choices;
#[cfg(feature = "cli")]
mod import_registers;
#[cfg(feature = "cli")]
mod import_samples;
#[cfg(feature = "cli")]
mod import_times;
#[cfg(feature = "cli")]
mod import_workbooks;
mod layers;
mod online;
#[cfg(feature = "cli")]
mod oversized;
#[cfg(feature = "cli")]
#[path = "../drill/phone.rs"]
mod phone;
mod planning;
mod presets;
mod preview;
#[cfg(feature = "cli")]
mod preview_command;
mod properties;
mod proposal_table;
#[cfg(feature = "cli")]
mod proposals;
mod register_edits;
#[cfg(feature = "cli")]
mod registers;
mod schema;
mod sheets;
mod shortcuts;
mod stored_values;
mod support;
mod tabulation;
