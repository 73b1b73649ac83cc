//! The preview's frame: its tabs, its undo, and the headline that stays above each of them.

use leptos::prelude::*;

use super::answer::AnswerTab;
use super::comparing::Comparing;
use super::grid::Votes;
use super::headline::{Changes, Headline, Slips};
use super::holders::HoldersTab;
use super::own::OwnSetUp;
use super::papers::Papers;
use super::plans::Plans;
use super::printing::Printer;
use super::proposals::Proposals;
use super::report::ReportNote;
use super::state::State;
use super::turning::Sweeper;
use crate::desk::views::steps::Step;
use crate::say;
use crate::text::Lang;
use crate::web::desk::route::{Route, Screen};
use crate::web::desk::set_up::rules::RuleEdits;
use crate::web::desk::shell::status::ProblemBar;
use crate::web::lang::{t, words};
use crate::web::widgets::layout::PageHeading;
use crate::web::widgets::text::{Button, Paragraph};

/// Whose agenda and holders these are.
#[derive(Clone, PartialEq, Eq)]
pub enum Source {
    Meeting(String),
    Own,
    Sample,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Tab {
    Answer,
    Holders,
    Votes,
    Plans,
    Proposals,
    Comparing,
    Papers,
    SetUp,
}

impl Tab {
    fn name(self, lang: Lang) -> &'static str {
        match self {
            Self::Answer => lang.pick("结论", "Answer"),
            Self::Holders => lang.pick("股东", "Holders"),
            Self::Votes => lang.pick("票数", "Votes"),
            Self::Plans => lang.pick("方案", "Plans"),
            Self::Proposals => lang.pick("议案", "Proposals"),
            Self::Comparing => lang.pick("比较", "Compare"),
            Self::Papers => lang.pick("文件", "Papers"),
            Self::SetUp => lang.pick("设置", "Set-up"),
        }
    }
}

/// Those that have something to show. Until the meeting can be previewed, that is at most its set-up.
fn tabs(state: State, is_own: bool) -> Vec<Tab> {
    let setting = state.setting.get().ok();
    let has_election = setting.as_ref().is_some_and(|setting| !setting.paper.groups().is_empty());
    let has_proposals = setting.as_ref().is_some_and(|setting| !setting.paper.agenda().proposals.is_empty());
    let all = [
        (Tab::Answer, setting.is_some()),
        (Tab::Holders, setting.is_some()),
        (Tab::Votes, setting.is_some()),
        (Tab::Plans, has_election),
        (Tab::Proposals, has_proposals),
        (Tab::Comparing, setting.is_some()),
        (Tab::Papers, setting.is_some()),
        (Tab::SetUp, is_own),
    ];
    all.into_iter().filter(|&(_, is_shown)| is_shown).map(|(tab, _)| tab).collect()
}

fn first_tab(state: State) -> Tab {
    let has_votes = state
        .work
        .read()
        .current
        .blocs
        .iter()
        .any(|bloc| !bloc.plan.cells.is_empty() || !bloc.stances.is_empty());
    match state.setting.get() {
        Err(_) => Tab::SetUp,
        Ok(_) if has_votes => Tab::Answer,
        Ok(_) => Tab::Holders,
    }
}

#[component]
pub fn Page(state: State, source: Source) -> impl IntoView {
    provide_context(state);
    provide_context(Sweeper::new());
    provide_context(Printer::new(state));
    let is_own = source == Source::Own;
    let is_meetings = matches!(source, Source::Meeting(_));
    let tabs = Memo::new(move |_| tabs(state, is_own));
    let picked = RwSignal::new(untrack(|| first_tab(state)));
    let shown = Memo::new(move |_| {
        Some(picked.get()).filter(|picked| tabs.read().contains(picked)).or(tabs.read().first().copied())
    });
    let go = move |tab: Tab| {
        state.settle();
        state.report.clear();
        picked.set(tab);
        window().scroll_to_with_x_and_y(0.0, 0.0);
    };
    let tab_button = move |tab: Tab| {
        view! {
            <button
                aria-current=move || (shown.get() == Some(tab)).then_some("page")
                on:click=move |_| go(tab)
            >
                {words(move |lang| tab.name(lang).to_owned())}
            </button>
        }
    };
    let edits = RuleEdits::new();
    let contents = move |tab: Tab| match tab {
        Tab::Answer => view! { <AnswerTab /> }.into_any(),
        Tab::Holders => view! { <HoldersTab is_meetings /> }.into_any(),
        Tab::Votes => view! { <Votes /> }.into_any(),
        Tab::Plans => view! { <Plans /> }.into_any(),
        Tab::Proposals => view! { <Proposals /> }.into_any(),
        Tab::Comparing => view! { <Comparing /> }.into_any(),
        Tab::Papers => view! { <Papers /> }.into_any(),
        Tab::SetUp => view! { <OwnSetUp edits on_done=move || go(Tab::Holders) /> }.into_any(),
    };
    let incomplete = words(move |lang| match &*state.setting.read() {
        Err(problem) if !is_own => {
            say!(
                lang,
                "会议的设置还不完整：{}",
                "The meeting's set-up is not complete: {}",
                problem.get(lang)
            )
        }
        _ => String::new(),
    });
    view! {
        <div class="stack preview">
            <div class="preview-bar">
                <PageHeading text=t("投票预演", "Preview allocations") />
                <nav
                    aria-label=t("预演的各页", "The preview's pages")
                    hidden=move || tabs.read().len() < 2
                >
                    <For each=move || tabs.get() key=|&tab| tab children=tab_button />
                </nav>
                <div class="actions">
                    <Button
                        class="small"
                        label=t("撤销", "Undo")
                        on_press=move || state.undo()
                        attr:aria-disabled=move || (!state.can_undo()).to_string()
                    />
                    <Exit source />
                </div>
            </div>
            <ProblemBar />
            <Paragraph class="note warn" text=incomplete />
            <Show when=move || shown.get().is_some_and(|tab| tab != Tab::SetUp)>
                <Headline />
                <Changes />
            </Show>
            <Show when=move || shown.get().is_some_and(|tab| tab != Tab::SetUp && tab != Tab::Votes)>
                <Slips />
            </Show>
            <ReportNote report=state.report />
            <For each=move || shown.get() key=|&tab| tab children=contents />
        </div>
    }
}

#[component]
fn Exit(source: Source) -> impl IntoView {
    let (route, label) = match source {
        Source::Meeting(id) => {
            (Route::Meeting(id, Screen::Step(Step::SetUp)), t("返回计票台", "Back to the desk"))
        }
        Source::Own => (Route::Meetings, t("返回计票台", "Back to the desk")),
        Source::Sample => {
            (Route::Preview(None), t("这是示例，不保存。用自己的数据", "A sample, not stored. Use your own"))
        }
    };
    view! {
        <a class="button quiet" href=route.to_string()>
            {label}
        </a>
    }
}
