//! The pages. The home page, the ballot, a pass's ballot and the desk are built as separate programs, so that a
//! shareholder downloads only the ballot.

pub mod ballot;
mod browser;
pub mod desk;
#[doc(hidden)]
pub mod home;
mod http;
mod lang;
mod preview;
mod shell;
mod storage;
mod widgets;
