//! One shareholder's ballot: the stage it is at, and its draft, stored at every change.

use gloo::timers::callback::Timeout;
use leptos::prelude::*;

use crate::files::draft::{self, Draft};
use crate::rules::election::Election;
use crate::rules::holder::Holding;
use crate::rules::judge::Casting;
use crate::web::widgets::form::Form;
use crate::web::{browser, storage};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    Filling,
    Reviewing,
    Finished,
}

/// How the draft stands with the browser's storage.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keeping {
    Nothing,
    Stored,
    Wiped,
    Damaged,
    Unavailable,
}

#[derive(Clone, Copy)]
pub struct State {
    pub form: Form,
    /// All of the draft but its votes, which are the form's.
    pub details: RwSignal<Draft>,
    pub keeping: RwSignal<Keeping>,
    wanted: RwSignal<Stage>,
}

impl State {
    /// `given` is a pass's holder, their holding, and whether they are a nominee.
    pub fn open(paper: Election, given: Option<(&str, Holding, bool)>) -> Self {
        let key = draft::key(&paper) + &given.map(|(id, ..)| format!(".{id}")).unwrap_or_default();
        let given = given.map(|(_, holding, nominee)| (holding, nominee));
        let (stored, keeping) =
            match storage::get(&key).map(|text| text.map(|text| Draft::read(&text, &paper))) {
                Err(storage::Unavailable) => (None, Keeping::Unavailable),
                Ok(None) => (None, Keeping::Nothing),
                Ok(Some(None)) => (None, Keeping::Damaged),
                Ok(Some(stored)) => (stored, Keeping::Stored),
            };
        let stored = stored.unwrap_or_else(|| Draft::blank(&paper));
        let (typed, details) = (RwSignal::new(stored.votes.clone()), RwSignal::new(stored));
        let holding = Memo::new(move |_| given.map(|it| it.0).or_else(|| details.read().holding().ok()));
        let casting = Signal::derive(move || Casting {
            nominee: given.map_or_else(|| details.read().nominee, |it| it.1),
            ..Casting::default()
        });
        let state = Self {
            form: Form::new(StoredValue::new(paper), holding.into(), casting, typed),
            details,
            keeping: RwSignal::new(keeping),
            wanted: RwSignal::new(Stage::Filling),
        };
        state.keep(key);
        state.follow_history();
        state
    }

    /// Stores the draft just after each change, so that the keystroke does not wait for it.
    fn keep(self, key: String) {
        let key = StoredValue::new(key);
        Effect::new(move |earlier: Option<()>| {
            self.details.track();
            self.form.typed.track();
            if earlier.is_some() {
                Timeout::new(0, move || key.try_get_value().iter().for_each(|key| self.store(key))).forget();
            }
        });
    }

    fn store(self, key: &str) {
        let mut draft = self.details.get_untracked();
        draft.votes = self.form.typed.get_untracked();
        if self.keeping.get_untracked() == Keeping::Wiped
            && draft == Draft::blank(&self.form.paper.read_value())
        {
            return;
        }
        let keeping = storage::set(key, &draft.write()).map_or(Keeping::Unavailable, |()| Keeping::Stored);
        if self.keeping.get_untracked() != keeping {
            self.keeping.set(keeping);
        }
    }

    /// Removes every meeting's draft from this browser.
    pub fn wipe(self) {
        let blank = Draft::blank(&self.form.paper.read_value());
        let wiped = storage::remove_all(draft::KEY_PREFIX);
        self.keeping.set(wiped.map_or(Keeping::Unavailable, |()| Keeping::Wiped));
        self.form.start_over(blank.votes.clone());
        self.details.set(blank);
        self.go(Stage::Filling);
    }

    pub fn can_finish(self) -> bool {
        self.form.holding.get().is_some() && self.form.sheet.read().is_faultless()
    }

    /// The browser's Forward button cannot finish a faulty ballot either.
    pub fn stage(self) -> Stage {
        match self.wanted.get() {
            Stage::Finished if !self.can_finish() => Stage::Reviewing,
            stage => stage,
        }
    }

    pub fn go(self, stage: Stage) {
        _ = window().history().and_then(|history| history.push_state(&(stage as u8).into(), ""));
        self.wanted.set(stage);
        browser::start_at_top();
    }

    /// A phone's Back button goes to the stage before, not out of the ballot.
    fn follow_history(self) {
        window_event_listener(leptos::ev::popstate, move |event| {
            let stages = [Stage::Reviewing, Stage::Finished];
            self.wanted.set(
                stages.into_iter().find(|&stage| event.state() == stage as u8).unwrap_or(Stage::Filling),
            );
        });
    }
}
