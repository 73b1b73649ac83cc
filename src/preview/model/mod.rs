//! What a scenario assumes: who votes together, how many of them come, and how they vote.

pub mod bloc;
pub mod named;
pub mod part;
pub mod plan;
pub mod scenario;
