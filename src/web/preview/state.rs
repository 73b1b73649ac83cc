//! The scenario on the screen, what is worked out from it, its undo, and its place in the browser's storage.

use gloo::timers::callback::Timeout;
use leptos::prelude::*;

use crate::both;
use crate::files::json;
use crate::preview::bloc::Bloc;
use crate::preview::grid::{self, Column};
use crate::preview::instructions::Instructions;
use crate::preview::scenario::{Forecast, Scenario, Scenarios};
use crate::rules::agenda::{Agenda, Proposal};
use crate::rules::election::Election;
use crate::rules::quantity::Votes;
use crate::text::Both;
use crate::web::storage;
use crate::web::widgets::layout::Problem;

const KEY_PREFIX: &str = "leiji.preview.";
const PAUSE_MS: u32 = 200;
const UNDO_STEPS: usize = 100;

/// A field whose keystrokes are one step to undo, with its bloc.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Typing {
    Cell(usize, Column),
    Ballot(usize),
    Member(usize, usize),
}

#[derive(Clone, Copy)]
pub struct State {
    /// Changed only through [`Self::change`], so that every step can be undone.
    pub scenario: Signal<Scenario>,
    /// The scenario and the bloc in hand once typing pauses, for what is too slow for every key.
    pub settled: RwSignal<Scenario>,
    pub settled_choice: RwSignal<usize>,
    pub kept: RwSignal<Vec<Scenario>>,
    pub proposals: RwSignal<Vec<Proposal>>,
    /// The bloc in hand.
    pub chosen: RwSignal<usize>,
    /// The elections alone. There may be none.
    pub paper: Memo<Option<Election>>,
    /// Counts the changes of `paper`, so that what was built for one starts over.
    pub paper_edition: Memo<u32>,
    pub forecast: Memo<Result<Forecast, Both>>,
    /// The blocs whose votes are valid as a sum, but cannot be divided among their members.
    pub undivided: Memo<Vec<(usize, Both)>>,
    pub trouble: Problem,
    written: RwSignal<Scenario>,
    earlier: RwSignal<Vec<Scenario>>,
    typing: StoredValue<Option<Typing>>,
}

/// Removes a meeting's scenarios, which name its largest holders.
pub fn forget(meeting: &str) {
    _ = storage::remove_all(&format!("{KEY_PREFIX}{meeting}"));
}

fn unavailable() -> Both {
    both!(
        "浏览器无法保存方案，关闭页面前请先导出或打印。",
        "This browser cannot store scenarios. Export or print them before you close the page."
    )
}

impl State {
    pub fn open(meeting: &str, start: Scenario, start_proposals: Vec<Proposal>) -> Self {
        let key = format!("{KEY_PREFIX}{meeting}");
        let stored = storage::get(&key).map_err(|_| unavailable()).and_then(|text| {
            let read = |text: String| {
                Scenarios::read(&text).map_err(|problem| {
                    // Kept aside, since the next change writes over it.
                    _ = storage::set(&format!("{key}.damaged"), &text);
                    problem.at(&both!("之前保存的方案无法读取", "The stored scenarios cannot be read"))
                })
            };
            text.map(read).transpose()
        });
        let trouble = Problem::new(stored.as_ref().err().cloned());
        let Scenarios { current, kept, proposals, .. } =
            stored.ok().flatten().unwrap_or_else(|| Scenarios::new(start, Vec::new()));
        let (scenario, settled) = (RwSignal::new(current.clone()), RwSignal::new(current));
        let notice = Memo::new(move |_| scenario.read().notice.clone());
        let proposals = RwSignal::new(if proposals.is_empty() { start_proposals } else { proposals });
        let paper = Memo::new(move |_| {
            let whole = Election::with_agenda(
                notice.get(),
                Agenda { proposals: proposals.get(), ..Agenda::default() },
            );
            whole
                .or_else(|_| Election::checked(notice.get()))
                .ok()
                .map(|it| it.own_paper().without_proposals())
        });
        let state = Self {
            scenario: scenario.into(),
            settled,
            settled_choice: RwSignal::new(0),
            kept: RwSignal::new(kept),
            proposals,
            chosen: RwSignal::new(0),
            paper,
            paper_edition: Memo::new(move |last| {
                paper.track();
                last.map_or(0, |last| last + 1)
            }),
            forecast: Memo::new(move |_| scenario.read().forecast(None)),
            undivided: Memo::new(move |_| undivided(&settled.read())),
            trouble,
            written: scenario,
            earlier: RwSignal::default(),
            typing: StoredValue::default(),
        };
        state.keep(key);
        state
    }

