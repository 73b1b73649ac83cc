//! Joining an import's choices into ballots: those of its votes, those recorded already, or new ones.
//!
//! On each question the first choice stands, so online choices share a ballot only where they share a time.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use super::context::Context;
use super::joining::{MOST_ROWS, Moment, is_same_time, too_many_rows};
use super::recorded::{Additions, stamp};
use crate::both;
use crate::files::tables::notes::{Kind, Notes};
use crate::rules::ballot::{Ballot, Channel, Marks};
use crate::rules::choice::{Choice, Choices, Split};
use crate::rules::holder::Account;
use crate::rules::notice::Code;
use crate::rules::quantity::Votes;
use crate::rules::stance::{Elector, Questions, Reading, Stance};
use crate::rules::whole_ballot::{Ballots, WholeBallot};
use crate::text::{Both, first_few};

/// One choice, from a row or a cell.
pub struct Chosen {
    /// The index on the register.
    pub holder: usize,
    pub account: Account,
    pub at: Option<Moment>,
    pub code: Code,
    pub choice: Choice,
    /// Which sheet it is from, and whether its row was a whole ballot.
    pub source: (usize, bool),
}

/// What an import adds to a meeting.
#[derive(Debug, Default)]
pub(crate) struct Imported {
    pub added: Vec<WholeBallot>,
    /// Recorded ballots to which the files add votes, choices or a time, by index.
    pub completed: BTreeMap<usize, WholeBallot>,
    /// How many recorded ballots the files only repeat.
    pub known: usize,
    /// Everyone in the files, by index on the register.
    pub holders: HashSet<usize>,
    /// Each candidate's votes in the files, as written.
    pub written: HashMap<Code, Votes>,
    /// For each question, the votes on each side by each holder's first choice in the files, recused or not.
    pub chosen: Vec<Split>,
}

struct Joiner<'a> {
    context: Context<'a>,
    questions: Questions<'a>,
    recorded: &'a Ballots,
    imported: Imported,
    known: HashSet<usize>,
    doubts: Vec<Both>,
}

pub fn join(
    additions: Additions,
    mut chosen: Vec<Chosen>,
    recorded: &Ballots,
    context: Context,
    notes: &mut Notes,
) -> Result<Imported, Both> {
    let Additions { added, completed, known, holders, written } = additions;
    let questions = Questions::of(context.paper);
    let whole = |(index, ballot): (usize, Ballot)| {
        (index, WholeBallot { ballot, choices: recorded.choices()[index].clone() })
    };
    let imported = Imported {
        added: added.into_iter().map(Into::into).collect(),
        completed: completed.into_iter().map(whole).collect(),
        chosen: vec![Split::default(); questions.list.len()],
        known: 0,
        holders,
        written,
    };
    let (old, new) =
        (by_holder(recorded.iter(), context), by_holder(imported.added.iter().map(|it| &it.ballot), context));
    let mut joiner = Joiner { context, questions, recorded, imported, known, doubts: Vec::new() };
    chosen.sort_by_key(|it| (it.holder, it.at.is_none(), it.at));
    let mut chosen = chosen.into_iter().peekable();
    while let Some(first) = chosen.next() {
        let (holder, mut theirs) = (first.holder, vec![first]);
        theirs.extend(std::iter::from_fn(|| chosen.next_if(|it| it.holder == holder)));
        if theirs.len() > MOST_ROWS {
            return Err(too_many_rows(&theirs[0].account));
        }
        let [old, new] = [&old, &new].map(|it| it.get(&holder).map_or(&[][..], Vec::as_slice));
        joiner.holder(distinct(theirs), old, new);
    }
    notes.doubts.extend(first_few(std::mem::take(&mut joiner.doubts), 10));
    Ok(joiner.finish(notes))
}

/// The indexes of the ballots of the import's round and channel.
fn by_holder<'b>(ballots: impl Iterator<Item = &'b Ballot>, context: Context) -> HashMap<usize, Vec<usize>> {
    let mut found: HashMap<usize, Vec<usize>> = HashMap::default();
    let ours = ballots
        .enumerate()
        .filter(|(_, it)| (it.channel, it.round) == (context.channel, context.paper.notice().round));
    for (index, holder) in ours.filter_map(|(index, it)| Some((index, context.register.find(&it.holder)?))) {
        found.entry(holder).or_default().push(index);
    }
    found
}

fn may_be_one(one: Option<Moment>, other: Option<Moment>) -> bool {
    one.zip(other).is_none_or(|(one, other)| is_same_time(one, other))
}

