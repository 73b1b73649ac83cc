//! Imports point one way, as docs/architecture.md draws them.

use std::path::{Path, PathBuf};

use crate::support::path;

/// From the bottom up. A module may import only from the rows before its own.
const LAYERS: [&[&str]; 6] =
    [&["rules"], &["text"], &["files"], &["seal", "preview"], &["desk", "server"], &["cli", "web", "worker"]];

fn sources(place: &Path) -> Vec<PathBuf> {
    match std::fs::read_dir(place) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => vec![place.with_extension("rs")],
    }
}

#[test]
fn no_module_imports_from_above_or_beside_it() {
    for (row, layer) in LAYERS.iter().enumerate() {
        for module in *layer {
            for file in sources(&path("src").join(module)) {
                let text = std::fs::read_to_string(&file).unwrap();
                for line in text.lines().filter(|line| !line.trim_start().starts_with("//")) {
                    let mut barred = LAYERS[row..].iter().copied().flatten().filter(|other| *other != module);
                    let found = barred.any(|other| line.contains(&format!("crate::{other}")));
                    assert!(!found, "{}: {line}", file.display());
                }
            }
        }
    }
}
