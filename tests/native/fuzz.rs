//! Each of our parsers on damaged copies of sound input: an answer or a refusal, never a panic.
//! `FUZZ_CASES` sets the number of cases for a longer run.

use leiji::desk::audit::Audit;
use leiji::files::register::{self, Layout};
use leiji::files::tables::{self, cells};
use leiji::files::typed_groups::TypedGroup;
use leiji::files::typed_totals::TypedTotals;
use leiji::files::{ballot_table, link, meeting, proposal_table};
use leiji::preview::scenario::Scenarios;
use leiji::preview::turnout::sweep;
use leiji::rules::amount::read_votes;
use leiji::rules::ballot::Channel;
use leiji::rules::quantity::grouped;
use leiji::seal::pass::Pass;
use leiji::seal::signed::Signed;
use proptest::prelude::*;

use crate::generate::{Dice, dice};
use crate::support::{path, seeded, small_meeting};

const PIECES: &str = "0|1|9|00000|99999999999999999999|18446744073709551615|.|,|，|\"|\n|\r|\t| |-|万|亿|\
    E+|e|：|:|（|）|合计|总户数|１|²|٣|\0|\u{FEFF}|1.01|1.00|应选|人|{|}|[|]|null";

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

fn file(name: &str) -> Vec<u8> {
    std::fs::read(path("tests").join(name)).unwrap()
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
            prop_assert!(leiji::rules::meeting::read_time(&time).is_some(), "{time}");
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
                let register = leiji::rules::register::Register::new(imported.holders);
                prop_assert_eq!(register.map(|it| it.held()), Ok(imported.shares));
            }
        }
    }

    #[test]
    fn ballot_tables(mut dice in dice()) {
        let file = meeting::MeetingFile::read(small_meeting("jianan").to_string().as_bytes()).unwrap();
        for sound in [
            "账号,1.01 甲,1.02,丙,投票时间\nA,100,2万,,9:30\nB,,,5,20260520093000",
            "账号,议案编号,票数\nA,1.01,5\nA,1.02,6\nB,2.00,同意",
        ] {
            let Ok(sheets) = tables::read(&damaged(&mut dice, sound), &|_| ()) else { continue };
            _ = TypedTotals::from_table(&file.election, &sheets[0]).map(|it| it.read());
            if let Ok(ballots) = ballot_table::read(&sheets, &file.election, &file.register, Channel::Exchange) {
                prop_assert!(leiji::rules::meeting::Meeting::new(&file.election, &file.register, &ballots, None).is_ok());
            }
        }
    }

    #[test]
    fn links_and_signed_ballots(mut dice in dice()) {
        _ = link::read(&text(&mut dice, file("fixtures/link-1.txt")));
        _ = Pass::read(&text(&mut dice, file("fixtures/pass-1.txt")));
        let sound = Signed::read(&String::from_utf8(file("fixtures/signed-1.txt")).unwrap()).unwrap();
        for form in [sound.line(), leiji::files::json::write(&sound)] {
            if let Ok(read) = Signed::read(&text(&mut dice, form)) {
                prop_assert_eq!(read.check().is_ok(), read == sound);
            }
        }
    }

    #[test]
    fn stored_files(mut dice in dice()) {
        for name in ["fixtures/meeting-1.json", "fixtures/desk-1.json", "fixtures/signed-meeting-1.json"] {
            if let Err(problem) = Audit::of(&damaged(&mut dice, file(name)), None) {
                prop_assert!(!problem.zh.is_empty() && !problem.en.is_empty());
            }
        }
        let read = Scenarios::read(&text(&mut dice, file("fixtures/preview-1.json")));
        for scenario in read.into_iter().flat_map(|it| it.kept) {
            _ = sweep(&scenario, 1);
        }
    }
}
