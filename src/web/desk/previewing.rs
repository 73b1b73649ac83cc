//! Starting the preview: from nothing, or from a copy of a meeting's notice and largest holders.

use leptos::prelude::*;

use super::clerk::Clerk;
use super::status;
use crate::desk::requests;
use crate::preview::scenario::Scenario;
use crate::web::lang::{lang, t};
use crate::web::preview;
use crate::web::widgets::{block, each_time, heading, link, views};

pub fn view(clerk: Clerk, id: String) -> AnyView {
    if id.is_empty() {
        return preview::view("", Scenario::example(untrack(lang)));
    }
    let (start, opened) = (RwSignal::new(None), id.clone());
    clerk.attempt(async move {
        clerk.open(opened).await?;
        clerk
            .ask(requests::StartingScenario { lang: untrack(lang) })
            .await
            .map(|scenario| start.set(Some(scenario)))
    });
    each_time(
        move || start.get(),
        move |start| match start {
            Some(start) => preview::view(&id, start),
            None => block(
                "stack",
                views![
                    heading(t("投票预演", "Preview allocations")),
                    status::problem(clerk),
                    link("button", format!("#desk/{id}/setup"), t("返回计票台", "Back to the desk")),
                ],
            ),
        },
    )
}
