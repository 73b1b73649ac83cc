//! Saying when ballots were cast, and which of a holder's came first.

use chrono::{DateTime, Duration, Utc};
use serde::{Deserialize, Serialize};

use crate::both;
use crate::desk::book::change::Change;
use crate::desk::book::records::Records;
use crate::desk::book::{Book, gone};
use crate::desk::session::Desk;
use crate::desk::session::differences;
use crate::desk::session::plan::Plan;
use crate::files::tables::{cells, times};
use crate::rules::ballot::{Ballot, Channel};
use crate::rules::meeting::read_time;
use crate::rules::order::{self, Clock, Placed, Repeated};
use crate::text::Both;

const MOST_LISTED: usize = 20;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct VotingOrder {
    /// Of each round opened, as it would be typed. Empty where none is given.
    pub room_times: Vec<String>,
    /// The open ones first.
    pub questions: Vec<OrderQuestion>,
    pub more: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct OrderQuestion {
    pub name: String,
    pub account: String,
    pub round: u32,
    pub is_confirmed: bool,
    /// In the order of the count.
    pub ballots: Vec<OrderedBallot>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct OrderedBallot {
    pub index: usize,
    /// How it came, and what is known of its time.
    pub origin: Both,
    pub votes: Both,
}

pub fn voting_order(desk: &Desk) -> Result<VotingOrder, Both> {
    let (book, counted) = (&desk.book, desk.counted()?);
    let question = |repeated: &Repeated| {
        let holder = &book.register.holders()[repeated.holder];
        // A paper has the time of its first version, and the figures of its last.
        let ballot = |chain: &[usize]| OrderedBallot {
            index: chain[0],
            origin: origin(book, &book.ballots()[chain[0]]),
            votes: differences::written(
                &book.ballots()[chain[chain.len() - 1]].votes,
                &book.ballots().choices()[chain[0]],
            ),
        };
        OrderQuestion {
            name: holder.name.to_string(),
            account: holder.id.to_string(),
            round: repeated.round,
            is_confirmed: repeated.is_confirmed,
            ballots: repeated.ballots.iter().map(|chain| ballot(chain)).collect(),
        }
    };
    let all = counted.unknown_orders().chain(counted.repeated.iter().filter(|it| it.is_confirmed));
    let typed = |round| {
        book.room_time(round).and_then(read_time).map(|at| on_the_clock(book, at)).unwrap_or_default()
    };
    Ok(VotingOrder {
        room_times: (1..=book.records.round()).map(typed).collect(),
        questions: all.take(MOST_LISTED).map(question).collect(),
        more: counted.repeated.len().saturating_sub(MOST_LISTED),
    })
}

/// Beijing time, with the date unless it is the meeting's.
fn on_the_clock(book: &Book, at: DateTime<Utc>) -> String {
    let at = times::in_beijing(&at);
    let clock = at.time().to_string()[..8].to_owned();
    if book.notice.date == Some(at.date().to_string()) { clock } else { format!("{} {clock}", at.date()) }
}

fn origin(book: &Book, ballot: &Ballot) -> Both {
    let how = match (ballot.channel, &ballot.proof) {
        (Channel::Exchange, _) => both!("网络投票", "Online"),
        (_, Some(_)) => both!("手机签名选票", "Signed on a phone"),
        (_, None) => both!("纸质选票", "Paper"),
    };
    let when = match order::time_of(&book.timing.with_own_time(ballot))
        .map(|(clock, at)| (clock, on_the_clock(book, at)))
    {
        None => both!("没有时间", "no time"),
        Some((Clock::Stated, at)) => both!("{at} 投票", "cast at {at}"),
        Some((Clock::Box, at)) => both!("{at} 收到（按票箱所在电脑的时间）", "{at} by the box's clock"),
        Some((Clock::Unproven, at)) if ballot.channel == Channel::Exchange => {
            both!("文件写的是 {at}", "{at} in the file")
        }
        Some((Clock::Unproven, at)) => both!("{at} 录入", "recorded at {at}"),
    };
    Both::of(|lang| format!("{} · {}", how.get(lang), when.get(lang)))
}

/// Times the round's papers, which decides their order against online votes. A confirmed order stays as it is.
pub(crate) fn set_room_time(desk: &Desk, round: u32, typed: &str) -> Result<Plan, Both> {
    let (book, typed, day) = (&desk.book, typed.trim(), desk.counted()?.election.date());
    if !(1..=book.records.round()).contains(&round) {
        return Err(gone());
    }
    let time = (!typed.is_empty()).then(|| cells::time(typed, day)).transpose()?;
    let is_ours = |it: &Ballot| {
        let follows = order::time_of(it).is_none_or(|(clock, _)| match clock {
            Clock::Stated => it.at.as_deref() == book.room_time(round),
            Clock::Unproven => time.is_some(),
            Clock::Box => false,
        });
        (it.round, it.channel) == (round, Channel::Onsite) && follows && book.timing.place_of(it).is_none()
    };
    let papers = book.ballots().iter().enumerate().filter(|(_, it)| is_ours(it));
    let stamped = |(index, it): (usize, &Ballot)| {
        book.rewriting(index, Ballot { at: time.as_deref().map(Into::into), ..it.clone() })
    };
    let what = both!("第 {round} 轮现场投票时间：{typed}", "Time of round {round} in the room: {typed}");
    let other_day =
        time.as_deref().and_then(read_time).zip(day).filter(|(at, day)| times::in_beijing(at).date() != *day);
    let other_day = other_day.map(|(_, day)| {
        both!("“{typed}”不在会议当天（{day}）。", "“{typed}” is not on the day of the meeting, {day}.")
    });
    let mut plan = Plan::new(what, papers.map(stamped).collect()).bearing_on(Some(round)).caution(other_day);
    if round == 1 {
        plan.changes.push(Change::Records(Records { onsite_at: time, ..book.records.clone() }));
    } else {
        let later_rounds = &mut plan.timing.insert(book.timing.clone()).later_rounds;
        later_rounds.remove(&round);
        later_rounds.extend(time.map(|time| (round, time)));
    }
    Ok(plan)
}

/// Records that a holder's ballots were cast in this order. The count goes by time alone, so a ballot whose time
/// disagrees is given one that puts it in its place.
pub(crate) fn confirm(desk: &Desk, indexes: &[usize], now: &str) -> Result<Plan, Both> {
    let book = &desk.book;
    let chains_in = |repeated: &'_ Repeated| {
        let each =
            indexes.iter().map(|&index| repeated.ballots.iter().find(|chain| chain[0] == index).cloned());
        let is_whole = repeated.ballots.len() == indexes.len()
            && repeated.ballots.iter().all(|it| indexes.contains(&it[0]));
        each.collect::<Option<Vec<_>>>().filter(|_| is_whole)
    };
    let chains = desk.counted()?.repeated.iter().find_map(chains_in).ok_or_else(gone)?;
    let (mut timing, ballots) = (book.timing.clone(), indexes.iter().map(|&index| &book.ballots()[index]));
    // An earlier answer is set aside, with the times that it gave.
    timing.orders.retain(|order| !order.iter().any(|placed| ballots.clone().any(|it| placed.is(it))));
    let ballots: Vec<_> = ballots.map(|it| book.timing.with_own_time(it)).collect();
    check_against_times(&ballots, indexes)?;
    let (mut changes, mut placed) = (Vec::new(), Vec::new());
    for ((ballot, chain), at) in
        ballots.iter().zip(&chains).zip(times_in_order(&ballots, read_time(now).unwrap_or_default()))
    {
        let retimed = |&index: &usize| {
            book.rewriting(index, Ballot { at: Some(at.as_str().into()), ..book.ballots()[index].clone() })
        };
        changes.extend(chain.iter().map(retimed));
        placed.push(Placed {
            holder: ballot.holder.clone(),
            round: ballot.round,
            channel: ballot.channel,
            at,
            was: order::time_without_receipt(ballot).map(Into::into),
        });
    }
    timing.orders.push(placed);
    let each = ballots
        .iter()
        .zip(indexes)
        .map(|(it, index)| origin(book, it).at(&both!("第 {} 号", "No. {}", index + 1)));
    let what = book.who(&ballots[0].holder).at(&both!("确认投票先后", "Confirmed the order of voting"));
    let what = Both::lines(&[what].into_iter().chain(each).collect::<Vec<_>>());
    Ok(Plan { timing: Some(timing), ..Plan::new(what, changes).bearing_on(Some(ballots[0].round)) })
}

fn check_against_times(ballots: &[Ballot], indexes: &[usize]) -> Result<(), Both> {
    let moment = |at: usize| order::time_of(&ballots[at]).map(|(_, moment)| moment);
    let mut pairs = (0..ballots.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
    let reversed = pairs.find(|&(a, b)| order::is_proven(&ballots[a], &ballots[b]) && moment(a) > moment(b));
    reversed.map_or(Ok(()), |(said_first, first)| {
        Err(both!(
            "按记录的时间，第 {} 号选票在第 {} 号之前。",
            "By their times, ballot no. {} came before no. {}.",
            indexes[first] + 1,
            indexes[said_first] + 1
        ))
    })
}

/// Rising times for the ballots, as near to their own as can be. The box's are signed, and so never move.
fn times_in_order(ballots: &[Ballot], now: DateTime<Utc>) -> Vec<String> {
    let steps = |count: usize| Duration::milliseconds(i64::try_from(count).unwrap_or(0));
    let is_paper = |at: usize, clock| clock != Clock::Box && ballots[at].channel == Channel::Onsite;
    let mut timed: Vec<_> =
        ballots.iter().enumerate().filter_map(|(at, it)| Some((at, order::time_of(it)?))).collect();
    timed.sort_by_key(|&(at, (clock, _))| (clock != Clock::Box, clock != Clock::Stated, is_paper(at, clock)));
    let mut anchors: Vec<(usize, DateTime<Utc>, bool)> = Vec::new();
    for (at, (clock, moment)) in timed {
        // A confirmed ballot is known by its time, so it leaves the one that all of the room's papers get.
        let leaves_the_room = is_paper(at, clock) && clock == Clock::Stated;
        let moment = if leaves_the_room { moment + steps(ballots.len()) } else { moment };
        let fits = |&(other, theirs, _): &(usize, DateTime<Utc>, bool)| {
            if other < at {
                theirs + steps(at - other) <= moment
            } else {
                moment + steps(other - at) <= theirs
            }
        };
        if clock == Clock::Box || anchors.iter().all(fits) {
            anchors.push((at, moment, !leaves_the_room));
        }
    }
    anchors.sort();
    let time = |at: usize| match anchors
        .iter()
        .rfind(|it| it.0 <= at)
        .or(anchors.first())
        .copied()
        .unwrap_or((0, now, false))
    {
        (other, _, true) if other == at => ballots[at].at.as_deref().unwrap_or_default().to_owned(),
        (other, moment, _) if other <= at => order::unproven_time(moment + steps(at - other)),
        (other, moment, _) => order::unproven_time(moment - steps(other - at)),
    };
    (0..ballots.len()).map(time).collect()
}
