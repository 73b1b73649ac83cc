//! One meeting: the steps of the day down the side, and the chosen one.

use leptos::prelude::*;

use super::ballot_box::Remote;
use super::ballot_entry::OpenEntry;
use super::clerk::Clerk;
use super::parts::{address, link_to, once_set_up};
use super::set_up::Edits;
use super::{
    attendance, ballots, checks, documents, history, passes, register, result, scanning, set_up, status,
};
use crate::desk::overview::Step;
use crate::web::lang::{Text, t, words};
use crate::web::widgets::{block, each_time, heading, link, paragraph, views, when};

pub fn view(clerk: Clerk, remote: Remote, id: String, step: Memo<String>) -> AnyView {
    clerk.attempt(clerk.open(id.clone()));
    each_time(
        move || (*clerk.id.read() == id && clerk.overview.read().is_some(), step.get() == "projector"),
        move |state| match state {
            (true, false) => opened(clerk, remote, step),
            (true, true) => once_set_up(clerk, result::projector),
            (false, _) => block(
                "stack",
                views![
                    heading(t("打开会议", "Opening the meeting")),
                    status::problem(clerk),
                    link("button", "#desk", t("全部会议", "All meetings")),
                ],
            ),
        },
    )
}

fn opened(clerk: Clerk, remote: Remote, key: Memo<String>) -> AnyView {
    let edits = Edits::new(clerk);
    let screen = each_time(
        move || key.get(),
        move |key| match Step::ALL.into_iter().find(|step| step.key() == key) {
            Some(step) => step_view(clerk, step, edits),
            None if key == "passes" => block(
                "stack",
                views![
                    heading(t("电子投票", "Signed ballots")),
                    remote.view(),
                    once_set_up(clerk, |clerk| block(
                        "stack",
                        views![scanning::view(clerk), passes::view(clerk)]
                    )),
                ],
            ),
            None => block("stack", views![heading(t("操作记录", "Log")), history::view(clerk)]),
        },
    );
    let name = clerk.watch(|it| format!("{} {}", it.notice.company, it.notice.title));
    let steps = Step::ALL.map(|step| step_link(clerk, step, key));
    let aside = |page: &'static str, label: Text| {
        let current = move || (key.get() == page).then_some("page");
        view! { <a class="button quiet" href=address(clerk, page) aria-current=current>{label}</a> }
    };
    view! {
        <div class="workspace">
            <nav aria-label=t("步骤", "Steps")>
                <p class="sum">{name}</p>
                <ol>{Vec::from(steps)}</ol>
                {block("actions", views![
                    aside("passes", t("电子投票", "Signed ballots")),
                    aside("log", t("操作记录", "Log")),
                    link("button quiet", format!("#preview/{}", clerk.id.get_untracked()), t("投票预演", "Preview")),
                    link("button quiet", "#desk", t("全部会议", "All meetings")),
                ])}
            </nav>
            <div class="step">{remote.watch()}{screen}{status::bar(clerk)}</div>
        </div>
    }
    .into_any()
}

fn step_link(clerk: Clerk, step: Step, key: Memo<String>) -> AnyView {
    let state = clerk.watch(move |it| it.steps.get(step as usize).cloned());
    let done = move || state.read().as_ref().is_some_and(|it| it.done);
    let current = move || (key.get() == step.key()).then_some("step");
    let number = move || if done() { "✓".to_owned() } else { (step as usize + 1).to_string() };
    let summary =
        words(move |lang| state.get().map(|it| it.summary.get(lang).to_owned()).unwrap_or_default());
    view! {
        <li>
            <a href=address(clerk, step.key()) class:done=done aria-current=current>
                <span class="number" aria-hidden="true">{number}</span>
                <strong>{words(move |lang| step.name(lang).to_owned())}</strong>
                <small>{summary}</small>
            </a>
        </li>
    }
    .into_any()
}

fn step_view(clerk: Clerk, step: Step, edits: Edits) -> AnyView {
    let round = clerk.watch(|it| it.round());
    let title = words(move |lang| match step {
        Step::Ballots | Step::Documents if round.get() > 1 => {
            format!("{} · {}", step.name(lang), crate::text::names::round(lang, round.get()))
        }
        _ => step.name(lang).to_owned(),
    });
    let body = match step {
        Step::SetUp => set_up::view(clerk, edits),
        Step::Check => once_set_up(clerk, checks::view),
        Step::Register => register::view(clerk),
        Step::Attendance => once_set_up(clerk, attendance::view),
        Step::Ballots => once_set_up(clerk, ballots::view),
        Step::Result => once_set_up(clerk, result::view),
        Step::Documents => once_set_up(clerk, documents::view),
    };
    let reminder = when(
        move || step != Step::SetUp && edits.differ(),
        || {
            paragraph(
                "note warn",
                t("“设置”里还有没保存的修改。", "The set-up has edits that are not saved yet."),
            )
        },
    );
    let open_entry = expect_context::<OpenEntry>();
    let half_keyed = when(
        move || step != Step::Ballots && open_entry.is_half_keyed(),
        move || {
            let unsaved =
                t("有一张选票录到一半，还没有保存。", "A ballot is half keyed in, and not saved yet.");
            block(
                "note warn actions ends",
                views![paragraph("", unsaved), link_to(clerk, "button small", Step::Ballots)],
            )
        },
    );
    let next = Step::ALL
        .get(step as usize + 1)
        .map(|&next| block("actions onward", views![link_to(clerk, "button", next)]));
    block("stack", views![heading(title), reminder, half_keyed, body, next])
}
