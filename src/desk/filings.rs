//! Every paper of the day, from the notice's table to the archive. The released ones are drawn in `papers.rs`.

use serde::{Deserialize, Serialize};

use super::audit::{fingerprint, fingerprint_line};
use super::cautions;
use super::papers::{self, Office, Paper};
use super::reservations::{confirmed_orders, doubts_so_far, open_points, round_due};
use super::state::Desk;
use crate::files::archive::{self, Named};
use crate::files::documents::filing::Filing;
use crate::files::documents::proceedings::Proceedings;
use crate::files::documents::working_paper::WorkingPaper;
use crate::files::documents::{agenda_forms, docx, onsite_votes, rulebook_summary, sign_in_book, xlsx};
use crate::files::rulebook_file::RulebookFile;
use crate::text::{Both, Lang, names};
use crate::{both, say};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Kind {
    Released(Paper),
    ProposalTable,
    ProxyForm,
    SignInBook,
    OnsiteVotes,
    ResultsScript,
    Announcement,
    Minutes,
    RulebookSummary,
}

impl Kind {
    pub fn name(self, lang: Lang) -> &'static str {
        let (zh, en) = match self {
            Self::Released(Paper::Ballots) => ("各人的表决票", "Each holder's paper"),
            Self::Released(Paper::BlankBallot) => ("空白表决票", "A blank paper"),
            Self::Released(Paper::Entitlements) => ("表决权清单", "Entitlement list"),
            Self::Released(Paper::Script) => ("主持词", "The chair's script"),
            Self::Released(Paper::BallotTemplate) => ("选票录入表", "Ballot spreadsheet"),
            Self::Released(Paper::Report) => ("计票报告", "Count report"),
            Self::Released(Paper::Announcement) => ("公告表格", "Announcement tables"),
            Self::ProposalTable => ("通知的议案表", "The notice's table"),
            Self::ProxyForm => ("授权委托书", "Proxy form"),
            Self::SignInBook => ("签名册", "Sign-in book"),
            Self::OnsiteVotes => ("现场投票数据", "Votes cast on site"),
            Self::ResultsScript => ("表决结果宣读稿", "Results to read out"),
            Self::Announcement => ("决议公告", "Announcement of resolutions"),
            Self::Minutes => ("会议记录", "Minutes"),
            Self::RulebookSummary => ("投票规则摘要", "Summary of the rules"),
        };
        lang.pick(zh, en)
    }

    pub fn file_name(self, lang: Lang, office: Office) -> String {
        format!("{}.{}", self.name(lang), if office == Office::Docx { "docx" } else { "xlsx" })
    }
}

pub(crate) fn working_paper_name(lang: Lang) -> &'static str {
    lang.pick("计票底稿.xlsx", "Working paper.xlsx")
}

pub(crate) fn audit_file_name(lang: Lang) -> &'static str {
    lang.pick("律师复算用.json", "for-the-lawyer.json")
}

/// With no vote, the count would say that everything failed.
fn need_votes(desk: &Desk) -> Result<(), Both> {
    let none = || {
        both!(
            "还没有选票，这份文件要等计票之后。",
            "There are no ballots yet. This paper comes after the count."
        )
    };
    desk.book.has_votes().then_some(()).ok_or_else(none)
}

/// One, but for the holders' papers.
pub(super) fn filings(desk: &Desk, kind: Kind, lang: Lang) -> Result<Vec<Filing>, Both> {
    let (book, counted) = (&desk.book, desk.counted()?);
    let (election, particulars) = (&counted.election, &book.details.particulars);
    let of_proceedings = |draw: fn(&Proceedings) -> Filing| {
        need_votes(desk)?;
        let (meeting, record_date) = (&counted.meeting(book)?, &book.details.record_date);
        // The chair must announce one round in order to hold the next.
        let open_points = if kind == Kind::ResultsScript { doubts_so_far } else { open_points }(desk, lang)?;
        Ok::<_, Both>(draw(&Proceedings {
            lang,
            meeting,
            report: &counted.report,
            particulars,
            record_date,
            open_points,
            to_check: cautions::to_check(desk, lang),
            may_still_fail: cautions::may_still_fail(counted, lang),
            round_due: round_due(&counted.report),
        }))
    };
    Ok(vec![match kind {
        Kind::Released(paper) => {
            return Ok(papers::documents(desk, paper, lang)?.into_iter().map(Filing::from).collect());
        }
        Kind::ProposalTable => agenda_forms::proposal_table(
            lang,
            &election.own_paper(),
            &book.register,
            &book.details.unapplied,
            particulars.market(election.rulebook()),
        ),
        Kind::ProxyForm => {
            agenda_forms::proxy_form(lang, &election.own_paper(), particulars.market(election.rulebook()))
        }
        Kind::SignInBook => {
            let attending: Vec<_> = desk.in_the_room().map(|(_, it)| book.as_attending(it)).collect();
            sign_in_book::sign_in_book(lang, election, &attending.iter().collect::<Vec<_>>())
        }
        Kind::OnsiteVotes => {
            need_votes(desk)?;
            onsite_votes::onsite_votes(lang, &counted.meeting(book)?, &counted.count).into()
        }
        Kind::ResultsScript => of_proceedings(|it| it.results_script())?,
        Kind::Announcement => of_proceedings(|it| it.announcement())?,
        Kind::Minutes => of_proceedings(|it| it.minutes())?,
        Kind::RulebookSummary => {
            let file =
                RulebookFile { rulebook: election.rulebook().clone(), checks: book.details.checks.clone() };
            let mut summary = rulebook_summary::summary(lang, &file);
            summary.subtitles.push(names::meeting_and_date(lang, election).join(" · "));
            summary.into()
        }
    }])
}

pub(super) fn file(desk: &Desk, kind: Kind, office: Office, lang: Lang) -> Result<Vec<u8>, Both> {
    let filing = filings(desk, kind, lang)?.pop().unwrap_or_default();
    match office {
        Office::Docx => docx::write_filing(&filing),
        Office::Xlsx => xlsx::write(&filing.flattened()),
    }
}

pub(super) fn working_paper(desk: &Desk, lang: Lang) -> Result<Vec<u8>, Both> {
    need_votes(desk)?;
    let counted = desk.counted()?;
    let for_the_lawyer = counted.report.warnings.iter().filter(|warning| warning.is_for_the_lawyer());
    let remarks = [
        vec![fingerprint_line(lang, &fingerprint(&desk.book))],
        open_points(desk, lang)?,
        for_the_lawyer.map(|warning| warning.reason.get(lang).to_owned()).collect(),
        cautions::for_the_record(desk, lang),
        confirmed_orders(desk, lang)?,
    ]
    .concat();
    let meeting = &counted.meeting(&desk.book)?;
    WorkingPaper { lang, meeting, count: &counted.count, report: &counted.report, remarks }.write()
}

/// `edition` is the one-file edition, where the page has a copy.
pub(super) fn archive(desk: &Desk, lang: Lang, edition: Option<Vec<u8>>) -> Result<Vec<u8>, Both> {
    let election = &desk.counted()?.election;
    let kinds = [
        (Kind::Announcement, Office::Docx),
        (Kind::Minutes, Office::Docx),
        (Kind::Released(Paper::Report), Office::Docx),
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
        vec![fingerprint_line(lang, &fingerprint(&desk.book))],
        open_points(desk, lang)?,
        vec![String::new(), recount, kept],
    ];
    // For Windows' Notepad, as old as it may be.
    Ok(format!("\u{FEFF}{}\n", lines.concat().join("\n")).replace('\n', "\r\n"))
}
