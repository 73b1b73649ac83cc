//! Taking in a register, in place of the one there is or as a further part of it.

use super::recusals;
use crate::both;
use crate::desk::book::Book;
use crate::desk::book::change::Change;
use crate::desk::session::Desk;
use crate::desk::session::plan::Plan;
use crate::files::register::{Layout, add_to};
use crate::rules::holder::Account;
use crate::rules::holder::Holder;
use crate::rules::quantity::grouped;
use crate::text::Both;
use crate::text::invalid::cause;

pub fn plan(desk: &Desk, layout: &Layout, adding: bool) -> Result<Plan, Both> {
    let ((imported, notes), old) = (desk.loaded.register(layout, &*desk.progress)?, &desk.book.register);
    let (mismatch, count, shares) =
        (imported.mismatch(), grouped(imported.holders.len() as u64), imported.shares);
    let (what, holders, cautions) = if adding {
        let (holders, cautions) = add_to(old, imported.holders)?;
        (
            both!(
                "追加名册：{count} 名股东，{shares} 股",
                "Added to the register: {count} holders, {shares} shares"
            ),
            holders,
            cautions,
        )
    } else {
        let replaces = both!(
            "这将替换现有的 {} 名股东。仍在新名册上的股东保留标记和签到，其余的移除。",
            "This replaces the {} holders on the register. Those on the new one keep their marks and attendance; the others are removed.",
            grouped(old.holders().len() as u64)
        );
        let what = both!(
            "导入名册：{count} 名股东，{shares} 股",
            "Imported the register: {count} holders, {shares} shares"
        );
        (
            what,
            with_marks(&desk.book, imported.holders)?,
            (!old.holders().is_empty()).then_some(replaces).into_iter().collect(),
        )
    };
    let id_now = |account: &str| -> Option<Account> {
        let before = old.get(account)?;
        holders
            .iter()
            .find(|it| it.ids().any(|id| before.ids().any(|known| known == id)))
            .map(|it| it.id.clone())
    };
    let mut plan = recusals::follow(&desk.book, Plan::new(notes.logged_after(what), Vec::new()), &id_now)
        .caution(mismatch);
    plan.changes.insert(0, Change::Register(holders));
    Ok(cautions.into_iter().map(Some).fold(plan, Plan::caution))
}

/// Holders who stay keep their marks and their attendance.
fn with_marks(book: &Book, mut holders: Vec<Holder>) -> Result<Vec<Holder>, Both> {
    for holder in holders.iter_mut().filter(|_| !book.register.holders().is_empty()) {
        let known = holder.ids().find_map(|id| book.register.get(id));
        if let Some(before) = known {
            let Holder { id, name, shares, accounts, .. } = std::mem::take(holder);
            *holder = Holder { id, name, shares, accounts, ..before.clone() };
            holder.holding().check().map_err(|it| Both::of(|lang| cause(lang, &it)).at_name(&holder.name))?;
        }
    }
    Ok(holders)
}
