//! The latest failure, which the status bar shows.

use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::text::Both;

#[derive(Clone, Copy, Default)]
pub struct Problems(RwSignal<Option<Both>>);

impl Problems {
    pub fn latest(self) -> Option<Both> {
        self.0.get()
    }

    pub fn show(self, problem: Both) {
        self.0.set(Some(problem));
    }

    pub fn clear(self) {
        self.0.set(None);
    }

    /// Runs `work`, and shows its problem if it has one.
    pub fn attempt(self, work: impl Future<Output = Result<(), Both>> + 'static) {
        self.clear();
        spawn_local(async move { _ = work.await.map_err(|problem| self.show(problem)) });
    }
}
