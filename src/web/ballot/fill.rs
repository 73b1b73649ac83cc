//! Filling in: the holding and every group, on one page.

use leptos::prelude::*;

use super::explanation;
use super::state::{Keeping, Stage, State};
use crate::text::names;
use crate::web::browser;
use crate::web::lang::{Text, lang, t, words};
use crate::web::view_helpers::{block, button, heading, live, paragraph, views};
use crate::web::widgets::group::{Groups, Purpose};

/// `holder` asks for the holding, or shows it.
pub fn view(state: State, holder: AnyView) -> AnyView {
    let form = state.form;
    block(
        "stack",
        views![
            title(state, words(move |lang| names::meeting(lang, &form.paper.read_value()))),
            storage_warning(state),
            holder,
            explanation::view(form),
            view! { <Groups form purpose=Purpose::Deciding /> }.into_any(),
            button("primary wide after-amounts", t("核对选票", "Review the ballot"), move || state
                .go(Stage::Reviewing)),
            draft_line(state),
        ],
    )
}

/// A screen's heading, with the date, round and rulebook under it.
pub fn title(state: State, text: Text) -> AnyView {
    let paper = state.form.paper;
    let occasion = words(move |lang| paper.with_value(|it| names::occasion(lang, it, it.notice().round)));
    block("title", views![heading(text), paragraph("muted", occasion)])
}

fn storage_warning(state: State) -> AnyView {
    // Once shown it stays, so that the fields do not jump under the first keystroke.
    let damaged = state.keeping.get_untracked() == Keeping::Damaged;
    let warning = live(move || match state.keeping.get() {
        Keeping::Unavailable => paragraph(
            "note warn",
            t(
                "浏览器不允许保存草稿。仍可正常填票，但刷新或关闭页面后需要重填。",
                "This browser will not store a draft. You can still fill in the ballot, but a reload will clear it.",
            ),
        ),
        _ if damaged => paragraph(
            "note warn",
            t(
                "之前保存的草稿已损坏，无法恢复，请重新填写。",
                "The stored draft is damaged and cannot be restored. Please fill in the ballot again.",
            ),
        ),
        _ => ().into_any(),
    });
    view! {
        <div class="announce" role="status">
            {warning}
        </div>
    }
    .into_any()
}

pub fn draft_line(state: State) -> AnyView {
    let said = words(move |lang| {
        let said = match state.keeping.get() {
            Keeping::Stored => lang.pick("草稿已存在这台设备上。", "Your draft is stored on this device."),
            Keeping::Wiped => lang.pick("草稿已全部清除。", "All drafts are wiped."),
            _ => "",
        };
        said.to_owned()
    });
    let wipe = move || {
        let question = lang().pick(
            "清除这台设备上的全部选票草稿，包括这一张？",
            "Wipe every ballot draft on this device, this one included?",
        );
        if browser::confirm(question) {
            state.wipe();
        }
    };
    block(
        "footnote",
        views![
            paragraph("muted", said),
            button("quiet", t("公用设备？清除草稿", "Shared device? Wipe drafts"), wipe)
        ],
    )
}
