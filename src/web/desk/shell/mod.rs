//! What surrounds the steps: the list of meetings, the workspace, the status bar and the dialog.

mod backups;
pub mod double_click;
mod history;
pub mod home;
pub mod question;
pub mod status;
pub mod workspace;
