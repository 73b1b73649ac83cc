//! Counting the proposals, each question by itself.

use crate::rules::agenda::Majority;
use crate::rules::choice::{Side, Split};
use crate::rules::defect::{AgendaCause, Defect, Place};
use crate::rules::meeting::Meeting;
use crate::rules::quantity::Votes;
use crate::rules::stance::{Position, Questions, Reading, Stance};

/// The votes on one question. Each split adds up to its base.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct QuestionTally {
    /// The votes of the recused holders who are present.
    pub recused: Votes,
    pub all: Split,
    pub minority: Split,
}

impl QuestionTally {
    /// The further votes for that passing would take: among all, and among minority investors.
    pub fn lacking(&self, majority: Majority) -> [Votes; 2] {
        let lacks = |votes: Split| majority.needed(votes.total()).above(votes.in_favour);
        let is_double = majority == Majority::SpecialAndMinority;
        [lacks(self.all), if is_double { lacks(self.minority) } else { Votes::ZERO }]
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct QuestionCount {
    pub tally: QuestionTally,
    pub passed: bool,
    /// The questions that it requires and that are not effective.
    pub unmet: Vec<usize>,
    /// Choices that stand but do not count as they were written, by ballot in file order.
    pub exceptions: Vec<(usize, Stance)>,
}

impl QuestionCount {
    /// ChiNext 2.1.5.
    pub fn is_effective(&self) -> bool {
        self.passed && self.unmet.is_empty()
    }
}

/// Says of each tally whether its question passes and takes effect.
pub(crate) fn decide(
    questions: &Questions,
    tallies: impl IntoIterator<Item = QuestionTally>,
) -> Vec<QuestionCount> {
    let mut counts: Vec<QuestionCount> = Vec::new();
    for (question, tally) in questions.list.iter().zip(tallies) {
        let is_required =
            |at: usize| question.proposal.requires.iter().any(|it| questions.list[at].answers_to(it));
        counts.push(QuestionCount {
            passed: tally.lacking(question.proposal.majority) == [Votes::ZERO; 2],
            unmet: (0..counts.len()).filter(|&at| is_required(at) && !counts[at].is_effective()).collect(),
            exceptions: Vec::new(),
            tally,
        });
    }
    counts
}

/// Also says whether any spoilt choice gave way to a later one.
pub(super) fn count(meeting: &Meeting, questions: &Questions) -> Result<(Vec<QuestionCount>, bool), Defect> {
    let (voters, size) = (&meeting.participation.voters, questions.list.len());
    let (mut tallies, mut exceptions) = (vec![QuestionTally::default(); size], vec![Vec::new(); size]);
    let mut reading = Reading::default();
    for ballots in meeting.round(1).chunk_by(|&one, &other| voters.of_ballot[one] == voters.of_ballot[other])
    {
        if ballots.iter().all(|&ballot| meeting.choices_of(ballot).is_empty()) {
            continue;
        }
        let voter = voters.who_cast(ballots[0]);
        for (at, position) in read(meeting, questions, ballots, &mut reading)?.iter().enumerate() {
            let votes = match position.stance {
                Stance::Unanswered | Stance::Takes(Side::Abstain) => continue,
                Stance::Takes(side) => Split::all_on(side, questions.votes(at, voter.holding)),
                Stance::Splits(split) => split,
                stance => {
                    exceptions[at].extend(position.ballot.map(|ballot| (ballot, stance)));
                    continue;
                }
            };
            tallies[at].all += votes;
            if voter.minority {
                tallies[at].minority += votes;
            }
        }
    }
    add_bases(meeting, questions, &mut tallies);
    let mut counts = decide(questions, tallies);
    for (count, mut exceptions) in counts.iter_mut().zip(exceptions) {
        exceptions.sort_unstable_by_key(|&(ballot, _)| ballot);
        count.exceptions = exceptions;
    }
    Ok((counts, reading.gave_way))
}

/// `ballots` are one holder's, in their sequence.
fn read<'a, 'r>(
    meeting: &Meeting<'a>,
    questions: &Questions,
    ballots: &[usize],
    reading: &'r mut Reading<'a>,
) -> Result<&'r [Position], Defect> {
    let elector = meeting.elector(meeting.participation.voters.who_cast(ballots[0]));
    questions.begin(reading);
    for &ballot in ballots {
        questions.take(reading, elector, ballot, meeting.choices_of(ballot)).map_err(|code| {
            Place::of_ballot(ballot).choice_on(code).defect(AgendaCause::UnknownProposal(code.to_string()))
        })?;
    }
    Ok(questions.finish(reading, elector))
}

/// Where the holder of a ballot stands on each question, by all of their ballots.
pub(crate) fn positions(meeting: &Meeting, questions: &Questions, ballot: usize) -> Vec<Position> {
    let (voters, round) = (&meeting.participation.voters.of_ballot, meeting.round(1));
    let start = round.partition_point(|&other| voters[other] < voters[ballot]);
    let theirs = &round[start..round.partition_point(|&other| voters[other] <= voters[ballot])];
    let read = |ballots| read(meeting, questions, ballots, &mut Reading::default()).map(<[_]>::to_vec).ok();
    Some(theirs).filter(|it| !it.is_empty()).and_then(read).unwrap_or_default()
}

/// Adds the online totals, takes the recused out, and has all else abstain (股东会规则 32, 37).
fn add_bases(meeting: &Meeting, questions: &Questions, tallies: &mut [QuestionTally]) {
    let mut recused_minority = vec![Votes::ZERO; tallies.len()];
    for voter in meeting.participation.voters.all.iter().filter(|_| meeting.has_recusals()) {
        for &at in meeting.elector(voter).recused {
            let votes = questions.votes(at, voter.holding);
            tallies[at].recused += votes;
            if voter.minority {
                recused_minority[at] += votes;
            }
        }
    }
    let present = meeting.attendance();
    for (at, tally) in tallies.iter_mut().enumerate() {
        if let Some(online) = meeting.online_choices {
            let code = questions.list[at].code;
            tally.all += online.choices.get(code).copied().unwrap_or_default();
            tally.minority += online.minority_choices.get(code).copied().unwrap_or_default();
        }
        tally.all = tally.all.out_of(questions.votes(at, present.all.holding) - tally.recused);
        tally.minority =
            tally.minority.out_of(questions.votes(at, present.minority.holding) - recused_minority[at]);
    }
}
