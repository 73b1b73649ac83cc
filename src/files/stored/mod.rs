//! The formats that are stored or exchanged: meetings, ballots, drafts, links and the count.

pub mod ballot;
mod bounded;
mod confirmed_orders;
pub mod draft;
pub mod json;
pub mod link;
pub mod meeting;
pub(crate) mod meeting_fields;
#[cfg(any(test, all(feature = "web", target_arch = "wasm32")))]
#[cfg_attr(not(all(feature = "web", target_arch = "wasm32")), allow(dead_code))]
pub(crate) mod outline;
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
