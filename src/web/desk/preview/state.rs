//! The work on the screen, what the count makes of it, and its undo.

use std::ops::Deref;
use std::sync::Arc;

use gloo::timers::callback::Timeout;
use leptos::prelude::*;

use super::report::Report;
use crate::preview::counting::Rehearsal;
use crate::preview::counting::forecast::Forecast;
use crate::preview::grid::Field;
use crate::preview::model::bloc::{Bloc, BlocId};
use crate::preview::model::scenario::Scenario;
use crate::preview::setting::roster::{Roster, memberships};
use crate::preview::setting::{Brief, Setting};
use crate::preview::stored::Work;
use crate::text::Both;

const PAUSE_MS: u32 = 200;
const UNDO_STEPS: usize = 100;

/// Equal only to itself, which is all that a memo needs to know.
pub struct Shared<T>(Arc<T>);

impl<T> Shared<T> {
    fn new(value: T) -> Self {
        Self(Arc::new(value))
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

/// Counts a memo's changes, so that what was built for one of its values starts over.
pub fn edition_of<T: Send + Sync + 'static>(source: Memo<T>) -> Memo<u32> {
    Memo::new(move |last| source.with(|_| last.map_or(0, |last| last + 1)))
}

/// A scenario with its meeting and its count, all of one moment.
pub struct Stage {
    pub setting: Shared<Setting>,
    pub roster: Shared<Roster>,
    pub scenario: Scenario,
    pub forecast: Result<Forecast, Both>,
}

impl Stage {
    pub fn rehearsal(&self) -> Rehearsal<'_> {
        Rehearsal { paper: &self.setting.paper, roster: &self.roster, scenario: &self.scenario }
    }

    pub fn forecast(&self) -> Result<&Forecast, Both> {
        self.forecast.as_ref().map_err(Clone::clone)
    }

    pub fn has_election(&self) -> bool {
        !self.setting.paper.groups().is_empty()
    }
}

/// A field whose keystrokes are one step to undo, with its bloc.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Typing {
    Cell(usize, Field),
    Member(usize, usize),
}

#[derive(Clone, Copy)]
pub struct State {
    /// Changed only through [`Self::revise`], so that every step can be undone.
    pub work: Signal<Work>,
    pub brief: Memo<Arc<Brief>>,
    /// Or why the meeting cannot be previewed yet.
    pub setting: Memo<Result<Shared<Setting>, Both>>,
    pub stage: Memo<Option<Shared<Stage>>>,
    /// The stage, except while keys are coming, for what is too slow for every key.
    pub settled: Memo<Option<Shared<Stage>>>,
    pub is_settled: Signal<bool>,
    /// The bloc in hand.
    pub chosen: RwSignal<usize>,
    pub report: Report,
    written: RwSignal<Work>,
    earlier: RwSignal<Vec<Work>>,
    typing: StoredValue<Option<Typing>>,
    pause: RwSignal<Option<Timeout>, LocalStorage>,
}

impl State {
    /// `meeting` is the desk's brief, for a meeting's scenarios.
    pub fn new(work: Work, meeting: Option<Signal<Arc<Brief>>>) -> Self {
        let written = RwSignal::new(work);
        let brief = Memo::new(move |_| match meeting {
            Some(brief) => brief.get(),
            None => written.read().own.clone().unwrap_or_else(|| Arc::new(Brief::blank())),
        });
        let setting = Memo::new(move |_| Setting::new(&brief.read(), meeting.is_some()).map(Shared::new));
        let scenario = Memo::new(move |_| written.read().current.clone());
        let members = Memo::new(move |_| memberships(&scenario.read()));
        let roster =
            Memo::new(move |_| Some(Shared::new(setting.read().as_ref().ok()?.roster(&members.read()))));
        let stage = Memo::new(move |_| {
            let (setting, roster) = setting.get().ok().zip(roster.get())?;
            let scenario = scenario.get();
            let forecast =
                Rehearsal { paper: &setting.paper, roster: &roster, scenario: &scenario }.forecast();
            Some(Shared::new(Stage { setting, roster, scenario, forecast }))
        });
        let pause = RwSignal::new_local(None);
        let is_settled = Memo::new(move |_| pause.read().is_none());
        let settled = Memo::new(move |last: Option<&Option<Shared<Stage>>>| match (is_settled.get(), last) {
            (false, Some(last)) => last.clone(),
            _ => stage.get(),
        });
        Self {
            work: written.into(),
            brief,
            setting,
            stage,
            settled,
            is_settled: is_settled.into(),
            chosen: RwSignal::new(0),
            report: Report::default(),
            written,
            earlier: RwSignal::default(),
            typing: StoredValue::default(),
            pause,
        }
    }

