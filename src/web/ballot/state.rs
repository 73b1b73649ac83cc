//! One shareholder's ballot: what is filled in, and the stage it is at.

use gloo::timers::callback::Timeout;
use leptos::prelude::*;

use super::keeping::Keeper;
use crate::files::draft::Draft;
use crate::rules::election::Election;
use crate::rules::holder::Holding;
use crate::rules::judge::Casting;
use crate::say;
use crate::text::{Both, Lang};
use crate::web::widgets::arrangements::lateness;
use crate::web::widgets::form::Form;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    Filling,
    Reviewing,
    Finished,
}

/// The holder whom a pass names.
#[derive(Clone)]
pub struct Given {
    pub name: String,
    pub account: String,
    pub holding: Holding,
    pub nominee: bool,
}

#[derive(Clone, Copy)]
pub struct State {
    pub form: Form,
    /// All of the draft but its votes and choices, which are the form's.
    pub details: RwSignal<Draft>,
    pub keeper: Keeper,
    /// Which deadline has passed, if any has.
    pub lateness: RwSignal<Option<Both>>,
    given: StoredValue<Option<Given>>,
    wanted: RwSignal<Stage>,
}

impl State {
    /// `suffix` tells apart the drafts that one device has of one paper.
    pub fn open(paper: Election, suffix: &str, given: Option<Given>) -> Self {
        let paper = StoredValue::new(paper);
        let (keeper, draft) = Keeper::open(paper, suffix);
        let typed = RwSignal::new(draft.votes.clone());
        let choices = RwSignal::new(draft.choices.clone());
        let details = RwSignal::new(draft);
        let fixed = given.as_ref().map(|given| (given.holding, given.nominee));
        let holding =
            Memo::new(move |_| fixed.map(|(holding, _)| holding).or_else(|| details.read().holding().ok()));
        let casting = Signal::derive(move || Casting {
            nominee: fixed.map_or_else(|| details.read().nominee, |(_, nominee)| nominee),
            ..Casting::default()
        });
        let state = Self {
            form: Form::new(paper, holding.into(), casting, typed, choices),
            details,
            keeper,
            lateness: lateness(paper),
            given: StoredValue::new(given),
            wanted: RwSignal::new(Stage::Filling),
        };
        state.keep();
        state.follow_history();
        state.resume();
        state
    }

    /// Whose ballot it is, as far as the page knows.
    pub fn holder(self, lang: Lang) -> String {
        let (name, account) = match self.given.get_value() {
            Some(given) => (given.name, given.account),
            None => {
                self.details.with(|draft| (draft.name.trim().to_owned(), draft.account.trim().to_owned()))
            }
        };
        let who = match name.is_empty() || account.is_empty() {
            true => name + &account,
            false => say!(lang, "{name}（{account}）", "{name} ({account})"),
        };
        let gap = if who.is_empty() { "" } else { lang.pick("· ", " · ") };
        match self.form.holding.get() {
            Some(holding) => {
                say!(lang, "{who}{gap}有表决权股份 {} 股", "{who}{gap}{} voting shares", holding.voting())
            }
            None => who,
        }
    }

    fn draft(self) -> Draft {
        let mut draft = self.details.get_untracked();
        draft.votes = self.form.typed.get_untracked();
        draft.choices = self.form.choices.get_untracked();
        draft
    }

    /// Stores the draft just after each change, so that the keystroke does not wait for it.
    fn keep(self) {
        Effect::new(move |earlier: Option<()>| {
            self.details.track();
            self.form.typed.track();
            self.form.choices.track();
            if earlier.is_some() {
                Timeout::new(0, move || _ = (!self.details.is_disposed()).then(|| self.store())).forget();
            }
        });
        let other_tabs = window_event_listener_untyped("storage", move |_| {
            if let Some(draft) = self.keeper.follow(&self.draft()) {
                self.replace(draft);
            }
        });
        on_cleanup(move || other_tabs.remove());
    }

    pub fn store(self) {
        self.keeper.store(&self.draft());
    }

    /// Shows another draft, from its first stage.
    pub fn replace(self, draft: Draft) {
        self.form.start_over(draft.votes.clone());
        self.form.choices.set(draft.choices.clone());
        self.details.set(draft);
        if self.wanted.get_untracked() != Stage::Filling {
            self.go(Stage::Filling);
        }
    }

    pub fn can_finish(self) -> bool {
        self.form.holding.get().is_some()
            && self.form.sheet.read().is_faultless()
            && self.form.answers.read().is_faultless()
    }

    /// The browser's Forward button cannot finish a faulty ballot either.
    pub fn stage(self) -> Stage {
        match self.wanted.get() {
            Stage::Finished if !self.can_finish() => Stage::Reviewing,
            stage => stage,
        }
    }

    /// How the browser's history names a stage. It names the paper too: one round's review is not the next one's.
    fn in_history(self, stage: Stage) -> String {
        format!("{}.{}", self.keeper.key(), stage as u8)
    }

    pub fn go(self, stage: Stage) {
        // Whoever finishes has seen the paper as it is now, and is not told of its corrections again.
        if stage == Stage::Finished {
            self.store();
            self.keeper.correction.set(Both::default());
        }
        _ = window().history().and_then(|history| history.push_state(&self.in_history(stage).into(), ""));
        self.wanted.set(stage);
    }

    /// Goes to the stage that the browser's history is at, as after a reload.
    fn resume(self) {
        let now = window().history().and_then(|history| history.state()).ok().and_then(|it| it.as_string());
        let stages = [Stage::Reviewing, Stage::Finished];
        self.wanted
            .set(stages.into_iter().find(|&it| now == Some(self.in_history(it))).unwrap_or(Stage::Filling));
    }

    /// A phone's Back button goes to the stage before, not out of the ballot.
    fn follow_history(self) {
        let listener = window_event_listener(leptos::ev::popstate, move |_| self.resume());
        on_cleanup(move || listener.remove());
    }
}
