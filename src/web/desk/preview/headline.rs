//! What stays above every tab: the seats by side, and whatever keeps a plan from being cast.

use leptos::prelude::*;

use super::state::State;
use crate::preview::advice::risks;
use crate::preview::advice::seating::{Seating, ending};
use crate::say;
use crate::text::{Both, first_few};
use crate::web::lang::{t, words};
use crate::web::widgets::text::{Button, Paragraph, Status};

/// It follows each keystroke.
#[component]
pub fn Headline() -> impl IntoView {
    let state = expect_context::<State>();
    let said = words(move |lang| {
        let Some(stage) = state.stage.get() else { return String::new() };
        match (&stage.forecast, stage.scenario.ours()) {
            (Err(problem), _) => {
                lang.then(problem.get(lang), lang.pick("改正后才有结果。", "The result waits for it."))
            }
            (Ok(forecast), Some(ours)) if stage.has_election() => {
                let seats = Seating::of(&stage.scenario, forecast, ours).headline(lang, &stage.scenario);
                lang.then(&seats, &ending(lang, forecast))
            }
            _ => String::new(),
        }
    });
    view! { <Status class="headline" text=said /> }
}

#[component]
pub fn Changes() -> impl IntoView {
    let state = expect_context::<State>();
    let changes = Memo::new(move |_| {
        state
            .settled
            .read()
            .iter()
            .flat_map(|stage| risks::changes(stage.rehearsal(), &stage.setting))
            .collect::<Vec<_>>()
    });
    let changed = words(move |lang| {
        let lead = lang.pick(
            "会议有变动。下面这些票没有计入，有关各方也不出投票指示：",
            "The meeting has changed. These votes are not counted, and their blocs get no instructions:",
        );
        format!("{lead}\n{}", Both::lines(&first_few(changes.get(), 4)).get(lang))
    });
    let mended = move |is_corrected: bool| {
        state.settled.get().map(|stage| stage.rehearsal().mended(&stage.setting.withdrawn, is_corrected))
    };
    let mend = move |is_corrected: bool| {
        move || untrack(|| mended(is_corrected)).into_iter().for_each(|scenario| state.replace(scenario))
    };
    let has_new_names = Memo::new(move |_| !changes.read().is_empty() && mended(true) != mended(false));
    let afresh = words(move |lang| match has_new_names.get() {
        true => say!(lang, "换了人或议案，原来的作废", "Another person or proposal: drop the old"),
        false => say!(lang, "按现在的会议更新", "Bring the plans up to date"),
    });
    view! {
        <Show when=move || !changes.read().is_empty()>
            <div class="note warn actions ends changed" role="alert">
                <Paragraph text=changed />
                <Button class="small fix" label=afresh on_press=mend(false) />
                <Show when=move || has_new_names.get()>
                    <Button
                        class="small fix"
                        label=t("只是改了名称，沿用", "Only the name changed: keep them")
                        on_press=mend(true)
                    />
                </Show>
            </div>
        </Show>
    }
}

#[component]
pub fn Slips() -> impl IntoView {
    let state = expect_context::<State>();
    let slips = Memo::new(move |_| {
        let stage = state.settled.get()?;
        Some(Both::lines(&first_few(risks::slips(stage.rehearsal(), stage.forecast.as_ref().ok()?), 3)))
    });
    let text = words(move |lang| slips.read().iter().map(|slips| slips.get(lang)).collect());
    view! { <Paragraph class="note bad slips" text /> }
}
