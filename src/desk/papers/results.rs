//! The papers that give the result. Each says why it may still change, if it may.

use crate::desk::session::Desk;
use crate::desk::views::cautions;
use crate::desk::views::open_points::{confirmed_orders, doubts_so_far, open_points, round_due};
use crate::files::documents::announcement::whole_announcement;
use crate::files::documents::count_report::{draft_alert, whole_report, with_signatures};
use crate::files::documents::filing::Filing;
use crate::files::documents::model::{Block, Document};
use crate::files::documents::proceedings::Proceedings;
use crate::files::documents::working_paper::WorkingPaper;
use crate::files::documents::{self, repeated_choices};
use crate::text::{Both, Lang};
use crate::{both, say};

pub fn fingerprint_line(lang: Lang, fingerprint: &str) -> String {
    say!(lang, "数据指纹 {fingerprint}", "Fingerprint {fingerprint}")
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

pub fn onsite_votes(desk: &Desk, lang: Lang) -> Result<Document, Both> {
    need_votes(desk)?;
    let counted = desk.counted()?;
    Ok(documents::onsite_votes::onsite_votes(lang, &counted.meeting(&desk.book)?, &counted.count))
}

pub fn count_report(desk: &Desk, lang: Lang) -> Result<Document, Both> {
    let (book, counted) = (&desk.book, desk.counted()?);
    let mut document = whole_report(lang, &counted.full_report(book)?);
    document.subtitles.push(fingerprint_line(lang, &book.fingerprint()));
    // A round that is still to come is among its next steps.
    document.blocks.splice(..0, draft_alert(lang, &doubts_so_far(desk, lang)?));
    document.blocks.extend(repeats(desk, lang)?);
    document.blocks.extend(cautions::for_the_record(desk, lang).into_iter().map(Block::Alert));
    Ok(with_signatures(lang, document))
}

/// What became of repeated votes, beyond what each group's list of ballots says.
pub fn repeats(desk: &Desk, lang: Lang) -> Result<Vec<Block>, Both> {
    let superseded = repeated_choices::superseded(lang, &desk.counted()?.meeting(&desk.book)?);
    let confirmed = confirmed_orders(desk, lang)?.into_iter().map(Block::Text);
    let blocks: Vec<_> = superseded.into_iter().chain(confirmed).collect();
    let heading = (!blocks.is_empty()).then(|| Block::Heading(say!(lang, "重复投票", "Repeated votes")));
    Ok(heading.into_iter().chain(blocks).collect())
}

pub fn announcement_tables(desk: &Desk, lang: Lang) -> Result<Document, Both> {
    Ok(whole_announcement(lang, &desk.counted()?.report, &desk.book.agenda, &open_points(desk, lang)?))
}

/// The chair must announce one round in order to hold the next, so a round still to come makes this no draft.
pub fn script(desk: &Desk, lang: Lang) -> Result<Filing, Both> {
    of_proceedings(desk, lang, doubts_so_far(desk, lang)?, |held| held.results_script())
}

pub fn announcement(desk: &Desk, lang: Lang) -> Result<Filing, Both> {
    of_proceedings(desk, lang, open_points(desk, lang)?, |held| held.announcement())
}

pub fn minutes(desk: &Desk, lang: Lang) -> Result<Filing, Both> {
    of_proceedings(desk, lang, open_points(desk, lang)?, |held| held.minutes())
}

fn of_proceedings(
    desk: &Desk,
    lang: Lang,
    open_points: Vec<String>,
    draw: fn(&Proceedings) -> Filing,
) -> Result<Filing, Both> {
    need_votes(desk)?;
    let counted = desk.counted()?;
    Ok(draw(&Proceedings {
        lang,
        meeting: &counted.meeting(&desk.book)?,
        report: &counted.report,
        particulars: &desk.book.details.particulars,
        record_date: &desk.book.details.record_date,
        open_points,
        to_check: cautions::to_check(desk, lang),
        may_still_fail: cautions::may_still_fail(counted, lang),
        round_due: round_due(&counted.report),
    }))
}

pub fn working_paper(desk: &Desk, lang: Lang) -> Result<Vec<u8>, Both> {
    need_votes(desk)?;
    let counted = desk.counted()?;
    let for_the_lawyer = counted.report.warnings.iter().filter(|warning| warning.is_for_the_lawyer());
    let remarks = [
        vec![fingerprint_line(lang, &desk.book.fingerprint())],
        open_points(desk, lang)?,
        for_the_lawyer.map(|warning| warning.reason.get(lang).to_owned()).collect(),
        cautions::for_the_record(desk, lang),
        confirmed_orders(desk, lang)?,
    ]
    .concat();
    let meeting = &counted.meeting(&desk.book)?;
    WorkingPaper { lang, meeting, count: &counted.count, report: &counted.report, remarks }.write()
}
