//! Seats won against the turnout of the bloc in hand: a step chart, and the same as a table.

use leptos::prelude::*;

use super::state::State;
use crate::files::documents::model::ColumnKind::{Figure, Text};
use crate::files::documents::model::Table;
use crate::preview::bloc::Bloc;
use crate::preview::turnout::{Stretch, sweep};
use crate::rules::notice::Group;
use crate::rules::quantity::Shares;
use crate::text::{Lang, names, numbers};
use crate::web::lang::{lang, t, text};
use crate::web::widgets::document::Blocks;
use crate::web::widgets::layout::Card;
use crate::web::widgets::text::Paragraph;

#[component]
pub fn TurnoutCard() -> impl IntoView {
    let state = expect_context::<State>();
    let at = Memo::new(move |_| state.settled_choice.get());
    let bloc = Memo::new(move |_| state.settled.read().blocs.get(at.get()).cloned().unwrap_or_default());
    let charts = move || {
        let scenario = state.settled.read();
        let (paper, groups) = (scenario.paper().ok()?, sweep(&scenario, at.get()).ok()?);
        let chart = |(group, stretches): (&Group, Vec<Stretch>)| {
            view! { <StepChart lang=lang() bloc=bloc.get() group=group.clone() stretches /> }
        };
        Some(paper.groups().iter().zip(groups).map(chart).collect_view())
    };
    let about = t(
        "各方的投法不变，只改变这一方的出席率；席位指它所投的人里有几人当选。",
        "Only this bloc's turnout varies, with its split kept. Its seats are the elected candidates that it votes for.",
    );
    view! {
        <Card title=text!("{}的出席率与席位", "Seats against the turnout of {}", bloc.read().name)>
            <Paragraph class="muted" text=about />
            <div class="charts">{charts}</div>
        </Card>
    }
}

#[component]
fn StepChart(lang: Lang, bloc: Bloc, group: Group, stretches: Vec<Stretch>) -> impl IntoView {
    let [all, expected] = [bloc.holding(), bloc.present()].map(|it| it.unwrap_or_default().shares);
    let place = |shares: Shares| shares.0 as f64 * 100.0 / all.0.max(1) as f64;
    let ends = stretches.iter().skip(1).map(|it| place(it.from)).chain([100.0]);
    let step = |(it, end): (&Stretch, f64)| {
        let (width, height) = (end - place(it.from), it.won as f64 * 100.0 / group.seats.0 as f64);
        let label = if width > 6.0 { it.won.to_string() } else { String::new() };
        let (width, height) = (format!("{width:.3}%"), format!("{height:.1}%"));
        view! {
            <div class="stretch" style:width=width style:height=height>
                <span>{label}</span>
            </div>
        }
        .into_any()
    };
    let row = |it: &Stretch| {
        let elected = lang.list(it.elected.iter().map(|&at| &group.candidates[at].name));
        vec![
            numbers::ratio(it.from.0, all.0),
            it.from.to_string(),
            it.won.to_string(),
            if elected.is_empty() { "—".to_owned() } else { elected },
        ]
    };
    let table = Table::new(&[
        (lang.pick("出席率达到（%）", "From turnout (%)"), Figure),
        (lang.pick("股数", "Shares"), Figure),
        (lang.pick("席位", "Seats"), Figure),
        (lang.pick("当选", "Elected"), Text),
    ]);
    let legend = lang.pick("竖线是预计出席率", "The upright line is the expected turnout");
    view! {
        <figure class="stack">
            <h3>{names::group(lang, &group)}</h3>
            <div aria-hidden="true">
                <div class="timeline">
                    {stretches.iter().zip(ends).map(step).collect::<Vec<_>>()}
                    <div class="threshold" style:left=format!("{:.3}%", place(expected))></div>
                </div>
                <p class="axis muted">
                    <span>"0%"</span>
                    <span>{legend}</span>
                    <span>"100%"</span>
                </p>
            </div>
            <Blocks blocks=[table.with_rows(stretches.iter().map(row))] />
        </figure>
    }
}
