//! What the desk works out for the preview. Nothing flows the other way.

use crate::both;
use crate::desk::book::Book;
use crate::desk::session::Desk;
use crate::files::register::Layout;
use crate::preview::advice::turning::Sweep;
use crate::preview::counting::Rehearsal;
use crate::preview::model::scenario::Scenario;
use crate::preview::setting::Brief;
use crate::preview::setting::roll::Roll;
use crate::preview::setting::roster::Roster;
use crate::preview::starting::recorded;
use crate::rules::agenda::{Agenda, Question};
use crate::rules::election::Election;
use crate::rules::notice::Notice;
use crate::rules::register::Register;
use crate::text::{Both, Lang};

/// The holders of these `accounts`, the recused and the nominators are listed, however small.
pub fn brief(book: &Book, accounts: &[String]) -> Brief {
    let facts = &book.records.facts;
    let recused = book.agenda.questions().into_iter().flat_map(Question::recused);
    let nominators = facts.nominations.values().flat_map(|nomination| &nomination.accounts);
    let wanted =
        recused.chain(nominators).map(|account| account.as_str()).chain(accounts.iter().map(String::as_str));
    Brief {
        notice: book.notice.clone(),
        agenda: book.agenda.clone(),
        roll: Roll::of(&book.register, book.notice.total_shares, wanted),
        checks: book.details.checks.clone(),
        stated_recusals: book.details.unapplied.recusals.clone(),
        stated_special: book.details.unapplied.special.clone(),
        facts: facts.clone(),
    }
}

pub fn recorded(desk: &Desk, lang: Lang) -> Result<Scenario, Both> {
    let counted = desk.counted()?;
    Ok(recorded::of_count(lang, &counted.meeting(&desk.book)?, &counted.count))
}

pub fn roll(desk: &Desk, layout: &Layout) -> Result<Roll, Both> {
    let (imported, _) = desk.loaded.register(layout, &*desk.progress)?;
    Ok(Roll::of(&Register::new(imported.holders)?, None, std::iter::empty()))
}

/// `notice` and `agenda` are those of the setting's paper.
pub fn sweep(notice: &Notice, agenda: &Agenda, roster: &Roster, scenario: &Scenario) -> Result<Sweep, Both> {
    let paper = Election::with_agenda(notice.clone(), agenda.clone())?;
    let (ours, swing) = scenario
        .ours()
        .zip(scenario.swing())
        .ok_or_else(|| both!("还没有股东。", "There are no blocs yet."))?;
    Sweep::of(Rehearsal { paper: &paper, roster, scenario }, ours, swing)
}
