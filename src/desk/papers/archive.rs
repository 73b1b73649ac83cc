//! The meeting's archive: its file, its papers, and the program that can recount it.

use super::file;
use super::kind::{Kind, Office, audit_file_name, working_paper_name};
use super::results::{fingerprint_line, working_paper};
use crate::desk::session::Desk;
use crate::desk::views::open_points::open_points;
use crate::files::archive::{self, Named};
use crate::say;
use crate::text::{Both, Lang, names};

/// `edition` is the one-file edition, where the page has a copy.
pub fn write(desk: &Desk, lang: Lang, edition: Option<Vec<u8>>) -> Result<Vec<u8>, Both> {
    let election = &desk.counted()?.election;
    let kinds = [
        (Kind::Announcement, Office::Docx),
        (Kind::Minutes, Office::Docx),
        (Kind::CountReport, Office::Docx),
        (Kind::ResultsScript, Office::Docx),
        (Kind::OnsiteVotes, Office::Xlsx),
        (Kind::SignInBook, Office::Docx),
        (Kind::ProxyForm, Office::Docx),
        (Kind::ProposalTable, Office::Docx),
    ];
    let summary = (!election.groups().is_empty()).then_some((Kind::RulebookSummary, Office::Docx));
    let mut files: Vec<Named> = vec![
        (
            lang.pick("说明.txt", "README.txt").to_owned(),
            read_me(desk, lang, edition.is_some())?.into_bytes(),
        ),
        (audit_file_name(lang).to_owned(), desk.audit_file()),
        (working_paper_name(lang).to_owned(), working_paper(desk, lang)?),
    ];
    for (kind, office) in kinds.into_iter().chain(summary) {
        files.push((kind.file_name(lang, office), file(desk, kind, office, lang)?));
    }
    files.extend(edition.map(|bytes| ("leiji-offline.html".to_owned(), bytes)));
    archive::write(&files, election.date())
}

fn read_me(desk: &Desk, lang: Lang, has_edition: bool) -> Result<String, Both> {
    let (meeting, version) = (audit_file_name(lang), env!("CARGO_PKG_VERSION"));
    let recount = match has_edition {
        true => say!(
            lang,
            "复算：双击 leiji-offline.html，点“律师复算”，选择 {meeting} 或这个压缩包。不需要网络。",
            "To recount, open leiji-offline.html, press “Recount, for lawyers”, and pick {meeting} or this archive. No network is needed."
        ),
        false => say!(
            lang,
            "这个档案没有附上程序。复算时，请用累积（Leiji）{version} 或更新版本的“律师复算”打开 {meeting}。",
            "The program is not included. To recount, open {meeting} under “Recount, for lawyers” in Leiji {version} or later."
        ),
    };
    let kept = say!(
        lang,
        "{meeting} 含名册、全部选票和操作记录，不含投票凭证，请勿公开。SHA256SUMS.txt 是各文件的校验值。\n\
         Word 和 Excel 文件是程序生成的稿件。签了名的会议记录、签名册、授权委托书、表决票，以及交易所的网络投票资料，须另行一并保存，期限不少于十年。",
        "{meeting} has the register, every ballot and the log, but no pass. Keep it private. SHA256SUMS.txt has each file's checksum.\n\
         The Word and Excel files are as the program wrote them. Keep the signed minutes, sign-in book, proxy forms and ballots, and the exchange's records, with this for at least ten years."
    );
    let heading = names::meeting_and_date(lang, &desk.counted()?.election);
    let lines = [
        heading,
        vec![fingerprint_line(lang, &desk.book.fingerprint())],
        open_points(desk, lang)?,
        vec![String::new(), recount, kept],
    ];
    // For Windows' Notepad, as old as it may be.
    Ok(format!("\u{FEFF}{}\n", lines.concat().join("\n")).replace('\n', "\r\n"))
}
