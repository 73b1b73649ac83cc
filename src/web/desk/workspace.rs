//! One meeting: the steps of the day down the side, and the chosen one.

use leptos::prelude::*;

use super::ballot_box::Remote;
use super::parts::{address, link_to, once_set_up};
use super::session::Session;
use super::set_up::Edits;
use super::{
    attendance, ballots, checks, documents, history, passes, register, result, scanning, set_up, status,
};
use crate::desk::overview::Step;
use crate::web::lang::{t, words};
use crate::web::widgets::{block, each_time, heading, link, paragraph, views, when};

pub fn view(session: Session, remote: Remote, id: String, step: Memo<String>) -> AnyView {
    session.attempt(session.open(id.clone()));
    each_time(
        move || (*session.id.read() == id && session.overview.read().is_some(), step.get() == "projector"),
        move |state| match state {
            (true, false) => opened(session, remote, step),
            (true, true) => once_set_up(session, result::projector),
            (false, _) => block(
                "stack",
                views![
                    heading(t("打开会议", "Opening the meeting")),
                    status::problem(session),
                    link("button", "#desk", t("全部会议", "All meetings")),
                ],
            ),
        },
    )
}

fn opened(session: Session, remote: Remote, key: Memo<String>) -> AnyView {
    let edits = Edits::new(session);
    let screen = each_time(
        move || key.get(),
        move |key| match Step::ALL.into_iter().find(|step| step.key() == key) {
            Some(step) => step_view(session, step, edits),
            None if key == "passes" => block(
                "stack",
                views![
                    heading(t("电子投票", "Signed ballots")),
                    remote.view(),
                    once_set_up(session, |session| block(
                        "stack",
                        views![scanning::view(session), passes::view(session)]
                    )),
                ],
            ),
            None => block("stack", views![heading(t("操作记录", "Log")), history::view(session)]),
        },
    );
    let name = session.watch(|it| format!("{} {}", it.notice.company, it.notice.title));
    let steps = Step::ALL.map(|step| step_link(session, step, key));
    view! {
        <div class="workspace">
            <nav aria-label=t("步骤", "Steps")>
                <p class="sum">{name}</p>
                <ol>{Vec::from(steps)}</ol>
                {block("actions", views![
                    link("button quiet", address(session, "passes"), t("电子投票", "Signed ballots")),
                    link("button quiet", address(session, "log"), t("操作记录", "Log")),
                    link("button quiet", format!("#preview/{}", session.id.get_untracked()), t("投票预演", "Preview")),
                    link("button quiet", "#desk", t("全部会议", "All meetings")),
                ])}
            </nav>
            <div class="step">{remote.watch()}{screen}{status::bar(session)}</div>
        </div>
    }
    .into_any()
}

fn step_link(session: Session, step: Step, key: Memo<String>) -> AnyView {
    let state = session.watch(move |it| it.steps.get(step as usize).cloned());
    let done = move || state.read().as_ref().is_some_and(|it| it.done);
    view! {
        <li>
            <a href=address(session, step.key()) class:done=done aria-current=move || (key.get() == step.key()).then_some("step")>
                <span class="number" aria-hidden="true">{move || if done() { "✓".to_owned() } else { (step as usize + 1).to_string() }}</span>
                <strong>{words(move |lang| step.name(lang).to_owned())}</strong>
                <small>{words(move |lang| state.get().map(|it| it.summary.get(lang).to_owned()).unwrap_or_default())}</small>
            </a>
        </li>
    }
    .into_any()
}

fn step_view(session: Session, step: Step, edits: Edits) -> AnyView {
    let round = session.watch(|it| it.round());
    let title = words(move |lang| match step {
        Step::Ballots | Step::Documents if round.get() > 1 => {
            format!("{} · {}", step.name(lang), crate::text::names::round(lang, round.get()))
        }
        _ => step.name(lang).to_owned(),
    });
    let body = match step {
        Step::SetUp => set_up::view(session, edits),
        Step::Check => once_set_up(session, checks::view),
        Step::Register => register::view(session),
        Step::Attendance => once_set_up(session, attendance::view),
        Step::Ballots => once_set_up(session, ballots::view),
        Step::Result => once_set_up(session, result::view),
        Step::Documents => once_set_up(session, documents::view),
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
    let next = Step::ALL
        .get(step as usize + 1)
        .map(|&next| block("actions onward", views![link_to(session, "button", next)]));
    block("stack", views![heading(title), reminder, body, next])
}
