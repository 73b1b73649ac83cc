//! Whole notices and bylaws, mostly as PDF, read by the command as the `expected.json` beside them says.

use std::path::{Path, PathBuf};
use std::process::Command;

use libtest_mimic::Trial;
use serde_json::Value;

use crate::command::unspaced;
use crate::{assert_holds, shared, skipped};

pub fn trials() -> Vec<Trial> {
    let ours = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/notices");
    let mut trials = trials_in("own_notices", &ours);
    for kind in ["documents", "contest"] {
        let folder = shared(kind);
        trials.extend(if folder.is_dir() { trials_in(kind, &folder) } else { vec![skipped(kind, folder)] });
    }
    trials
}

fn trials_in(kind: &str, folder: &Path) -> Vec<Trial> {
    let labels: serde_json::Map<String, Value> =
        serde_json::from_slice(&std::fs::read(folder.join("expected.json")).unwrap()).unwrap();
    let trial = |(name, label): (String, Value)| {
        let file = folder.join(&name);
        Trial::test(format!("{kind}::{name}"), move || {
            is_read(file, &label);
            Ok(())
        })
    };
    labels.into_iter().map(trial).collect()
}

fn is_read(file: PathBuf, label: &Value) {
    let verb = label["command"].as_str().unwrap();
    // The file comes by standard input, so that its name cannot pass for the cause of a refusal.
    let input = std::fs::File::open(file).unwrap();
    let output =
        Command::new(env!("CARGO_BIN_EXE_leiji")).args([verb, "--json", "-"]).stdin(input).output().unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    if let Some(cause) = label["or_refuses"].as_str() {
        assert!(output.status.code() == Some(2) && said.contains(cause), "{said}");
        return;
    }
    assert!(output.status.success() && said.is_empty(), "{said}");
    let found = unspaced(&String::from_utf8(output.stdout).unwrap());
    assert_holds(&found, &unspaced(&label["want"].to_string()), "want");
}
