//! The formats that are stored or exchanged: meetings, ballots, drafts, links and the count.

pub mod ballot;
mod bounded;
mod confirmed_orders;
pub mod draft;
pub mod json;
pub mod link;
pub mod meeting;
pub(crate) mod meeting_fields;
pub(crate) mod paper;
#[cfg(feature = "office")]
pub(crate) mod particulars;
pub(crate) mod question_report;
pub mod report;
#[cfg(feature = "office")]
pub(crate) mod rulebook_file;
pub mod samples;
pub(crate) mod unapplied;
pub(crate) mod whole_ballot;
pub(crate) mod whole_meeting;
