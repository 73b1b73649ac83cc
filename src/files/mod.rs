//! Bytes to types and back: the meeting file, ballots, links, tables and documents.

pub mod ballot;
#[cfg(feature = "office")]
pub mod ballot_table;
pub mod documents;
pub mod draft;
pub mod json;
pub mod link;
pub mod meeting;
pub mod proposal_table;
#[cfg(feature = "seal")]
pub mod qr;
#[cfg(feature = "office")]
pub mod register;
pub mod report;
pub mod samples;
#[cfg(feature = "office")]
pub mod tables;
#[cfg(feature = "office")]
pub(crate) mod totals_table;
pub mod typed_groups;
#[cfg(feature = "office")]
pub mod typed_holder;
pub mod typed_notice;
#[cfg(feature = "office")]
pub mod typed_totals;
