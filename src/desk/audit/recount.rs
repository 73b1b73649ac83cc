//! The lawyer's recount, from whatever files were dropped: a meeting with any receipts, or two meetings to compare.

use super::comparison;
use super::{Verification, fates, read_receipt, receipt_lines};
use crate::desk::book::Book;
use crate::desk::papers::results::{self, fingerprint_line};
use crate::desk::session::Desk;
use crate::desk::views::{cautions, open_points};
use crate::files::archive::{self, Named};
use crate::files::documents::count_report::whole_report;
use crate::files::documents::model::ColumnKind::Text;
use crate::files::documents::model::{Block, Document, Table};
use crate::files::json;
use crate::files::meeting_fields::Version;
use crate::seal::receipt::BoxReceipt;
use crate::text::{Both, Lang, names};
use crate::{both, say};

const MOST_RECEIPT_BYTES: usize = 1 << 20;

/// A meeting file, open at a desk of its own that stores nothing.
struct Opened<'a> {
    name: &'a str,
    checksum: String,
    desk: Desk,
    /// Of the archive that it came in.
    faults: Vec<Both>,
}

pub(crate) struct Dropped<'a> {
    meetings: Vec<Opened<'a>>,
    receipts: Vec<(&'a str, BoxReceipt)>,
}

impl<'a> Dropped<'a> {
    pub fn read(files: &'a [Named]) -> Result<Self, Both> {
        let mut dropped = Self { meetings: Vec::new(), receipts: Vec::new() };
        let mut problems = Vec::new();
        for (name, bytes) in files {
            let text =
                Some(bytes).filter(|it| it.len() <= MOST_RECEIPT_BYTES).and_then(|it| json::decode(it).ok());
            let read = match text.is_some_and(|it| it.contains("\"leiji-receipt/")) {
                true => read_receipt(bytes).map(|it| dropped.receipts.push((name, it))),
                false => Opened::read(name, bytes).map(|it| dropped.meetings.push(it)),
            };
            problems.extend(read.err().map(|it| it.at_name(name)));
        }
        if !problems.is_empty() {
            problems.push(both!("请先点它旁边的“移除”。", "Press “Remove” beside it to go on."));
            return Err(Both::lines(&problems));
        }
        Ok(dropped)
    }

    /// With two meetings, how they differ comes first, and then the recount of each.
    pub fn documents(&self, lang: Lang) -> Result<Vec<Document>, Both> {
        let compared = match &self.meetings[..] {
            [] => return Err(no_meeting()),
            [_] => None,
            [one, other] => Some(differences(lang, [one, other])?),
            _ => {
                return Err(both!(
                    "一次最多比较两个会议文件，请移除多余的。",
                    "At most two meeting files can be compared. Remove the others."
                ));
            }
        };
        // The comparison has said why a file cannot be counted.
        let countable =
            self.meetings.iter().filter(|it| self.meetings.len() == 1 || it.why_uncountable().is_none());
        compared.map(Ok).into_iter().chain(countable.map(|it| it.recount(lang, &self.receipts))).collect()
    }

    pub fn working_paper(&self, lang: Lang) -> Result<Vec<u8>, Both> {
        results::working_paper(&self.meetings.first().ok_or_else(no_meeting)?.desk, lang)
    }
}

fn no_meeting() -> Both {
    both!("还需要会议文件，才能核对回执。", "The meeting file is needed too, to check a receipt against.")
}

fn unreadable(file: &[u8], problem: Both) -> Both {
    match json::decode(file).is_ok_and(|text| text.trim_start().starts_with('{')) {
        true => problem.at(&both!(
            "文件不完整或已损坏，请公司重新发送。技术细节",
            "The file is cut short or damaged: ask the company for it again. In detail"
        )),
        false => archive::no_meeting_file(),
    }
}

impl<'a> Opened<'a> {
    fn read(name: &'a str, bytes: &[u8]) -> Result<Self, Both> {
        let (unpacked, faults) = archive::is_zip(bytes).then(|| archive::read(bytes)).transpose()?.unzip();
        let (mut desk, file) = (Desk::new(|_| ()), unpacked.as_deref().unwrap_or(bytes));
        let changes = Book::read(file, Version::Second).map_err(|problem| unreadable(file, problem))?;
        match desk.start(Both::default(), changes, "") {
            // Ballots that cannot be counted can still be compared.
            Err(_) if desk.book.has_votes() && desk.counted().is_err() => {}
            started => drop(started?),
        }
        if !desk.book.has_votes() {
            return Err(both!(
                "这个文件里没有选票。请向公司索取计票之后的“给律师的会议文件”。",
                "This file has no ballots. Ask the company for the lawyer's meeting file, made after the count."
            ));
        }
        Ok(Self { name, checksum: archive::checksum(file), desk, faults: faults.unwrap_or_default() })
    }

