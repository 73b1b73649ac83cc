//! The conformance cases and the real ballots.

use std::io::Write;

use serde_json::{Value, json};

use crate::support::{json_files, path, read_json, report};

fn counted(meeting: &Value) -> Value {
    json!(report(meeting))
}

/// Objects may hold more keys than expected; lists must match in length and order.
fn assert_holds(found: &Value, expected: &Value, place: &str) {
    match (found, expected) {
        (Value::Object(found), Value::Object(expected)) => {
            for (key, value) in expected {
                assert!(found.contains_key(key), "{place}.{key} is missing");
                assert_holds(&found[key], value, &format!("{place}.{key}"));
            }
        }
        (Value::Array(found), Value::Array(expected)) => {
            assert_eq!(found.len(), expected.len(), "{place} has another length");
            for (at, (found, expected)) in found.iter().zip(expected).enumerate() {
                assert_holds(found, expected, &format!("{place}[{at}]"));
            }
        }
        _ => assert_eq!(found, expected, "{place}"),
    }
}

#[test]
fn every_conformance_case_holds() {
    let files = json_files(&path("tests/cases"));
    assert!(files.len() >= 42);
    for file in files {
        let case = read_json(&file);
        assert_holds(&counted(&case["meeting"]), &case["expect"], &file.display().to_string());
    }
}

/// The ballots have no stated licence, so they stay outside the repository.
#[test]
fn real_ballots_give_the_published_totals() {
    let folder = path("../shared/real-ballots");
    if !folder.is_dir() {
        // Written past the test harness, which would hide it.
        writeln!(std::io::stderr(), "SKIPPED: no real ballots in {}", folder.display()).unwrap();
        return;
    }
    let files = json_files(&folder);
    assert!(!files.is_empty());
    for file in files {
        let city = read_json(&file);
        let (published, ballots) =
            (city["published"].as_object().unwrap(), city["ballots"].as_array().unwrap());
        let holders =
            (0..ballots.len()).map(|at| json!({"id": at.to_string(), "name": "voter", "shares": 1}));
        let cast =
            ballots.iter().enumerate().map(|(at, votes)| json!({"holder": at.to_string(), "votes": votes}));
        let candidates: Vec<_> = published.keys().map(|code| json!({"code": code, "name": code})).collect();
        let result = counted(&json!({
            "format": "leiji/1", "rulebook": "lanxun", "total_shares": ballots.len(), "board": {"size": 99},
            "groups": [{"code": "all", "kind": "non_independent", "seats": city["budget"], "candidates": candidates}],
            "holders": holders.collect::<Vec<_>>(), "ballots": cast.collect::<Vec<_>>(),
        }));
        let found = result["rounds"][0]["groups"][0]["candidates"].as_array().unwrap();
        assert_eq!(found.len(), published.len());
        for (candidate, (code, total)) in found.iter().zip(published) {
            assert_eq!(
                candidate["votes"],
                total.to_string().trim_matches('"'),
                "{code} in {}",
                file.display()
            );
        }
    }
}
