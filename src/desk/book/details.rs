//! What the desk is told about a meeting that the count does not read.

use serde::{Deserialize, Serialize};

use crate::files::particulars::Particulars;
use crate::files::unapplied::Unapplied;
use crate::rules::arrangements::Arrangements;
use crate::rules::checks::Clause;
use crate::rules::defaults::is_default;
use crate::say;
use crate::text::{Both, Lang};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Details {
    /// What the company's own rulebook asks before the meeting.
    #[serde(skip_serializing_if = "is_default")]
    pub checks: Vec<Clause>,
    /// `YYYY-MM-DD`, or blank.
    #[serde(skip_serializing_if = "is_default")]
    pub record_date: String,
    /// Without the record date, which is above.
    #[serde(skip_serializing_if = "is_default")]
    pub voting: Arrangements,
    #[serde(skip_serializing_if = "is_default")]
    pub particulars: Particulars,
    /// A recusal waits here for the register, which comes days after the notice.
    #[serde(skip_serializing_if = "is_default")]
    pub unapplied: Unapplied,
    /// The result that was checked against the rules that no setting holds. Any other is unchecked.
    #[serde(skip_serializing_if = "is_default")]
    pub checked_by_hand: String,
}

impl Details {
    /// What shareholders are told of when and where to vote.
    #[cfg(any(test, feature = "web"))]
    pub fn arrangements(&self) -> Arrangements {
        Arrangements { record_date: self.record_date.clone(), ..self.voting.clone() }
    }

    pub fn set_arrangements(&mut self, mut arrangements: Arrangements) {
        self.record_date = std::mem::take(&mut arrangements.record_date);
        self.voting = arrangements;
    }

    /// Why no result is final yet, if the notice's majorities or recusals are still to be set.
    pub fn unapplied_warning(&self) -> Option<Both> {
        let Unapplied { special, recusals } = &self.unapplied;
        let stated = |lang: Lang| {
            let (special, recused) =
                (lang.list(special), lang.list(recusals.iter().flat_map(|it| &it.codes)));
            let both = [
                (!special.is_empty())
                    .then(|| say!(lang, "议案 {special} 是特别决议", "a special majority for {special}")),
                (!recused.is_empty())
                    .then(|| say!(lang, "议案 {recused} 须回避表决", "a recusal on {recused}")),
            ];
            Vec::from_iter(both.into_iter().flatten()).join(lang.pick("，", " and "))
        };
        (!stated(Lang::default()).is_empty()).then(|| {
            Both::of(|lang| {
                say!(
                    lang,
                    "通知写明{}，设置里还没有设上。",
                    "The notice states {}, which the set-up does not have yet.",
                    stated(lang)
                )
            })
        })
    }
}
