//! Keeping named scenarios, and comparing them, or one under each of the five bylaws.

use leptos::prelude::*;

use super::printing::{Printer, save};
use super::state::{Stage, State};
use crate::files::documents::model::Document;
use crate::files::documents::{docx, xlsx};
use crate::preview::counting::Rehearsal;
use crate::preview::model::scenario::Scenario;
use crate::preview::papers::comparison::{Column, document, under_every_rulebook};
use crate::preview::setting::roster::memberships;
use crate::preview::setting::{Brief, Setting};
use crate::text::{Both, Lang};
use crate::web::browser;
use crate::web::lang::{Text, lang, t};
use crate::web::widgets::document::DocumentView;
use crate::web::widgets::fields::{Binding, Select, TextField};
use crate::web::widgets::layout::Card;
use crate::web::widgets::rows::{Row, RowButton};
use crate::web::widgets::text::Button;
use crate::{both, say};

#[component]
pub fn Comparing() -> impl IntoView {
    let state = expect_context::<State>();
    let name = RwSignal::new(String::new());
    let keep = move || {
        let typed = name.get_untracked().trim().to_owned();
        let is_taken = |name: &str| state.work.read_untracked().kept.iter().any(|kept| kept.name == name);
        if is_taken(&typed)
            && !browser::confirm(lang().pick("覆盖同名的方案？", "Replace the scenario of that name?"))
        {
            return;
        }
        let mut numbered = (1..).map(|number| say!(lang(), "方案 {number}", "Scenario {number}"));
        let kept_as =
            if typed.is_empty() { numbered.find(|name| !is_taken(name)).unwrap_or_default() } else { typed };
        state.revise(None, |work| {
            work.kept.retain(|kept| kept.name != kept_as);
            work.keep(Scenario { name: kept_as, ..work.current.clone() });
        });
        name.set(String::new());
    };
    let names =
        move || Vec::from_iter(state.work.read().kept.iter().map(|kept| kept.name.clone()).enumerate());
    view! {
        <div class="stack">
            <Card title=t("保存的方案", "Kept scenarios")>
                <div class="columns">
                    <TextField
                        label=t("方案名称", "Name of the scenario")
                        name="scenario"
                        value=Binding::of(name)
                    />
                    <div class="actions">
                        <Button
                            class="primary"
                            label=t("保存当前方案", "Keep this scenario")
                            on_press=keep
                        />
                    </div>
                </div>
                <ul class="rows">
                    <For each=names key=Clone::clone let:kept>
                        <Kept at=kept.0 name=kept.1.into() />
                    </For>
                </ul>
            </Card>
            <Comparison />
        </div>
    }
}

#[component]
fn Kept(at: usize, name: Text) -> impl IntoView {
    let state = expect_context::<State>();
    // A second press may find another scenario in its place, or none.
    let is_there = move || {
        state.work.read_untracked().kept.get(at).is_some_and(|kept| kept.name == *name.read_untracked())
    };
    let load = move || {
        let loaded = both!("已载入。点“撤销”可以回到刚才的假设。", "Loaded. Undo brings back what you had.")
            .at_name(&name.get());
        if is_there() {
            state.revise(None, |work| work.load(at));
            state.report.done(loaded, &[]);
        }
    };
    let remove = move || {
        if is_there() && browser::confirm(lang().pick("删除这个方案？", "Delete this scenario?")) {
            state.revise(None, |work| _ = work.kept.remove(at));
        }
    };
    view! {
        <Row title=name>
            <RowButton label=t("载入", "Load") row=name on_press=load />
            <RowButton label=t("删除", "Delete") row=name on_press=remove />
        </Row>
    }
}

/// A kept scenario, counted on the meeting as it is now, unless it has a notice of its own.
fn kept_column(lang: Lang, state: State, stage: &Stage, scenario: &Scenario) -> Column {
    let counted = |setting: &Setting| {
        let roster = setting.roster(&memberships(scenario));
        Column::of(
            lang,
            &scenario.name,
            Rehearsal { paper: &setting.paper, roster: &roster, scenario },
            setting,
        )
    };
    let Some(notice) = &scenario.notice else { return counted(&stage.setting) };
    let own = Setting::new(&Brief { notice: (**notice).clone(), ..Brief::clone(&state.brief.read()) }, false);
    own.map_or_else(|problem| Column::failed(lang, &scenario.name, &problem), |setting| counted(&setting))
}

#[component]
fn Comparison() -> impl IntoView {
    let state = expect_context::<State>();
    let printer = expect_context::<Printer>();
    let by_rulebook = RwSignal::new(0);
    let compared = move |stage: &Stage| {
        let lang = lang();
        let columns = match by_rulebook.get() {
            0 => {
                let current =
                    Column::of(lang, lang.pick("当前", "Current"), stage.rehearsal(), &stage.setting);
                state
                    .work
                    .read()
                    .kept
                    .iter()
                    .map(|kept| kept_column(lang, state, stage, kept))
                    .chain([current])
                    .collect()
            }
            _ => under_every_rulebook(lang, stage.rehearsal(), &stage.setting),
        };
        document(lang, &stage.setting, &columns)
    };
    let fresh = move || untrack(|| state.stage.get().map(|stage| compared(&stage)));
    let export = move |extension: &'static str, write: fn(&Document) -> Result<Vec<u8>, Both>| {
        move || {
            let saved = fresh().map(|document| save(&document.title, extension, write(&document)));
            saved.and_then(Result::err).into_iter().for_each(|problem| state.report.refused(problem));
        }
    };
    let options =
        [t("各个方案", "The scenarios"), t("当前方案在五家细则下", "This one under five companies' bylaws")];
    view! {
        <section class="card">
            <div class="columns">
                <Select
                    label=t("比较", "Compare")
                    name="comparison"
                    options
                    value=Binding::of(by_rulebook)
                />
                <div class="actions">
                    <Button
                        label=t("打印", "Print")
                        on_press=move || printer.print(Vec::from_iter(fresh()))
                    />
                    <Button label=t("导出 Word", "Export to Word") on_press=export("docx", docx::write) />
                    <Button label=t("导出 Excel", "Export to Excel") on_press=export("xlsx", xlsx::write) />
                </div>
            </div>
            <Show when=move || by_rulebook.get() == 1 || !state.work.read().kept.is_empty()>
                <div class="compared">
                    {state
                        .drawn(move |stage| Ok(
                            view! { <DocumentView document=compared(stage) /> }.into_any(),
                        ))}
                </div>
            </Show>
        </section>
    }
}
