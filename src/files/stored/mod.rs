//! The formats that are stored or exchanged: meetings, ballots, drafts, links and the count.

pub mod ballot;
pub mod draft;
pub mod json;
pub mod link;
pub mod meeting;
pub mod report;
pub mod samples;
