//! A shareholder's unfinished ballot, `leiji-draft/1` or `/2`, as the browser stores it: text exactly as typed.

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
        let draft: Self = serde_json::from_str(text).ok()?;
        let fits =
            draft.votes.iter().map(Vec::len).eq(paper.groups().iter().map(|group| group.candidates.len()));
        (draft.format == format_for(paper)
            && fits
            && answers::fits(&draft.choices, paper)
            && !draft.accounts.is_empty())
        .then_some(draft)
    }

    pub fn write(&self) -> String {
        json::write(self)
    }

    /// SSE 2.1.15: one holder's accounts add up.
    pub fn holding(&self) -> Result<Holding, NoHolding> {
        let read = |text: &String| read_shares(text).map_err(NoHolding::Unreadable);
        let mut shares = None;
        for account in &self.accounts {
            if let Some(held) = read(account)? {
                shares = Some(Shares(shares.map_or(0, |sum: Shares| sum.0).saturating_add(held.0)));
            }
        }
        let holding = Holding {
            shares: shares.ok_or(NoHolding::NotTyped)?,
            restricted: read(&self.restricted)?.unwrap_or_default(),
            special: read(&self.special)?.unwrap_or_default(),
        };
        holding.check().map(|()| holding).map_err(|_| NoHolding::Impossible)
    }
}

/// The storage key of `paper`'s draft: a 64-bit FNV-1a of what tells one meeting and round from another.
/// Changing it would orphan stored drafts.
pub fn key(paper: &Election) -> String {
    let notice = paper.notice();
    let mut hash: u64 = 0xcbf2_9ce4_8422_2325;
    let mut feed = |text: &str| {
        for byte in text.bytes().chain([0]) {
            hash = (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
        }
    };
    let date = notice.date.as_deref().unwrap_or_default();
    [notice.company.as_str(), &notice.title, date, notice.rulebook.preset().name]
        .into_iter()
        .for_each(&mut feed);
    for group in paper.groups() {
        feed(&group.code);
        feed(&group.seats.0.to_string());
        group.candidates.iter().flat_map(|it| [it.code.as_str(), &it.name]).for_each(&mut feed);
    }
    paper.agenda().questions().iter().flat_map(|it| [it.code, it.title]).for_each(&mut feed);
    format!("{KEY_PREFIX}{hash:016x}.{}", notice.round)
}