fn moment(ballot: &Ballot) -> Option<Moment> {
    Moment::parse_from_rfc3339(ballot.at.as_deref()?).ok()
}

/// With a nominee's rows for each side added up, and without what two files both say.
fn distinct(theirs: Vec<Chosen>) -> Vec<Chosen> {
    let mut summed: Vec<Chosen> = Vec::new();
    for next in theirs {
        let is_same_vote = |it: &&mut Chosen| {
            (&it.code, &it.account, it.at, it.source) == (&next.code, &next.account, next.at, next.source)
        };
        match (summed.iter_mut().rfind(is_same_vote).map(|it| &mut it.choice), &next.choice) {
            (Some(Choice::Split(sum)), Choice::Split(part))
                if !next.source.1
                    && sum
                        .sides()
                        .iter()
                        .zip(part.sides())
                        .all(|(had, more)| had.is_zero() || more.is_zero()) =>
            {
                **sum += **part
            }
            _ => summed.push(next),
        }
    }
    let mut kept: Vec<Chosen> = Vec::new();
    for next in summed {
        match kept
            .iter_mut()
            .find(|it| it.code == next.code && it.choice == next.choice && may_be_one(it.at, next.at))
        {
            Some(earlier) => earlier.at = earlier.at.max(next.at),
            None => kept.push(next),
        }
    }
    kept
}

