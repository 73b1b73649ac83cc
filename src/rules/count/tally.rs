//! Judging a round's ballots, each holder's in order of time, and adding them up.

use serde::{Deserialize, Serialize};

use crate::rules::election::Call;
use crate::rules::judge::{Casting, Finding, Spending, Verdict, judge};
use crate::rules::meeting::Meeting;
use crate::rules::online::{OnlineTotals, votes_in};
use crate::rules::participation::{Precedence, Turn, Validity};
use crate::rules::quantity::{Shares, Votes};
use crate::rules::rulebook::Rulebook;

/// Where every vote of those present went: `entitlement` is the sum of the other five.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reconciliation {
    pub entitlement: Votes,
    pub counted: Votes,
    pub waived: Votes,
    pub void: Votes,
    pub awaiting_reconfirmation: Votes,
    pub not_cast: Votes,
}

/// A ballot's verdict in one group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fate {
    /// Index in the meeting's ballots.
    pub ballot: usize,
    pub verdict: Verdict,
}

/// One group's votes in one round.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tally {
    pub present: Shares,
    pub minority_present: Shares,
    /// For every candidate of the group, in the notice's order.
    pub votes: Vec<Votes>,
    pub minority_votes: Vec<Votes>,
    /// The ballots that mark the group and are not valid, in file order.
    pub exceptions: Vec<Fate>,
    pub reconciliation: Reconciliation,
}

/// What `ballot` spends in the group of `call`.
pub(super) fn spending(meeting: &Meeting, ballot: usize, call: &Call) -> Spending {
    let holding = meeting.participation.voters.who_cast(ballot).holding;
    let kind = meeting.election.groups()[call.group].kind;
    let shares = holding.weighted(kind, meeting.election.notice().special_multiple);
    let marks = meeting.marks_of(ballot).iter().filter(|mark| mark.group() == call.group);
    Spending::new(call.group, shares, call.seats, marks.map(|mark| mark.votes))
}

pub(super) fn tally_round(meeting: &Meeting, rulebook: &Rulebook, round: u32, calls: &[Call]) -> Vec<Tally> {
    let mut tellers: Vec<_> = calls.iter().map(|call| Teller::new(meeting, rulebook, call)).collect();
    let (mut open, mut spendings, mut verdicts) = (Vec::new(), Vec::new(), Vec::new());
    for &index in meeting.round(round) {
        let ballot = &meeting.ballots[index];
        open.clear();
        spendings.clear();
        for (at, teller) in tellers.iter_mut().enumerate() {
            let spending = spending(meeting, index, teller.call);
            if spending.marked > 0 && teller.admit(index, spending) {
                open.push(at);
                spendings.push(spending);
            }
        }
        let nominee = meeting.participation.voters.who_cast(index).nominee;
        let casting = Casting { channel: ballot.channel, nominee, refused: ballot.refused };
        judge(rulebook, casting, &spendings, &mut verdicts);
        for (&at, &verdict) in open.iter().zip(&verdicts) {
            tellers[at].record(index, verdict);
        }
    }
    let online = meeting.online;
    tellers.into_iter().map(|teller| teller.finish(online, round)).collect()
}

/// Keeps one group's tally.
struct Teller<'a> {
    meeting: &'a Meeting<'a>,
    call: &'a Call,
    precedence: Precedence<'a>,
    tally: Tally,
}

impl<'a> Teller<'a> {
    fn new(meeting: &'a Meeting, rulebook: &Rulebook, call: &'a Call) -> Self {
        let group = &meeting.election.groups()[call.group];
        let multiple = meeting.election.notice().special_multiple;
        let present = meeting.attendance().all.holding.weighted(group.kind, multiple);
        let tally = Tally {
            present,
            minority_present: meeting.attendance().minority.holding.weighted(group.kind, multiple),
            votes: vec![Votes::ZERO; group.candidates.len()],
            minority_votes: vec![Votes::ZERO; group.candidates.len()],
            exceptions: Vec::new(),
            reconciliation: Reconciliation { entitlement: present * call.seats, ..Reconciliation::default() },
        };
        let precedence = Precedence::new(&meeting.participation.voters, rulebook.settings().duplicates);
        Self { meeting, call, precedence, tally }
    }

