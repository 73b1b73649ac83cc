//! The lawyer's decision, where another reading of the rules would change the result.

use leptos::prelude::*;

use crate::desk::commands::Command;
use crate::rules::presets::Reading;
use crate::rules::rulebook::{Decision, Rulebook};
use crate::text::outcome::as_read;
use crate::text::settings::question;
use crate::web::desk::state::OpenMeeting;
use crate::web::lang::{Text, t, text, words};
use crate::web::widgets::layout::Card;
use crate::web::widgets::text::{Button, Paragraph};

#[component]
pub fn Readings() -> impl IntoView {
    let in_question = expect_context::<OpenMeeting>().watch(|it| {
        let rulebook = &it.notice.rulebook;
        let reported = || it.report.iter().filter(|_| it.has_votes).flat_map(|report| &report.readings);
        let matters = |reading: &&Reading| {
            rulebook.decision(reading.id).is_some() || reported().any(|it| it.id == reading.id.key())
        };
        rulebook.doubts().filter(matters).map(|reading| (rulebook.clone(), reading)).collect::<Vec<_>>()
    });
    move || {
        let readings = in_question.get();
        let each = readings
            .iter()
            .cloned()
            .map(|(rulebook, reading)| view! { <Doubt rulebook reading /> })
            .collect_view();
        (!readings.is_empty())
            .then(|| view! { <Card title=t("见证律师的意见", "The lawyer's decision")>{each}</Card> })
    }
}

#[component]
fn Doubt(rulebook: Rulebook, reading: &'static Reading) -> impl IntoView {
    let meeting = expect_context::<OpenMeeting>();
    let decide =
        move |decision| meeting.run(Command::DecideReading { id: reading.id.key().to_owned(), decision });
    let under = |decision| -> Text {
        let rulebook = rulebook.clone().deciding(reading.id, Some(decision));
        words(move |lang| as_read(lang, &rulebook, reading))
    };
    let (stated, other) = (under(Decision::AsStated), under(Decision::OtherReading));
    match rulebook.decision(reading.id) {
        None => view! {
            <div class="stack answers">
                <Paragraph text=words(move |lang| {
                    crate::say!(
                        lang, "“{}”有两种理解。律师采用哪一种？", "“{}” has two readings. Which did the lawyer choose?", question(lang, reading.id)
                    )
                }) />
                <Button
                    label=text!("维持现在的。{}", "The present one. {}", stated.read())
                    on_press=move || decide(Some(Decision::AsStated))
                />
                <Button
                    label=text!("改用另一种。{}", "The other. {}", other.read())
                    on_press=move || decide(Some(Decision::OtherReading))
                />
            </div>
        }
        .into_any(),
        Some(decision) => view! {
            <div class="actions ends">
                <Paragraph text=under(decision) />
                <Button
                    class="small"
                    label=t("撤回这项意见", "Withdraw this decision")
                    on_press=move || decide(None)
                />
            </div>
        }
        .into_any(),
    }
}
