//! Choosing one of the blocs.

use leptos::prelude::*;

use super::state::State;
use crate::preview::model::scenario::Scenario;
use crate::web::lang::{Text, t};
use crate::web::widgets::fields::{Binding, Select};

#[component]
pub fn BlocSelect(label: Text, name: &'static str, value: Binding<usize>) -> impl IntoView {
    let state = expect_context::<State>();
    let names = Memo::new(move |_| {
        let names = |scenario: &Scenario| Vec::from_iter(scenario.blocs.iter().map(|bloc| bloc.name.clone()));
        state.settled.read().as_ref().map(|stage| names(&stage.scenario)).unwrap_or_default()
    });
    view! {
        <div class="chooser">
            <For each=move || [names.get()] key=Clone::clone let:names>
                <Select label name options=Vec::from_iter(names.into_iter().map(Text::from)) value />
            </For>
        </div>
    }
}

#[component]
pub fn OursSelect() -> impl IntoView {
    let state = expect_context::<State>();
    let value = Binding::new(
        move || state.work.read().current.ours().unwrap_or(0),
        move |at: usize| state.change(|scenario| scenario.ours = scenario.blocs.get(at).map(|bloc| bloc.id)),
    );
    view! { <BlocSelect label=t("我方", "Our side") name="ours" value /> }
}

#[component]
pub fn InHandSelect() -> impl IntoView {
    let value = Binding::of(expect_context::<State>().chosen);
    view! { <BlocSelect label=t("哪一方", "Bloc") name="bloc" value /> }
}
