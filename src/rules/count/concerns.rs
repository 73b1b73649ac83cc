//! What a result leaves for the witnessing lawyer to look into. Nothing here changes a figure.

use super::{CandidateCount, Count, GroupCount, Placing, Step, latest_counts, votes_needed};
use crate::rules::meeting::Meeting;
use crate::rules::notice::GroupKind;
use crate::rules::quantity::{Seats, Shares};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Concern {
    /// An independent director's seat stays open, and the board has fewer independent directors than it needs.
    TooFewIndependents { sitting: Seats, required: Seats, board: Seats },
    /// In a later round, these candidates met the threshold of the shares in the room, and missed it only because the
    /// online voters, who cannot vote again, stay in the base.
    KeptOutByOnlineShares { round: u32, group: usize, candidates: Vec<usize> },
}

pub fn concerns(meeting: &Meeting, count: &Count) -> Vec<Concern> {
    let later_rounds = count.rounds.iter().skip(1);
    let later_counts = later_rounds.flat_map(|round| round.groups.iter().map(|group| (round.number, group)));
    let kept_out = later_counts.filter_map(|(round, group)| kept_out(meeting, round, group));
    too_few_independents(meeting, count).into_iter().chain(kept_out).collect()
}

fn too_few_independents(meeting: &Meeting, count: &Count) -> Option<Concern> {
    let board = meeting.election.notice().board?.size;
    let is_left_open = |group: &GroupCount| {
        meeting.election.groups()[group.call.group].kind == GroupKind::Independent
            && matches!(group.next.step, Step::MeetingWithinTwoMonths | Step::NextMeeting)
    };
    let sitting = count.bodies.independents;
    let required = count.bodies.independents_required;
    let is_short = sitting < required && latest_counts(&count.rounds).into_iter().any(is_left_open);
    (is_short && !count.has_failed(meeting.election)).then_some(Concern::TooFewIndependents {
        sitting,
        required,
        board,
    })
}

fn kept_out(meeting: &Meeting, round: u32, group: &GroupCount) -> Option<Concern> {
    let threshold = meeting.election.rulebook().settings().threshold;
    let needed_in_the_room = votes_needed(threshold, base_in_the_room(meeting, group));
    let is_kept_out = |candidate: &&CandidateCount| {
        candidate.placing == Placing::BelowThreshold
            && Seats::of(candidate.rank) <= group.call.seats
            && candidate.votes >= needed_in_the_room
    };
    let candidates =
        Vec::from_iter(group.candidates.iter().filter(is_kept_out).map(|counted| counted.candidate));
    (!candidates.is_empty()).then_some(Concern::KeptOutByOnlineShares {
        round,
        group: group.call.group,
        candidates,
    })
}

/// The shares in the room, with special shares weighted as they are in this group's votes and threshold.
pub(super) fn base_in_the_room(meeting: &Meeting, group: &GroupCount) -> Shares {
    let kind = meeting.election.groups()[group.call.group].kind;
    meeting.attendance().onsite.holding.weighted(kind, meeting.election.notice().special_multiple)
}
