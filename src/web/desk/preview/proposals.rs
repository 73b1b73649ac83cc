//! Each proposal's result, and the blocs' stances on it.

use leptos::prelude::*;

use super::choosers::InHandSelect;
use super::state::State;
use crate::files::question_report::QuestionReport;
use crate::preview::advice::{doubts, risks};
use crate::preview::model::bloc::Position;
use crate::preview::scaling::{FULL_TURNOUT, read_turnout, scaled, written_turnout};
use crate::rules::choice::{Side, Split};
use crate::rules::notice::Code;
use crate::rules::quantity::{Shares, Votes};
use crate::text::{Both, stances};
use crate::web::lang::{lang, t, text, words};
use crate::web::widgets::fields::{Binding, Select, SettledField};
use crate::web::widgets::layout::{Problem, ProblemNote};
use crate::web::widgets::resolution::Resolution;
use crate::web::widgets::rows::RowButton;
use crate::web::widgets::text::{Paragraph, Span, Status};
use crate::{both, say};

/// With more blocs than this, only the stances of the one in hand are shown.
const MOST_SHOWN: usize = 6;
/// The choices after the three sides.
const SPLITS: usize = 3;
const RECUSED: usize = 4;

type Results = Memo<Vec<QuestionReport>>;

#[component]
pub fn Proposals() -> impl IntoView {
    let state = expect_context::<State>();
    let results: Results = Memo::new(move |_| {
        let report = state
            .settled
            .get()
            .and_then(|stage| stage.rehearsal().report(stage.forecast.as_ref().ok()?).ok());
        report.map(|report| report.proposals.clone()).unwrap_or_default()
    });
    let codes = state.watch(|stage| {
        Vec::from_iter(
            stage
                .setting
                .paper
                .agenda()
                .questions()
                .iter()
                .map(|question| Code::from(question.code))
                .enumerate(),
        )
    });
    let shown = Memo::new(move |_| match state.blocs() {
        blocs if blocs > MOST_SHOWN => Vec::from_iter(state.chosen_bloc()),
        blocs => Vec::from_iter(0..blocs),
    });
    let open = state.watch(|stage| Both::lines(&doubts::on_proposals(stage.rehearsal(), &stage.setting)));
    let open = words(move |lang| open.read().get(lang).to_owned());
    view! {
        <section class="card">
            <h2>{t("各方对议案的意见", "The blocs' stances")}</h2>
            <Paragraph class="note warn" text=open />
            <Show when=move || { state.blocs() > MOST_SHOWN }>
                <InHandSelect />
            </Show>
            <div class="all-stances">
                <For each=move || shown.get() key=|&at| at let:at>
                    <AllAtOnce at />
                </For>
            </div>
            <For each=move || codes.get() key=Clone::clone let:question>
                <Question place=question.0 code=question.1 results shown />
            </For>
        </section>
    }
}

/// Changes the bloc's position on each question for which `new` gives one. It gets their places, and what they have.
fn take(state: State, at: usize, new: impl Fn(usize, Option<Position>) -> Option<Position>) {
    let Ok(setting) = state.setting.get_untracked() else { return };
    state.change_bloc(at, None, |bloc| {
        for (place, question) in setting.paper.agenda().questions().iter().enumerate() {
            if let Some(position) = new(place, bloc.position(question)) {
                bloc.set_position(question, Some(position));
            }
        }
    });
}

#[component]
fn AllAtOnce(at: usize) -> impl IntoView {
    let state = expect_context::<State>();
    let bloc = state.bloc(at);
    let name = words(move |_| bloc.read().iter().map(|bloc| bloc.name.as_str()).collect());
    let button = move |side: Side| {
        let label = words(move |lang| say!(lang, "全部{}", "All: {}", stances::side(lang, side)));
        let all = move || {
            take(state, at, |_, was| (was != Some(Position::Recused)).then_some(Position::Takes(side)))
        };
        view! { <RowButton label row=name on_press=all /> }
    };
    view! {
        <div>
            <Span class="sum" text=name />
            <div class="actions">{Side::ALL.map(button)}</div>
        </div>
    }
}

