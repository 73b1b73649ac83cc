//! The chairman's answer: seats by side, who is safe, who is in danger and from what, and how the meeting goes on.

use leptos::prelude::*;

use super::choosers::OursSelect;
use super::state::{Stage, State};
use super::turning::Turning;
use crate::files::documents::model::ColumnKind::{Short, Text};
use crate::files::documents::model::Table;
use crate::files::question_report::{QuestionReport, WholeReport};
use crate::preview::advice::answer::{Answer, Prospect, Security};
use crate::preview::advice::offers::Safest;
use crate::preview::advice::seating::{fate, side_name, side_of};
use crate::preview::advice::{doubts, risks};
use crate::preview::counting::forecast::Forecast;
use crate::rules::count::Outcome;
use crate::rules::quantity::Seats;
use crate::text::explain::Point;
use crate::text::{Both, Lang, names};
use crate::web::lang::{lang, t};
use crate::web::widgets::document::Blocks;
use crate::web::widgets::layout::{Card, Points};
use crate::web::widgets::text::Button;
use crate::{both, say};

#[component]
pub fn AnswerTab() -> impl IntoView {
    let state = expect_context::<State>();
    let has_election = state.watch(Stage::has_election);
    view! {
        <div class="side-by-side">
            <Show when=move || has_election.get()>
                <section class="card answer">
                    <div class="actions ends">
                        <h2>{t("席位", "Seats")}</h2>
                        <OursSelect />
                    </div>
                    {state.drawn(move |stage| seats(lang(), state, stage))}
                </section>
            </Show>
            <div class="stack">
                <Show when=move || has_election.get()>
                    <Turning />
                </Show>
                {state.drawn(|stage| the_rest(lang(), stage))}
            </div>
        </div>
    }
}

pub fn nobody() -> Both {
    both!("还没有股东。请先到“股东”页添加。", "There are no blocs yet. Add one under Holders.")
}

fn seats(lang: Lang, state: State, stage: &Stage) -> Result<AnyView, Both> {
    let forecast = stage.forecast()?;
    let answer = Answer::of(stage.rehearsal(), forecast, stage.scenario.ours().ok_or_else(nobody)?)?;
    let safety = match answer.prospects.is_empty() {
        true => say!(
            lang,
            "到“股东”页选好我方的名单，这里就会说谁稳、谁有风险。",
            "Choose our slate under Holders, to see who is safe."
        ),
        false => answer.safety(lang, stage.rehearsal()),
    };
    let shortfalls = answer.shortfalls.iter().map(|shortfall| shortfall.sentence(lang, &stage.setting.paper));
    let shortfalls =
        Vec::from_iter(shortfalls.map(|text| view! { <p class="note warn shortfall">{text}</p> }));
    let safest = Safest::of(stage.rehearsal(), forecast, &answer)?.map(|safest| {
        let sentence = safest.sentence(lang);
        let apply = move || state.replace(safest.scenario.clone());
        view! {
            <div class="note hint actions ends">
                <p>{sentence}</p>
                <Button
                    class="small fix"
                    label=t("采用稳妥方案", "Apply the safe plan")
                    on_press=apply
                />
            </div>
        }
    });
    let slate = (!answer.prospects.is_empty()).then(|| slate(lang, forecast, &answer));
    Ok(view! {
        <div class="stack">
            {board(lang, stage, forecast, &answer)} <p class="sum safety">{safety}</p> {safest} {slate}
            {shortfalls}
        </div>
    }
    .into_any())
}

/// A box for each seat, with the winner and their side.
fn board(lang: Lang, stage: &Stage, forecast: &Forecast, answer: &Answer) -> AnyView {
    let paper = &stage.setting.paper;
    let mut seats = Vec::new();
    for (at, group) in paper.groups().iter().enumerate() {
        let winners =
            group.candidates.iter().enumerate().filter(|&(place, _)| forecast.seated_in(at, place).is_some());
        seats.extend(winners.map(|(_, winner)| {
            let side = side_of(&stage.scenario, answer.ours, winner);
            let kind = if side == Some(answer.ours) {
                "ours"
            } else if side.is_some() {
                "theirs"
            } else {
                "neither"
            };
            (
                answer.seating.sides.iter().position(|known| known.bloc == side),
                kind,
                winner.name.clone(),
                side_name(lang, &stage.scenario, side),
            )
        }));
    }
    seats.sort_by_key(|seat| seat.0);
    seats.extend((0..answer.seating.open).map(|_| (None, "open", say!(lang, "空缺", "Open"), String::new())));
    let staying =
        paper.notice().board.map(|board| board.continuing).filter(|continuing| *continuing > Seats::ZERO);
    seats.extend(staying.map(|seats| {
        (None, "staying", say!(lang, "另 {seats} 席", "{seats} more"), say!(lang, "不改选", "Not up"))
    }));
    let seat = |(_, kind, name, side): (_, &'static str, String, String)| {
        view! {
            <li class=kind>
                <strong>{name}</strong>
                <small title=side.clone()>{side.clone()}</small>
            </li>
        }
    };
    view! { <ul class="board">{Vec::from_iter(seats.into_iter().map(seat))}</ul> }.into_any()
}

