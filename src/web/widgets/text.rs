//! Elements whose text may change.
//!
//! A browser that translates a page puts text nodes of its own in the place of the page's, and Leptos would go on
//! writing to the old ones. These elements have their whole content replaced instead, so a figure cannot freeze.

use leptos::prelude::*;

use crate::web::lang::Text;

/// For `prop:textContent`, which Leptos writes even when the text is the same as before.
pub fn when_changed(text: Text) -> Text {
    Memo::new(move |_| text.get()).into()
}

#[component]
pub fn Paragraph(#[prop(optional)] class: &'static str, #[prop(into)] text: Text) -> impl IntoView {
    view! { <p class=class prop:textContent=when_changed(text) /> }
}

#[component]
pub fn Span(#[prop(optional)] class: &'static str, #[prop(into)] text: Text) -> impl IntoView {
    view! { <span class=class prop:textContent=when_changed(text) /> }
}

/// A remark that a screen reader says when it changes. It takes no room while it is empty.
#[component]
pub fn Status(#[prop(default = "remark")] class: &'static str, text: Text) -> impl IntoView {
    view! { <p class=class role="status" prop:textContent=when_changed(text) /> }
}

#[component]
pub fn Button(
    #[prop(optional)] class: &'static str,
    #[prop(into)] label: Text,
    #[prop(into)] on_press: Callback<()>,
) -> impl IntoView {
    view! { <button class=class prop:textContent=when_changed(label) on:click=move |_| on_press.run(()) /> }
}

/// A button beside a field. A tap leaves the focus in the field, so that a phone's keyboard stays up.
#[component]
pub fn FieldButton(
    #[prop(optional)] class: &'static str,
    #[prop(into)] label: Text,
    /// What a screen reader says, where the label alone is too little.
    #[prop(optional)]
    spoken: Option<Text>,
    /// Leaves it out of the Tab order, where a keyboard has a key for the same.
    #[prop(optional)]
    has_key: bool,
    #[prop(into)] on_press: Callback<()>,
) -> impl IntoView {
    view! {
        <button
            class=class
            tabindex=if has_key { "-1" } else { "0" }
            aria-label=spoken
            prop:textContent=when_changed(label)
            on:mousedown=|event| event.prevent_default()
            on:click=move |_| on_press.run(())
        />
    }
}
