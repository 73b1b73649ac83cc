//! Setting up a preview that has no meeting: from a notice, a rulebook and a list of holders.

use super::Brief;
use super::roll::{Roll, is_unmarked_buy_back};
use crate::both;
use crate::files::notice::ReadNotice;
use crate::files::rulebook_file::RulebookFile;
use crate::preview::member::{Member, holdings};
use crate::rules::agenda::{Agenda, Majority};
use crate::rules::holder::{Account, Holder};
use crate::rules::notice::{Board, GroupKind, Notice};
use crate::rules::presets::STATUTORY;
use crate::rules::quantity::{Seats, Shares};
use crate::rules::register::Register;
use crate::rules::rulebook::Rulebook;
use crate::rules::settings::Rule;
use crate::text::Both;

/// What the count must know of a holder, and no register says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    InConcert,
    Insider,
    WithoutVote,
    None,
}

impl Brief {
    pub fn of(notice: Notice, agenda: Agenda) -> Self {
        Self {
            notice,
            agenda,
            roll: Roll::default(),
            checks: Vec::new(),
            stated_recusals: Vec::new(),
            stated_special: Vec::new(),
            facts: Default::default(),
        }
    }

    pub fn blank() -> Self {
        Self::of(Notice::blank(Rulebook::of(&STATUTORY)), Agenda::default())
    }

    /// Whether the notice is of another company than this.
    pub fn is_anothers(&self, read: &ReadNotice) -> bool {
        let own = &self.notice.company;
        read.stated
            .company
            .as_ref()
            .is_some_and(|company| !company.is_empty() && !own.is_empty() && company != own)
    }

    /// Nothing of an earlier notice stays. The rulebook, the board's size and the holders do.
    pub fn take_notice(&mut self, ReadNotice { groups, mut agenda, stated, .. }: ReadNotice) {
        let company = stated.company.unwrap_or_default();
        let special = agenda.proposals.iter_mut().filter(|proposal| stated.special.contains(&proposal.code));
        special.for_each(|proposal| proposal.majority = Majority::Special);
        self.notice.company = company;
        self.notice.title = stated.title.unwrap_or_default();
        self.notice.date = stated.date;
        self.notice.groups = groups;
        self.agenda = agenda;
        self.stated_recusals = stated.recusals;
        self.fit_the_groups();
    }

    /// After a change of the groups. A board that is now too small for them is no longer known.
    pub fn fit_the_groups(&mut self) {
        self.admit_supervisors();
        self.notice.supervisory_board = None;
        if self.set_board(self.notice.board.map(|board| board.size)).is_err() {
            self.notice.board = None;
        }
    }

    /// The seats that are not up for election are taken as filled, and as having the independents that the board needs.
    pub fn set_board(&mut self, size: Option<Seats>) -> Result<(), Both> {
        let groups = &self.notice.groups;
        let seats = |is_of: fn(GroupKind) -> bool| {
            let counted = groups.iter().filter(|group| is_of(group.kind));
            Seats(counted.fold(0, |sum, group| group.seats.0.saturating_add(sum)))
        };
        let directors = seats(GroupKind::is_directors);
        if size.is_some_and(|size| size < directors) {
            return Err(both!(
                "不能少于这次应选的 {directors} 名董事。",
                "It cannot be below the {directors} directors to be elected."
            ));
        }
        let independents = seats(|kind| kind == GroupKind::Independent);
        self.notice.board = size.map(|size| {
            let board = Board { size, continuing: size - directors, ..Board::default() };
            Board {
                continuing_independent: board
                    .statutory_independents()
                    .above(independents)
                    .min(board.continuing),
                ..board
            }
        });
        Ok(())
    }

    pub fn take_rules(&mut self, RulebookFile { rulebook, checks }: RulebookFile) {
        self.notice.rulebook = rulebook;
        self.checks = checks;
        self.admit_supervisors();
    }

    /// A notice that puts supervisors to a cumulative vote shows that the company elects them so.
    fn admit_supervisors(&mut self) {
        let notice = &mut self.notice;
        let elects_them = notice.groups.iter().any(|group| group.kind == GroupKind::Supervisor);
        if elects_them && !notice.rulebook.settings().supervisors {
            notice.rulebook = notice.rulebook.clone().with(Rule::Supervisors(true));
        }
    }

    /// In place of the holders that there are. Those who stay keep their marks, and a buy-back account loses its vote.
    pub fn take_roll(&mut self, mut roll: Roll) {
        let before = Register::new(std::mem::take(&mut self.roll.holders)).unwrap_or_default();
        for holder in &mut roll.holders {
            let known = holder.ids().find_map(|id| before.get(id));
            if known.map_or(is_unmarked_buy_back(holder), |known| !known.restricted.is_zero()) {
                set_mark(holder, Mark::WithoutVote, "");
            }
            if let Some(known) = known {
                holder.insider = known.insider;
                holder.concert = known.concert.clone();
            }
        }
        self.roll = roll;
    }

    /// Holders marked as in concert together are one party, under the name of the largest.
    pub fn mark(&mut self, ids: &[Account], mark: Mark) {
        let mut party = None;
        for holder in self.roll.holders.iter_mut().filter(|holder| ids.contains(&holder.id)) {
            let party = party.get_or_insert_with(|| holder.name.to_string());
            set_mark(holder, mark, party);
        }
    }
}

fn set_mark(holder: &mut Holder, mark: Mark, party: &str) {
    match mark {
        Mark::InConcert => holder.concert = Some(party.into()),
        Mark::Insider => holder.insider = true,
        Mark::WithoutVote => {
            holder.restricted = holder.shares;
            holder.special = Shares::ZERO;
        }
        Mark::None => {
            holder.concert = None;
            holder.insider = false;
            holder.restricted = Shares::ZERO;
        }
    }
}

impl Roll {
    /// From a pasted list. A holder with no account is known by their name.
    pub fn of_list(members: &[Member]) -> Result<Self, Both> {
        let holder = |(member, holding): (&Member, crate::rules::holder::Holding)| Holder {
            id: if member.account.is_empty() { &member.name } else { &member.account }.into(),
            name: if member.name.is_empty() { &member.account } else { &member.name }.into(),
            shares: holding.shares,
            special: holding.special,
            ..Holder::default()
        };
        let holders = members.iter().zip(holdings(members)?).map(holder).collect();
        Ok(Self::of(&Register::new(holders)?, None, std::iter::empty()))
    }
}
