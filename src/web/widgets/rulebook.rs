//! Choosing a preset.

use leptos::prelude::*;

use super::fields::{Binding, Select};
use crate::rules::presets::PRESETS;
use crate::rules::rulebook::Rulebook;
use crate::text::names;
use crate::web::lang::{t, words};

/// Choosing another preset drops any overrides.
#[component]
pub fn PresetPicker(rulebook: RwSignal<Rulebook>) -> impl IntoView {
    let chosen = Binding::new(
        move || PRESETS.iter().position(|&preset| preset == rulebook.read().preset()).unwrap_or(0),
        move |at| rulebook.set(Rulebook::of(PRESETS[at])),
    );
    let options = PRESETS.map(|preset| words(move |lang| names::rulebook(lang, &Rulebook::of(preset))));
    view! { <Select label=t("适用的累积投票细则", "Rulebook") name="rulebook" options value=chosen /> }
}
