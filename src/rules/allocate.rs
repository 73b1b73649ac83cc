//! Shortcuts and fixes that rewrite one group's votes. None spends more than the entitlement.

use super::judge::{Fault, Finding, Spending, Verdict};
use super::quantity::Votes;

/// An equal share for each ticked candidate. The remainder stays unspent, to favour nobody.
pub fn split_evenly(entitlement: Votes, ticked: &[bool]) -> Vec<Votes> {
    let among = ticked.iter().filter(|&&ticked| ticked).count() as u64;
    let each = Votes(entitlement.0.checked_div(among).unwrap_or(0));
    ticked.iter().map(|&ticked| if ticked { each } else { Votes::ZERO }).collect()
}

pub fn all_to(entitlement: Votes, candidates: usize, chosen: usize) -> Vec<Votes> {
    (0..candidates).map(|at| if at == chosen { entitlement } else { Votes::ZERO }).collect()
}

/// Gives `chosen` whatever the other candidates leave.
pub fn rest_to(entitlement: Votes, votes: &[Votes], chosen: usize) -> Vec<Votes> {
    let mut votes = votes.to_vec();
    votes[chosen] = Votes::ZERO;
    votes[chosen] = entitlement.above(votes.iter().copied().sum());
    votes
}

/// One way to mend a faulty group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub kind: FixKind,
    /// The group's votes afterwards.
    pub votes: Vec<Votes>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FixKind {
    /// Take the excess from this candidate.
    Reduce(usize),
    /// Shrink every mark in proportion.
    Scale,
    /// Clear these candidates, and shrink the others if they are still too much.
    Unmark {
        cleared: Vec<usize>,
        scaled: bool,
    },
    Clear,
}

/// The fixes for a group's own fault. `recent` lists candidates as they were edited, the latest last:
/// the latest entry is the likeliest slip, and choosing by it favours no candidate.
pub fn fixes(verdict: &Verdict, votes: &[Votes], recent: &[usize]) -> Vec<Fix> {
    let spending = &verdict.spending;
    let mut marked: Vec<usize> = (0..votes.len()).filter(|&at| !votes[at].is_zero()).collect();
    for edited in recent.iter().filter(|&&at| votes.get(at).is_some_and(|votes| !votes.is_zero())) {
        marked.retain(|at| at != edited);
        marked.push(*edited);
    }
    match verdict.finding {
        Finding::Void(Fault::NoVotingShares) => {
            vec![Fix { kind: FixKind::Clear, votes: vec![Votes::ZERO; votes.len()] }]
        }
        Finding::Void(Fault::TooManyCandidates) => {
            let cleared = marked.split_off(spending.seats.people());
            let mut kept = votes.to_vec();
            cleared.iter().for_each(|&at| kept[at] = Votes::ZERO);
            let votes = scaled_to_fit(&kept, spending.entitlement());
            vec![Fix { kind: FixKind::Unmark { cleared, scaled: votes != kept }, votes }]
        }
        Finding::Capped | Finding::NeedsReconfirmation | Finding::Void(Fault::Overvote | Fault::Refused) => {
            overvote_fixes(spending, votes, &marked)
        }
        _ => Vec::new(),
    }
}

fn overvote_fixes(spending: &Spending, votes: &[Votes], marked: &[usize]) -> Vec<Fix> {
    let mut fixes = Vec::new();
    if let Some(&latest) = marked.last().filter(|&&latest| votes[latest] >= spending.excess()) {
        fixes.push(Fix {
            kind: FixKind::Reduce(latest),
            votes: rest_to(spending.entitlement(), votes, latest),
        });
    }
    if marked.len() > 1 {
        fixes.push(Fix { kind: FixKind::Scale, votes: scaled_to_fit(votes, spending.entitlement()) });
    }
    fixes
}

fn scaled_to_fit(votes: &[Votes], entitlement: Votes) -> Vec<Votes> {
    let used: Votes = votes.iter().copied().sum();
    if used <= entitlement {
        return votes.to_vec();
    }
    let share = |votes: &Votes| u128::from(votes.0) * u128::from(entitlement.0) / u128::from(used.0);
    votes.iter().map(|votes| Votes(u64::try_from(share(votes)).unwrap_or(entitlement.0))).collect()
}
