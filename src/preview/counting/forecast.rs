//! A scenario as a meeting of its own, counted round by round until it ends.

use compact_str::format_compact;

use super::Rehearsal;
use super::cast::{Cast, Party, marks_of};
use crate::files::question_report::WholeReport;
use crate::files::report::Listing;
use crate::rules::ballot::{Ballot, Channel};
use crate::rules::count::{Count, Ground, GroupCount, RoundCount, checked_count};
use crate::rules::defect::Defect;
use crate::rules::election::Election;
use crate::rules::holder::{Account, Holder};
use crate::rules::limits::MAX_ROUNDS;
use crate::rules::meeting::Meeting;
use crate::rules::notice::Notice;
use crate::rules::quantity::Votes;
use crate::rules::register::Register;
use crate::rules::safety::Standoff;
use crate::rules::stance::Questions;
use crate::rules::whole_ballot::{Ballots, WholeBallot};
use crate::tabulation::Tabulation;
use crate::text::Both;
use crate::text::places::worded;

#[derive(Clone, Debug)]
pub struct Forecast {
    pub count: Count,
    /// One for each round of the count.
    pub rounds: Vec<Round>,
    /// Why it stops where the rulebook calls for another round.
    pub halt: Option<Halt>,
    /// Under `fails_at_half`: no director takes office.
    pub has_failed: bool,
    register: Register,
    /// The first round's are in the register's order.
    ballots: Vec<Ballot>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Round {
    pub paper: Election,
    /// The threshold in each of the paper's groups. Empty in the first round, whose plans do not depend on it.
    pub needed: Vec<Votes>,
    /// For each bloc. None where it does not vote in this round.
    pub casts: Vec<Option<Cast>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// A ballot awaits reconfirmation.
    Provisional,
    NobodyInTheRoom,
    /// The rulebook would go on for ever, and the same plans give the same round again.
    Deadlock,
}

fn id_of(bloc: usize, caster: usize) -> Account {
    format_compact!("{bloc}.{caster}")
}

impl Rehearsal<'_> {
    /// The elections, to the meeting's end.
    pub fn forecast(&self) -> Result<Forecast, Both> {
        let parties = self.parties()?;
        let register = self.register(&parties)?;
        let mut ballots = Vec::new();
        let mut rounds = Vec::new();
        let mut next = (self.paper.clone(), Vec::new());
        loop {
            let round = self.round(&parties, next.0, next.1)?;
            ballots.extend(ballots_of(&parties, &round));
            rounds.push(round);
            let count = self.count(&register, &ballots)?;
            let last = count.rounds.last().filter(|last| !last.next_calls().is_empty());
            let halt = last.and_then(|last| self.halt(&parties, last));
            let Some(last) = last.filter(|_| halt.is_none()) else {
                let has_failed = count.has_failed(self.paper);
                return Ok(Forecast { count, rounds, halt, has_failed, register, ballots });
            };
            let going_on = last.groups.iter().filter(|group| group.next.step.is_another_round());
            next = (
                self.paper.paper(last.number + 1, &last.next_calls()),
                going_on.map(|group| group.needed).collect(),
            );
        }
    }

    fn register(&self, parties: &[Party]) -> Result<Register, Both> {
        let mut holders = Vec::new();
        for (at, party) in parties.iter().enumerate().filter(|(_, party)| !party.means.is_absent()) {
            for (place, (caster, holding)) in
                party.electorate.casters.iter().zip(party.means.present()).enumerate()
            {
                holders.push(Holder {
                    id: id_of(at, place),
                    shares: holding.shares,
                    special: holding.special,
                    nominee: caster.nominee,
                    minority: Some(caster.minority),
                    ..Holder::default()
                });
            }
        }
        let restricted = self.roster.without_vote;
        holders.push(Holder { id: "no vote".into(), shares: restricted, restricted, ..Holder::default() });
        Ok(Register::new(holders)?)
    }

    fn round(&self, parties: &[Party], paper: Election, needed: Vec<Votes>) -> Result<Round, Both> {
        let cast = |(at, party): (usize, &Party)| {
            let cast = party.votes_in(&paper).then(|| party.cast(&paper, &needed)).transpose();
            cast.map_err(|problem| self.of_bloc(at, problem))
        };
        let casts = parties.iter().enumerate().map(cast).collect::<Result<_, _>>()?;
        Ok(Round { paper, needed, casts })
    }

    fn count(&self, register: &Register, ballots: &[Ballot]) -> Result<Count, Both> {
        let counted = || checked_count(&Meeting::checked(self.paper, register, ballots, None)?);
        counted().map_err(|defect| worded(&defect))
    }

    fn halt(&self, parties: &[Party], last: &RoundCount) -> Option<Halt> {
        let is_in_the_room =
            |party: &Party| party.bloc.channel == Channel::Onsite && !party.means.is_absent();
        let until_decided = self.paper.rulebook().settings().runoff_until_decided;
        let repeats_for_ever = |group: &GroupCount| {
            let is_endless = group.next.ground == Ground::UntilMinimum
                || group.next.ground == Ground::UntilDecided && until_decided;
            is_endless
                && group.next.seats == group.call.seats
                && group.next.candidates == group.call.candidates
        };
        let is_planned_from_here =
            parties.iter().flat_map(|party| &party.bloc.later).any(|(poll, _)| poll.round >= last.number);
        let is_deadlock =
            last.number > 1 && !is_planned_from_here && last.groups.iter().all(repeats_for_ever);
        if last.is_provisional() {
            Some(Halt::Provisional)
        } else if !parties.iter().any(is_in_the_room) {
            Some(Halt::NobodyInTheRoom)
        } else {
            (is_deadlock || last.number >= MAX_ROUNDS).then_some(Halt::Deadlock)
        }
    }

