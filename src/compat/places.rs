//! What callers can learn from an [`Invalid`], whose place is text. The crate itself has the place as a value.

use crate::rules::invalid::Invalid;
use crate::say;
use crate::text::invalid::cause;
use crate::text::places::{label, other_online_voters};
use crate::text::{Both, Lang};

impl Invalid {
    /// The index of the ballot at fault, where it is a ballot.
    pub fn ballot(&self) -> Option<usize> {
        self.place.strip_prefix("ballots[")?.split(']').next()?.parse().ok()
    }
}

/// The problem, with its place in words.
pub fn in_words(invalid: &Invalid) -> Both {
    Both::of(|lang| cause(lang, &invalid.cause)).at(&Both::of(|lang| place(lang, &invalid.place)))
}

fn place(lang: Lang, path: &str) -> String {
    if let Some(rest) = path.strip_prefix("online - online.minority") {
        return format!("{}{}", other_online_voters(lang), place(lang, rest));
    }
    let (path, code) =
        path.split_once("[\"").map_or((path, ""), |(path, code)| (path, code.trim_end_matches("\"]")));
    let step = |step: &str| match step.split_once('[') {
        Some((field, index)) => {
            let number = index.trim_end_matches(']').parse::<usize>().map_or(0, |index| index + 1);
            say!(lang, "第 {number} 个{}", "{} no. {number}", label(lang, field))
        }
        None => label(lang, step).to_owned(),
    };
    format!("{} {code}", path.split('.').map(step).collect::<Vec<_>>().join(" · ")).trim_end().to_owned()
}
