//! Forming the blocs: who is in each, how it votes, whom it wants and whom it does not trust.

mod members;
mod slate;
mod ticking;

use leptos::prelude::*;

use self::members::Members;
use self::slate::{Opponents, Slate};
use self::ticking::Ticking;
use super::state::{State, Typing};
use crate::desk::requests::RecordedScenario;
use crate::preview::grid::Field;
use crate::preview::model::bloc::{Bloc, BlocId, Holders};
use crate::preview::model::scenario::{MOST_BLOCS, Scenario};
use crate::preview::starting::register::of_register;
use crate::rules::ballot::Channel;
use crate::web::desk::state::{OpenMeeting, Problems, WorkerClient};
use crate::web::lang::{lang, t, text, words};
use crate::web::widgets::amount::{AmountField, Unit};
use crate::web::widgets::fields::{Binding, Checkbox, Select, TextField};
use crate::web::widgets::layout::LazyFold;
use crate::web::widgets::text::{Button, Span};
use crate::{both, say};

#[component]
pub fn HoldersTab(is_meetings: bool) -> impl IntoView {
    let state = expect_context::<State>();
    let has_register = state.watch(|stage| !stage.setting.register.holders().is_empty());
    let add = move || {
        if state.blocs() < MOST_BLOCS {
            state.change(|scenario| {
                state.chosen.set(scenario.add(lang(), "", Holders::typed(String::new(), String::new())))
            });
        }
    };
    let in_hand = move || state.chosen_bloc().map(|at| (at, state.work.read().current.blocs[at].id));
    view! {
        <div class="side-by-side">
            <div class="stack">
                <section class="card">
                    <h2>{t("各方", "The blocs")}</h2>
                    <div class="blocs">
                        <For each=move || 0..state.blocs() key=|&at| at let:at>
                            <BlocButton at />
                        </For>
                    </div>
                    <div class="actions">
                        <Button class="small" label=t("手填一方", "Type in a bloc") on_press=add />
                        <Show when=move || state.work.read().current.rest().is_none()>
                            <Button
                                class="small"
                                label=t("加上其余股东", "Add the rest")
                                on_press=move || state.change(|scenario| scenario.add_rest(lang()))
                            />
                        </Show>
                        <StartAgain is_meetings />
                    </div>
                </section>
                <For each=in_hand key=|&key| key let:key>
                    <BlocForm at=key.0 id=key.1 />
                </For>
            </div>
            <Show when=move || has_register.get()>
                <Ticking is_meetings />
            </Show>
        </div>
    }
}

#[component]
fn StartAgain(is_meetings: bool) -> impl IntoView {
    let state = expect_context::<State>();
    let worker = expect_context::<WorkerClient>();
    let problems = expect_context::<Problems>();
    let has_votes = expect_context::<OpenMeeting>().watch(|overview| overview.has_votes);
    let over = move || {
        let Ok(setting) = state.setting.get_untracked() else { return };
        let facts = &state.brief.get_untracked().facts;
        state.replace(if is_meetings {
            of_register(lang(), &setting, facts)
        } else {
            Scenario::blank(lang())
        });
        state.report.done(both!("已从头开始。点“撤销”可以回去。", "Started over. Undo takes it back."), &[]);
    };
    let copy_in = move || {
        problems.attempt(async move {
            let recorded = worker.ask(RecordedScenario { lang: untrack(lang) }).await?;
            if !state.chosen.is_disposed() {
                state.replace(recorded);
                let taken = both!(
                    "已带入计入的票数，合计与计票结果相同。无效票和待确认的票按未投处理。",
                    "The counted votes are copied in, and the totals are the count's. Void ballots, and those awaiting reconfirmation, are left blank."
                );
                state.report.done(taken, &[]);
            }
            Ok(())
        });
    };
    view! {
        <Show when=move || is_meetings && has_votes.get()>
            <Button
                class="small"
                label=t("带入已录入的选票", "Copy in the recorded ballots")
                on_press=copy_in
            />
        </Show>
        <Button class="small" label=t("从头开始", "Start over") on_press=over />
    }
}

