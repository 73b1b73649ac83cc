//! The meeting that a scenario is about, as it is now: its agenda, rulebook and holders.

pub mod own;
pub mod roll;
pub mod roster;

use serde::{Deserialize, Serialize};

use self::roll::Roll;
use crate::both;
use crate::files::documents::rulebook_summary::by_hand;
use crate::files::unapplied::Recusal;
use crate::preview::model::named::Named;
use crate::rules::agenda::Agenda;
use crate::rules::attendance::minority_investors;
use crate::rules::checks::{Clause, Facts};
use crate::rules::election::Election;
use crate::rules::limits::MAX_SHARES;
use crate::rules::notice::{Board, Code, GroupKind, Notice, SupervisoryBoard};
use crate::rules::quantity::{Seats, Shares};
use crate::rules::register::Register;
use crate::rules::rulebook::Rulebook;
use crate::text::places::worded;
use crate::text::search::is_same;
use crate::text::{Both, Lang};

/// What a preview is told of its meeting. The desk gives it afresh, and a preview without a meeting stores its own.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Brief {
    pub notice: Notice,
    #[serde(default)]
    pub agenda: Agenda,
    #[serde(default)]
    pub roll: Roll,
    /// The rulebook's own, of which those that no setting holds matter here.
    #[serde(default)]
    pub checks: Vec<Clause>,
    /// What the notice states, by names that need not be on the register.
    #[serde(default)]
    pub stated_recusals: Vec<Recusal>,
    /// The proposals that the notice makes special resolutions, where the meeting's set-up does not yet.
    #[serde(default)]
    pub stated_special: Vec<Code>,
    #[serde(default)]
    pub facts: Facts,
}

/// A brief that has been checked.
#[derive(Clone, Debug)]
pub struct Setting {
    /// The first round's ballot paper. It tells of no recusal, and has room for any number of shares.
    pub paper: Election,
    pub register: Register,
    /// For each holder of the register, whether they are a minority investor.
    minority: Vec<bool>,
    /// For each holder of the register, the questions on which they are recused.
    recusals: Vec<Vec<usize>>,
    /// The voting shares of the holders who are not on `register`, all of them minority investors.
    unlisted: Shares,
    total: Shares,
    without_vote: Shares,
    /// The register is the desk's, so an account that is not on it has no vote.
    is_authoritative: bool,
    pub withdrawn: Vec<Named>,
    /// The recusals that the notice states, and that could not be matched to the register.
    pub unmatched: Vec<Recusal>,
    /// The proposals that the notice makes special resolutions, and the meeting does not yet.
    pub unapplied_special: Vec<Code>,
    /// What had to be assumed for want of a figure, and what the count cannot apply.
    pub cautions: Vec<Both>,
}

impl Setting {
    pub fn new(brief: &Brief, is_meeting: bool) -> Result<Self, Both> {
        let mut cautions = Vec::new();
        let notice = with_bodies(brief.notice.clone(), &mut cautions);
        let election =
            Election::with_agenda(notice, brief.agenda.clone()).map_err(|defect| worded(&defect))?;
        let mut register = Register::new(brief.roll.holders.clone())?;
        register.attending = brief.roll.attending.clone();
        let listed = register.held();
        let registered = brief.roll.shares();
        let total = brief.notice.total_shares.unwrap_or(registered);
        if registered > total.min(Shares(MAX_SHARES)) {
            return Err(both!(
                "名册合计 {registered} 股，多于总股本 {total} 股。请核对。",
                "The register has {registered} shares, more than the total of {total}. Check both."
            ));
        }
        let (recusals, unmatched) = recusals(&election, &register, &brief.stated_recusals, is_meeting);
        cautions.extend(register.holders().iter().filter(|holder| roll::is_unmarked_buy_back(holder)).map(
            |holder| {
                both!(
                    "“{}”看来是回购专户，却还没有标为无表决权。",
                    "“{}” looks like the buy-back account, but is not marked as without a vote.",
                    holder.name
                )
            },
        ));
        let rulebook = election.rulebook();
        let is_unread =
            rulebook.name().is_none() && rulebook.preset().is_statutory() && !election.groups().is_empty();
        cautions.extend(is_unread.then(|| {
            both!(
                "还没有读入本公司的细则，暂按法定规则推算。多数细则另有当选门槛，结果可能因此不同。",
                "The company's bylaw has not been read, so the statutory rules are used. Most bylaws add a threshold, which can change the result."
            )
        }));
        let [zh, en] = [Lang::Zh, Lang::En].map(|lang| by_hand(lang, &brief.checks));
        cautions.extend(zh.into_iter().zip(en).map(|(zh, en)| Both { zh, en }));
        let candidates = election.groups().iter().flat_map(|group| &group.candidates);
        let paper = election.own_paper().telling(&|_| None);
        let roomy = Notice { total_shares: Some(Shares(MAX_SHARES)), ..paper.notice().clone() };
        Ok(Self {
            paper: Election::with_agenda(roomy, paper.agenda().clone()).map_err(|defect| worded(&defect))?,
            minority: minority_investors(&register, total).collect(),
            recusals,
            unlisted: total - listed,
            total,
            without_vote: register.holders().iter().map(|holder| holder.restricted).sum(),
            is_authoritative: is_meeting && !register.holders().is_empty(),
            withdrawn: candidates.filter(|candidate| candidate.withdrawn).map(Named::candidate).collect(),
            unmatched,
            unapplied_special: brief.stated_special.clone(),
            cautions,
            register,
        })
    }

