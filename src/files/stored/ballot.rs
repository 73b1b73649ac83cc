//! The ballot file, `leiji-ballot/1`: one shareholder's finished ballot, to hand to the company.

pub use super::whole_ballot::{FORMAT, Line};
#[allow(deprecated)]
pub use crate::compat::ballot_file::BallotFile;