impl Joiner<'_> {
    /// `old` and `new` are the indexes of the holder's ballots, among the recorded and the added.
    fn holder(&mut self, mut theirs: Vec<Chosen>, old: &[usize], new: &[usize]) {
        let (holder, online) = (theirs[0].holder, self.context.channel == Channel::Exchange);
        self.imported.holders.insert(holder);
        self.add_to_sums(holder, &self.layers(&theirs));
        theirs.retain(|it| !self.is_recorded(it, old));
        let mut unused = new.to_vec();
        for (first, choices) in self.layers(&theirs) {
            self.doubt_order(first, &choices);
            let at = first.at.map(|at| stamp(at, self.context).into());
            let is_its = |ballot: &Ballot| !online || ballot.holder == first.account && ballot.at == at;
            let is_open = |&index: &usize| {
                let ballot = self.imported.completed.get(&index).cloned().or(self.recorded.whole(index));
                ballot.is_some_and(|it| {
                    is_its(&it) && it.proof.is_none() && !it.refused && !self.overlap(&it.choices, &choices)
                })
            };
            if let Some(place) = unused.iter().position(|&index| is_its(&self.imported.added[index])) {
                self.imported.added[unused.remove(place)].choices = choices;
            } else if let Some(index) = old.iter().copied().find(is_open) {
                self.completing(index).choices.0.extend(choices.0);
            } else {
                let ballot = Ballot {
                    channel: self.context.channel,
                    at,
                    ..Ballot::new(&first.account, Marks::default())
                };
                self.imported.added.push(WholeBallot { ballot, choices });
            }
        }
    }

    /// The choices as ballots, each with the first of its choices. A repeated code begins another.
    fn layers<'c>(&self, theirs: &'c [Chosen]) -> Vec<(&'c Chosen, Choices)> {
        let mut layers: Vec<(&Chosen, Choices)> = Vec::new();
        for next in theirs {
            let is_together = |first: &Chosen| {
                self.context.channel == Channel::Onsite
                    || (&first.account, first.at) == (&next.account, next.at)
            };
            let choice = (next.code.clone(), next.choice.clone());
            match layers
                .iter_mut()
                .find(|(first, choices)| is_together(first) && choices.get(&next.code).is_none())
            {
                Some((_, choices)) => choices.0.push(choice),
                None => layers.push((next, [choice].into_iter().collect())),
            }
        }
        layers
    }

    fn overlap(&self, one: &Choices, other: &Choices) -> bool {
        let [one, other] = [one, other].map(|it| self.questions.spelt_out(it));
        one.0.iter().any(|(code, _)| other.get(code).is_some())
    }

    fn completing(&mut self, index: usize) -> &mut WholeBallot {
        let (ballot, choices) = (&self.recorded[index], &self.recorded.choices()[index]);
        self.imported
            .completed
            .entry(index)
            .or_insert_with(|| WholeBallot { ballot: ballot.clone(), choices: choices.clone() })
    }

    /// A choice that was recorded with no time, and now has one, leaves its ballot to be added afresh.
    fn is_recorded(&mut self, chosen: &Chosen, old: &[usize]) -> bool {
        let online = self.context.channel == Channel::Exchange;
        let alone: Choices = [(chosen.code.clone(), chosen.choice.clone())].into_iter().collect();
        let has_it = |&index: &usize| {
            let choices = &self.recorded.choices()[index];
            let covers = || {
                let spelt_out = self.questions.spelt_out(choices);
                self.questions
                    .spelt_out(&alone)
                    .0
                    .iter()
                    .all(|(code, choice)| spelt_out.get(code) == Some(choice))
            };
            (!online || may_be_one(moment(&self.recorded[index]), chosen.at))
                && (choices.get(&chosen.code) == Some(&chosen.choice) || covers())
        };
        let Some(index) = old.iter().copied().find(has_it) else { return false };
        if online && self.recorded[index].at.is_none() && chosen.at.is_some() {
            self.completing(index).choices.set(&chosen.code, None);
            return false;
        }
        self.known.insert(index);
        true
    }

    /// Online, 总议案 beats a later single vote and gives way to an earlier one.
    fn doubt_order(&mut self, first: &Chosen, choices: &Choices) {
        let is_wider = |code: &Code| self.questions.list.iter().all(|it| it.code != code);
        let is_overridden = |(code, choice): &(Code, Choice)| {
            let wide = self.questions.spelt_out(&[(code.clone(), choice.clone())].into_iter().collect());
            wide.0.iter().any(|(narrow, _)| choices.get(narrow).is_some_and(|other| other != choice))
        };
        if self.context.channel == Channel::Exchange
            && first.at.is_none()
            && choices.0.iter().any(|it| is_wider(&it.0) && is_overridden(it))
        {
            let name = &self.context.register.holders()[first.holder].name;
            self.doubts.push(both!(
                "{name}（{}）对总议案或整项议案的意见与其中某一项不同，而文件里没有时间。按单项的意见计；如果总议案在先，结果会不同。",
                "{name} ({}) chose otherwise on one item than on the whole, and the file has no times. The item's choice is taken; if the general vote came first, that is wrong.",
                first.account
            ));
        }
    }

    fn add_to_sums(&mut self, holder: usize, layers: &[(&Chosen, Choices)]) {
        let holder = &self.context.register.holders()[holder];
        let elector = Elector {
            holding: self.context.register.taking_part(holder),
            nominee: holder.nominee,
            recused: &[],
        };
        let mut reading = Reading::default();
        self.questions.begin(&mut reading);
        layers.iter().for_each(|(_, choices)| _ = self.questions.take(&mut reading, elector, 0, choices));
        for (at, position) in self.questions.finish(&mut reading, elector).iter().enumerate() {
            self.imported.chosen[at] += match position.stance {
                Stance::Takes(side) => Split::all_on(side, self.questions.votes(at, elector.holding)),
                Stance::Splits(split) => split,
                _ => continue,
            };
        }
    }

    fn finish(mut self, notes: &mut Notes) -> Imported {
        let Imported { added, completed, .. } = &mut self.imported;
        for (&index, ballot) in completed.iter_mut().filter(|(index, it)| it.at != self.recorded[**index].at)
        {
            // An earlier time for the votes says nothing of the choices that were recorded with them.
            let (mut kept, recorded) = (Choices::default(), &self.recorded.choices()[index]);
            kept.0.extend(ballot.choices.0.extract_if(.., |(code, _)| recorded.get(code).is_some()));
            let old = Ballot { votes: Marks::default(), ..self.recorded[index].clone() };
            added.extend((!kept.is_empty()).then_some(WholeBallot { ballot: old, choices: kept }));
        }
        if !completed.is_empty() {
            notes.add(Kind::Doubt, both!(
                "有 {} 张已录入的选票在这次的文件里多了票数、意见或时间，将补全，不算重复投票。",
                "Recorded ballots that these files complete with further votes or a time, and that are not repeated votes: {}.",
                completed.len()
            ));
        }
        // A blank ballot only makes its holder present, which one with choices does too.
        let chose: HashSet<_> =
            added.iter().filter(|it| !it.choices.is_empty()).map(|it| it.holder.clone()).collect();
        added.retain(|it| !it.votes.0.is_empty() || !it.choices.is_empty() || !chose.contains(&it.holder));
        self.imported.known = self.known.iter().filter(|index| !completed.contains_key(index)).count();
        self.imported
    }
}
