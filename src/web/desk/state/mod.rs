//! What the desk's screens share, each part with one job. The page provides them as context.

mod backup_file;
pub mod database;
mod link;
mod meeting;
mod open_entry;
mod pictures;
mod problems;
mod progress;
mod questions;
mod scanner;
mod scenarios;
mod store;
mod turns;
mod unsaved_edits;
mod worker;

use leptos::prelude::provide_context;

pub use self::backup_file::{BackupFile, Keeping};
pub use self::meeting::{Acted, OpenMeeting};
pub use self::open_entry::{Entry, Mode, OpenEntry};
pub use self::pictures::codes_in;
pub use self::problems::Problems;
pub use self::progress::Progress;
pub use self::questions::Questions;
pub use self::scanner::Scanner;
pub use self::scenarios::StoredScenarios;
pub use self::store::Store;
pub use self::unsaved_edits::UnsavedEdits;
pub use self::worker::{WorkerClient, contents};

/// Each part takes the ones that it needs from the context, and so comes after them.
pub fn provide() {
    provide_context(Problems::default());
    provide_context(Questions::default());
    provide_context(Store::new());
    provide_context(StoredScenarios::new());
    provide_context(Progress::new());
    provide_context(WorkerClient::default());
    provide_context(OpenMeeting::new());
    provide_context(BackupFile::new());
    provide_context(OpenEntry::new());
    provide_context(Scanner::new());
}
