//! The secretary's desk, without its screens. The page runs this in a worker, and the tests run it natively.
//!
//! Each folder imports only from those before it: `book` is what is stored, `session` the open meeting, and `views`
//! what the screens show. Then `commands` change the meeting, `papers` are drawn from it, and `audit` checks one.

pub mod audit;
pub(crate) mod book;
pub(crate) mod commands;
pub mod papers;
pub(crate) mod requests;
pub(crate) mod responding;
pub(crate) mod session;
#[cfg(test)]
mod tests;
pub(crate) mod views;

pub use self::session::Desk;
pub use crate::compat::stored::{log, records};
pub use crate::compat::{command, lists, overview, protocol};
