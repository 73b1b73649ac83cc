//! The native tests, as one program so that they link once.
#![cfg(not(target_arch = "wasm32"))]
#![allow(clippy::unwrap_used)]

mod amounts;
mod ballot_files;
mod cases;
mod command;
mod errors;
mod generate;
mod online;
mod planning;
mod properties;
mod proposal_table;
mod registers;
mod schema;
mod shortcuts;
mod support;
