//! Every paper of the day, from the notice's table to the archive.

pub(super) mod archive;
pub(crate) mod kind;
pub(super) mod passes;
pub(super) mod results;
mod voting;

use self::kind::Kind;
pub use self::kind::Office;
#[allow(deprecated)]
pub use crate::compat::paper::Paper;
use crate::desk::session::Desk;
use crate::files::documents::filing::Filing;
use crate::files::documents::{agenda_forms, docx, rulebook_summary, xlsx};
use crate::files::rulebook_file::RulebookFile;
use crate::text::{Both, Lang, names};

/// The holders' ballot papers are one filing each. Every other kind is a single filing.
pub(super) fn filings(desk: &Desk, kind: Kind, lang: Lang) -> Result<Vec<Filing>, Both> {
    let book = &desk.book;
    let election = &desk.counted()?.election;
    let market = book.details.particulars.market(election.rulebook());
    Ok(vec![match kind {
        Kind::RulebookSummary => {
            let file =
                RulebookFile { rulebook: election.rulebook().clone(), checks: book.details.checks.clone() };
            let mut summary = rulebook_summary::summary(lang, &file);
            summary.subtitles.push(names::meeting_and_date(lang, election).join(" · "));
            summary.into()
        }
        Kind::ProposalTable => agenda_forms::proposal_table(
            lang,
            &election.own_paper(),
            &book.register,
            &book.details.unapplied,
            market,
        ),
        Kind::ProxyForm => agenda_forms::proxy_form(lang, &election.own_paper(), market),
        Kind::SignInBook => voting::sign_in_book(desk, lang)?,
        Kind::ChairScript => voting::chair_script(desk, lang)?.into(),
        Kind::Entitlements => voting::entitlements(desk, lang)?.into(),
        Kind::Ballots => return Ok(voting::ballots(desk, lang)?.into_iter().map(Filing::from).collect()),
        Kind::BlankBallot => voting::blank_ballot(desk, lang)?.into(),
        Kind::BallotTemplate => voting::ballot_template(desk, lang)?.into(),
        Kind::OnsiteVotes => results::onsite_votes(desk, lang)?.into(),
        Kind::CountReport => results::count_report(desk, lang)?.into(),
        Kind::ResultsScript => results::script(desk, lang)?,
        Kind::Announcement => results::announcement(desk, lang)?,
        Kind::AnnouncementTables => results::announcement_tables(desk, lang)?.into(),
        Kind::Minutes => results::minutes(desk, lang)?,
    }])
}

pub(super) fn file(desk: &Desk, kind: Kind, office: Office, lang: Lang) -> Result<Vec<u8>, Both> {
    let filing = filings(desk, kind, lang)?.pop().unwrap_or_default();
    match office {
        Office::Docx => docx::write_filing(&filing),
        Office::Xlsx => xlsx::write(&filing.flattened()),
    }
}