    fn why_uncountable(&self) -> Option<Both> {
        let problem = self.desk.counted().err()?;
        let warning = both!(
            "这个文件前后矛盾，无法计票，可能被改动过。请向公司核实。程序发现的是",
            "This file contradicts itself and cannot be counted; it may have been altered. Ask the company. The count stops at"
        );
        Some(problem.at(&warning).at_name(self.name))
    }

    fn recount(&self, lang: Lang, receipts: &[(&str, BoxReceipt)]) -> Result<Document, Both> {
        self.why_uncountable().map_or(Ok(()), Err)?;
        let (book, counted) = (&self.desk.book, self.desk.counted()?);
        let mut verification = Verification::of_book(book, counted, None)?;
        let mut of_receipts = Vec::new();
        for (name, receipt) in receipts {
            match fates(book, counted, receipt) {
                Ok((groups, choices)) => {
                    of_receipts.push(Block::Text(say!(
                        lang,
                        "回执 {name}，{}：选票在计票之中。",
                        "Receipt {name}, {}: its ballot is in the count.",
                        book.who(&receipt.ballot.holder).get(lang)
                    )));
                    of_receipts.push(Block::Notes(receipt_lines(lang, &groups, &choices)));
                }
                Err(fault) => verification.faults.push(fault.at(&both!("回执 {name}", "Receipt {name}"))),
            }
        }
        verification.faults.extend_from_slice(&self.faults);
        let file = [
            say!(lang, "文件：{}", "File: {}", self.name),
            say!(lang, "会议文件的 SHA-256：{}", "SHA-256 of the meeting file: {}", self.checksum),
        ];
        let scope = say!(
            lang,
            "请核对数据指纹与计票报告上的一致。未签名的纸质票和网络票，程序只能重新加总，须另与原件核对。",
            "Check that the fingerprint is the count report's. Unsigned paper and online ballots can only be added up again: compare them with the originals."
        );
        let mut blocks = verification.findings(lang);
        let alerts =
            [open_points::open_points(&self.desk, lang)?, cautions::for_the_record(&self.desk, lang)];
        blocks.extend(alerts.concat().into_iter().map(Block::Alert));
        blocks.extend(of_receipts);
        blocks.push(Block::Notes([scope].into_iter().chain(file).collect()));
        let report = whole_report(lang, &verification.count);
        blocks.extend(report.blocks);
        blocks.extend(results::repeats(&self.desk, lang)?);
        // The signatures may fall on a page of their own, so they say what they are for.
        let signed_for = [
            (lang.pick("会议", "Meeting"), names::meeting(lang, &counted.election)),
            (lang.pick("数据指纹", "Fingerprint"), verification.fingerprint),
        ];
        let signers = lang
            .pick(["律师事务所", "见证律师", "见证律师", "日期"], ["Law firm", "Lawyer", "Lawyer", "Date"]);
        blocks.push(Block::fields(signed_for.into_iter().chain(signers.map(|it| (it, String::new())))));
        Ok(Document {
            title: lang.pick("律师复算记录", "Record of the lawyer's recount").to_owned(),
            subtitles: report.subtitles,
            blocks,
        })
    }
}

fn differences(lang: Lang, both: [&Opened; 2]) -> Result<Document, Both> {
    let prints = both.map(|it| it.desk.book.fingerprint());
    let named = |(it, print): (&&Opened, &String)| {
        say!(lang, "{}：{}", "{}: {}", it.name, fingerprint_line(lang, print))
    };
    let mut blocks = vec![Block::Notes(both.iter().zip(&prints).map(named).collect())];
    blocks
        .extend(both.iter().filter_map(|it| Some(Block::Alert(it.why_uncountable()?.get(lang).to_owned()))));
    let sections = comparison::sections(lang, both.map(|it| &it.desk))?;
    blocks.push(match (prints[0] == prints[1], sections.is_empty()) {
        (true, _) => Block::Text(say!(lang, "两个文件的计票数据完全相同。", "The two files have exactly the same data for the count.")),
        (false, true) => Block::Alert(say!(
            lang,
            "两个文件的指纹不同，但设置、股东、选票和结果都没有发现差别。它们可能只是排列顺序或条文原文不同。",
            "The fingerprints differ, but no difference was found in the set-up, holders, ballots or results. They may differ only by the order of entries or an article's text."
        )),
        (false, false) => Block::Alert(say!(lang, "两个文件的计票数据不同，见下。", "The two files' data differ, as below.")),
    });
    let headings = both.map(|it| it.name.replace('\n', " "));
    let columns = [(lang.pick("项目", "What"), Text), (&headings[0], Text), (&headings[1], Text)];
    for (heading, rows) in sections {
        blocks.extend([Block::Heading(heading), Table::new(&columns).with_rows(rows)]);
    }
    let subtitles = names::meeting_and_date(lang, &comparison::election(&both[0].desk)?);
    Ok(Document {
        title: lang.pick("两个会议文件的比较", "Two meeting files compared").to_owned(),
        subtitles,
        blocks,
    })
}
