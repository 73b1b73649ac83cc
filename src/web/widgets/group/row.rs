//! One candidate's row.

use leptos::html::Div;
use leptos::prelude::*;

use super::budget::{Bar, hundredths, width};
use super::fault::FaultPanel;
use super::shortcuts::{Remark, Shortcuts};
use crate::rules::allocate::{all_to, rest_to};
use crate::web::browser;
use crate::web::lang::{t, text, words};
use crate::web::widgets::amount::{AmountInput, Unit, UnitKeys};
use crate::web::widgets::fields::Binding;
use crate::web::widgets::form::Form;
use crate::web::widgets::layout::Fold;
use crate::web::widgets::text::{FieldButton, Paragraph, Span};

#[component]
fn Name(form: Form, group: usize, place: usize) -> impl IntoView {
    let candidate = form.candidate(group, place);
    view! {
        <label for=format!("in-{}", candidate.code) translate="no">
            <span class="code">{format!("{} ", candidate.code)}</span>
            {candidate.name}
        </label>
    }
}

#[component]
pub fn RecordingRow(form: Form, group: usize, place: usize) -> impl IntoView {
    let value =
        Binding::new(move || form.typed_in(group, place), move |text| form.type_in(group, place, text));
    let (name, node_ref) = (form.candidate(group, place).code.to_string(), form.input(group, place));
    view! {
        <div class="candidate recorded">
            <Name form group place />
            <div class="amount">
                <AmountInput name unit=Unit::Votes value node_ref />
                <UnitKeys value />
            </div>
        </div>
    }
}

/// At rest, the name, the amount and its share. In hand, also the buttons, and the group's fault with its fixes.
#[component]
pub fn DecidingRow(shortcuts: Shortcuts, place: usize) -> impl IntoView {
    let Shortcuts { form, group, latest, is_in_hand, remark } = shortcuts;
    let value = Binding::new(
        move || form.typed_in(group, place),
        move |text| {
            if remark.read_untracked().is_some() {
                remark.set(None);
            }
            form.type_in(group, place, text);
        },
    );
    let (name, node_ref) = (form.candidate(group, place).code.to_string(), form.input(group, place));
    let row = NodeRef::<Div>::new();
    let particulars = form.paper.read_value().agenda().description(&name).map(str::to_owned).map(|text| {
        view! {
            <Fold class="fold particulars" title=t("简介", "About")>
                <Paragraph text />
            </Fold>
        }
        .into_any()
    });
    let take = move |_| {
        latest.set(place);
        is_in_hand.set(true);
    };
    // The buttons take room. Were they to go during a press elsewhere, its target would move from under it.
    let let_go = move |_| {
        browser::after_any_press(Box::new(move || {
            let is_left = row.try_get_untracked().flatten().is_some_and(|row| !browser::holds_focus(&row));
            if is_left && latest.get_untracked() == place {
                is_in_hand.set(false);
            }
        }));
    };
    view! {
        <div class="candidate" node_ref=row on:focusin=take on:focusout=let_go>
            <Name form group place />
            <div class="amount">
                <AmountInput name unit=Unit::Votes value node_ref />
            </div>
            <Share form group place />
            {particulars}
            <Show when=move || latest.get() == place && is_in_hand.get()>
                <RowButtons shortcuts place value />
            </Show>
            <Show when=move || latest.get() == place && shortcuts.has_fault()>
                <FaultPanel shortcuts place row />
            </Show>
        </div>
    }
}

/// The candidate's part of the entitlement.
#[component]
fn Share(form: Form, group: usize, place: usize) -> impl IntoView {
    let parts = move || form.share_of(group, place);
    let filled = words(move |_| width(parts().0, parts().1));
    let percent = words(move |_| {
        let (votes, budget) = parts();
        match hundredths(votes, budget).filter(|_| !votes.is_zero()) {
            None => String::new(),
            Some(0) => "<1%".to_owned(),
            Some(_) if votes > budget => ">100%".to_owned(),
            Some(part) => format!("{part}%"),
        }
    });
    view! {
        <div class="share">
            <Span text=percent />
            <Bar filled />
        </div>
    }
}

#[component]
fn RowButtons(shortcuts: Shortcuts, place: usize, value: Binding<String>) -> impl IntoView {
    let Shortcuts { form, group, remark, .. } = shortcuts;
    let name = move || form.candidate(group, place).name;
    let all = move || _ = shortcuts.apply(&|held, votes| all_to(held, votes.len(), place));
    let rest = move || _ = shortcuts.apply(&|held, votes| rest_to(held, votes, place));
    let why_not = words(move |lang| {
        let remark = remark.get().filter(|it| matches!(it, Remark::NoHolding));
        remark.map(|it| it.words(lang)).unwrap_or_default()
    });
    view! {
        <div class="row-buttons">
            <UnitKeys value />
            <FieldButton
                label=t("全部", "All")
                spoken=text!("全部投给 {}", "All to {}", name())
                on_press=all
            />
            <FieldButton
                label=t("余票", "Rest")
                spoken=text!("余票投给 {}", "Rest to {}", name())
                on_press=rest
            />
            <Paragraph class="remark" text=why_not />
        </div>
    }
}
