//! The `leiji` command: what it prints, and how it fails.

use std::io::Write;
use std::process::{Command, Output, Stdio};

use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use crate::support::{json_files, path, read_json, report, small_meeting, try_report};

/// Runs the built command with `input` on standard input.
pub fn leiji(arguments: &[&str], input: &[u8]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_leiji"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    child.wait_with_output().unwrap()
}

pub fn printed(arguments: &[&str], input: &[u8]) -> String {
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

#[test]
fn json_is_the_engines_report() {
    for file in json_files(&path("tests/cases")) {
        let meeting = &read_json(&file)["meeting"];
        let text = printed(&["count", "-", "--json", "--ballots"], meeting.to_string().as_bytes());
        let mut expected = json!(report(meeting));
        (expected["proposals"], expected["election_failed"]) = (json!([]), json!(false));
        assert_eq!(serde_json::from_str::<Value>(&text).unwrap(), expected, "{}", file.display());
    }
}

#[test]
fn a_bad_file_gives_status_two_and_the_fault_on_standard_error_alone() {
    let mut meeting = small_meeting("lanxun");
    meeting["holders"][1]["shares"] = json!("1.5");
    let output = leiji(&["count", "-", "--json"], meeting.to_string().as_bytes());
    assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0));
    let fault = try_report(meeting.to_string().as_bytes()).unwrap_err();
    assert!(String::from_utf8(output.stderr).unwrap().contains(&fault.en));
}

fn plan(rulebook: &str, [seats, present, shares, rivals]: [&str; 4]) -> Output {
    leiji(
        &[
            "plan",
            "--rulebook",
            rulebook,
            "--seats",
            seats,
            "--present",
            present,
            "--shares",
            shares,
            "--rivals",
            rivals,
            "--json",
        ],
        b"",
    )
}

#[test]
fn plan_is_exact_where_the_textbook_is_too_low() {
    let found: Value = serde_json::from_slice(&plan("jianan", ["7", "101", "38", "7"]).stdout).unwrap();
    assert_eq!(found, json!({"sure_seats": 2, "shares_needed": ["13", "26", "39", "51", "64", "76", "89"]}));
    let found: Value =
        serde_json::from_slice(&plan("lanxun", ["1", "10000000000000", "5万亿", "1"]).stdout).unwrap();
    assert_eq!(found, json!({"sure_seats": 0, "shares_needed": ["5000000000001"]}));
}

#[test]
fn plan_names_a_bad_argument() {
    let bad = [
        ("jianan", ["7", "100", "101", "7"], "--shares"),
        ("jianan", ["0", "100", "1", "7"], "--seats"),
        ("jianan", ["7", "-5", "1", "7"], "--present"),
        ("other", ["7", "100", "1", "7"], "--rulebook"),
    ];
    for (rulebook, arguments, place) in bad {
        let output = plan(rulebook, arguments);
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains(place));
    }
}

#[test]
fn verify_ends_with_whether_the_file_and_a_receipt_are_sound() {
    let receipt = crate::support::path("tests/fixtures/receipt-1.json");
    let verify = |meeting: &Value| {
        let arguments = ["verify", "-", "--json", "--receipt", receipt.to_str().unwrap()];
        let output = leiji(&arguments, meeting.to_string().as_bytes());
        (output.status.code(), serde_json::from_slice::<Value>(&output.stdout).unwrap())
    };
    let mut meeting =
        crate::support::read_json(&crate::support::path("tests/fixtures/signed-meeting-1.json"));
    let (status, audit) = verify(&meeting);
    assert_eq!((status, &audit["receipt"][0][1]["status"]), (Some(0), &json!("valid")));
    assert_eq!(audit["fingerprint"], "E9E8-1D48-DA67-981C-FB87-FDFA-F0AA-AF34");
    meeting["ballots"] = json!([]);
    let (status, audit) = verify(&meeting);
    assert!(status == Some(1) && audit["faults"][0]["en"].as_str().unwrap().contains("not in the count"));
}
