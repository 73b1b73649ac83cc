//! The pages. The ballot, a pass's ballot and the desk are built as separate programs, so that a shareholder
//! downloads nothing of the desk.

pub mod ballot;
mod browser;
pub mod desk;
mod http;
mod lang;
mod preview;
mod shell;
mod storage;
mod view_helpers;
mod widgets;
