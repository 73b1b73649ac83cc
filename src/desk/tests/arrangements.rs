//! When and where to vote, as the desk keeps it.

use serde_json::{Value, json};

use super::{Driver, fixture, small_meeting};
use crate::desk::commands::particulars::Edit;
use crate::desk::commands::{Action, Command};
use crate::files::meeting::MeetingFile;
use crate::files::paper;
use crate::rules::arrangements::Arrangements;

fn stated() -> Arrangements {
    paper::read(fixture("meeting-3.json").as_bytes()).unwrap().arrangements().clone()
}

#[test]
fn they_change_no_count_and_only_the_desks_own_version() {
    let mut driver = Driver::of(&small_meeting("narui"));
    let before = (driver.verified().fingerprint, driver.contents());
    driver.give(Edit::Arrange(stated()));
    let backup = driver.file();
    assert_eq!([&backup["format"], &backup["desk"]["format"]], ["leiji/1", "leiji-desk/5"]);
    assert!(MeetingFile::read(backup.to_string().as_bytes()).is_ok());
    assert_eq!(driver.verified().fingerprint, before.0);
    driver.reopen();
    driver.act(Action::Undo).unwrap();
    assert_eq!(driver.contents(), before.1);
}

#[test]
fn a_stored_log_a_backup_and_a_shareholders_file_open_with_them() {
    let replayed = Driver::replaying(fixture("log-5.jsonl").lines().map(Vec::from).collect());
    let opened = ["desk-5.json", "meeting-3.json"]
        .map(|name| Driver::of(&serde_json::from_str(&fixture(name)).unwrap()));
    for driver in opened.iter().chain([&replayed]) {
        assert_eq!(driver.overview.details.arrangements(), stated());
    }
}

#[test]
fn a_time_that_cannot_be_is_refused_with_its_place() {
    let mut driver = Driver::of(&small_meeting("narui"));
    let backwards = Arrangements { online_until: "2027-05-20T09:00:00+08:00".to_owned(), ..stated() };
    let problem = driver.run(Command::SetParticular(Edit::Arrange(backwards))).unwrap_err();
    assert!(problem.contains("Online voting closes") && problem.contains("after the start"), "{problem}");
    for (pointer, value, place) in [
        ("/voting/online_until", "2027-05-20T07:00:00Z", "voting.online_until"),
        ("/voting/online_from", "2027-05-20T24:00:00+08:00", "voting.online_from"),
        ("/voting/record_date", "2027-02-30", "voting.record_date"),
        ("/format", "leiji/2", "leiji/3"),
    ] {
        let mut file: Value = serde_json::from_str(&fixture("meeting-3.json")).unwrap();
        *file.pointer_mut(pointer).unwrap() = json!(value);
        let problem = paper::read(file.to_string().as_bytes()).unwrap_err().en;
        assert!(problem.contains(place), "{problem}");
    }
}
