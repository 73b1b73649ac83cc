//! Public types of an earlier release that had to grow. A private type now does the work, and each of these is a thin
//! adapter to it, re-exported at its old path. Nothing else in the crate imports them.
#![allow(deprecated)]

#[cfg(feature = "office")]
pub mod audit;
pub mod ballot_file;
#[cfg(feature = "office")]
pub mod command;
#[cfg(feature = "office")]
pub mod lists;
#[cfg(feature = "office")]
pub mod overview;
#[cfg(feature = "office")]
pub mod paper;
pub mod places;
pub mod preview;
#[cfg(feature = "office")]
pub mod protocol;
#[cfg(feature = "seal")]
pub mod seal;
#[cfg(feature = "office")]
pub mod stored;
