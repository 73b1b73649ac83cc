//! The deprecated types, as a program written against the first release uses them.
#![allow(deprecated)]

use leiji::desk::Desk;
use leiji::desk::audit::Audit;
use leiji::desk::command::Command;
use leiji::desk::lists::{Among, BallotRow, HolderRow, Page, Showing};
use leiji::desk::log::Entry;
use leiji::desk::overview::{Overview, Step};
use leiji::desk::papers::{Office, Paper};
use leiji::desk::protocol::{Action, Choice, Done, RegisterPreview, Request};
use leiji::desk::records::DeskField;
use leiji::files::ballot::BallotFile;
use leiji::files::documents::model::Document;
use leiji::files::json;
use leiji::files::meeting::{self, MeetingFile};
use leiji::rules::ballot::{Channel, Marks};
use leiji::rules::quantity::Votes;
use leiji::seal::keys::Key;
use leiji::seal::pass::Pass;
use leiji::seal::receipt::Receipt;
use leiji::seal::signed::Signed;
use leiji::seal::wire::{Enquiry, Publication, Standing};
use leiji::text::Lang;
use serde::de::DeserializeOwned;

use crate::client::Running;
use crate::support::{path, small_meeting, try_report};

struct Driver {
    desk: Desk,
    stored: Vec<Vec<u8>>,
}

impl Driver {
    fn start(action: Action, files: Vec<Vec<u8>>) -> Result<Self, String> {
        let mut driver = Self { desk: Desk::new(|_| ()), stored: Vec::new() };
        driver.act(action, files).map(|_| driver)
    }

    fn small() -> Self {
        Self::start(Action::StartFromFile, vec![small_meeting("narui").to_string().into()]).unwrap()
    }

    fn act(&mut self, action: Action, files: Vec<Vec<u8>>) -> Result<Done, String> {
        let request = Request::Change { action, now: "2026-12-31T06:00:00Z".to_owned() };
        let answer = self.desk.answer(request, files).map_err(|problem| problem.en)?;
        self.stored.extend(Some(answer.file).filter(|entry| !entry.is_empty()));
        Ok(serde_json::from_str(&answer.json).unwrap())
    }

    /// Runs a command, agreeing to its cautions.
    fn run(&mut self, command: Command) -> Overview {
        match self.act(Action::Run { command: Box::new(command), confirmed: true }, Vec::new()).unwrap() {
            Done::Changed(overview) => *overview,
            Done::Ask(_) => panic!("already confirmed"),
        }
    }

    fn ask<Reply: DeserializeOwned>(&mut self, request: Request) -> Reply {
        serde_json::from_str(&self.desk.answer(request, Vec::new()).unwrap().json).unwrap()
    }

    fn load(&mut self, file: &str) {
        self.desk.answer(Request::Load(vec!["file".to_owned()]), vec![file.into()]).unwrap();
    }

    fn file(&mut self, request: Request) -> Vec<u8> {
        self.desk.answer(request, Vec::new()).unwrap().file
    }
}

fn marks(code: &str, votes: u64) -> Marks {
    [(code, Votes(votes))].into_iter().collect()
}

#[test]
fn a_day_of_two_rounds_is_kept_replayed_and_undone() {
    let mut driver = Driver::small();
    driver.run(Command::Record { holder: "A".into(), votes: marks("1.01", 1200) });
    let overview = driver.run(Command::RecordSecond { holder: "A".into(), votes: marks("1.01", 120) });
    let [difference] = &overview.waiting.differences[..] else { panic!("not one difference") };
    assert_eq!(
        (&difference.first, &difference.second),
        (&Some((0, marks("1.01", 1200))), &marks("1.01", 120))
    );
    assert_eq!(overview.steps[Step::Ballots as usize].summary.en, "1 to look at again");
    driver.run(Command::OpenRound);
    driver.run(Command::Record { holder: "A".into(), votes: marks("1.02", 600) });
    let correction = Command::Correct { ballot: 0, votes: marks("1.02", 1200) };
    let unconfirmed = Action::Run { command: Box::new(correction.clone()), confirmed: false };
    let Ok(Done::Ask(cautions)) = driver.act(unconfirmed, Vec::new()) else { panic!("no caution") };
    assert!(cautions.iter().any(|caution| caution.en.contains("no longer follow")));
    let overview = driver.run(correction);
    assert_eq!((overview.round(), &overview.set_aside[0].1.votes), (1, &marks("1.02", 600)));

    let replayed = Desk::new(|_| ()).answer(Request::Open, driver.stored.clone()).unwrap().json;
    assert_eq!(serde_json::from_str::<Overview>(&replayed).unwrap(), overview);
    driver.stored.iter().for_each(|entry| drop(serde_json::from_slice::<Entry>(entry).unwrap()));
    let Ok(Done::Changed(undone)) = driver.act(Action::Undo, Vec::new()) else { panic!("not undone") };
    let backup = driver.file(Request::MeetingFile);
    assert_eq!(
        undone.report.unwrap().rounds[1].groups[0].candidates,
        try_report(&backup).unwrap().rounds[1].groups[0].candidates
    );
    assert_eq!(meeting::read_contents::<DeskField>(&backup).unwrap().1.desk.unwrap().records.round(), 2);
}

