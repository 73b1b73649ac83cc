//! The scenario's result: each group's chart with margins, its faulty ballots, and its next step.

use leptos::prelude::*;

use super::state::State;
use crate::files::report::{CandidateReport, GroupReport};
use crate::rules::count::Outcome;
use crate::rules::plan::Field;
use crate::say;
use crate::text::{Lang, names};
use crate::web::lang::{either, lang, words};
use crate::web::view_helpers::{block, live, paragraph};
use crate::web::widgets::chart::RankedChart;
use crate::web::widgets::layout::Cited;

pub fn view(state: State) -> AnyView {
    // The last result stays while a number is half typed.
    let groups = Memo::new(move |last: Option<&Vec<GroupReport>>| match &*state.forecast.read() {
        Ok(forecast) => forecast.report.latest().into_iter().cloned().collect(),
        Err(_) => last.cloned().unwrap_or_default(),
    });
    let (problem, count) = (
        Memo::new(move |_| state.forecast.read().as_ref().err().cloned()),
        Memo::new(move |_| groups.read().len()),
    );
    let stale = live(move || {
        problem
            .get()
            .map(|it| {
                paragraph(
                    "note warn",
                    either(it.then(&crate::both!("结果暂未更新。", "The result waits for it."))),
                )
            })
            .into_any()
    });
    let card = move |at: usize| {
        let group = Memo::new(move |_| groups.read().get(at).cloned());
        live(move || group.read().as_ref().map(|group| group_card(lang(), group)).into_any())
    };
    let cards = live(move || block("stack", (0..count.get()).map(card).collect()));
    view! {
        <div class="outcome stack" tabindex="0">
            {stale}
            {cards}
        </div>
    }
    .into_any()
}

pub fn winners(state: State) -> AnyView {
    let line = |lang: Lang, group: &GroupReport| {
        let elected =
            lang.list(group.ranked().iter().filter(|it| it.outcome == Outcome::Elected).map(|it| &it.name));
        say!(
            lang,
            "{} 当选：{}",
            "{} elected: {}",
            group.code,
            if elected.is_empty() { lang.pick("无", "nobody") } else { &elected }
        )
    };
    paragraph(
        "winners",
        words(move |lang| match &*state.forecast.read() {
            Ok(forecast) => forecast
                .report
                .latest()
                .into_iter()
                .map(|group| line(lang, group))
                .collect::<Vec<_>>()
                .join("\n"),
            Err(problem) => problem.get(lang).to_owned(),
        }),
    )
}

fn group_card(lang: Lang, group: &GroupReport) -> AnyView {
    let votes: Vec<_> = group.candidates.iter().map(|it| it.votes).collect();
    let field = Field { seats: group.seats, needed: group.needed, votes: &votes };
    let margin = |candidate: &CandidateReport| {
        let level = field.level(group.candidates.iter().position(|it| it.code == candidate.code).as_slice());
        match candidate.votes >= level {
            true => say!(lang, "· 多 {}", "· {} to spare", candidate.votes - level),
            false => say!(lang, "· 差 {}", "· {} short", level - candidate.votes),
        }
    };
    let faults = group.exceptions.iter().map(|it| {
        let text = say!(lang, "{}：{}", "{}: {}", it.name, it.reason.get(lang));
        view! {
            <p class="note bad">
                <Cited text article=it.article.get(lang).to_owned() />
            </p>
        }
        .into_any()
    });
    let next =
        say!(lang, "{}。{}", "{}. {}", names::step(lang, group.next.step), group.next.reason.get(lang));
    view! {
        <section class="card">
            <h2>{say!(lang, "预演结果：{}", "Preview: {}", group.title(lang))}</h2>
            <RankedChart lang group=group.clone() remarks=group.candidates.iter().map(margin).collect() />
            <p>
                <Cited text=next article=group.next.article.get(lang).to_owned() />
            </p>
            {faults.collect::<Vec<_>>()}
        </section>
    }
    .into_any()
}
