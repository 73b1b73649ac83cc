//! The whole vote as a grid: blocs down, candidates across, and the totals pinned below.

mod cell_bar;
mod clipboard;
mod cursor;
mod row;
mod sums;

use leptos::prelude::*;

use self::cell_bar::CellBar;
use self::cursor::Cursor;
use self::row::BlocRow;
use self::sums::Sums;
use super::report::Report;
use super::state::State;
use crate::preview::grid::Column;
use crate::rules::election::Election;
use crate::text::{names, numbers};
use crate::web::browser;
use crate::web::lang::{t, text, words};
use crate::web::widgets::text::Paragraph;

#[component]
pub fn Grid(paper: Election, report: Report, added: RwSignal<Option<usize>>) -> impl IntoView {
    let state = expect_context::<State>();
    let cursor = Cursor::new(state, paper, report);
    Effect::new(move || {
        if let Some(row) = added.get() {
            added.set(None);
            request_animation_frame(move || cursor.go((row, 0)));
        }
    });
    let groups = cursor.paper.read_value().groups().len();
    let width = |column: &Column| {
        let class = match column {
            Column::Name => "name",
            Column::Turnout => "turnout",
            _ => "amounts",
        };
        view! { <col class=class /> }
    };
    let widths = cursor.columns.read_value().iter().map(width).collect_view();
    // A fixed layout needs the table's width, and spares a keystroke the measuring of every cell.
    let size = format!("--amounts: {}; --groups: {groups}", cursor.columns.read_value().len() - 2);
    // The totals are pinned to the grid's foot, which may be below the window.
    let frame = NodeRef::<leptos::html::Div>::new();
    let show_totals = move || {
        request_animation_frame(move || {
            _ = frame.try_get_untracked().flatten().inspect(|it| browser::reveal(it))
        })
    };
    let keys = t(
        "方向键和回车换格，Shift 加方向键选一片；可以与 Excel 互相复制粘贴。候选人多时表可以左右滚动。改动股份或出席率时，票数按比例随之增减。",
        "Arrow keys and Enter move, and with Shift they select. Copy and paste to and from Excel. Votes scale when you change the shares or the turnout.",
    );
    view! {
        <div class="grid" prop:style=size node_ref=frame on:input=move |_| show_totals()>
            <table
                aria-label=t("各方股东的票", "Each bloc's votes")
                on:keydown=move |event| cursor.on_key(&event)
                on:paste=move |event| clipboard::paste(cursor, &event)
                on:copy=move |event| _ = clipboard::copy(cursor, &event)
                on:cut=move |event| _ = clipboard::copy(cursor, &event).then(|| cursor.clear_selection())
            >
                <colgroup>
                    {widths} {(0..groups).map(|_| view! { <col class="judged" /> }).collect_view()}
                </colgroup>
                <Headings cursor />
                <tbody>
                    <For each=move || 0..state.blocs() key=|&row| row let:row>
                        <BlocRow cursor row />
                    </For>
                </tbody>
                {(groups > 0).then(|| view! { <Sums cursor /> })}
            </table>
        </div>
        {(groups > 0).then(|| view! { <CellBar cursor /> })}
        <Paragraph class="muted" text=keys />
    }
}

#[component]
fn Headings(cursor: Cursor) -> impl IntoView {
    let (paper, columns) = (cursor.paper, cursor.columns.get_value());
    let groups = paper.read_value().groups().to_vec();
    let (own, votes): (Vec<_>, Vec<_>) = columns.into_iter().partition(|it| !matches!(it, Column::Votes(..)));
    let own = own.into_iter().map(|column| {
        view! {
            <th scope="col" rowspan="2" class:pinned=column == Column::Name>
                {words(move |lang| column.heading(lang, &paper.read_value()))}
            </th>
        }
    });
    let titles = groups.iter().cloned().map(|group| {
        let span = group.candidates.len();
        let title = words(move |lang| {
            format!("{} · {}", names::group(lang, &group), numbers::seats(lang, group.seats))
        });
        view! {
            <th scope="colgroup" class="group-title first" colspan=span>
                <span>{title}</span>
            </th>
        }
    });
    let judged = groups.iter().enumerate().map(|(at, group)| {
        let code = if groups.len() > 1 { format!("{} ", group.code) } else { String::new() };
        view! {
            <th scope="col" rowspan="2" class="judged" prop:style=cursor.pinned_right(at)>
                {text!("{code}剩余票数", "{code}Remaining")}
            </th>
        }
    });
    let candidates = votes.into_iter().map(|column| {
        view! {
            <th scope="col" class:first=matches!(column, Column::Votes(_, 0))>
                {words(move |lang| column.heading(lang, &paper.read_value()))}
            </th>
        }
    });
    view! {
        <thead>
            <tr>{own.collect_view()} {titles.collect_view()} {judged.collect_view()}</tr>
            <tr>{candidates.collect_view()}</tr>
        </thead>
    }
}
