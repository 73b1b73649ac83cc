//! Filling in: the holding and every group, on one page.

use leptos::prelude::*;

use super::frame::{DraftLine, Title};
use super::keeping::DraftStatus;
use super::state::{Stage, State};
use crate::rules::settings::Setting;
use crate::text::explain::{self, Point};
use crate::text::stances;
use crate::web::lang::{lang, t, words};
use crate::web::widgets::form::{Form, Purpose};
use crate::web::widgets::items::Items;
use crate::web::widgets::layout::{LazyFold, Points};
use crate::web::widgets::text::{Button, Status};

#[component]
pub fn Filling(
    state: State,
    /// Asks for the holding, or shows it.
    children: Children,
    /// Further help, for the foot of the group with this index.
    #[prop(optional)]
    help: Option<Callback<usize, AnyView>>,
) -> impl IntoView {
    let form = state.form;
    view! {
        <div class="stack ballot">
            <Title state />
            <StorageWarning state />
            {children()}
            <Explanation form />
            <Items form purpose=Purpose::Deciding help />
            <Button
                class="primary wide after-amounts"
                label=t("核对选票", "Review the ballot")
                on_press=move || state.go(Stage::Reviewing)
            />
            <DraftLine state />
        </div>
    }
}

#[component]
pub fn StorageWarning(state: State) -> impl IntoView {
    // Once shown it stays, so that the fields do not jump under the first keystroke.
    let was_damaged = state.keeper.status.get_untracked() == DraftStatus::Damaged;
    let text = words(move |lang| {
        let said = match state.keeper.status.get() {
            DraftStatus::Unavailable => lang.pick(
                "浏览器不允许保存草稿。仍可正常填票，但刷新或关闭页面后需要重填。",
                "This browser will not store a draft. You can still fill in the ballot, but a reload will clear it.",
            ),
            _ if was_damaged => lang.pick(
                "之前保存的草稿已损坏，无法恢复，请重新填写。",
                "The stored draft is damaged and cannot be restored. Please fill in the ballot again.",
            ),
            _ => "",
        };
        said.to_owned()
    });
    view! { <Status class="note warn" text /> }
}

/// "How this works", from the rulebook in force and the holder's own numbers.
#[component]
fn Explanation(form: Form) -> impl IntoView {
    let points = move || {
        let paper = form.paper.read_value();
        let (text, article) = stances::how_to_choose(lang());
        let mut points: Vec<_> =
            (!paper.agenda().proposals.is_empty()).then_some(Point { text, article }).into_iter().collect();
        if !paper.groups().is_empty() {
            points.extend(explain::voting(lang(), &paper, form.holding.get()));
            points.extend(explain::winning(lang(), &paper));
        }
        let general = explain::rule(lang(), &paper, Setting::CandidateLimit);
        if let Some(point) = points.iter_mut().find(|point| **point == general) {
            *point = explain::rule_for(lang(), &paper, Setting::CandidateLimit, form.casting.get().nominee);
        }
        view! { <Points points /> }.into_any()
    };
    view! {
        <LazyFold class="fold help" title=t("这张票怎么投、怎么算", "How this works")>
            {points}
        </LazyFold>
    }
}
