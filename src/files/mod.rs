//! Bytes to types and back. The modules of `stored`, `readers` and `forms` are public directly under this one.

#[cfg(feature = "office")]
pub(crate) mod archive;
pub mod documents;
mod forms;
#[cfg(any(test, all(feature = "web", target_arch = "wasm32")))]
#[cfg_attr(not(all(feature = "web", target_arch = "wasm32")), allow(dead_code))]
pub(crate) mod intake;
#[cfg(feature = "seal")]
pub mod qr;
mod readers;
mod stored;
#[cfg(feature = "office")]
pub mod tables;

pub use self::forms::{typed_groups, typed_notice};
#[cfg(feature = "office")]
pub use self::forms::{typed_holder, typed_totals};
pub(crate) use self::readers::notice;
#[cfg(feature = "pdf")]
pub(crate) use self::readers::pdf;
pub use self::readers::proposal_table;
#[cfg(feature = "office")]
pub use self::readers::{ballot_table, register};
#[cfg(feature = "office")]
pub(crate) use self::readers::{bylaw, totals_table};
pub use self::stored::{ballot, draft, json, link, meeting, report, samples};
pub(crate) use self::stored::{meeting_fields, paper, question_report, whole_ballot, whole_meeting};
#[cfg(feature = "office")]
pub(crate) use self::stored::{particulars, rulebook_file, unapplied};
#[cfg(all(feature = "web", target_arch = "wasm32"))]
pub(crate) use self::{forms::typed_agenda, stored::outline};
