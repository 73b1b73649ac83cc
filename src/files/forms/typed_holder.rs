//! A holder as typed into a form.

use crate::both;
use crate::files::tables::cells;
use crate::rules::holder::{Account, Holder};
use crate::rules::limits::MAX_SHARES;
use crate::rules::quantity::Shares;
use crate::text::Both;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TypedHolder {
    pub id: String,
    pub name: String,
    pub shares: String,
    pub accounts: String,
    pub restricted: String,
    pub special: String,
    pub concert: String,
    pub insider: bool,
    pub nominee: bool,
    pub minority: Option<bool>,
    /// Ids that the holder had already, which are kept exactly.
    known: Vec<Account>,
}

impl TypedHolder {
    pub fn of(holder: &Holder) -> Self {
        let part = |shares: Shares| if shares.is_zero() { String::new() } else { shares.to_string() };
        Self {
            id: holder.id.to_string(),
            name: holder.name.to_string(),
            shares: if holder.id.is_empty() { String::new() } else { holder.shares.to_string() },
            accounts: holder.accounts.join(" "),
            restricted: part(holder.restricted),
            special: part(holder.special),
            concert: holder.party().unwrap_or_default().to_owned(),
            insider: holder.insider,
            nominee: holder.nominee,
            minority: holder.minority,
            known: holder.ids().cloned().collect(),
        }
    }

    pub fn read(&self) -> Result<Holder, Both> {
        let account = |text: &str| match self.known.iter().find(|known| *known == text) {
            Some(known) => Ok(known.clone()),
            None => cells::account(text).map(|read| read.unwrap_or_else(|| text.trim().into())),
        };
        let shares = |text: &str| cells::amount(text, 1, MAX_SHARES, "").map(|read| read.map(Shares));
        let accounts = listed_accounts(&self.accounts);
        Ok(Holder {
            id: account(&self.id)?,
            name: self.name.trim().into(),
            shares: shares(&self.shares)?
                .ok_or_else(|| both!("请填写持股数。", "Please fill in the shares."))?,
            accounts: accounts.map(account).collect::<Result<_, _>>()?,
            restricted: shares(&self.restricted)?.unwrap_or_default(),
            special: shares(&self.special)?.unwrap_or_default(),
            concert: Some(self.concert.trim()).filter(|label| !label.is_empty()).map(Into::into),
            insider: self.insider,
            nominee: self.nominee,
            minority: self.minority,
            ..Holder::default()
        })
    }
}

/// The accounts in a field that takes several.
pub fn listed_accounts(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || ",，、;；".contains(c)).filter(|it| !it.is_empty())
}
