//! Passes and signed ballots at the desk, and `leiji verify`.

use leiji::desk::command::Command;
use leiji::desk::papers::Paper;
use leiji::desk::protocol::Request;
use leiji::files::json;
use leiji::rules::election::Election;
use leiji::rules::notice::Notice;
use leiji::rules::settings::{Rule, Threshold};
use leiji::seal::keys::Key;
use leiji::seal::pass::Pass;
use leiji::seal::receipt::Receipt;
use leiji::seal::signed::Signed;
use leiji::text::Lang;
use serde_json::{Value, json};

use crate::command::leiji;
use crate::desk_driver::{Driver, marks};
use crate::support::{path, small_meeting};

fn issue(driver: &mut Driver, holder: &str, entropy: &str) -> (Pass, Election) {
    driver.run(Command::IssuePasses { holder: Some(holder.into()), entropy: entropy.to_owned() }).unwrap();
    let link = driver
        .desk
        .answer(Request::PassLink { site: String::new(), holder: holder.into() }, Vec::new())
        .unwrap()
        .json;
    Pass::read(link.trim_matches(['"', '#'])).unwrap()
}

fn sign((pass, paper): &(Pass, Election), votes: u64) -> Signed {
    Signed::new(&Key::of(&pass.secret), &pass.meeting, paper, &pass.voter.id, marks(&[("1.01", votes)]))
}

fn take(driver: &mut Driver, text: &str) -> Result<usize, String> {
    driver.load(text);
    driver.run(Command::TakeSigned).map(|overview| overview.waiting.ballots)
}

#[test]
fn altered_foreign_revoked_and_wrong_round_ballots_are_refused_with_the_cause() {
    let mut driver = Driver::of(&small_meeting("narui"));
    let (lost, foreign) =
        (issue(&mut driver, "A", "1"), issue(&mut Driver::of(&small_meeting("narui")), "A", "2"));
    let ((pass, paper), (other, _)) = (issue(&mut driver, "A", "3"), issue(&mut driver, "B", "4"));
    let on = |change: &dyn Fn(&mut Notice)| {
        let mut notice = paper.notice().clone();
        change(&mut notice);
        sign(&(pass.clone(), Election::new(notice).unwrap()), 1)
    };
    let refused = [
        (Signed { votes: marks(&[("1.02", 1)]), ..on(&|_| ()) }, "altered"),
        (Signed { holder: "B".into(), ..on(&|_| ()) }, "altered"),
        (sign(&foreign, 1), "another meeting"),
        (sign(&lost, 1), "revoked"),
        (
            sign(&(Pass { secret: other.secret, ..pass.clone() }, paper.clone()), 1),
            "not signed with a pass issued to this holder",
        ),
        (on(&|it| it.round = 2), "for round 2"),
        (on(&|it| it.groups[0].candidates[0].name = "丁".to_owned()), "not the present ones"),
        (
            on(&|it| it.rulebook = it.rulebook.clone().with(Rule::Threshold(Threshold::None))),
            "not the present ones",
        ),
    ];
    for (ballot, cause) in refused {
        let problem = take(&mut driver, &ballot.line()).unwrap_err();
        assert!(problem.contains(cause), "{cause}: {problem}");
    }
    assert!(take(&mut driver, &on(&|_| ()).line()[..200]).unwrap_err().contains("cut short"));
}

#[test]
fn good_ballots_among_bad_are_taken_once_and_judged_by_the_register() {
    let mut driver = Driver::of(&small_meeting("narui"));
    let (a, b) = (issue(&mut driver, "A", "1"), issue(&mut driver, "B", "2"));
    let (line, overvote) = (sign(&a, 1200).line(), sign(&b, 801));
    let chat =
        format!("股东一：{}\n{}\n股东二：leiji1.AAAA。{} thanks", &line[..90], &line[90..], overvote.line());
    assert_eq!(take(&mut driver, &chat), Ok(2));
    assert!(take(&mut driver, &json::write(&overvote)).unwrap_err().contains("Nothing new"));
    let count = verify(&driver.meeting_file(), None).1["count"]["rounds"][0]["groups"][0].take();
    assert_eq!([&count["reconciliation"]["counted"], &count["reconciliation"]["void"]], ["1200", "800"]);
}

impl Driver {
    fn meeting_file(&mut self) -> Value {
        serde_json::from_slice(&self.file(Request::MeetingFile)).unwrap()
    }
}

