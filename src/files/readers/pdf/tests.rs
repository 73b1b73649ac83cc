//! Each way of drawing a page, on files that are made here. Whole notices are in `tests/notices`.

use miniz_oxide::deflate::compress_to_vec_zlib;

use super::characters::{in_font, seen};
use super::made::{file, file_of, notice, stream, table, text};
use super::read;
use super::refusal::{MOST_PAGES, Refusal};
use crate::files::readers::notice::{self, MOST_PDF_MIB};

const NOTICE: &str = "示例公司通知\n议案如下：\n序号\t议案名称\t备注\n非累积投票议案\n1\t关于修订章程的议案\t√\n\
    2.00\t选举董事\t应选（1）人\n2.01\t选举欧阳丙丁为董事\t√\n2.02\t赵甲\t√\n特此公告。\n";
const PICTURE: &str = "q 595 0 0 842 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q\n";

fn page(content: String) -> Result<String, Refusal> {
    read(&file(&[content]))
}

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn a_row_that_crosses_a_page_is_whole_without_the_furniture() {
    assert_eq!(read(&file(&notice())).unwrap(), NOTICE);
    assert_eq!(read(&[b"\r\n<junk>\r\n", &file(&notice())[..], &[0; 3000]].concat()).unwrap(), NOTICE);
}

#[test]
fn turning_doubling_and_watermarks_change_nothing() {
    let mark = text(0.0, 842.0, "内部资料");
    let changes: [&dyn Fn(&str) -> String; 6] = [
        &|page| format!("-1 0 0 -1 595 842 cm {page}"),
        &|page| format!("{page} 1 0 0 1 .3 .2 cm {page}"),
        &|page| format!("2 Tr {page}"),
        &|page| format!("{page} .7 .7 -.7 .7 160 90 cm {mark}"),
        &|page| format!("{page} .8 g 4 0 0 4 160 110 cm {mark}"),
        &|page| format!("{page} 1 0 0 1 160 110 cm /Artifact << /Subtype /Watermark >> BDC {mark} EMC"),
    ];
    for (at, change) in changes.iter().enumerate() {
        let pages: Vec<_> = notice().iter().map(|page| change(page)).collect();
        assert_eq!(read(&file(&pages)).unwrap(), NOTICE, "{at}");
    }
    assert_eq!(
        page(format!("0 1 -1 0 842 0 cm {}", table(90.0, &[&["1", "甲/乙", "√"]], true))).unwrap(),
        "1\t甲乙\t√\n"
    );
}

#[test]
fn a_table_without_lines_keeps_each_wrapped_line_with_its_code() {
    let rows: [&[&str]; 6] = [
        &["序号", "议案名称", "备注"],
        &["1", "关于修订/章程的/议案", "√"],
        &["累积投票议案"],
        &["2.00", "选举董事", "应选（1）/人"],
        &["2.01", "选举/赵甲先生/为董事", "√"],
        &["2.02", "选举/钱乙/女士/为董事", "√"],
    ];
    assert_eq!(page(table(90.0, &rows, false)), page(table(90.0, &rows, true)));
    assert!(page(table(90.0, &rows, false)).unwrap().ends_with("2.02\t选举钱乙女士为董事\t√\n"));
}

#[test]
fn a_row_without_lines_may_cross_a_page_on_either_side_of_its_code() {
    let first: &[&str] = &["1.01", "选举/赵甲/为董事", "√"];
    let last: &[&str] = &["1.03", "钱乙", "√"];
    for (bottom, top) in [
        (["1.02", "选举欧阳", "√"], ["", "丙丁为董事", ""]),
        (["", "选举欧阳", ""], ["1.02", "丙丁为董事", "√"]),
    ] {
        let pages = [table(700.0, &[first, &bottom], false), table(80.0, &[&top, last], false)];
        let found = read(&file(&pages)).unwrap();
        assert_eq!(found, "1.01\t选举赵甲为董事\t√\n1.02\t选举欧阳丙丁为董事\t√\n1.03\t钱乙\t√\n");
    }
}

#[test]
fn only_a_full_line_runs_on() {
    let full = "甲".repeat(42);
    let lines =
        [(100.0, &full[..]), (80.0, "乙。"), (100.0, "丙"), (80.0, "丁"), (100.0, &full[..]), (100.0, "戊")];
    let content = lines.iter().zip(5..).map(|((left, words), at)| text(*left, f64::from(at) * 20.0, words));
    assert_eq!(page(content.collect()).unwrap(), format!("{full}乙。\n丙\n丁\n{full}\n戊\n"));
}

