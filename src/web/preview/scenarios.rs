//! Keeping named scenarios, and comparing them, or one under all five rulebooks.

use leptos::prelude::*;

use super::state::State;
use crate::files::documents::model::Document;
use crate::files::documents::{docx, xlsx};
use crate::preview::comparison::{side_by_side, under_every_rulebook};
use crate::preview::scenario::Scenario;
use crate::say;
use crate::text::Both;
use crate::web::lang::{lang, t};
use crate::web::view_helpers::{block, button, card, live, views};
use crate::web::widgets::document::DocumentView;
use crate::web::widgets::fields::{Binding, Select, TextField};
use crate::web::widgets::layout::{Problem, ProblemNote};
use crate::web::widgets::rows::RowButton;
use crate::web::{browser, shell};

pub fn view(state: State) -> AnyView {
    let (name, by_rulebook, problem) = (RwSignal::new(String::new()), RwSignal::new(0), Problem::new(None));
    let keep = move || {
        let mut kept = state.kept.write();
        let unused = (1..)
            .map(|number| say!(lang(), "方案 {number}", "Scenario {number}"))
            .find(|name| kept.iter().all(|it| it.name != *name));
        let typed = Some(name.get_untracked().trim().to_owned()).filter(|it| !it.is_empty());
        let scenario =
            Scenario { name: typed.or(unused).unwrap_or_default(), ..state.scenario.get_untracked() };
        match kept.iter_mut().find(|it| it.name == scenario.name) {
            Some(same)
                if browser::confirm(
                    lang().pick("覆盖同名的方案？", "Replace the scenario of that name?"),
                ) =>
            {
                *same = scenario
            }
            Some(_) => return,
            None => kept.push(scenario),
        }
        name.set(String::new());
    };
    let row = move |(at, scenario): (usize, Scenario)| {
        let (lang, title) = (lang(), scenario.name.clone());
        let remove = move || {
            _ = browser::confirm(lang.pick("删除这个方案？", "Delete this scenario?"))
                .then(|| state.kept.update(|kept| _ = (at < kept.len()).then(|| kept.remove(at))))
        };
        let actions = views![
            view! { <RowButton label=lang.pick("载入", "Load") row=title.clone() on_press=move || state.replace(scenario.clone()) /> }.into_any(),
            view! { <RowButton label=lang.pick("删除", "Delete") row=title.clone() on_press=remove /> }.into_any(),
        ];
        view! {
            <li>
                <div>
                    <strong>{title}</strong>
                </div>
                {block("actions", actions)}
            </li>
        }
        .into_any()
    };
    let document = Memo::new(move |_| {
        let current = Scenario { name: say!(lang(), "当前", "Current"), ..state.settled.get() };
        match by_rulebook.get() {
            0 => side_by_side(lang(), &state.kept.get().into_iter().chain([current]).collect::<Vec<_>>()),
            _ => under_every_rulebook(lang(), &current),
        }
    });
    let export = move |extension: &str, write: fn(&Document) -> Result<Vec<u8>, Both>| {
        let name = format!("{}.{extension}", document.read().title);
        problem.set(write(&document.read()).and_then(|bytes| browser::download(&name, &bytes)).err());
    };
    on_cleanup(|| shell::set_printed(Vec::new()));
    card(
        t("保存与比较", "Keep and compare"),
        views![
            block(
                "columns",
                views![
                    view! { <TextField label=t("方案名称", "Name of the scenario") name="scenario" value=Binding::of(name) /> }.into_any(),
                    block(
                        "actions",
                        views![button("primary", t("保存当前方案", "Keep this scenario"), keep)]
                    )
                ]
            ),
            view! { <ul class="rows">{move || state.kept.get().into_iter().enumerate().map(row).collect_view()}</ul> },
            block(
                "columns",
                views![
                    view! { <Select label=t("比较", "Compare") name="comparison" options=vec![ t("各个方案", "The scenarios"), t("当前方案在五家细则下", "This one under all five rulebooks") ] value=Binding::of(by_rulebook) /> }.into_any(),
                    block(
                        "actions",
                        views![
                            button("", t("打印", "Print"), move || shell::print(vec![document.get()])),
                            button("", t("导出 Word", "Export to Word"), move || export(
                                "docx",
                                docx::write
                            )),
                            button("", t("导出 Excel", "Export to Excel"), move || export(
                                "xlsx",
                                xlsx::write
                            )),
                        ]
                    ),
                ]
            ),
            view! { <ProblemNote problem /> }.into_any(),
            live(move || block("compared", views![view! { <DocumentView document=document.get() /> }.into_any()])),
        ],
    )
}
