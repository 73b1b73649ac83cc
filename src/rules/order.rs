//! Whether it is known which of a holder's ballots came first.
//!
//! The count always has an order: by time, untimed ballots last, equals as in the file. That order is a fact only
//! where the times prove it, or where somebody who knows has confirmed it.

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};

use super::ballot::{Ballot, Channel, Marks};
use super::choice::Choice;
use super::count::Count;
use super::holder::Account;
use super::judge::{Casting, Finding, Spending, judge};
use super::meeting::{Meeting, read_time};
use super::stance::Questions;

/// RFC 3339's way to say that the writer does not know the local time. A time that ends so only places its ballot,
/// as the moment when a paper was keyed in does. It does not say when the ballot was cast.
const UNPROVEN: &str = "-00:00";

#[cfg(feature = "office")]
pub(crate) fn unproven_time(at: DateTime<Utc>) -> String {
    at.to_rfc3339_opts(chrono::SecondsFormat::Millis, true).replace('Z', UNPROVEN)
}

/// Where a ballot's time comes from. Times from different clocks prove nothing about each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Clock {
    /// Stated by the exchange or by the secretary.
    Stated,
    /// The ballot box's own, which nobody has checked.
    Box,
    Unproven,
}

pub(crate) fn time_of(ballot: &Ballot) -> Option<(Clock, DateTime<Utc>)> {
    let text = ballot.at.as_deref()?;
    let clock = match &ballot.proof {
        Some(proof) if proof.receipt.is_some() => Clock::Box,
        _ if text.ends_with(UNPROVEN) => Clock::Unproven,
        _ => Clock::Stated,
    };
    Some((clock, read_time(text)?))
}

/// A ballot's time, for keeping apart from its receipt. The box's would otherwise pass for one that somebody stated.
#[cfg(feature = "office")]
pub(crate) fn time_without_receipt(ballot: &Ballot) -> Option<compact_str::CompactString> {
    let from_box = time_of(ballot).filter(|&(clock, _)| clock == Clock::Box);
    from_box.map(|(_, at)| unproven_time(at).into()).or(ballot.at.clone())
}

/// Whether the two ballots' times prove which came first.
pub(crate) fn is_proven(one: &Ballot, other: &Ballot) -> bool {
    time_of(one).zip(time_of(other)).is_some_and(|((clock, first), (other_clock, second))| {
        clock == other_clock && clock != Clock::Unproven && first != second
    })
}

/// One holder's ballots of one round, whose order somebody has confirmed. Their times are in that order.
pub(crate) type Confirmed = Vec<Placed>;

/// A ballot in a confirmed order.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Placed {
    pub holder: Account,
    pub round: u32,
    pub channel: Channel,
    pub at: String,
    /// The time that it had before, if any.
    pub was: Option<String>,
}

impl Placed {
    pub fn is(&self, ballot: &Ballot) -> bool {
        (&self.holder, self.round, self.channel) == (&ballot.holder, ballot.round, ballot.channel)
            && time_of(ballot).map(|(_, at)| at) == read_time(&self.at)
    }
}

/// One holder's ballots of one round that say different things, and whose times do not prove their order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Repeated {
    /// The index on the register.
    pub holder: usize,
    pub round: u32,
    /// In the order of the count. Each is a ballot's index, followed by those of its reconfirmations.
    pub ballots: Vec<Vec<usize>>,
    pub is_confirmed: bool,
}

/// Everyone whose order of voting is a question, answered or not.
pub(crate) fn repeated(meeting: &Meeting, count: &Count, confirmed: &[Confirmed]) -> Vec<Repeated> {
    let voter =
        |ballot: usize| (meeting.participation.voters.of_ballot[ballot], meeting.ballots[ballot].round);
    let each_voter = meeting.participation.sequence.chunk_by(|&one, &other| voter(one) == voter(other));
    let is_in_doubt = |ballots: &&[usize]| {
        ballots.windows(2).any(|pair| !is_proven(&meeting.ballots[pair[0]], &meeting.ballots[pair[1]]))
    };
    each_voter.filter(is_in_doubt).filter_map(|it| question(meeting, count, it, confirmed)).collect()
}

