//! What workbooks have that text has not: hidden rows, merged cells, formulas and further sheets, in each format.

use std::io::{Cursor, Write};

use rust_xlsxwriter::{Format, Formula, Workbook};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::registers::{accounted, assert_refused, assert_says};
use crate::support::path;

/// In each format, the first holder's number and name are merged over rows 2 and 3, and row 4 is hidden.
const ROWS: [[&str; 4]; 4] = [
    ["一码通", "姓名", "证券账户", "持股数"],
    ["190000000001", "甲", "A000000001", "600"],
    ["", "", "A000000002", "50"],
    ["190000000002", "乙", "A000000003", "300"],
];

#[track_caller]
fn assert_read(file: impl AsRef<[u8]>) -> String {
    let (found, said) = accounted(file);
    assert_eq!(found, "190000000001+A000000001+A000000002=650 190000000002+A000000003=300");
    assert_says(&said, &["row 4: Hidden or filtered out"]);
    said
}

fn zipped(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut file = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        file.start_file(*name, SimpleFileOptions::default()).unwrap();
        file.write_all(bytes).unwrap();
    }
    file.finish().unwrap().into_inner()
}

fn xlsx() -> Workbook {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet().write_row_matrix(0, 0, ROWS).unwrap();
    for column in [0, 1] {
        sheet.merge_range(1, column, 2, column, ROWS[1][usize::from(column)], &Format::new()).unwrap();
    }
    sheet.set_row_hidden(3).unwrap();
    book
}

#[test]
fn xlsx_with_its_other_sheets_named() {
    let mut book = xlsx();
    book.add_worksheet().set_name("说明").unwrap().write(0, 0, "仅供参考").unwrap();
    book.add_worksheet().set_name("旧").unwrap().set_hidden(true).write_row_matrix(0, 0, ROWS).unwrap();
    book.worksheet_from_index(0).unwrap().set_column_hidden(3).unwrap();
    let said = assert_read(book.save_to_buffer().unwrap());
    assert_says(
        &said,
        &["Sheet “说明” (rows: 1): Not a register", "“旧” is hidden", "column 4 “持股数”: Hidden"],
    );
}

#[test]
fn a_formula_is_read_by_its_stored_value_and_refused_without_one() {
    let with = |formula: Formula| {
        let mut book = xlsx();
        book.worksheet_from_index(0).unwrap().write(3, 3, formula).unwrap();
        book.save_to_buffer().unwrap()
    };
    assert_read(with(Formula::new("=150*2").set_result("300")));
    assert_refused(with(Formula::new("=150*2")), &["row 4", "no stored value"]);
}

/// LibreOffice saved these two, with a formula for the last holding.
#[test]
fn xls_and_ods() {
    for name in ["merged-hidden.xls", "merged-hidden.ods"] {
        assert_read(std::fs::read(path("tests/registers").join(name)).unwrap());
    }
}

#[test]
fn an_ods_cannot_repeat_itself_past_the_limits_or_lose_a_formula() {
    let ods = |rows: &str| {
        let content = format!(
            "<document-content><body><spreadsheet><table name='表'>{rows}</table></spreadsheet></body></document-content>"
        );
        zipped(&[("META-INF/manifest.xml", b"<manifest/>"), ("content.xml", content.as_bytes())])
    };
    let cells = |texts: &[&str]| {
        texts.iter().map(|it| format!("<table-cell><p>{it}</p></table-cell>")).collect::<String>()
    };
    let formula = format!(
        "<table-row>{}</table-row><table-row>{}<table-cell formula='of:=1'/></table-row>",
        cells(&ROWS[0]),
        cells(&ROWS[1][..3])
    );
    assert_refused(ods(&formula), &["row 2", "no stored value"]);
    assert_refused(
        ods("<table-row><table-cell number-columns-repeated='9999'><p>1</p></table-cell></table-row>"),
        &["4096"],
    );
    let long =
        format!("<table-row number-rows-repeated='999999'>{}</table-row>", cells(&[&"x".repeat(1 << 20)]));
    assert_refused(ods(&long), &["size limit"]);
}

/// No free program writes xlsb, so this one is made from the records of [MS-XLSB].
#[test]
fn xlsb() {
    let numbers = |values: &[usize]| {
        values.iter().flat_map(|&it| u32::try_from(it).unwrap().to_le_bytes()).collect::<Vec<_>>()
    };
    let text = |text: &str| {
        [numbers(&[text.encode_utf16().count()]), text.encode_utf16().flat_map(u16::to_le_bytes).collect()]
            .concat()
    };
    let record = |kind: u8, body: &[u8]| {
        let kind = if kind < 0x80 { vec![kind] } else { vec![kind, 1] };
        [kind, vec![u8::try_from(body.len()).unwrap()], body.to_vec()].concat()
    };
    let mut sheet = [record(0x81, &[]), record(0x94, &numbers(&[0, 3, 0, 3])), record(0x91, &[])].concat();
    for (row, cells) in ROWS.iter().enumerate() {
        sheet.extend(record(0x00, &numbers(&[row, 0, if row == 3 { 0x1000_0000 } else { 0 }, 0])));
        for (column, cell) in cells.iter().enumerate() {
            sheet.extend(record(0x06, &[numbers(&[column, 0]), text(cell)].concat()));
        }
    }
    sheet.extend(
        [record(0x92, &[]), record(0xB0, &numbers(&[1, 2, 0, 0])), record(0xB0, &numbers(&[1, 2, 1, 1]))]
            .concat(),
    );
    let book = [
        record(0x9C, &[numbers(&[0, 1]), text("rId1"), text("名册")].concat()),
        record(0x90, &[]),
        record(0x84, &[]),
    ]
    .concat();
    let relationships =
        br#"<Relationships><Relationship Id="rId1" Target="worksheets/sheet1.bin"/></Relationships>"#;
    assert_read(zipped(&[
        ("xl/workbook.bin", &book),
        ("xl/_rels/workbook.bin.rels", relationships),
        ("xl/worksheets/sheet1.bin", &sheet),
    ]));
}

#[test]
fn a_word_file_is_not_taken_for_a_damaged_workbook() {
    assert_refused(zipped(&[("[Content_Types].xml", b""), ("word/document.xml", b"")]), &["document"]);
}
