//! A notice that has been checked, and what each round puts to the vote.

use chrono::NaiveDate;

use super::agenda::{Agenda, Proposal, in_order};
use super::agenda_check;
use super::arrangements::Arrangements;
pub use super::days::read_date;
use super::defect::{Defect, Place};
use super::holder::Account;
use super::invalid::{Cause, Invalid, at_most, within};
use super::limits::{
    MAX_BODY_SIZE, MAX_CANDIDATES, MAX_GROUPS, MAX_ROUNDS, MAX_SEATS, MAX_SHARES, MAX_SPECIAL_MULTIPLE,
};
use super::notice::{Group, GroupKind, Notice};
use super::quantity::Seats;
use super::rulebook::Rulebook;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Election {
    notice: Notice,
    /// Empty in any election that a caller outside the crate can have.
    agenda: Agenda,
    /// Only a paper that is given to shareholders has any.
    arrangements: Arrangements,
}

/// One group in one round: the seats open and who stands, by index into the notice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    pub group: usize,
    pub seats: Seats,
    pub candidates: Vec<usize>,
}

/// One numbered entry of the agenda.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Entry<'a> {
    /// With its index among the groups.
    Group(usize, &'a Group),
    Proposal(&'a Proposal),
}

pub(crate) enum Section<'a> {
    /// By its index among the groups.
    Group(usize),
    Proposals(Vec<&'a Proposal>),
}

impl Election {
    pub fn new(notice: Notice) -> Result<Self, Invalid> {
        Ok(Self::checked(notice)?)
    }

    pub(crate) fn checked(notice: Notice) -> Result<Self, Defect> {
        Self::with_agenda(notice, Agenda::default())
    }

    /// With proposals, there need be no group.
    pub(crate) fn with_agenda(notice: Notice, agenda: Agenda) -> Result<Self, Defect> {
        check_figures(&notice)?;
        if notice.groups.is_empty() && agenda.proposals.is_empty() {
            return Err(Place::of("groups").defect(Cause::Empty));
        }
        check_groups(&notice)?;
        check_bodies(&notice)?;
        agenda_check::check(&notice, &agenda)?;
        Ok(Self { notice, agenda, arrangements: Arrangements::default() })
    }

    pub(crate) fn with_arrangements(self, arrangements: Arrangements) -> Result<Self, Defect> {
        arrangements.check().map(|()| Self { arrangements, ..self })
    }

    pub(crate) fn arrangements(&self) -> &Arrangements {
        &self.arrangements
    }

    /// The end of online voting, unless the hours are plainly those of another day's meeting.
    #[cfg(any(test, all(feature = "web", target_arch = "wasm32")))]
    pub(crate) fn online_deadline(&self) -> Option<super::arrangements::Moment> {
        self.arrangements
            .closes()
            .filter(|_| !self.date().is_some_and(|day| self.arrangements.hours_miss(day)))
    }

    pub(crate) fn agenda(&self) -> &Agenda {
        &self.agenda
    }

    /// The groups and the proposals as a ballot lists them. Groups alone keep the notice's order.
    pub(crate) fn entries(&self) -> Vec<Entry<'_>> {
        let groups = self.groups().iter().enumerate().map(|(at, group)| Entry::Group(at, group));
        let all = groups.chain(self.agenda.proposals.iter().map(Entry::Proposal));
        in_order(all, |entry| match entry {
            _ if self.agenda.proposals.is_empty() => "",
            Entry::Group(_, group) => &group.code,
            Entry::Proposal(proposal) => &proposal.code,
        })
    }

    /// The entries, with the proposals that follow one another together.
    pub(crate) fn sections(&self) -> Vec<Section<'_>> {
        let mut sections = Vec::new();
        for entry in self.entries() {
            match (entry, sections.last_mut()) {
                (Entry::Group(at, _), _) => sections.push(Section::Group(at)),
                (Entry::Proposal(proposal), Some(Section::Proposals(run))) => run.push(proposal),
                (Entry::Proposal(proposal), _) => sections.push(Section::Proposals(vec![proposal])),
            }
        }
        sections
    }

    /// The paper that tells only of the recusals for which `told` gives an account to show.
    pub(crate) fn telling(&self, told: &dyn Fn(&str) -> Option<Account>) -> Self {
        let mut paper = self.clone();
        paper.agenda.recusals_mut().for_each(|ids| *ids = ids.iter().filter_map(|id| told(id)).collect());
        paper
    }

    /// It may then have nothing to vote on.
    #[cfg(all(feature = "web", target_arch = "wasm32"))]
    pub(crate) fn without_proposals(self) -> Self {
        Self { agenda: Agenda::default(), ..self }
    }

    /// For links and passes, which must fit a QR code.
    pub(crate) fn without_particulars(mut self) -> Self {
        self.agenda
            .descriptions
            .retain(|(code, _)| self.notice.groups.iter().any(|group| group.code == code));
        self.notice.rulebook = self.notice.rulebook.without_texts();
        self
    }

    pub fn notice(&self) -> &Notice {
        &self.notice
    }

    pub fn rulebook(&self) -> &Rulebook {
        &self.notice.rulebook
    }

    pub fn groups(&self) -> &[Group] {
        &self.notice.groups
    }

    pub fn date(&self) -> Option<NaiveDate> {
        self.notice.date.as_deref().and_then(read_date)
    }

    /// Every group, with all its seats and standing candidates.
    pub fn first_calls(&self) -> Vec<Call> {
        let call = |(index, group): (usize, &Group)| Call {
            group: index,
            seats: group.seats,
            candidates: (0..group.candidates.len()).filter(|&at| !group.candidates[at].withdrawn).collect(),
        };
        self.groups().iter().enumerate().map(call).collect()
    }

    /// The ballot paper of a round: an election of just the groups, seats and candidates called.
    pub fn paper(&self, round: u32, calls: &[Call]) -> Self {
        let called = |call: &Call| {
            let group = &self.groups()[call.group];
            let candidates = call.candidates.iter().map(|&at| group.candidates[at].clone()).collect();
            Group { code: group.code.clone(), kind: group.kind, seats: call.seats, candidates }
        };
        let mut agenda = self.agenda.clone();
        let mut arrangements = self.arrangements.clone();
        if round > 1 {
            agenda.proposals.clear();
            // A later round is voted only in the room.
            arrangements = Arrangements { record_date: arrangements.record_date, ..Arrangements::default() };
        }
        Self {
            notice: Notice { round, groups: calls.iter().map(called).collect(), ..self.notice.clone() },
            agenda,
            arrangements,
        }
    }

    /// The ballot paper that this notice itself describes: without withdrawn candidates.
    pub fn own_paper(&self) -> Self {
        self.paper(self.notice.round, &self.first_calls())
    }
}

