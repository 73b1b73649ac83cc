//! The native tests, as one program so that they link once. Without default features, the engine's alone.
#![allow(clippy::unwrap_used)]
// These drive the desk as a program written against the first release does, which holds its adapters to that.
#![allow(deprecated)]

mod aftermath;
mod amounts;
#[cfg(feature = "cli")]
mod ballot_box;
mod ballot_files;
mod checks;
mod citations;
#[cfg(feature = "cli")]
mod command;
#[cfg(feature = "cli")]
mod desk;
#[cfg(feature = "cli")]
mod desk_driver;
#[cfg(feature = "cli")]
mod desk_imports;
mod errors;
#[cfg(feature = "cli")]
mod fuzz;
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
mod planning;
mod presets;
mod preview;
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
#[cfg(feature = "cli")]
mod signed_ballots;
mod stored_values;
mod support;
mod tabulation;
