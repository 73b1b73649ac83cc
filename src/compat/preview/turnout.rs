//! Who is elected as one bloc's turnout goes from nothing to all, with the same split of its votes.

use super::bloc::{part_of, scaled};
use super::scenario::Scenario;
use crate::rules::count::{Placing, seat};
use crate::rules::quantity::{Shares, Votes};
use crate::text::Both;

/// Between these many even steps, each change is then found to the share.
const STEPS: u64 = 200;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stretch {
    /// The bloc's shares present from which this holds.
    pub from: Shares,
    pub elected: Vec<usize>,
    /// How many of them the bloc votes for.
    pub won: usize,
}

/// For each group, its stretches in order of turnout.
pub fn sweep(scenario: &Scenario, bloc: usize) -> Result<Vec<Vec<Stretch>>, Both> {
    let Some(holding) = scenario.blocs.get(bloc).map(|it| it.holding()).transpose()? else {
        return Ok(Vec::new());
    };
    let at_turnout = |turnout: &str| {
        let mut scenario = scenario.clone();
        scenario.blocs[bloc].turnout = turnout.to_owned();
        scenario.forecast(None)
    };
    let (absent, full, paper) = (at_turnout("0")?, at_turnout("100")?, scenario.paper()?);
    let groups = absent.groups.iter().zip(&full.groups).zip(paper.groups());
    let stretches = groups.map(|((absent, full), group)| {
        let own: Vec<_> = full
            .tally
            .votes
            .iter()
            .zip(&absent.tally.votes)
            .map(|(all, others)| all.above(*others))
            .collect();
        let elected = |shares: u64| {
            let votes: Vec<_> = absent
                .tally
                .votes
                .iter()
                .zip(&own)
                .map(|(&others, own)| others + Votes(scaled(own.0, shares, holding.shares.0)))
                .collect();
            let present = absent.tally.present
                + part_of(holding, shares, holding.shares.0)
                    .weighted(group.kind, paper.notice().special_multiple);
            let placings = seat(paper.rulebook().settings(), present, group.seats, &votes);
            (0..votes.len()).filter(|&at| placings[at] == Placing::Seated).collect::<Vec<_>>()
        };
        let stretch = |(from, elected): (u64, Vec<usize>)| Stretch {
            from: Shares(from),
            won: elected.iter().filter(|&&at| !own[at].is_zero()).count(),
            elected,
        };
        changes(holding.shares.0, elected).into_iter().map(stretch).collect()
    });
    Ok(stretches.collect())
}

/// The value at 0, and at each point up to `most` where it changes.
fn changes<T: PartialEq>(most: u64, value: impl Fn(u64) -> T) -> Vec<(u64, T)> {
    let (mut found, mut same) = (vec![(0, value(0))], 0);
    for end in (1..=STEPS).map(|step| scaled(most, step, STEPS)) {
        while let Some((_, current)) = found.last().filter(|(_, current)| *current != value(end)) {
            let mut other = end;
            while other - same > 1 {
                let middle = same.midpoint(other);
                *(if value(middle) == *current { &mut same } else { &mut other }) = middle;
            }
            found.push((other, value(other)));
            same = other;
        }
        same = end;
    }
    found
}
