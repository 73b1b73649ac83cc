//! Untidy registers: each row and column is read, or named as left out.

use crate::command::leiji;
use crate::registers::{HEADINGS, accounted, assert_refused, assert_says, holders};

const TWO: &str = "A000000001=600 A000000002=300";

#[test]
fn what_is_left_out_is_named_with_its_reason() {
    let file = "名册\n序号,账号,姓名,持股数,电话\n1,A000000001,甲,600,SAMPLE-TEL\n小计,,,600\n序号,账号,姓名,持股数,电话\n\
        2,A000000002,乙,300,,备注\n合计,,,900\n制表人 张三\n";
    let (found, said) = accounted(file);
    assert_eq!(found, TWO);
    let columns = "column 1 “序号”, column 5 “电话”, column 6: Not needed";
    assert_says(
        &said,
        &["row 1: Titles", "row 4: Subtotals", "row 5: Repeated", "row 7: Totals", "row 8: Remarks", columns],
    );
    assert!(!said.contains("SAMPLE-TEL"));
}

#[test]
fn no_list_is_cut_without_saying_so() {
    let rows = |row: fn(usize) -> String| (1..=45).map(row).collect::<String>();
    assert_refused(
        format!("{HEADINGS}{}", rows(|at| format!(",A{at:09},甲,x\n"))),
        &["row 11", "and 35 more"],
    );
    let renamed = rows(|at| format!("190000000001,A{at:09},甲{at},1\n注：{at}\n"));
    assert_says(&accounted(format!("{HEADINGS}{renamed}")).1, &["… and 14 more", "25 and 33 more: Remarks"]);
}

#[test]
fn a_unit_comes_only_from_a_statement_of_it() {
    let file = |title: &str, heading: &str, foot: &str| {
        format!("{title}\n账号,姓名,{heading}\nA000000001,甲,6\n{foot}")
    };
    let cases = [
        ("编制单位：示例公司,总股本：6531万股", "持股数", "", 6),
        ("总股本（万股）：,6531", "持股数", "", 6),
        ("持股10万股以上股东名册", "持股数", "", 6),
        ("编制单位：示例公司 单位：万股 日期：5月13日", "持股数", "股东人数,1", 60_000),
        ("单位：,万股", "持股数", "合计,,6", 60_000),
        ("股东名册（万股）", "持股数", "", 60_000),
        ("", "持股数", "注：单位为千股。", 6000),
        ("单位：万股", "持股数（股）", "", 6),
        ("", "持股数\n,,（万股）", "", 60_000),
    ];
    for (title, heading, foot, shares) in cases {
        assert_eq!(accounted(file(title, heading, foot)).0, format!("A000000001={shares}"), "{title}");
    }
    assert_eq!(accounted("账号,姓名,持股数,单位\nA000000001,甲,0.06,万股\nA000000002,乙,300,股").0, TWO);
    assert_refused(file("单位：万股", "持股数", "单位：股"), &["different units"]);
}

#[test]
fn an_account_has_a_shape() {
    let file = |account: &str| format!("账号,姓名,持股数\nA000000001,甲,600\n{account},乙,300\n");
    for bad in
        ["A00000002", "A0000000002", "A000000002*", "A000000002（已注销）", "AO00000002", "123", "#REF!"]
    {
        assert_refused(file(bad), &["row 3", bad]);
    }
    for good in ["a000000002", "Ａ０００ ０００ ００２", "A000000002（信用）", "普通：A000000002"]
    {
        assert_eq!(accounted(file(good)).0, TWO, "{good}");
    }
    for several in ["A000000002、E000000002", "\"A000000002\nE000000002\"", "A000000002 / E000000002(信用)"]
    {
        assert_eq!(accounted(file(several)).0, "A000000001=600 A000000002+E000000002=300", "{several}");
    }
    let (found, said) = accounted("股东编号,姓名,持股数\nS01,甲,600\n");
    assert_eq!(found, "S01=600");
    assert_says(&said, &["company's own"]);
}

#[test]
fn a_whole_holding_on_two_rows_counts_once_only_where_the_file_shows_that() {
    let rows = "190000000001,甲,600,A000000001\n190000000001,甲,600,A000000002\n";
    let file = |foot: &str| format!("一码通,姓名,总持有数量,证券账户\n{rows}{foot}");
    assert_eq!(accounted(file("合计,,600")).0, "190000000001+A000000001+A000000002=600");
    assert_eq!(accounted(file("合计,,1200")).0, "190000000001+A000000001+A000000002=1200");
    assert_refused(file(""), &["row 3", "one holding or two"]);
    for second in [",,,A000000002,200,,0", "190000000001,甲,,A000000002,200,,0"] {
        let headings = "一码通,姓名,总持有数量,普通证券账户号码,普通证券账户持有数量,信用证券账户号码,信用证券账户持有数量";
        let (found, said) =
            accounted(format!("{headings}\n190000000001,甲,600,A000000001,300,E000000001,100\n{second}"));
        assert_eq!(found, "190000000001+A000000001+A000000002+E000000001=600");
        assert_says(&said, &["row 2: The holding includes a credit account"]);
    }
}

