//! The desk: its count is the command's, its log loses nothing, and its documents keep text as text.

use calamine::{Data, Reader, Xlsx};
use leiji::desk::command::Command;
use leiji::desk::overview::{Overview, Step};
use leiji::desk::papers::{Office, Paper};
use leiji::desk::protocol::{Action, Done, Request};
use leiji::files::meeting::MeetingFile;
use leiji::files::report::{Listing, Report};
use leiji::rules::count::count;
use leiji::rules::holder::Holder;
use leiji::rules::quantity::Shares;
use leiji::text::Lang;
use proptest::prelude::*;
use serde_json::json;

use crate::desk_driver::{Driver, marks};
use crate::generate::{Dice, dice};
use crate::support::{json_files, path, read_json, seeded, small_meeting};

fn recount(file: &[u8]) -> Report {
    let file = MeetingFile::read(file).unwrap();
    let meeting = file.meeting().unwrap();
    Report::new(&meeting, &count(&meeting).unwrap(), Listing::None)
}

#[test]
fn every_case_counts_at_the_desk_as_in_its_file_and_its_backup() {
    let cases: Vec<_> = json_files(&path("tests/cases"))
        .iter()
        .map(|it| read_json(it)["meeting"].to_string().into_bytes())
        .collect();
    assert!(cases.len() > 40);
    for file in cases {
        let (mut driver, overview) = Driver::start(Action::StartFromFile, vec![file.clone()]).unwrap();
        assert_eq!(overview.report, Ok(recount(&file)));
        assert_eq!(recount(&driver.file(Request::MeetingFile)), recount(&file));
    }
}

fn any_command(dice: &mut Dice, overview: &Overview) -> Command {
    let holder = ["A", "B", "C"][dice.index(3)].into();
    let votes = marks(
        &["1.01", "1.02", "1.03"].map(|code| (code, if dice.one_in(2) { 0 } else { 200 * dice.below(5) })),
    );
    let ballot = dice.index(4);
    match dice.below(14) {
        _ if overview.can_open_round && dice.one_in(3) => Command::OpenRound,
        0 => Command::CheckIn { holder, present: dice.one_in(2), proxy: String::new() },
        1 | 2 => Command::Correct { ballot, votes },
        3 => Command::Remove { ballot },
        4 => Command::Refuse { ballot },
        5 => Command::Restore { ballot: 0 },
        6 => Command::RemoveHolder(holder),
        7 => Command::Withdraw { candidate: "1.03".into(), withdrawn: dice.one_in(2) },
        8 => {
            let replacing = dice.one_in(2).then(|| holder.clone());
            Command::SaveHolder {
                replacing,
                holder: Holder {
                    id: holder,
                    name: "某".into(),
                    shares: Shares(100 * dice.below(9)),
                    ..Holder::default()
                },
            }
        }
        _ => Command::Record { holder, votes },
    }
}

#[test]
fn a_missing_paper_is_said_before_another_round_and_on_the_report() {
    let mut meeting = small_meeting("jinlei");
    meeting["holders"][1]["present"] = json!(true);
    let mut driver = Driver::of(&meeting);
    let mut record = |holder: &str, votes| {
        let overview = driver.run(Command::Record { holder: holder.into(), votes: marks(votes) }).unwrap();
        let report =
            driver.desk.answer(Request::Documents(Paper::Report, Lang::En), Vec::new()).unwrap().json;
        let said = report.contains("1 holder in the room has no ballot in round 1");
        (overview.steps[Step::Result as usize].summary.en.clone(), said)
    };
    assert_eq!(record("A", &[("1.01", 1200)]), ("Ballots outstanding".to_owned(), true));
    assert_eq!(record("B", &[]), ("Another round is due".to_owned(), false));
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn any_day_at_the_desk_recounts_replays_and_undoes(mut dice in dice()) {
        let meeting = small_meeting(["narui", "jinlei", "jianan", "zhenyou", "lanxun"][dice.index(5)]);
        let file = meeting.to_string().into_bytes();
        let (mut driver, mut overview) = Driver::start(Action::StartFromFile, vec![file]).unwrap();
        let mut states = vec![driver.meeting()];
        let size = |pile: &serde_json::Value| pile.as_array().unwrap().len();
        let kept = |state: &serde_json::Value| size(&state["ballots"]) + size(&state["desk"]["set_aside"]);
        for _ in 0..30 {
            let command = any_command(&mut dice, &overview);
            let (removes, before) = (matches!(command, Command::Remove { .. }), driver.meeting());
            let outcome = driver.act(Action::Run { command: Box::new(command), confirmed: !dice.one_in(5) }, Vec::new());
            let Ok(Done::Changed(changed)) = outcome else {
                prop_assert_eq!(driver.meeting(), before);
                continue;
            };
            overview = *changed;
            prop_assert_eq!(&overview.report, &Ok(recount(&driver.file(Request::MeetingFile))));
            prop_assert!(kept(&driver.meeting()) + usize::from(removes) >= kept(&before));
            states.push(driver.meeting());
        }
        let (mut reopened, replayed) = Driver::reopen(driver.stored);
        prop_assert_eq!(replayed, overview);
        while let Some(state) = states.pop() {
            prop_assert_eq!(reopened.meeting(), state);
            prop_assert_eq!(reopened.act(Action::Undo, Vec::new()).is_ok(), !states.is_empty());
        }
    }
}

