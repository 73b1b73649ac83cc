//! Tables past a limit, which `leiji register` must refuse under a cap on memory and processor time.

use std::io::{self, Cursor, Write};
use std::process::Command;

use miniz_oxide::deflate::core::{CompressorOxide, TDEFLFlush, compress};
use rust_xlsxwriter::Workbook;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

const SMALL_MB: u32 = 300;
/// Address space, which the allocator reserves well ahead of its use.
const LARGE_MB: u32 = 490;

#[track_caller]
fn assert_refused(file: &[u8], megabytes: u32, words: &[&str]) {
    let saved = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(saved.path(), file).unwrap();
    let capped = format!("ulimit -v {megabytes}000; ulimit -t 30; exec \"$0\" register \"$1\"");
    let mut command = Command::new("sh");
    let output =
        command.args(["-c", &capped, env!("CARGO_BIN_EXE_leiji")]).arg(saved.path()).output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(2), "{message}");
    assert!(words.iter().all(|word| message.contains(word)), "{message}");
}

/// Each of the sheets is `sheet`, stored as it is. Shared string 0 is `shared`.
fn workbook(sheets: usize, sheet: &[u8], shared: &str) -> Vec<u8> {
    let mut book = Workbook::new();
    (0..sheets).for_each(|_| _ = book.add_worksheet().write(0, 0, "x").unwrap());
    let mut parts = ZipArchive::new(Cursor::new(book.save_to_buffer().unwrap())).unwrap();
    let mut file = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for at in 0..parts.len() {
        let mut part = parts.by_index(at).unwrap();
        file.start_file(part.name(), stored).unwrap();
        match part.name() {
            name if name.starts_with("xl/worksheets/") => file.write_all(sheet),
            "xl/sharedStrings.xml" => write!(file, "<sst><si><t>{shared}</t></si></sst>"),
            _ => io::copy(&mut part, &mut file).map(drop),
        }
        .unwrap();
    }
    file.finish().unwrap().into_inner()
}

fn sheet(claimed: &str, rows: &str) -> Vec<u8> {
    format!(r#"<worksheet><dimension ref="{claimed}"/><sheetData>{rows}</sheetData></worksheet>"#).into()
}

fn cell_at(place: &str) -> String {
    format!(r#"<row><c r="{place}"><v>1</v></c></row>"#)
}

/// A workbook whose sheet unpacks to 2 GiB, and says that it unpacks to `declared` bytes.
fn two_gigabytes(declared: u32) -> Vec<u8> {
    let mut megabyte = vec![0; 1 << 16];
    let spaces = vec![b' '; 1 << 20];
    let (_, _, length) = compress(&mut CompressorOxide::new(128), &spaces, &mut megabyte, TDEFLFlush::Full);
    let last_block = [3, 0];
    let mut file = workbook(1, &[&megabyte[..length].repeat(2048), &last_block[..]].concat(), "");
    let entry = ZipArchive::new(Cursor::new(&file))
        .and_then(|mut it| Ok(it.by_name("xl/worksheets/sheet1.xml")?.central_header_start()));
    let entry = usize::try_from(entry.unwrap()).unwrap();
    let deflated = 8;
    file[entry + 10] = deflated;
    file[entry + 24..entry + 28].copy_from_slice(&declared.to_le_bytes());
    file
}

#[test]
fn a_workbook_that_unpacks_to_gigabytes_is_refused_whatever_it_declares() {
    for declared in [2 << 30, 1000] {
        assert_refused(&two_gigabytes(declared), SMALL_MB, &["limit of 1 GiB"]);
    }
}

#[test]
fn a_million_columns_are_refused_with_the_limit() {
    // BDWGN is the millionth column.
    for (claimed, place) in [("A1:BDWGN1", "A1"), ("A1", "BDWGN1")] {
        let file = workbook(1, &sheet(claimed, &cell_at(place)), "");
        assert_refused(&file, SMALL_MB, &["Sheet1", "4096 columns"]);
    }
    assert_refused("1,".repeat(1_000_000).as_bytes(), SMALL_MB, &["row 1", "4096 columns"]);
}

#[test]
fn a_far_off_cell_is_refused_with_its_place() {
    let with_cell = |place| workbook(1, &sheet("A1", &cell_at(place)), "");
    assert_refused(&with_cell("WQK1000001"), SMALL_MB, &["Sheet1", "row 1000001", "4096 columns"]);
    assert_refused(&with_cell("A2000000"), SMALL_MB, &["Sheet1", "1,048,576 rows"]);
}

#[test]
fn a_shared_text_cannot_multiply_past_the_limit_in_a_row_or_over_sheets() {
    let row = |cells| sheet("A1", &format!("<row>{}</row>", r#"<c t="s"><v>0</v></c>"#.repeat(cells)));
    let long = "x".repeat(4 << 20);
    assert_refused(&workbook(1, &row(4000), &long), LARGE_MB, &["Sheet1", "size limit at row 1"]);
    assert_refused(&workbook(20, &row(60), &long), LARGE_MB, &["Sheet3", "size limit at row 1"]);
}

#[test]
fn a_workbook_that_would_fill_the_memory_is_refused_before_it_does() {
    let row = format!("<row>{}</row>", r#"<c t="s"><v>0</v></c>"#.repeat(100));
    let many_rows = workbook(1, &sheet("A1", &row.repeat(1400)), &"x".repeat(4000));
    assert_refused(&many_rows, LARGE_MB, &["Sheet1", "size limit"]);
    assert_refused(&workbook(1, &sheet("A1", ""), &"x".repeat(20 << 20)), LARGE_MB, &["360 MB"]);
}
