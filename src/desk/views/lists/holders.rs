//! Finding holders, at the door and at the ballot table.

use serde::{Deserialize, Serialize};

use super::{Page, answers_to, has_entered};
use crate::desk::book::change::Pile;
use crate::desk::session::Desk;
use crate::files::tables::cells;
use crate::rules::attendance::Presence;
use crate::rules::ballot::Channel;
use crate::rules::holder::Holder;
use crate::text::search::Query;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Among {
    Register,
    /// Those in the room first. With nothing typed, those of them who have no ballot yet.
    Voters,
    /// Likewise, for those who have no second entry yet.
    SecondEntry,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct HolderRow {
    pub holder: Holder,
    pub presence: Presence,
    /// Has a ballot in the open round.
    pub voted: bool,
    pub has_pass: bool,
}

pub fn holders(desk: &Desk, text: &str, among: Among, page: usize) -> Page<HolderRow> {
    let (book, text) = (&desk.book, text.trim());
    // Online votes do not stand in for a paper.
    let voted = has_entered(desk, Pile::Cast, Channel::Onsite);
    let row = |(at, holder): (usize, &Holder)| HolderRow {
        holder: holder.clone(),
        presence: desk.presence(at),
        voted: voted[at],
        has_pass: book.passes.iter().any(|it| !it.revoked && holder.ids().any(|id| *id == it.holder)),
    };
    let admitted =
        |(_, it): &(usize, &Holder)| among == Among::Register || desk.admits(&it.id, book.records.round());
    let account = cells::account(text).ok().flatten();
    let exact = account.and_then(|it| book.register.find(&it)).or_else(|| book.register.find(text));
    if let Some(exact) = exact.map(|at| (at, &book.register.holders()[at])).filter(admitted) {
        return Page::of([exact].into_iter(), page, row);
    }
    let query = Query::new(text);
    let all = book.register.holders().iter().enumerate();
    if query.is_empty() && among == Among::Register {
        return Page::of(all, page, row);
    }
    if query.is_empty() {
        let pile = if among == Among::Voters { Pile::Cast } else { Pile::Second };
        let done = has_entered(desk, pile, Channel::Onsite);
        return Page::of(desk.in_the_room().filter(|&(at, _)| !done[at]), page, row);
    }
    let matches = |(_, it): &(usize, &Holder)| answers_to(it, &query);
    // Whoever has just that name comes first.
    let is_named = |(_, it): &(usize, &Holder)| query.is_all_of(&it.name);
    // A large register is gone through only once.
    let likely: Vec<_> = all
        .filter(|(_, it)| query.may_be_in(&it.name) || it.ids().any(|id| query.is_part_of_id(id)))
        .collect();
    let likely = likely.iter().copied();
    let matching = likely.clone().filter(is_named).chain(likely.filter(|it| matches(it) && !is_named(it)));
    match among {
        Among::Register => Page::of(matching, page, row),
        _ => {
            let here = |&(at, _): &(usize, &Holder)| desk.presence(at) == Presence::Onsite;
            let mut present: Vec<_> = desk.in_the_room().filter(matches).collect();
            present.sort_by_key(|it| !is_named(it));
            Page::of(present.into_iter().chain(matching.filter(|it| !here(it)).filter(admitted)), page, row)
        }
    }
}
