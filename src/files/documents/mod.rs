//! The documents of an election.

#[cfg(feature = "office")]
pub(crate) mod agenda_forms;
pub mod announcement;
pub mod ballot_paper;
pub mod chair_script;
pub mod count_report;
#[cfg(feature = "office")]
pub mod docx;
pub mod entitlements;
#[cfg(feature = "office")]
pub(crate) mod filing;
pub mod model;
#[cfg(feature = "office")]
pub(crate) mod onsite_votes;
#[cfg(feature = "office")]
pub(crate) mod proceedings;
pub mod register_list;
#[cfg(any(test, all(feature = "web", target_arch = "wasm32")))]
pub(crate) mod reminder;
#[cfg(feature = "office")]
pub(crate) mod repeated_choices;
pub(crate) mod resolutions;
#[cfg(feature = "office")]
pub(crate) mod rulebook_summary;
pub mod seat_plan;
#[cfg(feature = "office")]
pub(crate) mod sign_in_book;
#[cfg(feature = "office")]
pub(crate) mod working_paper;
#[cfg(feature = "office")]
pub mod xlsx;
