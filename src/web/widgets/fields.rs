//! Labelled form controls, each bound to a value.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlInputElement};

use crate::web::lang::Text;

/// A value that a control shows and sets.
pub struct Binding<T: Send + Sync + 'static> {
    pub value: Signal<T>,
    pub set: Callback<T>,
}

impl<T: Send + Sync> Clone for Binding<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Send + Sync> Copy for Binding<T> {}

impl<T: Clone + Send + Sync> Binding<T> {
    pub fn new(get: impl Fn() -> T + Send + Sync + 'static, set: impl Fn(T) + Send + Sync + 'static) -> Self {
        Self::boxed(Box::new(get), Box::new(set))
    }

    fn boxed(get: Box<dyn Fn() -> T + Send + Sync>, set: Box<dyn Fn(T) + Send + Sync>) -> Self {
        Self { value: Signal::derive(get), set: Callback::new(set) }
    }

    pub fn of(signal: RwSignal<T>) -> Self {
        Self::new(move || signal.get(), move |value| signal.set(value))
    }
}

/// Binds a control to one field of the struct in a signal.
macro_rules! bind {
    ($signal:ident $(.$field:ident)+) => {
        $crate::web::widgets::fields::Binding::new(
            move || $signal.with(|it| it$(.$field)+.to_owned()),
            move |value| $signal.update(|it| it$(.$field)+ = value),
        )
    };
}
pub(in crate::web) use bind;

/// Makes a control follow `value`. What it already holds is left alone, so typing is never interrupted.
pub fn follow(value: Signal<String>) -> impl Fn(Element) + Clone {
    move |control: Element| {
        // Inputs, text areas and selects have the same `value` property.
        Effect::new(move || {
            let (key, value) = ("value".into(), value.get());
            if js_sys::Reflect::get(&control, &key).ok().and_then(|it| it.as_string()).as_ref()
                != Some(&value)
            {
                _ = js_sys::Reflect::set(&control, &key, &value.into());
            }
        });
    }
}

pub fn text_field(label: Text, name: &str, text: Binding<String>) -> AnyView {
    typed_field(label, name, "text", text)
}

/// `kind` is an input's type, or `numeric` for text with a keypad.
pub fn typed_field(label: Text, name: &str, kind: &'static str, text: Binding<String>) -> AnyView {
    let (kind, mode) = if kind == "numeric" { ("text", Some(kind)) } else { (kind, None) };
    let bound = follow(text.value);
    view! {
        <label class="field">
            <span>{label}</span>
            <input type=kind name=name.to_owned() inputmode=mode autocomplete="off" use:bound
                on:input=move |event| text.set.run(event_target_value(&event)) />
        </label>
    }
    .into_any()
}

/// A field that sets its value when it is left or Enter is pressed, not at each key.
pub fn settled_field(label: Text, name: &str, kind: &'static str, text: Binding<String>) -> AnyView {
    let value = Memo::new(move |_| text.value.get());
    let bound = follow(value.into());
    let settle = move |typed: String| {
        if value.try_get_untracked().is_some_and(|value| value != typed) {
            text.set.run(typed);
        }
    };
    view! {
        <label class="field">
            <span>{label}</span>
            <input type=kind name=name.to_owned() autocomplete="off" use:bound
                on:blur=move |event| settle(event_target_value(&event))
                on:keydown=move |event| if super::amount::is_enter(&event) { settle(event_target_value(&event)) } />
        </label>
    }
    .into_any()
}

pub fn text_area(label: Text, name: &str, hint: Text, text: Binding<String>) -> AnyView {
    let bound = follow(text.value);
    view! {
        <label class="field">
            <span>{label}</span>
            <textarea name=name.to_owned() rows="5" placeholder=hint spellcheck="false" use:bound
                on:input=move |event| text.set.run(event_target_value(&event)) />
        </label>
    }
    .into_any()
}

pub fn checkbox(label: Text, name: &str, ticked: Binding<bool>) -> AnyView {
    view! {
        <label class="tick">
            <input type="checkbox" name=name.to_owned() prop:checked=ticked.value
                on:change=move |event| ticked.set.run(event_target_checked(&event)) />
            <span>{label}</span>
        </label>
    }
    .into_any()
}

/// A choice by index among `options`.
pub fn select(label: Text, name: &str, options: Vec<Text>, chosen: Binding<usize>) -> AnyView {
    let option = |(at, text): (usize, Text)| {
        let selected = Signal::derive(move || chosen.value.get() == at);
        view! { <option value=at.to_string() prop:selected=selected>{text}</option> }.into_any()
    };
    let options: Vec<_> = options.into_iter().enumerate().map(option).collect();
    let choose = move |event: web_sys::Event| {
        let value = event.target().map(|select| select.unchecked_into::<HtmlInputElement>().value());
        if let Some(at) = value.and_then(|value| value.parse().ok()) {
            chosen.set.run(at);
        }
    };
    view! {
        <label class="field"><span>{label}</span><select name=name.to_owned() on:change=choose>{options}</select></label>
    }
    .into_any()
}
