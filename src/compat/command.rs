//! What the secretary can do to a meeting.

use serde::{Deserialize, Serialize};

use crate::desk::commands::Command as Current;
use crate::files::register::Layout;
use crate::rules::ballot::{Channel, Marks};
use crate::rules::checks::Facts;
use crate::rules::holder::{Account, Holder};
use crate::rules::notice::{Code, Notice};
use crate::rules::online::OnlineTotals;

#[deprecated(note = "the desk's protocol is private to the app, and this one lacks its newer steps")]
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Command {
    SetNotice(Notice),
    SetFacts(Facts),
    Withdraw {
        candidate: Code,
        withdrawn: bool,
    },
    /// From the table that was last loaded.
    ImportRegister(Layout),
    /// `replacing` is the id of the holder that is edited.
    SaveHolder {
        replacing: Option<Account>,
        holder: Holder,
    },
    RemoveHolder(Account),
    CheckIn {
        holder: Account,
        present: bool,
        proxy: String,
    },
    /// A paper of the open round.
    Record {
        holder: Account,
        votes: Marks,
    },
    Correct {
        ballot: usize,
        votes: Marks,
    },
    Remove {
        ballot: usize,
    },
    Reconfirm {
        ballot: usize,
        votes: Marks,
    },
    Refuse {
        ballot: usize,
    },
    /// The scrutineer's blind entry.
    RecordSecond {
        holder: Account,
        votes: Marks,
    },
    /// Brings a ballot that was set aside into the open round.
    Restore {
        ballot: usize,
    },
    /// From the files that were last loaded.
    ImportBallots(Channel),
    SetOnline(Option<OnlineTotals>),
    /// A time of day as typed, or blank for none.
    SetOnsiteTime(String),
    OpenRound,
    /// For one holder, or for all in the room who have none. `entropy` is 256 random bits, and is never stored.
    IssuePasses {
        holder: Option<Account>,
        entropy: String,
    },
    RevokePass(Account),
    /// With the box's public key.
    UseBox(String),
    /// From the files that were last loaded.
    TakeSigned,
    /// From the box's list of receipts, loaded as a file.
    PullFromBox,
}

impl Command {
    pub(super) fn current(self) -> Current {
        match self {
            Self::SetNotice(notice) => Current::SetUp(notice, Default::default(), None),
            Self::SetFacts(facts) => Current::SetFacts(facts),
            Self::Withdraw { candidate, withdrawn } => Current::Withdraw { candidate, withdrawn },
            Self::ImportRegister(layout) => Current::ImportRegister { layout, adding: false },
            Self::SaveHolder { replacing, holder } => {
                Current::SaveHolder { replacing, holder, attending: None }
            }
            Self::RemoveHolder(id) => Current::RemoveHolder(id),
            Self::CheckIn { holder, present, proxy } => Current::CheckIn { holder, present, proxy },
            Self::Record { holder, votes } => Current::Record { holder, written: votes.into() },
            Self::Correct { ballot, votes } => Current::Correct { ballot, written: votes.into() },
            Self::Remove { ballot } => Current::Remove { ballot },
            Self::Reconfirm { ballot, votes } => Current::Reconfirm { ballot, votes },
            Self::Refuse { ballot } => Current::Refuse { ballot },
            Self::RecordSecond { holder, votes } => Current::RecordSecond { holder, written: votes.into() },
            Self::Restore { ballot } => Current::Restore { ballot },
            Self::ImportBallots(channel) => Current::ImportBallots { channel, choices: Default::default() },
            Self::SetOnline(totals) => Current::SetOnline(totals.map(Into::into)),
            Self::SetOnsiteTime(time) => Current::SetRoomTime { round: 1, time },
            Self::OpenRound => Current::OpenRound,
            Self::IssuePasses { holder, entropy } => Current::IssuePasses { holder, entropy },
            Self::RevokePass(holder) => Current::RevokePass(holder),
            Self::UseBox(key) => Current::UseBox(key),
            Self::TakeSigned => Current::TakeSigned,
            Self::PullFromBox => Current::PullFromBox,
        }
    }
}
