//! Bytes to types and back. The modules of `stored`, `readers` and `forms` are public directly under this one.

pub mod documents;
mod forms;
#[cfg(feature = "seal")]
pub mod qr;
mod readers;
mod stored;
#[cfg(feature = "office")]
pub mod tables;

pub use self::forms::{typed_groups, typed_notice};
#[cfg(feature = "office")]
pub use self::forms::{typed_holder, typed_totals};
pub use self::readers::proposal_table;
#[cfg(feature = "office")]
pub(crate) use self::readers::totals_table;
#[cfg(feature = "office")]
pub use self::readers::{ballot_table, register};
pub use self::stored::{ballot, draft, json, link, meeting, report, samples};
