//! The count as `leiji count --json` prints it. The table, the desk and the documents are all drawn
//! from this one structure, so a figure is the same wherever it appears.

use serde::{Deserialize, Serialize};

use crate::rules::attendance::Turnout;
use crate::rules::ballot::Channel;
use crate::rules::cautions::{self, Caution};
use crate::rules::count::concerns::{Concern, concerns};
use crate::rules::count::{
    Body, CandidateCount, Count, Divergence, GroupCount, Outcome, Reconciliation, RoundCount, Step, Warning,
};
use crate::rules::election::Election;
use crate::rules::holder::Account;
use crate::rules::judge::{Finding, Status, Verdict};
use crate::rules::meeting::Meeting;
use crate::rules::notice::{Code, Group, GroupKind};
use crate::rules::order::{self, Repeated};
use crate::rules::quantity::{Seats, Shares, Votes};
use crate::rules::rulebook::Basis;
use crate::rules::topic::Topic;
use crate::text::citation::{authority, cite, cited};
use crate::text::{self, Both, Lang, checks, names, outcome, verdict};

pub const FORMAT: &str = "leiji-count/1";
const ORDER_UNKNOWN: &str = "order_unknown";
/// The id of the note that records the lawyer's choice between two readings.
pub(crate) const READING_DECIDED: &str = "reading_decided";
const TOO_FEW_INDEPENDENTS: &str = "too_few_independents";
const KEPT_OUT_BY_ONLINE_SHARES: &str = "kept_out_by_online_shares";

