//! Taking in a register, ballots or online totals. A failed import changes nothing.

use foldhash::HashSet;

use super::ballot_commands::paper;
use super::book::Book;
use super::command::Plan;
use super::log::{Change, Pile};
use super::state::Desk;
use crate::both;
use crate::files::ballot::BallotFile;
use crate::files::register::Layout;
use crate::files::tables::{self, cells};
use crate::files::{ballot_table, json};
use crate::rules::ballot::{Ballot, Channel};
use crate::rules::election::Election;
use crate::rules::holder::Holder;
use crate::rules::meeting::read_time;
use crate::rules::online::OnlineTotals;
use crate::rules::quantity::grouped;
use crate::text::Both;
use crate::text::invalid::absent_from_round_one;

const MOST_CAUTIONS: usize = 8;

/// Holders who stay keep their marks and their attendance.
pub fn register(desk: &Desk, layout: &Layout) -> Result<Plan, Both> {
    let (mut imported, old) = (desk.loaded.register(layout, &*desk.progress)?, &desk.book.register);
    for holder in imported.holders.iter_mut().filter(|_| !old.holders().is_empty()) {
        let known = holder.ids().find_map(|id| old.get(id));
        if let Some(before) = known {
            let Holder { id, name, shares, accounts, .. } = std::mem::take(holder);
            *holder = Holder { id, name, shares, accounts, ..before.clone() };
            holder.holding().check().map_err(|it| {
                Both::of(|lang| crate::text::invalid::cause(lang, &it)).at_name(&holder.name)
            })?;
        }
    }
    let replaces = both!(
        "这将替换现有的 {} 名股东。仍在新名册上的股东保留标记和签到，其余的移除。",
        "This replaces the {} holders on the register. Those on the new one keep their marks and attendance; the others are removed.",
        grouped(old.holders().len() as u64)
    );
    let (mismatch, count, shares) =
        (imported.mismatch(), grouped(imported.holders.len() as u64), imported.shares);
    let what = both!(
        "导入名册：{count} 名股东，{shares} 股",
        "Imported the register: {count} holders, {shares} shares"
    );
    Ok(Plan::new(what, vec![Change::Register(imported.holders)])
        .caution(mismatch)
        .caution((!old.holders().is_empty()).then_some(replaces)))
}

pub fn ballots(desk: &Desk, channel: Channel) -> Result<Plan, Both> {
    let (book, counted) = (&desk.book, desk.counted()?);
    let online = channel == Channel::Exchange;
    if online && book.online.is_some() {
        return Err(counted_twice());
    }
    let election = counted.paper(if online { 1 } else { book.records.round() });
    let (mut read, mut cautions) = (Vec::new(), Vec::new());
    for (name, bytes) in &desk.loaded.files {
        read.extend(
            read_file(desk, &election, channel, bytes, &mut cautions).map_err(|it| it.at_name(name))?,
        );
    }
    let (round, offered) = (election.notice().round, read.len());
    if let Some(late) = read.iter().find(|it| !desk.admits(&it.holder, round)) {
        return Err(absent_from_round_one().at(&book.who(&late.holder)));
    }
    let (fresh, repeats) = fresh(book, read);
    let (new, known) = (grouped(fresh.len() as u64), offered - fresh.len());
    if fresh.is_empty() {
        return Err(both!(
            "没有新的选票：文件里的 {known} 张都已录入过。",
            "Nothing new: every ballot in the file ({known}) is recorded already."
        ));
    }
    let summary = both!(
        "将导入 {new} 张第 {round} 轮选票，跳过已录入的 {known} 张。有 {repeats} 张来自已投过票的股东，按重复投票处理。",
        "Ballots of round {round} to import: {new}. Skipped as already recorded: {known}. Repeated votes, from holders who have voted: {repeats}."
    );
    let names =
        desk.loaded.files.iter().take(3).map(|(name, _)| name.as_str()).collect::<Vec<_>>().join(", ");
    let what = both!("导入 {new} 张选票：{names}", "Imported ballots ({new}) from {names}");
    let plan =
        Plan::new(what, vec![book.append(Pile::Cast, fresh)]).bearing_on(Some(round)).caution(Some(summary));
    Ok(cautions.into_iter().take(MOST_CAUTIONS).map(Some).fold(plan, Plan::caution))
}

