//! A whole meeting, checked and with every name resolved, ready to count.

use std::ops::Range;

use chrono::{DateTime, Utc};
use foldhash::HashMap;

use super::attendance::{Attendance, Presence};
use super::ballot::{Ballot, Channel};
use super::election::Election;
use super::invalid::{Cause, Invalid, at_most, within};
use super::limits::{MAX_AMOUNT, MAX_BALLOTS};
use super::notice::{Board, GroupKind};
use super::online::OnlineTotals;
use super::quantity::{Shares, Votes};
use super::register::Register;
use super::voters::Voters;

#[derive(Debug)]
pub struct Meeting<'a> {
    pub(super) election: &'a Election,
    pub(super) register: &'a Register,
    pub(super) ballots: &'a [Ballot],
    pub(super) online: Option<&'a OnlineTotals>,
    pub(super) board: Board,
    /// By round, then in the order in which they are judged.
    pub(super) order: Vec<usize>,
    pub(super) cast: Vec<Cast>,
    pub(super) marks: Vec<Mark>,
    pub(super) presence: Vec<Presence>,
    pub(super) voters: Voters,
    pub(super) attendance: Attendance,
}

/// A ballot's holder, and its positive marks within [`Meeting::marks`].
#[derive(Debug)]
pub(super) struct Cast {
    pub holder: usize,
    marks: Range<usize>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    group: u16,
    candidate: u16,
    pub votes: Votes,
}

impl Mark {
    pub fn group(&self) -> usize {
        self.group.into()
    }

    pub fn candidate(&self) -> usize {
        self.candidate.into()
    }
}

impl<'a> Meeting<'a> {
    pub fn new(
        election: &'a Election,
        register: &'a Register,
        ballots: &'a [Ballot],
        online: Option<&'a OnlineTotals>,
    ) -> Result<Self, Invalid> {
        let board = required_board(election)?;
        let total = total_shares(election, register, online.is_some())?;
        at_most(ballots.len(), MAX_BALLOTS).map_err(|cause| cause.at("ballots"))?;
        let (cast, marks) = resolve(election, register, ballots)?;
        let presence = presence(register, ballots, &cast)?;
        let (mut attendance, minority) = Attendance::take(register, &presence, total);
        let voters = Voters::gather(register, cast.iter().map(|it| it.holder), &presence, &minority);
        let order = in_order_of_judging(ballots, &voters)?;
        if let Some(online) = online {
            online.check(election, total, attendance.company_voting - attendance.all.holding.voting())?;
            attendance.merge(online);
        }
        Ok(Self {
            election,
            register,
            ballots,
            online,
            board,
            order,
            cast,
            marks,
            presence,
            voters,
            attendance,
        })
    }

    pub fn election(&self) -> &'a Election {
        self.election
    }

    pub fn ballots(&self) -> &'a [Ballot] {
        self.ballots
    }

    pub fn register(&self) -> &'a Register {
        self.register
    }

    pub fn attendance(&self) -> &Attendance {
        &self.attendance
    }

    /// How each holder of the register takes part.
    pub fn presence(&self) -> &[Presence] {
        &self.presence
    }

    /// The index in the register of a ballot's holder.
    pub fn holder_of(&self, ballot: usize) -> usize {
        self.cast[ballot].holder
    }

    pub(super) fn marks_of(&self, ballot: usize) -> &[Mark] {
        &self.marks[self.cast[ballot].marks.clone()]
    }

    /// The ballots of a round, in the order in which they are judged.
    pub(super) fn round(&self, round: u32) -> &[usize] {
        let start = self.order.partition_point(|&ballot| self.ballots[ballot].round < round);
        let end = self.order.partition_point(|&ballot| self.ballots[ballot].round <= round);
        &self.order[start..end]
    }
}

fn required_board(election: &Election) -> Result<Board, Invalid> {
    let notice = election.notice();
    if notice.round != 1 {
        return Err(Cause::LaterRoundNotice.at("round"));
    }
    let supervisors = election.groups().iter().any(|group| group.kind == GroupKind::Supervisor);
    if supervisors && notice.supervisory_board.is_none() {
        return Err(Cause::Missing.at("supervisory_board"));
    }
    notice.board.ok_or_else(|| Cause::Missing.at("board"))
}

fn total_shares(election: &Election, register: &Register, online: bool) -> Result<Shares, Invalid> {
    let Some(total) = election.notice().total_shares else {
        let needed = online || !register.holders().is_empty();
        return if needed { Err(Cause::Missing.at("total_shares")) } else { Ok(Shares::ZERO) };
    };
    match register.held() {
        held if held > total => Err(Cause::HoldingsAboveTotal { held, total }.at("total_shares")),
        _ => Ok(total),
    }
}

