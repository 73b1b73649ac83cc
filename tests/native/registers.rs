//! Share registers, through `leiji register`.

use rust_xlsxwriter::Workbook;
use serde_json::{Value, json};

use crate::command::leiji;
use crate::support::{path, read_json};

pub const HEADINGS: &str = "一码通账户号码,证券账户号码,持有人名称,持有数量\n";

fn holders_with(options: &[&str], file: impl AsRef<[u8]>) -> Result<Value, String> {
    let output = leiji(&[&["register", "-", "--json"], options].concat(), file.as_ref());
    match output.status.code() {
        Some(0) => Ok(serde_json::from_slice::<Value>(&output.stdout).unwrap()["holders"].take()),
        Some(2) if output.stdout.is_empty() => Err(String::from_utf8(output.stderr).unwrap()),
        _ => panic!("{output:?}"),
    }
}

pub fn holders(file: impl AsRef<[u8]>) -> Result<Value, String> {
    holders_with(&[], file)
}

/// Each holder's id and shares, and what the command says of the file.
#[track_caller]
pub fn accounted(file: impl AsRef<[u8]>) -> (String, String) {
    let output = leiji(&["register", "-", "--json", "--lang", "en"], file.as_ref());
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{said}");
    let holder = |it: &Value| {
        let ids = [&it["id"]].into_iter().chain(it["accounts"].as_array().unwrap());
        let ids: Vec<_> = ids.map(|id| id.as_str().unwrap()).collect();
        format!("{}={}", ids.join("+"), it["shares"].as_str().unwrap())
    };
    let found: Value = serde_json::from_slice(&output.stdout).unwrap();
    (found["holders"].as_array().unwrap().iter().map(holder).collect::<Vec<_>>().join(" "), said)
}

#[track_caller]
pub fn assert_says(said: &str, words: &[&str]) {
    assert!(words.iter().all(|word| said.contains(word)), "{words:?} in {said}");
}

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(path("tests/registers").join(name)).unwrap()
}

#[track_caller]
pub fn assert_refused(file: impl AsRef<[u8]>, words: &[&str]) {
    let message = holders(file).unwrap_err();
    assert!(words.iter().all(|word| message.contains(word)), "{message}");
}

#[test]
fn every_form_gives_the_expected_holders_and_nothing_private() {
    let expected = read_json(&path("tests/registers/expected.json"))["holders"].take();
    for name in [
        "clean.csv",
        "excel-gbk-title-footer.csv",
        "t1300000all.dbf",
        "title-footer.xlsx",
        "title-footer.xls",
    ] {
        let mut found = holders(sample(name)).unwrap();
        assert_eq!(found[1]["accounts"], json!(["0012345678", "0612345678"]), "{name}");
        found
            .as_array_mut()
            .unwrap()
            .iter_mut()
            .for_each(|it| _ = it.as_object_mut().unwrap().remove("accounts"));
        assert_eq!(found, expected, "{name}");
    }
}

#[test]
fn a_file_as_people_save_it_reads_like_a_clean_one() {
    let clean = String::from_utf8(sample("clean.csv")).unwrap().replace("\r\n", "\n");
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let separated = |by: &str| clean.replace(", LTD", "|").replace(',', by).replace('|', ", LTD");
    let variants = [
        format!("\u{FEFF}{clean}").into_bytes(),
        utf16(&format!("\u{FEFF}{}", separated("\t"))),
        utf16(&clean),
        encoding_rs::GB18030.encode(&clean).0.into_owned(),
        format!("sep=;\n{}", separated(";")).into_bytes(),
        separated("，").into_bytes(),
        separated(" , ").into_bytes(),
        clean.replace('\n', "\r").into_bytes(),
        clean
            .lines()
            .chain(["合计,,,5487906621"])
            .enumerate()
            .map(|(at, line)| format!("{at},{line}\n"))
            .collect::<String>()
            .into_bytes(),
        clean.replace("180000000006", "1.80000000006E+11").replace("王喆", "王喆\0").into_bytes(),
        format!("{clean},,5487906621,证券总数量：\n,,6,总户数：\n").into_bytes(),
        clean
            .replace(",0012345678", ",12345678")
            .replace(",0800000001", ",\"=\"\"0800000001\"\"\"")
            .into_bytes(),
        format!(
            "名册\n\n{}合计,,,5487906621\n注：仅供参考。\n",
            clean.replace("700\n", &format!("700\n{HEADINGS}"))
        )
        .into_bytes(),
        clean.replace(HEADINGS, "一码通,股东帐号, 股东 名称 ,持股数量（股）\n").into_bytes(),
    ];
    for (at, variant) in variants.iter().enumerate() {
        assert_eq!(holders(variant), holders(&clean), "variant {at}");
    }
}

