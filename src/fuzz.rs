//! Each of our parsers on damaged copies of sound input: an answer or a refusal, never a panic.
//! `FUZZ_CASES` sets the number of cases for a longer run.

use proptest::prelude::*;

use crate::desk::audit::{Verification, read_receipt};
use crate::desk::commands::{Action, Command};
use crate::desk::session::confirmation::Agreement;
use crate::desk::{Desk, requests};
use crate::dice::{Dice, dice, seeded};
use crate::files::draft::Draft;
use crate::files::meeting_fields::Version;
use crate::files::register::{self, Layout};
use crate::files::rulebook_file::RulebookFile;
use crate::files::tables::{self, cells};
use crate::files::typed_groups::TypedGroup;
use crate::files::whole_ballot::WholeBallotFile;
use crate::files::{bylaw, json, link, notice, paper, proposal_table};
use crate::preview::counting::Rehearsal;
use crate::preview::papers::memo::memo;
use crate::preview::setting::Setting;
use crate::preview::setting::roster::memberships;
use crate::preview::stored::Work;
use crate::rules::amount::read_votes;
use crate::rules::ballot::Channel;
use crate::rules::election::Election;
use crate::rules::quantity::grouped;
use crate::seal::pass::Pass;
use crate::seal::signed::SignedBallot;
use crate::tabulation::Tabulation;
use crate::text::Both;

const PIECES: &str = "0|1|9|00000|99999999999999999999|18446744073709551615|.|,|，|\"|\n|\r|\t| |-|万|亿|\
    E+|e|：|:|（|）|合计|总户数|１|²|٣|\0|\u{FEFF}|1.01|1.00|应选|人|{|}|[|]|null|同意|for|100|议案";

fn damaged(dice: &mut Dice, sound: impl AsRef<[u8]>) -> Vec<u8> {
    let (mut bytes, pieces) = (sound.as_ref().to_vec(), PIECES.split('|').collect::<Vec<_>>());
    let text = std::str::from_utf8(&bytes).is_ok();
    for _ in 0..=dice.below(4) {
        // Text is cut between characters, or few cases would get past its decoding.
        let boundary = |at: usize| {
            (at..bytes.len()).find(|&at| !text || bytes[at] & 0xC0 != 0x80).unwrap_or(bytes.len())
        };
        let from = boundary(dice.index(bytes.len() + 1));
        let to = boundary(from + dice.index(6));
        let piece = match dice.below(4) {
            _ if !text => (from..to).map(|_| dice.below(256).to_le_bytes()[0]).collect(),
            0 => Vec::new(),
            1 => bytes[from..boundary(from + dice.index(60))].to_vec(),
            _ => pieces[dice.index(pieces.len())].as_bytes().to_vec(),
        };
        bytes.splice(from..to, piece);
    }
    bytes
}

fn text(dice: &mut Dice, sound: impl AsRef<[u8]>) -> String {
    String::from_utf8_lossy(&damaged(dice, sound)).into_owned()
}

/// A PDF's syntax with some of its words replaced by others of its own, or by extreme ones.
#[cfg(feature = "pdf")]
fn with_words_changed(dice: &mut Dice, sound: &str) -> String {
    const WORDS: &str = "0|-1|.00001|65536|2147483647|4294967295|-9223372036854775808|999999999999999999999999999999999999999999|\
        [|]|<<|>>|(|<|null|2 0 R|q|Q|BT|ET|EMC|W n|f|/Loop Do|/F2|/F3|7 Tr|0 Tz|0 0 0 0 0 0 cm|1 0 0 9999 0 0 cm|\
        /Span << /ActualText <FEFFD800> >> BDC|/Rotate 90|/Filter /LZWDecode|/W [0 65535 -1]|BI /W 0 ID EI";
    let extremes: Vec<_> = WORDS.split('|').collect();
    let mut words: Vec<_> = sound.split(' ').collect();
    for _ in 0..=dice.below(6) {
        let from = if dice.one_in(3) { &words } else { &extremes };
        let word = from[dice.index(from.len())];
        let at = dice.index(words.len());
        words.splice(at..at + dice.index(2), [word]);
    }
    words.join(" ")
}

