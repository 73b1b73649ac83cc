//! The presets side by side, and each setting in plain words.

use leptos::prelude::*;

use super::document::TableView;
use super::fields::{Binding, Select};
use super::layout::Cited;
use crate::files::documents::model::{ColumnKind, Table};
use crate::rules::presets::PRESETS;
use crate::rules::rulebook::Rulebook;
use crate::rules::settings::Setting;
use crate::text::citation::{cite, cited, company};
use crate::text::settings::{answer, question};
use crate::web::lang::{lang, words};

#[component]
pub fn PresetComparison() -> impl IntoView {
    let table = || {
        let lang = lang();
        let headings =
            [lang.pick("事项", "Point")].into_iter().chain(PRESETS.map(|preset| company(lang, preset)));
        let table = Table::new(&headings.map(|heading| (heading, ColumnKind::Text)).collect::<Vec<_>>());
        let row = |&setting: &Setting| {
            let answers = PRESETS.map(Rulebook::of).map(|it| {
                view! { <Cited text=answer(lang, it.settings().get(setting)) article=cite(lang, it.cite(setting)) /> }.into_any()
            });
            [view! { <strong>{question(lang, setting)}</strong> }.into_any()]
                .into_iter()
                .chain(answers)
                .collect()
        };
        view! { <TableView table cells=Setting::ALL.iter().map(row).collect() /> }
    };
    view! { <div class="comparison">{table}</div> }
}

#[component]
pub fn SettingsEditor(rulebook: RwSignal<Rulebook>) -> impl IntoView {
    let editors =
        Setting::ALL.iter().map(|&setting| view! { <SettingChoice rulebook setting /> }).collect_view();
    view! { <div class="columns pair">{editors}</div> }
}

#[component]
fn SettingChoice(rulebook: RwSignal<Rulebook>, setting: Setting) -> impl IntoView {
    let current = move || rulebook.read().settings().get(setting);
    // A meeting file may hold a value that is not offered.
    let choices = Memo::new(move |_| {
        let unlisted = Some(current()).filter(|it| !setting.choices().contains(it));
        setting.choices().into_iter().chain(unlisted).collect::<Vec<_>>()
    });
    let value = Binding::new(
        move || choices.read().iter().position(|&rule| rule == current()).unwrap_or(0),
        move |at: usize| {
            let Some(chosen) = choices.read_untracked().get(at).copied() else { return };
            let plain = rulebook.get_untracked().without(setting);
            rulebook.set(if plain.settings().get(setting) == chosen { plain } else { plain.with(chosen) });
        },
    );
    let label =
        words(move |lang| cited(lang, question(lang, setting), &cite(lang, rulebook.read().cite(setting))));
    move || {
        let options: Vec<_> =
            choices.get().into_iter().map(|rule| words(move |lang| answer(lang, rule))).collect();
        view! { <Select label name=setting.key() options value /> }
    }
}
