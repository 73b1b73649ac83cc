//! Who is elected whatever an opponent casts, and the plans that make the most of a slate so.

use super::quantity::{Seats, Votes};

const WAN: u64 = 10_000;

/// One group's first round, with every vote known but the opponent's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Standoff {
    pub seats: Seats,
    /// The fewest votes that can elect.
    pub needed: Votes,
    /// Each standing candidate's votes, without the opponent's.
    pub votes: Vec<Votes>,
    /// All the votes that the opponent can cast.
    pub against: Votes,
}

/// How the opponent can keep a candidate from being elected.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Threat {
    /// By giving them nothing, which leaves them this far below the threshold.
    Withholding(Votes),
    /// By casting these votes, which bring as many others level with them as there are seats.
    Levelling(Vec<Votes>),
}

impl Standoff {
    /// None where the candidate is safe: elected with no tie, whatever the opponent casts.
    pub fn threat(&self, candidate: usize) -> Option<Threat> {
        let own = self.votes[candidate];
        if own < self.needed {
            return Some(Threat::Withholding(self.needed - own));
        }
        let mut others = Vec::from_iter((0..self.votes.len()).filter(|&other| other != candidate));
        others.sort_by_key(|&other| own.above(self.votes[other]));
        let mut reply = vec![Votes::ZERO; self.votes.len()];
        for &other in others.get(..self.seats.people())? {
            reply[other] = own.above(self.votes[other]);
        }
        (sum(&reply) <= self.against.0.into()).then_some(Threat::Levelling(reply))
    }

    pub fn is_safe(&self, candidate: usize) -> bool {
        self.threat(candidate).is_none()
    }

    /// Those of `slate` who are safe, in its order.
    pub fn safe_among(&self, slate: &[usize]) -> Vec<usize> {
        slate.iter().copied().filter(|&candidate| self.is_safe(candidate)).collect()
    }

    /// With these further votes for each candidate.
    pub fn with(&self, plan: &[Votes]) -> Self {
        let votes = self.votes.iter().zip(plan).map(|(&others, &ours)| others + ours).collect();
        Self { votes, ..*self }
    }
}

fn sum(votes: &[Votes]) -> u128 {
    votes.iter().map(|votes| u128::from(votes.0)).sum()
}

/// Plans one bloc's votes in one group. A plan has an amount for every candidate.
#[derive(Clone, Copy, Debug)]
pub struct Planner<'a> {
    /// Without the bloc's votes too.
    pub standoff: &'a Standoff,
    /// Of each of the bloc's holders, so that a round plan gives each of them round figures.
    pub entitlements: &'a [Votes],
    /// The candidates whom the bloc wants, the most wanted first.
    pub slate: &'a [usize],
}

impl Planner<'_> {
    /// The most of the slate that one plan can back.
    pub fn most(&self) -> usize {
        self.slate.len().min(self.standoff.seats.people())
    }

    /// Makes as many as can be of the slate's first safe. Gives how many, and the plan, which is blank for none.
    pub fn safe_plan(&self) -> (usize, Vec<Votes>) {
        let safe_under = |plan: &[Votes]| self.standoff.with(plan).safe_among(self.slate);
        for backed in (1..=self.most()).rev() {
            let exact = self.levelled(backed, 1);
            let safe = safe_under(&exact);
            if !safe.starts_with(&self.slate[..backed]) {
                continue;
            }
            let costs_no_seat = |plan: &Vec<Votes>| {
                let still_safe = safe_under(plan);
                safe.iter().all(|candidate| still_safe.contains(candidate))
            };
            let rounded = self.units(backed).map(|unit| self.levelled(backed, unit)).find(costs_no_seat);
            return (backed, rounded.unwrap_or(exact));
        }
        (0, vec![Votes::ZERO; self.standoff.votes.len()])
    }

    /// Backs the slate's first `backed`, with totals that step down in its order, so that a tie or a loss falls on the
    /// last. The first `secured` get just enough more to be safe. None where the votes do not reach.
    pub fn bolder_plan(&self, backed: usize, secured: usize) -> Option<Vec<Votes>> {
        self.units(backed).chain([1]).find_map(|unit| {
            let lifted = |lift: u64| {
                let step = |rank: usize| unit * (backed - 1 - rank) as u64;
                let above_last = |rank: usize| step(rank) + if rank < secured { lift } else { 0 };
                self.filled(&Vec::from_iter((0..backed).map(above_last)), unit, 1)
            };
            let secures = |plan: &Vec<Votes>| {
                let standoff = self.standoff.with(plan);
                self.slate[..secured].iter().all(|&candidate| standoff.is_safe(candidate))
            };
            let lift = least(self.ceiling(), |lift| lifted(lift).is_none_or(|plan| secures(&plan)));
            lifted(lift).filter(secures)
        })
    }

    /// The units to round to, the larger first. One that would leave a backed candidate with nothing is left out, and
    /// so is 万 where it would waste more than a hundredth of the votes.
    fn units(&self, backed: usize) -> impl Iterator<Item = u64> {
        let wastes_little = move |unit: u64| self.budget(1) - self.budget(unit) <= self.budget(1) / 100;
        let suits = move |&unit: &u64| {
            self.budget(unit) >= unit * backed as u64 && (unit < WAN || wastes_little(unit))
        };
        [WAN, 100].into_iter().filter(suits)
    }

    /// The votes that the holders can cast in whole units.
    fn budget(&self, unit: u64) -> u64 {
        self.entitlements.iter().map(|votes| votes.0 / unit * unit).sum()
    }

    /// No total can be above this.
    fn ceiling(&self) -> u64 {
        self.standoff.votes.iter().map(|votes| votes.0).max().unwrap_or(0) + self.budget(1) + 1
    }

    /// Raises the lowest total of the slate's first `backed` as far as the votes go.
    fn levelled(&self, backed: usize, unit: u64) -> Vec<Votes> {
        let blank = || vec![Votes::ZERO; self.standoff.votes.len()];
        self.filled(&vec![0; backed], unit, 0).unwrap_or_else(blank)
    }

    /// Raises a level as far as the votes go, with each of the slate's first standing so far `above_level`. Whole
    /// units that are left over go to the first. None where the level would stay below `lowest`.
    fn filled(&self, above_level: &[u64], unit: u64, lowest: u64) -> Option<Vec<Votes>> {
        let at_level = |level: u64| {
            let mut plan = vec![Votes::ZERO; self.standoff.votes.len()];
            for (&candidate, above) in self.slate.iter().zip(above_level) {
                let lacking = Votes(level + above).above(self.standoff.votes[candidate]);
                plan[candidate] = Votes(lacking.0.next_multiple_of(unit));
            }
            plan
        };
        let budget = u128::from(self.budget(unit));
        let too_high = least(self.ceiling(), |level| sum(&at_level(level)) > budget);
        let mut plan = at_level(too_high.checked_sub(1).filter(|&level| level >= lowest)?);
        let spare_units = usize::try_from((budget - sum(&plan)) / u128::from(unit)).unwrap_or(usize::MAX);
        for &candidate in self.slate[..above_level.len()].iter().take(spare_units) {
            plan[candidate] += Votes(unit);
        }
        Some(plan)
    }
}

/// The least number below `end` for which `holds` does, or else `end`. Once it holds, it must go on holding.
pub fn least(end: u64, holds: impl Fn(u64) -> bool) -> u64 {
    let mut range = 0..end;
    while !range.is_empty() {
        let middle = range.start + (range.end - range.start) / 2;
        range = if holds(middle) { range.start..middle } else { middle + 1..range.end };
    }
    range.start
}
