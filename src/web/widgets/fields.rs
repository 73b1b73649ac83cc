//! Labelled form controls, each bound to a value.

use leptos::html::{Input, Textarea};
use leptos::prelude::*;
use wasm_bindgen::JsValue;
use web_sys::KeyboardEvent;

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

/// Makes a control follow `value`. What it already holds is left alone, so typing is never interrupted, as it would
/// be by `prop:value` during an input method's composition.
pub fn follow(value: Signal<String>, control: Box<dyn Fn() -> Option<JsValue>>) {
    let bring_up = move || {
        // Inputs and text areas have the same `value` property.
        let (key, value, control) = ("value".into(), value.get(), control()?);
        let held = js_sys::Reflect::get(&control, &key).ok()?.as_string()?;
        (held != value).then(|| js_sys::Reflect::set(&control, &key, &value.into()).is_ok())
    };
    Effect::new(move || _ = bring_up());
}

/// An input that follows `value`.
pub fn input_for(value: Signal<String>, input: NodeRef<Input>) -> NodeRef<Input> {
    follow(value, Box::new(move || input.get().map(Into::into)));
    input
}

/// Enter, pressed as a key of its own and not to settle an input method's composition.
pub fn is_enter(event: &KeyboardEvent) -> bool {
    // Safari ends the composition first, and marks the key only by its code.
    event.key() == "Enter" && !event.is_composing() && event.key_code() != 229
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Kind {
    #[default]
    Text,
    /// Text, with a numeric keypad.
    Count,
    Date,
    DateAndTime,
    Url,
}

impl Kind {
    fn input_type(self) -> &'static str {
        match self {
            Self::Text | Self::Count => "text",
            Self::Date => "date",
            Self::DateAndTime => "datetime-local",
            Self::Url => "url",
        }
    }
}

#[component]
pub fn TextField(
    label: Text,
    #[prop(into)] name: String,
    value: Binding<String>,
    #[prop(optional)] kind: Kind,
    #[prop(optional)] node_ref: NodeRef<Input>,
) -> impl IntoView {
    let (input, keypad) = (input_for(value.value, node_ref), (kind == Kind::Count).then_some("numeric"));
    view! {
        <label class="field">
            <span>{label}</span>
            <input
                type=kind.input_type()
                name=name
                inputmode=keypad
                autocomplete="off"
                node_ref=input
                on:input=move |event| value.set.run(event_target_value(&event))
            />
        </label>
    }
}

/// A field that sets its value when it is left or Enter is pressed, not at each key.
#[component]
pub fn SettledField(
    label: Text,
    #[prop(into)] name: String,
    value: Binding<String>,
    #[prop(optional)] kind: Kind,
    #[prop(optional)] node_ref: NodeRef<Input>,
) -> impl IntoView {
    let (stored, is_edited) = (Memo::new(move |_| value.value.get()), StoredValue::new(false));
    let input = input_for(stored.into(), node_ref);
    // Enter may open a question, which takes the focus. Leaving the field then must not set the value again.
    let settle = move |typed: String| {
        if is_edited.try_update_value(std::mem::take) == Some(true) && stored.get_untracked() != typed {
            value.set.run(typed);
        }
    };
    let enter = move |event: KeyboardEvent| {
        if is_enter(&event) {
            is_edited.set_value(true);
            settle(event_target_value(&event));
        }
    };
    view! {
        <label class="field">
            <span>{label}</span>
            <input
                type=kind.input_type()
                name=name
                autocomplete="off"
                node_ref=input
                on:keydown=enter
                on:input=move |_| is_edited.set_value(true)
                on:blur=move |event| settle(event_target_value(&event))
            />
        </label>
    }
}

#[component]
pub fn TextArea(
    label: Text,
    #[prop(into)] name: String,
    value: Binding<String>,
    #[prop(optional)] example: Text,
) -> impl IntoView {
    let area = NodeRef::<Textarea>::new();
    follow(value.value, Box::new(move || area.get().map(Into::into)));
    view! {
        <label class="field">
            <span>{label}</span>
            <textarea
                name=name
                rows="5"
                placeholder=example
                spellcheck="false"
                node_ref=area
                on:input=move |event| value.set.run(event_target_value(&event))
            />
        </label>
    }
}

#[component]
pub fn Checkbox(label: Text, #[prop(into)] name: String, value: Binding<bool>) -> impl IntoView {
    view! {
        <label class="tick">
            <input
                type="checkbox"
                name=name
                prop:checked=value.value
                on:change=move |event| value.set.run(event_target_checked(&event))
            />
            <span>{label}</span>
        </label>
    }
}

/// A choice by index among `options`.
#[component]
pub fn Select(
    label: Text,
    #[prop(into)] name: String,
    #[prop(into)] options: Vec<Text>,
    value: Binding<usize>,
) -> impl IntoView {
    let option = |(at, text): (usize, Text)| {
        let selected = Signal::derive(move || value.value.get() == at);
        view! {
            <option value=at.to_string() prop:selected=selected>
                {text}
            </option>
        }
        .into_any()
    };
    let options: Vec<_> = options.into_iter().enumerate().map(option).collect();
    let choose = move |event| _ = event_target_value(&event).parse().map(|at| value.set.run(at));
    view! {
        <label class="field">
            <span>{label}</span>
            <select name=name on:change=choose>
                {options}
            </select>
        </label>
    }
}
