//! Components that several of the desk's steps use.

pub mod filing;
pub mod import_notes;
pub mod lists;
mod poster;
pub mod publishing;
pub mod share;
pub mod site;
