//! The register's largest holders, to tick and form into blocs.

use std::collections::BTreeMap;

use leptos::prelude::*;

use crate::preview::member::Member;
use crate::preview::model::bloc::{BlocId, Holders};
use crate::preview::model::scenario::MOST_BLOCS;
use crate::preview::setting::own::Mark;
use crate::preview::starting::register::nominees_of;
use crate::rules::holder::{Account, Holder};
use crate::rules::quantity::{Shares, grouped};
use crate::say;
use crate::text::search::Query;
use crate::web::desk::parts::lists::marks;
use crate::web::desk::preview::state::State;
use crate::web::lang::{Text, lang, t, text, words};
use crate::web::widgets::fields::{Binding, TextField};
use crate::web::widgets::layout::Fold;
use crate::web::widgets::text::{Button, Paragraph, Span};

const PAGE: usize = 20;

type Ticked = RwSignal<Vec<Account>>;

#[component]
pub fn Ticking(is_meetings: bool) -> impl IntoView {
    let state = expect_context::<State>();
    let ticked: Ticked = RwSignal::default();
    let sought = RwSignal::new(String::new());
    let shown = RwSignal::new(PAGE);
    let found = Memo::new(move |_| {
        let query = Query::new(&sought.read());
        let is_found = |holder: &&Holder| {
            query.is_empty()
                || query.is_part_of(&holder.name)
                || holder.ids().any(|id| query.is_part_of_id(id))
        };
        state
            .brief
            .read()
            .roll
            .holders
            .iter()
            .filter(is_found)
            .take(shown.get() + 1)
            .cloned()
            .collect::<Vec<_>>()
    });
    let blocs = state.watch(|stage| {
        let mut blocs = BTreeMap::new();
        for bloc in stage.scenario.blocs.iter().rev() {
            let holders =
                bloc.members().iter().filter_map(|member| stage.setting.register.get(member.account.trim()));
            blocs.extend(holders.map(|holder| (holder.id.clone(), bloc.name.clone())));
        }
        blocs
    });
    let rows = move || found.get().into_iter().take(shown.get());
    let row = move |id: Account| {
        let holder = Memo::new(move |_| {
            found.read().iter().find(|holder| holder.id == id).cloned().unwrap_or_default()
        });
        view! { <HolderRow holder blocs ticked /> }
    };
    let tick_all = move || {
        let ids = Vec::from_iter(rows().map(|holder| holder.id).filter(|id| !ticked.read().contains(id)));
        ticked.write().extend(ids);
    };
    let unlisted = words(move |lang| match &state.brief.read().roll {
        roll if roll.smaller_holders == 0 => String::new(),
        roll => say!(
            lang,
            "另有 {} 名更小的股东（共 {} 股）不在此列，算在其余股东里。",
            "{} smaller holders, with {} shares, are not listed here, and are among the rest.",
            grouped(roll.smaller_holders),
            roll.smaller_shares
        ),
    });
    view! {
        <section class="card ticking">
            <h2>{t("勾选股东，组成一方", "Tick holders, to form a bloc")}</h2>
            <TextField
                label=t("按名称或账户查找", "Search by name or account")
                name="search"
                value=Binding::of(sought)
            />
            <ul class="ticks">
                <For each=move || rows().map(|holder| holder.id) key=Clone::clone children=row />
            </ul>
            <Show when=move || found.read().is_empty()>
                <Paragraph class="muted" text=t("没有找到。", "Nobody was found.") />
            </Show>
            <div class="actions">
                <Show when=move || { found.read().len() > shown.get() }>
                    <Button
                        class="small"
                        label=t("显示更多", "Show more")
                        on_press=move || *shown.write() += 5 * PAGE
                    />
                </Show>
                <Button
                    class="small"
                    label=t("勾选列出的全部", "Tick all that are shown")
                    on_press=tick_all
                />
            </div>
            <Paragraph class="muted" text=unlisted />
            <Show when=move || !ticked.read().is_empty()>
                <WithTicked ticked is_meetings />
            </Show>
        </section>
    }
}

#[component]
fn HolderRow(holder: Memo<Holder>, blocs: Memo<BTreeMap<Account, String>>, ticked: Ticked) -> impl IntoView {
    let id = StoredValue::new(holder.read_untracked().id.clone());
    let tick = move |event| {
        ticked.write().retain(|other| *other != *id.read_value());
        ticked.write().extend(event_target_checked(&event).then(|| id.get_value()));
    };
    let remarks = words(move |lang| lang.list(marks(lang, &holder.read())));
    view! {
        <li>
            <label>
                <input
                    type="checkbox"
                    name="holder"
                    prop:checked=move || ticked.read().contains(&id.read_value())
                    on:change=tick
                />
                <span>
                    <Span text=words(move |_| holder.read().name.to_string()) />
                    " "
                    <Span
                        class="chip"
                        text=words(move |_| blocs.read().get(&*id.read_value()).cloned().unwrap_or_default())
                    />
                    " "
                    <Span class="muted" text=remarks />
                </span>
                <Span class="figure" text=words(move |_| holder.read().shares.to_string()) />
            </label>
        </li>
    }
}