    /// Whether the group is still open to the holder of `ballot`. Supersedes whichever vote gives way.
    fn admit(&mut self, ballot: usize, spending: Spending) -> bool {
        match self.precedence.turn_of(ballot) {
            Turn::First => true,
            Turn::Replaces(earlier) => {
                // A holder's ballots come together, so this search ends at once.
                if let Some(fate) = self.tally.exceptions.iter_mut().rfind(|fate| fate.ballot == earlier) {
                    fate.verdict.finding = Finding::ReplacedBy(ballot);
                }
                true
            }
            Turn::Repeats(first) => {
                let channel = self.meeting.ballots[ballot].channel;
                let verdict = Verdict { spending, channel, finding: Finding::Repeats(first) };
                self.tally.exceptions.push(Fate { ballot, verdict });
                false
            }
        }
    }

    fn record(&mut self, ballot: usize, verdict: Verdict) {
        let voters = &self.meeting.participation.voters;
        let validity = match verdict.finding {
            Finding::Valid | Finding::Capped => Validity::Counts,
            Finding::Void(_) if self.meeting.ballots[ballot].refused => Validity::Refused,
            Finding::Void(_) => Validity::Void,
            _ => Validity::AwaitsCorrection,
        };
        self.precedence.record(ballot, validity);
        if verdict.finding != Finding::Valid {
            self.tally.exceptions.push(Fate { ballot, verdict });
        }
        if validity != Validity::Counts {
            return;
        }
        self.tally.reconciliation.waived += verdict.spending.remaining();
        for mark in self.meeting.marks_of(ballot).iter().filter(|mark| mark.group() == self.call.group) {
            // Only a capped ballot's one mark can be above the entitlement.
            let votes = mark.votes.min(verdict.spending.entitlement());
            self.tally.votes[mark.candidate()] += votes;
            if voters.who_cast(ballot).minority {
                self.tally.minority_votes[mark.candidate()] += votes;
            }
        }
    }

    fn finish(mut self, online: Option<&OnlineTotals>, round: u32) -> Tally {
        let group = &self.meeting.election.groups()[self.call.group];
        let multiple = self.meeting.election.notice().special_multiple;
        let sums = &mut self.tally.reconciliation;
        for Fate { verdict, .. } in &self.tally.exceptions {
            match verdict.finding {
                Finding::Void(_) => sums.void += verdict.spending.entitlement(),
                Finding::NeedsReconfirmation => {
                    sums.awaiting_reconfirmation += verdict.spending.entitlement()
                }
                _ => {}
            }
        }
        for voter in self.precedence.silent() {
            sums.not_cast += voter.holding.weighted(group.kind, multiple) * self.call.seats;
        }
        if let Some(online) = online {
            let entitlement = online.holding().weighted(group.kind, multiple) * self.call.seats;
            if round == 1 {
                // Totals do not tell void and blank votes from waived ones. SSE 2.1.18: all abstain.
                sums.waived += entitlement - votes_in(group, &online.votes);
                for (at, candidate) in group.candidates.iter().enumerate() {
                    self.tally.votes[at] += online.votes.get(&candidate.code);
                    let minority = online.minority.as_ref().map(|part| part.votes.get(&candidate.code));
                    self.tally.minority_votes[at] += minority.unwrap_or_default();
                }
            } else {
                sums.not_cast += entitlement;
            }
        }
        sums.counted = self.tally.votes.iter().copied().sum();
        self.tally.exceptions.sort_unstable_by_key(|fate| fate.ballot);
        self.tally
    }
}
