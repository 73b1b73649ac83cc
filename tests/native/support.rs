//! Helpers shared by the native tests.

use std::path::{Path, PathBuf};

use leiji::files::meeting::MeetingFile;
use leiji::files::report::{Listing, Report};
use leiji::rules::count::count;
use leiji::text::Both;
use serde_json::{Value, json};

pub fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

pub fn read_json(path: &Path) -> Value {
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

pub fn json_files(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> = entries.filter(|path| path.extension().is_some_and(|it| it == "json")).collect();
    files.sort();
    files
}

pub fn try_report(bytes: &[u8]) -> Result<Report, Both> {
    let file = MeetingFile::read(bytes)?;
    let meeting = file.meeting()?;
    Ok(Report::new(&meeting, &count(&meeting)?, Listing::Every))
}

pub fn report(meeting: &Value) -> Report {
    try_report(meeting.to_string().as_bytes()).unwrap()
}

/// Two of three seats; A holds 600 shares and B 400 of 100,000, and nobody has voted.
pub fn small_meeting(rulebook: &str) -> Value {
    json!({
        "format": "leiji/1", "company": "示例公司", "title": "股东会", "date": "2026-12-31",
        "rulebook": rulebook, "total_shares": "100000",
        "board": {"size": 9, "continuing": 7, "continuing_independent": 3},
        "groups": [{"code": "1.00", "kind": "non_independent", "seats": 2, "candidates": [
            {"code": "1.01", "name": "甲"}, {"code": "1.02", "name": "乙"}, {"code": "1.03", "name": "丙"}]}],
        "holders": [{"id": "A", "name": "股东一", "shares": "600"}, {"id": "B", "name": "股东二", "shares": "400"}],
        "ballots": []
    })
}