/// A holder's name without its custodian or its legal form, since a bloc's name stands in every sentence.
fn short(name: &str) -> &str {
    let name = name
        .split_once('－')
        .map(|(_, product)| product)
        .filter(|product| product.chars().count() > 3)
        .unwrap_or(name);
    let forms = ["股份有限公司", "有限责任公司", "有限公司", "（有限合伙）"];
    forms.iter().find_map(|form| name.strip_suffix(form)).filter(|rest| !rest.is_empty()).unwrap_or(name)
}

#[component]
fn WithTicked(ticked: Ticked, is_meetings: bool) -> impl IntoView {
    let state = expect_context::<State>();
    let holders = Memo::new(move |_| {
        let ticked = ticked.read();
        state
            .brief
            .read()
            .roll
            .holders
            .iter()
            .filter(|holder| ticked.contains(&holder.id))
            .cloned()
            .collect::<Vec<_>>()
    });
    let taken = move || {
        let holders = holders.get_untracked();
        ticked.set(Vec::new());
        holders
    };
    let members = |holders: &[Holder]| holders.iter().map(Member::referring_to).collect();
    let form = move || {
        let Some(setting) = state.setting.get_untracked().ok().filter(|_| state.blocs() < MOST_BLOCS) else {
            return;
        };
        let holders = taken();
        let name = match &holders[..] {
            [] => return,
            [only] => short(&only.name).to_owned(),
            [first, ..] => first
                .party()
                .map_or_else(|| say!(lang(), "{}等", "{} and others", short(&first.name)), str::to_owned),
        };
        let places = Vec::from_iter(holders.iter().filter_map(|holder| setting.register.find(&holder.id)));
        let nominees = nominees_of(&setting, &state.brief.get_untracked().facts, &places);
        state.change(|scenario| {
            let at = scenario.add(lang(), &name, Holders::Listed(Default::default()));
            let id = scenario.blocs[at].id;
            scenario.enlist(Some(id), members(&holders));
            let Some(at) = scenario.place_of(id) else { return };
            let wanted = [scenario.blocs[at].slate.clone(), nominees].concat();
            scenario.bloc_mut(at).want(&setting.paper, &wanted);
            state.chosen.set(at);
        });
    };
    let in_hand = Memo::new(move |_| {
        let at = state.chosen_bloc()?;
        let bloc = state.work.read().current.blocs[at].clone();
        (bloc.holders != Holders::Rest).then(|| (bloc.id, bloc.name.clone()))
    });
    let join = words(move |lang| {
        in_hand.read().iter().map(|(_, name)| say!(lang, "加入“{name}”", "Add to “{name}”")).collect()
    });
    let move_to = move |into: Option<BlocId>| {
        state.change(|scenario| {
            scenario.enlist(into, members(&taken()));
            into.and_then(|id| scenario.place_of(id)).into_iter().for_each(|at| state.chosen.set(at));
        });
    };
    let mark = move |mark: Mark, label: Text| {
        let set = move || state.change_brief(|brief| brief.mark(&ticked.get_untracked(), mark));
        view! { <Button class="small" label on_press=set /> }
    };
    let marking = (!is_meetings).then(|| {
        view! {
            <Fold title=t(
                "标记（影响中小投资者的范围和计票基数）",
                "Marks, which change the minority and the base",
            )>
                <div class="actions">
                    {mark(Mark::InConcert, t("一致行动人", "In concert"))}
                    {mark(Mark::Insider, t("董事、高管", "Insiders"))}
                    {mark(Mark::WithoutVote, t("无表决权", "Without a vote"))}
                    {mark(Mark::None, t("去掉标记", "No mark"))}
                </div>
            </Fold>
        }
    });
    let shares = move || holders.read().iter().map(|holder| holder.shares).sum::<Shares>();
    view! {
        <div class="stack with-ticked">
            <Paragraph
                class="sum"
                text=text!(
                    "已勾选 {} 名，共 {} 股", "Ticked: {}, with {} shares", holders.read().len(), shares()
                )
            />
            <div class="actions">
                <Button class="primary" label=t("组成一方", "Form a bloc") on_press=form />
                <Button class="small" label=join on_press=move || move_to(in_hand.get().map(|(id, _)| id)) />
                <Button
                    class="small"
                    label=t("归入其余股东", "Leave among the rest")
                    on_press=move || move_to(None)
                />
                <Button
                    class="small"
                    label=t("取消勾选", "Untick")
                    on_press=move || ticked.set(Vec::new())
                />
            </div>
            {marking}
        </div>
    }
}
