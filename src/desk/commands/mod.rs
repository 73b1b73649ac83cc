//! What the secretary can do to a meeting, and the changes that each command asks for.

mod ballots;
mod holders;
pub(crate) mod imports;
pub(crate) mod order;
pub(crate) mod particulars;
mod passes;
mod recusals;
mod register;
pub(crate) mod sample;
mod scanned;
mod set_up;
pub(crate) mod signed_ballots;

use serde::{Deserialize, Serialize};

use crate::both;
use crate::desk::book::change::Change;
use crate::desk::book::details::Details;
use crate::desk::book::records::Records;
use crate::desk::session::Desk;
use crate::desk::session::differences;
use crate::desk::session::plan::Plan;
use crate::files::ballot_table::Choices;
use crate::files::register::Layout;
use crate::files::unapplied::Unapplied;
use crate::rules::agenda::Agenda;
use crate::rules::ballot::{Channel, Marks};
use crate::rules::checks::{Clause, Facts};
use crate::rules::holder::{Account, Holder};
use crate::rules::notice::{Code, Notice};
use crate::rules::quantity::Shares;
use crate::rules::rulebook::Decision;
use crate::rules::whole_ballot::{WholeTotals, Written};
use crate::text::Both;
use crate::text::outcome::without_ballot;

/// Whatever adds an entry to the log.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Action {
    /// Under the statutory rules.
    StartNew,
    /// Under the first preset, as released.
    StartBlank,
    StartSample,
    /// The sample without its proposals.
    StartElectionSample,
    /// With a meeting file.
    StartFromFile,
    Run(Box<Command>),
    Undo,
    NoteBackup,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[allow(clippy::large_enum_variant, reason = "there is one at a time, and an action boxes it")]
pub(crate) enum Command {
    /// With the checks of the company's own rulebook and what is left of the notice, unless they stay as they are.
    SetUp(Notice, Agenda, Option<(Vec<Clause>, Unapplied)>),
    /// The lawyer's choice on the reading with this id, or none to open it again.
    DecideReading {
        id: String,
        decision: Option<Decision>,
    },
    SetRecordDate(String),
    SetParticular(particulars::Edit),
    SetFacts(Facts),
    Withdraw {
        candidate: Code,
        withdrawn: bool,
    },
    /// From the table that was last loaded, in place of the register or as a further part of it.
    ImportRegister {
        layout: Layout,
        adding: bool,
    },
    /// `replacing` is the id of the holder that is edited.
    SaveHolder {
        replacing: Option<Account>,
        holder: Holder,
        /// Of a nominee that takes part with some of its shares.
        attending: Option<Shares>,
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
        written: Written,
    },
    Correct {
        ballot: usize,
        written: Written,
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
        written: Written,
    },
    /// Brings a ballot that was set aside into the open round.
    Restore {
        ballot: usize,
    },
    /// From the files that were last loaded.
    ImportBallots {
        channel: Channel,
        choices: Choices,
    },
    SetOnline(Option<WholeTotals>),
    /// When a round's papers were cast: a time of day as typed, or blank for none.
    SetRoomTime {
        round: u32,
        time: String,
    },
    /// One holder's ballots, the earliest first.
    ConfirmOrder(Vec<usize>),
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
    /// As a scanner typed it.
    TakeScanned(String),
    /// From the box's list of receipts, loaded as a file.
    PullFromBox,
}

pub(crate) fn plan(desk: &Desk, command: Command, now: &str) -> Result<Plan, Both> {
    match command {
        Command::SetUp(notice, agenda, beside) => set_up::save(desk, notice, agenda, beside),
        Command::DecideReading { id, decision } => set_up::decide_reading(desk, &id, decision),
        Command::SetRecordDate(record_date) => {
            let what = both!("股权登记日：{record_date}", "Record date: {record_date}");
            let details = Details { record_date, ..desk.book.details.clone() };
            Ok(Plan::new(what, vec![Change::Details(Box::new(details))]).bearing_on(None))
        }
        Command::SetParticular(edit) => particulars::plan(&desk.book, edit),
        Command::SetFacts(facts) => {
            let what = differences::after(
                both!("更新会前核查", "Updated the checks"),
                &differences::facts(&desk.book.records.facts, &facts),
            );
            let records = Records { facts, ..desk.book.records.clone() };
            Ok(Plan::new(what, vec![Change::Records(records)]).bearing_on(None))
        }
        Command::Withdraw { candidate, withdrawn } => set_up::withdraw(desk, &candidate, withdrawn),
        Command::ImportRegister { layout, adding } => register::plan(desk, &layout, adding),
        Command::SaveHolder { replacing, holder, attending } => {
            holders::save(&desk.book, replacing.as_deref(), holder, attending)
        }
        Command::RemoveHolder(id) => holders::remove(&desk.book, &id),
        Command::CheckIn { holder, present, proxy } => {
            holders::check_in(&desk.book, &holder, present, &proxy)
        }
        Command::Record { holder, written } => ballots::record(desk, &holder, written, now),
        Command::Correct { ballot, written } => ballots::correct(&desk.book, ballot, written),
        Command::Remove { ballot } => ballots::remove(&desk.book, ballot),
        Command::Reconfirm { ballot, votes } => ballots::reconfirm(desk, ballot, votes),
        Command::Refuse { ballot } => ballots::refuse(desk, ballot),
        Command::RecordSecond { holder, written } => ballots::record_second(&desk.book, &holder, written),
        Command::Restore { ballot } => ballots::restore(desk, ballot),
        Command::ImportBallots { channel: Channel::Onsite, .. }
            if desk.loaded.files.iter().all(|(_, bytes)| signed_ballots::is_signed(bytes)) =>
        {
            signed_ballots::take(desk, &desk.loaded.files, now)
        }
        Command::ImportBallots { channel, choices } => imports::ballots(desk, channel, &choices),
        Command::SetOnline(totals) => imports::online_totals(&desk.book, totals),
        Command::SetRoomTime { round, time } => order::set_room_time(desk, round, &time),
        Command::ConfirmOrder(ballots) => order::confirm(desk, &ballots, now),
        Command::OpenRound => open_round(desk),
        Command::IssuePasses { holder, entropy } => passes::issue(desk, holder.as_deref(), &entropy),
        Command::RevokePass(holder) => passes::revoke(&desk.book, &holder),
        Command::UseBox(key) => passes::use_box(&desk.book, key),
        Command::TakeSigned => signed_ballots::take(desk, &desk.loaded.files, now),
        Command::TakeScanned(text) => signed_ballots::take(desk, &[(String::new(), text.into_bytes())], now),
        Command::PullFromBox => signed_ballots::pull(desk),
    }
}

fn open_round(desk: &Desk) -> Result<Plan, Both> {
    if desk.counted()?.unknown_orders().next().is_some() {
        return Err(both!(
            "还有重复投票的先后没有确认，请先在“选票”一步确认。",
            "The order of some repeated votes is not confirmed yet. Do that first, under Ballots."
        ));
    }
    let mut records = desk.book.records.clone();
    let called = desk.counted()?.called_after(records.round()).filter(|_| desk.book.has_votes());
    records
        .rounds
        .push(called.ok_or_else(|| both!("现在不需要下一轮。", "No further round is called for."))?);
    let round = records.round();
    let missing = crate::desk::views::lists::Waiting::of(desk)?.without_ballot;
    let caution = Both::of(|lang| without_ballot(lang, round - 1, missing));
    let plan = Plan::new(both!("开始第 {round} 轮", "Opened round {round}"), vec![Change::Records(records)]);
    Ok(plan.bearing_on(None).caution((missing > 0).then_some(caution)))
}
