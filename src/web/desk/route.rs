//! The desk's addresses.

use std::fmt;

use leptos::prelude::*;

use super::state::Store;
use crate::desk::views::steps::Step;
use crate::web::lang::words;

/// A meeting is named by its id in this browser.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Route {
    /// `#desk`
    Meetings,
    /// `#desk/sample`, which starts the sample meeting and gives way to its address.
    Sample,
    /// `#desk/ID/SCREEN`
    Meeting(String, Screen),
    /// `#preview`, or `#preview/ID` for a meeting's.
    Preview(Option<String>),
    /// `#preview/sample`
    SamplePreview,
    /// `#recount`
    Recount,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Screen {
    Step(Step),
    Passes,
    Log,
    Projector,
}

impl Screen {
    fn key(self) -> &'static str {
        match self {
            Self::Step(step) => step.key(),
            Self::Passes => "passes",
            Self::Log => "log",
            Self::Projector => "projector",
        }
    }

    /// This screen of the open meeting.
    pub fn route(self) -> Route {
        Route::Meeting(untrack(|| expect_context::<Store>().id()), self)
    }
}

impl Route {
    pub fn of(fragment: &str) -> Self {
        let mut parts = fragment.split('/');
        let (page, id, key) = (parts.next(), parts.next().filter(|id| !id.is_empty()), parts.next());
        let mut screens = Step::ALL.map(Screen::Step).into_iter().chain([Screen::Passes, Screen::Projector]);
        match id.map(str::to_owned) {
            _ if page == Some("recount") => Self::Recount,
            Some(id) if page == Some("preview") && id == "sample" => Self::SamplePreview,
            id if page == Some("preview") => Self::Preview(id),
            Some(id) if id == "sample" => Self::Sample,
            Some(id) => Self::Meeting(id, screens.find(|it| Some(it.key()) == key).unwrap_or(Screen::Log)),
            None => Self::Meetings,
        }
    }

    pub fn go(&self) {
        _ = window().location().set_hash(&self.to_string());
    }
}

impl fmt::Display for Route {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Meetings => write!(f, "#desk"),
            Self::Recount => write!(f, "#recount"),
            Self::Sample => write!(f, "#desk/sample"),
            Self::Meeting(id, screen) => write!(f, "#desk/{id}/{}", screen.key()),
            Self::SamplePreview => write!(f, "#preview/sample"),
            Self::Preview(None) => write!(f, "#preview"),
            Self::Preview(Some(id)) => write!(f, "#preview/{id}"),
        }
    }
}

#[component]
pub fn StepLink(step: Step, #[prop(default = "button")] class: &'static str) -> impl IntoView {
    let label = words(move |lang| crate::say!(lang, "前往：{}", "Go to: {}", step.name(lang)));
    view! {
        <a class=class href=Screen::Step(step).route().to_string()>
            {label}
        </a>
    }
}
