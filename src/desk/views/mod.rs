//! What the desk's screens show of the open meeting. Nothing here changes it.

pub(super) mod cautions;
mod checks;
pub(crate) mod lists;
pub(super) mod open_points;
pub(crate) mod overview;
pub(crate) mod previewing;
mod step_states;
pub(crate) mod steps;

use std::collections::BTreeSet;

use self::cautions::{may_still_fail, to_check, unchecked_result};
use self::lists::Waiting;
use self::open_points::awaits_online_votes;
use self::overview::Overview;
use self::steps::Step;
use crate::desk::book::change::Pile;
use crate::desk::session::Desk;
use crate::rules::agenda::Question;
use crate::rules::ballot::Ballot;
use crate::rules::holder::Account;
use crate::text::{Both, Lang};

pub(crate) fn overview(desk: &Desk) -> Overview {
    let book = &desk.book;
    let counted = desk.counted();
    let round = book.records.round();
    let recused: BTreeSet<_> = book.agenda.questions().into_iter().flat_map(Question::recused).collect();
    let named = |id: &Account| Some((id.clone(), book.register.get(id)?.name.to_string()));
    let papers =
        counted.iter().flat_map(|counted| (1..=round).map(|round| counted.paper(round).notice().clone()));
    let has_receipt = |ballot: &&Ballot| ballot.proof.as_ref().is_some_and(|proof| proof.receipt.is_some());
    let set_aside = book.pile(Pile::SetAside);
    let is_next_round_called = counted.as_ref().is_ok_and(|counted| {
        counted.called_after(round).is_some() && counted.unknown_orders().next().is_none()
    });
    let mut overview = Overview {
        notice: book.notice.clone(),
        agenda: book.agenda.clone(),
        records: book.records.clone(),
        details: book.details.clone(),
        holders: book.register.holders().len() as u64,
        recused_names: recused.into_iter().filter_map(named).collect(),
        attending: book.register.attending.clone(),
        papers: papers.collect(),
        passes: book.passes_in_force().count(),
        receipted: book.ballots().iter().chain(set_aside.iter()).filter(has_receipt).count(),
        online: book.online.clone(),
        has_votes: book.has_votes(),
        awaits_online_votes: awaits_online_votes(book),
        set_aside: set_aside.wholes().map(|ballot| (book.who(&ballot.holder), ballot)).collect(),
        waiting: Waiting::of(desk).unwrap_or_default(),
        report: counted.map(|counted| counted.report.clone()),
        cautions: cautions_in_both_languages(desk),
        unchecked_result: unchecked_result(desk),
        can_open_round: book.has_votes() && is_next_round_called,
        checks: checks::of(book),
        steps: Vec::new(),
        latest: desk.history.last().map(|line| line.what.clone()),
        undoable: desk.undoable.last().map(|(what, _)| what.clone()),
        since_backup: desk.since_backup,
    };
    overview.steps = Step::ALL.map(|step| step_states::state(step, &overview)).into();
    overview
}

fn cautions_in_both_languages(desk: &Desk) -> Vec<Both> {
    let [zh, en] = [Lang::Zh, Lang::En].map(|lang| {
        let may_fail = desk.counted().ok().and_then(|counted| may_still_fail(counted, lang));
        may_fail.into_iter().chain(to_check(desk, lang))
    });
    zh.zip(en).map(|(zh, en)| Both { zh, en }).collect()
}
