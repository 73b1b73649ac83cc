//! The archive, and the lawyer's recount and comparison of dropped files.

use std::io::{Cursor, Read};

use serde_json::{Value, json};

use super::filings::{assert_in_order, eventful, text_of};
use super::{Driver, fixture};
use crate::desk::papers::Office;
use crate::desk::papers::kind::Kind;
use crate::desk::{Desk, requests};
use crate::files::archive;
use crate::text::Lang;

pub fn recounted(files: &[(&str, &[u8])]) -> Result<String, String> {
    let mut desk = Desk::new(|_| ());
    let (names, files) = files.iter().map(|(name, bytes)| ((*name).to_owned(), bytes.to_vec())).unzip();
    desk.ask(requests::Load { names }, files).unwrap();
    let documents = desk.ask(requests::Recount { lang: Lang::En }, Vec::new()).map_err(|it| it.en)?.0;
    Ok(documents.iter().map(text_of).collect::<Vec<_>>().join("\n\n"))
}

fn compared(change: impl FnOnce(&mut Value)) -> String {
    let mut other = eventful();
    change(&mut other);
    let text =
        recounted(&[("a", eventful().to_string().as_bytes()), ("b", other.to_string().as_bytes())]).unwrap();
    text.split("\n\n").next().unwrap().to_owned()
}

#[test]
fn a_recount_has_all_that_the_command_gives() {
    let (meeting, receipt) = (fixture("desk-3.json"), fixture("receipt-2.json"));
    let text = recounted(&[("receipt", receipt.as_bytes()), ("meeting", meeting.as_bytes())]).unwrap();
    let receipt = crate::desk::audit::read_receipt(receipt.as_bytes()).unwrap();
    let verified =
        crate::desk::audit::Verification::of(meeting.as_bytes(), super::Version::Second, Some(&receipt))
            .unwrap();
    for line in text_of(&verified.document(Lang::En)).lines().skip(1) {
        assert!(text.contains(line), "{line}");
    }
    assert_in_order(&text, &["Faults found: 0", "its ballot is in the count", "Law firm"]);
}

#[test]
fn a_forged_ballot_and_a_receipt_without_its_ballot_are_faults() {
    let mut meeting: Value = serde_json::from_str(&fixture("desk-3.json")).unwrap();
    let signed =
        meeting["ballots"].as_array_mut().unwrap().iter_mut().find(|it| it.get("proof").is_some()).unwrap();
    signed["choices"]["4.00"] = json!("against");
    let text =
        recounted(&[("m", meeting.to_string().as_bytes()), ("r", fixture("receipt-2.json").as_bytes())])
            .unwrap();
    assert_in_order(&text, &["Faults found: 2", "Ballot no.", "Receipt r: The box took this ballot"]);
}

#[test]
fn a_wrong_file_is_refused_by_its_name() {
    let meeting = eventful().to_string();
    assert!(
        recounted(&[("m", meeting.as_bytes()), ("notes.txt", b"hello")])
            .unwrap_err()
            .starts_with("notes.txt: ")
    );
    assert!(
        recounted(&[("r", fixture("receipt-2.json").as_bytes())])
            .unwrap_err()
            .contains("meeting file is needed")
    );
    assert!(recounted(&[("m", meeting.as_bytes()); 3]).unwrap_err().contains("At most two"));
    assert!(recounted(&[("p", fixture("long-agenda.json").as_bytes())]).is_err());
}

#[test]
fn every_wrong_file_is_named_in_words_that_a_lawyer_can_use() {
    let (meeting, word) =
        (eventful().to_string(), Driver::of(&eventful()).office_file(Kind::Announcement, Office::Docx));
    let files = [("a.docx", &word[..]), ("b.csv", b"a,b"), ("c.json", &meeting.as_bytes()[..20])];
    let said = [
        "a.docx: This is no meeting file",
        "b.csv: This is no meeting file",
        "c.json: The file is cut short",
        "Remove",
    ];
    assert_in_order(&recounted(&files).unwrap_err(), &said);
}

#[test]
fn a_file_that_can_no_longer_be_counted_is_still_compared() {
    let text = compared(|it| {
        it["ballots"][2]["votes"] = json!({"4.01": "400000000", "4.02": "430000000", "4.03": "430000000"})
    });
    assert_in_order(
        &text,
        &["b: This file contradicts itself", "Ballots. Differences: 1", "4.03 = 430,000,000"],
    );
}

