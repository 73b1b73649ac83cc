//! The presets side by side, and each setting in plain words.

use leptos::prelude::*;

use super::document::table_of;
use super::fields::{Binding, select};
use super::{block, cited, each_time};
use crate::files::documents::model::{ColumnKind, Table};
use crate::rules::presets::PRESETS;
use crate::rules::rulebook::Rulebook;
use crate::rules::settings::Setting;
use crate::text::citation::{cite, company};
use crate::text::settings::{answer, question};
use crate::web::lang::{lang, words};

pub fn comparison() -> AnyView {
    let lang = lang();
    let headings =
        [lang.pick("事项", "Point")].into_iter().chain(PRESETS.map(|preset| company(lang, preset)));
    let table = Table::new(&headings.map(|heading| (heading, ColumnKind::Text)).collect::<Vec<_>>());
    let row = |&setting: &Setting| {
        let answers = PRESETS
            .map(Rulebook::of)
            .map(|it| cited(answer(lang, it.settings().get(setting)), cite(lang, it.cite(setting))));
        [view! { <strong>{question(lang, setting)}</strong> }.into_any()].into_iter().chain(answers).collect()
    };
    block("comparison", vec![table_of(&table, Setting::ALL.iter().map(row).collect())])
}

pub fn settings_editor(rulebook: RwSignal<Rulebook>) -> AnyView {
    let editor = move |&setting: &Setting| {
        let current = move || rulebook.read().settings().get(setting);
        // A meeting file may hold a value that is not offered.
        let choices = move || {
            setting
                .choices()
                .into_iter()
                .chain(Some(current()).filter(|it| !setting.choices().contains(it)))
                .collect::<Vec<_>>()
        };
        each_time(choices, move |choices| {
            let options = choices.iter().map(|&rule| words(move |lang| answer(lang, rule))).collect();
            let offered = choices.clone();
            let chosen = Binding::new(
                move || choices.iter().position(|&rule| rule == current()).unwrap_or(0),
                move |at| {
                    let plain = rulebook.get_untracked().without(setting);
                    rulebook.set(if plain.settings().get(setting) == offered[at] {
                        plain
                    } else {
                        plain.with(offered[at])
                    });
                },
            );
            let label = words(move |lang| {
                crate::text::citation::cited(
                    lang,
                    question(lang, setting),
                    &cite(lang, rulebook.read().cite(setting)),
                )
            });
            select(label, setting.key(), options, chosen)
        })
    };
    block("columns pair", Setting::ALL.iter().map(editor).collect())
}
