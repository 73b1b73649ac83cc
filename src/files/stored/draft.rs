//! A shareholder's unfinished ballot, `leiji-draft/1` to `/3`, as the browser stores it: text exactly as typed.

use serde::{Deserialize, Serialize};

use super::json;
use crate::rules::amount::{AmountError, read_shares};
use crate::rules::answers::{self, TypedChoices};
use crate::rules::election::Election;
use crate::rules::holder::Holding;
use crate::rules::quantity::Shares;
use crate::rules::sheet::{self, Typed};

pub const FORMAT: &str = "leiji-draft/1";
/// Adds `choices`, and is written only for a paper with proposals.
const FORMAT_2: &str = "leiji-draft/2";
/// Adds `apart`, and is written only where that is typed.
const FORMAT_3: &str = "leiji-draft/3";
/// Every draft's storage key begins with this.
pub const KEY_PREFIX: &str = "leiji.draft.";

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Draft {
    format: String,
    /// The shares in each account; never empty.
    pub accounts: Vec<String>,
    pub special: String,
    pub restricted: String,
    /// Of the shares typed, those in margin accounts or of another class, which are not voted on this ballot. A space
    /// says that there are some, but not how many.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub(crate) apart: String,
    pub nominee: bool,
    pub name: String,
    pub account: String,
    pub proxy: String,
    pub votes: Typed,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) choices: TypedChoices,
}

/// Why a draft has no holding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoHolding {
    NotTyped,
    Unreadable(AmountError),
    /// Special and restricted shares come to more than all shares, or the accounts to more than the limit.
    Impossible,
}

fn format_for(paper: &Election) -> &'static str {
    if paper.agenda().proposals.is_empty() { FORMAT } else { FORMAT_2 }
}

impl Draft {
    pub fn blank(paper: &Election) -> Self {
        Self {
            format: format_for(paper).to_owned(),
            accounts: vec![String::new()],
            special: String::new(),
            restricted: String::new(),
            apart: String::new(),
            nominee: false,
            name: String::new(),
            account: String::new(),
            proxy: String::new(),
            votes: sheet::blank(paper),
            choices: answers::blank(paper),
        }
    }

    /// A stored draft, unless it is damaged or does not fit `paper`.
    pub fn read(text: &str, paper: &Election) -> Option<Self> {
        let draft = Self::read_any(text)?;
        let fits =
            draft.votes.iter().map(Vec::len).eq(paper.groups().iter().map(|group| group.candidates.len()));
        let is_known = [format_for(paper), FORMAT_3].contains(&draft.format.as_str());
        (is_known && fits && answers::fits(&draft.choices, paper)).then(|| draft.on(paper))
    }

    /// A stored draft of whatever paper.
    pub(super) fn read_any(text: &str) -> Option<Self> {
        serde_json::from_str(text).ok().filter(|draft: &Self| !draft.accounts.is_empty())
    }

    /// With the version that `paper` needs.
    pub(super) fn on(self, paper: &Election) -> Self {
        Self { format: format_for(paper).to_owned(), ..self }
    }

    pub fn write(&self) -> String {
        let format = if self.apart.is_empty() { &self.format } else { FORMAT_3 };
        json::write(&Self { format: format.to_owned(), ..self.clone() })
    }

    /// SSE 2.1.17: one holder's accounts of one class add up. 2.1.13: a broker votes the shares in margin accounts.
    pub fn holding(&self) -> Result<Holding, NoHolding> {
        let read = |text: &String| read_shares(text).map_err(NoHolding::Unreadable);
        let mut shares = None;
        for account in &self.accounts {
            if let Some(held) = read(account)? {
                shares = Some(Shares(shares.map_or(0, |sum: Shares| sum.0).saturating_add(held.0)));
            }
        }
        let apart = match self.apart.is_empty() {
            true => Shares(0),
            false => read(&self.apart)?.ok_or(NoHolding::NotTyped)?,
        };
        let holding = Holding {
            shares: Shares(
                shares.ok_or(NoHolding::NotTyped)?.0.checked_sub(apart.0).ok_or(NoHolding::Impossible)?,
            ),
            restricted: read(&self.restricted)?.unwrap_or_default(),
            special: read(&self.special)?.unwrap_or_default(),
        };
        holding.check().map(|()| holding).map_err(|_| NoHolding::Impossible)
    }
}

/// The storage key of `paper`'s draft: a hash of what tells one meeting and round from another.
/// Changing it would orphan stored drafts.
pub fn key(paper: &Election) -> String {
    let notice = paper.notice();
    let mut hash = Fnv::of(&[&notice.company, &notice.title, notice.date.as_deref().unwrap_or_default()]);
    hash.add(notice.rulebook.preset().name);
    for group in paper.groups() {
        hash.add(&group.code);
        hash.add(&group.seats.0.to_string());
        group.candidates.iter().flat_map(|it| [it.code.as_str(), &it.name]).for_each(|text| hash.add(text));
    }
    paper.agenda().questions().iter().flat_map(|it| [it.code, it.title]).for_each(|text| hash.add(text));
    format!("{KEY_PREFIX}{:016x}.{}", hash.0, notice.round)
}

/// The 64-bit FNV-1a of some texts, each ended by a zero.
pub(crate) struct Fnv(pub u64);

impl Fnv {
    pub fn of(texts: &[&str]) -> Self {
        let mut hash = Self(0xcbf2_9ce4_8422_2325);
        texts.iter().for_each(|text| hash.add(text));
        hash
    }

    fn add(&mut self, text: &str) {
        for byte in text.bytes().chain([0]) {
            self.0 = (self.0 ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
        }
    }
}