#[test]
fn two_files_show_how_they_differ() {
    assert!(compared(|_| ()).contains("exactly the same data"));
    assert!(compared(|it| it["ballots"].as_array_mut().unwrap().swap(0, 1)).contains("only by the order"));
    let text = compared(|it| {
        it["ballots"][3]["choices"]["2.00"] = json!("for");
        it["holders"][6]["shares"] = json!("3000001");
        it["proposals"][0]["majority"] = json!("special");
        it["ballots"].as_array_mut().unwrap().pop();
    });
    let pieces = [
        "2.00 关于修订《公司章程》的议案|Failed: For 430,000,000",
        "|Passed: For 660,000,123",
        "1.00, majority|Ordinary resolution|Special resolution",
        "A100000007 高示例 · Shares|3,000,000|3,000,001",
        "Ballots. Differences: 2",
        "B880000002 样本成长股权投资基金 · Round 1",
        "Round 2|On site · 4.03 = 12,345,678|(no ballot)",
    ];
    assert_in_order(&text, &pieces);
}

#[test]
fn a_moved_candidate_a_decision_and_a_stripped_receipt_are_differences() {
    let moved = compared(|it| {
        let independent = it["groups"][1]["candidates"][0].take();
        it["groups"][1]["candidates"][0] =
            std::mem::replace(&mut it["groups"][0]["candidates"][0], independent);
    });
    assert!(moved.contains("4.01, listed under|(none)|5.00"), "{moved}");
    let decided =
        compared(|it| it["rulebook"] = json!({"base": "statutory", "decided": {"threshold": "as_stated"}}));
    assert_in_order(&decided, &["The lawyer's decision", "|(none)|the reading as stated"]);
    let boxed = fixture("desk-3.json");
    let mut stripped: Value = serde_json::from_str(&boxed).unwrap();
    for proof in stripped["ballots"].as_array_mut().unwrap().iter_mut().filter_map(|it| it.get_mut("proof")) {
        proof.as_object_mut().unwrap().remove("receipt");
    }
    let text = recounted(&[("a", boxed.as_bytes()), ("b", stripped.to_string().as_bytes())]).unwrap();
    assert_in_order(&text, &["Ballots. Differences", "signed, with the box's receipt (", "signed ("]);
}

#[test]
fn a_backup_is_superseded_only_by_a_meeting_that_went_on_from_it() {
    let supersedes = |driver: &mut Driver, backup: &[u8]| {
        driver.desk.ask(requests::Supersedes {}, vec![backup.to_vec()]).unwrap().0
    };
    let mut here = Driver::of(&super::meeting("narui"));
    let early = here.file().to_string();
    let mut elsewhere = Driver::of(&here.file());
    elsewhere.record(0, &[("1.01", 1200)]);
    let later = elsewhere.file().to_string();
    assert!(supersedes(&mut elsewhere, early.as_bytes()) && supersedes(&mut here, early.as_bytes()));
    assert!(!supersedes(&mut here, later.as_bytes()));
    (1..4).for_each(|holder| drop(here.record(holder, &[("1.02", 1)])));
    assert!(!supersedes(&mut here, later.as_bytes()));
    assert!(supersedes(&mut here, b"") && !supersedes(&mut here, b"a letter"));
}

#[test]
fn the_archive_has_no_secret_and_is_recounted_whole() {
    let mut driver = Driver::of(&serde_json::from_str(&fixture("desk-3.json")).unwrap());
    let secret = driver.desk.book.passes[0].secret.clone();
    let zipped =
        driver.desk.ask(requests::Archive { lang: Lang::En }, vec![b"the edition".to_vec()]).unwrap().1;
    let mut zip = zip::ZipArchive::new(Cursor::new(&zipped)).unwrap();
    let unpacked = |at| {
        let (mut file, mut bytes) = (zip.by_index(at).unwrap(), Vec::new());
        file.read_to_end(&mut bytes).unwrap();
        (file.name().to_owned(), bytes)
    };
    let files: Vec<_> = (0..14).map(unpacked).collect();
    let sums = String::from_utf8(files[13].1.clone()).unwrap();
    for (name, bytes) in &files[..13] {
        assert!(sums.contains(&format!("{}  {name}\n", archive::checksum(bytes))), "{name}");
        assert!(!secret.is_empty() && !String::from_utf8_lossy(bytes).contains(&secret), "{name}");
    }
    assert_eq!(files[12], ("leiji-offline.html".to_owned(), b"the edition".to_vec()));
    assert_in_order(
        &recounted(&[("a.zip", &zipped)]).unwrap(),
        &[&driver.verified().fingerprint, "Faults found: 0"],
    );

    let mut altered = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files.iter().filter(|(name, _)| name != "Minutes.docx") {
        altered.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        std::io::Write::write_all(&mut altered, bytes).unwrap();
    }
    assert!(
        recounted(&[("a.zip", altered.finish().unwrap().get_ref())])
            .unwrap()
            .contains("Minutes.docx: It is missing")
    );
}
