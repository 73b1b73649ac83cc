//! One bloc's row: its cells, and each group's remaining votes and verdict.

use std::ops::RangeInclusive;

use leptos::prelude::*;
use web_sys::MouseEvent;

use super::cursor::Cursor;
use crate::preview::bloc::Bloc;
use crate::preview::grid::{self, Column};
use crate::rules::sheet::Sheet;
use crate::say;
use crate::text::names;
use crate::web::lang::{lang, words};
use crate::web::preview::state::Typing;
use crate::web::widgets::fields::input_for;
use crate::web::widgets::text::{Span, when_changed};

/// What a row's cells follow. Each is a memo, so that a keystroke in another row costs one comparison.
#[derive(Clone, Copy)]
struct Row {
    at: usize,
    bloc: Memo<Bloc>,
    name: Memo<String>,
    texts: Memo<Vec<String>>,
    is_chosen: Memo<bool>,
    selected: Memo<Option<RangeInclusive<usize>>>,
}

#[component]
pub fn BlocRow(cursor: Cursor, row: usize) -> impl IntoView {
    let (bloc, paper) = (cursor.state.bloc(row), cursor.paper);
    let row = Row {
        at: row,
        bloc,
        name: Memo::new(move |_| bloc.read().name.clone()),
        texts: Memo::new(move |_| grid::row(&bloc.read(), &paper.read_value())),
        is_chosen: Memo::new(move |_| cursor.state.chosen.get() == row),
        selected: Memo::new(move |_| cursor.selection().filter(|it| it.0.contains(&row)).map(|it| it.1)),
    };
    let sheet = Memo::new(move |_| bloc.read().sheet(&paper.read_value()));
    let cells = (0..cursor.columns.read_value().len()).map(|place| view! { <Cell cursor row place /> });
    let judged =
        (0..paper.read_value().groups().len()).map(|group| view! { <Judged cursor row group sheet /> });
    view! { <tr class:chosen=row.is_chosen>{cells.collect_view()} {judged.collect_view()}</tr> }
}

#[component]
fn Cell(cursor: Cursor, row: Row, place: usize) -> impl IntoView {
    let (column, cell) = (cursor.columns.read_value()[place], (row.at, place));
    let text = Memo::new(move |_| row.texts.read()[place].clone());
    let input = input_for(text.into(), cursor.new_input(cell));
    let key = match column {
        Column::Name => "bloc-name".to_owned(),
        Column::Shares => "shares".to_owned(),
        Column::Special => "special".to_owned(),
        Column::Turnout => "turnout".to_owned(),
        Column::Votes(group, place) => {
            cursor.paper.read_value().groups()[group].candidates[place].code.to_string()
        }
    };
    let label = move || match column {
        Column::Name => say!(lang(), "第 {} 行的名称", "Name of row {}", row.at + 1),
        _ => format!("{} {}", row.name.read(), column.heading(lang(), &cursor.paper.read_value())),
    };
    let write = move |event| {
        let (typing, cells) = (Some(Typing::Cell(row.at, column)), [(column, event_target_value(&event))]);
        cursor.select_to(None);
        cursor.report.clear();
        cursor.state.change_bloc(row.at, typing, |bloc, paper| grid::write(bloc, paper, &cells));
    };
    let press = move |event: MouseEvent| {
        if event.shift_key() {
            event.prevent_default();
        }
        cursor.select_to(event.shift_key().then_some(cell));
    };
    let drag = move |event: MouseEvent| {
        if event.buttons() == 1 {
            cursor.select_to(Some(cell));
        }
    };
    view! {
        <td
            class:pinned=column == Column::Name
            class:first=matches!(column, Column::Votes(_, 0))
            class:selected=move || row.selected.read().as_ref().is_some_and(|it| it.contains(&place))
            on:mousedown=press
            on:mouseenter=drag
        >
            // Only the bloc in hand has the names of a ballot's fields, so that each finds one field.
            <input
                type="text"
                autocomplete="off"
                name=move || row.is_chosen.get().then(|| key.clone())
                aria-label=label
                aria-invalid=move || column.problem(&row.bloc.read(), &text.read()).map(|_| "true")
                node_ref=input
                on:focus=move |_| cursor.arrive(cell)
                on:input=write
            />
        </td>
    }
}

#[component]
fn Judged(cursor: Cursor, row: Row, group: usize, sheet: Memo<Sheet>) -> impl IntoView {
    let code = StoredValue::new(cursor.paper.read_value().groups()[group].code.to_string());
    let spending = Memo::new(move |_| sheet.read().groups[group].spending);
    let is_undivided = Memo::new(move |_| {
        spending.get().marked > spending.get().seats.people()
            && cursor.state.undivided.read().iter().any(|&(at, _)| at == row.at)
    });
    let status = words(move |lang| {
        let status = match sheet.read().groups[group].verdict {
            _ if is_undivided.get() => lang.pick("分不开", "No split"),
            Some(verdict) => names::status(lang, verdict.status()),
            None => lang.pick("待填完", "Unfinished"),
        };
        status.to_owned()
    });
    let excess = words(move |lang| match spending.get().excess() {
        excess if excess.is_zero() => String::new(),
        excess => say!(lang, "超出 {excess}", "{excess} over"),
    });
    let remaining =
        words(move |_| format!("<span>{}</span>", spending.get().remaining()).replace(',', "</span><span>"));
    view! {
        <td
            class="judged"
            class:undivided=is_undivided
            prop:style=cursor.pinned_right(group)
            data-group=move || row.is_chosen.get().then(|| code.get_value())
            data-status=move || sheet.read().groups[group].status_key()
        >
            <span class="chip" prop:textContent=when_changed(status) />
            <Span class="excess" text=excess />
            <output
                class="remaining"
                name=move || row.is_chosen.get().then(|| format!("remaining-{}", code.read_value()))
                aria-live="off"
                inner_html=remaining
            />
        </td>
    }
}
