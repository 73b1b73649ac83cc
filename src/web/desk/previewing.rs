//! Starting the preview: from nothing, or from a copy of a meeting's notice and largest holders.

use leptos::prelude::*;

use super::route::{Route, Screen};
use super::state::{OpenMeeting, Problems, WorkerClient};
use super::status::ProblemBar;
use crate::desk::overview::Step;
use crate::desk::requests::StartingScenario;
use crate::preview::scenario::Scenario;
use crate::web::lang::{lang, t};
use crate::web::preview;
use crate::web::widgets::layout::PageHeading;

#[component]
pub fn Previewing(id: Option<String>) -> impl IntoView {
    let (meeting, worker) = (expect_context::<OpenMeeting>(), expect_context::<WorkerClient>());
    let start = RwSignal::new(id.is_none().then(|| Scenario::example(lang())));
    if let Some(id) = id.clone() {
        expect_context::<Problems>().attempt(async move {
            meeting.open(id).await?;
            worker
                .ask(StartingScenario { lang: untrack(lang) })
                .await
                .map(|scenario| start.set(Some(scenario)))
        });
    }
    let id = id.unwrap_or_default();
    let back = Route::Meeting(id.clone(), Screen::Step(Step::SetUp));
    let waiting = move || {
        view! {
            <div class="stack">
                <PageHeading text=t("投票预演", "Preview allocations") />
                <ProblemBar />
                <a class="button" href=back.to_string()>
                    {t("返回计票台", "Back to the desk")}
                </a>
            </div>
        }
    };
    view! {
        <Show when=move || start.read().is_some() fallback=waiting>
            {untrack(|| start.get().map(|start| preview::view(&id, start)))}
        </Show>
    }
}
