//! Codes from a scanner, which types them and presses Enter wherever the focus happens to be.

use std::collections::VecDeque;

use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::KeyboardEvent;

use super::meeting::OpenMeeting;
use super::problems::Problems;
use super::questions::Questions;
use crate::desk::commands::Command;
use crate::seal::signed::LINE_PREFIX;
use crate::text::Both;

/// Keys that are further apart than this, in milliseconds, are not one code.
const LONGEST_GAP: f64 = 1000.0;

#[derive(Clone, Copy)]
pub struct Scanner {
    /// The text of the field that is meant for codes.
    pub field: RwSignal<String>,
    /// What the latest code brought, if it was taken.
    pub taken: RwSignal<Both>,
    meeting: OpenMeeting,
    questions: Questions,
    problems: Problems,
    /// The next code may be scanned before this one is stored, so they wait in line.
    waiting: StoredValue<VecDeque<String>>,
}

/// The keys since the last pause or Enter.
#[derive(Default)]
struct Burst {
    text: String,
    last_key: f64,
    /// Some of them went to a question, and not to a field.
    met_a_question: bool,
}

/// With Caps Lock on or off.
fn has_code(text: &str) -> bool {
    text.to_ascii_lowercase().contains(LINE_PREFIX)
}

impl Scanner {
    pub(super) fn new() -> Self {
        let scanner = Self {
            field: RwSignal::default(),
            taken: RwSignal::default(),
            meeting: expect_context(),
            questions: expect_context(),
            problems: expect_context(),
            waiting: StoredValue::default(),
        };
        let (mut burst, options) =
            (Burst::default(), EventListenerOptions { phase: EventListenerPhase::Capture, passive: false });
        let listener = EventListener::new_with_options(&window(), "keydown", options, move |event| {
            if event.dyn_ref().is_some_and(|key| scanner.intercepts(key, &mut burst)) {
                event.prevent_default();
                event.stop_propagation();
            }
        });
        listener.forget();
        scanner
    }

    /// Whether this key belongs to text that was typed at an open question, which it must not answer.
    fn intercepts(self, event: &KeyboardEvent, burst: &mut Burst) -> bool {
        if event.time_stamp() - burst.last_key > LONGEST_GAP {
            *burst = Burst::default();
        }
        burst.last_key = event.time_stamp();
        let (key, is_asking) = (event.key(), untrack(|| self.questions.is_open()));
        let is_character = key.chars().count() == 1 && !event.ctrl_key() && !event.meta_key();
        if is_character && (key != " " || burst.met_a_question) {
            burst.text.push_str(&key);
            burst.met_a_question |= is_asking;
            return burst.met_a_question && (is_asking || has_code(&burst.text));
        } else if key != "Enter" && key != "Tab" {
            return false;
        }
        let Burst { text, met_a_question, .. } = std::mem::take(burst);
        let is_code = has_code(&text) && (met_a_question || is_asking);
        if is_code {
            self.take(text);
        }
        is_code || met_a_question && is_asking && key == "Enter"
    }

    pub fn take(self, code: String) {
        self.field.set(String::new());
        if code.trim().is_empty() {
            return;
        }
        self.waiting.write_value().push_back(code);
        if self.waiting.read_value().len() == 1 {
            self.problems.attempt(self.take_all());
        }
    }

    async fn take_all(self) -> Result<(), Both> {
        let mut refusals = Vec::new();
        while let Some(code) = self.waiting.with_value(|waiting| waiting.front().cloned()) {
            self.questions.until_answered().await;
            let outcome = self.meeting.carry_out(Command::TakeScanned(code)).await;
            let latest = self.meeting.overview.get_untracked().and_then(|it| it.latest.clone());
            self.taken.set(latest.filter(|_| outcome == Ok(true)).unwrap_or_default());
            refusals.extend(outcome.err());
            self.waiting.write_value().pop_front();
        }
        if refusals.is_empty() { Ok(()) } else { Err(Both::lines(&refusals)) }
    }
}
