//! A field for shares or votes. It keeps what was typed, and shows how that was read.

use leptos::html::Input;
use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent};

use super::fields::{Binding, input_for, is_enter};
use super::text::{FieldButton, when_changed};
use crate::rules::amount::read_amount;
use crate::rules::limits::{MAX_AMOUNT, MAX_SHARES};
use crate::rules::quantity::grouped;
use crate::text::{Lang, numbers};
use crate::web::browser;
use crate::web::lang::{Text, t, text, words};

/// Where Enter goes: each amount, each question, and the button after them.
pub const STOPS: &str = ":focus, .amount input, .stop, .after-amounts";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Shares,
    Votes,
}

#[component]
pub fn AmountField(
    label: Text,
    #[prop(into)] name: String,
    unit: Unit,
    value: Binding<String>,
    #[prop(optional)] node_ref: NodeRef<Input>,
) -> impl IntoView {
    let id = format!("in-{name}");
    view! {
        <div class="field">
            <label for=id>{label}</label>
            <div class="amount">
                <AmountInput name unit value node_ref />
                <UnitKeys value />
            </div>
        </div>
    }
}

/// The field and its reading alone, for a label that is `for` the id `in-NAME`.
#[component]
pub fn AmountInput(
    name: String,
    unit: Unit,
    value: Binding<String>,
    node_ref: NodeRef<Input>,
) -> impl IntoView {
    let limit = if unit == Unit::Shares { MAX_SHARES } else { MAX_AMOUNT };
    let typed = Memo::new(move |_| value.value.get());
    let typing = RwSignal::new(false);
    let read = move || read_amount(&typed.read(), 1, limit);
    let wrong = Memo::new(move |_| read().is_err() && !typing.get());
    let note = words(move |lang| match read() {
        Ok(Some(number)) => reading(lang, number, unit),
        Err(error) if wrong.get() => numbers::amount_error(lang, error).to_owned(),
        _ => String::new(),
    });
    let (input, reading_id) = (input_for(typed.into(), node_ref), format!("read-{name}"));
    let enter = |event: KeyboardEvent| {
        if is_enter(&event) {
            event.prevent_default();
            // Which field is next is a question about the whole page, whose forms do not know of one another.
            browser::focus_after(&event_target::<Element>(&event), STOPS);
        }
    };
    view! {
        <input
            type="text"
            inputmode="decimal"
            autocomplete="off"
            enterkeyhint="next"
            id=format!("in-{name}")
            name=name.clone()
            aria-describedby=reading_id.clone()
            aria-invalid=words(move |_| wrong.get().to_string())
            node_ref=input
            on:keydown=enter
            on:input=move |event| {
                typing.set(true);
                value.set.run(event_target_value(&event));
            }
            on:blur=move |_| _ = typing.try_set(false)
        />
        <small id=reading_id prop:textContent=when_changed(note) />
    }
}

/// A numeric keypad has no 万 or 亿, so these type them after the digits.
#[component]
pub fn UnitKeys(value: Binding<String>) -> impl IntoView {
    let key = |sign: &'static str| {
        let add = move || {
            let typed = value.value.get_untracked();
            if !typed.trim().is_empty() && !typed.ends_with(sign) {
                value.set.run(typed + sign);
            }
        };
        let spoken = text!("输入“{sign}”", "Type {sign}");
        view! { <FieldButton class="unit" label=t(sign, sign) spoken has_key=true on_press=add /> }.into_any()
    };
    vec![key("万"), key("亿")]
}

pub fn reading(lang: Lang, number: u64, unit: Unit) -> String {
    let noun = if unit == Unit::Shares { lang.pick("股", "shares") } else { lang.pick("票", "votes") };
    format!("{} {noun}{}", grouped(number), also_in_units(lang, number))
}

/// `（900万）`, or nothing where units do not help.
pub fn also_in_units(lang: Lang, number: u64) -> String {
    numbers::in_units(lang, number)
        .map(|units| crate::say!(lang, "（{units}）", " ({units})"))
        .unwrap_or_default()
}