#[component]
fn Question(place: usize, code: Code, results: Results, shown: Memo<Vec<usize>>) -> impl IntoView {
    let result = Memo::new(move |_| results.read().get(place).cloned());
    let margin =
        words(move |lang| result.read().iter().map(|question| risks::margin(lang, question)).collect());
    view! {
        <div class="leaned decided">
            <div>
                {move || result.get().map(|question| view! { <Resolution lang=lang() question /> })}
                <Status class="sum" text=margin />
            </div>
            <div class="stances">
                <For each=move || shown.get() key=|&at| at let:at>
                    <Stance at place name=format!("stance-{code}-{}", at + 1) />
                </For>
            </div>
        </div>
    }
}

#[component]
fn Stance(at: usize, place: usize, name: String) -> impl IntoView {
    let state = expect_context::<State>();
    let position = state.watch(move |stage| {
        stage.scenario.blocs.get(at)?.position(stage.setting.paper.agenda().questions().get(place)?)
    });
    let label = state
        .watch(move |stage| stage.scenario.blocs.get(at).map(|bloc| bloc.name.clone()).unwrap_or_default());
    let recused = state.watch(move |stage| {
        let casters =
            stage.roster.blocs.get(at).into_iter().flatten().flat_map(|electorate| &electorate.casters);
        casters
            .filter(|caster| caster.recused.contains(&place))
            .map(|caster| caster.holding.shares)
            .sum::<Shares>()
    });
    let set = move |new: Position| take(state, at, |question, _| (question == place).then_some(new));
    let value = Binding::new(
        move || match position.get().unwrap_or(Position::Takes(Side::Abstain)) {
            Position::Takes(side) => side as usize,
            Position::Splits(_) => SPLITS,
            Position::Recused => RECUSED,
        },
        move |chosen: usize| match chosen {
            SPLITS => set(Position::Splits(Split::of([1, 1, 0].map(Votes)))),
            chosen => set(Side::ALL.get(chosen).map_or(Position::Recused, |&side| Position::Takes(side))),
        },
    );
    let sides = Side::ALL.map(|side| words(move |lang| stances::side(lang, side).to_owned()));
    let options = Vec::from_iter(
        sides.into_iter().chain([t("按比例", "In proportions"), t("假设回避", "Assume recused")]),
    );
    let split =
        Memo::new(
            move |_| if let Some(Position::Splits(split)) = position.get() { Some(split) } else { None },
        );
    let key = name.clone();
    view! {
        <div>
            <Select label=label.into() name options value />
            <Show when=move || split.read().is_some()>
                <Proportions name=key.clone() split on_change=move |split| set(Position::Splits(split)) />
            </Show>
            <Show when=move || !recused.get().is_zero()>
                <Paragraph
                    class="muted"
                    text=text!("其中 {} 股回避", "{} shares are recused", recused.get())
                />
            </Show>
        </div>
    }
}

/// The percentages for and against. Where they come to more than all, the other gives way. The rest abstains.
#[component]
fn Proportions(
    name: String,
    split: Memo<Option<Split>>,
    on_change: impl Fn(Split) + Copy + Send + Sync + 'static,
) -> impl IntoView {
    let problem = Problem::new(None);
    let share = move |side: usize| {
        split.get().map_or(0, |split| scaled(FULL_TURNOUT, split.sides()[side].0, split.total().0))
    };
    let field = move |side: usize| {
        let set = move |typed: String| {
            let read = read_turnout(&typed)
                .map_err(|_| both!("请填 0 到 100 的百分比。", "Enter a percentage up to 100."));
            problem.set(read.as_ref().err().cloned());
            if let Ok(own) = read {
                let mut sides = [0; 3];
                sides[side] = own;
                sides[1 - side] = untrack(|| share(1 - side)).min(FULL_TURNOUT - own);
                sides[2] = FULL_TURNOUT - sides[0] - sides[1];
                on_change(Split::of(sides.map(Votes)));
            }
        };
        let label = words(move |lang| format!("{} %", stances::side(lang, Side::ALL[side])));
        let value = Binding::new(move || written_turnout(share(side)), set);
        view! { <SettledField label name=format!("{name}-{}", Side::ALL[side].key()) value /> }
    };
    view! {
        <div class="proportions">{[0, 1].map(field)}</div>
        <ProblemNote problem />
    }
}
