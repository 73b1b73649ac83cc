//! The scenario on the screen, what is worked out from it, and its place in the browser's storage.

use gloo::timers::callback::Timeout;
use leptos::prelude::*;

use crate::both;
use crate::files::json;
use crate::preview::scenario::{Forecast, Scenario, Scenarios};
use crate::rules::election::Election;
use crate::text::Both;
use crate::web::storage;
use crate::web::widgets::layout::{Problem, ProblemNote};

const KEY_PREFIX: &str = "leiji.preview.";
const PAUSE_MS: u32 = 200;

#[derive(Clone, Copy)]
pub struct State {
    pub scenario: RwSignal<Scenario>,
    /// The scenario once typing pauses, for what is too slow for every key.
    pub settled: RwSignal<Scenario>,
    pub kept: RwSignal<Vec<Scenario>>,
    /// The bloc whose ballot is open.
    pub chosen: RwSignal<usize>,
    /// Counts each time that the scenario is replaced, so that forms start over.
    pub edition: RwSignal<u32>,
    pub paper: Memo<Option<Election>>,
    pub forecast: Memo<Result<Forecast, Both>>,
    trouble: Problem,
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
    pub fn open(meeting: &str, start: Scenario) -> Self {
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
        let Scenarios { current, kept, .. } =
            stored.ok().flatten().unwrap_or_else(|| Scenarios::new(start, Vec::new()));
        let scenario = RwSignal::new(current.clone());
        let notice = Memo::new(move |_| scenario.read().notice.clone());
        let state = Self {
            scenario,
            settled: RwSignal::new(current),
            kept: RwSignal::new(kept),
            chosen: RwSignal::new(0),
            edition: RwSignal::new(0),
            paper: Memo::new(move |_| Election::new(notice.get()).ok().map(|it| it.own_paper())),
            forecast: Memo::new(move |_| scenario.read().forecast(None)),
            trouble,
        };
        state.keep(key);
        state
    }

    fn keep(self, key: String) {
        // The timer is the effect's value, so that the next key drops it.
        Effect::watch(
            move || self.scenario.track(),
            move |_, _, _| {
                Timeout::new(PAUSE_MS, move || {
                    _ = self.scenario.try_get_untracked().map(|it| self.settled.set(it))
                })
            },
            false,
        );
        let key = StoredValue::new(key);
        let store = move || {
            let Some(key) = key.try_get_value() else { return };
            let all = Scenarios::new(self.scenario.get_untracked(), self.kept.get_untracked());
            if storage::set(&key, &json::write(&all)).is_err() {
                self.trouble.set(Some(unavailable()));
            }
        };
        // Just after the change, so that the keystroke does not wait for it.
        Effect::watch(
            move || (self.scenario.track(), self.kept.track()),
            move |_, _, _| _ = Timeout::new(0, store).forget(),
            false,
        );
    }

    pub fn replace(self, scenario: Scenario) {
        self.chosen.update(|chosen| *chosen = (*chosen).min(scenario.blocs.len().saturating_sub(1)));
        self.scenario.set(scenario);
        self.edition.update(|edition| *edition += 1);
    }

    pub fn storage_warning(self) -> AnyView {
        view! { <ProblemNote problem=self.trouble /> }.into_any()
    }
}
