//! The papers for the room, before the open round is voted.

use crate::desk::session::Desk;
use crate::files::ballot_table::template;
use crate::files::documents;
use crate::files::documents::ballot_paper::{Voter, whole_paper};
use crate::files::documents::filing::Filing;
use crate::files::documents::model::{Block, Document};
use crate::rules::election::Election;
use crate::rules::holder::Holder;
use crate::say;
use crate::text::{Both, Lang, names};

fn open_paper(desk: &Desk) -> Result<Election, Both> {
    Ok(desk.counted()?.paper(desk.book.records.round()))
}

/// The holders in the room, each with just the shares that take part.
fn attending(desk: &Desk) -> Vec<Holder> {
    desk.in_the_room().map(|(_, holder)| desk.book.as_attending(holder)).collect()
}

fn has_votes(holder: &&Holder) -> bool {
    !holder.holding().voting().is_zero()
}

pub fn sign_in_book(desk: &Desk, lang: Lang) -> Result<Filing, Both> {
    let election = &desk.counted()?.election;
    Ok(documents::sign_in_book::sign_in_book(lang, election, &Vec::from_iter(&attending(desk))))
}

pub fn chair_script(desk: &Desk, lang: Lang) -> Result<Document, Both> {
    Ok(documents::chair_script::chair_script(lang, &open_paper(desk)?, &desk.counted()?.report.attendance))
}

pub fn entitlements(desk: &Desk, lang: Lang) -> Result<Document, Both> {
    Ok(documents::entitlements::entitlements(lang, &open_paper(desk)?, &Vec::from_iter(&attending(desk))))
}

/// Each tells of its own holder's recusals, and of nobody else's.
pub fn ballots(desk: &Desk, lang: Lang) -> Result<Vec<Document>, Both> {
    let paper = open_paper(desk)?;
    let personal = |holder: &Holder| {
        let voter = Voter {
            name: &holder.name,
            account: &holder.id,
            proxy: holder.proxy.as_deref().unwrap_or_default(),
            holding: Some(holder.holding()),
        };
        let theirs =
            paper.telling(&|account| holder.ids().any(|id| id == account).then(|| holder.id.clone()));
        whole_paper(lang, &theirs, voter, holder.nominee, None, false)
    };
    Ok(attending(desk).iter().filter(has_votes).map(personal).collect())
}

pub fn blank_ballot(desk: &Desk, lang: Lang) -> Result<Document, Both> {
    Ok(whole_paper(lang, &open_paper(desk)?.telling(&|_| None), Voter::default(), false, None, false))
}

pub fn ballot_template(desk: &Desk, lang: Lang) -> Result<Document, Both> {
    let paper = open_paper(desk)?;
    let mut subtitles = vec![
        names::meeting_and_date(lang, &paper).join(" · "),
        say!(
            lang,
            "照票面填写；没有交票的整行留空，空白票填 0。",
            "As written. Leave the row empty for no ballot; put a 0 for a blank one."
        ),
    ];
    if !paper.agenda().proposals.is_empty() {
        subtitles.push(say!(
            lang,
            "议案填同意、反对、弃权或废票。",
            "For a proposal write for, against, abstain or spoilt."
        ));
    }
    Ok(Document {
        title: lang.pick("选票录入表", "Ballots").to_owned(),
        subtitles,
        blocks: vec![Block::Table(template(lang, &paper, attending(desk).iter().filter(has_votes)))],
    })
}
