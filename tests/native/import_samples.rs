//! The awkward registers and ballot tables of tests/imports, through the command.

use serde_json::{Value, json};

use crate::command::leiji;
use crate::support::{path, read_json, report};

/// Holds each sample to its entry in the folder's `expected.json`. Gives how many were read, and how many refused.
fn check_folder(folder: &str, options: &[&str], agrees: impl Fn(&Value, &Value) -> bool) -> [usize; 2] {
    let (folder, mut faults, mut counts) = (path("tests/imports").join(folder), Vec::new(), [0; 2]);
    for (name, expected) in read_json(&folder.join("expected.json")).as_object().unwrap() {
        let file = folder.join(name);
        let partial = name.contains(".partial.").then_some("--partial");
        let arguments: Vec<_> =
            options.iter().copied().chain([file.to_str().unwrap()]).chain(partial).collect();
        let output = leiji(&arguments, b"");
        let said = String::from_utf8(output.stderr).unwrap();
        let is_right = if expected.get("refuse").is_some() {
            let mut patterns = expected["says"].as_str().unwrap_or("").split('|');
            output.status.code() == Some(2)
                && output.stdout.is_empty()
                && patterns.any(|it| said.contains(it))
        } else {
            // Even those that may be refused are read.
            output.status.success() && agrees(&serde_json::from_slice(&output.stdout).unwrap(), expected)
        };
        counts[usize::from(expected.get("refuse").is_some())] += 1;
        if !is_right || said.contains("TESTID") {
            faults.push(format!("{name}: {said}{}", String::from_utf8_lossy(&output.stdout)));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    counts
}

#[test]
fn every_register_is_read_rightly_or_refused() {
    let agrees = |found: &Value, expected: &Value| found["holders"] == expected["holders"];
    assert_eq!(check_folder("registers", &["register", "--json"], agrees), [16, 5]);
}

#[test]
fn every_ballot_table_is_counted_rightly_or_refused() {
    let meeting = path("tests/imports/ballots/meeting.json");
    let options = ["import", "--channel", "exchange", "--accept", meeting.to_str().unwrap()];
    let agrees = |found: &Value, expected: &Value| {
        let group = &report(found).rounds[0].groups[0];
        let votes: Vec<_> = group.candidates.iter().map(|it| it.votes).collect();
        json!(group.present) == expected["present"] && json!(votes) == expected["votes"]
    };
    assert_eq!(check_folder("ballots", &options, agrees), [8, 4]);
}
