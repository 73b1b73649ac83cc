//! The rules in force at one meeting: a preset, with any settings overridden.

use std::fmt;

use serde::de::{self, MapAccess, Visitor};
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::citation::{Citation, Source};
use super::presets::{PRESETS, Preset, Reading};
use super::settings::{Rule, Setting, Settings};
use super::source::Law;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rulebook {
    preset: &'static Preset,
    settings: Settings,
    /// Sorted. A setting stated with the preset's own value is still decided by the meeting.
    overridden: Vec<Setting>,
}

impl Rulebook {
    pub fn of(preset: &'static Preset) -> Self {
        Self { preset, settings: preset.settings(), overridden: Vec::new() }
    }

    /// This rulebook with one setting overridden.
    pub fn with(mut self, rule: Rule) -> Self {
        self.settings.set(rule);
        if let Err(place) = self.overridden.binary_search(&rule.setting()) {
            self.overridden.insert(place, rule.setting());
        }
        self
    }

    /// This rulebook with one setting back at the preset's value.
    pub fn without(mut self, setting: Setting) -> Self {
        self.settings.set(self.preset.settings().get(setting));
        self.overridden.retain(|&other| other != setting);
        self
    }

    pub fn preset(&self) -> &'static Preset {
        self.preset
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn overridden(&self) -> &[Setting] {
        &self.overridden
    }

    /// The authority for a setting's value in force.
    pub fn cite(&self, setting: Setting) -> Citation {
        let changed = self.overridden.contains(&setting)
            && self.settings.get(setting) != self.preset.settings().get(setting);
        self.citing(if changed { Source::Override } else { self.preset.source(setting) })
    }

    pub fn citing(&self, source: Source) -> Citation {
        let source = match source {
            Source::Article(article) if self.preset.is_statutory() => Source::Law(Law::SseGuideline, article),
            source => source,
        };
        Citation { preset: self.preset, source }
    }

    /// The readings that no override has decided, each with the rulebook that it gives.
    pub fn other_readings(&self) -> impl Iterator<Item = (&'static Reading, Self)> {
        let open = self.preset.readings.iter().filter(|reading| !self.overridden.contains(&reading.id));
        open.map(|reading| (reading, reading.rules.iter().copied().fold(self.clone(), Self::with)))
    }
}

impl Serialize for Rulebook {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.overridden.is_empty() {
            return serializer.serialize_str(self.preset.name);
        }
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("base", self.preset.name)?;
        for &setting in &self.overridden {
            self.settings.get(setting).write_entry(&mut map)?;
        }
        map.end()
    }
}

impl<'de> Deserialize<'de> for Rulebook {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(RulebookVisitor)
    }
}

struct RulebookVisitor;

impl<'de> Visitor<'de> for RulebookVisitor {
    type Value = Rulebook;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a preset's name, or an object with `base`")
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<Rulebook, E> {
        Preset::named(name).map(Rulebook::of).ok_or_else(|| {
            let names = PRESETS.map(|preset| preset.name).join("`, `");
            E::custom(format_args!("unknown variant `{name}`, expected one of `{names}`, `statutory`"))
        })
    }

    fn visit_map<M: MapAccess<'de>>(self, mut map: M) -> Result<Rulebook, M::Error> {
        let mut base = None;
        let mut rules: Vec<Rule> = Vec::new();
        while let Some(key) = map.next_key::<String>()? {
            match Setting::ALL.iter().find(|setting| setting.key() == key) {
                Some(setting) if rules.iter().any(|rule| rule.setting() == *setting) => {
                    return Err(de::Error::duplicate_field(setting.key()));
                }
                Some(setting) => rules.push(setting.read_value(&mut map)?),
                None if key != "base" => return Err(de::Error::unknown_field(&key, Setting::KEYS)),
                None if base.is_some() => return Err(de::Error::duplicate_field("base")),
                None => base = Some(Self.visit_str::<M::Error>(&map.next_value::<String>()?)?),
            }
        }
        let base = base.ok_or_else(|| de::Error::missing_field("base"))?;
        Ok(rules.into_iter().fold(base, Rulebook::with))
    }
}
