//! What the sheet, the questions and the conclusion share.

use leptos::prelude::*;

use crate::files::bylaw::interview::{Interview, Reply};
use crate::files::bylaw::{Answer, Matter, Passage};
use crate::rules::checks::{Requirement, clauses};
use crate::rules::presets::STATUTORY;
use crate::rules::rulebook::Rulebook;
use crate::say;
use crate::text::Lang;
use crate::text::citation::cited;
use crate::web::lang::Text;

pub type Under = RwSignal<Option<Interview>>;

/// It takes the focus, which tells a screen reader of the new question.
#[component]
pub fn Heading(text: Text) -> impl IntoView {
    let heading = NodeRef::<leptos::html::H3>::new();
    Effect::new(move || _ = heading.get().map(|heading| heading.focus()));
    view! {
        <h3 tabindex="-1" node_ref=heading>
            {text}
        </h3>
    }
}

#[component]
pub fn Quotation(passage: Passage) -> impl IntoView {
    let stretch = |(text, is_marked)| {
        if is_marked { view! { <mark>{text}</mark> }.into_any() } else { String::into_any(text) }
    };
    view! {
        <blockquote lang="zh-CN">
            <strong>{passage.article.number.clone()}</strong>
            <p>{passage.stretches().into_iter().map(stretch).collect_view()}</p>
        </blockquote>
    }
}

/// What applies where the bylaw is silent.
pub fn by_statute(lang: Lang, matter: Matter) -> String {
    let clause = |wanted: &dyn Fn(&Requirement) -> bool| {
        let found = clauses::of_preset(&STATUTORY).iter().find(|it| wanted(&it.check));
        found.map(|it| Answer::Requirement(it.check.clone()))
    };
    let answer = match matter {
        Matter::Topic(topic) => {
            Some(Rulebook::of(&STATUTORY).provision(topic).map_or(Answer::AsUsual, Answer::Provision))
        }
        Matter::Nominators(kind) => {
            clause(&|it| matches!(it, Requirement::Nominators(right) if right.kind == kind))
        }
        Matter::NominationDays => clause(&|it| matches!(it, Requirement::NominationDays(_))),
    };
    match answer.map(|it| it.in_words(lang, matter)) {
        Some(rule) => {
            say!(lang, "细则没有规定（按法定规则：{rule}）", "The bylaw is silent (statutory rule: {rule})")
        }
        None => say!(lang, "细则没有规定", "The bylaw is silent"),
    }
}

pub fn reply_in_words(lang: Lang, matter: Matter, reply: &Reply) -> String {
    let Some((answer, article)) = reply else { return by_statute(lang, matter) };
    match article.as_ref().filter(|it| !it.number.is_empty()) {
        Some(article) => cited(lang, &answer.in_words(lang, matter), &article.number),
        None => answer.in_words(lang, matter),
    }
}
