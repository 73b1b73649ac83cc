//! The desk's long lists, a page at a time: holders and ballots.

use foldhash::{HashMap, HashSet};
use serde::{Deserialize, Serialize};

use super::log::Pile;
use super::state::Desk;
use crate::files::report::FateReport;
use crate::files::tables::cells;
use crate::rules::attendance::Presence;
use crate::rules::ballot::{Ballot, Channel, Marks};
use crate::rules::count::RoundCount;
use crate::rules::holder::Holder;
use crate::rules::judge::{Finding, Status};
use crate::rules::notice::Code;
use crate::text::Both;

pub const PAGE: usize = 20;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Page<T> {
    pub items: Vec<T>,
    pub more: bool,
}

impl<T> Page<T> {
    pub(super) fn of<S>(all: impl Iterator<Item = S>, page: usize, item: impl FnMut(S) -> T) -> Self {
        let mut rest = all.skip(page * PAGE);
        Self { items: rest.by_ref().take(PAGE).map(item).collect(), more: rest.next().is_some() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Among {
    Register,
    /// Those in the room first. With nothing typed, those of them who have no ballot yet.
    Voters,
    /// Likewise, for those who have no second entry yet.
    SecondEntry,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct HolderRow {
    pub holder: Holder,
    pub presence: Presence,
    /// Has a ballot in the open round.
    pub voted: bool,
    pub has_pass: bool,
}

pub(super) fn holders(desk: &Desk, text: &str, among: Among, page: usize) -> Page<HolderRow> {
    let (book, counted, text) = (&desk.book, desk.counted().ok(), text.trim());
    let presence = |it: &Holder| {
        counted.map_or(if it.present { Presence::Onsite } else { Presence::Absent }, |counted| {
            counted.presence_of(&it.id)
        })
    };
    let (voted, account) = (voters(desk, Pile::Cast), cells::account(text).ok().flatten());
    let row = |holder: &Holder| HolderRow {
        holder: holder.clone(),
        presence: presence(holder),
        voted: voted.contains(holder.id.as_str()),
        has_pass: book.passes.iter().any(|it| !it.revoked && holder.ids().any(|id| *id == it.holder)),
    };
    let admitted = |it: &&Holder| {
        among == Among::Register || book.records.round() == 1 || presence(it) != Presence::Absent
    };
    if let Some(exact) =
        account.and_then(|it| book.register.get(&it)).or_else(|| book.register.get(text)).filter(admitted)
    {
        return Page::of([exact].into_iter(), page, row);
    }
    let matches =
        |it: &&Holder| contains(&it.name, text) || text.is_ascii() && it.ids().any(|id| contains(id, text));
    let (all, room) = (book.register.holders().iter(), counted.into_iter().flat_map(|it| it.in_the_room()));
    match among {
        Among::Register => Page::of(all.filter(matches), page, row),
        _ if text.is_empty() => {
            let done = voters(desk, if among == Among::Voters { Pile::Cast } else { Pile::Second });
            Page::of(room.filter(|it| !done.contains(it.id.as_str())), page, row)
        }
        _ => Page::of(
            room.filter(matches)
                .chain(all.filter(matches).filter(admitted).filter(|it| presence(it) != Presence::Onsite)),
            page,
            row,
        ),
    }
}

fn contains(text: &str, part: &str) -> bool {
    let Some(first) = part.bytes().next() else { return true };
    text.as_bytes()
        .windows(part.len())
        .any(|it| it[0] | 0x20 == first | 0x20 && it.eq_ignore_ascii_case(part.as_bytes()))
}

/// The ids of the holders with a ballot of the open round in `pile`. Online votes do not stand in for a paper.
fn voters(desk: &Desk, pile: Pile) -> HashSet<&str> {
    papers(desk, pile).map(|(id, ..)| id).collect()
}

fn papers(desk: &Desk, pile: Pile) -> impl DoubleEndedIterator<Item = (&str, usize, &Ballot)> {
    let (book, round) = (&desk.book, desk.book.records.round());
    let papers = book
        .pile(pile)
        .iter()
        .enumerate()
        .filter(move |(_, it)| it.round == round && it.channel == Channel::Onsite);
    papers.filter_map(|(index, ballot)| Some((book.register.get(&ballot.holder)?.id.as_str(), index, ballot)))
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct BallotRow {
    pub index: usize,
    pub ballot: Ballot,
    pub holder: Holder,
    /// In each group that it marks.
    pub fates: Vec<(Code, FateReport)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Showing {
    All,
    Exceptions,
    AwaitingReconfirmation,
}

fn exceptions(round: &RoundCount, only: Option<Status>) -> HashSet<usize> {
    let fates = round.groups.iter().flat_map(|group| &group.tally.exceptions);
    fates
        .filter(|fate| only.is_none_or(|status| fate.verdict.status() == status))
        .map(|fate| fate.ballot)
        .collect()
}

/// A round's ballots, the latest first.
pub(super) fn ballots(
    desk: &Desk,
    round: u32,
    showing: Showing,
    text: &str,
    page: usize,
) -> Result<Page<BallotRow>, Both> {
    let (counted, text) = (desk.counted()?, text.trim());
    let Some(count) = counted.count.rounds.iter().find(|it| it.number == round) else {
        return Ok(Page { items: Vec::new(), more: false });
    };
    let meeting = counted.meeting(&desk.book)?;
    let holder = |index: usize| &meeting.register().holders()[meeting.holder_of(index)];
    let faulty = exceptions(
        count,
        (showing == Showing::AwaitingReconfirmation).then_some(Status::NeedsReconfirmation),
    );
    let listed = |&index: &usize| {
        let matches = contains(&holder(index).name, text) || holder(index).ids().any(|id| contains(id, text));
        meeting.ballots()[index].round == round
            && (showing == Showing::All || faulty.contains(&index))
            && matches
    };
    Ok(Page::of((0..meeting.ballots().len()).rev().filter(listed), page, |index| {
        let verdicts = count
            .groups
            .iter()
            .map(|group| group.verdict(&meeting, index))
            .filter(|it| it.finding != Finding::Blank);
        let fates = verdicts.map(|it| {
            (counted.election.groups()[it.spending.group].code.clone(), FateReport::new(&meeting, index, &it))
        });
        BallotRow {
            index,
            ballot: meeting.ballots()[index].clone(),
            holder: holder(index).clone(),
            fates: fates.collect(),
        }
    }))
}

/// Where the scrutineer's entry is not the first entry.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Difference {
    pub holder: Holder,
    /// The ballot's index and votes, unless only the scrutineer entered it.
    pub first: Option<(usize, Marks)>,
    pub second: Marks,
}

/// What the open round still waits for.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Waiting {
    pub ballots: usize,
    /// Holders in the room with votes but no ballot.
    pub without_ballot: usize,
    pub reconfirmations: usize,
    /// Papers with a second entry, and without.
    pub second_entries: [usize; 2],
    pub differences: Vec<Difference>,
    /// Holders who voted online and on a paper that has no time.
    pub untimed_repeats: usize,
}

impl Waiting {
    pub(super) fn of(desk: &Desk) -> Result<Self, Both> {
        let (book, counted, round) = (&desk.book, desk.counted()?, desk.book.records.round());
        let first: HashMap<_, _> =
            papers(desk, Pile::Cast).rev().map(|(id, index, ballot)| (id, (index, ballot))).collect();
        let cast = || book.ballots().iter().filter(|it| it.round == round);
        let online = cast()
            .filter(|it| it.channel == Channel::Exchange)
            .filter_map(|it| counted.register.get(&it.holder));
        let online: HashSet<&str> = online.map(|holder| holder.id.as_str()).collect();
        let differs = |(id, _, second): (&str, usize, &Ballot)| {
            let (first, second) =
                (first.get(id).map(|(index, it)| (*index, it.votes.canonical())), second.votes.canonical());
            let holder =
                book.register.get(id).filter(|_| first.as_ref().is_none_or(|(_, votes)| *votes != second))?;
            Some(Difference { holder: holder.clone(), first, second })
        };
        let silent = |it: &&Holder| {
            !first.contains_key(it.id.as_str())
                && !online.contains(it.id.as_str())
                && !it.holding().voting().is_zero()
        };
        let entered = papers(desk, Pile::Second).filter(|(id, ..)| first.contains_key(id)).count();
        Ok(Self {
            ballots: cast().count(),
            without_ballot: counted.in_the_room().filter(silent).count(),
            reconfirmations: counted
                .count
                .rounds
                .iter()
                .map(|it| exceptions(it, Some(Status::NeedsReconfirmation)).len())
                .sum(),
            second_entries: [entered, first.len().saturating_sub(entered)],
            differences: papers(desk, Pile::Second).filter_map(differs).collect(),
            untimed_repeats: first
                .iter()
                .filter(|(id, (_, paper))| paper.at.is_none() && online.contains(**id))
                .count(),
        })
    }
}
