//! The Word and Excel files as LibreOffice opens them. `scripts/test native` installs it and runs these.
//! With $SCREENSHOTS, the files are kept in that folder.

use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};

use calamine::{Data, Reader, Xlsx};
use serde_json::{Value, json};

use super::Driver;
use super::filings::{KINDS, eventful};
use crate::desk::commands::particulars::Edit;
use crate::desk::papers::Office;
use crate::desk::papers::kind::Kind;
use crate::desk::requests;
use crate::files::documents::docx;
use crate::files::particulars::Market;
use crate::preview::tests::papers::{instruction_pages, memos};
use crate::text::Lang;

/// Converts each file to `kind`, and gives the new files in the same order.
fn converted(files: &[(String, Vec<u8>)], kind: &str) -> Vec<Vec<u8>> {
    let scratch = tempfile::tempdir().unwrap();
    let folder = std::env::var_os("SCREENSHOTS").map_or(scratch.path().to_owned(), PathBuf::from);
    files.iter().for_each(|(name, bytes)| std::fs::write(folder.join(name), bytes).unwrap());
    let (out, profile) = (
        scratch.path().join("out"),
        format!("-env:UserInstallation=file://{}/profile", scratch.path().display()),
    );
    let mut command = std::process::Command::new("soffice");
    command
        .args([&profile, "--headless", "--convert-to", kind, "--outdir"])
        .arg(&out)
        .args(files.iter().map(|it| folder.join(&it.0)));
    assert!(command.output().unwrap().status.success());
    let made = |name: &str| out.join(Path::new(name).with_extension(kind.split(':').next().unwrap()));
    files
        .iter()
        .map(|(name, _)| std::fs::read(made(name)).unwrap_or_else(|_| panic!("{name} did not open")))
        .collect()
}

/// Every cell that holds anything, with its sheet and place.
fn cells(workbook: &[u8]) -> Vec<(String, String)> {
    let mut book = Xlsx::new(Cursor::new(workbook)).unwrap();
    let shown = |value: &Data| {
        if let Data::Float(number) = value { format!("{number:.4}") } else { value.to_string() }
    };
    let of_sheet = |(name, sheet): (String, calamine::Range<Data>)| {
        Vec::from_iter(
            sheet.used_cells().map(|(row, column, value)| (format!("{name} {row}:{column}"), shown(value))),
        )
    };
    book.worksheets().into_iter().flat_map(of_sheet).filter(|(_, value)| !value.is_empty()).collect()
}

/// With `edit` applied to each sheet, and no stored values, so that every formula must be worked out.
fn without_values(workbook: &[u8], edit: impl Fn(String) -> String) -> Vec<u8> {
    let stored = regex_lite::Regex::new("</f><v>[^<]*</v>").unwrap();
    let (mut from, mut to) =
        (zip::ZipArchive::new(Cursor::new(workbook)).unwrap(), zip::ZipWriter::new(Cursor::new(Vec::new())));
    for at in 0..from.len() {
        let part = from.by_index(at).unwrap();
        to.start_file(part.name(), zip::write::SimpleFileOptions::default()).unwrap();
        let text = std::io::read_to_string(part).unwrap();
        to.write_all(edit(stored.replace_all(&text, "</f>").into_owned()).as_bytes()).unwrap();
    }
    to.finish().unwrap().into_inner()
}

fn working_paper(meeting: &Value, lang: Lang) -> Option<Vec<u8>> {
    Driver::of(meeting).desk.ask(requests::WorkingPaper { lang }, Vec::new()).ok().map(|it| it.1)
}

