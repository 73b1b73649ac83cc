//! What the secretary can do to a meeting, and the changes that each command asks for.

use serde::{Deserialize, Serialize};

use super::differences;
use super::log::Change;
use super::plan::Plan;
use super::records::Records;
use super::state::Desk;
use super::{
    ballot_commands as ballots, holder_commands as holders, importing, order_commands, passes,
    register_import, signed_ballots,
};
use crate::both;
use crate::files::ballot_table::Choices;
use crate::files::register::Layout;
use crate::rules::ballot::{Channel, Marks};
use crate::rules::checks::Facts;
use crate::rules::election::Election;
use crate::rules::holder::{Account, Holder};
use crate::rules::notice::{Code, Notice};
use crate::rules::online::OnlineTotals;
use crate::seal::signed::paper_digest;
use crate::text::Both;
use crate::text::outcome::without_ballot;
use crate::text::places::worded;

/// Whatever adds an entry to the log.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Action {
    StartBlank,
    StartSample,
    /// With a meeting file.
    StartFromFile,
    Run(Box<Command>),
    Undo,
    NoteBackup,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Command {
    SetNotice(Notice),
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
    ImportBallots {
        channel: Channel,
        choices: Choices,
    },
    SetOnline(Option<OnlineTotals>),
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

pub(super) fn plan(desk: &Desk, command: Command, now: &str) -> Result<Plan, Both> {
    match command {
        Command::SetNotice(notice) => {
            let changed = differences::notice(&desk.book.notice, &notice);
            set_notice(
                desk,
                notice,
                differences::after(both!("保存会议设置", "Changed the set-up"), &changed),
            )
        }
        Command::SetFacts(facts) => {
            let what = differences::after(
                both!("更新会前核查", "Updated the checks"),
                &differences::facts(&desk.book.records.facts, &facts),
            );
            let records = Records { facts, ..desk.book.records.clone() };
            Ok(Plan::new(what, vec![Change::Records(records)]).bearing_on(None))
        }
        Command::Withdraw { candidate, withdrawn } => withdraw(desk, &candidate, withdrawn),
        Command::ImportRegister { layout, adding } => register_import::plan(desk, &layout, adding),
        Command::SaveHolder { replacing, holder } => holders::save(&desk.book, replacing.as_deref(), holder),
        Command::RemoveHolder(id) => holders::remove(&desk.book, &id),
        Command::CheckIn { holder, present, proxy } => {
            holders::check_in(&desk.book, &holder, present, &proxy)
        }
        Command::Record { holder, votes } => ballots::record(desk, &holder, votes, now),
        Command::Correct { ballot, votes } => ballots::correct(&desk.book, ballot, votes),
        Command::Remove { ballot } => ballots::remove(&desk.book, ballot),
        Command::Reconfirm { ballot, votes } => ballots::reconfirm(desk, ballot, votes),
        Command::Refuse { ballot } => ballots::refuse(desk, ballot),
        Command::RecordSecond { holder, votes } => ballots::record_second(&desk.book, &holder, votes),
        Command::Restore { ballot } => ballots::restore(desk, ballot),
        Command::ImportBallots { channel: Channel::Onsite, .. }
            if desk.loaded.files.iter().all(|(_, bytes)| signed_ballots::is_signed(bytes)) =>
        {
            signed_ballots::take(desk, &desk.loaded.files, now)
        }
        Command::ImportBallots { channel, choices } => importing::ballots(desk, channel, &choices),
        Command::SetOnline(totals) => importing::online_totals(&desk.book, totals),
        Command::SetRoomTime { round, time } => order_commands::set_room_time(desk, round, &time),
        Command::ConfirmOrder(ballots) => order_commands::confirm(desk, &ballots, now),
        Command::OpenRound => open_round(desk),
        Command::IssuePasses { holder, entropy } => passes::issue(desk, holder.as_deref(), &entropy),
        Command::RevokePass(holder) => passes::revoke(&desk.book, &holder),
        Command::UseBox(key) => passes::use_box(&desk.book, key),
        Command::TakeSigned => signed_ballots::take(desk, &desk.loaded.files, now),
        Command::TakeScanned(text) => signed_ballots::take(desk, &[(String::new(), text.into_bytes())], now),
        Command::PullFromBox => signed_ballots::pull(desk),
    }
}

fn set_notice(desk: &Desk, notice: Notice, what: Both) -> Result<Plan, Both> {
    // The groups may wait; what is given must be sound.
    if !notice.groups.is_empty() {
        Election::checked(notice.clone()).map_err(|defect| worded(&defect))?;
    }
    let untitled =
        |notice: &Notice| Notice { company: String::new(), title: String::new(), ..notice.clone() };
    let matters = untitled(&notice) != untitled(&desk.book.notice);
    let caution = both!(
        "已有选票。选票按议案编号记票，改动候选人、席位或规则后会全部重新计算。",
        "Ballots are recorded already. They go by proposal code, and will all be counted again under this set-up."
    );
    let paper =
        |notice: &Notice| Election::checked(notice.clone()).ok().map(|it| paper_digest(&it.own_paper()));
    let reprinted = !desk.book.passes.is_empty() && paper(&notice) != paper(&desk.book.notice);
    let signed = both!(
        "签名涵盖会议名称、规则和候选人。改动之后，按原样签名的选票不再被接收，已收到的也将无法通过核验；不用票箱时，凭证须重新打印。",
        "Signatures cover the meeting's name, rules and candidates. Ballots signed before this change will be refused, and those already in will fail verification. With no box, print the passes again."
    );
    let plan = Plan::new(what, vec![Change::Notice(notice)])
        .bearing_on(matters.then_some(1))
        .caution(reprinted.then_some(signed));
    Ok(plan.caution((matters && desk.book.has_votes()).then_some(caution)))
}

fn withdraw(desk: &Desk, code: &str, withdrawn: bool) -> Result<Plan, Both> {
    let mut notice = desk.book.notice.clone();
    let mut candidates = notice.groups.iter_mut().flat_map(|group| &mut group.candidates);
    let candidate = candidates.find(|it| it.code == code).ok_or_else(super::book::gone)?;
    candidate.withdrawn = withdrawn;
    let name = &candidate.name;
    let what = if withdrawn {
        both!("{code} {name} 退出选票", "Took {code} {name} off the ballot")
    } else {
        both!("{code} {name} 恢复候选", "Put {code} {name} back on the ballot")
    };
    set_notice(desk, notice, what)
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
    let missing = super::lists::Waiting::of(desk)?.without_ballot;
    let caution = Both::of(|lang| without_ballot(lang, round - 1, missing));
    let plan = Plan::new(both!("开始第 {round} 轮", "Opened round {round}"), vec![Change::Records(records)]);
    Ok(plan.bearing_on(None).caution((missing > 0).then_some(caution)))
}