fn range(place: Place, found: u64, least: u64, most: u64) -> Result<(), Defect> {
    within(found, least, most).map_err(|cause| place.defect(cause))
}

fn check_figures(notice: &Notice) -> Result<(), Defect> {
    if let Some(date) = notice.date.as_ref().filter(|date| read_date(date).is_none()) {
        return Err(Place::of("date").defect(Cause::NotADate(date.clone())));
    }
    range(Place::of("round"), notice.round.into(), 1, u32::MAX.into())?;
    check_rulebook(&notice.rulebook)?;
    range(Place::of("special_multiple"), notice.special_multiple, 1, MAX_SPECIAL_MULTIPLE)?;
    notice.total_shares.map_or(Ok(()), |total| range(Place::of("total_shares"), total.0, 0, MAX_SHARES))
}

pub(crate) fn check_rulebook(rulebook: &Rulebook) -> Result<(), Defect> {
    let (further, field) = (rulebook.further(), |name| Place::of("rulebook").field(name));
    range(field("rounds"), rulebook.settings().rounds.into(), 1, MAX_ROUNDS.into())?;
    range(field("runoffs"), further.runoffs.into(), 0, MAX_ROUNDS.into())?;
    range(field("reconvene_days"), further.reconvene_days.unwrap_or(1).into(), 1, 365)?;
    match rulebook.name().map(str::trim) {
        Some("") => Err(field("name").defect(Cause::Empty)),
        _ => Ok(()),
    }
}

fn check_groups(notice: &Notice) -> Result<(), Defect> {
    at_most(notice.groups.len(), MAX_GROUPS).map_err(|cause| Place::of("groups").defect(cause))?;
    let mut codes = Vec::new();
    let mut claim = |code: &str| match code.trim() {
        "" => Err(Cause::Empty),
        trimmed if codes.iter().any(|earlier| earlier == trimmed) => {
            Err(Cause::RepeatedCode(code.to_owned()))
        }
        trimmed => {
            codes.push(trimmed.to_owned());
            Ok(())
        }
    };
    for (index, group) in notice.groups.iter().enumerate() {
        let here = Place::default().item("groups", index);
        claim(&group.code).map_err(|cause| here.field("code").defect(cause))?;
        range(here.field("seats"), group.seats.0, 1, MAX_SEATS)?;
        if group.kind == GroupKind::Supervisor && !notice.rulebook.settings().supervisors {
            return Err(here.field("kind").defect(Cause::NoSupervisors));
        }
        if group.standing().next().is_none() {
            return Err(here.field("candidates").defect(Cause::Empty));
        }
        at_most(group.candidates.len(), MAX_CANDIDATES)
            .map_err(|cause| here.field("candidates").defect(cause))?;
        for (place, candidate) in group.candidates.iter().enumerate() {
            claim(&candidate.code)
                .map_err(|cause| here.item("candidates", place).field("code").defect(cause))?;
            if candidate.name.trim().is_empty() {
                return Err(here.item("candidates", place).field("name").defect(Cause::Empty));
            }
        }
    }
    Ok(())
}

fn check_bodies(notice: &Notice) -> Result<(), Defect> {
    let fits = |body: &'static str, directors: bool, size: Seats, continuing: Seats| {
        range(Place::of(body).field("size"), size.0, 1, MAX_BODY_SIZE)?;
        range(Place::of(body).field("continuing"), continuing.0, 0, size.0)?;
        let groups = notice.groups.iter().filter(|group| group.kind.is_directors() == directors);
        let seats = groups.map(|group| group.seats).sum();
        if continuing + seats > size {
            return Err(Place::of(body).defect(Cause::BodyOverfull { continuing, seats, size }));
        }
        Ok(())
    };
    if let Some(board) = notice.board {
        fits("board", true, board.size, board.continuing)?;
        range(
            Place::of("board").field("continuing_independent"),
            board.continuing_independent.0,
            0,
            board.continuing.0,
        )?;
        range(Place::of("board").field("independent_min"), board.independents_required().0, 0, board.size.0)?;
    }
    notice
        .supervisory_board
        .map_or(Ok(()), |body| fits("supervisory_board", false, body.size, body.continuing))
}
