//! The log: what changed, and when.

use leptos::prelude::*;

use super::clerk::Clerk;
use super::parts::pager;
use crate::desk::lists::Page;
use crate::desk::log::Line;
use crate::desk::protocol::Request;
use crate::files::documents::model::ColumnKind::{Short, Text};
use crate::files::documents::model::Table;
use crate::web::browser::local_time;
use crate::web::lang::{lang, t};
use crate::web::widgets::document::block_view;
use crate::web::widgets::{card, live, views};

pub fn view(clerk: Clerk) -> AnyView {
    let page = RwSignal::new(0);
    let found = clerk.query::<Page<Line>>(move || Request::Log(page.get()));
    let table = move || {
        let (lang, lines) = (lang(), found.get().map(|page| page.items).unwrap_or_default());
        let rows = lines.iter().map(|line| vec![local_time(&line.at), line.what.get(lang).to_owned()]);
        block_view(
            &Table::new(&[(lang.pick("时间", "When"), Short), (lang.pick("操作", "What"), Text)])
                .with_rows(rows),
        )
    };
    card(
        t("最近的在前；撤销也会留下记录", "The latest first; an undo is logged too"),
        views![live(table), pager(page, found)],
    )
}