#[test]
fn a_glyph_is_the_character_that_a_reader_sees() {
    assert_eq!(
        "\u{2F00}\u{2FD5}⽅⻓⻩\u{F9E1}\u{FA6D}\u{F0FC}\u{E123}".chars().map(seen).collect::<String>(),
        "一龠方长黄李舘√\u{FFFD}"
    );
    assert_eq!([in_font(Some('ü'), "Wingdings-Regular"), in_font(Some('ü'), "Arial")], ['√', 'ü']);
    let tick = table(90.0, &[&["1", "甲", ""]], true) + "BT /F2 10 Tf 420 741 Td (4) Tj ET";
    assert_eq!(page(tick).unwrap(), "1\t甲\t√\n");
}

#[test]
fn what_cannot_be_read_is_a_doubt_or_a_refusal() {
    let unknown = "BT /F3 10 Tf 175 699 Td <0123> Tj ET";
    let [first, second] = <[String; 2]>::try_from(notice()).unwrap();
    let unknown_in_name = [first.clone(), second.clone() + &unknown.replace("699", "723")];
    for (pages, doubt) in
        [(&unknown_in_name[..], "2.02 赵甲\u{FFFD}"), (&[first, second, PICTURE.into()], "picture on page 3")]
    {
        let found = notice::read(&read(&file(pages)).unwrap()).unwrap();
        assert!(found.ballot_doubts.iter().any(|said| said.en.contains(doubt)), "{found:?}");
    }
    assert_eq!(page(unknown.into()), Err(Refusal::UnknownCharacters));
}

#[test]
fn each_refusal_has_its_true_cause() {
    let sound = file(&notice());
    let packed = |data: &[u8]| stream("/Filter /FlateDecode", data);
    let mut garbled = compress_to_vec_zlib(notice()[0].as_bytes(), 6);
    garbled[200] ^= 0x10;
    let replaced =
        |old: &str, new: &str| String::from_utf8(sound.clone()).unwrap().replace(old, new).into_bytes();
    let cases = [
        (b"1.00".to_vec(), Refusal::NotPdf),
        ([sound.clone(), vec![0; (MOST_PDF_MIB as usize) << 20]].concat(), Refusal::TooLarge),
        (file(&vec![String::new(); MOST_PAGES + 1]), Refusal::TooManyPages(MOST_PAGES + 1)),
        (file(&["/Loop Do".into()]), Refusal::TooIntricate),
        (file(&["q ".repeat(2000)]), Refusal::TooIntricate),
        (replaced("/CIDFontType0", "/CIDFontType0 /W [0 2000000000 9]"), Refusal::TooIntricate),
        (file_of(vec![packed(&compress_to_vec_zlib(&vec![b' '; 25 << 20], 1))]), Refusal::TooIntricate),
        (fixture("notices/password.pdf"), Refusal::Password),
        (sound[..sound.len() * 3 / 4].to_vec(), Refusal::Damaged),
        (file_of(vec![packed(&garbled)]), Refusal::Damaged),
        (replaced("/Contents 8", "/Contents 9"), Refusal::Damaged),
        (replaced("[5 0 R 7", "[5 0 R 9"), Refusal::Damaged),
        (replaced("/F1 <<", "/F9 <<"), Refusal::Damaged),
        (file(&[PICTURE.into()]), Refusal::Scan),
        (file(&[format!("{PICTURE} 3 Tr {}", notice()[0])]), Refusal::Scan),
        (file(&["0 0 9 9 re f".into()]), Refusal::NoText),
    ];
    for (at, (bytes, cause)) in cases.into_iter().enumerate() {
        assert_eq!(read(&bytes), Err(cause), "{at}");
    }
}

#[test]
fn a_bylaw_reads_as_its_text_does() {
    let lines = |text: &str| -> Vec<String> {
        text.lines().filter(|line| !line.is_empty()).map(|line| line.replace(' ', "")).collect()
    };
    let source = String::from_utf8(fixture("bylaws/sample.txt")).unwrap();
    assert_eq!(lines(&read(&fixture("bylaws/sample.pdf")).unwrap()), lines(&source));
}
