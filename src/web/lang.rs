//! The page's language. Every text follows it, so a switch loses nothing that was typed.

use leptos::prelude::*;

use super::storage;
use crate::text::{Both, Lang};

const KEY: &str = "leiji.lang";

thread_local! {
    static LANG: ArcRwSignal<Lang> = ArcRwSignal::new(at_the_start());
}

/// As last chosen. On a first visit it is Chinese, unless the browser lists no Chinese at all.
fn at_the_start() -> Lang {
    if let Ok(Some(stored)) = storage::get(KEY) {
        return if stored == "en" { Lang::En } else { Lang::Zh };
    }
    let listed = window().navigator().languages();
    let is_chinese = |tag: String| tag.starts_with("zh") || tag.starts_with("yue");
    let has_been_here = storage::Place::Device.keys("leiji.").is_ok_and(|keys| !keys.is_empty());
    if has_been_here
        || listed.length() == 0
        || listed.iter().filter_map(|tag| tag.as_string()).any(is_chinese)
    {
        return Lang::Zh;
    }
    _ = storage::set(KEY, "en");
    Lang::En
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