    /// A part of the stage, which changes only when that part does.
    pub fn watch<T: Default + PartialEq + Send + Sync + 'static>(
        self,
        part: impl Fn(&Stage) -> T + Send + Sync + 'static,
    ) -> Memo<T> {
        Memo::new(move |_| self.stage.read().as_deref().map(&part).unwrap_or_default())
    }

    /// A view that is drawn again whenever typing pauses, or the problem that stands in its way.
    pub fn drawn(self, draw: impl Fn(&Stage) -> Result<AnyView, Both> + Send + Sync + 'static) -> AnyView {
        let drawn = move || match self.settled.get().map(|stage| draw(&stage)) {
            Some(Ok(view)) => view,
            Some(Err(problem)) => {
                view! { <p class="note warn">{problem.get(crate::web::lang::lang()).to_owned()}</p> }
                    .into_any()
            }
            None => ().into_any(),
        };
        let drawn: Box<dyn Fn() -> AnyView + Send + Sync> = Box::new(drawn);
        (move || drawn()).into_any()
    }

    pub fn blocs(self) -> usize {
        self.work.read().current.blocs.len()
    }

    /// None while there are no blocs.
    pub fn chosen_bloc(self) -> Option<usize> {
        Some(self.chosen.get()).filter(|&at| at < self.blocs())
    }

    /// Follows one bloc, and no other's changes. None once it has been removed.
    pub fn bloc(self, at: usize) -> Memo<Option<Arc<Bloc>>> {
        Memo::new(move |_| self.work.read().current.blocs.get(at).cloned())
    }

    pub fn revise(self, typing: Option<Typing>, change: impl FnOnce(&mut Work)) {
        let is_new_step = typing.is_none() || typing != self.typing.get_value();
        let mut work = self.written.get_untracked();
        if let Some(stage) = self.stage.get_untracked().filter(|_| is_new_step) {
            work.current = stage.rehearsal().anchored();
        }
        let unchanged = work.clone();
        change(&mut work);
        if work != unchanged {
            self.take_step(work, typing, is_new_step);
        }
    }

    fn take_step(self, work: Work, typing: Option<Typing>, is_new_step: bool) {
        if is_new_step {
            let mut earlier = self.earlier.write();
            earlier.push(self.written.get_untracked());
            if earlier.len() > UNDO_STEPS {
                earlier.remove(0);
            }
        }
        self.typing.set_value(typing);
        // The timer cannot drop itself.
        let settle = move || queue_microtask(move || _ = self.pause.try_set(None));
        self.pause.set(typing.map(|_| Timeout::new(PAUSE_MS, settle)));
        self.show(work);
    }

    fn show(self, work: Work) {
        let last = work.current.blocs.len().saturating_sub(1);
        self.report.clear();
        self.written.set(work);
        if self.chosen.get_untracked() > last {
            self.chosen.set(last);
        }
    }

    pub fn change(self, change: impl FnOnce(&mut Scenario)) {
        self.revise(None, |work| change(&mut work.current));
    }

    /// Of the bloc with this id, at whatever place it has. A second press may find it gone.
    pub fn change_around(self, id: BlocId, change: impl FnOnce(&mut Scenario, usize)) {
        self.change(|scenario| scenario.place_of(id).map_or((), |at| change(scenario, at)));
    }

    pub fn change_bloc(self, at: usize, typing: Option<Typing>, change: impl FnOnce(&mut Bloc)) {
        self.revise(typing, |work| {
            if at < work.current.blocs.len() {
                change(work.current.bloc_mut(at));
            }
        });
    }

    /// For a preview without a meeting.
    pub fn change_brief(self, change: impl FnOnce(&mut Brief)) {
        self.revise(None, |work| work.own.iter_mut().map(Arc::make_mut).next().map_or((), change));
    }

    pub fn replace(self, scenario: Scenario) {
        self.change(|current| *current = scenario);
    }

    /// Takes another tab's work. Undoing a step from before it would erase that work, so none can be.
    pub fn adopt(self, work: Work) {
        self.earlier.set(Vec::new());
        self.end_step();
        self.show(work);
    }

    pub fn is_typing(self, typing: Typing) -> bool {
        self.typing.get_value() == Some(typing)
    }

    /// The next keystroke begins a step of its own.
    pub fn end_step(self) {
        self.typing.set_value(None);
    }

    /// Has everything follow at once, without the pause.
    pub fn settle(self) {
        self.end_step();
        self.pause.set(None);
    }

    pub fn can_undo(self) -> bool {
        !self.earlier.read().is_empty()
    }

    pub fn undo(self) {
        let Some(earlier) = self.earlier.write().pop() else { return };
        self.settle();
        self.show(earlier);
    }
}
