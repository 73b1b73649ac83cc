//! Components that several screens use.

pub mod amount;
pub mod arrangements;
pub mod arrangements_editor;
mod changes;
pub mod chart;
pub mod document;
pub mod fields;
pub mod files;
pub mod form;
mod group;
pub mod groups_editor;
pub mod handing_out;
pub mod items;
pub mod layout;
pub mod notice_paste;
pub mod proposals_editor;
mod questions;
pub mod resolution;
pub mod rows;
pub mod rulebook;
pub mod rulebook_settings;
pub mod text;
pub mod verdict;
