//! Components that several of the desk's steps use.

pub mod filing;
pub mod import_notes;
pub mod lists;
pub mod share;
pub mod site;
