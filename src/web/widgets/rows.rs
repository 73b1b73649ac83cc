//! The rows of a list, and the buttons in them.

use leptos::prelude::*;

use crate::web::lang::{Text, words};

/// A row: its title with any `details` under it, and its children beside them as actions.
#[component]
pub fn Row(
    #[prop(into)] title: Text,
    #[prop(optional, into)] details: ViewFnOnce,
    children: Children,
) -> impl IntoView {
    view! {
        <li>
            <div>
                <strong>{title}</strong>
                {details.run()}
            </div>
            <div class="actions">{children()}</div>
        </li>
    }
}

/// A button in a row of a list, which names its row to a screen reader.
#[component]
pub fn RowButton(
    #[prop(into)] label: Text,
    #[prop(into)] row: Text,
    /// Marks the row's usual action.
    #[prop(optional, into)]
    is_main: Signal<bool>,
    on_press: impl Fn() + 'static,
) -> impl IntoView {
    let spoken = words(move |_| format!("{} {}", label.read(), row.read()));
    view! {
        <button class="small" class:fix=is_main aria-label=spoken on:click=move |_| on_press()>
            {label}
        </button>
    }
}
