//! The preview: of a meeting at the desk, of a notice and a register of its own, or of the sample.

mod answer;
mod choosers;
mod comparing;
mod grid;
mod headline;
mod holders;
mod keeping;
mod own;
mod page;
mod papers;
mod plans;
mod printing;
mod proposals;
mod report;
mod state;
mod turning;

use std::collections::BTreeSet;
use std::sync::Arc;

use leptos::prelude::*;

use self::keeping::Keeper;
use self::page::{Page, Source};
use self::state::State;
use super::route::Route;
use super::shell::status::ProblemBar;
use super::state::{OpenMeeting, Problems, WorkerClient};
use crate::desk::requests::Briefing;
use crate::preview::model::scenario::Scenario;
use crate::preview::setting::{Brief, Setting};
use crate::preview::starting::{register, sample};
use crate::preview::stored::Work;
use crate::web::lang::{lang, t};
use crate::web::widgets::layout::PageHeading;

fn own_work(brief: Brief, current: Scenario) -> Work {
    Work { own: Some(Arc::new(brief)), current, kept: Vec::new() }
}

/// It is never stored.
#[component]
pub fn SamplePreview() -> impl IntoView {
    expect_context::<Problems>().clear();
    let brief = sample::brief();
    let scenario = sample::scenario(untrack(lang), &brief);
    view! { <Page state=State::new(own_work(brief, scenario), None) source=Source::Sample /> }
}

#[component]
pub fn OwnPreview() -> impl IntoView {
    expect_context::<Problems>().clear();
    let keeper = Keeper::new(String::new());
    let work = keeper.news().unwrap_or_else(|| own_work(Brief::blank(), Scenario::blank(untrack(lang))));
    let state = State::new(work, None);
    keeper.follow(state);
    view! { <Page state source=Source::Own /> }
}

fn accounts(work: &Work) -> Vec<String> {
    let accounts = BTreeSet::from_iter(work.scenarios().flat_map(Scenario::accounts));
    accounts.into_iter().map(str::to_owned).collect()
}

#[component]
pub fn MeetingPreview(id: String) -> impl IntoView {
    let meeting = expect_context::<OpenMeeting>();
    let worker = expect_context::<WorkerClient>();
    let keeper = Keeper::new(id.clone());
    let opened = RwSignal::new(None);
    let opening = meeting.open(id.clone());
    expect_context::<Problems>().attempt(async move {
        opening.await?;
        meeting.catch_up().await?;
        if opened.is_disposed() {
            return Ok(());
        }
        let stored = keeper.news();
        let brief = worker.ask(Briefing { accounts: stored.iter().flat_map(accounts).collect() }).await?;
        let lang = untrack(lang);
        let first = || {
            let setting = Setting::new(&brief, true);
            let drawn = setting.map(|setting| register::of_register(lang, &setting, &brief.facts));
            Work { current: drawn.unwrap_or_else(|_| Scenario::blank(lang)), ..Work::default() }
        };
        let work = stored.unwrap_or_else(first);
        opened.try_set(Some((work, Arc::new(brief))));
        Ok(())
    });
    let waiting = || {
        view! {
            <div class="stack">
                <PageHeading text=t("投票预演", "Preview allocations") />
                <ProblemBar />
                <a class="button" href=Route::Meetings.to_string()>
                    {t("全部会议", "All meetings")}
                </a>
            </div>
        }
    };
    view! {
        <Show when=move || opened.read().is_some() fallback=waiting>
            {opened
                .get_untracked()
                .map(|(work, brief)| view! { <Following id=id.clone() keeper work brief /> })}
        </Show>
    }
}

/// The brief is asked for again whenever the meeting changes, here or in another tab.
#[component]
fn Following(id: String, keeper: Keeper, work: Work, brief: Arc<Brief>) -> impl IntoView {
    let meeting = expect_context::<OpenMeeting>();
    let problems = expect_context::<Problems>();
    let brief = RwSignal::new(brief);
    let state = State::new(work, Some(brief.into()));
    keeper.follow(state);
    let wanted = Memo::new(move |_| state.settled.with(|_| accounts(&state.work.read_untracked())));
    let latest = meeting.query(move || Briefing { accounts: wanted.get() });
    Effect::new(move || latest.get().into_iter().for_each(|latest| brief.set(Arc::new(latest))));
    Effect::new(move || {
        if meeting.is_behind() {
            problems.attempt(meeting.catch_up());
        }
    });
    view! { <Page state source=Source::Meeting(id) /> }
}
