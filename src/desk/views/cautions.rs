//! What the count leaves to people. None of it changes a figure, or makes a paper a draft.

use super::open_points::round_due;
use crate::desk::book::Book;
use crate::desk::session::Desk;
use crate::desk::session::counting::Counted;
use crate::files::documents::rulebook_summary;
use crate::files::report::RoundReport;
use crate::rules::count::Outcome;
use crate::say;
use crate::text::Lang;

/// The bylaw's rules that somebody must still check this result against.
pub(crate) fn to_check(desk: &Desk, lang: Lang) -> Vec<String> {
    unchecked_result(desk).map(|_| by_hand(&desk.book, lang)).unwrap_or_default()
}

/// The same for the papers that are signed, which also record that a check by hand was made.
pub(crate) fn for_the_record(desk: &Desk, lang: Lang) -> Vec<String> {
    let was_checked = unchecked_result(desk).is_none() && !by_hand(&desk.book, lang).is_empty();
    to_check(desk, lang).into_iter().chain(was_checked.then(|| checked_by_hand(lang))).collect()
}

pub(crate) fn checked_by_hand(lang: Lang) -> String {
    say!(
        lang,
        "细则里程序不能完全表达的规定，已经人工核对，结果与之相符。",
        "The result was checked by hand against the bylaw's rules that no setting holds."
    )
}

/// Each round's winners, where the bylaw needs a check by hand and none was made of this result.
pub(crate) fn unchecked_result(desk: &Desk) -> Option<String> {
    if by_hand(&desk.book, Lang::default()).is_empty() {
        return None;
    }
    let winners = |round: &RoundReport| {
        let elected =
            round.groups.iter().flat_map(|it| &it.candidates).filter(|it| it.outcome == Outcome::Elected);
        format!("{}: {}", round.round, Vec::from_iter(elected.map(|it| it.code.as_str())).join(" "))
    };
    let result = Vec::from_iter(desk.counted().ok()?.report.rounds.iter().map(winners)).join("; ");
    (result != desk.book.details.checked_by_hand).then_some(result)
}

/// The bylaw's rules on elections that no setting holds.
fn by_hand(book: &Book, lang: Lang) -> Vec<String> {
    if book.notice.groups.is_empty() {
        Vec::new()
    } else {
        rulebook_summary::by_hand(lang, &book.details.checks)
    }
}

/// For the chair to say between rounds, where the election would fail if it ended now.
pub(crate) fn may_still_fail(counted: &Counted, lang: Lang) -> Option<String> {
    let is_pending = round_due(&counted.report).is_some() && !counted.report.election_failed;
    (is_pending && counted.count.fails_as_it_stands(&counted.election)).then(|| {
        say!(
            lang,
            "目前选出的董事不超过应选人数的一半。如果最后仍是这样，本次选举失败，已经选出的也不就任。",
            "No more than half of the directors' seats are filled so far. If that is how it ends, the election fails, and even those elected take no office."
        )
    })
}
