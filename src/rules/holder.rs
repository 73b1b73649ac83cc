//! A shareholder, and the votes that a holding carries.

use std::ops::Not;

use compact_str::CompactString;
use serde::{Deserialize, Serialize};

use super::invalid::{Cause, within};
use super::limits::MAX_SHARES;
use super::notice::GroupKind;
use super::quantity::Shares;

/// A 一码通 number or a securities account.
pub type Account = CompactString;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Holder {
    pub id: Account,
    pub name: CompactString,
    /// All of the holder's shares, over all accounts.
    pub shares: Shares,
    /// Further ids of this holder. SSE 2.1.17: a ballot from any of them speaks for all.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub accounts: Vec<Account>,
    #[serde(default, skip_serializing_if = "Shares::is_zero")]
    pub restricted: Shares,
    #[serde(default, skip_serializing_if = "Shares::is_zero")]
    pub special: Shares,
    #[serde(default, skip_serializing_if = "Not::not")]
    pub present: bool,
    /// A director or senior manager.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub insider: bool,
    /// Holds for many owners, whose choices one ballot adds up.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub nominee: bool,
    /// A label shared by parties acting in concert.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub concert: Option<CompactString>,
    /// Overrides the rule for who is a minority investor.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub minority: Option<bool>,
    /// Who attends for the holder.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub proxy: Option<CompactString>,
}

impl Holder {
    pub fn holding(&self) -> Holding {
        Holding { shares: self.shares, restricted: self.restricted, special: self.special }
    }

    pub fn ids(&self) -> impl Iterator<Item = &Account> {
        std::iter::once(&self.id).chain(&self.accounts)
    }

    /// The concert label, unless it is blank.
    pub fn party(&self) -> Option<&str> {
        self.concert.as_deref().map(str::trim).filter(|label| !label.is_empty())
    }
}

/// Shares, of which `restricted` and `special` are separate parts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Holding {
    pub shares: Shares,
    pub restricted: Shares,
    pub special: Shares,
}

impl Holding {
    pub fn ordinary(shares: Shares) -> Self {
        Self { shares, ..Self::default() }
    }

    pub fn check(&self) -> Result<(), Cause> {
        [self.shares, self.restricted, self.special]
            .iter()
            .try_for_each(|part| within(part.0, 0, MAX_SHARES))?;
        let parts = self.restricted + self.special;
        if parts > self.shares {
            return Err(Cause::PartsAboveHolding { parts, shares: self.shares });
        }
        Ok(())
    }

    /// 公司法 116, 141: restricted shares have no vote.
    pub fn voting(&self) -> Shares {
        self.shares.above(self.restricted)
    }

    /// 公司法 144: a special share has its extra votes only when electing non-independent directors.
    pub fn weighted(&self, kind: GroupKind, special_multiple: u64) -> Shares {
        let extra = if kind == GroupKind::NonIndependent { special_multiple.saturating_sub(1) } else { 0 };
        self.voting() + Shares(self.special.0 * extra)
    }
}

impl std::ops::AddAssign for Holding {
    fn add_assign(&mut self, other: Self) {
        self.shares += other.shares;
        self.restricted += other.restricted;
        self.special += other.special;
    }
}
