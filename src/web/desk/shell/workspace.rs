//! One meeting: the steps of the day down the side, and the chosen one.

use leptos::prelude::*;

use super::history::History;
use super::status::{ProblemBar, StatusBar};
use crate::both;
use crate::desk::views::steps::Step;
use crate::text::names;
use crate::web::desk::ballots::Ballots;
use crate::web::desk::papers::Documents;
use crate::web::desk::passes::Passes;
use crate::web::desk::passes::ballot_box::{BallotBox, BoxWatch};
use crate::web::desk::passes::scanning::Scanning;
use crate::web::desk::register::Register;
use crate::web::desk::register::attendance::Attendance;
use crate::web::desk::results::{Projector, Results};
use crate::web::desk::route::{Route, Screen, StepLink};
use crate::web::desk::set_up::checks::Checks;
use crate::web::desk::set_up::stated::NoticeNotApplied;
use crate::web::desk::set_up::{Edits, SetUp};
use crate::web::desk::state::{OpenEntry, OpenMeeting, Problems, Store};
use crate::web::lang::{Text, t, words};
use crate::web::widgets::layout::PageHeading;

#[component]
pub fn Workspace(id: String, screen: Memo<Screen>) -> impl IntoView {
    let (meeting, store) = (expect_context::<OpenMeeting>(), expect_context::<Store>());
    expect_context::<Problems>().attempt(meeting.open(id.clone()));
    let opening = || {
        view! {
            <div class="stack">
                <PageHeading text=t("打开会议", "Opening the meeting") />
                <ProblemBar />
                <a class="button" href=Route::Meetings.to_string()>
                    {t("全部会议", "All meetings")}
                </a>
            </div>
        }
    };
    view! {
        <Show when=move || store.id() == id && meeting.overview.read().is_some() fallback=opening>
            <Show when=move || screen.get() == Screen::Projector fallback=move || view! { <Steps screen /> }>
                <OnceSetUp>
                    <Projector />
                </OnceSetUp>
            </Show>
        </Show>
    }
}

#[component]
fn Steps(screen: Memo<Screen>) -> impl IntoView {
    let (edits, id) = (Edits::new(), untrack(|| expect_context::<Store>().id()));
    let name =
        expect_context::<OpenMeeting>().watch(|it| format!("{} {}", it.notice.company, it.notice.title));
    let aside = move |other: Screen, label: Text| {
        let current = move || (screen.get() == other).then_some("page");
        view! {
            <a class="button quiet" href=other.route().to_string() aria-current=current>
                {label}
            </a>
        }
    };
    view! {
        <div class="workspace">
            <nav aria-label=t("步骤", "Steps")>
                <p class="sum">{name}</p>
                <ol>{Step::ALL.into_iter().map(|step| view! { <StepItem step screen /> }).collect_view()}</ol>
                <div class="actions">
                    {aside(Screen::Passes, t("电子投票", "Signed ballots"))}
                    {aside(Screen::Log, t("操作记录", "Log"))}
                    <a class="button quiet" href=Route::Preview(Some(id)).to_string()>
                        {t("投票预演", "Preview")}
                    </a> <a class="button quiet" href=Route::Meetings.to_string()>
                        {t("全部会议", "All meetings")}
                    </a>
                </div>
            </nav>
            <div class="step">
                <BoxWatch />
                <For each=move || [screen.get()] key=Clone::clone let:screen>
                    <div class="stack">
                        <Contents screen edits />
                    </div>
                </For>
                <StatusBar has_edits=Signal::derive(move || edits.differ()) />
            </div>
        </div>
    }
}

#[component]
fn StepItem(step: Step, screen: Memo<Screen>) -> impl IntoView {
    let state = expect_context::<OpenMeeting>().watch(move |it| it.steps.get(step as usize).cloned());
    let is_done = move || state.read().as_ref().is_some_and(|it| it.done);
    let current = move || (screen.get() == Screen::Step(step)).then_some("step");
    let number = move || if is_done() { "✓".to_owned() } else { (step as usize + 1).to_string() };
    let summary =
        words(move |lang| state.get().map(|it| it.summary.get(lang).to_owned()).unwrap_or_default());
    view! {
        <li>
            <a href=Screen::Step(step).route().to_string() class:done=is_done aria-current=current>
                <span class="number" aria-hidden="true">
                    {number}
                </span>
                <strong>{words(move |lang| step.name(lang).to_owned())}</strong>
                <small>{summary}</small>
            </a>
        </li>
    }
}

