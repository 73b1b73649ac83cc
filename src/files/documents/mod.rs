//! The documents of an election.

pub mod ballot_paper;
pub mod count_report;
pub mod model;
