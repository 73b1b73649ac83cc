//! Components that several screens use.

pub mod amount;
pub mod chart;
pub mod document;
pub mod fields;
pub mod files;
pub mod form;
pub mod group;
pub mod groups_editor;
pub mod handing_out;
pub mod layout;
pub mod rows;
pub mod rulebook;
pub mod rulebook_settings;
pub mod text;
pub mod verdict;
