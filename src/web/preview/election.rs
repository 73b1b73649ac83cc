//! The seats, candidates and rules of a scenario.

use leptos::prelude::*;

use super::state::State;
use crate::files::typed_groups::{TypedGroup, whole_number};
use crate::preview::scenario::{Scenario, with_bodies};
use crate::rules::notice::Notice;
use crate::rules::quantity::Seats;
use crate::text::places::label;
use crate::text::{Both, names};
use crate::web::browser;
use crate::web::lang::{lang, t, words};
use crate::web::view_helpers::{block, button, each_time, fold, views};
use crate::web::widgets::fields::{Binding, Kind, TextField};
use crate::web::widgets::groups_editor::GroupsEditor;
use crate::web::widgets::layout::{Problem, ProblemNote};
use crate::web::widgets::rulebook::PresetPicker;
use crate::web::widgets::rulebook_settings::SettingsEditor;

pub fn view(state: State, start: Scenario) -> AnyView {
    let rulebook = Memo::new(move |_| state.scenario.read().notice.rulebook.clone());
    let title = words(move |lang| {
        crate::say!(
            lang,
            "席位、候选人与规则（{}）",
            "Seats, candidates and rules ({})",
            names::rulebook(lang, &rulebook.read())
        )
    });
    let over = move || {
        if browser::confirm(lang().pick(
            "放弃当前的假设，从头开始？已保存的方案不受影响。",
            "Drop the present assumptions and start over? Kept scenarios stay.",
        )) {
            state.replace(start.clone());
        }
    };
    fold(
        "card fold",
        title,
        false,
        views![
            each_time(move || state.edition.get(), move |_| form(state)),
            button("small", t("从头开始", "Start over"), over)
        ],
    )
}

fn form(state: State) -> AnyView {
    let notice = state.scenario.read_untracked().notice.clone();
    let (groups, rulebook) = (
        RwSignal::new(notice.groups.iter().map(TypedGroup::of).collect::<Vec<_>>()),
        RwSignal::new(notice.rulebook),
    );
    let (size, problem) =
        (RwSignal::new(notice.board.map(|it| it.size.to_string()).unwrap_or_default()), Problem::new(None));
    let read = move || -> Result<Scenario, Both> {
        let mut scenario = state.scenario.get_untracked();
        let known: Vec<_> =
            scenario.notice.groups.iter().flat_map(|group| group.candidates.clone()).collect();
        let groups: Vec<_> = groups.get().iter().map(|group| group.read(&known)).collect::<Result<_, _>>()?;
        let size =
            Seats(whole_number(&size.get()).map_err(|it| it.at(&Both::of(|lang| label(lang, "board"))))?);
        let shape = |notice: &Notice| notice.groups.iter().map(|it| (it.kind, it.seats)).collect::<Vec<_>>();
        let edited = Notice { groups, rulebook: rulebook.get(), ..scenario.notice.clone() };
        let same =
            shape(&edited) == shape(&scenario.notice) && edited.board.is_some_and(|it| it.size == size);
        scenario.notice = if same { edited } else { with_bodies(edited, size) };
        scenario.paper().map(|_| scenario)
    };
    block(
        "stack",
        views![
            view! { <GroupsEditor groups /> }.into_any(),
            view! { <TextField label=t("董事会人数（不改选的视为留任）", "Size of the board (those not up for election continue)") name="size" kind=Kind::Count value=Binding::of(size) /> }.into_any(),
            view! { <PresetPicker rulebook /> }.into_any(),
            fold("fold", t("逐项调整规则", "Adjust each setting"), false, views![view! { <SettingsEditor rulebook /> }.into_any()]),
            view! { <ProblemNote problem /> }.into_any(),
            button("primary", t("按此预演", "Use these"), move || problem
                .set(read().map(|it| state.scenario.set(it)).err())),
        ],
    )
}
