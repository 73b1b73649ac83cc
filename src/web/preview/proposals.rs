//! Each proposal's result, and the stance of the bloc in hand on it.

use leptos::prelude::*;

use super::state::State;
use crate::files::question_report::QuestionReport;
use crate::preview::leaning::Leaning;
use crate::rules::agenda::Agenda;
use crate::rules::choice::Side;
use crate::rules::notice::Code;
use crate::rules::quantity::Votes;
use crate::say;
use crate::text::{Both, Lang, stances};
use crate::web::lang::{Text, lang, t, text, words};
use crate::web::widgets::fields::{Binding, Select};
use crate::web::widgets::layout::Card;
use crate::web::widgets::resolution::Resolution;
use crate::web::widgets::text::{Button, Paragraph, Status};

type Results = Memo<Result<Vec<(QuestionReport, [Votes; 2])>, Both>>;

/// After the three sides.
const RECUSED: usize = 3;
const AS_COUNTED: usize = 4;

#[component]
pub fn ProposalsCard() -> impl IntoView {
    let state = expect_context::<State>();
    let results: Results = Memo::new(move |_| state.settled.read().resolutions(&state.proposals.read()));
    let codes = Memo::new(move |_| {
        let agenda = Agenda { proposals: state.proposals.get(), ..Agenda::default() };
        agenda.questions().iter().map(|it| Code::from(it.code)).collect::<Vec<_>>()
    });
    let names =
        Memo::new(move |_| state.settled.read().blocs.iter().map(|it| it.name.clone()).collect::<Vec<_>>());
    let all = move |side: Side| {
        let take = move || {
            state.change_bloc(state.chosen.get(), None, |bloc, _| {
                for code in
                    codes.get().iter().filter(|code| !bloc.leaning(code).is_recused()).collect::<Vec<_>>()
                {
                    bloc.leanings.set(code, Some(bloc.leaning(code).taking(side)));
                }
            });
        };
        let label =
            words(move |lang| say!(lang, "这一方全部{}", "This bloc, all: {}", stances::side(lang, side)));
        view! { <Button class="small" label on_press=take /> }
    };
    let problem = words(move |lang| results.read().as_ref().err().map_or("", |it| it.get(lang)).to_owned());
    view! {
        <Card title=t("非累积投票议案", "Proposals")>
            <div class="columns">
                <For each=move || [names.get()] key=Clone::clone let:names>
                    <Select
                        label=t("填哪一方的意见", "Whose stance")
                        name="leaning-bloc"
                        options=Vec::from_iter(names.into_iter().map(Text::from))
                        value=Binding::of(state.chosen)
                    />
                </For>
                <div class="actions">{Side::ALL.map(all)}</div>
            </div>
            <Paragraph class="note bad" text=problem />
            <For each=move || codes.get() key=Clone::clone let:code>
                <Leaned code results />
            </For>
        </Card>
    }
}

fn verdict(lang: Lang, question: &QuestionReport, [all, minority]: [Votes; 2]) -> String {
    let lacking = [
        (!all.is_zero()).then(|| say!(lang, "还差 {all} 票", "{all} more votes for are needed")),
        (!minority.is_zero())
            .then(|| say!(lang, "中小投资者还差 {minority} 票", "{minority} more from minority investors")),
    ];
    match lang.list(lacking.into_iter().flatten()) {
        lacking if !lacking.is_empty() => say!(lang, "{lacking}。", "{lacking}."),
        _ if !question.effective => question.reason.get(lang).to_owned(),
        _ => say!(
            lang,
            "余量 {} 票。",
            "{} votes to spare.",
            question.all.in_favour.above(question.all.needed)
        ),
    }
}

#[component]
fn Leaned(code: Code, results: Results) -> impl IntoView {
    let (state, name, code) = (expect_context::<State>(), format!("leaning-{code}"), StoredValue::new(code));
    let result = Memo::new(move |_| {
        results.read().iter().flatten().find(|it| it.0.code == *code.read_value()).cloned()
    });
    let in_hand = Memo::new(move |_| {
        let scenario = state.scenario.read();
        scenario
            .blocs
            .get(state.chosen.get())
            .map(|it| (it.name.clone(), it.leaning(&code.read_value())))
            .unwrap_or_default()
    });
    let chosen = Binding::new(
        move || match in_hand.read().1 {
            leaning if leaning.is_recused() => RECUSED,
            leaning => leaning.side().map_or(AS_COUNTED, |side| side as usize),
        },
        move |at: usize| {
            let leaning = Side::ALL.get(at).map_or(Leaning::RECUSED, |&side| in_hand.read().1.taking(side));
            state.change_bloc(state.chosen.get(), None, |bloc, _| {
                bloc.leanings.set(&code.read_value(), Some(leaning))
            });
        },
    );
    let is_mixed = Memo::new(move |_| chosen.value.get() == AS_COUNTED);
    let select = move |is_mixed: bool| {
        let sides = Side::ALL.map(|side| words(move |lang| stances::side(lang, side).to_owned()));
        let options = sides
            .into_iter()
            .chain([t("回避", "Recused")])
            .chain(is_mixed.then(|| t("有同意也有其他，照已录入的", "Mixed, as recorded")));
        let label = text!("{}对 {} 的意见", "{} on {}", in_hand.read().0, code.read_value());
        view! { <Select label name=name.clone() options=Vec::from_iter(options) value=chosen /> }
    };
    let partly = words(move |lang| match in_hand.read().1 {
        it if it.recused.is_zero() || it.is_recused() => String::new(),
        _ => say!(
            lang,
            "这一方有一部分股份须回避，已扣除。",
            "Some of this bloc's shares are recused, and left out."
        ),
    });
    view! {
        <div class="leaned decided">
            <div>
                {move || result.get().map(|(question, _)| view! { <Resolution lang=lang() question /> })}
                <Status
                    class="sum"
                    text=words(move |lang| {
                        result.get().map(|it| verdict(lang, &it.0, it.1)).unwrap_or_default()
                    })
                />
            </div>
            <div>
                <For each=move || [is_mixed.get()] key=Clone::clone children=select />
                <Paragraph class="muted" text=partly />
            </div>
        </div>
    }
}
