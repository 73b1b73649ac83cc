//! Scenarios to start from: the sample, a meeting's register, or its recorded ballots.

pub mod recorded;
pub mod register;
pub mod sample;
