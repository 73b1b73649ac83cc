//! What an import adds to the ballots that are recorded already, an interim file's among them.

use std::collections::BTreeMap;

use chrono::Duration;
use foldhash::{HashMap, HashSet};

use super::context::Context;
use super::joining::{Moment, Part, Slot, are_rivals, by_slot, is_same_time, is_within};
use crate::both;
use crate::files::tables::notes::Notes;
use crate::files::tables::times;
use crate::rules::ballot::{Ballot, Channel, Marks};
use crate::rules::notice::Code;
use crate::rules::order;
use crate::rules::quantity::Votes;
use crate::text::{Both, first_few};

/// Rows further apart than this may be two visits, and not one ballot.
const ONE_VISIT: Duration = Duration::minutes(10);

#[derive(Debug, Default)]
pub struct Additions {
    pub added: Vec<Ballot>,
    /// Recorded ballots to which the files add votes or a time, by index.
    pub completed: BTreeMap<usize, Ballot>,
    /// The recorded ballots that the files repeat.
    pub known: HashSet<usize>,
    /// Everyone in the files, by index on the register.
    pub holders: HashSet<usize>,
    /// Each candidate's votes in the files, as written.
    pub written: HashMap<Code, Votes>,
}

/// A recorded ballot's marks in one slot.
struct Earlier {
    index: usize,
    at: Option<Moment>,
    marks: Marks,
    /// A paper that is signed or refused is as it is.
    is_open: bool,
    is_met: bool,
}

pub fn add_to_recorded(
    parts: Vec<Part>,
    recorded: &[Ballot],
    context: Context,
    notes: &mut Notes,
) -> Additions {
    let mut additions =
        Additions { holders: parts.iter().map(|it| it.slot.holder).collect(), ..Additions::default() };
    for (code, votes) in parts.iter().flat_map(|part| &part.marks.0) {
        let sum = additions.written.entry(code.clone()).or_default();
        sum.0 = sum.0.saturating_add(votes.0);
    }
    let mut earlier = by_slots(recorded, &additions.holders, context);
    let mut has_voted: HashSet<_> = earlier.keys().map(|slot| slot.holder).collect();
    let (mut fresh, mut known, mut doubts) = (Vec::new(), HashSet::default(), Vec::new());
    // What repeats a recorded ballot is matched first, so that only the rest can be added to one.
    let mut split_off = Vec::new();
    let (mut rest, online) = (Vec::new(), context.channel == Channel::Exchange);
    for part in parts {
        let ours = earlier.get_mut(&part.slot).map_or(&mut [][..], Vec::as_mut_slice);
        match ours.iter_mut().find(|it| is_same_vote(it, &part, online)) {
            Some(found) => {
                complete(found, part, recorded, context, (&mut additions, &mut known, &mut split_off))
            }
            None => rest.push(part),
        }
    }
    for part in rest {
        let ours = earlier.get_mut(&part.slot).map_or(&mut [][..], Vec::as_mut_slice);
        let before = |it: &Earlier| it.at.zip(part.span).is_none_or(|(at, (first, _))| at <= first);
        let nearest = ours.iter().rposition(before).unwrap_or(0);
        match ours.get_mut(nearest).filter(|it| goes_on(it, &part, context)) {
            Some(found) => {
                let span = found.at.zip(part.span).map(|(at, (first, last))| (at.min(first), at.max(last)));
                doubts.extend(far_apart(&part, span, context));
                complete(found, part, recorded, context, (&mut additions, &mut known, &mut split_off));
            }
            None => {
                doubts.extend(far_apart(&part, part.span, context));
                fresh.push(part);
            }
        }
    }
    for (index, part) in split_off {
        let at = part.span.map(|(first, _)| stamp(first, context));
        // The rest of its ballot may have been given the same time since.
        match additions.completed.get_mut(&index).filter(|it| it.at.as_deref() == at.as_deref()) {
            Some(ballot) => ballot.votes.0.extend(part.marks.0),
            None => fresh.push(part),
        }
    }
    notes.doubts.extend(first_few(doubts, 10));
    // A blank ballot only makes its holder present, which any other does too.
    has_voted.extend(fresh.iter().filter(|it| !it.marks.0.is_empty()).map(|it| it.slot.holder));
    fresh.retain(|it| !online || !it.marks.0.is_empty() || has_voted.insert(it.slot.holder));
    Additions { added: ballots(fresh, context), known, ..additions }
}

fn by_slots(recorded: &[Ballot], holders: &HashSet<usize>, context: Context) -> HashMap<Slot, Vec<Earlier>> {
    let mut earlier: HashMap<Slot, Vec<Earlier>> = HashMap::default();
    let round = context.paper.notice().round;
    for (index, ballot) in
        recorded.iter().enumerate().filter(|(_, it)| (it.channel, it.round) == (context.channel, round))
    {
        let Some(holder) = context.register.find(&ballot.holder).filter(|it| holders.contains(it)) else {
            continue;
        };
        let at = ballot.at.as_deref().and_then(|at| Moment::parse_from_rfc3339(at).ok());
        let is_open = ballot.proof.is_none() && !ballot.refused;
        for (slot, marks) in by_slot(holder, &ballot.holder, &ballot.votes, context) {
            earlier.entry(slot).or_default().push(Earlier { index, at, marks, is_open, is_met: false });
        }
    }
    earlier.values_mut().for_each(|list| list.sort_by_key(|it| (it.at.is_none(), it.at)));
    earlier
}