#[test]
#[ignore = "needs LibreOffice"]
fn the_working_papers_formulas_give_the_count_of_every_case() {
    let folders = ["", "proposals", "own-rulebook"]
        .map(|it| Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases").join(it));
    let files = folders
        .iter()
        .flat_map(|it| std::fs::read_dir(it).unwrap())
        .map(|it| it.unwrap().path())
        .filter(|it| it.is_file());
    let case = |file: PathBuf| {
        serde_json::from_slice::<Value>(&std::fs::read(file).unwrap()).unwrap()["meeting"].take()
    };
    let mut truncating = eventful();
    truncating["rounding"] = json!("truncate");
    let meetings = [eventful(), truncating].into_iter().chain(files.map(case));
    let papers: Vec<_> = meetings
        .zip([Lang::Zh, Lang::En].into_iter().cycle())
        .filter_map(|(it, lang)| working_paper(&it, lang))
        .collect();
    assert!(papers.len() > 60, "{}", papers.len());
    let bare: Vec<_> = papers
        .iter()
        .enumerate()
        .map(|(at, it)| (format!("case-{at}.xlsx"), without_values(it, |text| text)))
        .collect();
    assert!(cells(&bare[0].1).len() + 100 < cells(&papers[0]).len());
    for (at, (paper, recalculated)) in papers.iter().zip(converted(&bare, "xlsx")).enumerate() {
        let (stored, worked_out) = (cells(paper), cells(&recalculated));
        assert_eq!(stored.iter().zip(&worked_out).find(|(one, other)| one != other), None, "case {at}");
        assert_eq!(stored.len(), worked_out.len(), "case {at}");
    }
}

#[test]
#[ignore = "needs LibreOffice"]
fn a_changed_vote_shows_in_the_working_paper() {
    let changed = without_values(&working_paper(&eventful(), Lang::En).unwrap(), |text| {
        text.replace("<v>2400300</v>", "<v>2400299</v>")
    });
    let found = cells(&converted(&[("changed.xlsx".to_owned(), changed)], "xlsx")[0]);
    let count = |wanted: &str| found.iter().filter(|(_, value)| value == wanted).count();
    // The candidate's row, and the overall check.
    assert_eq!([count("292400299.0000"), count("Differs")], [1, 2]);
}

#[test]
#[ignore = "needs LibreOffice"]
fn every_file_opens_with_the_counts_figures() {
    let mut driver = Driver::of(&eventful());
    let report = driver.verified().count;
    let candidates = report.rounds.iter().flat_map(|it| &it.groups).flat_map(|it| &it.candidates);
    let sides = report.proposals.iter().flat_map(|it| [it.all.sides(), it.minority.sides()]).flatten();
    let figures = candidates
        .flat_map(|it| [(it.votes, &it.percent), (it.minority_votes, &it.minority_percent)])
        .chain(sides);
    let results: Vec<_> = figures
        .flat_map(|(votes, percent)| [votes.to_string(), percent.clone().unwrap()])
        .chain(["693,145,901".into(), "=1+1".into()])
        .collect();
    let wanted = |kind: Kind| -> Vec<String> {
        match kind {
            Kind::Announcement
            | Kind::Minutes
            | Kind::ResultsScript
            | Kind::CountReport
            | Kind::AnnouncementTables => results.clone(),
            Kind::Ballots
            | Kind::Entitlements
            | Kind::BallotTemplate
            | Kind::SignInBook
            | Kind::OnsiteVotes => vec!["=SUM(A1:A9)".into()],
            Kind::ProxyForm | Kind::ProposalTable => vec!["=1+1".into(), "3.02".into()],
            Kind::ChairScript => vec!["662,345,801".into()],
            Kind::BlankBallot | Kind::RulebookSummary => vec!["第八条".into()],
        }
    };
    let mut files = vec![(
        "working-paper.xlsx".to_owned(),
        working_paper(&eventful(), Lang::Zh).unwrap(),
        results.clone(),
    )];
    for (kind, (office, extension)) in
        KINDS.into_iter().flat_map(|kind| [(kind, (Office::Docx, "docx")), (kind, (Office::Xlsx, "xlsx"))])
    {
        files.push((
            format!("{}-{extension}.{extension}", kind.name(Lang::En)),
            driver.office_file(kind, office),
            wanted(kind),
        ));
    }
    driver.give(Edit::Market(Some(Market::Shenzhen)));
    files.push((
        "shenzhen.docx".to_owned(),
        driver.office_file(Kind::Announcement, Office::Docx),
        results.clone(),
    ));
    let named: Vec<_> = files.iter().map(|(name, bytes, _)| (name.clone(), bytes.clone())).collect();
    for ((name, _, wanted), page) in files.iter().zip(converted(&named, "html")) {
        let text = String::from_utf8(page).unwrap().replace(char::is_whitespace, "");
        assert_eq!(
            wanted.iter().map(String::as_str).chain(["2027"]).find(|it| !text.contains(it)),
            None,
            "{name}"
        );
    }
}

#[test]
#[ignore = "needs LibreOffice"]
fn a_memo_has_two_pages_at_most_and_each_instruction_its_own() {
    let memos = memos().into_iter().map(|memo| docx::write_filing(&memo).unwrap());
    let files = [docx::write_filings(&instruction_pages()).unwrap()].into_iter().chain(memos);
    let files = Vec::from_iter(files.enumerate().map(|(at, bytes)| (format!("preview-{at}.docx"), bytes)));
    let page = regex_lite::Regex::new(r"/Type\s*/Page\b").unwrap();
    let pages = Vec::from_iter(
        converted(&files, "pdf").iter().map(|pdf| page.find_iter(&String::from_utf8_lossy(pdf)).count()),
    );
    assert!(pages[0] == 4 && pages[1..].iter().all(|pages| (1..=2).contains(pages)), "{pages:?}");
}
