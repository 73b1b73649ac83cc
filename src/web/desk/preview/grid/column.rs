//! One bloc's column: its cells, with each group's verdict and remaining votes above that group's.

use std::ops::RangeInclusive;

use leptos::prelude::*;
use web_sys::MouseEvent;

use super::cursor::Cursor;
use crate::preview::counting::cast::GroupCast;
use crate::preview::grid::{Column, Field};
use crate::say;
use crate::text::{Lang, names};
use crate::web::desk::preview::state::Typing;
use crate::web::lang::{lang, words};
use crate::web::widgets::fields::input_for;
use crate::web::widgets::text::Span;

#[derive(Clone, Default, PartialEq)]
struct Entry {
    text: String,
    can_edit: bool,
    is_unreadable: bool,
}

/// How a bloc stands in one group.
#[derive(Clone, PartialEq)]
enum Standing {
    Unreadable,
    Absent,
    Online,
    Casts(GroupCast),
}

#[derive(Clone, Default, PartialEq)]
struct Contents {
    entries: Vec<Entry>,
    groups: Vec<Standing>,
}

impl Contents {
    fn of(column: Column, fields: &[Field]) -> Self {
        let can_vote = column.can_edit(Field::Votes(0, 0));
        let entry = |(&field, text): (&Field, String)| {
            let can_edit = if matches!(field, Field::Votes(..)) { can_vote } else { column.can_edit(field) };
            Entry { can_edit, is_unreadable: can_edit && field.problem(column.bloc, &text).is_some(), text }
        };
        let in_all = |standing: Standing| vec![standing; column.paper.groups().len()];
        let groups = match column.party() {
            None => in_all(Standing::Unreadable),
            Some(party) if party.means.is_absent() => in_all(Standing::Absent),
            Some(party) if !party.votes_in(column.paper) => in_all(Standing::Online),
            Some(party) => match party.cast(column.paper, column.needed) {
                Ok(cast) => cast.into_iter().map(Standing::Casts).collect(),
                Err(_) => in_all(Standing::Unreadable),
            },
        };
        Self { entries: fields.iter().zip(column.texts(fields)).map(entry).collect(), groups }
    }
}

/// What a column's cells follow.
#[derive(Clone, Copy)]
struct Lane {
    at: usize,
    /// Were it a memo, a keystroke in any column would wake every cell of this one, only to find it unchanged.
    contents: RwSignal<Contents>,
    name: Memo<String>,
    is_chosen: Memo<bool>,
    selected: Memo<Option<RangeInclusive<usize>>>,
}

#[component]
pub fn BlocColumn(cursor: Cursor, at: usize) -> impl IntoView {
    let state = cursor.state;
    let sources = state
        .watch(move |stage| stage.scenario.blocs.get(at).cloned().zip(stage.roster.blocs.get(at).cloned()));
    let read = move || {
        cursor.with_column(at, |column| Contents::of(column, &cursor.fields.read_value())).unwrap_or_default()
    };
    let contents = RwSignal::new(untrack(read));
    Effect::watch(move || sources.with(|_| ()), move |(), _, _| contents.set(untrack(read)), true);
    let lane = Lane {
        at,
        contents,
        name: Memo::new(move |_| {
            contents.read().entries.first().map(|name| name.text.clone()).unwrap_or_default()
        }),
        is_chosen: Memo::new(move |_| state.chosen.get() == at),
        selected: Memo::new(move |_| {
            cursor.selection().filter(|(blocs, _)| blocs.contains(&at)).map(|(_, rows)| rows)
        }),
    };
    let mut cells = Vec::new();
    for (row, field) in cursor.fields.get_value().into_iter().enumerate() {
        if let Field::Votes(group, 0) = field {
            cells.push(view! { <Judged cursor lane group /> }.into_any());
        }
        cells.push(view! { <Cell cursor lane row field /> }.into_any());
    }
    view! {
        <div class="lane" class:chosen=lane.is_chosen>
            {cells}
        </div>
    }
}