fn slate(lang: Lang, forecast: &Forecast, answer: &Answer) -> AnyView {
    let row = |prospect: &Prospect| {
        let candidate = &forecast.rounds[0].paper.groups()[prospect.group].candidates[prospect.candidate];
        let seated_in = forecast.seated_in(prospect.group, prospect.candidate);
        let chip = match prospect.security {
            Security::Safe => "chip good",
            _ if seated_in.is_some() => "chip warn",
            _ => "chip bad",
        };
        let danger = prospect.danger(lang, forecast, &answer.standoffs[prospect.group]);
        let later = seated_in
            .filter(|&round| round > 1)
            .map(|_| fate(lang, forecast, prospect.group, prospect.candidate));
        let danger =
            lang.then(&danger, &later.map(|fate| say!(lang, "{fate}。", "{fate}.")).unwrap_or_default());
        let votes = forecast.first()[prospect.group].candidates[prospect.candidate].votes;
        view! {
            <li>
                <strong>{format!("{} {}", candidate.code, candidate.name)}</strong>
                <span class=chip>{prospect.standing(lang, forecast)}</span>
                <span class="figure">{say!(lang, "第一轮 {votes} 票", "{votes} in round 1")}</span>
                <p class="muted">{danger}</p>
            </li>
        }
    };
    view! { <ul class="prospects">{Vec::from_iter(answer.prospects.iter().map(row))}</ul> }.into_any()
}

fn the_rest(lang: Lang, stage: &Stage) -> Result<AnyView, Both> {
    let Ok(forecast) = &stage.forecast else { return Ok(().into_any()) };
    let report = stage.rehearsal().report(forecast)?;
    let cautions = [
        doubts::all(stage.rehearsal(), &stage.setting, forecast),
        risks::cautions(stage.rehearsal(), &report),
    ]
    .concat();
    let caution = |caution: &Both| Point { text: caution.get(lang).to_owned(), article: String::new() };
    let cautions = Vec::from_iter(cautions.iter().map(caution));
    let points = |points: Vec<Point>| view! { <Points points /> };
    let card = |title: String, body: AnyView| view! { <Card title>{body}</Card> };
    let rounds = stage.has_election().then(|| points(rounds(lang, &report)).into_any());
    let proposals = (!report.proposals.is_empty()).then(|| proposals(lang, stage, &report));
    let cautions = (!cautions.is_empty()).then(|| points(cautions).into_any());
    let cards = [
        (say!(lang, "请留意", "Take note"), cautions),
        (say!(lang, "各轮", "The rounds"), rounds),
        (say!(lang, "非累积投票议案", "Proposals"), proposals),
    ];
    let cards = cards.into_iter().filter_map(|(title, body)| Some(card(title, body?)));
    Ok(view! { <div class="stack">{Vec::from_iter(cards)}</div> }.into_any())
}

/// Whom each round elects in each group, and what follows it.
fn rounds(lang: Lang, report: &WholeReport) -> Vec<Point> {
    let mut lines = Vec::new();
    for round in &report.rounds {
        lines.extend(round.groups.iter().map(|group| {
            let ranked = group.ranked();
            let elected =
                lang.list(ranked.iter().filter(|who| who.outcome == Outcome::Elected).map(|who| &who.name));
            let elected = if elected.is_empty() {
                say!(lang, "没有选出人", "nobody wins")
            } else {
                say!(lang, "选出{elected}", "{elected} win")
            };
            let next = group.next.reason.get(lang);
            let text = say!(
                lang,
                "{}，{}：{elected}。{next}",
                "{}, {}: {elected}. {next}",
                names::round(lang, round.round),
                group.title(lang)
            );
            Point { text, article: group.next.article.get(lang).to_owned() }
        }));
    }
    lines
}

fn proposals(lang: Lang, stage: &Stage, report: &WholeReport) -> AnyView {
    let table = Table::new(&[
        (lang.pick("议案", "Proposal"), Text),
        (lang.pick("结果", "Outcome"), Short),
        (lang.pick("差距", "Margin"), Text),
    ]);
    let row = |question: &QuestionReport| {
        let title = format!("{} {}", question.code, question.title);
        vec![
            title,
            doubts::outcome(lang, stage.rehearsal(), &stage.setting, question),
            risks::margin(lang, question),
        ]
    };
    view! { <Blocks blocks=[table.with_rows(report.proposals.iter().map(row))] /> }.into_any()
}
