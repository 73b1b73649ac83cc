//! The secretary's pages. The meeting itself lives in a worker.

mod ballots;
mod papers;
mod parts;
mod passes;
mod preview;
mod register;
mod results;
mod route;
mod set_up;
mod shell;
mod state;

use leptos::prelude::*;

use self::passes::remote_box::RemoteBox;
use self::preview::{MeetingPreview, OwnPreview, SamplePreview};
use self::results::recount::Recounting;
use self::route::{Route, Screen};
use self::shell::home::Home;
use self::shell::question::QuestionDialog;
use self::shell::workspace::Workspace;
use super::browser;
use super::lang::t;

pub fn start() {
    // The desk has both languages of its own, and a browser's translation would freeze some of its figures.
    _ = document().document_element().map(|root| root.set_attribute("translate", "no"));
    super::shell::mount("desk", || t("计票台", "Secretary's desk"), || view! { <Desk /> }.into_any());
}

#[component]
fn Desk() -> impl IntoView {
    state::provide();
    provide_context(RemoteBox::new());
    shell::double_click::count_as_one();
    let route = RwSignal::new(Route::of(&browser::fragment()));
    window_event_listener(leptos::ev::hashchange, move |_| {
        route.set(Route::of(&browser::fragment()));
        window().scroll_to_with_x_and_y(0.0, 0.0);
    });
    let screen = Memo::new(move |shown| match route.get() {
        Route::Meeting(_, screen) => screen,
        _ => shown.copied().unwrap_or(Screen::Log),
    });
    // A meeting's workspace stays while its screens change.
    let page_of = |route: &Route| match route {
        Route::Meeting(id, _) => Route::Meeting(id.clone(), Screen::Log),
        other => other.clone(),
    };
    view! {
        <For each=move || [route.get()] key=page_of let:route>
            {match route {
                Route::Meetings => view! { <Home /> }.into_any(),
                Route::Sample => view! { <Home opens_sample=true /> }.into_any(),
                Route::Meeting(id, _) => view! { <Workspace id screen /> }.into_any(),
                Route::Recount => view! { <Recounting /> }.into_any(),
                Route::Preview(Some(id)) => view! { <MeetingPreview id /> }.into_any(),
                Route::Preview(None) => view! { <OwnPreview /> }.into_any(),
                Route::SamplePreview => view! { <SamplePreview /> }.into_any(),
            }}
        </For>
        <QuestionDialog />
    }
}
