//! The desk's long lists, a page at a time, and what the open round still waits for.

mod ballots;
mod holders;
mod waiting;

use serde::{Deserialize, Serialize};

pub(crate) use self::ballots::WholeRow;
pub(crate) use self::ballots::ballots;
pub use self::ballots::{BallotRow, Showing};
pub(crate) use self::holders::holders;
pub use self::holders::{Among, HolderRow};
pub(crate) use self::waiting::{Difference, Waiting};
use crate::desk::book::change::Pile;
use crate::desk::session::Desk;
use crate::rules::ballot::Channel;
use crate::rules::holder::Holder;
use crate::text::search::Query;

pub const PAGE: usize = 20;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Page<T> {
    pub items: Vec<T>,
    pub more: bool,
}

impl<T> Page<T> {
    pub(crate) fn of<S>(all: impl Iterator<Item = S>, page: usize, item: impl FnMut(S) -> T) -> Self {
        let mut rest = all.skip(page * PAGE);
        Self { items: rest.by_ref().take(PAGE).map(item).collect(), more: rest.next().is_some() }
    }
}

/// Whether the query is part of the holder's name or of one of their accounts.
fn answers_to(holder: &Holder, query: &Query) -> bool {
    query.is_part_of(&holder.name) || holder.ids().any(|id| query.is_part_of_id(id))
}

/// A ballot, as its index in its pile, and its holder's in the register.
struct Entered {
    index: usize,
    holder: usize,
}

/// The open round's ballots in `pile` that came by `channel`.
fn entered(desk: &Desk, pile: Pile, channel: Channel) -> impl DoubleEndedIterator<Item = Entered> {
    let (book, round) = (&desk.book, desk.book.records.round());
    let known = desk.counted().ok().filter(|_| pile == Pile::Cast).map(|counted| &counted.voters);
    let ballots = book.pile(pile).iter().enumerate();
    ballots.filter(move |(_, it)| it.round == round && it.channel == channel).filter_map(
        move |(index, ballot)| {
            let holder = known.map(|voters| voters[index]).or_else(|| book.register.find(&ballot.holder))?;
            Some(Entered { index, holder })
        },
    )
}

/// For each holder of the register, whether they have such a ballot.
fn has_entered(desk: &Desk, pile: Pile, channel: Channel) -> Vec<bool> {
    let mut has = vec![false; desk.book.register.holders().len()];
    entered(desk, pile, channel).for_each(|it| has[it.holder] = true);
    has
}
