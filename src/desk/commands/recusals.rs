//! Keeping the recusals and the attending shares to the register, as its holders come, go and change their ids.

use crate::both;
use crate::desk::book::Book;
use crate::desk::book::change::Change;
use crate::desk::session::plan::Plan;
use crate::rules::holder::Account;
use crate::rules::register::Attending;

/// `id_now` gives the id that the holder of an account will have, or None if they will be gone.
pub fn follow(book: &Book, mut plan: Plan, id_now: &dyn Fn(&str) -> Option<Account>) -> Plan {
    let (mut agenda, mut gone) = (book.agenda.clone(), Vec::new());
    for ids in agenda.recusals_mut() {
        gone.extend(ids.iter().filter(|id| id_now(id).is_none()).cloned());
        *ids = ids.iter().filter_map(|id| id_now(id)).collect();
    }
    gone.sort();
    gone.dedup();
    let dropped = both!(
        "原须回避表决，名册上不再有这位股东后，回避随之取消。请到“设置”里核对。",
        "Was recused, which ends as they leave the register. Check the set-up."
    );
    plan.cautions.extend(gone.iter().map(|id| dropped.at(&book.who(id))));
    plan.changes.extend((agenda != book.agenda).then_some(Change::Agenda(agenda)));
    let attending: Attending =
        book.register.attending.iter().filter_map(|(id, &shares)| Some((id_now(id)?, shares))).collect();
    plan.changes.extend((attending != book.register.attending).then_some(Change::Attending(attending)));
    plan
}
