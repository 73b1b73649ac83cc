//! Dividing a plan so that its members get round figures to copy, wherever the plan has them.

use super::splitting::{Limits, NoSplit, in_proportion, split};
use crate::rules::quantity::Votes;

/// As [`split`], in 万 or in hundreds where that is a small step for the largest holder.
pub fn split_roundly(plan: &[Votes], holders: &[Limits]) -> Result<Vec<Vec<Votes>>, NoSplit> {
    let exact = split(plan, holders)?;
    let marked = plan.iter().filter(|votes| !votes.is_zero()).count();
    let able = || holders.iter().filter(|holder| !holder.entitlement.is_zero());
    let largest = able().map(|holder| holder.entitlement.0).max().unwrap_or(0);
    let suits = |&unit: &u64| largest >= 100 * unit * marked as u64;
    let Some(unit) = [10_000, 100].into_iter().find(suits).filter(|_| holders.len() > 1) else {
        return Ok(exact);
    };
    if able().all(|holder| holder.marks >= marked) {
        return Ok(copies(plan, holders, unit));
    }
    Ok(in_units(plan, holders, unit).unwrap_or(exact))
}

/// Each holder's copy of the plan is rounded down. What that leaves goes to the largest holders who have room for it:
/// in whole units first, and then the odd votes.
fn copies(plan: &[Votes], holders: &[Limits], unit: u64) -> Vec<Vec<Votes>> {
    let mut ballots = in_proportion(plan, holders);
    ballots.iter_mut().flatten().for_each(|votes| votes.0 -= votes.0 % unit);
    let mut by_size = Vec::from_iter(0..holders.len());
    by_size.sort_by_key(|&holder| std::cmp::Reverse(holders[holder].entitlement));
    let room_of =
        |(holder, ballot): (&Limits, &Vec<Votes>)| holder.entitlement - ballot.iter().copied().sum();
    let mut room = Vec::from_iter(holders.iter().zip(&ballots).map(room_of));
    for unit in [unit, 1] {
        for (candidate, &planned) in plan.iter().enumerate() {
            let mut lacking = planned - ballots.iter().map(|ballot| ballot[candidate]).sum();
            for &holder in &by_size {
                let given = Votes(lacking.min(room[holder]).0 / unit * unit);
                ballots[holder][candidate] += given;
                room[holder] = room[holder] - given;
                lacking = lacking - given;
            }
        }
    }
    ballots
}

fn in_units(plan: &[Votes], holders: &[Limits], unit: u64) -> Option<Vec<Vec<Votes>>> {
    let units = plan.iter().map(|votes| votes.0.is_multiple_of(unit).then_some(Votes(votes.0 / unit)));
    let smaller = |holder: &Limits| Limits { entitlement: Votes(holder.entitlement.0 / unit), ..*holder };
    let holders = Vec::from_iter(holders.iter().map(smaller));
    let mut ballots = split(&units.collect::<Option<Vec<_>>>()?, &holders).ok()?;
    ballots.iter_mut().flatten().for_each(|votes| votes.0 *= unit);
    Some(ballots)
}
