//! The exchange's online vote, when it comes only as totals.

use serde::{Deserialize, Serialize};

use super::ballot::Marks;
use super::defect::{Defect, Place, Segment};
use super::election::Election;
use super::holder::Holding;
use super::invalid::{Cause, within};
use super::limits::MAX_AMOUNT;
use super::notice::Group;
use super::quantity::{Shares, Votes};

/// Totals of holders who have no ballot in the file and are not marked present.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct OnlineTotals {
    pub holders: u64,
    /// Their voting shares.
    pub shares: Shares,
    /// The special shares among them.
    #[serde(default, skip_serializing_if = "Shares::is_zero")]
    pub special: Shares,
    pub votes: Marks,
    /// The part of all this that is minority investors'.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub minority: Option<MinorityTotals>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MinorityTotals {
    pub holders: u64,
    pub shares: Shares,
    pub votes: Marks,
}

impl OnlineTotals {
    pub fn holding(&self) -> Holding {
        Holding { shares: self.shares, restricted: Shares::ZERO, special: self.special }
    }

    /// Refuses totals that cannot be true. `absent` is the voting shares not otherwise present.
    pub(super) fn check(&self, election: &Election, total: Shares, absent: Shares) -> Result<(), Defect> {
        let online = Place::of("online");
        self.holding().check().map_err(|cause| online.field("shares").defect(cause))?;
        if self.shares > absent {
            return Err(online
                .field("shares")
                .defect(Cause::OnlineSharesAboveAbsent { online: self.shares, absent }));
        }
        check_block(election, &online, self.holders, self.holding(), &self.votes)?;
        let Some(minority) = &self.minority else {
            return Ok(());
        };
        let part = online.field("minority");
        let above_all = |place: Place| Err(place.defect(Cause::OnlineMinorityAboveAll));
        if minority.holders > self.holders {
            return above_all(part.field("holders"));
        }
        if minority.shares > self.shares - self.special {
            return above_all(part.field("shares"));
        }
        let holding = Holding::ordinary(minority.shares);
        check_block(election, &part, minority.holders, holding, &minority.votes)?;
        if let Some((code, _)) = minority.votes.0.iter().find(|(code, votes)| *votes > self.votes.get(code)) {
            return above_all(part.votes_for(code));
        }
        // SSE 2.1.21: each minority investor holds less than 5%.
        let largest = u128::from(total.0.saturating_sub(1) / 20);
        if u128::from(minority.shares.0) > largest * u128::from(minority.holders) {
            return Err(part.field("shares").defect(Cause::OnlineMinorityTooLarge));
        }
        // The other online voters are a block too, and must be possible on their own.
        let votes = self.votes.0.iter().map(|(code, all)| (code.clone(), *all - minority.votes.get(code)));
        let others = Holding { shares: self.shares - minority.shares, ..self.holding() };
        check_block(
            election,
            &Place(vec![Segment::OtherOnlineVoters]),
            self.holders - minority.holders,
            others,
            &votes.collect(),
        )
    }
}

fn check_block(
    election: &Election,
    place: &Place,
    holders: u64,
    holding: Holding,
    votes: &Marks,
) -> Result<(), Defect> {
    let shares = holding.shares;
    if holders > shares.0 || (holders == 0 && !shares.is_zero()) {
        return Err(place.field("holders").defect(Cause::OnlineHoldersAndShares { holders, shares }));
    }
    for (code, votes) in &votes.0 {
        let mut candidates = election.groups().iter().flat_map(|group| &group.candidates);
        let checked = match candidates.find(|candidate| candidate.code == code) {
            None => Err(Cause::UnknownCandidate(code.to_string())),
            Some(candidate) if candidate.withdrawn && !votes.is_zero() => {
                Err(Cause::CandidateNotCalled { code: code.to_string(), round: 1 })
            }
            Some(_) => within(votes.0, 0, MAX_AMOUNT),
        };
        checked.map_err(|cause| place.votes_for(code).defect(cause))?;
    }
    for group in election.groups() {
        let entitlement = holding.weighted(group.kind, election.notice().special_multiple) * group.seats;
        let votes = votes_in(group, votes);
        if votes > entitlement {
            let cause =
                Cause::OnlineVotesAboveEntitlement { group: group.code.to_string(), votes, entitlement };
            return Err(place.field("votes").defect(cause));
        }
    }
    Ok(())
}

pub(super) fn votes_in(group: &Group, votes: &Marks) -> Votes {
    group.candidates.iter().map(|candidate| votes.get(&candidate.code)).sum()
}
