//! All that the bylaw says plainly, each beside its passage, to be confirmed together.

use leptos::prelude::*;

use super::parts::{Heading, Quotation, Under};
use crate::files::bylaw::interview::Interview;
use crate::files::bylaw::{Finding, Matter};
use crate::say;
use crate::web::lang::{t, text, words};
use crate::web::widgets::fields::{Binding, Checkbox};
use crate::web::widgets::text::{Button, Paragraph};

#[component]
pub fn Sheet(interview: Under, now: Interview) -> impl IntoView {
    let doubted = RwSignal::new(Vec::new());
    let plain = now.sheet();
    let count = plain.len();
    let rows = Vec::from_iter(plain.into_iter().cloned().map(|finding| view! { <Plain finding doubted /> }));
    let confirm =
        move || interview.update(|it| it.iter_mut().for_each(|it| it.confirm(&doubted.read_untracked())));
    let label =
        words(move |lang| say!(lang, "确认以上 {} 项", "Confirm these {}", count - doubted.read().len()));
    let to_come = words(move |lang| {
        let mut then = now.clone();
        then.confirm(&doubted.read());
        match then.open().len() {
            0 => String::new(),
            left => say!(
                lang,
                "另有至多 {left} 项原文没有写明或可以有两种理解，随后逐一询问。",
                "Up to {left} more are unstated or doubtful, and are then asked one at a time."
            ),
        }
    });
    view! {
        <Heading text=text!(
            "原文写得明确的 {count} 项，请对照原文一并确认", "{count} rules are plainly stated. Check each against its passage."
        ) />
        <ul class="plain-rules">{rows}</ul>
        <Paragraph class="muted" text=to_come />
        <Button class="primary" label on_press=confirm />
    }
}

#[component]
fn Plain(finding: Finding, doubted: RwSignal<Vec<Matter>>) -> impl IntoView {
    let matter = finding.matter;
    let proposed = finding.proposal().map(|(answer, _)| answer.clone());
    let is_doubted = Binding::new(
        move || doubted.read().contains(&matter),
        move |is_doubted: bool| {
            doubted.write().retain(|&other| other != matter);
            doubted.write().extend(is_doubted.then_some(matter));
        },
    );
    view! {
        <li class="beside">
            <div>
                <Paragraph class="muted" text=words(move |lang| matter.question(lang)) />
                <Paragraph
                    class="sum"
                    text=words(move |lang| {
                        proposed.iter().map(|answer| answer.in_words(lang, matter)).collect()
                    })
                />
                <Checkbox
                    label=t("读得不对，单独问我", "Not so: ask me about it")
                    name="doubted"
                    value=is_doubted
                />
            </div>
            <div class="stack">
                {Vec::from_iter(finding.passages.into_iter().map(|passage| view! { <Quotation passage /> }))}
            </div>
        </li>
    }
}
