//! Untidy ballot tables, through `leiji import`. In the meeting, 股东一 has put 12,000,000 on 3.01 at 14:30.

use rust_xlsxwriter::Workbook;
use serde_json::{Value, json};

use crate::command::leiji;
use crate::registers::assert_says;
use crate::support::{path, read_json, report};

const LONG: &str = "证券账户,议案编号,投票数,投票时间\n";
const WIDE: &str = "证券账户,3.01 赵甲,3.02 钱乙,3.03 孙丙";
const ONLINE: &[&str] = &["--channel", "exchange", "--accept"];

fn meeting() -> Value {
    read_json(&path("tests/imports/ballots/meeting.json"))
}

/// The meeting afterwards and what was said, or the refusal.
pub fn import(
    meeting: &Value,
    files: &[impl AsRef<[u8]>],
    options: &[&str],
) -> Result<(Value, String), String> {
    let folder = tempfile::tempdir().unwrap();
    let names: Vec<_> =
        (0..files.len()).map(|at| folder.path().join(at.to_string()).display().to_string()).collect();
    names.iter().zip(files).for_each(|(name, file)| std::fs::write(name, file).unwrap());
    let arguments = [
        &["import", "-", "--lang", "en"],
        &names.iter().map(String::as_str).collect::<Vec<_>>()[..],
        options,
    ]
    .concat();
    let output = leiji(&arguments, meeting.to_string().as_bytes());
    let said = String::from_utf8(output.stderr).unwrap();
    match output.status.code() {
        Some(0) => Ok((serde_json::from_slice(&output.stdout).unwrap(), said)),
        Some(2) if output.stdout.is_empty() => Err(said),
        _ => panic!("{said}"),
    }
}

/// The shares present, and the three candidates' votes, in millions.
fn millions(meeting: &Value) -> [f64; 4] {
    let group = &report(meeting).rounds[0].groups[0];
    let votes = |at: usize| group.candidates[at].votes.0;
    [group.present.0, votes(0), votes(1), votes(2)].map(|it| it as f64 / 1e6)
}

/// What 股东二's 4,000,000 for 3.02 and 2,000,000 for 3.03 come to.
const WITH_HOLDER_TWO: [f64; 4] = [9.0, 12.0, 4.0, 2.0];

#[track_caller]
fn assert_counts(file: impl AsRef<[u8]>, expected: [f64; 4]) -> String {
    let (after, said) = import(&meeting(), &[file], ONLINE).unwrap();
    assert_eq!(millions(&after), expected, "{said}");
    said
}

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, words: &[&str]) {
    assert_says(&import(&meeting(), &[file], ONLINE).unwrap_err(), words);
}

#[test]
fn the_account_of_an_import_has_its_figures_and_only_a_doubt_needs_a_yes() {
    let clean = format!(
        "明细\n{LONG}A000000002,3.02,4000000,9:30\nA000000002,3.03,2000000,9:30\nA000000002,1.00,同意,9:30\n"
    );
    let (after, said) = import(&meeting(), &[&clean], &ONLINE[..2]).unwrap();
    let figures = [
        "Holders in the files: 1, with 3,000,000 voting shares. Unit in the files: 1 vote.",
        "3.02 钱乙: 4,000,000 votes",
    ];
    assert_says(
        &said,
        &[figures[0], figures[1], "Left out: row 1: Titles", "row 5: Proposal 1.00 is no part"],
    );
    assert_eq!((millions(&after), after.get("desk")), (WITH_HOLDER_TWO, None));
    for (more, doubt) in [
        ("A000000001,3.02,5,14:50", "Repeated votes, of which one stands: 股东一"),
        ("A000000003,3.02,9000000,9:30", "Overvoted or void"),
        ("A000000003,3.02,5,5月19日 15:30", "Not dated on the day"),
        ("A000000003,3.02,,9:30", "the votes are blank"),
        ("A000000003,2.00,1000000,9:30", "Proposal 2.00"),
        ("合计,,7000000", "own total is 7,000,000"),
    ] {
        assert_says(
            &import(&meeting(), &[format!("{clean}{more}")], &ONLINE[..2]).unwrap_err(),
            &[doubt, "--accept"],
        );
        assert!(import(&meeting(), &[format!("{clean}{more}")], ONLINE).is_ok());
    }
}

