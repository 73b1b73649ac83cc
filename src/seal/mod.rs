//! Voting passes, signed ballots and receipts. docs/submission.md gives the encoding.

pub mod keys;
pub mod pass;
pub mod receipt;
pub mod signed;
pub mod wire;
