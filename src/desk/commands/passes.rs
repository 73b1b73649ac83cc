//! Issuing and revoking voting passes, and connecting the box that takes them.

use foldhash::HashSet;

use crate::both;
use crate::desk::book::change::Change;
use crate::desk::book::records::{Issued, Records};
use crate::desk::book::{Book, gone};
use crate::desk::session::Desk;
use crate::desk::session::plan::Plan;
use crate::rules::holder::{Account, Holder};
use crate::seal::keys::{Key, Message, text_of};
use crate::text::Both;

/// For one holder, whose earlier pass is revoked; or else for everyone in the room who has none.
/// `entropy` is at least 256 random bits, from which each secret is drawn.
pub fn issue(desk: &Desk, holder: Option<&str>, entropy: &str) -> Result<Plan, Both> {
    desk.counted()?;
    let book = &desk.book;
    let random = |label: &str, bytes: usize| text_of(&Message::of(&[entropy, label]).digest()[..bytes]);
    let holding: HashSet<&Account> = book.passes_in_force().map(|(_, holder)| &holder.id).collect();
    let holders: Vec<&Holder> = match holder {
        Some(id) => vec![book.register.get(id).ok_or_else(gone)?],
        None => desk
            .in_the_room()
            .map(|(_, it)| it)
            .filter(|it| !holding.contains(&it.id) && !it.holding().voting().is_zero())
            .collect(),
    };
    let mut plan = match holders[..] {
        [] => return Err(both!("已签到的股东都有凭证了。", "Everyone checked in has a pass already.")),
        [only] if holding.contains(&only.id) => revoke(book, &only.id)?,
        _ => Plan::new(Both::default(), Vec::new()).bearing_on(None),
    };
    plan.what = holder.map_or_else(
        || both!("发放 {} 张凭证", "Passes issued: {}", holders.len()),
        |id| book.who(id).at(&both!("发放凭证", "Issued a pass")),
    );
    let issued = |holder: &&Holder| {
        let secret = random(&format!("pass {}", holder.id), 16);
        Issued { holder: holder.id.clone(), key: Key::of(&secret).public(), secret, revoked: false }
    };
    plan.changes.push(Change::Passes {
        at: book.passes.len(),
        remove: 0,
        insert: holders.iter().map(issued).collect(),
    });
    if book.records.meeting.is_empty() {
        plan.changes
            .push(Change::Records(Records { meeting: random("meeting", 12), ..book.records.clone() }));
    }
    Ok(plan)
}

pub fn revoke(book: &Book, id: &str) -> Result<Plan, Both> {
    let holder = book.register.find(id).ok_or_else(gone)?;
    let theirs = book
        .passes
        .iter()
        .enumerate()
        .filter(|(_, it)| !it.revoked && book.register.find(&it.holder) == Some(holder));
    let changes = theirs
        .map(|(at, it)| Change::Passes {
            at,
            remove: 1,
            insert: vec![Issued { revoked: true, ..it.clone() }],
        })
        .collect();
    let caution = both!(
        "原来的凭证将作废。已经收到的选票不受影响。",
        "The present pass will be revoked. Ballots already received stay."
    );
    Ok(Plan::new(book.who(id).at(&both!("作废凭证", "Revoked a pass")), changes)
        .bearing_on(None)
        .caution(Some(caution.at(&book.who(id)))))
}

/// Receipts are checked against this key, so it cannot change once one has been counted.
pub fn use_box(book: &Book, box_key: String) -> Result<Plan, Both> {
    if book.ballots().iter().any(|it| it.proof.as_ref().is_some_and(|proof| proof.receipt.is_some())) {
        return Err(both!(
            "本次会议已有另一个票箱的选票。请用原来的数据文件夹启动票箱。",
            "This meeting has ballots from another box. Start the box with its original data folder."
        ));
    }
    let caution = both!(
        "此前发出的凭证不能连接这个票箱，需要重新打印或发送。",
        "Passes handed out so far cannot reach this box. Print or send them again."
    );
    let plan = Plan::new(
        both!("启用票箱", "Connected the box"),
        vec![Change::Records(Records { box_key, ..book.records.clone() })],
    );
    Ok(plan.bearing_on(None).caution(book.passes_in_force().next().map(|_| caution)))
}