#[test]
fn a_correction_that_leaves_the_next_round_as_it_is_warns_and_keeps_its_ballots() {
    let mut driver = Driver::of(&small_meeting("narui"));
    driver.run(Command::Record { holder: "A".into(), votes: marks(&[("1.01", 1200)]) }).unwrap();
    driver.run(Command::OpenRound).unwrap();
    driver.run(Command::Record { holder: "A".into(), votes: marks(&[("1.02", 600)]) }).unwrap();
    let correction = Command::Correct { ballot: 0, votes: marks(&[("1.01", 1100)]) };
    assert!(driver.cautions(correction.clone()).contains("Round 2 has begun"));
    assert_eq!(driver.run(correction).unwrap().report.unwrap().rounds.len(), 2);
    let absent = driver.run(Command::Record { holder: "B".into(), votes: marks(&[("1.02", 1)]) });
    assert!(absent.unwrap_err().contains("股东二 (B)"));
}

#[test]
fn the_stored_formats_of_this_release_open() {
    let log = std::fs::read_to_string(path("tests/fixtures/log-1.jsonl")).unwrap();
    let (mut driver, replayed) = Driver::reopen(log.lines().map(|line| line.as_bytes().to_vec()).collect());
    let backup = std::fs::read(path("tests/fixtures/desk-1.json")).unwrap();
    let (mut restored, opened) = Driver::start(Action::StartFromFile, vec![backup.clone()]).unwrap();
    assert_eq!((replayed.report, opened.report), (Ok(recount(&backup)), Ok(recount(&backup))));
    assert_eq!(driver.meeting(), restored.meeting());
    assert_eq!((replayed.set_aside.len(), replayed.records.facts.confirmed.len()), (1, 1));
}

#[test]
fn a_name_beginning_with_an_equals_sign_stays_text() {
    let mut meeting = small_meeting("narui");
    meeting["groups"][0]["candidates"][0]["name"] = json!("=1+1 <w:b/>\u{1}");
    meeting["ballots"] = json!([{"holder": "A", "votes": {"1.01": "1200"}}]);
    let mut driver = Driver::of(&meeting);
    let mut book = Xlsx::new(std::io::Cursor::new(driver.file(Request::Office(
        Paper::Announcement,
        Office::Xlsx,
        Lang::Zh,
    ))))
    .unwrap();
    assert!(book.worksheet_formula("Sheet1").unwrap().is_empty());
    let sheet = book.worksheet_range("Sheet1").unwrap();
    let row = sheet.rows().find(|row| row[0] == "1.01").unwrap();
    assert!(matches!(&row[1], Data::String(name) if name.starts_with("=1+1 <w:b/>")));
    assert_eq!(row[2..], [Data::Float(1200.0), Data::Float(200.0), Data::String("是".to_owned())]);

    let mut word = zip::ZipArchive::new(std::io::Cursor::new(driver.file(Request::Office(
        Paper::Announcement,
        Office::Docx,
        Lang::Zh,
    ))))
    .unwrap();
    let text = std::io::read_to_string(word.by_name("word/document.xml").unwrap()).unwrap();
    assert!(text.contains(">=1+1 &lt;w:b/&gt; <") && text.contains(">200.0000<"));
}
