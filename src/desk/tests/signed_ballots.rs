//! Passes and signed ballots at the desk, and their audit.

use serde_json::{Value, json};

use super::{Driver, fixture, marks, small_meeting};
use crate::desk::audit::Verification;
use crate::desk::commands::Command;
use crate::desk::papers::kind::Kind;
use crate::desk::requests;
use crate::files::json;
use crate::files::meeting_fields::Version;
use crate::rules::choice::Choices;
use crate::rules::election::Election;
use crate::rules::notice::Notice;
use crate::rules::settings::{Rule, Threshold};
use crate::seal::keys::Key;
use crate::seal::pass::Pass;
use crate::seal::receipt::BoxReceipt;
use crate::seal::signed::SignedBallot;

fn issue(driver: &mut Driver, holder: &str, entropy: &str) -> (Pass, Election) {
    driver.run(Command::IssuePasses { holder: Some(holder.into()), entropy: entropy.to_owned() }).unwrap();
    let link = driver.ask(requests::PassLink { site: String::new(), holder: holder.into() });
    Pass::read_any(link.trim_matches('#')).unwrap()
}

fn sign((pass, paper): &(Pass, Election), votes: u64) -> SignedBallot {
    SignedBallot::new(
        &Key::of(&pass.secret),
        &pass.meeting,
        paper,
        &pass.voter.id,
        marks(&[("1.01", votes)]),
        Choices::default(),
    )
}

fn take(driver: &mut Driver, text: &str) -> Result<usize, String> {
    driver.load(text);
    driver.run(Command::TakeSigned).map(|_| driver.overview.waiting.ballots)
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
        (SignedBallot { votes: marks(&[("1.02", 1)]), ..on(&|_| ()) }, "altered"),
        (SignedBallot { holder: "B".into(), ..on(&|_| ()) }, "altered"),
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
    let count = verify(&driver.file(), None).1["count"]["rounds"][0]["groups"][0].take();
    assert_eq!([&count["reconciliation"]["counted"], &count["reconciliation"]["void"]], ["1200", "800"]);
}

/// Whether all is sound, and what `leiji verify --json` prints.
fn verify(meeting: &Value, receipt: Option<&BoxReceipt>) -> (bool, Value) {
    let verified = Verification::of(meeting.to_string().as_bytes(), Version::Second, receipt).unwrap();
    (verified.faults.is_empty(), json!(verified))
}

fn pulled() -> (Driver, BoxReceipt) {
    let (mut driver, box_key) = (Driver::of(&small_meeting("narui")), Key::of("box"));
    driver.run(Command::UseBox(box_key.public())).unwrap();
    let receipt = BoxReceipt::new(
        &box_key,
        sign(&issue(&mut driver, "A", "1"), 1100),
        "2026-12-31T06:30:00.000Z".to_owned(),
    );
    driver.load(json::write(&[&receipt, &receipt]));
    driver.run(Command::PullFromBox).unwrap();
    assert_eq!(driver.overview.receipted, 1);
    (driver, receipt)
}

#[test]
fn verify_prints_the_reports_fingerprint_and_a_receipts_fate() {
    let (mut driver, receipt) = pulled();
    assert!(driver.run(Command::PullFromBox).unwrap_err().contains("Nothing new"));
    let (is_sound, audit) = verify(&driver.file(), Some(&receipt));
    assert_eq!(
        (is_sound, &audit["receipted"], &audit["receipt"][0][1]["status"]),
        (true, &json!(1), &json!("valid"))
    );
    let report = driver.filed(Kind::CountReport);
    assert!(report.contains(&format!("数据指纹 {}", audit["fingerprint"].as_str().unwrap())));
}

#[test]
fn the_lawyers_file_verifies_alike_and_holds_no_pass() {
    let (mut driver, receipt) = pulled();
    let (backup, file) = (driver.file(), driver.desk.ask(requests::AuditFile {}, Vec::new()).unwrap().1);
    let secret = backup["desk"]["passes"][0]["secret"].as_str().unwrap();
    assert!(!String::from_utf8_lossy(&file).contains(secret));
    let file = serde_json::from_slice(&file).unwrap();
    assert_eq!(verify(&file, Some(&receipt)), verify(&backup, Some(&receipt)));

    let mut opened = Driver::of(&file);
    let link = requests::PassLink { site: String::new(), holder: "A".into() };
    assert!(opened.desk.ask(link, Vec::new()).err().unwrap().en.contains("lawyer's file"));
    assert_ne!(issue(&mut opened, "A", "2").0.secret, secret);
}

#[test]
fn verify_notices_any_change_to_the_file() {
    let meeting = pulled().0.file();
    let fingerprint = verify(&meeting, None).1["fingerprint"].take();
    let changes = [
        ("/ballots/0/votes/1.01", "1200", false),
        ("/ballots/0/at", "2026-12-31T01:00:00Z", false),
        ("/groups/0/candidates/0/name", "丁", false),
        ("/holders/1/shares", "1", true),
    ];
    for (place, value, expected) in changes {
        let mut changed = meeting.clone();
        *changed.pointer_mut(place).unwrap() = json!(value);
        let (is_sound, audit) = verify(&changed, None);
        assert!(is_sound == expected && audit["fingerprint"] != fingerprint, "{place}");
    }
}

#[test]
fn a_receipt_reveals_a_ballot_that_the_secretary_changed() {
    let (mut driver, receipt) = pulled();
    let correction = Command::Correct { ballot: 0, written: marks(&[("1.02", 1100)]).into() };
    assert!(driver.run(correction).unwrap().contains("signed this ballot"));
    assert!(driver.run(Command::PullFromBox).unwrap_err().contains("Nothing new"));
    let (is_sound, audit) = verify(&driver.file(), Some(&receipt));
    assert!(!is_sound && audit["faults"][0]["en"].as_str().unwrap().contains("not in the count"));
}

#[test]
fn the_signed_formats_of_the_first_release_verify() {
    let receipt: BoxReceipt = serde_json::from_str(&fixture("receipt-1.json")).unwrap();
    assert_eq!(SignedBallot::read(&fixture("signed-1.txt")).as_ref(), Ok(&receipt.ballot));
    assert_eq!(sign(&Pass::read_any(fixture("pass-1.txt").trim()).unwrap(), 1100), receipt.ballot);
    let (is_sound, audit) =
        verify(&serde_json::from_str(&fixture("signed-meeting-1.json")).unwrap(), Some(&receipt));
    assert_eq!(
        (is_sound, audit["fingerprint"].as_str()),
        (true, Some("E9E8-1D48-DA67-981C-FB87-FDFA-F0AA-AF34"))
    );
}