#[component]
fn BlocButton(at: usize) -> impl IntoView {
    let state = expect_context::<State>();
    let name = state.watch(move |stage| stage.scenario.blocs.get(at).map(|bloc| bloc.name.clone()));
    let facts = state.watch(move |stage| {
        let shares = stage.roster.blocs.get(at)?.as_ref().ok()?.holding().shares;
        Some((shares, stage.scenario.ours() == Some(at)))
    });
    let said = words(move |lang| match facts.get() {
        Some((shares, true)) => say!(lang, "{shares} 股 · 我方", "{shares} · ours"),
        Some((shares, false)) => say!(lang, "{shares} 股", "{shares} shares"),
        None => say!(lang, "股数读不出", "Unreadable shares"),
    });
    view! {
        <button
            aria-pressed=move || (state.chosen.get() == at).to_string()
            on:click=move |_| state.chosen.set(at)
        >
            <Span class="sum" text=words(move |_| name.get().unwrap_or_default()) />
            <Span text=said />
        </button>
    }
}

#[component]
fn BlocForm(at: usize, id: BlocId) -> impl IntoView {
    let state = expect_context::<State>();
    let bloc = state.bloc(at);
    let has = move |test: fn(&Bloc) -> bool| bloc.read().as_deref().is_some_and(test);
    let field = move |field: Field, get: fn(&Bloc) -> Option<&String>, set: fn(&mut Bloc, String)| {
        Binding::new(
            move || bloc.read().as_deref().and_then(get).cloned().unwrap_or_default(),
            move |text| state.change_bloc(at, Some(Typing::Cell(at, field)), |bloc| set(bloc, text)),
        )
    };
    let name = field(Field::Name, |bloc| Some(&bloc.name), |bloc, text| bloc.name = text);
    let turnout = field(Field::Turnout, |bloc| Some(&bloc.turnout), |bloc, text| bloc.turnout = text);
    let shares = field(
        Field::Shares,
        |bloc| if let Holders::Typed { shares, .. } = &bloc.holders { Some(shares) } else { None },
        |bloc, text| {
            if let Holders::Typed { shares, .. } = &mut bloc.holders {
                *shares = text;
            }
        },
    );
    let channel = Binding::new(
        move || has(|bloc| bloc.channel != Channel::Onsite).into(),
        move |chosen: usize| {
            state.change_bloc(at, None, |bloc| {
                bloc.channel = if chosen == 0 { Channel::Onsite } else { Channel::Exchange }
            })
        },
    );
    let many = Binding::new(
        move || has(|bloc| bloc.many),
        move |many| state.change_bloc(at, None, |bloc| bloc.many = many),
    );
    let listed = words(move |lang| match bloc.read().as_ref().map_or(0, |bloc| bloc.members().len()) {
        0 => say!(lang, "这一方有几位股东？列出成员", "Is this bloc several holders? List its members"),
        count => say!(lang, "成员名单（{count} 位）", "The members ({count})"),
    });
    let many_label = t(
        "是许多各投各的股东，合起来可以投给任意多人",
        "Many holders with a ballot each, who between them may mark any number of candidates",
    );
    view! {
        <section class="card bloc-form">
            <div class="columns">
                <TextField label=t("名称", "Name") name="bloc-name" value=name />
                <TextField label=t("出席率（%）", "Turnout (%)") name="turnout" value=turnout />
                <Select
                    label=t("在哪里投", "Where it votes")
                    name="channel"
                    options=[
                        t("现场，可以再投", "In the room, in every round"),
                        t("网络，只能投第一轮", "Online, in round 1 only"),
                    ]
                    value=channel
                />
            </div>
            <Show when=move || has(|bloc| matches!(bloc.holders, Holders::Typed { .. }))>
                <AmountField
                    label=t("有表决权股份", "Voting shares")
                    name="shares"
                    unit=Unit::Shares
                    value=shares
                />
            </Show>
            <Slate at id />
            <Opponents at id />
            <Show when=move || has(|bloc| bloc.holders != Holders::Rest)>
                <LazyFold title=listed>
                    <Members at />
                </LazyFold>
                <Checkbox label=many_label name="many" value=many />
            </Show>
            <div class="actions">
                <Show when=move || state.work.read().current.ours() != Some(at)>
                    <Button
                        class="small"
                        label=t("设为我方", "Make it our side")
                        on_press=move || state.change_around(id, |scenario, _| scenario.ours = Some(id))
                    />
                </Show>
                <Button
                    class="small"
                    label=text!("删除“{}”", "Remove “{}”", name.value.get())
                    on_press=move || state.change_around(id, Scenario::remove)
                />
            </div>
        </section>
    }
}
