//! What stands at the top and the foot of each of the ballot's screens.

use leptos::prelude::*;

use super::keeping::DraftStatus;
use super::state::State;
use crate::text::names;
use crate::web::browser;
use crate::web::lang::{Text, lang, t, words};
use crate::web::widgets::layout::PageHeading;
use crate::web::widgets::text::{Button, Paragraph, Status};

/// A screen's heading, with the meeting and the holder under it, and whatever has changed under the holder's hands.
/// The screen is shown from its top.
#[component]
pub fn Title(
    state: State,
    /// Without one, the meeting is the heading, and the screen itself says who the holder is.
    #[prop(optional)]
    text: Option<Text>,
) -> impl IntoView {
    window().scroll_to_with_x_and_y(0.0, 0.0);
    let paper = state.form.paper;
    let meeting = words(move |lang| names::meeting(lang, &paper.read_value()));
    let occasion = words(move |lang| paper.with_value(|it| names::occasion(lang, it, it.notice().round)));
    let (under, holder) = match text {
        Some(_) => (meeting, words(move |lang| state.holder(lang))),
        None => (t("", ""), t("", "")),
    };
    let late = words(move |lang| state.lateness.read().as_ref().map_or("", |said| said.get(lang)).to_owned());
    let corrected = words(move |lang| state.keeper.correction.read().get(lang).to_owned());
    view! {
        <div class="title">
            <PageHeading text=text.unwrap_or(meeting) />
            <Paragraph class="sum" text=under />
            <Paragraph class="muted" text=occasion />
            <Paragraph text=holder />
        </div>
        <Status class="note bad" text=late />
        <Paragraph class="note warn" text=corrected />
        <Show when=move || state.keeper.rival.read().is_some()>
            <OtherTab state />
        </Show>
    }
}

#[component]
fn OtherTab(state: State) -> impl IntoView {
    let settle = move |takes_theirs: bool| match state.keeper.rival.try_update(Option::take).flatten() {
        Some(theirs) if takes_theirs => state.replace(theirs),
        _ => state.store(),
    };
    let said = t(
        "这张选票在另一个标签页里填得不一样。本页的内容没有变；请留下其中一份。",
        "Another tab has filled this ballot in differently. Nothing has changed on this page. Keep one of the two.",
    );
    view! {
        <div class="note warn stack" role="status">
            <Paragraph text=said />
            <div class="actions">
                <Button label=t("保留本页的", "Keep this one") on_press=move || settle(false) />
                <Button label=t("改用那一份", "Take the other") on_press=move || settle(true) />
            </div>
        </div>
    }
}

#[component]
pub fn DraftLine(state: State) -> impl IntoView {
    let said = words(move |lang| {
        let said = match state.keeper.status.get() {
            DraftStatus::Stored => {
                lang.pick("草稿已存在这台设备上。", "Your draft is stored on this device.")
            }
            DraftStatus::Wiped => lang.pick("草稿已全部清除。", "All drafts are wiped."),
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
            state.replace(state.keeper.wipe());
        }
    };
    view! {
        <div class="footnote">
            <Paragraph class="muted" text=said />
            <Button
                class="quiet"
                label=t("公用设备？清除草稿", "Shared device? Wipe drafts")
                on_press=wipe
            />
        </div>
    }
}