    /// The whole result of the `forecast`, with the proposals, as the desk would report it.
    pub fn report(&self, forecast: &Forecast) -> Result<WholeReport, Both> {
        let questions = Questions::of(self.paper);
        let mut recused = vec![Vec::new(); questions.list.len()];
        let mut choices = Vec::new();
        for (at, party) in self.parties()?.iter().enumerate().filter(|(_, party)| !party.means.is_absent()) {
            for (place, chosen) in party.chosen(&questions).into_iter().enumerate() {
                chosen.recused.iter().for_each(|&question| recused[question].push(id_of(at, place)));
                choices.push(chosen.choices);
            }
        }
        let mut choices = choices.into_iter();
        let whole = |ballot: &Ballot| WholeBallot {
            ballot: ballot.clone(),
            choices: choices.next().unwrap_or_default(),
        };
        let ballots: Ballots = forecast.ballots.iter().map(whole).collect();
        let mut agenda = self.paper.agenda().clone();
        let recused_on = |code: &str| {
            questions
                .list
                .iter()
                .position(|question| question.code == code)
                .map(|at| recused[at].clone())
                .unwrap_or_default()
        };
        for proposal in &mut agenda.proposals {
            proposal.recused = recused_on(&proposal.code);
            proposal.items.iter_mut().for_each(|item| item.recused = recused_on(&item.code));
        }
        let tabulated = || -> Result<Tabulation, Defect> {
            let notice = Notice { total_shares: Some(self.roster.total), ..self.paper.notice().clone() };
            let election = Election::with_agenda(notice, agenda)?;
            Tabulation::of(
                &Meeting::whole(&election, &forecast.register, &ballots, None)?,
                &[],
                Listing::None,
            )
        };
        tabulated().map(|tabulation| tabulation.report).map_err(|defect| worded(&defect))
    }

    /// Each group's first round with the `opponents` free to cast anything, and the `silent` present but casting nothing.
    pub fn standoffs(
        &self,
        forecast: &Forecast,
        opponents: &[usize],
        silent: &[usize],
    ) -> Result<Vec<Standoff>, Both> {
        let parties = self.parties()?;
        let mut round = forecast.rounds[0].clone();
        for &at in opponents.iter().chain(silent).filter(|&&at| parties[at].votes_in(self.paper)) {
            let blank = self.paper.groups().iter().map(|group| vec![Votes::ZERO; group.candidates.len()]);
            round.casts[at] = Some(parties[at].casting(self.paper, blank.collect()));
        }
        let count = self.count(&forecast.register, &ballots_of(&parties, &round))?;
        let standoff = |counted: &GroupCount| {
            let group = &self.paper.groups()[counted.call.group];
            let against = opponents.iter().map(|&at| parties[at].means.entitlement(self.paper, group)).sum();
            Standoff {
                seats: group.seats,
                needed: counted.needed,
                votes: counted.tally.votes.clone(),
                against,
            }
        };
        Ok(count.rounds.iter().flat_map(|round| &round.groups).map(standoff).collect())
    }
}

/// A ballot for every caster who votes in the round, be it blank.
fn ballots_of(parties: &[Party], round: &Round) -> Vec<Ballot> {
    let mut ballots = Vec::new();
    for (at, (party, cast)) in parties.iter().zip(&round.casts).enumerate() {
        let Some(cast) = cast else { continue };
        ballots.extend((0..party.electorate.casters.len()).map(|place| Ballot {
            round: round.paper.notice().round,
            channel: party.bloc.channel,
            ..Ballot::new(&id_of(at, place), marks_of(&round.paper, cast, place))
        }));
    }
    ballots
}

impl Forecast {
    /// The first round's count of each group.
    pub fn first(&self) -> &[GroupCount] {
        self.count.rounds.first().map_or(&[], |round| &round.groups)
    }

    /// The group's count in each round in which it votes, with the round's number.
    pub fn counts_of(&self, group: usize) -> impl DoubleEndedIterator<Item = (u32, &GroupCount)> {
        let all =
            self.count.rounds.iter().flat_map(|round| round.groups.iter().map(|count| (round.number, count)));
        all.filter(move |(_, count)| count.call.group == group)
    }

    /// The round in which the count elects the candidate, whether or not the election then fails.
    pub fn elected_in(&self, group: usize, candidate: usize) -> Option<u32> {
        self.counts_of(group)
            .find(|(_, count)| count.elected().any(|elected| elected == candidate))
            .map(|(round, _)| round)
    }

    /// Whether this group's winners take no office, because the election fails.
    pub fn unseats(&self, group: usize) -> bool {
        self.has_failed && self.rounds[0].paper.groups()[group].kind.is_directors()
    }

    /// The round in which the candidate wins a seat that they keep.
    pub fn seated_in(&self, group: usize, candidate: usize) -> Option<u32> {
        self.elected_in(group, candidate).filter(|_| !self.unseats(group))
    }
}
