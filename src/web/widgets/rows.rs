//! Lists, their rows, and the buttons in them.

use leptos::prelude::*;

pub fn rows(class: &'static str, items: Vec<AnyView>) -> AnyView {
    (!items.is_empty()).then(|| view! { <ul class=format!("rows {class}")>{items}</ul> }).into_any()
}

/// A row: its title with `details` under it, and its `actions` beside them.
pub fn titled_row(title: impl IntoView, details: Vec<AnyView>, actions: Vec<AnyView>) -> AnyView {
    view! { <li><div><strong>{title}</strong>{details}</div><div class="actions">{actions}</div></li> }
        .into_any()
}

/// A button that stays pressed while its choice stands.
pub fn toggle_button(label: String, pressed: bool, act: impl Fn() + 'static) -> AnyView {
    let pressed = pressed.to_string();
    view! { <button type="button" class="small" aria-pressed=pressed on:click=move |_| act()>{label}</button> }.into_any()
}

/// A button in a row of a list, which names its row to a screen reader.
pub fn row_button(class: &'static str, label: &str, row: &str, act: impl Fn() + 'static) -> AnyView {
    let act: Box<dyn Fn()> = Box::new(act);
    let (label, spoken) = (label.to_owned(), format!("{label} {row}"));
    view! { <button type="button" class=class aria-label=spoken on:click=move |_| act()>{label}</button> }
        .into_any()
}
