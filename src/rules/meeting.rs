//! A whole meeting, checked and with every name resolved, ready to count.

use std::ops::Range;

use foldhash::HashMap;

use super::attendance::{Attendance, Presence};
use super::ballot::Ballot;
use super::defect::{Defect, Place};
use super::election::Election;
use super::invalid::{Cause, Invalid, at_most, within};
use super::limits::{MAX_AMOUNT, MAX_BALLOTS};
use super::notice::{Board, GroupKind};
use super::online::OnlineTotals;
pub use super::participation::read_time;
use super::participation::{Participation, Submission};
use super::quantity::{Shares, Votes};
use super::register::Register;

#[derive(Debug)]
pub struct Meeting<'a> {
    pub(super) election: &'a Election,
    pub(super) register: &'a Register,
    pub(super) ballots: &'a [Ballot],
    pub(super) online: Option<&'a OnlineTotals>,
    pub(super) board: Board,
    cast: Vec<Cast>,
    marks: Vec<Mark>,
    pub(super) participation: Participation,
}

/// A ballot's holder, and its positive marks within [`Meeting::marks`].
#[derive(Debug)]
struct Cast {
    holder: usize,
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
        Ok(Self::checked(election, register, ballots, online)?)
    }

    pub(crate) fn checked(
        election: &'a Election,
        register: &'a Register,
        ballots: &'a [Ballot],
        online: Option<&'a OnlineTotals>,
    ) -> Result<Self, Defect> {
        let board = required_board(election)?;
        let total = total_shares(election, register, online.is_some())?;
        at_most(ballots.len(), MAX_BALLOTS).map_err(|cause| Place::of("ballots").defect(cause))?;
        let (cast, marks) = resolve(election, register, ballots)?;
        let submissions = ballots.iter().zip(&cast).map(|(ballot, cast)| Submission {
            holder: cast.holder,
            account: &ballot.holder,
            round: ballot.round,
            channel: ballot.channel,
            at: ballot.at.as_deref(),
        });
        let mut participation = Participation::new(register, total, submissions)?;
        if let Some(online) = online {
            let attendance = &mut participation.attendance;
            online.check(election, total, attendance.company_voting - attendance.all.holding.voting())?;
            attendance.merge(online);
        }
        Ok(Self { election, register, ballots, online, board, cast, marks, participation })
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
        &self.participation.attendance
    }

    /// How each holder of the register takes part.
    pub fn presence(&self) -> &[Presence] {
        &self.participation.presence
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
        let sequence = &self.participation.sequence;
        let start = sequence.partition_point(|&ballot| self.ballots[ballot].round < round);
        let end = sequence.partition_point(|&ballot| self.ballots[ballot].round <= round);
        &sequence[start..end]
    }
}

fn required_board(election: &Election) -> Result<Board, Defect> {
    let notice = election.notice();
    if notice.round != 1 {
        return Err(Place::of("round").defect(Cause::LaterRoundNotice));
    }
    let supervisors = election.groups().iter().any(|group| group.kind == GroupKind::Supervisor);
    if supervisors && notice.supervisory_board.is_none() {
        return Err(Place::of("supervisory_board").defect(Cause::Missing));
    }
    notice.board.ok_or_else(|| Place::of("board").defect(Cause::Missing))
}

fn total_shares(election: &Election, register: &Register, online: bool) -> Result<Shares, Defect> {
    let Some(total) = election.notice().total_shares else {
        let needed = online || !register.holders().is_empty();
        return if needed { Err(Place::of("total_shares").defect(Cause::Missing)) } else { Ok(Shares::ZERO) };
    };
    match register.held() {
        held if held > total => {
            Err(Place::of("total_shares").defect(Cause::HoldingsAboveTotal { held, total }))
        }
        _ => Ok(total),
    }
}

fn resolve(
    election: &Election,
    register: &Register,
    ballots: &[Ballot],
) -> Result<(Vec<Cast>, Vec<Mark>), Defect> {
    let mut codes = HashMap::default();
    for (group, at) in election.groups().iter().zip(0_u16..) {
        codes.extend(group.candidates.iter().zip(0_u16..).map(|(it, place)| (it.code.as_str(), (at, place))));
    }
    let mut cast = Vec::with_capacity(ballots.len());
    let mut marks = Vec::with_capacity(ballots.iter().map(|ballot| ballot.votes.0.len()).sum());
    // In a loop of their own, the lookups' cache misses overlap.
    let holders: Vec<_> = ballots.iter().map(|ballot| register.find(&ballot.holder)).collect();
    for (index, (ballot, holder)) in ballots.iter().zip(holders).enumerate() {
        let unknown = || {
            Place::of_ballot(index).field("holder").defect(Cause::UnknownHolder(ballot.holder.to_string()))
        };
        let holder = holder.ok_or_else(unknown)?;
        let start = marks.len();
        for &(ref code, votes) in &ballot.votes.0 {
            let here = |cause: Cause| Place::of_ballot(index).votes_for(code).defect(cause);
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