#[test]
fn a_register_and_ballots_are_imported_and_listed() {
    let mut driver = Driver::small();
    driver.load("账号,姓名,股数\nA000000001,股东一,650\n");
    let preview: RegisterPreview = driver.ask(Request::PreviewRegister(Choice::Detect));
    assert_eq!(driver.run(Command::ImportRegister(preview.layout)).holders, 1);
    driver.load("账号,1.01,1.02,1.03\nA000000001,1300,,\n");
    driver.run(Command::ImportBallots(Channel::Onsite));
    let holders: Page<HolderRow> =
        driver.ask(Request::Holders { text: "一".into(), among: Among::Register, page: 0 });
    let ballots: Page<BallotRow> =
        driver.ask(Request::Ballots { round: 1, showing: Showing::All, text: String::new(), page: 0 });
    assert!(holders.items[0].voted && ballots.items[0].ballot.votes.get("1.01") == Votes(1300));
}

#[test]
fn each_paper_is_the_one_that_its_name_says() {
    let mut driver = Driver::start(Action::StartSample, Vec::new()).unwrap();
    for (paper, title) in [
        (Paper::Ballots, "表决票"),
        (Paper::BlankBallot, "表决票"),
        (Paper::Entitlements, "表决权"),
        (Paper::Script, "主持"),
        (Paper::BallotTemplate, "录入表"),
        (Paper::Report, "计票报告"),
        (Paper::Announcement, "表决结果"),
    ] {
        let documents: Vec<Document> = driver.ask(Request::Documents(paper, Lang::Zh));
        assert!(documents[0].title.contains(title), "{paper:?}: {}", documents[0].title);
        assert_eq!(documents.len() > 1, paper == Paper::Ballots);
        assert!(driver.file(Request::Office(paper, Office::Docx, Lang::Zh)).starts_with(b"PK"));
    }
}

#[test]
fn a_signed_ballot_goes_through_the_box_to_the_audit() {
    let mut driver = Driver::small();
    let folder = tempfile::tempdir().unwrap();
    let running = Running::start(std::process::Command::new(env!("CARGO_BIN_EXE_leiji")), folder.path(), &[]);
    driver.run(Command::IssuePasses { holder: Some("A".into()), entropy: "1".to_owned() });
    let box_key = running.publish(&driver.ask::<Publication>(Request::Publication { open: true })).box_key;
    driver.run(Command::UseBox(box_key.clone()));
    let link: String = driver.ask(Request::PassLink { site: String::new(), holder: "A".into() });
    let (pass, paper) = Pass::read(&link[1..]).unwrap();
    let key = Key::of(&pass.secret);
    let signed = Signed::new(&key, &pass.meeting, &paper, "A", marks("1.01", 1100));
    assert_eq!(Signed::read(&signed.line()).as_ref(), Ok(&signed));
    assert_eq!(running.call("POST /api/ballots", "", &json::write(&signed)).0, 200);
    let standing = running.call("POST /api/standing", "", &json::write(&Enquiry::new(&key, &pass.meeting))).1;
    let receipts = serde_json::from_str::<Standing>(&standing).unwrap().receipts;
    assert!(receipts[0].ballot == signed && receipts[0].check(&box_key).is_ok());
    driver.load(&json::write(&receipts));
    driver.run(Command::PullFromBox);
    let audit = Audit::of(&driver.file(Request::AuditFile), Some(&receipts[0])).unwrap();
    assert_eq!(
        (audit.receipted, audit.faults, audit.count.rounds[0].groups[0].candidates[0].votes),
        (1, Vec::new(), Votes(1100))
    );
}

#[test]
fn no_released_reader_takes_part_of_a_newer_file() {
    let text = |name: &str| std::fs::read_to_string(path("tests/fixtures").join(name)).unwrap();
    let (file, backup) = (text("meeting-2.json"), text("desk-3.json"));
    let refusals = [
        MeetingFile::read(file.as_bytes()).err().map(|it| it.en),
        meeting::read_paper(file.as_bytes()).err().map(|it| it.en),
        Audit::of(backup.as_bytes(), None).err().map(|it| it.en),
        BallotFile::read(&text("ballot-2.json")).err().map(|it| it.en),
        Pass::read(text("pass-2.txt").trim()).err().map(|it| it.en),
        Signed::read(&text("signed-2.txt")).err().map(|it| it.en),
        Driver::start(Action::StartFromFile, vec![file.into()]).err(),
    ];
    for (at, refusal) in refusals.iter().enumerate() {
        assert!(
            refusal.as_ref().is_some_and(|it| it.contains("/2") || it.contains("has choices")),
            "{at}: {refusal:?}"
        );
    }
    assert!(serde_json::from_str::<Receipt>(&text("receipt-2.json")).is_err());
}
