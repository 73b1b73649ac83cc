//! Bytes to types and back: the meeting file, ballots, links, tables and documents.

pub mod ballot;
pub mod documents;
pub mod draft;
pub mod json;
pub mod link;
pub mod meeting;
pub mod proposal_table;
pub mod report;
pub mod samples;
pub mod typed_groups;
