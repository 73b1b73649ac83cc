//! The secretary's desk, without its screens: one meeting's book, the commands that change it, and
//! what the steps show of it. The page runs this in a worker, and the tests run it natively.

pub mod audit;
mod ballot_commands;
mod book;
pub mod command;
mod counting;
mod holder_commands;
mod importing;
pub mod lists;
mod loaded;
pub mod log;
pub mod overview;
pub mod papers;
mod passes;
pub mod protocol;
pub mod records;
mod sample;
mod signed_ballots;
mod state;
mod steps;

pub use state::Desk;
