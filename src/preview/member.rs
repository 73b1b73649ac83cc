//! One holder within a bloc: an account on the register, or a name and shares as typed.

use std::ops::Not;

use serde::{Deserialize, Serialize};

use crate::both;
use crate::rules::amount::read_shares;
use crate::rules::holder::{Holder, Holding};
use crate::rules::limits::MAX_SHARES;
use crate::text::{Both, invalid, numbers};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Member {
    pub name: String,
    pub account: String,
    /// Voting shares, over all of the holder's accounts.
    pub shares: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub special: String,
    #[serde(default, skip_serializing_if = "Not::not")]
    pub nominee: bool,
}

impl Member {
    pub fn of(holder: &Holder) -> Self {
        let (shares, special) = written(holder.holding());
        Self {
            name: holder.name.to_string(),
            account: holder.id.to_string(),
            shares,
            special,
            nominee: holder.nominee,
        }
    }

    /// Refers to a holder on the register, whose shares are then always the register's.
    pub fn referring_to(holder: &Holder) -> Self {
        Self { name: holder.name.to_string(), account: holder.id.to_string(), ..Self::default() }
    }

    /// A row that was added, and not filled in.
    pub fn is_blank(&self) -> bool {
        [&self.name, &self.account, &self.shares, &self.special].iter().all(|it| it.trim().is_empty())
    }

    pub fn holding(&self) -> Result<Holding, Both> {
        read_holding(&self.shares, &self.special)
    }
}

/// The voting shares and the special shares, as they would be typed.
pub(crate) fn written(holding: Holding) -> (String, String) {
    let special = if holding.special.is_zero() { String::new() } else { holding.special.to_string() };
    (holding.voting().to_string(), special)
}

pub(crate) fn read_holding(shares: &str, special: &str) -> Result<Holding, Both> {
    let read =
        |text: &str| read_shares(text).map_err(|error| Both::of(|lang| numbers::amount_error(lang, error)));
    let shares = read(shares)?.ok_or_else(|| both!("请填写股数。", "Please fill in the shares."))?;
    let holding = Holding { special: read(special)?.unwrap_or_default(), ..Holding::ordinary(shares) };
    holding.check().map(|()| holding).map_err(|cause| Both::of(|lang| invalid::cause(lang, &cause)))
}

/// Each holder's holding. One holder votes once, so the same account cannot be on two rows.
pub(crate) fn holdings(holders: &[Member]) -> Result<Vec<Holding>, Both> {
    let mut seen = foldhash::HashSet::default();
    let mut sum = 0;
    let mut holding = |holder: &Member| {
        let known_as = if holder.account.is_empty() { &holder.name } else { &holder.account };
        if known_as.is_empty() {
            return Err(both!(
                "有一行只有股数，没有名称或账户。",
                "A row has shares, but no name or account."
            ));
        } else if !seen.insert(known_as.to_uppercase()) {
            let twice = both!(
                "出现了两次。同一持有人请合并成一行。",
                "It is listed twice. Put one holder's shares on one row."
            );
            return Err(twice.at_name(known_as));
        }
        let holding = holder.holding().map_err(|problem| problem.at_name(known_as))?;
        sum += holding.shares.0;
        (sum <= MAX_SHARES).then_some(holding).ok_or_else(|| {
            both!("股数合计过大，请核对位数。", "The shares come to too many. Check their digits.")
        })
    };
    holders.iter().map(&mut holding).collect()
}
