//! Cells pasted from a spreadsheet: into the grid of blocs, or into a bloc's list of members.

mod blocs;
mod members;
mod table;

pub use self::blocs::{Pasted, Target, paste};
pub use self::members::paste_members;
pub use self::table::is_one_cell;
