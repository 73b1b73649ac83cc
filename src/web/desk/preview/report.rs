//! What the last action did, or why it did nothing.

use leptos::prelude::*;

use crate::text::Both;
use crate::web::browser;
use crate::web::lang::words;
use crate::web::widgets::text::when_changed;

const DONE: &str = "note good";

#[derive(Clone, Copy, Default)]
pub struct Report(RwSignal<Option<(&'static str, Both)>>);

impl Report {
    /// It is a warning where there are `notes` of what was left out.
    pub fn done(self, what: Both, notes: &[Both]) {
        let class = if notes.is_empty() { DONE } else { "note warn" };
        self.0.set(Some((class, Both::lines(&[&[what], notes].concat()))));
    }

    pub fn refused(self, why: Both) {
        self.0.set(Some(("note bad", why)));
    }

    pub fn clear(self) {
        if self.0.read_untracked().is_some() {
            self.0.set(None);
        }
    }
}

#[component]
pub fn ReportNote(report: Report) -> impl IntoView {
    let class = move || report.0.read().as_ref().map_or("note", |(class, _)| class);
    let text = words(move |lang| report.0.read().iter().map(|(_, text)| text.get(lang)).collect());
    let note = NodeRef::<leptos::html::P>::new();
    Effect::new(move || {
        if report.0.read().as_ref().is_some_and(|(class, _)| *class != DONE) {
            request_animation_frame(move || {
                _ = note.try_get_untracked().flatten().inspect(|it| browser::reveal(it))
            });
        }
    });
    view! { <p class=class node_ref=note role="status" prop:textContent=when_changed(text) /> }
}
