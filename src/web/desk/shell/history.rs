//! The log: what changed, and when.

use leptos::prelude::*;

use crate::desk::book::log_line::Line;
use crate::desk::requests::Log;
use crate::web::browser::local_time;
use crate::web::desk::parts::lists::Pager;
use crate::web::desk::state::OpenMeeting;
use crate::web::lang::{either, t};
use crate::web::widgets::layout::Card;

#[component]
pub fn History() -> impl IntoView {
    let page = RwSignal::new(0);
    let found = expect_context::<OpenMeeting>().query(move || Log { page: page.get() });
    let row = |Line { at, what }| {
        view! {
            <li>
                <div>
                    <p class="muted">{local_time(&at)}</p>
                    <p>{either(what)}</p>
                </div>
            </li>
        }
    };
    view! {
        <Card title=t(
            "最近的在前；撤销也会留下记录",
            "The latest first; an undo is logged too",
        )>
            <ul class="rows log">
                {move || found.get().into_iter().flat_map(|it| it.items).map(row).collect_view()}
            </ul>
            <Pager page found />
        </Card>
    }
}
