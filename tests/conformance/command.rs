//! What the command makes of the cases and the notices.

use std::io::Write;
use std::process::Command;

use serde_json::Value;

use crate::{assert_holds, shared};

pub fn printed(verb: &str, input: &[u8]) -> String {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(input).unwrap();
    let output =
        Command::new(env!("CARGO_BIN_EXE_leiji")).args([verb, "--json"]).arg(file.path()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

pub fn prints_the_same(meeting: &Value, count: &Value) {
    let found = printed("count", meeting.to_string().as_bytes());
    assert_eq!(&serde_json::from_str::<Value>(&found).unwrap(), count);
}

/// Titles are compared without white space, which a PDF's line breaks leave in doubt.
pub fn unspaced(json: &str) -> Value {
    serde_json::from_str(&json.replace(char::is_whitespace, "")).unwrap()
}

pub fn reads_the_notices(expected: &Value) {
    for (name, agenda) in expected.as_object().unwrap() {
        let found = printed("notice", &std::fs::read(shared("notices").join(name)).unwrap());
        assert_holds(&unspaced(&found), &unspaced(&agenda.to_string()), name);
    }
}
