//! The native tests, as one program so that they link once.
#![allow(clippy::unwrap_used)]

mod amounts;
mod ballot_box;
mod ballot_files;
mod cases;
mod checks;
mod command;
mod desk;
mod desk_driver;
mod desk_imports;
mod errors;
mod fuzz;
mod generate;
mod online;
mod planning;
mod preview;
mod properties;
mod proposal_table;
mod registers;
mod schema;
mod shortcuts;
mod signed_ballots;
mod support;
