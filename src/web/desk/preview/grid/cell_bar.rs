//! Under the grid: how the cell in hand was read, its group's verdict, and the shortcuts for it.

use leptos::prelude::*;

use super::cursor::Cursor;
use crate::preview::counting::cast::GroupCast;
use crate::preview::counting::faults::group_fault;
use crate::preview::grid::{Column, Field};
use crate::preview::model::plan::written;
use crate::rules::allocate::{all_to, fixes, rest_to, split_evenly};
use crate::rules::quantity::Votes;
use crate::say;
use crate::text::{Lang, numbers, verdict};
use crate::web::desk::preview::state::Typing;
use crate::web::lang::{t, text, words};
use crate::web::widgets::amount::{Unit, UnitKeys, reading};
use crate::web::widgets::fields::Binding;
use crate::web::widgets::text::{FieldButton, Paragraph, Status};

/// A candidate's cell, with its bloc's votes in that group.
#[derive(Clone, PartialEq)]
struct InGroup {
    group: usize,
    place: usize,
    cast: GroupCast,
}

fn text_of(column: Column, field: Field) -> String {
    column.texts(&[field]).concat()
}

fn as_read(lang: Lang, column: Column, field: Field, in_group: Option<&InGroup>) -> String {
    let shares = column.electorate.map(|electorate| electorate.holding()).unwrap_or_default();
    let said = match (field.problem(column.bloc, &text_of(column, field)), field) {
        (_, Field::Name) => {
            return say!(
                lang,
                "点任一位候选人的格子，这里会显示那一组是否有效，以及快捷的分法。",
                "Pick a candidate's cell to see here whether that group is valid, and the shortcuts."
            );
        }
        (Some(problem), _) => problem.get(lang).to_owned(),
        (_, Field::Turnout) => {
            reading(lang, column.party().map_or(0, |party| party.present().0), Unit::Shares)
        }
        (_, Field::Votes(..)) => in_group
            .map_or_else(|| "—".to_owned(), |it| reading(lang, it.cast.votes[it.place].0, Unit::Votes)),
        (_, Field::Special) => reading(lang, shares.special.0, Unit::Shares),
        (_, Field::Shares) => reading(lang, shares.shares.0, Unit::Shares),
    };
    say!(lang, "{} · {}：{said}", "{} · {}: {said}", column.bloc.name, field.heading(lang, column.paper))
}

#[component]
pub fn CellBar(cursor: Cursor) -> impl IntoView {
    let chosen = cursor.state.chosen;
    let in_group = Memo::new(move |_| {
        let Field::Votes(group, place) = cursor.field() else { return None };
        let cast = |column: Column| {
            column
                .party()
                .filter(|party| party.votes_in(column.paper))?
                .cast(column.paper, column.needed)
                .ok()
        };
        Some(InGroup { group, place, cast: cursor.with_column(chosen.get(), cast)??.swap_remove(group) })
    });
    let read = words(move |lang| {
        cursor
            .with_column(chosen.get(), |column| {
                as_read(lang, column, cursor.field(), in_group.read().as_ref())
            })
            .unwrap_or_default()
    });
    let fault = Memo::new(move |_| {
        let InGroup { group, cast, .. } = in_group.get()?;
        let paper = &cursor.sitting.read_value().paper;
        group_fault(paper, &paper.groups()[group], &cast)
    });
    let judged = words(move |lang| {
        let Some(found) = in_group.read().as_ref().map(|it| it.cast.verdict) else { return String::new() };
        let sum = numbers::entitlement(lang, found.spending.shares, found.spending.seats);
        let sound = || verdict::reason(lang, &cursor.sitting.read_value().paper, &found);
        say!(
            lang,
            "{sum}。{}",
            "{sum}. {}",
            fault.get().map_or_else(sound, |fault| fault.get(lang).to_owned())
        )
    });
    let in_hand = Binding::new(
        move || {
            cursor.with_column(chosen.get(), |column| text_of(column, cursor.field())).unwrap_or_default()
        },
        move |text: String| {
            let at = chosen.get();
            cursor.write(at..=at, Some(Typing::Cell(at, cursor.field())), &[(cursor.field(), text)]);
        },
    );
    let as_percent = move || {
        let typed = in_hand.value.get_untracked();
        if !typed.trim().is_empty() && !typed.ends_with('%') {
            in_hand.set.run(typed + "%");
        }
    };
    view! {
        <div
            class="cell-bar note"
            class:idle=move || cursor.field() == Field::Name
            class:bad=move || fault.read().is_some()
        >
            <div>
                <Paragraph class="sum" text=read />
                <Status class="judgement" text=judged />
            </div>
            <div
                class="actions on-a-phone"
                hidden=move || matches!(cursor.field(), Field::Name | Field::Turnout)
            >
                <UnitKeys value=in_hand />
                <FieldButton
                    class="unit"
                    label=t("%", "%")
                    spoken=text!("输入百分号", "Type %")
                    has_key=true
                    on_press=as_percent
                />
            </div>
            <Show when=move || in_group.read().is_some()>
                <Shortcuts cursor in_group />
            </Show>
        </div>
    }
}

#[component]
fn Shortcuts(cursor: Cursor, in_group: Memo<Option<InGroup>>) -> impl IntoView {
    let give = move |group: usize, votes: &[Votes]| {
        let at = cursor.state.chosen.get();
        let cells =
            votes.iter().enumerate().map(|(place, &votes)| (Field::Votes(group, place), written(votes)));
        cursor.write(at..=at, None, &Vec::from_iter(cells));
    };
    let apply = move |allocate: fn(Votes, &[Votes], usize) -> Vec<Votes>| {
        move || {
            let Some(InGroup { group, place, cast }) = in_group.get() else { return };
            give(group, &allocate(cast.verdict.spending.entitlement(), &cast.votes, place));
        }
    };
    let evenly = apply(|held, votes, place| {
        let chosen = votes.iter().enumerate().map(|(at, votes)| at == place || !votes.is_zero());
        split_evenly(held, &Vec::from_iter(chosen))
    });
    let fix = move |rank: usize| {
        let fix = move || {
            let InGroup { group, place, cast } = in_group.get()?;
            Some((group, fixes(&cast.verdict, &cast.votes, &[place]).into_iter().nth(rank)?))
        };
        let label = words(move |lang| {
            let worded =
                |(group, fix)| verdict::fix(lang, &cursor.sitting.read_value().paper.groups()[group], &fix);
            fix().map(worded).unwrap_or_default()
        });
        view! {
            <FieldButton
                class="small fix"
                label
                on_press=move || _ = fix().map(|(group, fix)| give(group, &fix.votes))
            />
        }
    };
    view! {
        <div class="actions">
            {fix(0)} {fix(1)}
            <FieldButton
                class="small"
                label=t("全部给此人", "All to this one")
                on_press=apply(|held, votes, place| all_to(held, votes.len(), place))
            />
            <FieldButton
                class="small"
                label=t("余票给此人", "Rest to this one")
                on_press=apply(rest_to)
            />
            <FieldButton
                class="small"
                label=t("与已投的人均分", "Evenly with those marked")
                on_press=evenly
            />
        </div>
    }
}
