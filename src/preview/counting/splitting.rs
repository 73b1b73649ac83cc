//! Dividing one group's plan among several holders, so that each ballot is valid and together they are the plan.
//!
//! A holder has two limits: the entitlement, and the number of candidates that one ballot may mark. Where the plan
//! marks no more than that, each holder casts a smaller copy of it. Otherwise the problem is bin packing with
//! splittable items, which is NP-hard: a greedy pass solves the usual case, and a bounded search the rest.

use foldhash::HashSet;

use crate::rules::quantity::Votes;

/// The most holders and candidates that the search looks at, over all its states: some tens of milliseconds.
const EFFORT: usize = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Limits {
    pub entitlement: Votes,
    /// The most candidates that the ballot may mark.
    pub marks: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoSplit {
    /// The plan is above the sum of the entitlements.
    Overvote { held: Votes },
    /// Every way was ruled out.
    Impossible,
    /// The search gave up.
    NotFound,
}

/// Each holder's votes for each candidate.
pub fn split(plan: &[Votes], holders: &[Limits]) -> Result<Vec<Vec<Votes>>, NoSplit> {
    let held = total(holders.iter().map(|it| it.entitlement));
    if total(plan.iter().copied()) > held {
        return Err(NoSplit::Overvote { held: narrowed(held) });
    }
    let marked = plan.iter().filter(|votes| !votes.is_zero()).count();
    if holders.iter().all(|it| it.marks >= marked || it.entitlement.is_zero()) {
        return Ok(in_proportion(plan, holders));
    }
    let start = Remaining { holders: holders.to_vec(), needs: plan.to_vec() };
    let mut search = Search { ruled_out: HashSet::default(), effort: EFFORT };
    let gifts = match start.clone().greedily() {
        Some(gifts) => gifts,
        None => search.from(&start)?,
    };
    let mut ballots = vec![vec![Votes::ZERO; plan.len()]; holders.len()];
    gifts.into_iter().for_each(|gift| ballots[gift.holder][gift.candidate] += gift.votes);
    Ok(ballots)
}

fn total(votes: impl Iterator<Item = Votes>) -> u128 {
    votes.map(|votes| u128::from(votes.0)).sum()
}

fn narrowed(votes: u128) -> Votes {
    Votes(u64::try_from(votes).unwrap_or(u64::MAX))
}

/// Each holder takes a part of what is still needed, rounded up, so that the later ones can always cover the rest.
pub fn in_proportion(plan: &[Votes], holders: &[Limits]) -> Vec<Vec<Votes>> {
    let (mut needs, mut held) = (plan.to_vec(), total(holders.iter().map(|it| it.entitlement)));
    let ballot = |holder: &Limits| {
        let (own, all_held) = (u128::from(holder.entitlement.0), held.max(1));
        held -= own;
        let part = |votes: Votes| u128::from(votes.0) * own;
        let mut ballot: Vec<_> = needs.iter().map(|&need| narrowed(part(need) / all_held)).collect();
        let spent = (total(needs.iter().copied()) * own).div_ceil(all_held);
        let mut by_remainder: Vec<_> = (0..needs.len()).collect();
        by_remainder.sort_by_key(|&at| std::cmp::Reverse(part(needs[at]) % all_held));
        for (at, _) in by_remainder.into_iter().zip(total(ballot.iter().copied())..spent) {
            ballot[at] += Votes(1);
        }
        needs.iter_mut().zip(&ballot).for_each(|(need, &votes)| *need = *need - votes);
        ballot
    };
    holders.iter().map(ballot).collect()
}

struct Gift {
    holder: usize,
    candidate: usize,
    votes: Votes,
}

/// What each holder can still give, and what each candidate still needs.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Remaining {
    holders: Vec<Limits>,
    needs: Vec<Votes>,
}

impl Remaining {
    /// As much as the holder has, or the candidate needs.
    fn give(&mut self, holder: usize, candidate: usize) -> Gift {
        let (limits, need) = (&mut self.holders[holder], &mut self.needs[candidate]);
        let votes = limits.entitlement.min(*need);
        *limits = Limits { entitlement: limits.entitlement - votes, marks: limits.marks - 1 };
        *need = *need - votes;
        Gift { holder, candidate, votes }
    }

    /// The candidates who still need votes, the least first.
    fn needy(&self) -> Vec<usize> {
        let mut needy: Vec<_> = (0..self.needs.len()).filter(|&at| !self.needs[at].is_zero()).collect();
        needy.sort_by_key(|&at| self.needs[at]);
        needy
    }

    /// The holders who can still give: those with fewer marks first, and of those, the smaller.
    fn able(&self) -> Vec<usize> {
        let can_give = |&at: &usize| self.holders[at].marks > 0 && !self.holders[at].entitlement.is_zero();
        let mut able: Vec<_> = (0..self.holders.len()).filter(can_give).collect();
        able.sort_by_key(|&at| (self.holders[at].marks, self.holders[at].entitlement));
        able
    }

    /// Each holder takes the smallest needs that will use the whole entitlement, and so strikes most of them off.
    fn greedily(mut self) -> Option<Vec<Gift>> {
        let mut gifts = Vec::new();
        for holder in self.able() {
            let (needy, Limits { entitlement, marks }) = (self.needy(), self.holders[holder]);
            let mut runs = needy.windows(marks.min(needy.len()).max(1));
            let uses_all =
                |run: &&[usize]| total(run.iter().map(|&at| self.needs[at])) >= entitlement.0.into();
            let run = runs.clone().find(uses_all).or(runs.next_back()).unwrap_or_default();
            gifts.extend(run.iter().map(|&candidate| self.give(holder, candidate)));
        }
        self.needy().is_empty().then_some(gifts)
    }

    /// The same for any order of the holders and the candidates.
    fn canonical(&self) -> Self {
        let holders = self.able().into_iter().map(|at| self.holders[at]).collect();
        Self { holders, needs: self.needy().into_iter().map(|at| self.needs[at]).collect() }
    }

    /// Of a canonical state: whether there are too few marks, or too few votes that the marks can carry.
    fn is_hopeless(&self) -> bool {
        let most =
            |it: &Limits| total(self.needs.iter().rev().take(it.marks).copied()).min(it.entitlement.0.into());
        self.holders.iter().map(|it| it.marks).sum::<usize>() < self.needs.len()
            || self.holders.iter().map(most).sum::<u128>() < total(self.needs.iter().copied())
    }
}

/// Tries every order of [`Remaining::give`]. That misses no split: any can be rearranged so that holders and candidates
/// form no cycle, and then some holder marks a single candidate, or some candidate is marked by a single holder.
struct Search {
    ruled_out: HashSet<Remaining>,
    effort: usize,
}

impl Search {
    fn from(&mut self, state: &Remaining) -> Result<Vec<Gift>, NoSplit> {
        let canonical = state.canonical();
        if canonical.needs.is_empty() {
            return Ok(Vec::new());
        }
        let size = state.holders.len() + state.needs.len();
        self.effort = self.effort.checked_sub(size).ok_or(NoSplit::NotFound)?;
        if canonical.is_hopeless() || !self.ruled_out.insert(canonical) {
            return Err(NoSplit::Impossible);
        }
        let needy = state.needy();
        for holder in state.able() {
            for &candidate in &needy {
                let mut next = state.clone();
                let gift = next.give(holder, candidate);
                match self.from(&next) {
                    Err(NoSplit::Impossible) => {}
                    found => return found.map(|gifts| gifts.into_iter().chain([gift]).collect()),
                }
            }
        }
        Err(NoSplit::Impossible)
    }
}