    /// The same meeting under another rulebook.
    pub fn paper_under(&self, rulebook: Rulebook) -> Result<Election, Both> {
        let notice = Notice { rulebook, ..self.paper.notice().clone() };
        Election::with_agenda(notice, self.paper.agenda().clone()).map_err(|defect| worded(&defect))
    }
}

/// A body whose size is not given is taken to be just the seats that are up for election.
fn with_bodies(mut notice: Notice, cautions: &mut Vec<Both>) -> Notice {
    let seats = |is_board: bool| {
        let groups = notice.groups.iter().filter(|group| group.kind.is_directors() == is_board);
        Seats(groups.fold(0, |sum, group| group.seats.0.saturating_add(sum)))
    };
    let directors = seats(true);
    let supervisors = seats(false);
    if notice.board.is_none() {
        notice.board = Some(Board { size: directors.max(Seats(1)), ..Board::default() });
        cautions.extend((!directors.is_zero()).then(|| {
            both!(
                "没有填董事会人数，暂按 {directors} 人、无人留任推算。是否再投一轮可能因此不同。",
                "The board's size is not given, so it is taken as {directors} with nobody continuing. That can change what follows a round."
            )
        }));
    }
    if notice.supervisory_board.is_none()
        && notice.groups.iter().any(|group| group.kind == GroupKind::Supervisor)
    {
        notice.supervisory_board = Some(SupervisoryBoard { size: supervisors, continuing: Seats::ZERO });
        cautions.push(both!(
            "没有填监事会人数，暂按 {supervisors} 人、无人留任推算。",
            "The supervisory board's size is not given, so it is taken as {supervisors} with nobody continuing."
        ));
    }
    notice
}

/// Each holder's recusals, and what is left of the `stated` ones. A meeting's are applied only at its desk.
fn recusals(
    election: &Election,
    register: &Register,
    stated: &[Recusal],
    is_meeting: bool,
) -> (Vec<Vec<usize>>, Vec<Recusal>) {
    let questions = election.agenda().questions();
    let mut recusals = vec![Vec::new(); register.holders().len()];
    let mut recuse = |holder: usize, question: usize| {
        let theirs: &mut Vec<usize> = &mut recusals[holder];
        if let Err(place) = theirs.binary_search(&question) {
            theirs.insert(place, question);
        }
    };
    for (at, question) in questions.iter().enumerate() {
        question.recused().filter_map(|account| register.find(account)).for_each(|holder| recuse(holder, at));
    }
    let mut unmatched = Vec::new();
    for recusal in stated {
        let is_stated = |&at: &usize| recusal.codes.iter().any(|code| questions[at].answers_to(code));
        let mut missing = Vec::new();
        for name in &recusal.holders {
            let is_named = |&at: &usize| !is_meeting && is_same(&register.holders()[at].name, name);
            match Vec::from_iter((0..register.holders().len()).filter(is_named))[..] {
                [holder] => (0..questions.len()).filter(is_stated).for_each(|at| recuse(holder, at)),
                _ => missing.push(name),
            }
        }
        let is_open = recusal.holders.is_empty() || !missing.is_empty();
        unmatched.extend((is_open && (0..questions.len()).any(|at| is_stated(&at))).then(|| recusal.clone()));
    }
    (recusals, unmatched)
}
