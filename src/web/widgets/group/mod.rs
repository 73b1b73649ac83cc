//! One group of a ballot: its budget, its candidates' fields and its verdict.

mod budget;
mod fault;
mod row;
mod shortcuts;
mod splitting;

use leptos::prelude::*;

use self::budget::Budget;
use self::row::{DecidingRow, RecordingRow};
use self::shortcuts::Shortcuts;
use self::splitting::{ClearAndUndo, EvenSplit};
use super::amount::also_in_units;
use super::form::{Form, Purpose};
use super::text::Paragraph;
use super::verdict::VerdictNote;
use crate::rules::sheet::GroupSheet;
use crate::say;
use crate::text::{numbers, verdict};
use crate::web::lang::words;

#[component]
pub fn Group(form: Form, group: usize, purpose: Purpose, help: AnyView) -> impl IntoView {
    let listed = form.paper.read_value().groups()[group].clone();
    let sum = words(move |lang| match (form.holding.get(), form.spending(group)) {
        (Some(_), it) => {
            numbers::entitlement(lang, it.shares, it.seats) + &also_in_units(lang, it.entitlement().0)
        }
        (None, it) => {
            say!(lang, "股数 × {} = 可投票数", "Shares × {} = votes", numbers::seats(lang, it.seats))
        }
    });
    let status = words(move |_| form.with_group(group, GroupSheet::status_key).to_owned());
    let title = form.paper.read_value().agenda().description(&listed.code).unwrap_or_default().to_owned();
    let candidates = listed.candidates.len();
    let fields = match purpose {
        Purpose::Deciding => view! { <DecidingFields form group candidates /> }.into_any(),
        Purpose::Recording => view! { <RecordingFields form group candidates /> }.into_any(),
    };
    view! {
        <section class="card group" data-group=listed.code.to_string() data-status=status>
            <Budget form group />
            <Paragraph class="described" text=title />
            <Paragraph class="entitlement" text=sum />
            {fields}
            {help}
        </section>
    }
}

#[component]
fn RecordingFields(form: Form, group: usize, candidates: usize) -> impl IntoView {
    let row = |place| view! { <RecordingRow form group place /> }.into_any();
    view! {
        {(0..candidates).map(row).collect::<Vec<_>>()}
        <div class="verdict" role="status">
            <VerdictNote form verdict=Signal::derive(move || form.verdict(group)) />
        </div>
    }
}

#[component]
fn DecidingFields(form: Form, group: usize, candidates: usize) -> impl IntoView {
    let shortcuts = Shortcuts::new(form, group);
    let row = |place| view! { <DecidingRow shortcuts place /> }.into_any();
    let hint = words(move |lang| {
        let spending = Some(form.spending(group)).filter(|it| it.spends_only_the_shares());
        spending.map(|it| verdict::shares_only_hint(lang, &it)).unwrap_or_default()
    });
    // A fault is shown beside the row in hand, and here it is only said.
    let class = words(move |_| if shortcuts.has_fault() { "verdict spoken" } else { "verdict" }.to_owned());
    view! {
        <EvenSplit shortcuts candidates />
        {(0..candidates).map(row).collect::<Vec<_>>()}
        <div class=class role="status">
            <VerdictNote form verdict=Signal::derive(move || form.verdict(group)) />
            <Paragraph class="note hint" text=hint />
        </div>
        <ClearAndUndo shortcuts candidates />
    }
}