/// Which ballots a report lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Listing {
    None,
    Exceptions,
    Every,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Report {
    pub format: String,
    pub meeting: Both,
    pub rulebook: Both,
    pub attendance: AttendanceReport,
    pub rounds: Vec<RoundReport>,
    pub provisional: bool,
    pub office_deferred: bool,
    pub old_directors_serve: bool,
    pub meeting_due: Option<String>,
    /// The three flags above, in words, where they are set.
    pub conclusions: Vec<Both>,
    pub readings: Vec<ReadingReport>,
    pub warnings: Vec<WarningReport>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct AttendanceReport {
    pub all: TurnoutReport,
    pub onsite: TurnoutReport,
    pub online: TurnoutReport,
    pub minority: TurnoutReport,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TurnoutReport {
    pub holders: u64,
    /// Voting shares, special shares not weighted.
    pub shares: Shares,
    /// Of the company's voting shares.
    pub percent: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct RoundReport {
    pub round: u32,
    pub groups: Vec<GroupReport>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct GroupReport {
    pub code: Code,
    pub kind: GroupKind,
    pub seats: Seats,
    pub present: Shares,
    pub minority_present: Shares,
    /// The fewest votes that can elect.
    pub needed: Votes,
    pub candidates: Vec<CandidateReport>,
    pub exceptions: Vec<FateReport>,
    /// Every ballot that marks the group, when asked for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ballots: Option<Vec<FateReport>>,
    pub reconciliation: Reconciliation,
    pub next: NextReport,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CandidateReport {
    pub code: Code,
    pub name: String,
    pub votes: Votes,
    pub percent: Option<String>,
    pub minority_votes: Votes,
    pub minority_percent: Option<String>,
    pub rank: usize,
    pub outcome: Outcome,
    pub reason: Both,
    pub article: Both,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct FateReport {
    pub ballot: usize,
    pub status: Status,
    pub holder: Account,
    pub name: String,
    pub channel: Channel,
    pub entitlement: Votes,
    /// As written: the sum of up to 150 amounts, so a string and not one amount.
    pub used: String,
    pub marked: usize,
    pub reason: Both,
    pub article: Both,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct NextReport {
    pub step: Step,
    pub seats: Seats,
    pub candidates: Vec<Code>,
    /// The board or supervisory board after this round.
    pub body: Body,
    pub reason: Both,
    pub article: Both,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ReadingReport {
    pub id: String,
    pub round: u32,
    /// The groups that end differently, as they would end.
    pub groups: Vec<OtherEnding>,
    pub reason: Both,
    pub article: Both,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct OtherEnding {
    pub code: Code,
    pub elected: Vec<Code>,
    pub step: Step,
    pub seats: Seats,
    pub candidates: Vec<Code>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct WarningReport {
    pub id: String,
    pub reason: Both,
}

impl Report {
    pub fn new(meeting: &Meeting, count: &Count, listing: Listing) -> Self {
        Self::with_order(meeting, count, listing, &order::repeated(meeting, count, &[]))
    }

    /// `repeated` knows of the orders of voting that were confirmed at the desk.
    pub(crate) fn with_order(
        meeting: &Meeting,
        count: &Count,
        listing: Listing,
        repeated: &[Repeated],
    ) -> Self {
        let (election, attendance) = (meeting.election(), meeting.attendance());
        let turnout = |turnout: Turnout| TurnoutReport {
            holders: turnout.holders,
            shares: turnout.holding.voting(),
            percent: ratio(election, turnout.holding.voting().0, attendance.company_voting),
        };
        let round = |round: &RoundCount| RoundReport {
            round: round.number,
            groups: (0..round.groups.len())
                .map(|at| group_report(meeting, count, round, at, listing))
                .collect(),
        };
        let [zh, en] = [Lang::Zh, Lang::En].map(|lang| outcome::conclusions(lang, election, count));
        let warnings = count.warnings.iter().map(|&warning| warning_report(election, warning));
        let unknown = repeated.iter().filter(|it| !it.is_confirmed);
        Self {
            format: FORMAT.to_owned(),
            meeting: Both::of(|lang| names::meeting(lang, election)),
            rulebook: Both::of(|lang| names::rulebook(lang, election.rulebook())),
            attendance: AttendanceReport {
                all: turnout(attendance.all),
                onsite: turnout(attendance.onsite),
                online: turnout(attendance.online),
                minority: turnout(attendance.minority),
            },
            rounds: count.rounds.iter().map(round).collect(),
            provisional: count.provisional,
            office_deferred: count.office_deferred,
            old_directors_serve: count.old_directors_serve,
            meeting_due: count.meeting_due.map(|day| day.to_string()),
            conclusions: zh.into_iter().zip(en).map(|(zh, en)| Both { zh, en }).collect(),
            readings: count.readings.iter().map(|it| reading_report(election, count, it)).collect(),
            warnings: warnings
                .chain(unknown.map(|it| order_warning(meeting, it)))
                .chain(rulebook_warnings(election, count))
                .chain(concerns(meeting, count).iter().map(|concern| concern_report(election, concern)))
                .collect(),
        }
    }

    /// Whether it is not known which of some holder's ballots came first.
    pub(crate) fn has_unknown_order(&self) -> bool {
        self.warnings.iter().any(|it| it.id == ORDER_UNKNOWN)
    }

    /// The board or supervisory board that this group elects to, after the last round of any group.
    #[cfg(feature = "office")]
    pub(crate) fn body_at_the_end(&self, group: &GroupReport) -> Body {
        let mut all = self.rounds.iter().flat_map(|round| &round.groups);
        all.rfind(|it| it.kind.is_directors() == group.kind.is_directors()).unwrap_or(group).next.body
    }

    /// Each group as it stands after the last round in which it voted.
    pub fn latest(&self) -> Vec<&GroupReport> {
        let all = || self.rounds.iter().flat_map(|round| &round.groups);
        let first = self.rounds.iter().take(1).flat_map(|round| &round.groups);
        first.filter_map(|group| all().rfind(|later| later.code == group.code)).collect()
    }
}

impl WarningReport {
    /// Whether it is a question for the lawyer, which the papers point out but do not announce.
    pub(crate) fn is_for_the_lawyer(&self) -> bool {
        [TOO_FEW_INDEPENDENTS, KEPT_OUT_BY_ONLINE_SHARES].contains(&self.id.as_str())
    }
}

impl GroupReport {
    /// The candidates by votes; equals keep the notice's order.
    pub fn ranked(&self) -> Vec<&CandidateReport> {
        let mut ranked: Vec<_> = self.candidates.iter().collect();
        ranked.sort_by_key(|candidate| candidate.rank);
        ranked
    }

    pub fn title(&self, lang: Lang) -> String {
        format!("{} {}", self.code, names::kind(lang, self.kind))
    }
}

impl FateReport {
    pub fn new(meeting: &Meeting, ballot: usize, found: &Verdict) -> Self {
        let holder = &meeting.register().holders()[meeting.holder_of(ballot)];
        Self {
            ballot,
            status: found.status(),
            holder: holder.id.clone(),
            name: holder.name.to_string(),
            channel: found.channel,
            entitlement: found.spending.entitlement(),
            used: found.spending.used.0.to_string(),
            marked: found.spending.marked,
            reason: Both::of(|lang| verdict::reason(lang, meeting.election(), found)),
            article: Both::of(|lang| verdict::article(lang, meeting.election(), found)),
        }
    }
}

fn ratio(election: &Election, part: u64, base: Shares) -> Option<String> {
    election.agenda().rounding.percent(part, base.0).map(|ratio| ratio.to_string())
}

fn codes(group: &Group, candidates: impl IntoIterator<Item = usize>) -> Vec<Code> {
    candidates.into_iter().map(|at| group.candidates[at].code.clone()).collect()
}

fn group_report(
    meeting: &Meeting,
    whole: &Count,
    round: &RoundCount,
    at: usize,
    listing: Listing,
) -> GroupReport {
    let (count, rulebook) = (&round.groups[at], meeting.election().rulebook());
    let (group, tally) = (&meeting.election().groups()[count.call.group], &count.tally);
    let period = (whole.meeting_due, rulebook.further().reconvene_days);
    let has_failed = group.kind.is_directors() && whole.has_failed(meeting.election());
    let is_unseated = |it: &CandidateCount| has_failed && it.placing.outcome() == Outcome::Elected;
    let is_last = !count.next.step.is_another_round();
    let reason = |lang: Lang, it: &CandidateCount| {
        let unseated =
            lang.pick("但本次选举失败，不就任。", "But the election has failed, so they take no office.");
        let placing = outcome::placing(lang, rulebook.settings().threshold, count, it);
        lang.then(&placing, if is_unseated(it) { unseated } else { "" })
    };
    let candidates = count.candidates.iter().map(|it| CandidateReport {
        code: group.candidates[it.candidate].code.clone(),
        name: group.candidates[it.candidate].name.clone(),
        votes: it.votes,
        percent: ratio(meeting.election(), it.votes.0, tally.present),
        minority_votes: it.minority_votes,
        minority_percent: ratio(meeting.election(), it.minority_votes.0, tally.minority_present),
        rank: it.rank,
        outcome: it.placing.outcome(),
        reason: Both::of(|lang| reason(lang, it)),
        article: Both::of(|lang| {
            let failure = is_unseated(it).then_some(Basis::Topic(Topic::FailsAtHalf));
            lang.list(
                [it.placing.basis()].into_iter().chain(failure).map(|basis| authority(lang, rulebook, basis)),
            )
        }),
    });
    let exceptions = if listing == Listing::None { &[] } else { tally.exceptions.as_slice() };
    let every = || {
        let cast =
            (0..meeting.ballots().len()).filter(|&ballot| meeting.ballots()[ballot].round == round.number);
        let marking = cast
            .map(|ballot| (ballot, count.verdict(meeting, ballot)))
            .filter(|(_, it)| it.finding != Finding::Blank);
        marking.map(|(ballot, found)| FateReport::new(meeting, ballot, &found)).collect()
    };
    GroupReport {
        code: group.code.clone(),
        kind: group.kind,
        seats: count.call.seats,
        present: tally.present,
        minority_present: tally.minority_present,
        needed: count.needed,
        candidates: candidates.collect(),
        exceptions: exceptions
            .iter()
            .map(|fate| FateReport::new(meeting, fate.ballot, &fate.verdict))
            .collect(),
        ballots: (listing == Listing::Every).then(every),
        reconciliation: tally.reconciliation,
        next: NextReport {
            step: count.next.step,
            seats: count.next.seats,
            candidates: codes(group, count.next.candidates.iter().copied()),
            body: count.next.body,
            reason: Both::of(|lang| match has_failed && is_last {
                true => outcome::after_failure(lang, group, whole.meeting_due),
                false => lang.then(
                    &outcome::next_step_within(lang, group, count, round.number, period),
                    &outcome::since_then(lang, group, &count.next, whole.bodies.of(group.kind)),
                ),
            }),
            article: Both::of(|lang| {
                authority(
                    lang,
                    rulebook,
                    if has_failed && is_last {
                        Basis::Topic(Topic::FailsAtHalf)
                    } else {
                        count.next.basis(rulebook)
                    },
                )
            }),
        },
    }
}

fn reading_report(election: &Election, whole: &Count, divergence: &Divergence) -> ReadingReport {
    let fails = whole.would_fail(election, divergence);
    let ending = |count: &GroupCount| {
        let group = &election.groups()[count.call.group];
        OtherEnding {
            code: group.code.clone(),
            elected: codes(group, count.elected()),
            step: count.next.step,
            seats: count.next.seats,
            candidates: codes(group, count.next.candidates.iter().copied()),
        }
    };
    ReadingReport {
        id: divergence.reading.id.key().to_owned(),
        round: divergence.round,
        groups: divergence.groups.iter().map(ending).collect(),
        reason: Both::of(|lang| outcome::other_ending(lang, election, divergence, fails)),
        article: Both::of(|lang| cite(lang, election.rulebook().citing(divergence.reading.source))),
    }
}

fn warning_report(election: &Election, warning: Warning) -> WarningReport {
    let id = match warning {
        Warning::RepeatsUndetectable => "online_repeats_undetectable",
        Warning::OnlineMinorityMissing => "online_minority_missing",
        Warning::OutOfReach { .. } => "threshold_out_of_reach",
    };
    WarningReport { id: id.to_owned(), reason: Both::of(|lang| outcome::warning(lang, election, warning)) }
}

fn concern_report(election: &Election, concern: &Concern) -> WarningReport {
    let id = match concern {
        Concern::TooFewIndependents { .. } => TOO_FEW_INDEPENDENTS,
        Concern::KeptOutByOnlineShares { .. } => KEPT_OUT_BY_ONLINE_SHARES,
    };
    WarningReport { id: id.to_owned(), reason: Both::of(|lang| outcome::concern(lang, election, concern)) }
}

/// What is unusual in the rules, and what the lawyer has decided of them.
fn rulebook_warnings(election: &Election, count: &Count) -> impl Iterator<Item = WarningReport> {
    let caution = |it: Caution| WarningReport {
        id: it.key().to_owned(),
        reason: Both::of(|lang| cited(lang, &checks::caution(lang, it), &checks::caution_article(lang, it))),
    };
    let [zh, en] = [Lang::Zh, Lang::En].map(|lang| outcome::decisions(lang, election.rulebook()));
    let decided = |(zh, en)| WarningReport { id: READING_DECIDED.to_owned(), reason: Both { zh, en } };
    cautions::after_count(election, count).into_iter().map(caution).chain(zh.into_iter().zip(en).map(decided))
}

fn order_warning(meeting: &Meeting, repeated: &Repeated) -> WarningReport {
    let holder = &meeting.register().holders()[repeated.holder];
    WarningReport {
        id: ORDER_UNKNOWN.to_owned(),
        reason: Both::of(|lang| text::order::unknown(lang, holder, repeated)),
    }
}