/// The ballots that are not recorded yet, and how many of them are a holder's second.
fn fresh(book: &Book, mut offered: Vec<Ballot>) -> (Vec<Ballot>, usize) {
    let voter = |it: &Ballot| (book.register.find(&it.holder), it.round);
    let time = |it: &Ballot| it.at.as_deref().filter(|_| it.channel == Channel::Exchange).and_then(read_time);
    let key = |it: &Ballot| (voter(it), it.channel, time(it), it.votes.canonical());
    let mut seen: HashSet<_> = book.ballots().iter().map(key).collect();
    offered.retain(|it| seen.insert(key(it)));
    let mut voters: HashSet<_> = book.ballots().iter().map(voter).collect();
    let repeats = offered.iter().filter(|it| !voters.insert(voter(it))).count();
    (offered, repeats)
}

fn read_file(
    desk: &Desk,
    election: &Election,
    channel: Channel,
    bytes: &[u8],
    cautions: &mut Vec<Both>,
) -> Result<Vec<Ballot>, Both> {
    let book = &desk.book;
    if let Some(text) = json::decode(bytes)
        .ok()
        .filter(|text| channel == Channel::Onsite && text.trim_start().starts_with('{'))
    {
        return unsigned(book, election, &BallotFile::read(&text)?, cautions).map(|ballot| vec![ballot]);
    }
    let mut ballots =
        ballot_table::read(&tables::read(bytes, &*desk.progress)?, election, &book.register, channel)?;
    for ballot in ballots.iter_mut().filter(|it| it.channel == Channel::Onsite && it.at.is_none()) {
        ballot.at = paper(book, "", Default::default()).at;
    }
    Ok(ballots)
}

/// A shareholder's file proves nothing, so it is taken as a paper, on the secretary's word.
fn unsigned(
    book: &Book,
    election: &Election,
    file: &BallotFile,
    cautions: &mut Vec<Both>,
) -> Result<Ballot, Both> {
    let votes = file.marks_for(election)?;
    let account = cells::account(&file.holder)?.unwrap_or_default();
    let holder =
        book.register.get(&account).or_else(|| book.register.get(&file.holder)).ok_or_else(|| {
            both!(
                "名册里没有账户“{}”。请核实股东身份后手工录入。",
                "The account “{}” is not on the register. Check who it is, and key the ballot in.",
                file.holder
            )
        })?;
    let (name, stated, held) = (&file.name, file.shares, holder.shares);
    if stated != held || !name.is_empty() && *name != holder.name {
        let differs = both!(
            "选票写的是“{name}”、{stated} 股；名册上是 {held} 股，以名册为准。",
            "The ballot says “{name}” with {stated} shares; the register's {held} apply."
        );
        cautions.push(differs.at(&book.who(&holder.id)));
    }
    let unproven = both!(
        "选票文件没有签名，请确认它确实来自股东本人。",
        "A ballot file is not signed. Make sure that it came from the holder."
    );
    if !cautions.contains(&unproven) {
        cautions.insert(0, unproven);
    }
    Ok(paper(book, &holder.id, votes))
}

pub fn online_totals(book: &Book, totals: Option<OnlineTotals>) -> Result<Plan, Both> {
    let what = match &totals {
        Some(_) if book.ballots().iter().any(|ballot| ballot.channel == Channel::Exchange) => {
            return Err(counted_twice());
        }
        Some(it) => both!(
            "网络投票汇总：{} 名股东，{} 股",
            "Online totals: {} holders, {} shares",
            it.holders,
            it.shares
        ),
        None => both!("删除网络投票汇总", "Removed the online totals"),
    };
    Ok(Plan::new(what, vec![Change::Online(totals)]))
}

fn counted_twice() -> Both {
    both!(
        "网络投票的明细和汇总只能用一种，否则会重复计算。请先撤销或删除另一种。",
        "Use either the online details or the online totals, or they would count twice. Undo or remove the other first."
    )
}
