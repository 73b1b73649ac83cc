//! A group's verdict as a note, with its article.

use leptos::prelude::*;

use super::form::Form;
use crate::rules::judge::{Finding, Verdict};
use crate::text::citation::cite;
use crate::text::verdict;
use crate::web::lang::{lang, words};

/// A note's class, its text, and its article.
pub(super) type Said = [String; 3];

pub(super) fn unjudged(zh: &str, en: &str) -> Said {
    ["note", lang().pick(zh, en), ""].map(str::to_owned)
}

pub(super) fn verdict_words(form: Form, found: &Verdict) -> Said {
    let paper = form.paper.read_value();
    let (class, article) = match found.finding {
        Finding::Blank => ("note", String::new()),
        finding => {
            let class = if finding == Finding::Valid { "note good" } else { "note bad" };
            (class, cite(lang(), found.citation(paper.rulebook())))
        }
    };
    [class.to_owned(), verdict::reason(lang(), &paper, found), article]
}

pub(super) fn note(said: Signal<Said>) -> AnyView {
    let [class, text, article] = [0, 1, 2].map(|part| words(move |_| said.read()[part].clone()));
    view! { <p class=class>{text} " " <cite>{article}</cite></p> }.into_any()
}

pub fn verdict_note(form: Form, found: &Verdict) -> AnyView {
    note(verdict_words(form, found).into())
}