fn question(
    meeting: &Meeting,
    count: &Count,
    indexes: &[usize],
    confirmed: &[Confirmed],
) -> Option<Repeated> {
    let chains = with_reconfirmations(meeting, count, indexes);
    let first = |at: usize| &meeting.ballots[chains[at][0].index];
    let differ = |one: usize, other: usize| {
        one != other && chains[one].iter().any(|a| chains[other].iter().any(|b| a.conflicts_with(b)))
    };
    let pairs = (0..chains.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
    let mut unproven = pairs.filter(|&(a, b)| !is_proven(first(a), first(b)) && differ(a, b)).peekable();
    unproven.peek()?;
    let is_confirmed = unproven.all(|(a, b)| {
        let place = |order: &Confirmed, at| order.iter().position(|it| it.is(first(at)));
        confirmed.iter().any(|order| place(order, a).zip(place(order, b)).is_some_and(|(a, b)| a != b))
    });
    let involved = (0..chains.len()).filter(|&one| (0..chains.len()).any(|other| differ(one, other)));
    Some(Repeated {
        holder: meeting.holder_of(indexes[0]),
        round: first(0).round,
        ballots: involved.map(|at| chains[at].iter().map(|it| it.index).collect()).collect(),
        is_confirmed,
    })
}

/// A ballot and its reconfirmations, if it has any or is one, in the order of the count.
#[cfg(feature = "office")]
pub(crate) fn chain_of(meeting: &Meeting, count: &Count, ballot: usize) -> Vec<usize> {
    let round = meeting.round(meeting.ballots[ballot].round).iter().copied();
    let theirs: Vec<_> = round.filter(|&it| meeting.holder_of(it) == meeting.holder_of(ballot)).collect();
    let chains = with_reconfirmations(meeting, count, &theirs).into_iter();
    let mut chains = chains.map(|chain| chain.iter().map(|it| it.index).collect::<Vec<_>>());
    chains.find(|chain| chain.contains(&ballot)).unwrap_or_else(|| vec![ballot])
}

fn with_reconfirmations<'a>(meeting: &Meeting<'a>, count: &Count, indexes: &[usize]) -> Vec<Vec<Judged<'a>>> {
    let (questions, mut chains) = (Questions::of(meeting.election), Vec::<Vec<Judged>>::new());
    for judged in indexes.iter().map(|&index| Judged::alone(meeting, count, &questions, index)) {
        // Another ballot that lies between the two, and differs, leaves the order a question.
        let is_related = |it: &Judged| it.is_reconfirmed_by(&judged) || it.conflicts_with(&judged);
        let nearest = chains.iter_mut().rfind(|chain| chain.iter().any(is_related));
        match nearest.filter(|chain| chain.iter().any(|it| it.is_reconfirmed_by(&judged))) {
            Some(chain) => chain.push(judged),
            None => chains.push(vec![judged]),
        }
    }
    chains
}

/// A ballot as it would be judged if it were its holder's only one.
struct Judged<'a> {
    index: usize,
    ballot: &'a Ballot,
    /// For each group, its marks there and the finding on them, a refusal aside.
    groups: Vec<(Marks, Finding)>,
    /// For each question on which its holder is not recused.
    choices: Vec<Option<&'a Choice>>,
}

impl<'a> Judged<'a> {
    fn alone(meeting: &Meeting<'a>, count: &Count, questions: &Questions, index: usize) -> Self {
        let (election, ballot, voter) =
            (meeting.election, &meeting.ballots[index], meeting.participation.voters.who_cast(index));
        let (written, mut verdicts) = (ballot.votes.canonical(), Vec::new());
        let (mut marks, mut spendings) = (Vec::new(), Vec::new());
        let round = count.rounds.iter().filter(|round| round.number == ballot.round);
        for call in round.flat_map(|round| &round.groups).map(|group| &group.call) {
            let group = &election.groups()[call.group];
            let ours = written.0.iter().filter(|(code, _)| group.candidates.iter().any(|it| it.code == code));
            let ours = Marks(ours.cloned().collect());
            let shares = voter.holding.weighted(group.kind, election.notice().special_multiple);
            spendings.push(Spending::new(
                call.group,
                shares,
                call.seats,
                ours.0.iter().map(|&(_, votes)| votes),
            ));
            marks.push(ours);
        }
        let casting = Casting { channel: ballot.channel, nominee: voter.nominee, refused: false };
        judge(election.rulebook(), casting, &spendings, &mut verdicts);
        let mut choices = Vec::new();
        // The count has refused any unknown code.
        _ = questions.spread(meeting.choices_of(index), &mut choices);
        meeting.elector(voter).recused.iter().for_each(|&at| choices[at] = None);
        let groups = marks.into_iter().zip(verdicts.iter().map(|it| it.finding)).collect();
        Self { index, ballot, groups, choices }
    }

    /// The groups that both mark: this one's finding there, and whether the marks are the same.
    fn shared<'b>(&'b self, other: &'b Self) -> impl Iterator<Item = (Finding, bool)> + Clone {
        let both = self
            .groups
            .iter()
            .zip(&other.groups)
            .filter(|(ours, theirs)| !ours.0.0.is_empty() && !theirs.0.0.is_empty());
        both.map(|(ours, theirs)| (ours.1, ours.0 == theirs.0))
    }

    /// Jianan 7(2): new figures for a spread overvote are recorded with that ballot's time, and follow it.
    fn is_reconfirmed_by(&self, later: &Self) -> bool {
        let awaits = |finding| finding == Finding::NeedsReconfirmation;
        [self, later].iter().all(|it| it.ballot.channel == Channel::Onsite)
            && time_of(self.ballot).map(|it| it.1) == time_of(later.ballot).map(|it| it.1)
            && !self.chooses_otherwise(later)
            && self.shared(later).any(|(finding, _)| awaits(finding))
            && self.shared(later).all(|(finding, same)| same || awaits(finding))
    }

    /// Whether the count may depend on which of the two came first.
    fn conflicts_with(&self, other: &Self) -> bool {
        let is_sound = |it: &Self| {
            it.groups.iter().all(|(_, finding)| matches!(finding, Finding::Blank | Finding::Valid))
        };
        let is_copy = self.groups == other.groups && self.ballot.refused == other.ballot.refused;
        let agree = is_sound(self) && is_sound(other) && self.shared(other).all(|(_, same)| same);
        self.shared(other).next().is_some() && !is_copy && !agree || self.chooses_otherwise(other)
    }

    fn chooses_otherwise(&self, other: &Self) -> bool {
        self.choices.iter().zip(&other.choices).filter_map(|(a, b)| a.zip(*b)).any(|(a, b)| a != b)
    }
}