fn verify(meeting: &Value, receipt: Option<&Receipt>) -> (i32, Value) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(file.path(), json::write(&receipt)).unwrap();
    let arguments = ["verify", "-", "--json", "--receipt", file.path().to_str().unwrap()];
    let output = leiji(&arguments[..if receipt.is_some() { 5 } else { 3 }], meeting.to_string().as_bytes());
    (output.status.code().unwrap(), serde_json::from_slice(&output.stdout).unwrap())
}

fn pulled() -> (Driver, Receipt) {
    let (mut driver, box_key) = (Driver::of(&small_meeting("narui")), Key::of("box"));
    driver.run(Command::UseBox(box_key.public())).unwrap();
    let receipt = Receipt::new(
        &box_key,
        sign(&issue(&mut driver, "A", "1"), 1100),
        "2026-12-31T06:30:00.000Z".to_owned(),
    );
    driver.load(json::write(&[&receipt, &receipt]));
    assert_eq!(driver.run(Command::PullFromBox).unwrap().receipted, 1);
    (driver, receipt)
}

#[test]
fn verify_prints_the_reports_fingerprint_and_a_receipts_fate() {
    let (mut driver, receipt) = pulled();
    assert!(driver.run(Command::PullFromBox).unwrap_err().contains("Nothing new"));
    let (status, audit) = verify(&driver.meeting_file(), Some(&receipt));
    assert_eq!(
        (status, &audit["receipted"], &audit["receipt"][0][1]["status"]),
        (0, &json!(1), &json!("valid"))
    );
    let report = driver.desk.answer(Request::Documents(Paper::Report, Lang::En), Vec::new()).unwrap().json;
    assert!(report.contains(&format!("Fingerprint {}", audit["fingerprint"].as_str().unwrap())));
}

#[test]
fn the_lawyers_file_verifies_alike_and_holds_no_pass() {
    let (mut driver, receipt) = pulled();
    let (backup, file) = (driver.meeting_file(), driver.file(Request::AuditFile));
    let secret = backup["desk"]["passes"][0]["secret"].as_str().unwrap();
    assert!(!String::from_utf8_lossy(&file).contains(secret));
    let file = serde_json::from_slice(&file).unwrap();
    assert_eq!(verify(&file, Some(&receipt)), verify(&backup, Some(&receipt)));

    let mut opened = Driver::of(&file);
    let link = Request::PassLink { site: String::new(), holder: "A".into() };
    assert!(opened.desk.answer(link, Vec::new()).err().unwrap().en.contains("lawyer's file"));
    assert_ne!(issue(&mut opened, "A", "2").0.secret, secret);
}

#[test]
fn verify_notices_any_change_to_the_file() {
    let meeting = pulled().0.meeting_file();
    let fingerprint = verify(&meeting, None).1["fingerprint"].take();
    let changes = [
        ("/ballots/0/votes/1.01", "1200", 1),
        ("/ballots/0/at", "2026-12-31T01:00:00Z", 1),
        ("/groups/0/candidates/0/name", "丁", 1),
        ("/holders/1/shares", "1", 0),
    ];
    for (place, value, expected) in changes {
        let mut changed = meeting.clone();
        *changed.pointer_mut(place).unwrap() = json!(value);
        let (status, audit) = verify(&changed, None);
        assert!(status == expected && audit["fingerprint"] != fingerprint, "{place}");
    }
}

#[test]
fn a_receipt_reveals_a_ballot_that_the_secretary_changed() {
    let (mut driver, receipt) = pulled();
    let correction = Command::Correct { ballot: 0, votes: marks(&[("1.02", 1100)]) };
    assert!(driver.cautions(correction.clone()).contains("signed this ballot"));
    driver.run(correction).unwrap();
    assert!(driver.run(Command::PullFromBox).unwrap_err().contains("Nothing new"));
    let (status, audit) = verify(&driver.meeting_file(), Some(&receipt));
    assert!(status == 1 && audit["faults"][0]["en"].as_str().unwrap().contains("not in the count"));
}

#[test]
fn the_signed_formats_of_this_release_verify() {
    let read = |name: &str| std::fs::read_to_string(path("tests/fixtures").join(name)).unwrap();
    let receipt: Receipt = serde_json::from_str(&read("receipt-1.json")).unwrap();
    assert_eq!(Signed::read(&read("signed-1.txt")).as_ref(), Ok(&receipt.ballot));
    assert_eq!(sign(&Pass::read(read("pass-1.txt").trim()).unwrap(), 1100), receipt.ballot);
    let (status, audit) =
        verify(&serde_json::from_str(&read("signed-meeting-1.json")).unwrap(), Some(&receipt));
    assert_eq!((status, audit["fingerprint"].as_str()), (0, Some("E9E8-1D48-DA67-981C-FB87-FDFA-F0AA-AF34")));
}
