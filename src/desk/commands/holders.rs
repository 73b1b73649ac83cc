//! Changes to one holder.

use super::recusals;
use crate::both;
use crate::desk::book::change::Change;
use crate::desk::book::{Book, gone};
use crate::desk::session::differences;
use crate::desk::session::plan::Plan;
use crate::files::tables::accounts;
use crate::rules::holder::{Account, Holder};
use crate::rules::quantity::Shares;
use crate::rules::register::attending_fault;
use crate::text::Both;
use crate::text::invalid::reason;

pub fn save(
    book: &Book,
    replacing: Option<&str>,
    holder: Holder,
    attending: Option<Shares>,
) -> Result<Plan, Both> {
    let at = replacing.map(|id| book.register.find(id).ok_or_else(gone)).transpose()?;
    if holder.id.trim().is_empty() || holder.name.trim().is_empty() {
        return Err(both!("请填写账户和股东名称。", "Please fill in the account and the name."));
    }
    if let Some(taken) = holder.ids().find(|id| book.register.find(id).is_some_and(|owner| Some(owner) != at))
    {
        return Err(
            both!("这个账户已在名册上。", "This account is on the register already.").at(&book.who(taken))
        );
    }
    if let Some(fault) = attending.and_then(|shares| attending_fault(&holder, shares)) {
        return Err(Both::of(|lang| reason(lang, &fault.clone().into())));
    }
    let before = at.map(|at| &book.register.holders()[at]);
    let is_new = |id: &&Account| before.is_none_or(|it| it.ids().all(|known| known != *id));
    let misshapen = holder.ids().filter(is_new).find(|id| accounts::shape(id).is_none()).map(|id| {
        both!(
            "“{id}”不像证券账户（一个字母加 9 位数字，或 10 位数字），也不像 12 位的一码通号码，网络投票将无法对上。",
            "“{id}” is neither an account (a letter and 9 digits, or 10 digits) nor a 12-digit unified number, so no online vote will match it."
        )
    });
    let (name, id, shares) = (&holder.name, holder.id.clone(), holder.shares);
    let mut all_attending = book.register.attending.clone();
    let attended = before.and_then(|it| all_attending.remove(&it.id));
    all_attending.extend(attending.map(|shares| (id.clone(), shares)));
    let kept: Vec<_> = holder.ids().cloned().collect();
    let plan = match at.zip(before) {
        Some((at, before)) => {
            let what = differences::after(
                both!("修改股东：{name}（{id}）", "Edited {name} ({id})"),
                &differences::holder((before, attended), (&holder, attending)),
            );
            let holder = Holder { present: before.present, proxy: before.proxy.clone(), ..holder };
            Plan::new(what, vec![Change::ReplaceHolder(at, holder)])
        }
        None => {
            let what =
                both!("添加股东：{name}（{id}），{shares} 股", "Added {name} ({id}) with {shares} shares");
            Plan::new(what, vec![Change::InsertHolder(book.register.holders().len(), holder)])
        }
    };
    let is_dropped = |account: &str| {
        at.is_some() && book.register.find(account) == at && !kept.iter().any(|it| it == account)
    };
    let mut plan =
        recusals::follow(book, plan, &|it| Some(if is_dropped(it) { id.clone() } else { it.into() }));
    plan.changes
        .extend((all_attending != book.register.attending).then_some(Change::Attending(all_attending)));
    Ok(plan.caution(misshapen))
}

pub fn remove(book: &Book, id: &str) -> Result<Plan, Both> {
    let at = book.register.find(id).ok_or_else(gone)?;
    without_ballots(book, at, id)?;
    let plan =
        Plan::new(book.who(id).at(&both!("删除股东", "Removed a holder")), vec![Change::RemoveHolder(at)]);
    let plan = recusals::follow(book, plan, &|it| (book.register.find(it) != Some(at)).then(|| it.into()));
    Ok(plan.caution(Some(
        both!("将从名册删除这位股东。", "This removes the holder from the register.").at(&book.who(id)),
    )))
}

pub fn check_in(book: &Book, id: &str, present: bool, proxy: &str) -> Result<Plan, Both> {
    let at = book.register.find(id).ok_or_else(gone)?;
    let before = &book.register.holders()[at];
    if !present
        && book.ballots_of(at).any(|(_, ballot)| ballot.channel == crate::rules::ballot::Channel::Onsite)
    {
        without_ballots(book, at, id)?;
    }
    let proxy = Some(proxy.trim()).filter(|proxy| present && !proxy.is_empty());
    let what = match proxy {
        Some(proxy) => both!("签到（代理人 {proxy}）", "Checked in, by proxy {proxy}"),
        None if present => both!("签到", "Checked in"),
        None => both!("取消签到", "Checked out"),
    };
    let changed = present != before.present;
    let late = both!(
        "第一轮之后不能再加入。只有在第一轮时已到场、漏了签到的股东才应补签。",
        "Nobody joins after round 1. Check in only a holder who was there for it."
    );
    let change =
        Change::ReplaceHolder(at, Holder { present, proxy: proxy.map(Into::into), ..before.clone() });
    let plan = Plan::new(book.who(id).at(&what), vec![change]).bearing_on(changed.then_some(1));
    let leaves = both!(
        "取消签到后，其股份不再计入现场出席。中途离场的股东不应取消签到。",
        "Once checked out, their shares are no longer present in the room. A holder who leaves early stays checked in."
    );
    let plan = plan.caution((changed && !present).then(|| leaves.at(&book.who(id))));
    Ok(plan.caution((changed && present && book.records.round() > 1).then_some(late)))
}

fn without_ballots(book: &Book, at: usize, id: &str) -> Result<(), Both> {
    match book.ballots_of(at).next() {
        Some((index, _)) => Err(both!(
            "已有第 {} 号选票，请先删除选票。",
            "Ballot no. {} is theirs. Remove it first.",
            index + 1
        )
        .at(&book.who(id))),
        None => Ok(()),
    }
}
