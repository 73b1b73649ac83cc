//! The frames and notes that screens are made of.

use leptos::either::Either;
use leptos::prelude::*;

use super::text::{Paragraph, Span, when_changed};
use crate::text::Both;
use crate::text::explain::Point;
use crate::web::lang::{Text, lang, words};

/// A screen's title. It takes the focus, which tells a screen reader of the new screen.
#[component]
pub fn PageHeading(#[prop(into)] text: Text) -> impl IntoView {
    let heading = NodeRef::<leptos::html::H1>::new();
    Effect::new(move || _ = heading.get().map(|heading| heading.focus()));
    view! { <h1 tabindex="-1" node_ref=heading prop:textContent=when_changed(text) /> }
}

#[component]
pub fn Card(#[prop(into)] title: Text, children: Children) -> impl IntoView {
    view! {
        <section class="card">
            <h2 prop:textContent=when_changed(title) />
            {children()}
        </section>
    }
}

#[component]
pub fn Fold(
    #[prop(default = "fold")] class: &'static str,
    title: Text,
    #[prop(optional)] open: bool,
    children: Children,
) -> impl IntoView {
    view! {
        <details class=class open=open>
            <summary prop:textContent=when_changed(title) />
            {children()}
        </details>
    }
}

/// A fold whose children are built when it is first opened, so that they cost nothing at the start or at each key.
#[component]
pub fn LazyFold(
    #[prop(default = "fold")] class: &'static str,
    title: Text,
    children: ChildrenFn,
) -> impl IntoView {
    let was_opened = RwSignal::new(false);
    let open = move |_| {
        if !was_opened.get_untracked() {
            was_opened.set(true);
        }
    };
    view! {
        <details class=class on:toggle=open>
            <summary prop:textContent=when_changed(title) />
            {move || was_opened.get().then(|| untrack(&*children)).into_any()}
        </details>
    }
}

/// Builds its children afresh whenever `key` changes. A `<For>` would too, but adds 5 KB to a shareholder's download.
#[component]
pub fn Afresh(#[prop(into)] key: Signal<u32>, children: ChildrenFn) -> impl IntoView {
    let turn = Memo::new(move |last: Option<&(u32, bool)>| {
        (key.get(), last.is_some_and(|&(earlier, is_odd)| is_odd ^ (earlier != key.get())))
    });
    move || if turn.get().1 { Either::Left(untrack(&*children)) } else { Either::Right(untrack(&*children)) }
}

/// The latest failure of an action, if any.
pub type Problem = RwSignal<Option<Both>>;

#[component]
pub fn ProblemNote(problem: Problem) -> impl IntoView {
    let text =
        words(move |_| problem.read().as_ref().map(|it| it.get(lang()).to_owned()).unwrap_or_default());
    view! {
        <div class="announce" role="alert">
            <Paragraph class="note bad" text />
        </div>
    }
}

/// A sentence with its article.
#[component]
pub fn Cited(#[prop(into)] text: Text, #[prop(into)] article: Text) -> impl IntoView {
    view! {
        <Span text />
        " "
        <cite prop:textContent=when_changed(article) />
    }
}

#[component]
pub fn Points(points: Vec<Point>) -> impl IntoView {
    let item = |Point { text, article }| {
        view! {
            <li>
                <Cited text article />
            </li>
        }
        .into_any()
    };
    view! { <ul class="points">{points.into_iter().map(item).collect::<Vec<_>>()}</ul> }
}
