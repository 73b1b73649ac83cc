//! The page's language. Every text follows it, so a switch loses nothing that was typed.

use leptos::prelude::*;

use super::storage;
use crate::text::{Both, Lang};

const KEY: &str = "leiji.lang";

thread_local! {
    static LANG: ArcRwSignal<Lang> = ArcRwSignal::new(match storage::get(KEY) {
        Ok(Some(stored)) if stored == "en" => Lang::En,
        _ => Lang::Zh,
    });
}

/// A text that follows the language and whatever else it was made from.
pub type Text = Signal<String>;

pub fn lang() -> Lang {
    LANG.with(Get::get)
}

pub fn switch() {
    let other = untrack(lang).pick(Lang::En, Lang::Zh);
    LANG.with(|lang| lang.set(other));
    // With storage blocked, the choice lasts as long as the page.
    _ = storage::set(KEY, other.pick("zh", "en"));
}

pub fn t(zh: &'static str, en: &'static str) -> Text {
    words(move |lang| lang.pick(zh, en).to_owned())
}

pub fn words(word: impl Fn(Lang) -> String + Send + Sync + 'static) -> Text {
    boxed(Box::new(word))
}

/// Compiled once, not once for each caller's closure.
fn boxed(word: Box<dyn Fn(Lang) -> String + Send + Sync>) -> Text {
    Signal::derive(move || word(lang()))
}

pub fn either(text: Both) -> Text {
    words(move |lang| text.get(lang).to_owned())
}

/// A [`Text`] from a Chinese and an English template, whose arguments may read signals.
macro_rules! text {
    ($($template:tt)*) => { $crate::web::lang::words(move |lang| $crate::say!(lang, $($template)*)) };
}
pub(super) use text;
