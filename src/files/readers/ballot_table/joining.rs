//! Joining a holder's rows into ballots, over all the sheets and files of an import.

use chrono::{DateTime, DurationRound, FixedOffset, TimeDelta};
use foldhash::HashMap;

use super::context::Context;
use crate::both;
use crate::files::tables::accounts::{Shape, shape};
use crate::rules::ballot::{Channel, Marks};
use crate::rules::holder::Account;
use crate::rules::notice::Code;
use crate::text::Both;

/// Each of a holder's rows is compared with the others.
pub const MOST_ROWS: usize = 3000;

pub type Moment = DateTime<FixedOffset>;

/// One row of a table.
#[derive(Clone)]
pub struct Vote {
    /// The index on the register.
    pub holder: usize,
    pub account: Account,
    pub at: Option<Moment>,
    pub marks: Marks,
    /// With a column for each candidate: all that have one, since a blank there is a choice too.
    pub covers: Option<Vec<Code>>,
    /// Which sheet it is from.
    pub source: usize,
}

/// Whose rows may be joined. Online, a second account's vote is a repeated one (SSE 2.1.17), and each group is
/// voted, timed and judged by itself. A paper is the holder's, and is one whole.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Slot {
    pub holder: usize,
    account: Option<Account>,
    pub group: Option<usize>,
}

/// One vote in one slot, from one or more rows.
pub struct Part {
    pub slot: Slot,
    pub account: Account,
    /// The times of its first and last rows.
    pub span: Option<(Moment, Moment)>,
    pub marks: Marks,
    /// The candidates that its rows speak of, marked or not.
    pub covers: Vec<Code>,
    /// The sheet of its first row.
    pub source: usize,
}

/// Whether two times can be one. A file that is timed to the minute has lost the seconds.
pub fn is_same_time(one: Moment, other: Moment) -> bool {
    let minute = |at: Moment| at.duration_trunc(TimeDelta::minutes(1)).unwrap_or(at);
    one == other || one == minute(other) || other == minute(one)
}

/// Whether votes from two files are two ballots though no candidate repeats: only one file has times to show a
/// single visit, and together they would be more than the holder has.
pub fn are_rivals(slot: &Slot, both: [(&Marks, bool); 2], context: Context) -> bool {
    let [(one, one_is_timed), (other, other_is_timed)] = both;
    let Some(group) = slot.group.filter(|_| one_is_timed != other_is_timed) else { return false };
    let sum: u128 = one.0.iter().chain(&other.0).map(|(_, votes)| u128::from(votes.0)).sum();
    let shares = context.register.holders()[slot.holder].holding().voting();
    sum > u128::from(shares.0) * u128::from(context.paper.groups()[group].seats.0)
}

/// The marks by slot. Online, a row that marks nobody has a slot with no group.
pub fn by_slot(holder: usize, account: &str, marks: &Marks, context: Context) -> Vec<(Slot, Marks)> {
    let online = context.channel == Channel::Exchange;
    let ids = context.register.holders()[holder].ids();
    let has_several = ids.filter(|id| shape(id) != Some(Shape::Yimatong)).count() > 1;
    let slot = |group| Slot { holder, account: (online && has_several).then(|| account.into()), group };
    let mut slots: Vec<(Slot, Marks)> = Vec::new();
    for mark in &marks.0 {
        let group = context.candidates().group_of(&mark.0).filter(|_| online);
        match slots.iter_mut().find(|(slot, _)| slot.group == group) {
            Some((_, marks)) => marks.0.push(mark.clone()),
            None => slots.push((slot(group), Marks(vec![mark.clone()]))),
        }
    }
    if slots.is_empty() { vec![(slot(None), Marks::default())] } else { slots }
}

/// Whether every vote of `part` is in `whole`.
pub fn is_within(part: &Marks, whole: &Marks) -> bool {
    part.0.iter().all(|(code, votes)| votes.is_zero() || whole.get(code) == *votes)
}

pub fn too_many_rows(account: &str) -> Both {
    both!(
        "账户 {account} 的行数超过 {MOST_ROWS} 的上限。",
        "Account {account} has more than the limit of {MOST_ROWS} rows."
    )
}

