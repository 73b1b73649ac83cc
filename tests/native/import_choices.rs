//! Choices on proposals in untidy tables, through `leiji import`.

use serde_json::{Value, json};

use crate::import_ballots::import;
use crate::proposals::{counted, fixture};

const ONLINE: &[&str] = &["--channel", "exchange", "--accept"];

/// Nobody has voted. 股东二 has 300 shares, and the nominee attends with 100.
fn meeting() -> Value {
    let mut meeting = fixture();
    (meeting["ballots"], meeting["online"]) = (json!([]), Value::Null);
    meeting
}

/// For and against on 1.00, 2.01 and 2.02.
fn sides(meeting: &Value) -> String {
    let count = counted(meeting);
    let pair = |it: &Value| format!("{}:{}", it["for"], it["against"]).replace('"', "");
    count["proposals"].as_array().unwrap()[..3].iter().map(pair).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_counts(files: &[&str], expected: &str) -> String {
    let (after, said) = import(&meeting(), files, ONLINE).unwrap_or_else(|it| panic!("{files:?}: {it}"));
    assert_eq!(sides(&after), expected, "{files:?}: {said}");
    said
}

#[test]
fn every_way_of_writing_the_same_choices_counts_the_same() {
    let files = [
        "证券账户,议案编号,表决意见\nA000000002,1.00,同意\nA000000002,2.01,反对\nA000000002,2.02,弃权",
        "证券账户,议案编号,表决意见\nA000000002,1,1\nA000000002,2.01,2\nA000000002,2.02,3",
        "股东账号,提案编码,投票数\nA000000002,1.00,1\nA000000002,2.01,２\nA000000002,2.02,3股",
        "证券账户,议案编号,表决意见,股数\nA000000002,议案1, 赞成 ,300\nA000000002,2.01,不同意,300",
        "证券账户,议案编号,同意,反对,弃权\nA000000002,1.00,300,0,0\nA000000002,2.01,,300,\nA000000002,2.02,0,0,300",
        "证券账户,议案编号,同意股数,反对股数,弃权股数\nA000000002,1.00,√,,\nA000000002,2.01,,√,\nA000000002,2.02,√,√,",
        "证券账户,1.00 章程,2.01 控股股东,2.02 联营企业,3.01 甲,3.02 乙\nA000000002,同意,反对,,600,",
        "证券账户,100 总议案,2.01,2.02\nA000000002,同意,反对,废票",
        "证券账户,1.00同意,1.00反对,1.00弃权,2.01同意,2.01反对,2.01弃权\nA000000002,300,,,,300,",
        "证券账户,1.00,,,2.01,,\n,同意,反对,弃权,同意,反对,弃权\nA000000002,√,,,,√,",
    ];
    for file in files {
        assert_counts(&[file], "300:0 0:300 0:0");
    }
}

#[test]
fn a_nominee_splits_in_three_columns_or_in_several_rows() {
    assert_counts(&["证券账户,议案编号,同意,反对,弃权\nA000000003,1.00,60,30,10"], "60:30 0:0 0:0");
    assert_counts(
        &["证券账户,议案编号,表决意见,股数\nA000000003,1.00,同意,60\nA000000003,1.00,反对,30"],
        "60:30 0:0 0:0",
    );
    assert_counts(&["证券账户,议案编号,同意,反对,弃权\nA000000002,1.00,200,100,0"], "0:0 0:0 0:0");
}

#[test]
fn times_decide_between_the_general_proposal_and_a_single_one() {
    let file = |general: &str, single: &str| {
        format!(
            "证券账户,议案编号,表决意见,投票时间\nA000000002,2.01,反对,{single}\nA000000002,100,同意,{general}"
        )
    };
    assert_counts(&[&file("09:15:00", "10:00:00")], "300:0 300:0 300:0");
    assert_counts(&[&file("10:00:00", "09:15:00")], "300:0 0:300 300:0");
}

#[test]
fn a_final_file_adds_to_an_interim_one_and_a_repeat_adds_nothing() {
    let interim = "证券账户,议案编号,表决意见,投票时间\nA000000002,1.00,同意,09:15:00\n";
    let whole = format!("{interim}A000000002,2.01,反对,09:15:02\nA000000003,2.00,同意,11:00:00");
    assert_counts(&[interim, &whole], "300:0 100:300 100:0");
    let (first, _) = import(&meeting(), &[interim], ONLINE).unwrap();
    let (second, _) = import(&first, &[&whole], ONLINE).unwrap();
    assert_eq!(sides(&second), "300:0 100:300 100:0");
    let again = import(&second, &[&whole], ONLINE).map_or(second.clone(), |it| it.0);
    assert_eq!(again["ballots"], second["ballots"]);
}

#[test]
fn what_is_no_choice_is_refused_or_named() {
    for cell in ["4", "同意?", "300", "1反对"] {
        let file = format!("证券账户,议案编号,表决意见\nA000000002,1.00,{cell}");
        let refusal = import(&meeting(), &[file], ONLINE).unwrap_err();
        assert!(refusal.contains("row 2") && refusal.contains(cell), "{refusal}");
    }
    let said = assert_counts(
        &["证券账户,议案编号,表决意见\nA000000002,1.00,同意\nA000000002,2.01,回避"],
        "300:0 0:0 0:0",
    );
    assert!(said.contains("which the set-up does not"), "{said}");
    let said = assert_counts(&["证券账户,议案编号,同意,反对,弃权\nA000000002,1.00,250,,"], "300:0 0:0 0:0");
    assert!(said.contains("not the register's"), "{said}");
    let totalled =
        |total| format!("证券账户,议案编号,同意,反对,弃权\nA000000002,1.00,0,300,0\n合计,,0,{total},0");
    let is_doubted = |total| assert_counts(&[&totalled(total)], "0:300 0:0 0:0").contains("own total");
    assert_eq!([is_doubted(300), is_doubted(400)], [false, true]);
    let unknown = import(
        &meeting(),
        &["证券账户,议案编号,表决意见\nA000000002,1.00,同意\nA000000002,9.00,同意"],
        ONLINE,
    );
    assert!(unknown.map_or_else(|it| it, |it| it.1).contains("9.00"));
}
