//! What every paper that gives a result must say beside it: why it may still change, and what the desk decided.

use super::lists::Waiting;
use crate::desk::book::Book;
use crate::desk::session::Desk;
use crate::files::particulars::Assurance;
use crate::files::question_report::WholeReport;
use crate::rules::ballot::Channel;
use crate::rules::count::Warning;
use crate::say;
use crate::text::{Both, Lang, order, outcome, settings};

/// Whether the count has no online votes, and the secretary has not said that there were none.
pub(crate) fn awaits_online_votes(book: &Book) -> bool {
    book.online.is_none()
        && !book.details.particulars.assured.contains(&Assurance::NobodyVotedOnline)
        && book.ballots().iter().rev().all(|it| it.channel != Channel::Exchange)
}

pub(crate) fn round_due(report: &WholeReport) -> Option<usize> {
    let is_due = !report.provisional && report.latest().iter().any(|it| it.next.step.is_another_round());
    is_due.then_some(report.rounds.len() + 1)
}

/// Why the result may still change.
pub(crate) fn open_points(desk: &Desk, lang: Lang) -> Result<Vec<String>, Both> {
    let due = round_due(&desk.counted()?.report)
        .map(|next| say!(lang, "还须进行第 {next} 轮投票。", "Round {next} is still to be voted."));
    Ok(doubts_so_far(desk, lang)?.into_iter().chain(due).collect())
}

/// Why the rounds that have been voted may still change.
pub(crate) fn doubts_so_far(desk: &Desk, lang: Lang) -> Result<Vec<String>, Both> {
    let (counted, waiting) = (desk.counted()?, Waiting::of(desk)?);
    let (round, report) = (desk.book.records.round(), &counted.report);
    let Waiting { reconfirmations, untimed_repeats, without_ballot: missing, .. } = waiting;
    let differences = waiting.differences.len();
    let doubts = lang.list(counted.count.readings.iter().map(|it| settings::question(lang, it.reading.id)));
    let lacks_minority = counted.count.warnings.contains(&Warning::OnlineMinorityMissing);
    let points = [
        (!desk.book.has_votes(), say!(lang, "还没有选票。", "There are no ballots yet.")),
        (missing > 0 && report.rounds.len() == round as usize, outcome::without_ballot(lang, round, missing)),
        (
            reconfirmations > 0,
            say!(
                lang,
                "{reconfirmations} 张选票待股东重新确认。",
                "Ballots that await reconfirmation: {reconfirmations}."
            ),
        ),
        (
            untimed_repeats > 0,
            say!(
                lang,
                "{untimed_repeats} 名股东重复投票的先后还没有确认。",
                "Holders whose order of voting is not confirmed: {untimed_repeats}."
            ),
        ),
        (
            differences > 0,
            say!(
                lang,
                "{differences} 张选票两次录入不一致。",
                "Papers whose two entries differ: {differences}."
            ),
        ),
        (
            awaits_online_votes(&desk.book),
            say!(lang, "计票里还没有网络投票。", "The count has no online votes yet."),
        ),
        (lacks_minority, outcome::warning(lang, &counted.election, Warning::OnlineMinorityMissing)),
        (
            !doubts.is_empty(),
            say!(
                lang,
                "“{doubts}”的两种理解结果不同，请见证律师确认。",
                "Two readings of “{doubts}” give different results. Ask the witnessing lawyer."
            ),
        ),
    ];
    let unapplied = desk.book.details.unapplied_warning().map(|it| it.get(lang).to_owned());
    let points = points.into_iter().filter(|(is_open, _)| *is_open).map(|(_, point)| point);
    Ok(unapplied.into_iter().chain(points).collect())
}

/// The orders of voting that no time proves, and that the secretary has confirmed.
pub(crate) fn confirmed_orders(desk: &Desk, lang: Lang) -> Result<Vec<String>, Both> {
    let confirmed = desk.counted()?.repeated.iter().filter(|it| it.is_confirmed);
    Ok(confirmed.map(|it| order::confirmed(lang, &desk.book.register.holders()[it.holder], it)).collect())
}