    fn keep(self, key: String) {
        let settle = move || {
            let Some((scenario, chosen)) =
                self.scenario.try_get_untracked().zip(self.chosen.try_get_untracked())
            else {
                return;
            };
            if *self.settled.read_untracked() != scenario {
                self.settled.set(scenario);
            }
            self.settled_choice.set(chosen);
        };
        // The timer is the effect's value, so that the next key drops it.
        Effect::watch(
            move || (self.scenario.track(), self.chosen.track()),
            move |_, _, _| Timeout::new(PAUSE_MS, settle),
            false,
        );
        let key = StoredValue::new(key);
        let store = move || {
            let Some(key) = key.try_get_value() else { return };
            let all = Scenarios::with_proposals(
                self.scenario.get_untracked(),
                self.kept.get_untracked(),
                self.proposals.get_untracked(),
            );
            if storage::set(&key, &json::write(&all)).is_err() {
                self.trouble.set(Some(unavailable()));
            }
        };
        // Just after the change, so that the keystroke does not wait for it.
        Effect::watch(
            move || (self.scenario.track(), self.kept.track(), self.proposals.track()),
            move |_, _, _| _ = Timeout::new(0, store).forget(),
            false,
        );
    }

    pub fn has_election(self) -> bool {
        self.paper.read().as_ref().is_some_and(|paper| !paper.groups().is_empty())
    }

    pub fn blocs(self) -> usize {
        self.scenario.read().blocs.len()
    }

    /// None while there are no blocs.
    pub fn chosen_bloc(self) -> Option<usize> {
        Some(self.chosen.get()).filter(|&at| at < self.blocs())
    }

    /// Follows one bloc, and no other's changes. A bloc that has just been removed is blank.
    pub fn bloc(self, at: usize) -> Memo<Bloc> {
        Memo::new(move |_| self.scenario.with(|it| it.blocs.get(at).cloned().unwrap_or_default()))
    }

    pub fn change(self, typing: Option<Typing>, change: impl FnOnce(&mut Scenario)) {
        if typing.is_none() || typing != self.typing.get_value() {
            let mut earlier = self.earlier.write();
            earlier.push(self.written.get_untracked());
            if earlier.len() > UNDO_STEPS {
                earlier.remove(0);
            }
        }
        self.typing.set_value(typing);
        self.written.update(change);
        self.keep_choice_in_range();
    }

    pub fn change_bloc(self, at: usize, typing: Option<Typing>, change: impl FnOnce(&mut Bloc, &Election)) {
        let Some(paper) = self.paper.get_untracked() else { return };
        self.change(typing, |scenario| {
            if let Some(bloc) = scenario.blocs.get_mut(at) {
                change(bloc, &paper);
            }
        });
    }

    /// Gives a bloc these votes in one group.
    pub fn allocate(self, at: usize, group: usize, votes: &[Votes]) {
        let written = |votes: &Votes| if votes.is_zero() { String::new() } else { votes.to_string() };
        let cells =
            votes.iter().enumerate().map(|(place, votes)| (Column::Votes(group, place), written(votes)));
        self.change_bloc(at, None, |bloc, paper| grid::write(bloc, paper, &cells.collect::<Vec<_>>()));
    }

    pub fn replace(self, scenario: Scenario) {
        self.change(None, |it| *it = scenario);
    }

    pub fn is_typing(self, typing: Typing) -> bool {
        self.typing.get_value() == Some(typing)
    }

    /// The next keystroke begins a step of its own.
    pub fn end_step(self) {
        self.typing.set_value(None);
    }

    pub fn can_undo(self) -> bool {
        !self.earlier.read().is_empty()
    }

    pub fn undo(self) {
        let Some(earlier) = self.earlier.write().pop() else { return };
        self.end_step();
        self.written.set(earlier);
        self.keep_choice_in_range();
    }

    fn keep_choice_in_range(self) {
        let last = untrack(|| self.blocs()).saturating_sub(1);
        if self.chosen.get_untracked() > last {
            self.chosen.set(last);
        }
    }
}

fn undivided(scenario: &Scenario) -> Vec<(usize, Both)> {
    let Ok(paper) = scenario.paper() else { return Vec::new() };
    let marks_many = |bloc: &Bloc| {
        let sheet = bloc.sheet(&paper);
        sheet.is_faultless() && sheet.groups.iter().any(|it| it.spending.marked > it.spending.seats.people())
    };
    let listed = scenario.blocs.iter().enumerate().filter(|(_, it)| it.members.len() > 1 && marks_many(it));
    listed
        .filter_map(|(at, bloc)| Some((at, Instructions::of(&paper, bloc).err()?.at_name(&bloc.name))))
        .collect()
}
