//! Starting the preview: from nothing, or from a copy of a meeting's notice and largest holders.

use leptos::prelude::*;

use super::session::Session;
use super::status;
use crate::desk::protocol::Request;
use crate::preview::scenario::Scenario;
use crate::web::lang::{lang, t};
use crate::web::preview;
use crate::web::widgets::{block, each_time, heading, link, views};

pub fn view(session: Session, id: String) -> AnyView {
    if id.is_empty() {
        return preview::view("", Scenario::example(untrack(lang)));
    }
    let (start, opened) = (RwSignal::new(None), id.clone());
    session.attempt(async move {
        session.open(opened).await?;
        session.ask(Request::Scenario(untrack(lang))).await.map(|scenario| start.set(Some(scenario)))
    });
    each_time(
        move || start.get(),
        move |start| match start {
            Some(start) => preview::view(&id, start),
            None => block(
                "stack",
                views![
                    heading(t("投票预演", "Preview allocations")),
                    status::problem(session),
                    link("button", format!("#desk/{id}/setup"), t("返回计票台", "Back to the desk")),
                ],
            ),
        },
    )
}