#[test]
fn every_layout_of_one_vote_counts_the_same() {
    for file in [
        format!("单位：万票\n{WIDE}\nA000000002,,400,200"),
        format!("{WIDE},3.04 李丁,1.00 议案一,合计\nA000000002,-,400万,\"2,000,000\",0,同意,6000000\n合计,0,4000000,2000000"),
        "证券账户,3.00 选举董事（万票）,,\n,赵甲,钱乙,孙丙\nA000000002,,400,200".to_owned(),
        "证券账户,3.01,3.02,3.03\n,赵甲,钱乙,孙丙\nA000000002,,4000000,2000000".to_owned(),
        "股东代码,候选人,票数\nA000000002,选举钱乙先生为董事,4000000\nA000000002,孙 丙,2000000".to_owned(),
        "账号,议案编号,表决意见,投票数\nA000000002,2.01,反对,3000000\nA000000002,3.02,,4000000\nA000000002,3.030,2000000,".to_owned(),
        format!("{LONG}A000000002,3.02,4000000,9:30\nA000000002,3.02,4000000,9:30\n{LONG}A000000002,3.03,2000000,9:31\nA000000002,2.01,2,"),
    ] {
        assert_counts(file, WITH_HOLDER_TWO);
    }
}

#[test]
fn votes_that_the_set_up_has_no_place_for_are_refused() {
    let sound = "A000000002,3.02,4000000,9:30\n";
    assert_refused(
        format!("{LONG}{sound}A000000003,5.03,2000000,9:40"),
        &["row 3", "code 5.03", "set-up lacks"],
    );
    assert_refused(format!("{LONG}A000000003,5.01,1000000,9:40"), &["No row marks a candidate of 3.00"]);
    assert_refused(format!("{LONG}{sound}A000000003,3.04,5,9:40"), &["row 3", "withdrawn"]);
    assert_refused(format!("{LONG}{sound}A000000003,3.00,5,9:40"), &["row 3", "whole election"]);
    assert_refused("账号,议案编号,议案名称,票数\nA000000002,3.02,孙丙,5", &["孙丙 is under the code 3.02"]);
    assert_refused("账号,议案编号,票数,投票方式\nA000000002,3.02,5,现场", &["import them apart"]);
    for heading in ["周戊", "5.01 周戊", "3.05 周戊", "3.04 李丁"] {
        assert_refused(format!("{WIDE},{heading}\nA000000002,,4000000,,2000000"), &["row", "5"]);
    }
    assert_refused(format!("{WIDE}\nA000000002,,4,000,000"), &["split"]);
    let other = [format!("{LONG}{sound}A000000003,5.03,2000000,9:40")];
    let (after, _) = import(&meeting(), &other, &[ONLINE, &["--other-proposals", "5.03"]].concat()).unwrap();
    assert_eq!(millions(&after), [10.0, 12.0, 4.0, 0.0]);
}

#[test]
fn columns_can_be_chosen_with_or_without_headings() {
    for top in ["ZH,BH,SL\n", ""] {
        let file = [format!("{top}A000000002,3.02,400\nA000000002,3.03,200")];
        assert_says(&import(&meeting(), &file, ONLINE).unwrap_err(), &["choose the columns"]);
        let chosen = [ONLINE, &["--columns", "1=account,2=code,3=votes", "--unit", "万票"]].concat();
        assert_eq!(millions(&import(&meeting(), &file, &chosen).unwrap().0), WITH_HOLDER_TWO);
    }
    let file = ["账号,一,二,三,周戊\nA000000002,,4000000,2000000,7"];
    let chosen = [ONLINE, &["--columns", "2=3.01,3=3.02,4=3.03,5=unused"]].concat();
    assert_eq!(millions(&import(&meeting(), &file, &chosen).unwrap().0), WITH_HOLDER_TWO);
}

