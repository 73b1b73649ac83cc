//! The count: from a meeting's ballots to winners, further rounds and what happens next.

pub(crate) mod concerns;
mod next_step;
pub(crate) mod questions;
mod readings;
pub(crate) mod resolutions;
mod round;
mod seating;
mod tally;
mod warnings;

use chrono::{Days, Months, NaiveDate};

pub use next_step::{Bodies, Body, Ground, LEGAL_MINIMUM, Next, Step};
pub use readings::Divergence;
pub use round::{CandidateCount, GroupCount, RoundCount};
pub use seating::{Outcome, Placing, seat, votes_needed};
pub use tally::{Fate, Reconciliation, Tally};
pub use warnings::Warning;

use super::defect::{Defect, Place};
use super::election::{Call, Election};
use super::invalid::{Cause, Invalid};
use super::meeting::Meeting;
use super::quantity::Seats;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Count {
    /// Round 1, and each later round that has a ballot.
    pub rounds: Vec<RoundCount>,
    /// Who sits after the last of them.
    pub bodies: Bodies,
    /// A ballot awaits reconfirmation.
    pub provisional: bool,
    pub office_deferred: bool,
    /// 公司法 70: the directors' rounds are over and fewer than three sit, so the old ones serve on. They
    /// do too where the election has failed.
    pub old_directors_serve: bool,
    /// The last day for a meeting within two months, or the rulebook's own days, if one is due and the date is known.
    pub meeting_due: Option<NaiveDate>,
    pub readings: Vec<Divergence>,
    pub warnings: Vec<Warning>,
}

/// Counts a meeting. Fails on a ballot for a round or a candidate that the count did not call.
pub fn count(meeting: &Meeting) -> Result<Count, Invalid> {
    Ok(checked_count(meeting)?)
}

pub(crate) fn checked_count(meeting: &Meeting) -> Result<Count, Defect> {
    let rounds = count_rounds(meeting)?;
    let election = meeting.election;
    let bodies = RoundCount::bodies_after(meeting, &rounds);
    let latest = latest_counts(&rounds);
    let directors = || latest.iter().filter(|count| election.groups()[count.call.group].kind.is_directors());
    let settled = !latest.is_empty() && directors().all(|count| !count.next.step.is_another_round());
    let seat_open = directors().any(|count| !count.next.seats.is_zero());
    Ok(Count {
        bodies,
        provisional: rounds.iter().any(RoundCount::is_provisional),
        office_deferred: settled
            && bodies.defer_office(election.rulebook().settings().defer_office, seat_open),
        old_directors_serve: (settled && bodies.board.is_below_minimum())
            || has_failed(election, latest.iter().copied()),
        meeting_due: reconvening_day(election).filter(|_| is_meeting_due(&rounds)),
        readings: readings::divergences(meeting, &rounds),
        warnings: warnings::warnings(meeting, &rounds),
        rounds,
    })
}

impl Count {
    /// Under `fails_at_half`: nobody takes office, and the old board serves on.
    pub(crate) fn has_failed(&self, election: &Election) -> bool {
        has_failed(election, latest_counts(&self.rounds))
    }

    /// The same if no further round were held.
    #[cfg(feature = "office")]
    pub(crate) fn fails_as_it_stands(&self, election: &Election) -> bool {
        fails_as_it_stands(election, &latest_counts(&self.rounds))
    }

    /// The same under another reading.
    pub(crate) fn would_fail(&self, election: &Election, divergence: &Divergence) -> bool {
        let mut latest = latest_counts(&self.rounds[..divergence.round as usize]);
        divergence.groups.iter().for_each(|count| latest[count.call.group] = count);
        has_failed(election, latest)
    }

    pub(crate) fn is_meeting_due(&self) -> bool {
        is_meeting_due(&self.rounds)
    }
}

fn is_meeting_due(rounds: &[RoundCount]) -> bool {
    latest_counts(rounds).iter().any(|count| count.next.step == Step::MeetingWithinTwoMonths)
}

