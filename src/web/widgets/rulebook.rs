//! Choosing a preset.

use leptos::prelude::*;

use super::fields::{Binding, Select};
use crate::rules::presets::{PRESETS, STATUTORY};
use crate::rules::rulebook::Rulebook;
use crate::text::names;
use crate::web::lang::{t, words};

/// Choosing another preset drops any overrides.
#[component]
pub fn PresetPicker(rulebook: RwSignal<Rulebook>) -> impl IntoView {
    let all = || PRESETS.into_iter().chain([&STATUTORY]);
    let chosen = Binding::new(
        move || all().position(|preset| preset == rulebook.read().preset()).unwrap_or(0),
        move |at| rulebook.set(Rulebook::of(all().nth(at).unwrap_or(&STATUTORY))),
    );
    let options: Vec<_> =
        all().map(|preset| words(move |lang| names::rulebook(lang, &Rulebook::of(preset)))).collect();
    view! { <Select label=t("适用的累积投票细则", "Rulebook") name="rulebook" options value=chosen /> }
}
