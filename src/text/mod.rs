//! Chinese and English wording of the engine's findings, shared by page, command and documents.

pub(crate) mod arrangements;
pub mod checks;
pub mod citation;
pub mod explain;
pub mod invalid;
pub mod names;
pub mod numbers;
pub(crate) mod order;
pub mod outcome;
pub mod places;
pub mod plan;
pub(crate) mod resolutions;
#[cfg(feature = "office")]
pub(crate) mod search;
pub mod settings;
pub(crate) mod spoken;
pub(crate) mod stances;
pub mod verdict;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Lang {
    #[default]
    Zh,
    En,
}

impl Lang {
    pub fn pick<T>(self, zh: T, en: T) -> T {
        match self {
            Self::Zh => zh,
            Self::En => en,
        }
    }

    /// Names or codes as a list within a sentence.
    pub fn list<S: AsRef<str>>(self, items: impl IntoIterator<Item = S>) -> String {
        let mut text = String::new();
        for item in items {
            if !text.is_empty() {
                text.push_str(self.pick("、", ", "));
            }
            text.push_str(item.as_ref());
        }
        text
    }

    /// Two sentences, one after the other.
    pub fn then(self, first: &str, second: &str) -> String {
        let gap = if first.is_empty() || second.is_empty() { "" } else { self.pick("", " ") };
        [first, gap, second].concat()
    }
}

/// Formats the Chinese or the English template.
#[macro_export]
macro_rules! say {
    ($lang:expr, $zh:literal, $en:literal $(, $argument:expr)* $(,)?) => {
        match $lang {
            $crate::text::Lang::Zh => format!($zh $(, $argument)*),
            $crate::text::Lang::En => format!($en $(, $argument)*),
        }
    };
}

/// Formats both templates, into a [`Both`].
#[macro_export]
macro_rules! both {
    ($zh:literal, $en:literal $(, $argument:expr)* $(,)?) => {
        $crate::text::Both { zh: format!($zh $(, $argument)*), en: format!($en $(, $argument)*) }
    };
}

/// The last line of a list that was cut short by `more` items.
#[cfg(feature = "office")]
pub(crate) fn and_more(more: usize) -> Option<Both> {
    let count = crate::rules::quantity::grouped(more as u64);
    (more > 0).then(|| both!("……另有 {count} 项。", "… and {count} more."))
}

/// The first `most` items, and then how many more there are.
#[cfg(feature = "office")]
pub(crate) fn first_few(mut items: Vec<Both>, most: usize) -> Vec<Both> {
    let more = and_more(items.len().saturating_sub(most));
    items.truncate(most);
    items.extend(more);
    items
}

/// A text in both languages.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Both {
    pub zh: String,
    pub en: String,
}

impl Both {
    pub fn of<S: Into<String>>(word: impl Fn(Lang) -> S) -> Self {
        Self { zh: word(Lang::Zh).into(), en: word(Lang::En).into() }
    }

    pub fn get(&self, lang: Lang) -> &str {
        lang.pick(&self.zh, &self.en)
    }

    /// This text, and then another sentence.
    pub fn then(&self, next: &Self) -> Self {
        Self::of(|lang| lang.then(self.get(lang), next.get(lang)))
    }

    /// Several texts, each on its own line.
    pub fn lines(texts: &[Self]) -> Self {
        Self::of(|lang| texts.iter().map(|text| text.get(lang)).collect::<Vec<_>>().join("\n"))
    }

    /// This text, as said of `place`.
    pub fn at(&self, place: &Self) -> Self {
        Self { zh: format!("{}：{}", place.zh, self.zh), en: format!("{}: {}", place.en, self.en) }
    }

    /// This text, as said of a file or anything else that has the same name in both languages.
    pub fn at_name(&self, name: &str) -> Self {
        self.at(&Self::of(|_| name))
    }
}