fn resolve(
    election: &Election,
    register: &Register,
    ballots: &[Ballot],
) -> Result<(Vec<Cast>, Vec<Mark>), Invalid> {
    let mut codes = HashMap::default();
    for (group, at) in election.groups().iter().zip(0_u16..) {
        codes.extend(group.candidates.iter().zip(0_u16..).map(|(it, place)| (it.code.as_str(), (at, place))));
    }
    let mut cast = Vec::with_capacity(ballots.len());
    let mut marks = Vec::with_capacity(ballots.iter().map(|ballot| ballot.votes.0.len()).sum());
    // In a loop of their own, the lookups' cache misses overlap.
    let holders: Vec<_> = ballots.iter().map(|ballot| register.find(&ballot.holder)).collect();
    for (index, (ballot, holder)) in ballots.iter().zip(holders).enumerate() {
        let unknown =
            || Cause::UnknownHolder(ballot.holder.to_string()).at(format!("ballots[{index}].holder"));
        let holder = holder.ok_or_else(unknown)?;
        let start = marks.len();
        for &(ref code, votes) in &ballot.votes.0 {
            let here = |cause: Cause| cause.at(format!("ballots[{index}].votes[\"{code}\"]"));
            let unknown = || here(Cause::UnknownCandidate(code.to_string()));
            let &(group, candidate) = codes.get(code.as_str()).ok_or_else(unknown)?;
            within(votes.0, 0, MAX_AMOUNT).map_err(here)?;
            if marks[start..].iter().any(|it: &Mark| (it.group, it.candidate) == (group, candidate)) {
                return Err(here(Cause::RepeatedCode(code.to_string())));
            }
            if !votes.is_zero() {
                marks.push(Mark { group, candidate, votes });
            }
        }
        cast.push(Cast { holder, marks: start..marks.len() });
    }
    Ok((cast, marks))
}

/// Reads an RFC 3339 time.
pub fn read_time(text: &str) -> Option<DateTime<Utc>> {
    DateTime::parse_from_rfc3339(text).ok().map(|time| time.to_utc())
}

/// Each holder's ballots go by time: those with no time come last, and equals keep file order.
/// No holder's ballot bears on another's, so the holders keep the order of `voters`.
fn in_order_of_judging(ballots: &[Ballot], voters: &Voters) -> Result<Vec<usize>, Invalid> {
    let mut keys = Vec::with_capacity(ballots.len());
    for (index, ballot) in ballots.iter().enumerate() {
        let read = |text: &str| {
            read_time(text).ok_or_else(|| Cause::NotATime(text.to_owned()).at(format!("ballots[{index}].at")))
        };
        let time = ballot.at.as_deref().map(read).transpose()?.unwrap_or(DateTime::<Utc>::MAX_UTC);
        keys.push((ballot.round, voters.of_ballot[index], time, index));
    }
    keys.sort_unstable();
    Ok(keys.into_iter().map(|(.., index)| index).collect())
}

/// SSE 2.1.18: a first-round ballot, even a blank one, makes its holder present. Nobody joins later.
fn presence(register: &Register, ballots: &[Ballot], cast: &[Cast]) -> Result<Vec<Presence>, Invalid> {
    let marked = |present| if present { Presence::Onsite } else { Presence::Absent };
    let mut presence: Vec<_> = register.holders().iter().map(|holder| marked(holder.present)).collect();
    let how = |ballot: &Ballot| match ballot.channel {
        Channel::Onsite => Presence::Onsite,
        Channel::Exchange => Presence::Online,
    };
    for (ballot, cast) in ballots.iter().zip(cast).filter(|(ballot, _)| ballot.round == 1) {
        presence[cast.holder] = presence[cast.holder].max(how(ballot));
    }
    for (index, (ballot, cast)) in ballots.iter().zip(cast).enumerate().filter(|(_, (it, _))| it.round != 1) {
        if ballot.round == 0 {
            return Err(Cause::RoundNotCalled(0).at(format!("ballots[{index}].round")));
        }
        if presence[cast.holder] == Presence::Absent {
            let cause = Cause::NotPresent { holder: ballot.holder.to_string(), round: ballot.round };
            return Err(cause.at(format!("ballots[{index}].holder")));
        }
        presence[cast.holder] = presence[cast.holder].max(how(ballot));
    }
    Ok(presence)
}
