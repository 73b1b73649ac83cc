//! Importing ballots and registers at the desk.

use serde_json::{Value, json};

use super::{Driver, marks, small_meeting};
use crate::desk::commands::Command;
use crate::desk::papers::kind::{Kind, Office};
use crate::desk::requests;
use crate::desk::session::loaded::Choice;
use crate::files::register::Layout;
use crate::rules::ballot::Channel;

fn desk() -> Driver {
    let mut meeting = small_meeting("narui");
    meeting["holders"][0] = json!({
        "id": "180000000001", "accounts": ["0012345678"], "name": "股东一", "shares": "600",
        "present": true, "insider": true
    });
    meeting["holders"][1]["id"] = json!("A000000002");
    Driver::of(&meeting)
}

fn import(driver: &mut Driver, channel: Channel, file: impl AsRef<[u8]>) -> Result<Value, String> {
    driver.load(file);
    driver
        .run(Command::ImportBallots { channel, choices: Default::default() })
        .map(|_| driver.contents()["ballots"].take())
}

#[test]
fn a_ballot_spreadsheet_is_read_however_its_candidates_are_headed() {
    let expected = json!([{"holder": "0012345678", "votes": {"1.01": "1200", "1.03": "0"}}]);
    for headings in [
        "证券账户,1.01,1.02,1.03",
        "股东账号,甲,乙,丙",
        "选票\nAccount,1.01 甲,议案1.02（票）,１.０３ 选举丙为董事",
    ] {
        let file = format!("{headings}\n12345678,\"1,200\",,0\nA000000002,,,\n合计,1200,0,0\n");
        assert_eq!(import(&mut desk(), Channel::Onsite, file).as_ref(), Ok(&expected), "{headings}");
    }
}

#[test]
fn the_template_is_one_that_the_import_reads() {
    let mut driver = desk();
    let template = driver.office_file(Kind::BallotTemplate, Office::Xlsx);
    assert!(import(&mut driver, Channel::Onsite, template).unwrap_err().contains("Nothing new"));
}

#[test]
fn a_faulty_table_names_the_row_and_changes_nothing() {
    let faults = [
        ("账号,1.01,1.02,1.03\nA000000002,1,,\nA000000009,1,,", "row 3: Account A000000009"),
        ("账号,1.01,1.02,1.03\nA000000002,1.5,,", "whole number"),
        ("账号,1.01,1.02,1.03\n,5,,", "no account"),
        ("账号,1.01,1.02,并\nA000000002,1,,5", "No column is headed “1.03 丙”"),
        ("账号,1.01 乙,1.02 甲,1.03\nA000000002,1,,", "not a candidate"),
        ("账号,轮次,1.01,1.02,1.03\nA000000002,2,1,,", "for round 2"),
        ("账号,议案编号,票数\nA000000002,1.07,5", "not a candidate"),
        ("账号,议案编号,票数,时间\nA000000002,1.01,5,午后", "cannot be read"),
        ("账号,议案编号,票数,时间\nA000000002,1.01,5,2:30", "in the afternoon"),
    ];
    for (file, cause) in faults {
        let mut driver = desk();
        let problem = import(&mut driver, Channel::Onsite, file).unwrap_err();
        assert!(problem.contains(cause), "{problem}");
        assert_eq!(driver.contents(), desk().contents());
    }
}

const DETAILS: &str = "股东代码,提案编码,表决意见,投票日期,投票时间
A000000002,2.00,同意,20261231,091500
0012345678,1.01,100,2026/12/31,14:50
0012345678,1.01,700,2026-12-31,10:00:00
0012345678,1.02,500,2026-12-31,10:00:07
";

#[test]
fn online_votes_join_into_ballots_once() {
    let mut driver = desk();
    let online = |holder, time, votes| {
        let at = format!("2026-12-31T{time}+08:00");
        json!({"holder": holder, "channel": "exchange", "at": at, "votes": votes})
    };
    let expected = json!([
        online("A000000002", "09:15:00", json!({})),
        online("0012345678", "10:00:00", json!({"1.01": "700", "1.02": "500"})),
        online("0012345678", "14:50:00", json!({"1.01": "100"})),
    ]);
    assert_eq!(import(&mut driver, Channel::Exchange, DETAILS), Ok(expected));
    assert!(import(&mut driver, Channel::Exchange, DETAILS).unwrap_err().contains("Nothing new"));
    assert!(driver.run(Command::SetOnline(Some(Default::default()))).unwrap_err().contains("count twice"));
}

#[test]
fn the_time_in_the_room_decides_between_a_paper_and_an_online_vote() {
    let mut driver = desk();
    import(&mut driver, Channel::Exchange, DETAILS).unwrap();
    driver
        .run(Command::Record { holder: "180000000001".into(), written: marks(&[("1.03", 1200)]).into() })
        .unwrap();
    assert_eq!(driver.overview.waiting.untimed_repeats, 1);
    for (time, votes) in [("9:45", 1200), ("14:30", 0)] {
        driver.run(Command::SetRoomTime { round: 1, time: time.to_owned() }).unwrap();
        assert_eq!(driver.votes()[0][2], votes);
    }
}

#[test]
fn a_new_register_keeps_marks_and_cannot_drop_a_holder_who_has_voted() {
    let mut driver = desk();
    driver.load("账号,姓名,股数\n0012345678,股东一,650\n");
    driver.ask(requests::PreviewRegister { choice: Choice::Detect });
    let import = Command::ImportRegister {
        adding: false,
        layout: Layout {
            sheet: Some(0),
            heading: Some(0),
            columns: [None, Some(0), Some(1), Some(2)],
            unit: 1,
        },
    };
    driver.run(Command::Record { holder: "A000000002".into(), written: marks(&[]).into() }).unwrap();
    assert!(driver.run(import.clone()).unwrap_err().contains("A000000002"));
    driver.run(Command::Remove { ballot: 0 }).unwrap();
    driver.run(import).unwrap();
    assert_eq!(
        driver.contents()["holders"],
        json!([{"id": "0012345678", "name": "股东一", "shares": "650", "present": true, "insider": true}])
    );
}
