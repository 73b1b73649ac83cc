//! One round as a grid: candidates down with their totals, and a column for each bloc. A phone shows one column.

mod cell_bar;
mod clipboard;
mod column;
mod cursor;
mod totals;

use leptos::prelude::*;

use self::cell_bar::CellBar;
use self::column::BlocColumn;
use self::cursor::{Cursor, Sitting};
use self::totals::Totals;
use super::choosers::InHandSelect;
use super::headline::Slips;
use super::state::{Shared, Stage, State, edition_of};
use crate::both;
use crate::preview::grid::{Field, whole_table};
use crate::preview::model::bloc::Holders;
use crate::preview::model::scenario::MOST_BLOCS;
use crate::text::names;
use crate::web::browser;
use crate::web::lang::{lang, t, words};
use crate::web::widgets::text::{Button, Paragraph};

/// The latest stage that could be counted, so that a later round stays in view while a number in it is half typed.
fn last_counted(state: State) -> Memo<Option<Shared<Stage>>> {
    Memo::new(move |last: Option<&Option<Shared<Stage>>>| {
        let now = state.stage.get()?;
        let is_of_same_meeting = |last: &Shared<Stage>| last.setting == now.setting;
        if now.forecast.is_ok() { Some(now) } else { last?.clone().filter(is_of_same_meeting) }
    })
}

#[component]
pub fn Votes() -> impl IntoView {
    let state = expect_context::<State>();
    let counted = last_counted(state);
    let rounds = Memo::new(move |_| {
        counted
            .read()
            .iter()
            .flat_map(|stage| &stage.forecast)
            .map(|it| it.rounds.len())
            .sum::<usize>()
            .max(1)
    });
    let picked = RwSignal::new(0);
    let round = Memo::new(move |_| picked.get().min(rounds.get() - 1));
    let sitting = Memo::new(move |_| match round.get() {
        0 => Some(Sitting { paper: state.setting.get().ok()?.paper.clone(), needed: Vec::new() }),
        later => {
            let stage = counted.get()?;
            let round = stage.forecast.as_ref().ok()?.rounds.get(later)?;
            Some(Sitting { paper: round.paper.clone(), needed: round.needed.clone() })
        }
    });
    let edition = edition_of(sitting);
    // Set when a bloc is added, for its name to take the focus.
    let added = RwSignal::new(None);
    let add = move || {
        if state.blocs() < MOST_BLOCS {
            picked.set(0);
            state.change(|scenario| {
                added.set(Some(scenario.add(lang(), "", Holders::typed(String::new(), String::new()))))
            });
        }
    };
    let copy = move || {
        let Some((stage, Sitting { paper, needed })) = state.stage.get().zip(sitting.get()) else { return };
        match browser::copy(&whole_table(
            lang(),
            stage.rehearsal(),
            &paper,
            &needed,
            stage.forecast.as_ref().ok(),
        )) {
            true => state.report.done(
                both!(
                    "已复制。可以粘贴到 Excel，改好后连表头一起粘贴回来。",
                    "Copied. Paste it into Excel, and when it is edited, paste it back with its headings."
                ),
                &[],
            ),
            false => state.report.refused(both!("浏览器不允许复制。", "The browser does not allow copying.")),
        }
    };
    let round_button = move |at: usize| {
        let label = words(move |lang| names::round(lang, u32::try_from(at + 1).unwrap_or(1)));
        view! {
            <Button
                class="small"
                label
                on_press=move || picked.set(at)
                attr:aria-pressed=move || (round.get() == at).to_string()
            />
        }
    };
    let has_later_plans = move || state.work.read().current.blocs.iter().any(|bloc| !bloc.later.is_empty());
    let by_slates = move || {
        state.change(|scenario| (0..scenario.blocs.len()).for_each(|at| scenario.bloc_mut(at).later.clear()))
    };
    let help = words(move |lang| {
        let help = match round.get() {
            0 => lang.pick(
                "格子里可以填票数（1.2亿），也可以填这一方票数的比例（20%、1/3）。改动出席率时票数随之增减。方向键和回车换格，Shift 加方向键选一片，可以与 Excel 互相复制粘贴。",
                "A cell takes votes (1.2亿) or a part of the bloc's votes (20%, 1/3). Votes follow the turnout. Arrows and Enter move, Shift selects, and cells go to and from Excel.",
            ),
            _ => lang.pick(
                "再次投票时，现场的各方起初按各自的名单投，可以改。网络投票的各方不能再投，股份仍计入门槛。",
                "In a later round, blocs in the room start from their slates, and can be edited. Online blocs cannot vote again, and stay in the threshold.",
            ),
        };
        help.to_owned()
    });
    view! {
        <section class="votes stack">
            <div class="actions ends">
                <div class="actions rounds">
                    <For each=move || 0..rounds.get() key=|&at| at children=round_button />
                    <Show when=has_later_plans>
                        <Button
                            class="small"
                            label=t("以后各轮恢复按名单投", "Later rounds by the slates again")
                            on_press=by_slates
                        />
                    </Show>
                </div>
                <div class="actions">
                    <Button class="small" label=t("再加一方", "Add a bloc") on_press=add />
                    <Button class="small" label=t("复制整张表", "Copy the whole table") on_press=copy />
                </div>
            </div>
            <div class="on-a-phone">
                <InHandSelect />
            </div>
            <For
                each=move || sitting.get().map(|sitting| (edition.get(), sitting))
                key=|layout| layout.0
                let:layout
            >
                <Grid cursor=Cursor::new(state, layout.1) counted added />
            </For>
            // Above the grid, it would move the cell in hand as it came and went.
            <Slips />
            <Paragraph class="muted" text=help />
        </section>
    }
}

#[component]
fn Grid(
    cursor: Cursor,
    counted: Memo<Option<Shared<Stage>>>,
    added: RwSignal<Option<usize>>,
) -> impl IntoView {
    let state = cursor.state;
    Effect::new(move || {
        if let Some(bloc) = added.get() {
            added.set(None);
            state.chosen.set(bloc);
            request_animation_frame(move || cursor.go((bloc, 0)));
        }
    });
    let fields = cursor.fields.get_value();
    let own = fields.iter().filter(|field| !matches!(field, Field::Votes(..))).count();
    let groups = cursor.sitting.read_value().paper.groups().len();
    // Each column has a size of its own, so that a keystroke lays out no other.
    let size = format!("--own: {own}; --candidates: {}; --groups: {groups}", fields.len() - own);
    view! {
        <div
            class="grid"
            role="group"
            aria-label=t("各方股东的票", "Each bloc's votes")
            prop:style=size
            on:keydown=move |event| cursor.on_key(&event)
            on:paste=move |event| clipboard::paste(cursor, &event)
            on:copy=move |event| _ = clipboard::copy(cursor, &event)
            on:cut=move |event| _ = clipboard::copy(cursor, &event).then(|| cursor.clear_selection())
        >
            <div class="lanes">
                <Totals cursor counted />
                <For each=move || 0..state.blocs() key=|&at| at let:at>
                    <BlocColumn cursor at />
                </For>
            </div>
        </div>
        <CellBar cursor />
    }
}