#[test]
fn an_interim_file_and_the_final_one_make_one_ballot_together_or_in_turn() {
    let (first, second) = ("A000000002,3.02,4000000,09:30:00\n", "A000000002,3.03,2000000,09:31:00\n");
    let long = |rows: &[&str]| format!("{LONG}{}", rows.concat());
    for files in [
        [long(&[first]), long(&[first, second])],
        [long(&[first]), long(&[second])],
        [long(&[second]), long(&[first, second])],
        [long(&["A000000002,3.02,4000000,\n"]), long(&[first, second])],
        [
            format!("{WIDE},时间\nA000000002,,4000000,,9:30"),
            format!("{WIDE},时间\nA000000002,,4000000,2000000,9:30"),
        ],
    ] {
        let together = import(&meeting(), &files, ONLINE).unwrap().0;
        let in_turn =
            files.iter().fold(meeting(), |so_far, file| import(&so_far, &[file], ONLINE).unwrap().0);
        for after in [together, in_turn] {
            assert_eq!(
                (millions(&after), after["ballots"].as_array().unwrap().len()),
                (WITH_HOLDER_TWO, 2),
                "{files:?}"
            );
            assert_eq!(after["ballots"][1]["at"], "2027-05-20T09:30:00+08:00");
            files.iter().for_each(|file| {
                assert_says(&import(&after, &[file], ONLINE).unwrap_err(), &["Nothing new"])
            });
        }
    }
}

#[test]
fn a_second_submission_stays_whole_and_is_a_repeated_vote() {
    let rows = "A000000002,3.02,4000000,09:30\nA000000002,3.03,2000000,11:00\nA000000002,3.02,1000000,11:00";
    assert_counts(format!("{LONG}{rows}"), [9.0, 12.0, 4.0, 0.0]);
}

#[test]
fn rows_join_across_sheets_and_every_sheet_is_accounted_for() {
    let mut book = Workbook::new();
    let sheets: [(&str, &[&[&str]]); 4] = [
        ("封面", &[&["网络投票明细"]]),
        ("出席", &[&["证券账户", "股东名称"], &["A000000002", "股东二"]]),
        ("钱乙", &[&["证券账户", "票数"], &["A000000002", "4000000"]]),
        ("其余", &[&["证券账户", "议案编号", "票数"], &["A000000002", "3.03", "2000000"]]),
    ];
    for (name, rows) in sheets {
        book.add_worksheet()
            .set_name(name)
            .unwrap()
            .write_row_matrix(0, 0, rows.iter().map(|it| it.iter().copied()))
            .unwrap();
    }
    book.worksheet_from_index(3).unwrap().set_row_hidden(1).unwrap();
    let said = assert_counts(book.save_to_buffer().unwrap(), WITH_HOLDER_TWO);
    assert_says(&said, &["“封面” (rows: 1)", "“出席” (rows: 2): It lists holders", "其余: row 2: Hidden"]);
}

#[test]
fn no_yes_settles_which_vote_came_first() {
    for time in ["", "14:30", "2027-05-20", "2026-05-20 14:50"] {
        assert_refused(format!("{LONG}A000000001,3.02,12000000,{time}"), &["股东一", "which came first"]);
    }
    assert_counts(format!("{LONG}A000000001,3.02,12000000,下午2:20"), [6.0, 0.0, 12.0, 0.0]);
    assert_counts(format!("{LONG}A000000001,3.01,12000000,"), [6.0, 12.0, 0.0, 0.0]);
}

#[test]
fn the_count_warns_of_an_unknown_order_unless_the_desk_has_confirmed_it() {
    let mut file = meeting();
    file["ballots"]
        .as_array_mut()
        .unwrap()
        .push(json!({"holder": "A000000001", "channel": "exchange", "votes": {"3.02": "5"}}));
    let warnings = |file: &[u8]| {
        serde_json::from_slice::<Value>(&leiji(&["count", "-", "--json"], file).stdout).unwrap()["warnings"]
            .take()
    };
    let found = warnings(file.to_string().as_bytes());
    assert_eq!(found[0]["id"], "order_unknown");
    assert_says(found[0]["reason"]["zh"].as_str().unwrap(), &["股东一（A000000001）", "第 1、2 号"]);
    assert_eq!(warnings(&std::fs::read(path("tests/fixtures/desk-2.json")).unwrap()), json!([]));
}

#[test]
fn papers_go_into_the_next_round_when_asked_to() {
    let mut file = meeting();
    file["rulebook"] = json!("narui");
    let papers = ["证券账户,轮次,3.02,3.03\nA000000001,第二轮,6000000,"];
    assert!(import(&file, &papers, &["--channel", "onsite", "--accept"]).is_err());
    let (after, _) = import(&file, &papers, &["--channel", "onsite", "--next-round"]).unwrap();
    assert_eq!(report(&after).rounds[1].groups[0].candidates[0].votes.0, 6_000_000);
}

