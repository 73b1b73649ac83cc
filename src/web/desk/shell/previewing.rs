//! Starting the preview: from the sample, or from a copy of a meeting.

use leptos::prelude::*;

use super::status::ProblemBar;
use crate::desk::requests::{RecordedScenario, StartingScenario};
use crate::desk::views::steps::Step;
use crate::preview::scenario::Scenario;
use crate::web::desk::route::{Route, Screen};
use crate::web::desk::state::{OpenMeeting, Problems, WorkerClient};
use crate::web::lang::{lang, t};
use crate::web::preview::Preview;
use crate::web::widgets::layout::PageHeading;

#[component]
pub fn Previewing(id: Option<String>) -> impl IntoView {
    let (meeting, worker) = (expect_context::<OpenMeeting>(), expect_context::<WorkerClient>());
    let start = RwSignal::new(id.is_none().then(|| (Scenario::sample(lang()), None)));
    if let Some(id) = id.clone() {
        expect_context::<Problems>().attempt(async move {
            meeting.open(id).await?;
            let lang = untrack(lang);
            let has_votes = meeting.overview.read_untracked().as_ref().is_some_and(|it| it.has_votes);
            let recorded = if has_votes { Some(worker.ask(RecordedScenario { lang }).await?) } else { None };
            worker.ask(StartingScenario { lang }).await.map(|scenario| start.set(Some((scenario, recorded))))
        });
    }
    let back =
        id.clone().map_or(Route::Meetings, |id| Route::Meeting(id, Screen::Step(Step::SetUp))).to_string();
    let shown = {
        let (open, meeting, back) = (meeting, id.unwrap_or_default(), back.clone());
        move |(start, recorded)| {
            let paper =
                open.overview.get_untracked().and_then(|it| it.paper(1)).filter(|_| !meeting.is_empty());
            let proposals =
                paper.map(|it| it.telling(&|_| None).agenda().proposals.clone()).unwrap_or_default();
            view! { <Preview meeting=meeting.clone() start proposals recorded back=back.clone() /> }
        }
    };
    let waiting = move || {
        view! {
            <div class="stack">
                <PageHeading text=t("投票预演", "Preview allocations") />
                <ProblemBar />
                <a class="button" href=back.clone()>
                    {t("返回计票台", "Back to the desk")}
                </a>
            </div>
        }
    };
    view! {
        <Show when=move || start.read().is_some() fallback=waiting>
            {start.get_untracked().map(&shown)}
        </Show>
    }
}
