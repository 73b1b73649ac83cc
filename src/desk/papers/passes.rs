//! What is made from the voting passes: links, slips, the mailing list, and the box's list of voters.

use foldhash::HashSet;

use crate::desk::book::records::Issued;
use crate::desk::session::Desk;
use crate::files::documents::model::{Block, ColumnKind, Document, Table};
use crate::files::paper;
use crate::files::qr::qr_code;
use crate::rules::holder::{Account, Holder};
use crate::seal::pass::{Pass, Voter};
use crate::seal::wire::{Enrolled, Publication};
use crate::text::{Both, Lang, names, numbers};
use crate::{both, say};

pub fn publication(desk: &Desk, open: bool) -> Result<Publication, Both> {
    let (book, counted, round) = (&desk.book, desk.counted()?, desk.book.records.round());
    let enrolled = |(pass, holder): (&Issued, &Holder)| Enrolled {
        key: pass.key.clone(),
        voter: Voter::of(&book.as_attending(holder)),
        admitted: desk.admits(&holder.id, round),
    };
    let holding: HashSet<&Account> = book.passes_in_force().map(|(_, holder)| &holder.id).collect();
    let with_pass =
        |account: &str| book.register.get(account).map(|it| it.id.clone()).filter(|id| holding.contains(id));
    Ok(Publication {
        meeting: book.records.meeting.clone(),
        paper: paper::write(&counted.paper(round).telling(&with_pass)),
        voters: book.passes_in_force().map(enrolled).collect(),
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
    let chosen = desk.book.passes_in_force().filter(|(_, holder)| only.is_none_or(|id| holder.id == id));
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
