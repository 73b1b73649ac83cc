//! The released preview: the first round of a scenario that has its own copy of the notice, through the same count.

pub mod bloc;
pub mod comparison;
pub mod scenario;
mod starting;
pub mod turnout;
