//! Lists whose rows have buttons.

use leptos::prelude::*;

pub fn rows(class: &'static str, items: Vec<AnyView>) -> AnyView {
    (!items.is_empty()).then(|| view! { <ul class=format!("rows {class}")>{items}</ul> }).into_any()
}

/// A button in a row of a list, which names its row to a screen reader.
pub fn row_button(class: &'static str, label: &str, row: &str, act: impl Fn() + 'static) -> AnyView {
    let act: Box<dyn Fn()> = Box::new(act);
    view! { <button type="button" class=class aria-label=format!("{label} {row}") on:click=move |_| act()>{label.to_owned()}</button> }.into_any()
}
