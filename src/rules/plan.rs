//! What a bloc's votes can do: the seats that are sure whatever the others do, and the best reply to known votes.

use super::count::votes_needed;
use super::quantity::{Seats, Shares, Votes};
use super::settings::Threshold;

/// One group's first round, with a bloc against all the other shares present.
#[derive(Clone, Copy, Debug)]
pub struct Contest {
    pub threshold: Threshold,
    pub seats: Seats,
    pub present: Shares,
    pub rivals: Rivals,
}

/// The candidates who are not the bloc's.
#[derive(Clone, Copy, Debug)]
pub enum Rivals {
    Exactly(u64),
    /// Whoever of this many the bloc does not back.
    RestOf(u64),
}

impl Contest {
    /// The votes for each of `ours` candidates, split evenly.
    pub fn each(&self, shares: Shares, ours: Seats) -> Votes {
        Votes((shares * self.seats).0 / ours.0.max(1))
    }

    /// Whether an even split elects all of `ours` candidates, with no tie, against any valid ballot.
    pub fn is_sure(&self, shares: Shares, ours: Seats) -> bool {
        let rivals = match self.rivals {
            Rivals::Exactly(rivals) => Some(rivals),
            Rivals::RestOf(all) => all.checked_sub(ours.0),
        };
        // To unseat or tie our weakest, this many rivals must each match them.
        let (each, blockers) = (self.each(shares, ours), self.seats.above(ours).0 + 1);
        let strongest = (self.present.above(shares) * self.seats).0 / blockers;
        ours <= self.seats
            && each >= votes_needed(self.threshold, self.present)
            && rivals.is_some_and(|rivals| rivals < blockers || each.0 > strongest)
    }

    pub fn sure_seats(&self, shares: Shares) -> Seats {
        (1..=self.seats.0).rev().map(Seats).find(|&ours| self.is_sure(shares, ours)).unwrap_or_default()
    }

    /// The least of the shares present that make `ours` seats sure.
    pub fn shares_needed(&self, ours: Seats) -> Option<Shares> {
        let (mut short, mut enough) = (0, self.is_sure(self.present, ours).then_some(self.present.0)?);
        while enough - short > 1 {
            let middle = short.midpoint(enough);
            *(if self.is_sure(Shares(middle), ours) { &mut enough } else { &mut short }) = middle;
        }
        Some(Shares(enough))
    }
}

/// One group's first round, with every vote known but a bloc's.
#[derive(Clone, Copy, Debug)]
pub struct Field<'a> {
    pub seats: Seats,
    /// The fewest votes that can elect.
    pub needed: Votes,
    pub votes: &'a [Votes],
}

impl Field<'_> {
    /// The votes that each of `chosen` must have for all of them to be elected.
    pub fn level(&self, chosen: &[usize]) -> Votes {
        let mut others: Vec<_> =
            (0..self.votes.len()).filter(|at| !chosen.contains(at)).map(|at| self.votes[at]).collect();
        others.sort_unstable_by(|a, b| b.cmp(a));
        let first_out = others.get(self.seats.people().saturating_sub(chosen.len()));
        first_out.map_or(self.needed, |&votes| self.needed.max(votes + Votes(1)))
    }

    fn cost(&self, chosen: &[usize]) -> u128 {
        let level = self.level(chosen);
        chosen.iter().map(|&at| u128::from(level.above(self.votes[at]).0)).sum()
    }

    /// Whether `chosen` can be made up to `size` from `rest`. Those with the most votes cost least.
    fn affords(&self, entitlement: Votes, chosen: &[usize], rest: &[usize], size: usize) -> bool {
        let mut rest = rest.to_vec();
        rest.sort_unstable_by(|&a, &b| self.votes[b].cmp(&self.votes[a]));
        let all: Vec<_> = chosen.iter().copied().chain(rest).take(size).collect();
        all.len() == size && self.cost(&all) <= entitlement.0.into()
    }

    /// The split of `entitlement` that seats the most of `ranked`, and of those ways, the highest ranked.
    /// Gives who is seated, and the votes for every candidate. What is to spare is shared evenly.
    pub fn best_reply(&self, entitlement: Votes, ranked: &[usize]) -> (Vec<usize>, Vec<Votes>) {
        let size = (1..=self.seats.people().min(ranked.len()))
            .rev()
            .find(|&size| self.affords(entitlement, &[], ranked, size))
            .unwrap_or(0);
        let mut chosen = Vec::new();
        for (rank, &candidate) in ranked.iter().enumerate() {
            chosen.push(candidate);
            if chosen.len() > size || !self.affords(entitlement, &chosen, &ranked[rank + 1..], size) {
                chosen.pop();
            }
        }
        let (level, mut votes) = (self.level(&chosen), vec![Votes::ZERO; self.votes.len()]);
        chosen.iter().for_each(|&at| votes[at] = level.above(self.votes[at]));
        let spare = (entitlement - votes.iter().copied().sum()).0.checked_div(size as u64).unwrap_or(0);
        chosen.iter().for_each(|&at| votes[at] += Votes(spare));
        (chosen, votes)
    }
}
