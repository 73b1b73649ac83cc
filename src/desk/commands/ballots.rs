//! Changes to one ballot. Faulty ballots are recorded as written; the count judges them.

use compact_str::CompactString;

use crate::both;
use crate::desk::book::change::Pile;
use crate::desk::book::{Book, gone};
use crate::desk::session::Desk;
use crate::desk::session::differences;
use crate::desk::session::plan::{Intent, Plan, replacing};
use crate::rules::ballot::{Ballot, Marks};
use crate::rules::judge::{Casting, Scrutiny, Status};
use crate::rules::meeting::read_time;
use crate::rules::order;
use crate::rules::settings::VoidScope;
use crate::rules::whole_ballot::{WholeBallot, Written};
use crate::text::Both;

/// The time of voting in the room where the secretary has given it, and else the moment of recording.
pub fn time_of_paper(book: &Book, now: &str) -> Option<CompactString> {
    let stated = book.room_time(book.records.round()).map(Into::into);
    stated.or_else(|| read_time(now).map(|now| order::unproven_time(now).into()))
}

/// A paper of the open round.
fn paper(book: &Book, holder: &str, written: Written, now: &str) -> WholeBallot {
    written.on(Ballot {
        round: book.records.round(),
        at: time_of_paper(book, now),
        ..Ballot::new(holder, Marks::default())
    })
}

/// Whose ballot, and on a second line its votes, so that the log alone shows what was written.
fn described(book: &Book, action: Both, ballot: &WholeBallot) -> Both {
    Both::lines(&[book.who(&ballot.holder).at(&action), differences::written(&ballot.votes, &ballot.choices)])
}

fn cast(book: &Book, index: usize) -> Result<WholeBallot, Both> {
    book.ballots().whole(index).ok_or_else(gone)
}

pub fn record(desk: &Desk, holder: &str, written: Written, now: &str) -> Result<Plan, Both> {
    Ok(add(desk, paper(&desk.book, holder, written, now))?.doing(Intent::AddVotes))
}

fn add(desk: &Desk, ballot: WholeBallot) -> Result<Plan, Both> {
    let (book, round) = (&desk.book, ballot.round);
    desk.counted()?;
    let holder = book.register.find(&ballot.holder).ok_or_else(gone)?;
    let repeated = book.ballots_of(holder).find(|(_, it)| it.round == round).map(|(index, _)| {
        both!(
            "这位股东本轮已有第 {} 号选票。继续将记为重复投票，按规则只有一次有效；如果是录错了，请取消，改用“更正”。",
            "This holder already has ballot no. {} in this round. Going on records a repeated vote, of which one stands. To mend a typing slip, cancel and use Correct.",
            index + 1
        )
    });
    let what = described(
        book,
        both!("录入第 {} 号选票", "Recorded ballot no. {}", book.ballots().len() + 1),
        &ballot,
    );
    Ok(Plan::new(what, vec![book.append(Pile::Cast, vec![ballot])]).bearing_on(Some(round)).caution(repeated))
}

fn change(book: &Book, index: usize, action: Both, ballot: Option<WholeBallot>) -> Result<Plan, Both> {
    let before = cast(book, index)?;
    let what = described(book, action, ballot.as_ref().unwrap_or(&before));
    let unsigned = before.proof.is_some() && ballot.as_ref().is_none_or(|it| it.proof.is_none());
    let mut plan = Plan::new(what, vec![replacing(Pile::Cast, index, ballot)]).bearing_on(Some(before.round));
    if unsigned {
        // Kept, so that the evidence stays and the next pull does not bring it back.
        plan.changes.push(book.append(Pile::SetAside, vec![before]));
        plan.cautions.push(both!(
            "这是股东签名的选票。继续之后原件只是暂存、不再计入，股东凭回执核验时会发现。",
            "The holder signed this ballot. The original will be set aside and not counted, which their receipt will reveal."
        ));
    }
    Ok(plan)
}

/// The same ballot with figures that nobody has signed.
fn with_other_votes(ballot: &Ballot, written: Written) -> WholeBallot {
    written.on(Ballot {
        at: order::time_without_receipt(ballot),
        refused: false,
        proof: None,
        ..ballot.clone()
    })
}

