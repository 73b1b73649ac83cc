//! Checking an exported meeting: every signature and receipt, the count, and one holder's receipt.

mod comparison;
pub(super) mod recount;

use serde::Serialize;

#[allow(deprecated)]
pub use crate::compat::audit::Audit;
use crate::desk::book::Book;
use crate::desk::papers::results::fingerprint_line;
use crate::desk::session::counting::Counted;
use crate::desk::session::verifier::Verifier;
use crate::files::documents::count_report::whole_report;
use crate::files::documents::model::{Block, Document};
use crate::files::json;
use crate::files::meeting_fields::Version;
use crate::files::question_report::{ChoiceFate, WholeReport};
use crate::files::report::FateReport;
use crate::rules::ballot::{Ballot, Channel};
use crate::rules::choice::Choices;
use crate::rules::notice::Code;
use crate::seal::receipt::{self, BoxReceipt};
use crate::seal::signed::SignedBallot;
use crate::text::citation::cited;
use crate::text::{Both, Lang, names};
use crate::{both, say};

#[derive(Serialize)]
pub(crate) struct Verification {
    pub fingerprint: String,
    pub signed: usize,
    /// Of the signed, those with the box's receipt.
    pub receipted: usize,
    /// Papers and the exchange's ballots, for which only the counters can vouch.
    pub unsigned: usize,
    pub faults: Vec<Both>,
    /// The fate of the given receipt's ballot, in each group.
    pub receipt: Option<Vec<(Code, FateReport)>>,
    /// And on each question that it has a choice on.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub receipt_choices: Vec<ChoiceFate>,
    pub count: WholeReport,
}

impl Verification {
    pub fn of(file: &[u8], newest: Version, receipt: Option<&BoxReceipt>) -> Result<Self, Both> {
        let mut book = Book::default();
        book.apply(Book::read(file, newest)?)?;
        Self::of_book(&book, &Counted::of(&book)?, receipt)
    }

    pub(crate) fn of_book(
        book: &Book,
        counted: &Counted,
        receipt: Option<&BoxReceipt>,
    ) -> Result<Self, Both> {
        let (verifier, ballots) = (Verifier::new(book, counted), book.ballots());
        let fault = |(index, ballot): (usize, &Ballot)| {
            let place = both!("第 {} 号选票", "Ballot no. {}", index + 1);
            check(book, &verifier, ballot, &ballots.choices()[index])
                .err()
                .map(|it| it.at(&book.who(&ballot.holder)).at(&place))
        };
        let mut faults: Vec<_> = ballots.iter().enumerate().filter_map(fault).collect();
        let receipt = receipt.and_then(|it| {
            fates(book, counted, it)
                .map_err(|fault| faults.push(fault.at(&both!("回执", "The receipt"))))
                .ok()
        });
        let (receipt, receipt_choices) = receipt.unzip();
        let proofs = || ballots.iter().filter_map(|ballot| ballot.proof.as_ref());
        Ok(Self {
            fingerprint: book.fingerprint(),
            signed: proofs().count(),
            receipted: proofs().filter(|proof| proof.receipt.is_some()).count(),
            unsigned: ballots.len() - proofs().count(),
            count: counted.full_report(book)?,
            faults,
            receipt,
            receipt_choices: receipt_choices.unwrap_or_default(),
        })
    }

    pub fn document(&self, lang: Lang) -> Document {
        let mut document = whole_report(lang, &self.count);
        let of_receipt =
            receipt_lines(lang, self.receipt.as_deref().unwrap_or_default(), &self.receipt_choices);
        document
            .blocks
            .extend(self.findings(lang).into_iter().chain(of_receipt.into_iter().map(Block::Text)));
        document
    }

    pub(crate) fn findings(&self, lang: Lang) -> Vec<Block> {
        let Self { signed, receipted, unsigned, .. } = self;
        let mut blocks = vec![
            Block::Heading(lang.pick("核验", "Verification").to_owned()),
            Block::Text(fingerprint_line(lang, &self.fingerprint)),
            Block::Text(say!(
                lang,
                "签名选票 {signed} 张（其中 {receipted} 张有票箱回执），未签名 {unsigned} 张；发现 {} 处问题。",
                "Signed ballots: {signed} ({receipted} with the box's receipt). Unsigned: {unsigned}. Faults found: {}.",
                self.faults.len()
            )),
        ];
        blocks.extend(self.faults.iter().map(|it| Block::Alert(it.get(lang).to_owned())));
        blocks
    }
}

pub(crate) fn read_receipt(bytes: &[u8]) -> Result<BoxReceipt, Both> {
    json::read_any(&json::decode(bytes)?, &[receipt::FORMAT, receipt::FORMAT_2], |it: &BoxReceipt| &it.format)
}

/// What became of a receipt's ballot.
pub(crate) fn receipt_lines(
    lang: Lang,
    groups: &[(Code, FateReport)],
    choices: &[ChoiceFate],
) -> Vec<String> {
    let in_group = |(code, it): &(Code, FateReport)| {
        let reason = cited(lang, it.reason.get(lang), it.article.get(lang));
        say!(
            lang,
            "回执上的是第 {} 号选票，{code}：{}。{reason}",
            "The receipt is for ballot no. {}. {code}: {}. {reason}",
            it.ballot + 1,
            names::status(lang, it.status)
        )
    };
    let on_question = |it: &ChoiceFate| {
        say!(
            lang,
            "回执上的 {}：{}。{}",
            "The receipt, on {}: {}. {}",
            it.code,
            it.counted.get(lang),
            it.remark.get(lang)
        )
    };
    groups.iter().map(in_group).chain(choices.iter().map(on_question)).collect()
}

fn check(book: &Book, verifier: &Verifier, ballot: &Ballot, choices: &Choices) -> Result<(), Both> {
    let Some(signed) = SignedBallot::of(&book.records.meeting, ballot, choices) else { return Ok(()) };
    match BoxReceipt::of(&book.records.meeting, ballot, choices) {
        _ if ballot.channel != Channel::Onsite => {
            Err(both!("签名选票不会来自交易所。", "A signed ballot cannot be the exchange's."))
        }
        Some(receipt) => receipt.check(&book.records.box_key),
        None => signed.check(),
    }?;
    verifier.belongs(&signed, ballot.round).map(drop)
}

pub(crate) type Fates = (Vec<(Code, FateReport)>, Vec<ChoiceFate>);

pub(crate) fn fates(book: &Book, counted: &Counted, receipt: &BoxReceipt) -> Result<Fates, Both> {
    receipt.ballot.check_meeting(&book.records.meeting)?;
    receipt.check(&book.records.box_key)?;
    let missing = || {
        both!("票箱收下了这张选票，但计票里没有它。", "The box took this ballot, but it is not in the count.")
    };
    let index = book
        .ballots()
        .iter()
        .zip(book.ballots().choices())
        .position(|(it, choices)| {
            SignedBallot::of(&book.records.meeting, it, choices).as_ref() == Some(&receipt.ballot)
        })
        .ok_or_else(missing)?;
    let (meeting, round) = (
        counted.meeting(book)?,
        counted.count.rounds.iter().find(|it| it.number == receipt.ballot.round).ok_or_else(missing)?,
    );
    let fate = |group: &crate::rules::count::GroupCount| {
        (
            counted.election.groups()[group.call.group].code.clone(),
            FateReport::new(&meeting, index, &group.verdict(&meeting, index)),
        )
    };
    Ok((round.groups.iter().map(fate).collect(), ChoiceFate::all(&meeting, index)))
}
