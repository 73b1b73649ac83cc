//! Choosing a preset.

use leptos::prelude::*;

use super::fields::{Binding, select};
use crate::rules::presets::PRESETS;
use crate::rules::rulebook::Rulebook;
use crate::text::names;
use crate::web::lang::{t, words};

/// Choosing another preset drops any overrides.
pub fn preset_picker(rulebook: RwSignal<Rulebook>) -> AnyView {
    let chosen = Binding::new(
        move || PRESETS.iter().position(|&preset| preset == rulebook.read().preset()).unwrap_or(0),
        move |at| rulebook.set(Rulebook::of(PRESETS[at])),
    );
    let options = PRESETS.map(|preset| words(move |lang| names::rulebook(lang, &Rulebook::of(preset))));
    select(t("适用的累积投票细则", "Rulebook"), "rulebook", options.to_vec(), chosen)
}
