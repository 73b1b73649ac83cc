//! A field for shares or votes. It keeps what was typed, and shows how that was read.

use leptos::html::Input;
use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent};

use super::fields::{Binding, input_for, is_enter};
use crate::rules::amount::read_amount;
use crate::rules::limits::{MAX_AMOUNT, MAX_SHARES};
use crate::rules::quantity::grouped;
use crate::text::{Lang, numbers};
use crate::web::browser;
use crate::web::lang::{Text, t, words};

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
            <AmountInput name unit value node_ref />
        </div>
    }
}

/// The field alone, for a label that is `for` the id `in-NAME`.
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
            browser::focus_after(&event_target::<Element>(&event), ".amount input, .after-amounts");
        }
    };
    // A numeric keypad has no 万, so these type it. A keyboard has its own.
    let sign = |sign: &'static str, name: Text| {
        view! {
            <button
                type="button"
                tabindex="-1"
                aria-label=name
                on:mousedown=|event| event.prevent_default()
                on:click=move |_| value.set.run(typed.get() + sign)
            >
                {sign}
            </button>
        }
        .into_any()
    };
    view! {
        <div class="amount">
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
            {sign("万", t("输入“万”", "Type 万"))}
            {sign("亿", t("输入“亿”", "Type 亿"))}
            <small id=reading_id>{note}</small>
        </div>
    }
}

fn reading(lang: Lang, number: u64, unit: Unit) -> String {
    let noun = if unit == Unit::Shares { lang.pick("股", "shares") } else { lang.pick("票", "votes") };
    format!("{} {noun}{}", grouped(number), also_in_units(lang, number))
}

/// `（900万）`, or nothing where units do not help.
pub fn also_in_units(lang: Lang, number: u64) -> String {
    numbers::in_units(lang, number)
        .map(|units| crate::say!(lang, "（{units}）", " ({units})"))
        .unwrap_or_default()
}