/// The parts, and the number of rows that only said again what another says.
pub fn join(votes: Vec<Vote>, context: Context) -> Result<(Vec<Part>, usize), Both> {
    let (mut slots, mut places) = (Vec::<(Slot, Vec<Vote>)>::new(), HashMap::default());
    for vote in votes {
        for (slot, marks) in by_slot(vote.holder, &vote.account, &vote.marks, context) {
            let at = *places.entry(slot.clone()).or_insert_with(|| {
                slots.push((slot, Vec::new()));
                slots.len() - 1
            });
            if slots[at].1.len() == MOST_ROWS {
                return Err(too_many_rows(&vote.account));
            }
            slots[at].1.push(Vote { marks, ..vote.clone() });
        }
    }
    let (mut parts, mut repeated) = (Vec::new(), 0);
    for (slot, rows) in slots {
        let marking = |rows: &[Vote]| rows.iter().filter(|it| !it.marks.0.is_empty()).count();
        let (written, mut rows) = (marking(&rows), distinct(rows, context.channel));
        repeated += written - marking(&rows);
        rows.sort_by_key(|it| (it.at.is_none(), it.at));
        parts.extend(runs(&slot, rows, context));
    }
    Ok((parts, repeated))
}

/// Without the rows that an interim file and the final one both have, or that were pasted twice.
fn distinct(rows: Vec<Vote>, channel: Channel) -> Vec<Vote> {
    let mut kept: Vec<Vote> = Vec::new();
    for row in rows {
        let last = kept.len().saturating_sub(1);
        let is_same = |(at, earlier): &(usize, &mut Vote)| {
            let (has, had) = (is_within(&earlier.marks, &row.marks), is_within(&row.marks, &earlier.marks));
            let alike = earlier.covers == row.covers && (row.covers.is_some() || earlier.marks == row.marks);
            if earlier.source == row.source {
                // With no times, a candidate's second row may begin a second ballot.
                alike
                    && has
                    && had
                    && earlier.at == row.at
                    && (row.at.is_some() || row.covers.is_some() || *at == last)
            } else {
                let grew = channel == Channel::Exchange && (has || had);
                alike
                    && (has && had || grew)
                    && earlier.at.zip(row.at).is_none_or(|(one, other)| is_same_time(one, other))
            }
        };
        match kept.iter_mut().enumerate().find(is_same) {
            Some((_, earlier)) => {
                (earlier.at, earlier.source) = (earlier.at.max(row.at), row.source);
                if !is_within(&row.marks, &earlier.marks) {
                    earlier.marks = row.marks;
                }
            }
            None => kept.push(row),
        }
    }
    kept
}

/// Votes are sent one candidate at a time. They are one ballot, timed by the first, until a candidate repeats.
/// Rows of the same moment were sent together, and stay together.
fn runs(slot: &Slot, rows: Vec<Vote>, context: Context) -> Vec<Part> {
    let part = |Vote { account, at, marks, covers, source, .. }| Part {
        source,
        slot: slot.clone(),
        account,
        span: at.map(|at| (at, at)),
        covers: covers.unwrap_or_else(|| marks.0.iter().map(|(code, _)| code.clone()).collect()),
        marks,
    };
    let sent = joined(rows.into_iter().map(part), |last, next| last.span.is_some() && last.span == next.span);
    joined(sent.into_iter(), |last, next| {
        last.source == next.source
            || !are_rivals(slot, [last, next].map(|it| (&it.marks, it.span.is_some())), context)
    })
}

fn joined(parts: impl Iterator<Item = Part>, may_join: impl Fn(&Part, &Part) -> bool) -> Vec<Part> {
    let mut joined: Vec<Part> = Vec::new();
    for next in parts {
        let is_new = |last: &Part| next.covers.iter().all(|code| !last.covers.contains(code));
        match joined
            .last_mut()
            .filter(|last| next.marks.0.is_empty() || may_join(last, &next) && is_new(last))
        {
            Some(last) if last.marks.0.is_empty() && !next.marks.0.is_empty() => *last = next,
            Some(_) if next.marks.0.is_empty() => {}
            Some(last) => {
                last.span = last.span.map(|(first, end)| (first, next.span.map_or(end, |it| it.1)));
                last.marks.0.extend(next.marks.0);
                last.covers.extend(next.covers);
            }
            None => joined.push(next),
        }
    }
    joined
}
