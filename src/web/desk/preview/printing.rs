//! What the printer gets. A paper is set for one printing, and Ctrl+P gives the memo as it is at that moment.

use leptos::prelude::*;

use super::state::State;
use crate::files::documents::filing::Filing;
use crate::files::documents::model::Document;
use crate::preview::papers::memo::memo;
use crate::text::Both;
use crate::web::desk::parts::filing;
use crate::web::lang::lang;
use crate::web::{browser, shell};

#[derive(Clone, Copy)]
pub struct Printer {
    has_paper: StoredValue<bool>,
}

impl Printer {
    pub fn new(state: State) -> Self {
        let printer = Self { has_paper: StoredValue::new(false) };
        let before = window_event_listener(leptos::ev::beforeprint, move |_| {
            let stage = state.stage.get_untracked().filter(|_| !printer.has_paper.get_value());
            if let Some(Ok(memo)) = stage.map(|stage| memo(untrack(lang), stage.rehearsal(), &stage.setting))
            {
                printer.has_paper.set_value(true);
                filing::set_printed(vec![memo], "memo");
            }
        });
        let after = window_event_listener(leptos::ev::afterprint, move |_| printer.clear());
        Effect::watch(
            move || (state.stage.track(), state.work.track(), lang()),
            move |_, _, _| printer.clear(),
            false,
        );
        on_cleanup(move || {
            before.remove();
            after.remove();
            shell::set_printed(Vec::new());
        });
        printer
    }

    fn clear(self) {
        if self.has_paper.try_update_value(std::mem::take) == Some(true) {
            shell::set_printed(Vec::new());
        }
    }

    pub fn print_memo(self, memo: Filing) {
        self.has_paper.set_value(true);
        filing::print(vec![memo], "memo");
    }

    pub fn print(self, documents: Vec<Document>) {
        self.has_paper.set_value(true);
        shell::print(documents);
    }
}

/// Offers a paper as a file that is named after it.
pub fn save(title: &str, extension: &str, bytes: Result<Vec<u8>, Both>) -> Result<(), Both> {
    browser::download(&format!("{title}.{extension}"), &bytes?)
}