pub fn correct(book: &Book, index: usize, written: Written) -> Result<Plan, Both> {
    let before = cast(book, index)?;
    let corrected = with_other_votes(&before, written);
    let mut plan = change(
        book,
        index,
        both!("更正第 {} 号选票", "Corrected ballot no. {}", index + 1),
        Some(corrected),
    )?;
    plan.what = Both::lines(&[
        plan.what,
        differences::written(&before.votes, &before.choices).at(&both!("原为", "It was")),
    ]);
    Ok(plan)
}

pub fn remove(book: &Book, index: usize) -> Result<Plan, Both> {
    let plan = change(book, index, both!("删除第 {} 号选票", "Removed ballot no. {}", index + 1), None)?;
    let caution = both!(
        "只有录错的选票才应删除；无效票应当保留。",
        "Remove only a ballot keyed in by mistake. A void ballot should stay."
    );
    Ok(plan.caution(Some(caution.at(&book.who(&cast(book, index)?.holder)))))
}

/// Jianan 7(2): a refusal voids all that the holder cast. Where they gave new figures that were still too many, it is
/// recorded on the original ballot, which has their votes in the other groups.
pub fn refuse(desk: &Desk, index: usize) -> Result<Plan, Both> {
    let (book, counted, round) = (&desk.book, desk.counted()?, cast(&desk.book, index)?.round);
    let meeting = counted.meeting(book)?;
    let chain = order::chain_of(&meeting, &counted.count, index);
    let groups = || counted.count.rounds.iter().filter(|it| it.number == round).flat_map(|it| &it.groups);
    let is_mended = |&ballot: &usize| {
        groups().any(|it| matches!(it.verdict(&meeting, ballot).status(), Status::Valid | Status::Capped))
    };
    let voids_all =
        Scrutiny::of(counted.election.rulebook(), Casting::default()).void_scope == VoidScope::Ballot;
    let index = if voids_all || !chain[1..].iter().any(is_mended) { chain[0] } else { index };
    let mut refused = cast(book, index)?;
    refused.ballot.refused = true;
    let action = both!("拒绝重新确认第 {} 号选票", "Refused to reconfirm ballot no. {}", index + 1);
    Ok(change(book, index, action, Some(refused))?.doing(Intent::Refuse))
}

/// Jianan 7(2): the holder's new figures are a further ballot, and the first stays on record.
pub fn reconfirm(desk: &Desk, index: usize, votes: Marks) -> Result<Plan, Both> {
    let book = &desk.book;
    if votes.canonical().0.is_empty() {
        return Err(both!(
            "请填写股东重新确认的票数；股东不愿更正的，请记为拒绝。",
            "Enter the votes that the holder reconfirms, or record a refusal."
        ));
    }
    let again = with_other_votes(&cast(book, index)?.ballot, votes.into());
    let (what, round) = (
        described(book, both!("重新确认第 {} 号选票", "Reconfirmed ballot no. {}", index + 1), &again),
        again.round,
    );
    Ok(Plan::new(what, vec![book.append(Pile::Cast, vec![again])])
        .bearing_on(Some(round))
        .doing(Intent::Reconfirm))
}

pub fn record_second(book: &Book, holder: &str, written: Written) -> Result<Plan, Both> {
    let entry = written.on(Ballot { round: book.records.round(), ..Ballot::new(holder, Marks::default()) });
    let change =
        match book.pile(Pile::Second).iter().position(|it| it.holder == holder && it.round == entry.round) {
            Some(earlier) => replacing(Pile::Second, earlier, Some(entry)),
            None => book.append(Pile::Second, vec![entry]),
        };
    Ok(Plan::new(book.who(holder).at(&both!("复核录入", "Second entry")), vec![change]).bearing_on(None))
}

pub fn restore(desk: &Desk, index: usize) -> Result<Plan, Both> {
    let ballot = desk.book.pile(Pile::SetAside).whole(index).ok_or_else(gone)?;
    if ballot.round != desk.book.records.round() {
        return Err(both!(
            "这是第 {} 轮的选票，只能在该轮进行时恢复。",
            "This ballot can be restored only while round {} is open.",
            ballot.round
        ));
    }
    let mut plan = add(desk, ballot)?;
    plan.changes.push(replacing(Pile::SetAside, index, None));
    Ok(plan)
}
