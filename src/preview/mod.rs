//! What if: blocs of shares with an expected turnout, counted by the real engine.
//!
//! A scenario is a format of its own with no way into a meeting, so it cannot enter a real count.

pub mod bloc;
pub mod comparison;
pub mod scenario;
pub mod turnout;
