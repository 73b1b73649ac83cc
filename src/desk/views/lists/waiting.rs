//! What stands between the open round and its result.

use serde::{Deserialize, Serialize};

use super::ballots::exceptions;
use super::{Entered, entered, has_entered};
use crate::desk::book::change::Pile;
use crate::desk::session::Desk;
use crate::rules::ballot::Channel;
use crate::rules::holder::Holder;
use crate::rules::judge::Status;
use crate::rules::stance::Questions;
use crate::rules::whole_ballot::Written;
use crate::text::Both;

/// Where the scrutineer's entry is not the first entry.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Difference {
    pub holder: Holder,
    /// The ballot's index and what was entered, unless only the scrutineer entered it.
    pub first: Option<(usize, Written)>,
    pub second: Written,
}

/// What the open round still waits for.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Waiting {
    pub ballots: usize,
    /// Holders in the room with votes but no ballot.
    pub without_ballot: usize,
    pub reconfirmations: usize,
    /// Papers with a second entry, and without.
    pub second_entries: [usize; 2],
    pub differences: Vec<Difference>,
    /// Holders whose ballots differ, in any round, with nothing to say which came first.
    pub untimed_repeats: usize,
}

impl Waiting {
    pub(crate) fn of(desk: &Desk) -> Result<Self, Both> {
        let questions = Questions::of(&desk.counted()?.election);
        let (book, rounds) = (&desk.book, &desk.counted()?.count.rounds);
        // The index of each holder's first paper.
        let mut first = vec![None; book.register.holders().len()];
        entered(desk, Pile::Cast, Channel::Onsite).rev().for_each(|it| first[it.holder] = Some(it.index));
        let online = has_entered(desk, Pile::Cast, Channel::Exchange);
        // In one form, so that the order of the lines and a choice under 100 make no difference.
        let written = |pile, index: usize| Written {
            votes: book.pile(pile)[index].votes.canonical(),
            choices: questions.spelt_out(&book.pile(pile).choices()[index]),
        };
        let differs = |Entered { holder, index }| {
            let first = first[holder].map(|index| (index, written(Pile::Cast, index)));
            let second = written(Pile::Second, index);
            let agrees = first.as_ref().is_some_and(|(_, first)| *first == second);
            (!agrees).then(|| Difference { holder: book.register.holders()[holder].clone(), first, second })
        };
        let is_recused_throughout = |holder: &Holder| {
            let recusals = || questions.recusals_of(&|account| holder.ids().any(|id| id == account));
            book.notice.groups.is_empty() && recusals().len() == questions.list.len()
        };
        let silent = |&(at, it): &(usize, &Holder)| {
            let has_votes = !book.register.taking_part(it).voting().is_zero();
            first[at].is_none() && !online[at] && has_votes && !is_recused_throughout(it)
        };
        let seconds = || entered(desk, Pile::Second, Channel::Onsite);
        let checked = seconds().filter(|it| first[it.holder].is_some()).count();
        Ok(Self {
            ballots: book.ballots().iter().filter(|it| it.round == book.records.round()).count(),
            without_ballot: desk.in_the_room().filter(silent).count(),
            reconfirmations: rounds
                .iter()
                .map(|it| exceptions(it, Some(Status::NeedsReconfirmation)).len())
                .sum(),
            second_entries: [checked, first.iter().flatten().count().saturating_sub(checked)],
            differences: seconds().filter_map(differs).collect(),
            untimed_repeats: desk.counted()?.unknown_orders().count(),
        })
    }
}
