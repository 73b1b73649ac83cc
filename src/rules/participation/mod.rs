//! Who takes part in a meeting, and which of a holder's ballots stands on an item.
//!
//! It knows of a ballot only who sent it, how and when, so it serves whatever is being voted on.

mod precedence;
mod voters;

use chrono::{DateTime, Utc};

pub(super) use self::precedence::{Precedence, Turn, Validity};
pub(super) use self::voters::Voter;
use self::voters::Voters;
use super::attendance::{Attendance, Presence};
use super::ballot::Channel;
use super::defect::{Defect, Place};
use super::invalid::Cause;
use super::quantity::Shares;
use super::register::Register;

/// A ballot, apart from what it says.
#[derive(Clone, Copy)]
pub(super) struct Submission<'a> {
    /// The index on the register.
    pub holder: usize,
    pub account: &'a str,
    pub round: u32,
    pub channel: Channel,
    pub at: Option<&'a str>,
}

#[derive(Debug)]
pub(super) struct Participation {
    /// Of each holder on the register.
    pub presence: Vec<Presence>,
    pub attendance: Attendance,
    pub voters: Voters,
    /// The ballots' indexes by round, then by holder, then in the order in which they are judged.
    pub sequence: Vec<usize>,
}

impl Participation {
    /// `total` is the company's shares.
    pub fn new<'a>(
        register: &Register,
        total: Shares,
        ballots: impl Iterator<Item = Submission<'a>> + Clone,
    ) -> Result<Self, Defect> {
        let presence = presence(register, ballots.clone())?;
        let (attendance, minority) = Attendance::take(register, &presence, total);
        let voters =
            Voters::gather(register, ballots.clone().map(|ballot| ballot.holder), &presence, &minority);
        let sequence = sequence(ballots, &voters)?;
        Ok(Self { presence, attendance, voters, sequence })
    }
}

/// SSE 2.1.18: a first-round ballot, even a blank one, makes its holder present. Nobody joins later.
fn presence<'a>(
    register: &Register,
    ballots: impl Iterator<Item = Submission<'a>> + Clone,
) -> Result<Vec<Presence>, Defect> {
    let marked = |present| if present { Presence::Onsite } else { Presence::Absent };
    let mut presence: Vec<_> = register.holders().iter().map(|holder| marked(holder.present)).collect();
    let how = |channel| match channel {
        Channel::Onsite => Presence::Onsite,
        Channel::Exchange => Presence::Online,
    };
    for Submission { holder, channel, .. } in ballots.clone().filter(|ballot| ballot.round == 1) {
        presence[holder] = presence[holder].max(how(channel));
    }
    for (index, ballot) in ballots.enumerate().filter(|(_, ballot)| ballot.round != 1) {
        let Submission { holder, round, channel, .. } = ballot;
        if round == 0 {
            return Err(Place::of_ballot(index).field("round").defect(Cause::RoundNotCalled(0)));
        }
        if presence[holder] == Presence::Absent {
            let cause = Cause::NotPresent { holder: ballot.account.to_owned(), round };
            return Err(Place::of_ballot(index).field("holder").defect(cause));
        }
        presence[holder] = presence[holder].max(how(channel));
    }
    Ok(presence)
}

/// Reads an RFC 3339 time.
pub fn read_time(text: &str) -> Option<DateTime<Utc>> {
    DateTime::parse_from_rfc3339(text).ok().map(|time| time.to_utc())
}

/// Each holder's ballots go by time: those with no time come last, and equals keep file order.
/// No holder's ballot bears on another's, so the holders keep the order of `voters`.
fn sequence<'a>(
    ballots: impl Iterator<Item = Submission<'a>>,
    voters: &Voters,
) -> Result<Vec<usize>, Defect> {
    let mut keys = Vec::with_capacity(voters.of_ballot.len());
    for (index, ballot) in ballots.enumerate() {
        let unreadable =
            |text: &str| Place::of_ballot(index).field("at").defect(Cause::NotATime(text.to_owned()));
        let time = ballot.at.map(|text| read_time(text).ok_or_else(|| unreadable(text))).transpose()?;
        keys.push((ballot.round, voters.of_ballot[index], time.unwrap_or(DateTime::<Utc>::MAX_UTC), index));
    }
    keys.sort_unstable();
    Ok(keys.into_iter().map(|(.., index)| index).collect())
}
