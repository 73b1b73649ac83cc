//! The pages. Each way in is built as a program of its own, so that a shareholder downloads only the ballot.

pub mod ballot;
mod browser;
pub mod desk;
#[doc(hidden)]
pub mod guide;
#[doc(hidden)]
pub mod home;
mod http;
mod lang;
mod reading;
mod shell;
mod storage;
mod widgets;
