//! The grid's pinned side: the rows' headings, each candidate's total and outcome, and each group's threshold.

use leptos::prelude::*;

use super::cursor::Cursor;
use crate::preview::grid::{Field, SUMS};
use crate::rules::count::{GroupCount, Outcome, Placing};
use crate::say;
use crate::text::{Lang, names, numbers};
use crate::web::desk::preview::state::{Shared, Stage};
use crate::web::lang::{Text, t, words};
use crate::web::widgets::text::Span;

/// A group's count in the grid's round, and whether the election then fails.
type Counted = Memo<Option<(GroupCount, bool)>>;

#[component]
pub fn Totals(cursor: Cursor, counted: Memo<Option<Shared<Stage>>>) -> impl IntoView {
    let paper = cursor.sitting.read_value().paper.clone();
    let round = paper.notice().round as usize - 1;
    let heading =
        move |field: Field| words(move |lang| field.heading(lang, &cursor.sitting.read_value().paper));
    let present = words(move |lang| {
        let Some(stage) = counted.get() else { return String::new() };
        let first = stage.forecast.iter().flat_map(|forecast| forecast.first()).next();
        first.map(|count| say!(lang, "共出席 {} 股", "{} present", count.tally.present)).unwrap_or_default()
    });
    let own = |field: Field| {
        let beside = match field {
            Field::Name => view! {
                <Span class="total" text=t(SUMS[0].0, SUMS[0].1) />
                <Span class="outcome" text=t(SUMS[2].0, SUMS[2].1) />
            }
            .into_any(),
            Field::Turnout => view! { <Span class="present" text=present /> }.into_any(),
            _ => ().into_any(),
        };
        view! {
            <div class="own" class:name=field == Field::Name>
                <Span class="label" text=heading(field) />
                {beside}
            </div>
        }
        .into_any()
    };
    let fields = cursor.fields.get_value().into_iter();
    let mut rows = Vec::from_iter(fields.filter(|field| !matches!(field, Field::Votes(..))).map(own));
    for (at, group) in paper.groups().iter().cloned().enumerate() {
        let count: Counted = Memo::new(move |_| {
            let stage = counted.get()?;
            let forecast = stage.forecast.as_ref().ok()?;
            let count = forecast.count.rounds.get(round)?.groups.get(at)?;
            Some((count.clone(), forecast.unseats(count.call.group)))
        });
        let candidates =
            Vec::from_iter(group.candidates.iter().map(|candidate| candidate.code.to_string()).enumerate());
        let title = words(move |lang| {
            format!("{} · {}", names::group(lang, &group), numbers::seats(lang, group.seats))
        });
        let state = words(move |lang| {
            count.read().iter().map(|(count, has_failed)| progress(lang, count, *has_failed)).collect()
        });
        rows.push(
            view! {
                <div class="group-title">
                    <Span class="sum" text=title />
                    <Span text=state />
                </div>
            }
            .into_any(),
        );
        rows.extend(candidates.into_iter().map(|(place, code)| {
            view! { <Candidate code label=heading(Field::Votes(at, place)) count place /> }.into_any()
        }));
    }
    let is_stale = cursor.state.watch(|stage| stage.forecast.is_err());
    view! {
        <div class="pinned" class:stale=is_stale>
            {rows}
        </div>
    }
}

fn progress(lang: Lang, count: &GroupCount, has_failed: bool) -> String {
    let threshold = match count.needed.0 {
        0 | 1 => say!(lang, "不设门槛", "No threshold"),
        _ => say!(lang, "至少 {} 票", "At least {}", count.needed),
    };
    format!("{threshold} · {}", names::sequel(lang, count.next.step, has_failed))
}

#[component]
fn Candidate(code: String, label: Text, count: Counted, place: usize) -> impl IntoView {
    let own = Memo::new(move |_| {
        let count = count.read();
        let (count, has_failed) = count.as_ref()?;
        count.candidates.get(place).map(|own| (own.votes, own.placing, *has_failed))
    });
    let is_tied = move || matches!(own.get(), Some((_, Placing::Straddles { .. }, _)));
    let outcome = words(move |lang| match own.get() {
        _ if is_tied() => say!(lang, "同票", "Tied"),
        Some((_, placing, has_failed)) => names::ending(lang, placing.outcome(), has_failed).to_owned(),
        None => String::new(),
    });
    view! {
        <div
            class="vote"
            class:elected=move || {
                own.get()
                    .is_some_and(|(_, placing, has_failed)| {
                        placing.outcome() == Outcome::Elected && !has_failed
                    })
            }
            class:tied=is_tied
            data-candidate=code
        >
            <Span class="label" text=label attr:title=label />
            <Span
                class="total"
                text=words(move |_| own.get().iter().map(|own| own.0.to_string()).collect())
            />
            <Span class="outcome" text=outcome />
        </div>
    }
}
