//! What a reader of the result should know about its limits.

use super::concerns::base_in_the_room;
use super::round::RoundCount;
use crate::rules::meeting::Meeting;
use crate::rules::quantity::{Seats, Shares, Votes};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Warning {
    /// Totals do not say who voted, so a holder who also voted in the room would count twice.
    RepeatsUndetectable,
    /// The totals have no minority part, so the minority count leaves the online vote out.
    OnlineMinorityMissing,
    /// Online voters stay in the base of a later round but cannot vote in it, and those in the room
    /// can lift only `fillable` candidates over the threshold.
    OutOfReach { round: u32, group: usize, onsite: Shares, seats: Seats, needed: Votes, fillable: Seats },
}

pub(super) fn warnings(meeting: &Meeting, rounds: &[RoundCount]) -> Vec<Warning> {
    let mut warnings = Vec::new();
    if let Some(online) = meeting.online.filter(|online| online.holders > 0) {
        warnings.push(Warning::RepeatsUndetectable);
        if online.minority.is_none() {
            warnings.push(Warning::OnlineMinorityMissing);
        }
    }
    if meeting.attendance().online.holders == 0 {
        return warnings;
    }
    for round in rounds {
        for count in round.groups.iter().filter(|count| count.next.step.is_another_round()) {
            let (group, seats, needed) = (count.call.group, count.next.seats, count.needed);
            let onsite = base_in_the_room(meeting, count);
            let fillable = Seats((onsite * seats).0 / needed.0);
            if fillable < seats.min(Seats::of(count.next.candidates.len())) {
                warnings.push(Warning::OutOfReach {
                    round: round.number + 1,
                    group,
                    onsite,
                    seats,
                    needed,
                    fillable,
                });
            }
        }
    }
    warnings
}
