//! Whether a signed ballot belongs to this meeting, for taking it in and for an audit alike.

use foldhash::HashMap;

use super::counting::Counted;
use crate::both;
use crate::desk::book::Book;
use crate::desk::book::records::Issued;
use crate::rules::election::Election;
use crate::seal::signed::{SignedBallot, paper_digest};
use crate::text::Both;

pub(crate) struct Verifier<'a> {
    book: &'a Book,
    passes: HashMap<&'a str, &'a Issued>,
    /// Each round's, with its digest.
    papers: Vec<(Election, String)>,
}

impl<'a> Verifier<'a> {
    pub fn new(book: &'a Book, counted: &Counted) -> Self {
        let last = counted.count.rounds.last().map_or(1, |it| it.number).max(book.records.round());
        let papers =
            (1..=last).map(|round| counted.paper(round)).map(|paper| (paper.clone(), paper_digest(&paper)));
        Self {
            book,
            passes: book.passes.iter().map(|pass| (pass.key.as_str(), pass)).collect(),
            papers: papers.collect(),
        }
    }

    /// That a ballot is this meeting's, by its holder's own pass, on the paper of `round`. Gives the pass.
    pub fn belongs(&self, ballot: &SignedBallot, round: u32) -> Result<&'a Issued, Both> {
        ballot.check_meeting(&self.book.records.meeting)?;
        let holder = self.book.register.find(&ballot.holder);
        let pass = self
            .passes
            .get(ballot.key.as_str())
            .filter(|pass| holder.is_some() && self.book.register.find(&pass.holder) == holder);
        let pass = pass.ok_or_else(|| {
            both!("签名所用的不是发给这位股东的凭证。", "It is not signed with a pass issued to this holder.")
        })?;
        let (paper, digest) =
            self.papers.iter().find(|(paper, _)| paper.notice().round == round).unwrap_or(&self.papers[0]);
        ballot.check_paper(paper, digest).map(|()| *pass)
    }
}