#[test]
fn headings_may_have_two_tiers_and_totals_may_stand_above() {
    let rows = "1,甲,A000000001,600,6.0,0\n2,乙,A000000002,300,3.0,100";
    for top in [
        "序号,股东名称,账户信息,持股情况,,质押情况\n,,证券账户,数量,比例,数量",
        "序号,股东名称,证券账户,持股数量,持股数量,持股数量\n序号,股东名称,证券账户,合计,占比,限售",
        "证券总数量：900　总户数：2\n序号,股东名称,证券账户,持股数,比例,质押",
        "序号,股东名称,证券账户,持股数,比例,质押\n,合计,,900",
    ] {
        assert_eq!(accounted(format!("{top}\n{rows}")).0, TWO, "{top}");
    }
    assert_refused(
        format!("证券总数量：900　总户数：3\n序号,股东名称,证券账户,持股数\n{rows}"),
        &["states 3"],
    );
    assert_refused(format!("序号,股东名称,证券账户,持股数量,\n,,,无限售,限售\n{rows}"), &["which column"]);
    assert_refused(
        format!("序号,股东名称,证券账户,持股数量,\n注：\n,,,无限售,限售\n{rows}"),
        &["second tier"],
    );
}

#[test]
fn an_open_quote_loses_no_row() {
    let file = |first: &str, second: &str| {
        format!("账号,姓名,持股数,地址\nA000000001,甲,600,{first}\nA000000002,乙,300,{second}\n")
    };
    for (first, second) in
        [("\"一路", "二路"), ("\"一路", "\"二路"), ("\"一路", "\"二路,2号\""), ("一路\"", "\"二路\n2号\"")]
    {
        assert_eq!(accounted(file(first, second)).0, TWO, "{first} {second}");
    }
    assert_says(&accounted(file("\"一路", "")).1, &["row 2: A quotation mark is not closed"]);
    assert_refused(file("\"一路", "二路\""), &["row 2", "swallow"]);
}

#[test]
fn a_row_that_may_be_a_holder_is_never_passed_over() {
    for (row, cause) in [
        (",,丙,", "no account"),
        ("丙,,,A000000003", "row 3"),
        (",A000000003,,", "no name"),
        (",A000000003,丙,1,000", "split"),
        ("持有人名称,持有数量,证券账户号码", "Another table"),
    ] {
        assert_refused(format!("{HEADINGS},A000000001,甲,600\n{row}\n,A000000002,乙,300"), &[cause]);
    }
    assert_eq!(holders(format!("{HEADINGS},A000000001,合计,600\n")).unwrap()[0]["name"], "合计");
}

#[test]
fn what_is_no_table_gets_its_true_cause() {
    assert_refused("MIME-Version: 1.0\nContent-Type: multipart/related; boundary=x\n", &["web archive"]);
    assert_refused("\u{FEFF}<html><table><tr><td>账号", &["web page"]);
    assert_refused(b"Rar!\x1A\x07\x00", &["Unpack"]);
    assert_refused(b"%PDF-1.7\n\xE2\xE3\xCF\xD3", &["document"]);
}

#[test]
fn a_second_file_adds_to_the_register_but_the_same_one_cannot() {
    let folder = tempfile::tempdir().unwrap();
    let restricted = folder.path().join("restricted.csv");
    std::fs::write(&restricted, format!("{HEADINGS}190000000001,A000000009,甲,50\n,A000000002,乙,300\n"))
        .unwrap();
    let both = |first: &[u8]| leiji(&["register", "-", restricted.to_str().unwrap(), "--json"], first);
    let output = both(format!("{HEADINGS}190000000001,A000000001,甲,600\n").as_bytes());
    let found: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!([&found["holders"][0]["shares"], &found["holders"][1]["shares"]], ["650", "300"]);
    assert_eq!(found["holders"][0]["accounts"], serde_json::json!(["A000000001", "A000000009"]));
    assert_says(
        &String::from_utf8_lossy(&both(&std::fs::read(&restricted).unwrap()).stderr),
        &["would double"],
    );
}
