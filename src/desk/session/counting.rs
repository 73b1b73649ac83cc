//! The count of a book, and whether the rounds that were opened still follow from it.

use std::ops::Deref;

use crate::both;
use crate::desk::book::Book;
use crate::desk::book::records::Called;
use crate::files::question_report::WholeReport;
use crate::files::report::Listing;
use crate::rules::attendance::Presence;
use crate::rules::ballot::Ballot;
use crate::rules::defect::{Defect, Place};
use crate::rules::election::Election;
use crate::rules::invalid::Cause;
use crate::rules::meeting::Meeting;
use crate::rules::whole_ballot::Ballots;
use crate::tabulation::Tabulation;
use crate::text::Both;
use crate::text::invalid::reason;
use crate::text::places;

/// A book's tabulation, with what the desk looks up in it at every step.
pub struct Counted {
    pub election: Election,
    /// Of each holder of the register.
    pub presence: Vec<Presence>,
    /// The index in the register of each ballot's holder.
    pub voters: Vec<usize>,
    tabulation: Tabulation,
}

impl Deref for Counted {
    type Target = Tabulation;

    fn deref(&self) -> &Tabulation {
        &self.tabulation
    }
}

impl Counted {
    pub fn of(book: &Book) -> Result<Self, Both> {
        Self::of_ballots(book, book.ballots())
    }

    fn of_ballots(book: &Book, ballots: &Ballots) -> Result<Self, Both> {
        let counted = || {
            let election = Election::with_agenda(book.notice.clone(), book.agenda.clone())?;
            // The engine does without it while there are no holders, but the desk is about to have some.
            book.notice.total_shares.ok_or_else(|| Place::of("total_shares").defect(Cause::Missing))?;
            let meeting = Meeting::whole(&election, &book.register, ballots, book.online.as_ref())?;
            Ok(Self {
                presence: meeting.presence().to_vec(),
                voters: (0..ballots.len()).map(|ballot| meeting.holder_of(ballot)).collect(),
                tabulation: Tabulation::of(&meeting, &book.timing.orders, Listing::None)?,
                election,
            })
        };
        counted().map_err(|defect| worded(book, ballots, &defect))
    }

    pub fn meeting<'a>(&'a self, book: &'a Book) -> Result<Meeting<'a>, Both> {
        Ok(Meeting::whole(&self.election, &book.register, book.ballots(), book.online.as_ref())?)
    }

    /// The report with the ballots that are not valid.
    pub fn full_report(&self, book: &Book) -> Result<WholeReport, Both> {
        Ok(self.report_with_exceptions(&self.meeting(book)?))
    }

    /// What follows `round`, once it has been voted and is final.
    pub fn called_after(&self, round: u32) -> Option<Vec<Called>> {
        let counted = self.count.rounds.iter().find(|it| it.number == round && !it.is_provisional())?;
        Some(Called::all(&self.election, &counted.next_calls())).filter(|called| !called.is_empty())
    }

    /// The ballot paper of `round`, as the round before it calls for. Failing that, the first round's.
    pub fn paper(&self, round: u32) -> Election {
        match self.count.rounds.iter().find(|it| it.number + 1 == round) {
            Some(earlier) => self.election.paper(round, &earlier.next_calls()),
            None => self.election.own_paper(),
        }
    }

    /// Counts as far as the opened rounds follow from the ones before, and gives the last that does.
    pub fn standing(book: &Book) -> Result<(Self, u32), Both> {
        let follows = |counted: &Self, round: u32| {
            counted.called_after(round).as_ref() == book.records.rounds.get(round as usize - 1)
        };
        let (whole, open) = (Self::of(book), book.records.round());
        for round in (1..open).filter(|&round| !whole.as_ref().is_ok_and(|whole| follows(whole, round))) {
            let so_far = book.ballots().wholes().filter(|it| it.round <= round).collect();
            let counted = Self::of_ballots(book, &so_far)?;
            if !follows(&counted, round) {
                return Ok((counted, round));
            }
        }
        whole.map(|whole| (whole, open))
    }
}

/// A ballot's fault names its holder, whom the secretary knows it by.
fn worded(book: &Book, ballots: &[Ballot], defect: &Defect) -> Both {
    let Some(ballot) = defect.place.ballot().and_then(|index| ballots.get(index)) else {
        return places::worded(defect);
    };
    let (who, round) = (book.who(&ballot.holder), ballot.round);
    let place = Both {
        zh: format!("{}的第 {round} 轮选票", who.zh),
        en: format!("The round {round} ballot of {}", who.en),
    };
    Both::of(|lang| reason(lang, &defect.cause))
        .at(&place)
        .then(&both!("请先更正或删除这张选票。", "Correct or remove that ballot first."))
}
