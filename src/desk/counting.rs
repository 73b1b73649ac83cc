//! The count of a book, and whether the rounds that were opened still follow from it.

use super::book::Book;
use super::records::Called;
use crate::both;
use crate::files::report::{Listing, Report};
use crate::rules::attendance::Presence;
use crate::rules::ballot::Ballot;
use crate::rules::count::{Count, count};
use crate::rules::election::Election;
use crate::rules::holder::Holder;
use crate::rules::invalid::{Cause, Invalid};
use crate::rules::meeting::Meeting;
use crate::rules::quantity::Shares;
use crate::rules::register::Register;
use crate::text::Both;
use crate::text::invalid::cause;
use crate::text::places::in_words;

pub struct Counted {
    pub election: Election,
    /// Only the holders who bear on the count, so that a large register costs one pass.
    pub register: Register,
    pub presence: Vec<Presence>,
    pub count: Count,
    pub report: Report,
}

impl Counted {
    /// Counts the rounds up to `last`.
    pub fn of(book: &Book, last: u32) -> Result<Self, Both> {
        let earlier: Vec<Ballot>;
        let mut ballots = book.ballots();
        if ballots.iter().any(|ballot| ballot.round > last) {
            earlier = ballots.iter().filter(|ballot| ballot.round <= last).cloned().collect();
            ballots = &earlier;
        }
        let counted = || {
            let (election, register) = (Election::new(book.notice.clone())?, involved(book, ballots)?);
            let meeting = Meeting::new(&election, &register, ballots, book.online.as_ref())?;
            let count = count(&meeting)?;
            let (report, presence) =
                (Report::new(&meeting, &count, Listing::None), meeting.presence().to_vec());
            Ok(Self { election, register, presence, count, report })
        };
        counted().map_err(|invalid| worded(book, ballots, &invalid))
    }

    pub fn meeting<'a>(&'a self, book: &'a Book) -> Result<Meeting<'a>, Both> {
        Ok(Meeting::new(&self.election, &self.register, book.ballots(), book.online.as_ref())?)
    }

    /// What follows `round`, once it has been voted and is final.
    pub fn called_after(&self, round: u32) -> Option<Vec<Called>> {
        let counted = self.count.rounds.iter().find(|it| it.number == round && !it.is_provisional())?;
        Some(Called::all(&self.election, &counted.next_calls())).filter(|called| !called.is_empty())
    }

    /// The ballot paper of the round after the one with this number, or of the first.
    pub fn paper(&self, round: u32) -> Election {
        match self.count.rounds.iter().find(|it| it.number + 1 == round) {
            Some(earlier) => self.election.paper(round, &earlier.next_calls()),
            None => self.election.own_paper(),
        }
    }

    pub fn presence_of(&self, account: &str) -> Presence {
        self.register.find(account).map_or(Presence::Absent, |at| self.presence[at])
    }

    pub fn in_the_room(&self) -> impl Iterator<Item = &Holder> {
        let holders = self.register.holders().iter().zip(&self.presence);
        holders.filter(|(_, presence)| **presence == Presence::Onsite).map(|(holder, _)| holder)
    }

    /// Counts as far as the opened rounds follow from the ones before, and gives the last that does.
    pub fn standing(book: &Book) -> Result<(Self, u32), Both> {
        let follows = |counted: &Self, round: u32| {
            counted.called_after(round).as_ref() == book.records.rounds.get(round as usize - 1)
        };
        let open = book.records.round();
        match Self::of(book, u32::MAX) {
            Ok(counted) if (1..open).all(|round| follows(&counted, round)) => return Ok((counted, open)),
            Err(problem) if open == 1 => return Err(problem),
            _ => {}
        }
        for round in 1..open {
            let counted = Self::of(book, round)?;
            if !follows(&counted, round) {
                return Ok((counted, round));
            }
        }
        Self::of(book, u32::MAX).map(|counted| (counted, open))
    }
}

/// An absent holder changes nothing, unless their shares are restricted or count toward a party's 5%.
fn involved(book: &Book, ballots: &[Ballot]) -> Result<Register, Invalid> {
    let mut voted = vec![false; book.register.holders().len()];
    ballots.iter().filter_map(|ballot| book.register.find(&ballot.holder)).for_each(|at| voted[at] = true);
    let (mut holders, mut held) = (Vec::new(), 0_u64);
    for (holder, voted) in book.register.holders().iter().zip(voted) {
        held = held.saturating_add(holder.shares.0);
        if voted || holder.present || holder.concert.is_some() || !holder.restricted.is_zero() {
            holders.push(holder.clone());
        }
    }
    match book.notice.total_shares {
        None => Err(Cause::Missing.at("total_shares")),
        Some(total) if held > total.0 => {
            Err(Cause::HoldingsAboveTotal { held: Shares(held), total }.at("total_shares"))
        }
        Some(_) => Register::new(holders),
    }
}

/// A ballot's fault names its holder, whom the secretary knows it by.
fn worded(book: &Book, ballots: &[Ballot], invalid: &Invalid) -> Both {
    let index =
        invalid.place.strip_prefix("ballots[").and_then(|rest| rest.split(']').next()?.parse::<usize>().ok());
    let Some(ballot) = index.and_then(|index| ballots.get(index)) else { return in_words(invalid) };
    let (who, round) = (book.who(&ballot.holder), ballot.round);
    let place = Both {
        zh: format!("{}的第 {round} 轮选票", who.zh),
        en: format!("The round {round} ballot of {}", who.en),
    };
    Both::of(|lang| cause(lang, &invalid.cause))
        .at(&place)
        .then(&both!("请先更正或删除这张选票。", "Correct or remove that ballot first."))
}
