//! How a bloc votes on one proposal.

use serde::{Deserialize, Serialize};

use super::scaling::scaled;
use crate::rules::choice::{Side, Split};
use crate::rules::quantity::Votes;

/// A bloc's votes on one question, as proportions, so that they follow its shares and turnout.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Leaning {
    pub cast: Split,
    pub recused: Votes,
}

impl Leaning {
    pub const RECUSED: Self = Self {
        cast: Split { in_favour: Votes::ZERO, against: Votes::ZERO, abstain: Votes::ZERO },
        recused: Votes(1),
    };

    pub fn is_recused(self) -> bool {
        self.cast.total().is_zero() && !self.recused.is_zero()
    }

    /// The side that all its votes take, if they take one.
    pub fn side(self) -> Option<Side> {
        let takes = |&side: &Side| self.cast == Split::all_on(side, self.cast.total());
        Side::ALL.into_iter().rfind(takes).filter(|_| !self.is_recused())
    }

    /// Members who are recused stay so, unless the whole bloc was.
    pub fn taking(self, side: Side) -> Self {
        match self.cast.total() {
            Votes::ZERO => Self { cast: Split::all_on(side, Votes(1)), recused: Votes::ZERO },
            votes => Self { cast: Split::all_on(side, votes), ..self },
        }
    }

    /// The same proportions of `votes`. What rounding leaves abstains.
    pub fn of(self, votes: Votes) -> Self {
        let part =
            |it: Votes| Votes(scaled(votes.0, it.0, self.cast.total().0.saturating_add(self.recused.0)));
        let recused = part(self.recused);
        Self { cast: Split::of(self.cast.sides().map(part)).out_of(votes - recused), recused }
    }
}
