//! As much of a register as a preview needs. It is counted at each keystroke, and a register may have 500,000 holders.

use foldhash::HashSet;
use serde::{Deserialize, Serialize};

use crate::rules::attendance::minority_investors;
use crate::rules::defaults::is_default;
use crate::rules::holder::Holder;
use crate::rules::quantity::Shares;
use crate::rules::register::{Attending, Register};

/// So many of the largest holders are listed, and can be ticked.
pub const MOST_LISTED: usize = 5000;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Roll {
    /// The largest first.
    pub holders: Vec<Holder>,
    #[serde(skip_serializing_if = "is_default")]
    pub attending: Attending,
    /// How many holders are not listed. They are all minority investors, with ordinary shares that all vote.
    #[serde(skip_serializing_if = "is_default")]
    pub smaller_holders: u64,
    #[serde(skip_serializing_if = "is_default")]
    pub smaller_shares: Shares,
}

impl Roll {
    /// Lists the largest holders, those with a `wanted` account, and any whom the count treats in a way of their own.
    /// `total` is the company's shares. Who has checked in is left out: a scenario assumes that.
    pub fn of<'a>(register: &Register, total: Option<Shares>, wanted: impl Iterator<Item = &'a str>) -> Self {
        let holders = register.holders();
        let wanted = HashSet::from_iter(wanted.filter_map(|account| register.find(account)));
        let minority = Vec::from_iter(minority_investors(register, total.unwrap_or(register.held())));
        let mut by_size = Vec::from_iter(0..holders.len());
        by_size.sort_by_key(|&at| std::cmp::Reverse(holders[at].shares));
        let mut roll = Self { attending: register.attending.clone(), ..Self::default() };
        for (rank, at) in by_size.into_iter().enumerate() {
            let holder = &holders[at];
            let is_plain = minority[at]
                && holder.party().is_none()
                && !holder.nominee
                && (holder.restricted + holder.special).is_zero();
            if rank < MOST_LISTED || !is_plain || wanted.contains(&at) || is_unmarked_buy_back(holder) {
                roll.holders.push(Holder { present: false, proxy: None, ..holder.clone() });
            } else {
                roll.smaller_holders += 1;
                roll.smaller_shares = Shares(roll.smaller_shares.0.saturating_add(holder.shares.0));
            }
        }
        roll
    }

    pub fn shares(&self) -> Shares {
        Shares(
            self.holders
                .iter()
                .fold(self.smaller_shares.0, |sum, holder| holder.shares.0.saturating_add(sum)),
        )
    }
}

/// 公司法 116: the company's own shares have no vote. The depository says which they are only by the account's name.
pub fn is_unmarked_buy_back(holder: &Holder) -> bool {
    holder.name.contains("回购专") && !holder.holding().voting().is_zero()
}
