//! Issuing and revoking voting passes, and what is made from them: links, slips, and the box's list.

use foldhash::HashSet;

use super::book::{Book, gone};
use super::change::Change;
use super::plan::Plan;
use super::records::{Issued, Records};
use super::state::Desk;
use crate::files::documents::model::{Block, ColumnKind, Document, Table};
use crate::files::paper;
use crate::files::qr::qr_code;
use crate::rules::holder::{Account, Holder};
use crate::seal::keys::{Key, Message, text_of};
use crate::seal::pass::{Pass, Voter};
use crate::seal::wire::{Enrolled, Publication};
use crate::text::{Both, Lang, names, numbers};
use crate::{both, say};

/// The passes in force whose holders are on the register.
pub fn in_force(book: &Book) -> impl Iterator<Item = (&Issued, &Holder)> {
    book.passes
        .iter()
        .filter(|pass| !pass.revoked)
        .filter_map(|pass| Some((pass, book.register.get(&pass.holder)?)))
}

/// For one holder, whose earlier pass is revoked; or else for everyone in the room who has none.
/// `entropy` is at least 256 random bits, from which each secret is drawn.
pub fn issue(desk: &Desk, holder: Option<&str>, entropy: &str) -> Result<Plan, Both> {
    desk.counted()?;
    let book = &desk.book;
    let random = |label: &str, bytes: usize| text_of(&Message::of(&[entropy, label]).digest()[..bytes]);
    let holding: HashSet<&Account> = in_force(book).map(|(_, holder)| &holder.id).collect();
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
    Ok(plan.bearing_on(None).caution(in_force(book).next().map(|_| caution)))
}

pub fn publication(desk: &Desk, open: bool) -> Result<Publication, Both> {
    let (book, counted, round) = (&desk.book, desk.counted()?, desk.book.records.round());
    let enrolled = |(pass, holder): (&Issued, &Holder)| Enrolled {
        key: pass.key.clone(),
        voter: Voter::of(&book.as_attending(holder)),
        admitted: desk.admits(&holder.id, round),
    };
    let holding: HashSet<&Account> = in_force(book).map(|(_, holder)| &holder.id).collect();
    let with_pass =
        |account: &str| book.register.get(account).map(|it| it.id.clone()).filter(|id| holding.contains(id));
    Ok(Publication {
        meeting: book.records.meeting.clone(),
        paper: paper::write(&counted.paper(round).telling(&with_pass)),
        voters: in_force(book).map(enrolled).collect(),
        open,
    })
}

/// Each pass's link on `site`, or one holder's.
pub fn links<'a>(desk: &'a Desk, site: &str, only: Option<&str>) -> Result<Vec<(&'a Holder, String)>, Both> {
    let (records, paper) =
        (&desk.book.records, desk.counted()?.paper(desk.book.records.round()).without_particulars());
    let link = |(issued, holder): (&Issued, &'a Holder)| {
        let (meeting, box_key, secret) =
            (records.meeting.clone(), records.box_key.clone(), issued.secret.clone());
        let pass = Pass {
            format: Pass::format_for(&paper).to_owned(),
            meeting,
            secret,
            voter: Voter::of(&desk.book.as_attending(holder)),
            box_key,
            paper: paper::write(
                &paper.telling(&|account| holder.ids().any(|id| id == account).then(|| holder.id.clone())),
            ),
        };
        if pass.secret.is_empty() {
            let lacking = both!(
                "这次会议是从给律师的文件打开的，里面没有凭证。请从备份恢复，或重发凭证。",
                "This meeting was opened from the lawyer's file, which has no passes. Restore a backup, or reissue the pass."
            );
            return Err(lacking.at(&desk.book.who(&holder.id)));
        }
        Ok((holder, format!("{site}#{}", pass.fragment())))
    };
    let chosen = in_force(&desk.book).filter(|(_, holder)| only.is_none_or(|id| holder.id == id));
    Some(chosen.map(link).collect::<Result<Vec<_>, _>>()?)
        .filter(|links| !links.is_empty())
        .ok_or_else(|| both!("还没有发放凭证。", "No pass has been issued yet."))
}

pub fn slips(desk: &Desk, lang: Lang, site: &str, only: Option<&str>) -> Result<Vec<Document>, Both> {
    let paper = desk.counted()?.paper(desk.book.records.round());
    let slip = |(holder, link): (&Holder, String)| {
        let who = [
            (lang.pick("股东名称", "Shareholder"), holder.name.to_string()),
            (lang.pick("账户", "Account"), holder.id.to_string()),
        ];
        let votes = paper.groups().iter().map(|it| {
            let shares =
                desk.book.register.taking_part(holder).weighted(it.kind, paper.notice().special_multiple);
            Block::Text(say!(
                lang,
                "{}：{}",
                "{}: {}",
                names::group(lang, it),
                numbers::entitlement(lang, shares, it.seats)
            ))
        });
        let warning = say!(
            lang,
            "用手机扫码填票。谁拿到这个二维码，谁就能代您投票：请勿拍照转发，遗失请立即告知会务人员。",
            "Scan this to vote. Whoever has the code can vote for you: do not share it, and report its loss at once."
        );
        Document {
            title: lang.pick("入场及投票凭证", "Admission slip and voting pass").to_owned(),
            subtitles: vec![
                names::meeting(lang, &paper),
                names::occasion(lang, &paper, paper.notice().round),
            ],
            blocks: [Block::fields(who)]
                .into_iter()
                .chain(votes)
                .chain([qr_code(lang, &link), Block::Alert(warning)])
                .collect(),
        }
    };
    Ok(links(desk, site, only)?.into_iter().map(slip).collect())
}

pub fn mailing_list(desk: &Desk, lang: Lang, site: &str) -> Result<Document, Both> {
    let table = Table::new(
        &lang
            .pick(["账户", "股东名称", "投票链接"], ["Account", "Name", "Link"])
            .map(|it| (it, ColumnKind::Short)),
    );
    let rows = links(desk, site, None)?
        .into_iter()
        .map(|(holder, link)| vec![holder.id.to_string(), holder.name.to_string(), link]);
    let title =
        say!(lang, "投票凭证（每条链接只发给本人）", "Voting passes (send each link only to its holder)");
    Ok(Document { title, subtitles: Vec::new(), blocks: vec![table.with_rows(rows)] })
}