#[component]
fn Cell(cursor: Cursor, lane: Lane, row: usize, field: Field) -> impl IntoView {
    let cell = (lane.at, row);
    let entry = Memo::new(move |_| lane.contents.read().entries.get(row).cloned().unwrap_or_default());
    let input = input_for(Signal::derive(move || entry.read().text.clone()), cursor.new_input(cell));
    let key = match field {
        Field::Name => "bloc-name".to_owned(),
        Field::Shares => "shares".to_owned(),
        Field::Special => "special".to_owned(),
        Field::Turnout => "turnout".to_owned(),
        Field::Votes(group, place) => {
            cursor.sitting.read_value().paper.groups()[group].candidates[place].code.to_string()
        }
    };
    let label = move || match field {
        Field::Name => say!(lang(), "第 {} 方的名称", "Name of bloc {}", lane.at + 1),
        _ => format!("{} {}", lane.name.read(), field.heading(lang(), &cursor.sitting.read_value().paper)),
    };
    let write = move |event| {
        cursor.select_to(None);
        cursor.write(
            lane.at..=lane.at,
            Some(Typing::Cell(lane.at, field)),
            &[(field, event_target_value(&event))],
        );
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
    // Only the bloc in hand has the names of a ballot's fields, so that each finds one field.
    view! {
        <input
            type="text"
            autocomplete="off"
            inputmode=(field != Field::Name).then_some("decimal")
            class:name=field == Field::Name
            class:vote=matches!(field, Field::Votes(..))
            class:selected=move || lane.selected.read().as_ref().is_some_and(|rows| rows.contains(&row))
            name=move || lane.is_chosen.get().then(|| key.clone())
            readonly=move || !entry.read().can_edit
            aria-label=label
            aria-invalid=move || entry.read().is_unreadable.then_some("true")
            node_ref=input
            on:focus=move |_| cursor.arrive(cell)
            on:input=write
            on:mousedown=press
            on:mouseenter=drag
        />
    }
}

impl Standing {
    fn word(&self, lang: Lang) -> &'static str {
        match self {
            Self::Unreadable => lang.pick("待填完", "Unfinished"),
            Self::Absent => lang.pick("未出席", "Absent"),
            Self::Online => lang.pick("网络，不能再投", "Online: no vote"),
            Self::Casts(cast) if cast.undivided.is_some() => lang.pick("分不开", "No split"),
            Self::Casts(cast) => names::status(lang, cast.verdict.status()),
        }
    }
}

#[component]
fn Judged(cursor: Cursor, lane: Lane, group: usize) -> impl IntoView {
    let code = StoredValue::new(cursor.sitting.read_value().paper.groups()[group].code.to_string());
    let standing =
        Memo::new(move |_| lane.contents.read().groups.get(group).cloned().unwrap_or(Standing::Absent));
    let cast = move || {
        if let Standing::Casts(cast) = &*standing.read() {
            Some((cast.verdict, cast.undivided))
        } else {
            None
        }
    };
    let excess =
        move || cast().map(|(verdict, _)| verdict.spending.excess()).filter(|excess| !excess.is_zero());
    let remaining =
        words(move |_| cast().iter().map(|(verdict, _)| verdict.spending.remaining().to_string()).collect());
    let sign = words(move |lang| match (cast(), excess()) {
        (None, _) => String::new(),
        (_, Some(excess)) => say!(lang, "超出 {excess}", "{excess} over"),
        (_, None) => say!(lang, "余", "Left"),
    });
    view! {
        <div
            class="standing"
            class:undivided=move || cast().is_some_and(|(_, undivided)| undivided.is_some())
            data-group=move || lane.is_chosen.get().then(|| code.get_value())
            data-status=move || cast().map_or("unreadable", |(verdict, _)| verdict.status().key())
        >
            <Span class="chip" text=words(move |lang| standing.read().word(lang).to_owned()) />
            <p>
                <Span text=sign />
                <output
                    name=move || lane.is_chosen.get().then(|| format!("remaining-{}", code.read_value()))
                    aria-live="off"
                    hidden=move || excess().is_some()
                    prop:textContent=remaining
                />
            </p>
        </div>
    }
}
