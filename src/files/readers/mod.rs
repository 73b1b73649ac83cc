//! Readers of the tables that people bring: registers, ballots, online totals and a notice's proposals.

#[cfg(feature = "office")]
pub mod ballot_table;
#[cfg(feature = "office")]
pub(crate) mod bylaw;
pub(crate) mod notice;
#[cfg(feature = "pdf")]
pub(crate) mod pdf;
pub mod proposal_table;
#[cfg(feature = "office")]
pub mod register;
#[cfg(feature = "office")]
mod totals_columns;
#[cfg(feature = "office")]
pub(crate) mod totals_table;