#[test]
fn online_totals_count_people_in_no_unit() {
    use leiji::files::typed_totals::TypedTotals;
    let file = leiji::files::meeting::MeetingFile::read(meeting().to_string().as_bytes()).unwrap();
    let read = |table: &str| {
        let sheets = leiji::files::tables::read(table.as_bytes(), &|_| ()).unwrap();
        TypedTotals::from_table(&file.election.own_paper(), &sheets[0]).map_err(|it| it.en)
    };
    for top in ["议案编号,得票数（万股）", "单位：万股\n议案编号,得票数"] {
        let typed =
            read(&format!("{top}\n股东人数,12\n中小股东人数,3\n股份数,300\n占股份总数比例,3.00%\n3.02,400"))
                .unwrap();
        assert_eq!(
            [&typed.holders[0], &typed.holders[1], &typed.shares[0], &typed.votes[1].1[0]],
            ["12", "3", "3,000,000", "4,000,000"]
        );
    }
    assert_says(&read("议案编号,得票数\n5.03 孙丙,400").unwrap_err(), &["row 2", "under the code 5.03"]);
}

#[test]
fn a_final_file_timed_to_the_second_completes_one_timed_to_the_minute() {
    let interim = format!("{LONG}A000000002,3.02,4000000,9:31");
    let last = format!("{LONG}A000000002,3.02,4000000,9:31:27\nA000000002,3.03,2000000,9:31:27");
    for [one, other] in [[&interim, &last], [&last, &interim]] {
        let together = import(&meeting(), &[one, other], ONLINE).unwrap().0;
        let first = import(&meeting(), &[one], ONLINE).unwrap().0;
        let in_turn = import(&first, &[other], ONLINE).map_or(first, |it| it.0);
        for after in [together, in_turn] {
            assert_eq!((millions(&after), after["ballots"].as_array().unwrap().len()), (WITH_HOLDER_TWO, 2));
        }
    }
}

#[test]
fn an_untimed_vote_that_would_void_a_timed_one_is_a_second_ballot() {
    let timed = format!("{LONG}A000000002,3.02,6000000,9:31");
    let untimed = "证券账户,议案编号,投票数\nA000000002,3.03,6000000".to_owned();
    let first = import(&meeting(), &[&timed], ONLINE).unwrap().0;
    for refusal in [import(&first, &[&untimed], ONLINE), import(&meeting(), &[&timed, &untimed], ONLINE)] {
        assert_says(&refusal.unwrap_err(), &["confirm the order"]);
    }
}

#[test]
fn a_mistyped_code_is_refused_though_its_figure_is_the_holding() {
    for (code, named) in [("30.3", "30.30"), ("303", "303.00")] {
        let rows = format!("A000000002,3.02,3000000,9:30\nA000000002,{code},3000000,9:30");
        assert_refused(format!("{LONG}{rows}"), &["row 3", named]);
    }
    assert_refused(format!("{WIDE}\nA000000002,弃权,4000000,"), &["3.01 赵甲", "Write 0"]);
}

#[test]
fn a_unit_may_be_in_the_sheets_name_or_the_cells_format() {
    for (name, format, size) in
        [("选票（万票）", "0", 1), ("选票", "0.00\"万票\"", 1), ("选票", "0\\.0,\"万\"", 10_000)]
    {
        let (mut book, format) = (Workbook::new(), rust_xlsxwriter::Format::new().set_num_format(format));
        let sheet = book.add_worksheet().set_name(name).unwrap();
        sheet.write_row(0, 0, WIDE.split(',')).unwrap().write(1, 0, "A000000002").unwrap();
        sheet.write_row_with_format(1, 2, [400 * size, 200 * size], &format).unwrap();
        assert_counts(book.save_to_buffer().unwrap(), WITH_HOLDER_TWO);
    }
    let mixed = assert_counts(format!("{WIDE}（万票）\nA000000002,,4000000,200"), WITH_HOLDER_TWO);
    assert_says(&mixed, &["The units differ", "3.03 孙丙（万票）”: 10,000 votes"]);
}