#[component]
fn Contents(screen: Screen, edits: Edits) -> impl IntoView {
    match screen {
        Screen::Step(step) => view! { <StepScreen step edits /> }.into_any(),
        Screen::Passes => view! {
            <PageHeading text=t("电子投票", "Signed ballots") />
            <BallotBox />
            <OnceSetUp>
                <div class="stack">
                    <Scanning />
                    <Passes />
                </div>
            </OnceSetUp>
        }
        .into_any(),
        Screen::Log => view! {
            <PageHeading text=t("操作记录", "Log") />
            <History />
        }
        .into_any(),
        Screen::Projector => ().into_any(),
    }
}

#[component]
fn StepScreen(step: Step, edits: Edits) -> impl IntoView {
    let (round, entry) =
        (expect_context::<OpenMeeting>().watch(|it| it.round()), expect_context::<OpenEntry>());
    let title = words(move |lang| match step {
        Step::Ballots | Step::Documents if round.get() > 1 => {
            format!("{} · {}", step.name(lang), names::round(lang, round.get()))
        }
        _ => step.name(lang).to_owned(),
    });
    let body = move || match step {
        Step::SetUp => view! { <SetUp edits /> }.into_any(),
        Step::Check => view! {
            <OnceSetUp>
                <Checks />
            </OnceSetUp>
        }
        .into_any(),
        Step::Register => view! { <Register /> }.into_any(),
        Step::Attendance => view! {
            <OnceSetUp>
                <Attendance />
            </OnceSetUp>
        }
        .into_any(),
        Step::Ballots => view! {
            <OnceSetUp>
                <Ballots />
            </OnceSetUp>
        }
        .into_any(),
        Step::Result => view! {
            <OnceSetUp>
                <Results />
            </OnceSetUp>
        }
        .into_any(),
        Step::Documents => view! {
            <OnceSetUp>
                <Documents />
            </OnceSetUp>
        }
        .into_any(),
    };
    let next = Step::ALL.get(step as usize + 1).copied();
    view! {
        <PageHeading text=title />
        <Show when=move || step != Step::SetUp && edits.differ()>
            <p class="note warn">
                {t(
                    "“设置”里还有没保存的修改。",
                    "The set-up has edits that are not saved yet.",
                )}
            </p>
        </Show>
        {(step != Step::SetUp).then(|| view! { <NoticeNotApplied /> })}
        <Show when=move || step != Step::Ballots && entry.is_half_keyed()>
            <div class="note warn actions ends">
                <p>
                    {t(
                        "有一张选票录到一半，还没有保存。",
                        "A ballot is half keyed in, and not saved yet.",
                    )}
                </p>
                <StepLink step=Step::Ballots class="button small" />
            </div>
        </Show>
        {body()}
        {next
            .map(|step| {
                view! {
                    <div class="actions onward">
                        <StepLink step />
                    </div>
                }
            })}
    }
}

/// Its children need the count. Until there is one, it says what the set-up still lacks.
#[component]
fn OnceSetUp(children: ChildrenFn) -> impl IntoView {
    let lacking = expect_context::<OpenMeeting>().watch(|it| it.report.as_ref().err().cloned());
    let incomplete = both!("设置还不完整", "The set-up is not complete");
    let problem = words(move |lang| lacking.get().unwrap_or_default().at(&incomplete).get(lang).to_owned());
    let fallback = move || {
        view! {
            <div class="stack">
                <p class="note warn">{problem}</p>
                <StepLink step=Step::SetUp />
            </div>
        }
    };
    view! {
        <Show when=move || lacking.read().is_none() fallback>
            {children()}
        </Show>
    }
}
