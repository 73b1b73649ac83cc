//! The view functions that the ballot and the preview are still written in. Nothing else may use them: the desk and
//! the widgets are components.

use leptos::prelude::*;

use super::lang::Text;

/// A view that is drawn again whenever a signal that it reads changes.
pub fn live(draw: impl Fn() -> AnyView + Send + 'static) -> AnyView {
    live_boxed(Box::new(draw))
}

fn live_boxed(draw: Box<dyn Fn() -> AnyView + Send>) -> AnyView {
    (move || draw()).into_any()
}

/// A view that is drawn when `shown` turns true, and kept as long as it stays so.
pub fn when(
    shown: impl Fn() -> bool + Send + Sync + 'static,
    draw: impl Fn() -> AnyView + Send + 'static,
) -> AnyView {
    when_boxed(Box::new(shown), Box::new(draw))
}

fn when_boxed(shown: Box<dyn Fn() -> bool + Send + Sync>, draw: Box<dyn Fn() -> AnyView + Send>) -> AnyView {
    let shown = Memo::new(move |_| shown());
    live(move || if shown.get() { untrack(&draw) } else { ().into_any() })
}

/// A view with state of its own, built anew for each value of `key`. [`live`] would reuse its elements.
pub fn each_time<K: Clone + PartialEq + Send + Sync + 'static>(
    key: impl Fn() -> K + Send + Sync + 'static,
    draw: impl Fn(K) -> AnyView + Send + 'static,
) -> AnyView {
    let (key, flip) = (Memo::new(move |_| key()), std::sync::atomic::AtomicBool::new(false));
    live(move || {
        let key = key.get();
        let view = untrack(|| draw(key));
        // Two types in turn, so that Leptos replaces the old view and does not patch it.
        if flip.fetch_not(std::sync::atomic::Ordering::Relaxed) {
            Some(view).into_any()
        } else {
            vec![view].into_any()
        }
    })
}

pub fn button(class: &'static str, label: Text, act: impl Fn() + 'static) -> AnyView {
    button_boxed(class, label, Box::new(act))
}

fn button_boxed(class: &'static str, label: Text, act: Box<dyn Fn()>) -> AnyView {
    view! {
        <button type="button" class=class on:click=move |_| act()>
            {label}
        </button>
    }
    .into_any()
}

pub fn link(class: &'static str, href: impl Into<String>, label: Text) -> AnyView {
    view! {
        <a class=class href=href.into()>
            {label}
        </a>
    }
    .into_any()
}

pub fn paragraph(class: &'static str, text: Text) -> AnyView {
    view! { <p class=class>{text}</p> }.into_any()
}

pub fn block(class: &'static str, children: Vec<AnyView>) -> AnyView {
    view! { <div class=class>{children}</div> }.into_any()
}

pub fn heading(text: Text) -> AnyView {
    view! { <h1 tabindex="-1">{text}</h1> }.into_any()
}

pub fn card(title: Text, children: Vec<AnyView>) -> AnyView {
    view! {
        <section class="card">
            <h2>{title}</h2>
            {children}
        </section>
    }
    .into_any()
}

pub fn fold(class: &'static str, title: Text, open: bool, children: Vec<AnyView>) -> AnyView {
    view! {
        <details class=class open=open>
            <summary>{title}</summary>
            {children}
        </details>
    }
    .into_any()
}

/// Erases each of several views, for the functions above.
macro_rules! views {
    ($($view:expr),* $(,)?) => { vec![$(leptos::prelude::IntoAny::into_any($view)),*] };
}
pub(super) use views;
