//! The log: what changed, and when.

use leptos::prelude::*;

use super::clerk::Clerk;
use super::parts::pager;
use crate::desk::log::Line;
use crate::desk::requests;
use crate::web::browser::local_time;
use crate::web::lang::{either, t};
use crate::web::widgets::rows::rows;
use crate::web::widgets::{block, card, live, paragraph, views};

pub fn view(clerk: Clerk) -> AnyView {
    let page = RwSignal::new(0);
    let found = clerk.query(move || requests::Log { page: page.get() });
    let row = |Line { at, what }| {
        let lines = views![paragraph("muted", local_time(&at).into()), paragraph("", either(what))];
        view! { <li>{block("", lines)}</li> }.into_any()
    };
    let lines = live(move || rows("log", found.get().into_iter().flat_map(|it| it.items).map(row).collect()));
    card(
        t("最近的在前；撤销也会留下记录", "The latest first; an undo is logged too"),
        views![lines, pager(page, found)],
    )
}