fn file(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// One of these fixtures, each of which is a version of the same format.
fn any_version(dice: &mut Dice, names: &[&str]) -> Vec<u8> {
    file(&format!("fixtures/{}", names[dice.index(names.len())]))
}

fn paper_with_proposals() -> Election {
    paper::read(&file("fixtures/meeting-2.json")).unwrap()
}

fn is_worded<T>(outcome: &Result<T, Both>) -> bool {
    outcome.as_ref().err().is_none_or(|problem| !problem.zh.is_empty() && !problem.en.is_empty())
}

fn change(action: Action) -> requests::Change {
    requests::Change { action, agreement: Agreement::Anything, now: "2027-05-20T07:00:00Z".to_owned() }
}

proptest! {
    #![proptest_config(seeded(std::env::var("FUZZ_CASES").map_or(400, |cases| cases.parse().unwrap())))]

    #[test]
    fn typed_text(mut dice in dice()) {
        for sound in ["1亿2000万股", "4,000,000", "1.5万"] {
            if let Ok(Some(votes)) = read_votes(&text(&mut dice, sound)) {
                prop_assert_eq!(read_votes(&grouped(votes.0)), Ok(Some(votes)));
            }
        }
        if let Ok(time) = cells::time(&text(&mut dice, "2026/5/20 09:30:00"), None) {
            prop_assert!(crate::rules::meeting::read_time(&time).is_some(), "{time}");
        }
        let notice = text(&mut dice, "1.00\t关于选举独立董事的议案\t应选（2）人\n1.01\t选举张三为董事\t√\n1.02 李四\n2.00 监事 应选一名\n2.01 王五");
        for group in proposal_table::read(&notice).unwrap_or_default() {
            prop_assert!(!group.candidates.is_empty());
            _ = TypedGroup { candidates: notice.clone(), ..TypedGroup::of(&group) }.read(&[]);
        }
    }

    #[test]
    fn registers(mut dice in dice()) {
        let titled = encoding_rs::GB18030.decode(&file("registers/excel-gbk-title-footer.csv")).0.into_owned();
        for sound in [file("registers/clean.csv"), titled.into_bytes(), file("registers/t1300000all.dbf")] {
            let read = tables::read(&damaged(&mut dice, sound), &|_| ())
                .and_then(|it| register::read(&it, &Layout::detect(&it), &|_| ()));
            if let Ok(imported) = read {
                let register = crate::rules::register::Register::new(imported.holders);
                prop_assert_eq!(register.map(|it| it.held()), Ok(imported.shares));
            }
        }
    }

    #[test]
    fn notices_and_bylaws(mut dice in dice()) {
        let name = ["shanghai-whole", "shenzhen-whole", "shenzhen-pdf"][dice.index(3)];
        let sound = file(&format!("notices/{name}.txt"));
        prop_assert!(is_worded(&notice::read(&text(&mut dice, sound))));
        // A bylaw takes a hundred times as long as any other input.
        if dice.one_in(20) {
            prop_assert!(is_worded(&bylaw::read(&text(&mut dice, file("bylaws/sample.txt")))));
        }
    }

    #[cfg(feature = "pdf")]
    #[test]
    fn pdfs(mut dice in dice()) {
        use crate::files::pdf::{self, made};

        let mut pages = made::notice();
        let bytes = match dice.below(20) {
            // These have embedded fonts and packed streams, and take far longer.
            0 => damaged(&mut dice, file("notices/owner-password.pdf")),
            1 => damaged(&mut dice, file("notices/beijing.pdf")),
            2..10 => with_words_changed(&mut dice, &String::from_utf8(made::file(&pages)).unwrap()).into_bytes(),
            _ => {
                let page = dice.index(pages.len());
                pages[page] = with_words_changed(&mut dice, &pages[page]);
                made::file(&pages)
            }
        };
        prop_assert!(is_worded(&pdf::text_of(&bytes).and_then(|text| notice::read(&text))));
    }

    #[test]
    fn ballot_tables(mut dice in dice()) {
        let mut meeting: serde_json::Value = serde_json::from_slice(&file("fixtures/meeting-2.json")).unwrap();
        meeting["online"].take();
        meeting["ballots"].take();
        let sound = [
            "账号,1.00,2.00,3.01 甲,乙,投票时间\nA000000001,同意,反对,100,2万,9:30\nA000000002,,弃权,,5,20270520093000",
            "账号,议案编号,票数\nA000000001,3.01,5\nA000000001,100,1\nA000000002,2.01,同意",
            "议案编号,同意,反对,弃权\n1.00,50,0,0\n3.01,100,,",
        ][dice.index(3)];
        let mut desk = Desk::new(|_| ());
        desk.ask(change(Action::StartFromFile), vec![meeting.to_string().into()]).unwrap();
        desk.ask(requests::Load { names: vec!["file".to_owned()] }, vec![damaged(&mut dice, sound)]).unwrap();
        let import = Command::ImportBallots { channel: Channel::Exchange, choices: Default::default() };
        prop_assert!(is_worded(&desk.ask(change(Action::Run(Box::new(import))), Vec::new())));
        assert!(is_worded(&desk.ask(requests::ReadTotals {}, Vec::new())));
        assert!(Tabulation::read(&desk.ask(requests::MeetingFile {}, Vec::new()).unwrap().1).is_ok());
    }

    #[test]
    fn links_and_passes(mut dice in dice()) {
        for sound in [file("fixtures/link-1.txt"), link::packed(&paper_with_proposals()).into_bytes()] {
            let read = link::file_in(&text(&mut dice, sound)).map(|file| paper::read(&file?));
            prop_assert!(read.as_ref().is_none_or(is_worded));
        }
        let pass = any_version(&mut dice, &["pass-1.txt", "pass-2.txt"]);
        prop_assert!(is_worded(&Pass::read_any(&text(&mut dice, pass))));
    }

    #[test]
    fn signed_ballots_and_receipts(mut dice in dice()) {
        let line = String::from_utf8(any_version(&mut dice, &["signed-1.txt", "signed-2.txt"])).unwrap();
        let sound = SignedBallot::read(&line).unwrap();
        for form in [sound.line(), json::write(&sound)] {
            if let Ok(read) = SignedBallot::read(&text(&mut dice, form)) {
                prop_assert_eq!(read.check().is_ok(), read == sound);
            }
        }
        let receipt = any_version(&mut dice, &["receipt-1.json", "receipt-2.json"]);
        if let Ok(read) = read_receipt(&damaged(&mut dice, &receipt)) {
            prop_assert_eq!(read.ballot.check().is_ok(), read.ballot == read_receipt(&receipt).unwrap().ballot);
        }
    }

    #[test]
    fn meetings_and_backups(mut dice in dice()) {
        for versions in [
            ["meeting-1.json", "desk-1.json", "signed-meeting-1.json"],
            ["meeting-2.json", "eventful-meeting.json", "release-0.2.0/backup.json"],
            ["desk-2.json", "desk-3.json", "desk-4.json"],
            ["meeting-3.json", "desk-5.json", "release-0.1.0/backup.json"],
            ["desk-4.json", "desk-5.json", "desk-6.json"],
        ] {
            let sound = any_version(&mut dice, &versions);
            let file = damaged(&mut dice, sound);
            let counted = Tabulation::read(&file);
            let verified = Verification::of(&file, Version::Second, None);
            prop_assert!(is_worded(&counted) && is_worded(&verified));
            if let Ok(verified) = verified {
                prop_assert_eq!(counted.map(|counted| counted.report), Ok(verified.count));
            }
        }
    }

    #[test]
    fn logs(mut dice in dice()) {
        let log = any_version(&mut dice, &["log-1.jsonl", "log-2.jsonl", "log-3.jsonl", "log-4.jsonl", "log-5.jsonl"]);
        let entries = text(&mut dice, log).lines().map(Vec::from).collect();
        assert!(is_worded(&Desk::new(|_| ()).ask(requests::Open {}, entries)));
    }

    #[test]
    fn ballots_drafts_rulebooks_and_scenarios(mut dice in dice()) {
        let paper = paper_with_proposals();
        let ballot = any_version(&mut dice, &["ballot-1.json", "ballot-2.json"]);
        if let Ok(read) = WholeBallotFile::read(&text(&mut dice, ballot)) {
            prop_assert!(is_worded(&read.marks_for(&paper)) && is_worded(&read.choices_for(&paper)));
        }
        if let Some(read) = Draft::read(&text(&mut dice, Draft::blank(&paper).write()), &paper) {
            prop_assert!(Draft::read(&read.write(), &paper) == Some(read));
        }
        prop_assert!(is_worded(&RulebookFile::read(&damaged(&mut dice, file("fixtures/rulebook-1.json")))));
        let scenarios = any_version(&mut dice, &["preview-1.json", "preview-2.json", "preview-3.json"]);
        if let Ok((work, _)) = Work::read(&text(&mut dice, scenarios), false)
            && let Ok(setting) = Setting::new(work.own.as_ref().unwrap(), false)
        {
            let roster = setting.roster(&memberships(&work.current));
            let rehearsal = Rehearsal { paper: &setting.paper, roster: &roster, scenario: &work.current };
            prop_assert!(is_worded(&memo(crate::text::Lang::En, rehearsal, &setting)));
        }
    }
}
