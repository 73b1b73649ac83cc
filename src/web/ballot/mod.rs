//! The shareholder's page: a way in, then filling in, reviewing and finishing a ballot.

mod explanation;
mod fill;
mod finished;
mod holding;
mod prospects;
mod quick;
mod review;
mod source;
mod state;
pub mod voter;
mod welcome;

use leptos::prelude::*;
use leptos::task::spawn_local;

use self::source::Source;
use self::state::{Stage, State};
use super::lang::t;
use super::shell;
use super::view_helpers::{each_time, paragraph, views};
use crate::rules::election::Election;

pub fn start() {
    shell::mount("narrow", || t("累积投票选票", "Cumulative voting ballot"), page);
}

fn page() -> AnyView {
    let source = RwSignal::new(None);
    spawn_local(async move { source.set(Some(source::find().await)) });
    each_time(
        move || source.get(),
        |source| match source {
            None => paragraph("muted", t("正在打开会议…", "Opening the meeting…")),
            Some(Ok(Source::Nothing)) => welcome::view(None),
            Some(Ok(Source::Quick)) => quick::view(),
            Some(Ok(Source::Paper(paper))) => ballot(*paper),
            Some(Err(problem)) => welcome::view(Some(problem)),
        },
    )
}

fn ballot(paper: Election) -> AnyView {
    let state = State::open(paper, None);
    let multiple = state.form.paper.read_value().notice().special_multiple;
    each_time(
        move || state.stage(),
        move |stage| match stage {
            Stage::Filling => fill::view(
                state,
                views![holding::view(state.details, multiple), prospects::view(state.form)].into_any(),
            ),
            Stage::Reviewing => review::view(state),
            Stage::Finished => finished::view(state),
        },
    )
}
