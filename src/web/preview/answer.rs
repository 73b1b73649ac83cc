//! The answer at the top: whether the slate passes, and any ballot that would not count.

use leptos::prelude::*;

use super::state::State;
use crate::preview::scenario::Scenario;
use crate::preview::slate::Answer;
use crate::say;
use crate::text::{Both, first_few};
use crate::web::lang::{t, words};
use crate::web::widgets::text::{Paragraph, Status, when_changed};

#[component]
pub fn AnswerCard() -> impl IntoView {
    let state = expect_context::<State>();
    // By name, so that it stays with its bloc when rows come and go. At first it is the top row.
    let picked = RwSignal::new(None::<String>);
    let names =
        Memo::new(move |_| state.settled.read().blocs.iter().map(|it| it.name.clone()).collect::<Vec<_>>());
    let ours = Memo::new(move |_| {
        names.read().iter().position(|it| picked.read().as_ref() == Some(it)).unwrap_or(0)
    });
    let answer = Memo::new(move |_| Answer::of(&state.settled.read(), ours.get()));
    let sentence = words(move |lang| match &*answer.read() {
        Ok(Some(_)) if !state.undivided.read().is_empty() => say!(
            lang,
            "有一方的方案分不成有效的选票，表里的结果实现不了。请先按下面的说明调整。",
            "One bloc's plan cannot be divided into valid ballots, so the result in the grid cannot come about. Adjust it first, as below."
        ),
        Ok(Some(answer)) => answer.sentence(lang),
        Ok(None) => say!(
            lang,
            "填上这一方的票数，就能看到它的名单能否全部当选。",
            "Enter this bloc's votes, to see whether its whole slate is elected."
        ),
        Err(problem) => {
            lang.then(problem.get(lang), lang.pick("改正后才有结果。", "The result waits for it."))
        }
    });
    let grounds = words(move |lang| answer.read().iter().flatten().map(|it| it.grounds(lang)).collect());
    let class = move || match &*answer.read() {
        Ok(Some(answer)) if answer.passes() && state.undivided.read().is_empty() => "card answer passes",
        Ok(Some(_)) => "card answer fails",
        _ => "card answer",
    };
    let faults = words(move |lang| {
        let undivided = state.undivided.read().iter().map(|(_, why)| why.clone()).collect();
        let faults = [faults(&state.settled.read()), undivided].concat();
        Both::lines(&first_few(faults, 4)).get(lang).to_owned()
    });
    let pick = move |event| {
        let at = event_target_value(&event).parse::<usize>().ok();
        picked.set(at.and_then(|at| names.read_untracked().get(at).cloned()));
    };
    view! {
        <section class=class>
            <label class="whose">
                <span>{t("谁的名单", "Whose slate")}</span>
                <select name="slate" on:change=pick>
                    <For each=move || 0..names.read().len() key=|&at| at let:at>
                        <option
                            value=at.to_string()
                            prop:selected=move || ours.get() == at
                            prop:textContent=when_changed(
                                words(move |_| names.read().get(at).cloned().unwrap_or_default()),
                            )
                        />
                    </For>
                </select>
            </label>
            <Status class="sentence" text=sentence />
            <Paragraph class="muted grounds" text=grounds />
            <Paragraph class="note bad" text=faults />
        </section>
    }
}

fn faults(scenario: &Scenario) -> Vec<Both> {
    let Ok(forecast) = scenario.forecast(None) else { return Vec::new() };
    let faults = forecast.report.latest().into_iter().flat_map(|group| {
        let place = |name| Both::of(|lang| say!(lang, "{name}（{}）", "{name} ({})", group.title(lang)));
        group.exceptions.iter().map(move |fate| fate.reason.at(&place(&fate.name)))
    });
    faults.collect()
}
