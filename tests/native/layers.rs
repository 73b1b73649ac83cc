//! Imports point one way, as docs/architecture.md draws them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use crate::support::path;

/// From the bottom up. A module may import only from the rows before its own.
const LAYERS: [&[&str]; 7] = [
    &["rules"],
    &["text"],
    &["files"],
    &["tabulation"],
    &["seal", "preview"],
    &["desk", "server"],
    &["cli", "web", "worker"],
];

fn sources(place: &Path) -> Vec<PathBuf> {
    match std::fs::read_dir(place) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) if place.extension().is_some_and(|it| it != "rs") => Vec::new(),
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

fn code(file: &Path) -> String {
    let text = std::fs::read_to_string(file).unwrap();
    text.lines().filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n")
}

/// The first word of each path that follows `prefix`, and every word of a `{…}` list there.
fn named_after(code: &str, prefix: &str) -> Vec<String> {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let after = |(at, _): (usize, &str)| {
        let rest = &code[at + prefix.len()..];
        let end = if rest.starts_with('{') { rest.find(';') } else { rest.find(|c| !is_word(c)) };
        rest[..end.unwrap()].split(move |c| !is_word(c)).map(str::to_owned)
    };
    code.match_indices(prefix).filter(|&(at, _)| !code[..at].ends_with("::")).flat_map(after).collect()
}

/// For each module directly in `folder`, the others there that it imports.
fn imports(folder: &Path) -> BTreeMap<String, BTreeSet<String>> {
    let steps = folder.strip_prefix(path("src")).unwrap().iter().map(|it| format!("{}::", it.display()));
    let own_path = format!("crate::{}", steps.collect::<String>());
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let imported = |module: &Path| {
        let of_file = |file: PathBuf| {
            let is_child = file.parent() == Some(folder) || file == module.join("mod.rs");
            let text = code(&file);
            [named_after(&text, &own_path), named_after(if is_child { &text } else { "" }, "super::")]
                .concat()
        };
        sources(module).into_iter().flat_map(of_file).collect()
    };
    let name = |module: &Path| module.file_stem().unwrap().display().to_string();
    entries.filter(|it| name(it) != "mod").map(|it| (name(&it), imported(&it))).collect()
}

#[test]
fn no_modules_import_one_another_in_a_circle() {
    let folders: BTreeSet<_> =
        sources(&path("src")).iter().map(|it| it.parent().unwrap().to_owned()).collect();
    for folder in folders.iter().filter(|it| **it != path("src")) {
        let mut left = imports(folder);
        // A module that imports none of those that are left is in no circle.
        while let Some(leaf) =
            left.keys().find(|name| left[*name].iter().all(|it| it == *name || !left.contains_key(it)))
        {
            left.remove(&leaf.clone());
        }
        assert!(left.is_empty(), "{}: {:?}", folder.display(), left.keys());
    }
}
