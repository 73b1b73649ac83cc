//! The format `leiji-preview/3`: the scenarios of one meeting, or of a preview that has its own notice and holders.

mod released;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::model::scenario::{MOST_BLOCS, Scenario};
use super::setting::Brief;
use crate::both;
use crate::files::json;
use crate::rules::defaults::is_default;
use crate::text::Both;

const FORMAT: &str = "leiji-preview/3";

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Work {
    /// None for a meeting's scenarios, which store only assumptions.
    pub own: Option<Arc<Brief>>,
    pub current: Scenario,
    pub kept: Vec<Scenario>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored {
    format: String,
    #[serde(default, skip_serializing_if = "is_default")]
    own: Option<Arc<Brief>>,
    current: Scenario,
    #[serde(default)]
    kept: Vec<Scenario>,
}

impl Work {
    /// Reads any version. An earlier one had its own copy of the notice, which a meeting's scenarios now go without.
    /// The notes say what else an earlier one could not keep.
    pub fn read(text: &str, is_meetings: bool) -> Result<(Self, Vec<Both>), Both> {
        let (work, notes) = match released::is_one(text) {
            true => released::read(text, is_meetings)?,
            false => {
                let Stored { own, current, kept, .. } =
                    json::read(text, FORMAT, |stored: &Stored| &stored.format)?;
                (Self { own: own.filter(|_| !is_meetings), current, kept }, Vec::new())
            }
        };
        if !is_meetings && work.own.is_none() {
            return Err(both!(
                "这是某次会议的方案，须在那次会议里打开。",
                "These scenarios belong to a meeting, and open only there."
            ));
        } else if work.scenarios().any(|scenario| scenario.blocs.len() > MOST_BLOCS) {
            return Err(both!(
                "一个方案最多 {MOST_BLOCS} 方。",
                "A scenario has at most {MOST_BLOCS} blocs."
            ));
        }
        Ok((work, notes))
    }

    /// Whether the text is of an earlier version.
    pub fn is_released(text: &str) -> bool {
        released::is_one(text)
    }

    /// From a file that a preview without a meeting was saved as.
    pub fn open(bytes: &[u8]) -> Result<(Self, Vec<Both>), Both> {
        Self::read(&json::decode(bytes)?, false)
    }

    pub fn write(&self) -> String {
        let Self { own, current, kept } = self.clone();
        json::write(&Stored { format: FORMAT.to_owned(), own, current, kept })
    }

    pub fn scenarios(&self) -> impl Iterator<Item = &Scenario> {
        [&self.current].into_iter().chain(&self.kept)
    }

    /// Keeps the scenario under its name, or under the first free one like it.
    pub fn keep(&mut self, scenario: Scenario) {
        let numbered = (2..).map(|number| format!("{} ({number})", scenario.name));
        let mut names = [scenario.name.clone()].into_iter().chain(numbered);
        let name = names.find(|name| self.kept.iter().all(|kept| kept.name != *name)).unwrap_or_default();
        self.kept.push(Scenario { name, ..scenario });
    }

    /// Makes a kept scenario the current one. If it has its own notice, that becomes the preview's.
    pub fn load(&mut self, at: usize) {
        self.current = Scenario { name: String::new(), ..self.kept[at].clone() };
        let Some((notice, own)) = self.current.notice.take().zip(self.own.as_mut()) else { return };
        let replaced = Arc::new(std::mem::replace(&mut Arc::make_mut(own).notice, (*notice).clone()));
        for kept in &mut self.kept {
            kept.notice = kept.notice.take().or_else(|| Some(replaced.clone())).filter(|own| *own != notice);
        }
    }

    /// Keeps whatever `other` has that this lacks, with its current scenario under `name`.
    pub fn take_in(&mut self, other: Self, name: String) {
        for scenario in other.kept.into_iter().chain([Scenario { name, ..other.current }]) {
            if self.scenarios().all(|known| known.blocs != scenario.blocs) {
                self.keep(scenario);
            }
        }
    }
}
