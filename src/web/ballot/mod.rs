//! The shareholder's page: filling in, reviewing and finishing a ballot.

mod corrections;
mod exchange;
mod fill;
mod finished;
mod frame;
mod holding;
mod keeping;
#[doc(hidden)]
pub mod products;
mod prospects;
mod reminder;
mod review;
mod source;
mod state;
pub mod voter;

use leptos::prelude::*;
use leptos::task::spawn_local;

use self::fill::Filling;
use self::finished::Finished;
use self::holding::HoldingCard;
use self::prospects::{Prospects, Turnout};
use self::review::Review;
use self::state::{Stage, State};
use super::lang::{either, t};
use super::widgets::arrangements::Facts;
use super::widgets::layout::PageHeading;
use super::widgets::text::Paragraph;
use super::{home, shell};
use crate::rules::election::Election;
use crate::text::Both;

/// Shows the ballot that the address names, or else the home page.
pub fn start() {
    if source::is_named() { start_named() } else { home::start() }
}

/// For a program that leaves the home page out.
#[doc(hidden)]
pub fn start_named() {
    shell::mount(
        "narrow",
        || t("股东会选票", "Ballot"),
        || view! { <Page page=|paper| view! { <Ballot paper /> }.into_any() /> }.into_any(),
    );
}

/// Shows `page` for the paper that the address names.
#[component]
fn Page(page: fn(Election) -> AnyView) -> impl IntoView {
    let found = RwSignal::new(None);
    spawn_local(async move { found.set(Some(source::find().await)) });
    move || match found.get() {
        None => {
            view! { <Paragraph class="muted" text=t("正在打开会议…", "Opening the meeting…") /> }.into_any()
        }
        Some(Ok(paper)) => untrack(|| page(paper)),
        Some(Err(problem)) => view! { <NotOpened problem /> }.into_any(),
    }
}

#[component]
fn NotOpened(problem: Both) -> impl IntoView {
    view! {
        <div class="stack">
            <PageHeading text=t("无法打开选票", "The ballot cannot be opened") />
            <Paragraph class="note bad" text=either(problem) />
            <a class="button" href="?">
                {t(
                    "回首页，用会议文件或会议通知填票",
                    "Go to the home page, to use a file or the notice",
                )}
            </a>
        </div>
    }
}

#[component]
fn Ballot(paper: Election) -> impl IntoView {
    let state = State::open(paper, "", None);
    let turnout = Turnout::new(state.form);
    let help = Callback::new(move |group| view! { <Prospects form=state.form group turnout /> }.into_any());
    view! {
        <Show when=move || state.stage() == Stage::Filling>
            <Filling state help>
                <Facts paper=state.form.paper />
                <HoldingCard state />
            </Filling>
        </Show>
        <Show when=move || state.stage() == Stage::Reviewing>
            <Review state />
        </Show>
        <Show when=move || state.stage() == Stage::Finished>
            <Finished state />
        </Show>
    }
}
