//! Keeping the work in the browser's storage, in step with any other tab that has it open.

use gloo::timers::callback::Timeout;
use leptos::prelude::*;

use super::state::State;
use crate::preview::stored::Work;
use crate::text::Both;
use crate::web::desk::state::{Problems, StoredScenarios};
use crate::web::lang::lang;
use crate::{both, say};

#[derive(Clone, Copy)]
pub struct Keeper {
    stored: StoredScenarios,
    problems: Problems,
    /// The meeting's, or empty.
    id: StoredValue<String>,
    /// As this tab last read or wrote it.
    text: StoredValue<Option<String>>,
    work: StoredValue<Option<Work>>,
}

impl Keeper {
    pub fn new(id: String) -> Self {
        Self {
            stored: expect_context(),
            problems: expect_context(),
            id: StoredValue::new(id),
            text: StoredValue::default(),
            work: StoredValue::default(),
        }
    }

    /// What is stored, if it is not what this tab last saw.
    pub fn news(self) -> Option<Work> {
        let id = self.id.get_value();
        let text = self.stored.get(&id).filter(|text| self.text.read_value().as_ref() != Some(text))?;
        self.text.set_value(Some(text.clone()));
        match Work::read(&text, !id.is_empty()) {
            Ok((work, notes)) => {
                if Work::is_released(&text) {
                    StoredScenarios::set_aside(&id, "earlier", &text);
                }
                if !notes.is_empty() {
                    self.problems.show(Both::lines(&notes));
                }
                Some(work)
            }
            Err(problem) => {
                StoredScenarios::set_aside(&id, "damaged", &text);
                let place = both!("之前保存的方案无法读取", "The stored scenarios cannot be read");
                self.problems.show(problem.at(&place));
                None
            }
        }
    }

    /// Stores each change once typing pauses, and before the page goes. Work that is only opened is not stored.
    pub fn follow(self, state: State) {
        self.work.set_value(Some(state.work.get_untracked()));
        Effect::new(move |_| {
            state.work.track();
            self.stored.track();
            // The timer is the effect's value, so that the next change drops it.
            state.is_settled.get().then(|| Timeout::new(0, move || self.reconcile(state)))
        });
        let leaving = window_event_listener(leptos::ev::pagehide, move |_| self.reconcile(state));
        let going = window_event_listener(leptos::ev::hashchange, move |_| self.reconcile(state));
        on_cleanup(move || {
            self.reconcile(state);
            leaving.remove();
            going.remove();
        });
    }

    /// Where both this tab and another have changed the work, the other's is kept as a scenario of its own.
    fn reconcile(self, state: State) {
        let Some((mut work, last)) = state.work.try_get_untracked().zip(self.work.try_get_value()) else {
            return;
        };
        let is_changed = last.as_ref() != Some(&work);
        match self.news() {
            Some(theirs) if is_changed => {
                work.take_in(theirs, say!(untrack(lang), "另一个标签页的", "From another tab"));
                state.adopt(work.clone());
            }
            Some(theirs) => {
                work = theirs;
                state.adopt(work.clone());
            }
            None => {}
        }
        if is_changed {
            self.store(&work);
        }
        self.work.set_value(Some(work));
    }

    fn store(self, work: &Work) {
        let text = work.write();
        self.text.set_value(Some(text.clone()));
        if self.stored.set(&self.id.read_value(), text).is_err() {
            self.problems.show(both!(
                "浏览器无法保存方案。关闭页面前，请把预演存为文件，或下载会议的备份。",
                "This browser cannot store the scenarios. Before you close the page, save the preview as a file, or back the meeting up."
            ));
        }
    }
}