/// Whether the two are the same vote, of which either may have more than the other.
fn is_same_vote(earlier: &Earlier, part: &Part, online: bool) -> bool {
    let (has, had) = (is_within(&earlier.marks, &part.marks), is_within(&part.marks, &earlier.marks));
    let agrees = |(code, votes): &(Code, Votes)| !votes.is_zero() && earlier.marks.get(code) == *votes;
    let conflicts = earlier.marks.0.iter().any(|(code, votes)| {
        !votes.is_zero() && part.covers.contains(code) && part.marks.get(code) != *votes
    });
    let during = earlier
        .at
        .zip(part.span)
        .is_none_or(|(at, (first, last))| (first..=last).contains(&at) || is_same_time(at, first));
    let later = earlier.at.zip(part.span).is_some_and(|(at, (first, _))| at < first);
    if has && had {
        return during || !online || part.marks.0.is_empty();
    }
    // A ballot keeps only its first row's time, so its later rows are known by their votes.
    let overlaps = part.marks.0.iter().any(agrees);
    let is_interim = had && (online && during || !conflicts && (later || !online));
    overlaps && (is_interim || earlier.is_open && online && during && !conflicts)
}

/// Whether `part` is the rest of a recorded ballot: other candidates of its group online, or other groups of a paper.
fn goes_on(earlier: &Earlier, part: &Part, context: Context) -> bool {
    let group = |code: &Code| context.candidates().group_of(code);
    let apart = |(code, _): &(Code, Votes)| match context.channel {
        Channel::Exchange => !part.covers.contains(code),
        Channel::Onsite => part.covers.iter().all(|other| group(other) != group(code)),
    };
    let both_mark = !earlier.marks.0.is_empty() && !part.marks.0.is_empty();
    let pair = [(&earlier.marks, earlier.at.is_some()), (&part.marks, part.span.is_some())];
    earlier.is_open
        && !earlier.is_met
        && both_mark
        && !are_rivals(&part.slot, pair, context)
        && earlier.marks.0.iter().all(apart)
}

fn complete(
    earlier: &mut Earlier,
    mut part: Part,
    recorded: &[Ballot],
    context: Context,
    (additions, known, split_off): (&mut Additions, &mut HashSet<usize>, &mut Vec<(usize, Part)>),
) {
    earlier.is_met = true;
    known.insert(earlier.index);
    part.marks.0.retain(|(code, votes)| !votes.is_zero() && earlier.marks.get(code).is_zero());
    let first = part.span.map(|(first, _)| first).filter(|_| context.channel == Channel::Exchange);
    let is_earlier = !earlier.marks.0.is_empty()
        && first.is_some_and(|first| earlier.at.is_none_or(|at| first < at && !is_same_time(at, first)));
    if part.marks.0.is_empty() && !is_earlier {
        return;
    }
    let ballot = additions.completed.entry(earlier.index).or_insert_with(|| recorded[earlier.index].clone());
    ballot.votes.0.retain(|(code, _)| part.marks.get(code).is_zero());
    ballot.votes.0.extend(part.marks.0.iter().cloned());
    earlier.marks.0.retain(|(code, _)| part.marks.get(code).is_zero());
    earlier.marks.0.append(&mut part.marks.0);
    let is_ours = |(code, _): &(Code, Votes)| earlier.marks.0.iter().any(|(ours, _)| ours == code);
    if is_earlier && ballot.votes.0.iter().all(is_ours) {
        ballot.at = first.map(|at| stamp(at, context).into());
    } else if is_earlier {
        // The ballot's other groups keep their time.
        ballot.votes.0.retain(|mark| !is_ours(mark));
        split_off.push((earlier.index, Part { marks: earlier.marks.clone(), ..part }));
    }
}

fn far_apart(part: &Part, span: Option<(Moment, Moment)>, context: Context) -> Option<Both> {
    let (first, last) = span.filter(|&(first, last)| last - first > ONE_VISIT)?;
    let (name, account) = (&context.register.holders()[part.slot.holder].name, &part.account);
    let [first, last] = [first, last].map(|it| times::in_beijing(&it).time());
    Some(both!(
        "{name}（{account}）在 {first} 到 {last} 之间分几次投给不同的候选人，按一张选票、以最早的时间计。",
        "{name} ({account}) voted for different candidates between {first} and {last}. That is taken as one ballot, at the first time."
    ))
}

/// A time that is days from the meeting is mistyped, and says nothing of which vote came first.
pub fn stamp(at: Moment, context: Context) -> String {
    if context.days_off(&at) > 1 { order::unproven_time(at.to_utc()) } else { times::rfc3339(at) }
}

/// In order of time. An account's groups share a ballot where they share a time.
fn ballots(mut parts: Vec<Part>, context: Context) -> Vec<Ballot> {
    parts.sort_by_key(|it| (it.span.is_none(), it.span.map(|(first, _)| first)));
    let (mut ballots, mut latest) =
        (Vec::<(Vec<Option<usize>>, Ballot)>::new(), HashMap::<_, usize>::default());
    for Part { slot, account, span, marks, .. } in parts {
        let at = span.map(|(first, _)| stamp(first, context).into());
        let fits = |&index: &usize| ballots[index].1.at == at && !ballots[index].0.contains(&slot.group);
        match latest.get(&account).copied().filter(fits) {
            Some(index) => {
                ballots[index].0.push(slot.group);
                ballots[index].1.votes.0.extend(marks.0);
            }
            None => {
                let (round, channel) = (context.paper.notice().round, context.channel);
                ballots
                    .push((vec![slot.group], Ballot { round, channel, at, ..Ballot::new(&account, marks) }));
                latest.insert(account, ballots.len() - 1);
            }
        }
    }
    ballots.into_iter().map(|(_, ballot)| ballot).collect()
}
