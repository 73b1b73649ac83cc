//! Whom a bloc wants, in order, and whose votes it does not trust.

use leptos::prelude::*;

use crate::preview::model::bloc::BlocId;
use crate::preview::model::scenario::Scenario;
use crate::rules::notice::Group;
use crate::say;
use crate::text::{names, numbers};
use crate::web::desk::preview::state::State;
use crate::web::lang::{t, words};
use crate::web::widgets::fields::{Binding, Checkbox};
use crate::web::widgets::layout::LazyFold;
use crate::web::widgets::text::{Button, Paragraph};

#[component]
pub fn Slate(at: usize, id: BlocId) -> impl IntoView {
    let state = expect_context::<State>();
    let groups = Memo::new(move |_| {
        state.setting.read().iter().flat_map(|setting| setting.paper.groups().to_vec()).collect::<Vec<_>>()
    });
    let set_all = move |slate: fn(&Scenario, usize, &Group) -> Vec<usize>| {
        move || {
            state.change_around(id, |scenario, at| {
                for group in groups.get_untracked() {
                    let places = slate(scenario, at, &group);
                    scenario.bloc_mut(at).set_slate(&group, &places);
                }
            });
        }
    };
    let the_first = set_all(|_, _, group| (0..group.candidates.len().min(group.seats.people())).collect());
    let the_unclaimed = set_all(|scenario, at, group| {
        let others = scenario.blocs.iter().enumerate().filter(|&(other, _)| other != at);
        let claimed = Vec::from_iter(others.flat_map(|(_, bloc)| bloc.slate_in(group)));
        (0..group.candidates.len()).filter(|place| !claimed.contains(place)).collect()
    });
    let how = t(
        "按想要的先后点选。还没有填票数时，票先均分给名单上的人。",
        "Tap them in order, the most wanted first. Until votes are typed, they are spread evenly over the slate.",
    );
    view! {
        <div class="stack slate" hidden=move || groups.read().is_empty()>
            <div class="actions ends">
                <h3>{t("名单：这一方想选上谁", "The slate: whom it wants")}</h3>
                <div class="actions">
                    <Button
                        class="small"
                        label=t("每组前几位", "The first in each group")
                        on_press=the_first
                    />
                    <Button
                        class="small"
                        label=t("别人名单之外的", "Those on no other slate")
                        on_press=the_unclaimed
                    />
                    <Button class="small" label=t("清空", "Clear") on_press=set_all(|_, _, _| Vec::new()) />
                </div>
            </div>
            <Paragraph class="muted" text=how />
            {move || groups.get().into_iter().map(|group| view! { <InGroup at group /> }).collect_view()}
        </div>
    }
}

#[component]
fn InGroup(at: usize, group: Group) -> impl IntoView {
    let state = expect_context::<State>();
    let bloc = state.bloc(at);
    let candidates = group.candidates.clone();
    let group = StoredValue::new(group);
    let ranked = Memo::new(move |_| {
        bloc.read().iter().flat_map(|bloc| bloc.slate_in(&group.read_value())).collect::<Vec<_>>()
    });
    let choice = move |(place, name): (usize, String)| {
        let rank = move || ranked.read().iter().position(|&other| other == place);
        let toggle = move || {
            let mut places = ranked.get_untracked();
            match untrack(rank) {
                Some(rank) => _ = places.remove(rank),
                None => places.push(place),
            }
            state.change_bloc(at, None, |bloc| bloc.set_slate(&group.read_value(), &places));
        };
        let label = words(move |_| rank().map(|rank| format!("{}. ", rank + 1)).unwrap_or_default() + &name);
        view! {
            <Button
                class="small"
                label
                on_press=toggle
                attr:aria-pressed=move || rank().is_some().to_string()
            />
        }
    };
    let title = words(move |lang| {
        let group = group.read_value();
        format!("{} · {}", names::group(lang, &group), numbers::seats(lang, group.seats))
    });
    view! {
        <div role="group" aria-label=title>
            <Paragraph class="muted" text=title />
            <div class="actions">
                {candidates
                    .into_iter()
                    .map(|candidate| candidate.name)
                    .enumerate()
                    .map(choice)
                    .collect_view()}
            </div>
        </div>
    }
}

#[component]
pub fn Opponents(at: usize, id: BlocId) -> impl IntoView {
    let state = expect_context::<State>();
    let opponents =
        state.watch(
            move |stage| {
                if at < stage.scenario.blocs.len() { stage.scenario.opponents(at) } else { Vec::new() }
            },
        );
    let name = move |other: usize| {
        state.work.read().current.blocs.get(other).map(|bloc| bloc.name.clone()).unwrap_or_default()
    };
    let title = words(move |lang| match &opponents.get()[..] {
        [] => say!(lang, "对手：未指定", "Opponent: none"),
        few if few.len() <= 3 => {
            say!(lang, "对手：{}", "Opponent: {}", lang.list(few.iter().map(|&other| name(other))))
        }
        all => say!(lang, "对手：共 {} 方", "Opponent: {} blocs", all.len()),
    });
    let tick = move |other: usize| {
        let set = move |is_opponent: bool| {
            let mut places = opponents.get_untracked();
            places.retain(|&known| known != other);
            places.extend(is_opponent.then_some(other));
            state.change_around(id, |scenario, at| {
                scenario.bloc_mut(at).opponents =
                    Some(places.iter().filter_map(|&place| Some(scenario.blocs.get(place)?.id)).collect());
            });
        };
        view! {
            <Checkbox
                label=words(move |_| name(other))
                name="opponent"
                value=Binding::new(move || opponents.read().contains(&other), set)
            />
        }
    };
    let about = t(
        "对手是投法靠不住的各方：算“稳不稳”时，假定他们会用最不利于这一方的投法。没有勾的各方照所填的投。",
        "The opponent is the blocs whose votes are not trusted: a seat is safe whatever they cast. The others vote as typed.",
    );
    view! {
        <LazyFold title>
            <div class="stack">
                <Paragraph class="muted" text=about />
                <For
                    each=move || (0..state.blocs()).filter(move |&other| other != at)
                    key=|&other| other
                    children=tick
                />
            </div>
        </LazyFold>
    }
}
