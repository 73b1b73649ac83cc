//! What `leiji` prints for people.

use serde_json::json;
use unicode_width::UnicodeWidthStr;

use crate::support::{leiji, small_meeting};

fn printed(arguments: &[&str], input: &[u8]) -> String {
    let output = leiji(arguments, input);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn the_table_aligns_chinese_names_and_ends_with_the_next_step() {
    let mut meeting = small_meeting("narui");
    meeting["groups"][0]["candidates"][0]["name"] = json!("欧阳\u{1b}[2J示例");
    meeting["groups"][0]["candidates"][1]["name"] = json!("Sample Name");
    meeting["ballots"] = json!([
        {"holder": "A", "votes": {"1.01": "1200"}},
        {"holder": "A", "round": 2, "votes": {"1.02": "5"}},
    ]);
    let table = printed(&["count", "-"], meeting.to_string().as_bytes());
    let rows = table.lines().filter(|line| line.trim_start().starts_with("1.0") && line.contains(".0000"));
    let ends: Vec<_> = rows.take(3).map(|row| row[..row.rfind(".0000").unwrap()].width()).collect();
    assert_eq!(ends, [ends[0]; 3], "{table}");
    assert!(!table.contains('\u{1b}'));
    // 31 December and two months: February has no 31st.
    assert!(table.split_once("下一步").unwrap().1.contains("2027年2月28日"), "{table}");
}

#[test]
fn a_byte_order_mark_changes_nothing() {
    let text = small_meeting("lanxun").to_string();
    let count = |bytes: &[u8]| printed(&["count", "-", "--json"], bytes);
    let wide: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(count(format!("\u{feff}{text}").as_bytes()), count(text.as_bytes()));
    assert_eq!(count(&wide), count(text.as_bytes()));
}

#[test]
fn help_has_examples_and_a_missing_file_is_named() {
    assert!(printed(&["count", "--help"], b"").contains("leiji count meeting.json"));
    let output = leiji(&["count", "no-such-meeting.json"], b"");
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8(output.stderr).unwrap().contains("no-such-meeting.json"));
}
