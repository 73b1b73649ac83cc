//! Taking signed ballots into the count: from files and scanners, or from the box with their receipts.

use foldhash::HashSet;

use super::ballots::time_of_paper;
use super::scanned::read;
use crate::both;
use crate::desk::book::Book;
use crate::desk::book::change::Pile;
use crate::desk::session::Desk;
use crate::desk::session::plan::{Intent, Plan};
use crate::desk::session::verifier::Verifier;
use crate::files::json;
use crate::rules::whole_ballot::WholeBallot;
use crate::seal::receipt::BoxReceipt;
use crate::seal::signed::{self, LINE_PREFIX, SignedBallot};
use crate::text::invalid::absent_from_round_one;
use crate::text::{Both, first_few};

const MOST_CAUTIONS: usize = 10;

pub fn is_signed(bytes: &[u8]) -> bool {
    json::decode(bytes).is_ok_and(|text| text.contains(LINE_PREFIX) || text.contains(signed::FORMAT_STEM))
}

/// From files, each with its name. A refused ballot does not hold up the others.
pub(crate) fn take(desk: &Desk, files: &[(String, Vec<u8>)], now: &str) -> Result<Plan, Both> {
    let (book, mut intake) = (&desk.book, Intake::new(desk)?);
    for (name, ballot) in
        files.iter().flat_map(|(name, bytes)| read(bytes).into_iter().map(move |it| (name, it)))
    {
        match ballot {
            Err(problem) if name.is_empty() => intake.refused.push(problem),
            Err(problem) => intake.refused.push(problem.at_name(name)),
            Ok(ballot) => intake.offer(&ballot, |verifier| {
                ballot.check()?;
                if verifier.belongs(&ballot, book.records.round())?.revoked {
                    return Err(both!("所用的凭证已作废。", "Its pass has been revoked."));
                }
                let mut kept = ballot.clone().into_ballot();
                kept.ballot.at = time_of_paper(book, now);
                Ok((kept, None))
            }),
        }
    }
    intake.plan()
}

/// From the box's list, which is the loaded file. The box promised these, so a later revocation only warns.
pub(crate) fn pull(desk: &Desk) -> Result<Plan, Both> {
    let (book, mut intake) = (&desk.book, Intake::new(desk)?);
    let list = desk.loaded.files.first().map_or(&[][..], |(_, bytes)| bytes);
    let receipts: Vec<BoxReceipt> = serde_json::from_slice(list).map_err(|error| {
        both!("票箱的答复无法读取（{error}）。", "The box's answer cannot be read: {error}.")
    })?;
    for receipt in receipts {
        intake.offer(&receipt.ballot, |verifier| {
            receipt.check(&book.records.box_key)?;
            let pass = verifier.belongs(&receipt.ballot, receipt.ballot.round.min(book.records.round()))?;
            let caution = both!(
                "票箱收下这张选票之后，它的凭证已作废。请向股东核实；如非本人所投，请收入后删除。",
                "Its pass was revoked after the box took it. Ask the holder, and remove it if it is not theirs."
            );
            Ok((receipt.clone().into_ballot(), pass.revoked.then_some(caution)))
        });
    }
    intake.plan()
}

struct Intake<'a> {
    book: &'a Book,
    desk: &'a Desk,
    verifier: Verifier<'a>,
    /// The signatures of ballots recorded or set aside.
    known: HashSet<String>,
    voted: HashSet<(Option<usize>, u32)>,
    fresh: Vec<WholeBallot>,
    refused: Vec<Both>,
    cautions: Vec<Both>,
}

impl<'a> Intake<'a> {
    fn new(desk: &'a Desk) -> Result<Self, Both> {
        let (book, counted) = (&desk.book, desk.counted()?);
        let kept = book.ballots().iter().chain(book.pile(Pile::SetAside).iter());
        let known = kept.filter_map(|it| Some(it.proof.as_ref()?.signature.clone())).collect();
        let voted = book.ballots().iter().map(|it| (book.register.find(&it.holder), it.round)).collect();
        Ok(Self {
            book,
            desk,
            verifier: Verifier::new(book, counted),
            known,
            voted,
            fresh: Vec::new(),
            refused: Vec::new(),
            cautions: Vec::new(),
        })
    }

    fn offer(
        &mut self,
        signed: &SignedBallot,
        check: impl FnOnce(&Verifier) -> Result<(WholeBallot, Option<Both>), Both>,
    ) {
        if self.known.contains(&signed.signature) {
            // An altered copy of a known ballot is still worth a word.
            return self.refused.extend(signed.check().err().map(|it| it.at(&self.book.who(&signed.holder))));
        }
        let who = self.book.who(&signed.holder);
        match check(&self.verifier) {
            Err(problem) => self.refused.push(problem.at(&who)),
            Ok((ballot, _)) if !self.desk.admits(&ballot.holder, ballot.round) => {
                self.refused.push(absent_from_round_one().at(&who));
            }
            Ok((ballot, caution)) => {
                let repeats = !self.voted.insert((self.book.register.find(&ballot.holder), ballot.round));
                let repeated = repeats.then(|| {
                    both!(
                        "本轮已有选票，这一张按重复投票处理。",
                        "Has a ballot in this round already, so this is a repeated vote."
                    )
                });
                self.cautions.extend(caution.into_iter().chain(repeated).map(|it| it.at(&who)));
                self.known.insert(signed.signature.clone());
                self.fresh.push(ballot);
            }
        }
    }

    fn plan(self) -> Result<Plan, Both> {
        let refusal = (!self.refused.is_empty()).then(|| {
            let count = both!("{} 张选票被拒收：", "{} refused:", self.refused.len());
            Both::lines(&[vec![count], first_few(self.refused, MOST_CAUTIONS)].concat())
        });
        let what = match &self.fresh[..] {
            [] => return refusal.map_or_else(|| Ok(Plan::nothing_to_do(nothing_new())), Err),
            [only] => self.book.who(&only.holder).at(&both!("收到签名选票", "Took a signed ballot")),
            all => both!("收到 {} 张签名选票", "Took {} signed ballots", all.len()),
        };
        let round = self.fresh.iter().map(|ballot| ballot.round).min();
        let plan = Plan::new(what, vec![self.book.append(Pile::Cast, self.fresh)])
            .bearing_on(round)
            .doing(Intent::AddVotes)
            .caution(refusal);
        Ok(first_few(self.cautions, MOST_CAUTIONS).into_iter().map(Some).fold(plan, Plan::caution))
    }
}

pub fn nothing_new() -> Both {
    both!("没有新的选票，这些都已收过。", "Nothing new: all of these are recorded already.")
}
