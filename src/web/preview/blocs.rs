//! The blocs, and the chosen one's shares, turnout and ballot.

use leptos::prelude::*;

use super::advice;
use super::state::State;
use crate::preview::bloc::Bloc;
use crate::rules::election::Election;
use crate::rules::holder::Holding;
use crate::rules::judge::Casting;
use crate::say;
use crate::web::browser;
use crate::web::lang::{either, lang, t, words};
use crate::web::view_helpers::{block, button, card, each_time, live, paragraph, views};
use crate::web::widgets::amount::{AmountField, Unit};
use crate::web::widgets::fields::{Binding, Checkbox, TextField};
use crate::web::widgets::form::Form;
use crate::web::widgets::group::{Groups, Purpose};
use crate::web::widgets::rows::ToggleButton;

pub fn view(state: State) -> AnyView {
    let names =
        Memo::new(move |_| state.scenario.read().blocs.iter().map(|it| it.name.clone()).collect::<Vec<_>>());
    let tab = move |(at, name): (usize, String)| {
        let name = if name.trim().is_empty() { (at + 1).to_string() } else { name };
        view! {
            <ToggleButton
                label=name
                is_pressed=state.chosen.get() == at
                on_press=move || state.chosen.set(at)
            />
        }
        .into_any()
    };
    let add = move || {
        let count = names.read_untracked().len();
        state.scenario.write().blocs.push(Bloc::new(
            &say!(lang(), "股东 {}", "Bloc {}", count + 1),
            Holding::default(),
            100,
            false,
        ));
        state.chosen.set(count);
        browser::focus("[name=bloc-name]");
    };
    let tabs = live(move || block("actions tabs", names.get().into_iter().enumerate().map(tab).collect()));
    let chosen = move || {
        (
            state.edition.get(),
            Some(state.chosen.get()).filter(|&at| at < names.read().len()),
            state.paper.get(),
        )
    };
    views![
        card(t("各方股东", "Blocs"), views![tabs, button("small", t("再加一方", "Add a bloc"), add)]),
        each_time(chosen, move |(_, at, paper)| at
            .zip(paper)
            .map(|(at, paper)| editor(state, at, paper))
            .into_any()),
    ]
    .into_any()
}

fn editor(state: State, at: usize, paper: Election) -> AnyView {
    let (bloc, paper) = (
        Memo::new(move |_| state.scenario.read().blocs.get(at).cloned().unwrap_or_default()),
        StoredValue::new(paper),
    );
    let field = move |of: fn(&mut Bloc) -> &mut String| {
        Binding::new(
            move || of(&mut bloc.get()).clone(),
            move |text| *of(&mut state.scenario.write().blocs[at]) = text,
        )
    };
    let many =
        Binding::new(move || bloc.read().many, move |many| state.scenario.write().blocs[at].many = many);
    let present = Memo::new(move |_| bloc.read().present());
    let (holding, casting) = (
        Memo::new(move |_| present.get().ok()),
        Memo::new(move |_| Casting { nominee: bloc.read().many, ..Casting::default() }),
    );
    let typed_now = move || bloc.read_untracked().typed(&paper.read_value());
    let form = Form::new(paper, holding.into(), casting.into(), RwSignal::new(typed_now()));
    Effect::watch(move || holding.track(), move |_, _, _| form.start_over(typed_now()), false);
    let write_back = move |typed: &_, _: Option<&_>, _| {
        if *typed != typed_now() {
            state.scenario.write().blocs[at].set_typed(&paper.read_value(), typed);
        }
    };
    Effect::watch(move || form.typed.get(), write_back, false);
    let remove = move || {
        let mut scenario = state.scenario.get_untracked();
        scenario.blocs.remove(at);
        state.replace(scenario);
    };
    let special = paper.read_value().notice().special_multiple > 1;
    let expected = live(move || match present.get() {
        Ok(it) => paragraph(
            "muted",
            words(move |lang| {
                say!(
                    lang,
                    "预计出席 {} 股。改动出席率时，票数按比例随之增减。",
                    "{} shares are expected. Votes scale when you change the turnout.",
                    it.shares
                )
            }),
        ),
        Err(problem) => paragraph("note warn", either(problem)),
    });
    block(
        "stack",
        views![
            block(
                "card",
                views![
                    block(
                        "columns level",
                        views![
                            view! { <TextField label=t("名称", "Name") name="bloc-name" value=field(|it| &mut it.name) /> }.into_any(),
                            view! { <TextField label=t("预计出席率（%）", "Expected turnout (%)") name="turnout" value=field(|it| &mut it.turnout) /> }.into_any(),
                        ]
                    ),
                    view! { <AmountField label=t("有表决权股份", "Voting shares") name="shares" unit=Unit::Shares value=field(|it| &mut it.shares) /> }.into_any(),
                    special.then(|| view! { <AmountField label=t("其中特别表决权股份", "Of which special shares") name="special" unit=Unit::Shares value=field(|it| &mut it.special) /> }.into_any()),
                    expected,
                    block(
                        "actions ends",
                        views![
                            view! { <Checkbox label=t("由许多股东组成，各投各的", "Many holders, each with a ballot") name="many" value=many /> }.into_any(),
                            button("small", t("删除这一方", "Remove this bloc"), remove)
                        ]
                    ),
                ]
            ),
            view! { <Groups form purpose=Purpose::Deciding /> }.into_any(),
            advice::view(state, at, form),
        ],
    )
}
