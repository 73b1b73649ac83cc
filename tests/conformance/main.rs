//! The conformance cases, and the real ballots, results and notices, each file as a test of its own name.
#![allow(clippy::unwrap_used)]

#[cfg(feature = "cli")]
mod bylaws;
#[cfg(feature = "cli")]
mod command;
#[cfg(feature = "cli")]
mod documents;

use std::path::{Path, PathBuf};

use leiji::Tabulation;
use libtest_mimic::{Arguments, Trial};
use serde_json::{Value, json};

fn main() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut trials = trials_in(&root.join("tests/cases"), "cases", case_holds);
    assert!(trials.len() >= 42);
    trials.extend(trials_in(&root.join("tests/cases/proposals"), "proposals", case_holds));
    trials.extend(trials_in(&root.join("tests/cases/own-rulebook"), "own_rulebook", case_holds));
    // These have no stated licence, so they stay outside the repository.
    trials.extend(where_present("real-ballots", gives_the_published_totals));
    trials.extend(where_present("published", case_holds));
    #[cfg(feature = "cli")]
    {
        trials.extend(bylaws::trials());
        trials.extend(documents::trials());
        trials.extend(where_present("notices", command::reads_the_notices));
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

fn where_present(name: &str, check: fn(&Value)) -> Vec<Trial> {
    let (folder, kind) = (shared(name), name.replace('-', "_"));
    if folder.is_dir() {
        return trials_in(&folder, &kind, check);
    }
    vec![skipped(&kind, folder)]
}

fn skipped(kind: &str, folder: PathBuf) -> Trial {
    let lacking = move || Err(format!("There is no {}", folder.display()).into());
    Trial::test(format!("{kind} (skipped: the folder is not there)"), lacking).with_ignored_flag(true)
}

fn shared(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared").join(name)
}

fn trials_in(folder: &Path, kind: &str, check: fn(&Value)) -> Vec<Trial> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> = entries.filter(|path| path.extension().is_some_and(|it| it == "json")).collect();
    assert!(!files.is_empty());
    files.sort();
    let trial = |file: PathBuf| {
        Trial::test(format!("{kind}::{}", file.file_stem().unwrap().display()), move || {
            check(&serde_json::from_slice(&std::fs::read(file)?)?);
            Ok(())
        })
    };
    files.into_iter().map(trial).collect()
}

fn counted(meeting: &Value) -> Value {
    serde_json::from_str(&Tabulation::read(meeting.to_string().as_bytes()).unwrap().to_json()).unwrap()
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

fn case_holds(case: &Value) {
    let count = counted(&case["meeting"]);
    assert_holds(&count, &case["expect"], "expect");
    #[cfg(feature = "cli")]
    command::prints_the_same(&case["meeting"], &count);
}

fn gives_the_published_totals(city: &Value) {
    let (published, ballots) = (city["published"].as_object().unwrap(), city["ballots"].as_array().unwrap());
    let holders = (0..ballots.len()).map(|at| json!({"id": at.to_string(), "name": "voter", "shares": 1}));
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
        assert_eq!(candidate["votes"], total.to_string().trim_matches('"'), "{code}");
    }
}
