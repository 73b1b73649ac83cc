//! The frame around every screen, and the sheet that printing shows in its place.

use leptos::prelude::*;

use super::lang::{self, Text, lang, t};
use super::widgets::document::DocumentView;
use crate::files::documents::model::Document;

thread_local! {
    static PRINTED: ArcRwSignal<Option<ViewFn>> = ArcRwSignal::default();
}

/// Sets what the browser's Print gives. With no documents, it prints the screen.
pub fn set_printed(documents: Vec<Document>) {
    let is_any = !documents.is_empty();
    let views = move || {
        documents
            .iter()
            .cloned()
            .map(|document| view! { <DocumentView document /> }.into_any())
            .collect::<Vec<_>>()
    };
    PRINTED.with(|printed| printed.set(is_any.then(|| views.into())));
}

pub fn print(documents: Vec<Document>) {
    set_printed(documents);
    print_when_drawn();
}

pub fn set_printed_view(papers: impl Into<ViewFn>) {
    PRINTED.with(|printed| printed.set(Some(papers.into())));
}

pub fn print_when_drawn() {
    request_animation_frame(|| _ = window().print());
}

/// Replaces the loading message with `page`.
pub fn mount(class: &'static str, title: fn() -> Text, page: fn() -> AnyView) {
    // A release traps at once, with no message to print.
    #[cfg(not(panic = "immediate-abort"))]
    console_error_panic_hook::set_once();
    if let Some(loading) = document().get_element_by_id("loading") {
        loading.remove();
    }
    leptos::mount::mount_to_body(move || view! { <Frame class title=title() page /> });
}

#[component]
fn Frame(class: &'static str, title: Text, page: fn() -> AnyView) -> impl IntoView {
    Effect::new(move || {
        document().set_title(&title.get());
        _ = document().document_element().map(|root| root.set_attribute("lang", lang().pick("zh-CN", "en")));
    });
    let printed = PRINTED.with(Clone::clone);
    let papers =
        move || printed.get().map(|papers| view! { <div class="printed">{papers.run()}</div> }).into_any();
    view! {
        {papers}
        <div class=format!("screen {class}")>
            <header class="masthead">
                <a class="brand" href="?">
                    {t("累积", "Leiji")}
                </a>
                <span>{title}</span>
                <button type="button" class="quiet" lang=t("en", "zh-CN") on:click=|_| lang::switch()>
                    {t("English", "中文")}
                </button>
            </header>
            <main>{page()}</main>
        </div>
    }
}
