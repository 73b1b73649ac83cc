//! How far a long import has got.

use leptos::prelude::*;

use super::problems::Problems;
use crate::text::Both;

#[derive(Clone, Copy)]
pub struct Progress {
    rows: RwSignal<Option<f64>>,
    problems: Problems,
}

impl Progress {
    pub(super) fn new() -> Self {
        Self { rows: RwSignal::default(), problems: expect_context() }
    }

    /// The rows read so far. None while nothing is being imported.
    pub fn rows(self) -> Option<f64> {
        self.rows.get()
    }

    pub(super) fn advance(self, rows: f64) {
        self.rows.update(|shown| *shown = shown.and(Some(rows)));
    }

    /// Runs an import with its progress, and a button to cancel it, in view.
    pub fn attempt(self, work: impl Future<Output = Result<(), Both>> + 'static) {
        self.rows.set(Some(0.0));
        self.problems.attempt(async move {
            let outcome = work.await;
            self.rows.set(None);
            outcome
        });
    }
}