/// From each group's count in the last round in which it voted.
pub(crate) fn has_failed<'a>(election: &Election, latest: impl IntoIterator<Item = &'a GroupCount>) -> bool {
    let latest = Vec::from_iter(latest);
    let goes_on = |count: &&GroupCount| {
        election.groups()[count.call.group].kind.is_directors() && count.next.step.is_another_round()
    };
    !latest.iter().any(goes_on) && fails_as_it_stands(election, &latest)
}

/// The same, whether or not a round is still to come.
fn fails_as_it_stands(election: &Election, latest: &[&GroupCount]) -> bool {
    let (mut seats, mut open) = (Seats::ZERO, Seats::ZERO);
    for count in latest {
        let group = &election.groups()[count.call.group];
        if group.kind.is_directors() {
            (seats, open) = (seats + group.seats, open + count.next.seats);
        }
    }
    election.rulebook().further().fails_at_half && !seats.is_zero() && 2 * open.0 >= seats.0
}

/// 民法典 202: a period of months ends on the same day, or on the last of a shorter month.
pub(super) fn two_months_after(day: NaiveDate) -> Option<NaiveDate> {
    day.checked_add_months(Months::new(2))
}

/// The last day for the meeting that fills the open seats, were one due.
pub(super) fn reconvening_day(election: &Election) -> Option<NaiveDate> {
    match election.rulebook().further().reconvene_days {
        Some(days) => election.date()?.checked_add_days(Days::new(days.into())),
        None => two_months_after(election.date()?),
    }
}

/// Each group's count in the last round in which it voted, in the notice's order.
fn latest_counts(rounds: &[RoundCount]) -> Vec<&GroupCount> {
    let mut latest: Vec<_> = rounds.iter().take(1).flat_map(|round| &round.groups).collect();
    for count in rounds.iter().skip(1).flat_map(|round| &round.groups) {
        latest[count.call.group] = count;
    }
    latest
}

fn count_rounds(meeting: &Meeting) -> Result<Vec<RoundCount>, Defect> {
    let rulebook = meeting.election.rulebook();
    let mut rounds: Vec<RoundCount> = Vec::new();
    let mut calls = meeting.election.first_calls();
    let mut counted = 0;
    for number in 1.. {
        let ballots = meeting.round(number);
        if let (Some(previous), Some(&first)) = (rounds.last(), ballots.first())
            && previous.is_provisional()
        {
            return Err(Place::of_ballot(first).field("round").defect(Cause::AfterProvisional(number)));
        }
        if number > 1 && (ballots.is_empty() || calls.is_empty()) {
            break;
        }
        check_called(meeting, number, &calls)?;
        let tallies = tally::tally_round(meeting, rulebook, number, &calls);
        let round = RoundCount::decide(meeting, rulebook, &rounds, calls, tallies);
        calls = round.next_calls();
        counted += ballots.len();
        rounds.push(round);
    }
    match meeting.participation.sequence.get(counted) {
        Some(&stray) => Err(Place::of_ballot(stray)
            .field("round")
            .defect(Cause::RoundNotCalled(meeting.ballots[stray].round))),
        None => Ok(rounds),
    }
}

fn check_called(meeting: &Meeting, round: u32, calls: &[Call]) -> Result<(), Defect> {
    let groups = meeting.election.groups();
    let mut called: Vec<_> = groups.iter().map(|group| vec![false; group.candidates.len()]).collect();
    for call in calls {
        call.candidates.iter().for_each(|&candidate| called[call.group][candidate] = true);
    }
    if called.iter().flatten().all(|&called| called) {
        return Ok(());
    }
    for &ballot in meeting.round(round) {
        if let Some(mark) =
            meeting.marks_of(ballot).iter().find(|mark| !called[mark.group()][mark.candidate()])
        {
            let code = groups[mark.group()].candidates[mark.candidate()].code.to_string();
            return Err(Place::of_ballot(ballot)
                .votes_for(&code)
                .defect(Cause::CandidateNotCalled { code, round }));
        }
    }
    Ok(())
}