#[test]
fn units_come_from_the_heading_or_a_title() {
    for top in ["账号,姓名,持股数（万股）", "单位：万股\n账号,姓名,持股数"] {
        assert_eq!(holders(format!("{top}\nA000000001,甲,0.1234\n")).unwrap()[0]["shares"], "1234");
        assert_refused(format!("{top}\nA000000001,甲,0.12345\n"), &["whole number"]);
    }
}

#[test]
fn a_placeholder_merges_nobody() {
    let found = holders(format!("{HEADINGS}-,A000000001,甲,1\n-,A000000002,甲,2\n")).unwrap();
    assert_eq!([&found[0]["id"], &found[1]["id"]], ["A000000001", "A000000002"]);
}

#[test]
fn faults_name_their_row_and_cause() {
    assert_refused(sample("refuse-blank-holding.csv"), &["row ", "blank"]);
    assert_refused(sample("refuse-rounded-by-excel.csv"), &["row 2", "scientific"]);
    let faults = [
        (",A000000002,乙,-5", "negative"),
        ("1.9E+11,A000000002,乙,5", "rounded"),
        (",A000000002,乙,1,200", "split at its commas"),
        (",,乙,5", "no account"),
        (",A000000002,,5", "no name"),
        (",A000000001,甲,100", "repeated from row 2"),
        ("190000000002,A000000001,乙,5", "another holder"),
        (",11010119900101123X,乙,5", "ID number"),
    ];
    for (row, cause) in faults {
        assert_refused(format!("{HEADINGS},A000000001,甲,100\r\n\r\n{row}\r\n"), &["row 4", cause]);
    }
    assert_refused("账号,姓名,持股数,持股数\nA1,甲,1,2\n", &["which column"]);
    assert_refused(&sample("t1300000all.dbf")[..2000], &["cut short"]);
    assert_refused(&sample("title-footer.xlsx")[..3000], &["cannot be read"]);
}

#[test]
fn a_remark_beside_a_unified_number_cannot_split_a_holder() {
    let file = |second| format!("{HEADINGS}190000000001,A000000001,甲,100\n{second},E000000001,甲,50\n");
    for marked in [
        "190000000001（信用）",
        "约１９００００００００01",
        "190000000001*",
        "about 190000000001",
        "信用 1900 0000 0001",
        "190000000001credit",
        "YMT190000000002",
        "19000000002.0",
    ] {
        assert_refused(file(marked), &["row 3", marked, "only the number"]);
    }
    for clean in ["1900 0000 0001", "１９００００００００01", "190000000001.0", "1.90000000001E+11"]
    {
        let footnote = "注：名册编号 202605200001\n";
        assert_eq!(holders(file(clean) + footnote).unwrap()[0]["shares"], "150", "{clean}");
    }
    for other in ["无", "-", "n/a"] {
        assert_eq!(holders(file(other)).unwrap()[1]["shares"], "50", "{other}");
    }
}

#[test]
fn rows_must_add_up_to_the_files_own_total() {
    let file = format!("{HEADINGS},A000000001,甲,100\n合计,,,150\n");
    assert_refused(&file, &["add up to 100", "150"]);
    assert_eq!(holders_with(&["--partial"], &file).unwrap()[0]["shares"], "100");
    let two_parts = file.replace("合计", ",A000000001,甲,50\n合计");
    assert_eq!(holders(two_parts).unwrap()[0]["shares"], "150");
}

#[test]
fn columns_and_sheets_can_be_chosen() {
    assert_eq!(holders_with(&["--columns", "0,2,1,3"], "甲,a000000001,7\n").unwrap()[0]["id"], "A000000001");
    let mut book = Workbook::new();
    for shares in ["1", "2"] {
        book.add_worksheet()
            .write_row_matrix(0, 0, [["账号", "姓名", "股数"], ["A1", "甲", shares]])
            .unwrap();
    }
    let file = book.save_to_buffer().unwrap();
    assert_refused(&file, &["Sheet1, Sheet2"]);
    assert_eq!(holders_with(&["--sheet", "2"], &file).unwrap()[0]["shares"], "2");
}
