//! The folders of `src` are layers, and code names only its own and those below.

use std::fs;
use std::path::{Path, PathBuf};

const LAYERS: [&str; 8] =
    ["base", "grammar", "engine", "parsers", "machine", "recovery", "tools", "front"];

/// Its methods name everything, and its two associated types are what every parser implements.
const NAMED_FROM_BELOW: &str = "front::Combinator";

fn files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

/// The lines of a file that break the rule. `path` starts at the layer's folder.
fn faults<'a>(path: &str, source: &'a str) -> Vec<&'a str> {
    let rank =
        |path: &str| LAYERS.iter().position(|&it| path.split([':', '/', ';']).next() == Some(it));
    let own = rank(path).unwrap_or_else(|| panic!("{path} is in no layer"));
    let modules_above = path.matches('/').count() - usize::from(path.ends_with("/mod.rs"));
    // An exported macro expands in other crates, where only public paths exist.
    let mut is_exported = false;
    let is_faulty = |line: &&str| {
        is_exported = line.starts_with("#[macro_export") || is_exported && *line != "}";
        let code = line.split("//").next().unwrap();
        let passes_on = code.starts_with("pub") && code.contains(" use ") && own + 1 < LAYERS.len();
        let is_wrong = |named: &str| match rank(named) {
            Some(layer) if passes_on => layer != own,
            Some(layer) => layer > own && !named.starts_with(NAMED_FROM_BELOW),
            None => true,
        };
        let climbs_out =
            code.starts_with("use ") && code.matches("super::").count() > modules_above;
        !is_exported && (climbs_out || code.split("crate::").skip(1).any(is_wrong))
    };
    source.lines().filter(is_faulty).collect()
}

#[test]
fn imports_run_downwards() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut found = Vec::new();
    for file in files(&root).iter().filter(|it| !it.ends_with("lib.rs")) {
        let path = file.strip_prefix(&root).unwrap().to_str().unwrap().replace('\\', "/");
        let source = fs::read_to_string(file).unwrap();
        found.extend(faults(&path, &source).iter().map(|line| format!("{path}: {line}")));
    }
    assert!(found.is_empty(), "name these by their owners, and not from below: {found:#?}");
}

#[test]
fn each_way_around_the_rule_is_seen() {
    for line in [
        "use crate::tools::trace::Trace;",
        "use crate::Span;",
        "use crate::{base::span::Span};",
        "    let text = crate::quote(name);",
        "use super::super::tools;",
        "pub(crate) use crate::base::span::Span;",
        "use crate::front::Runner;",
    ] {
        assert_eq!(faults("engine/cursor.rs", line), [line]);
    }
    assert!(faults("engine/cursor.rs", "use crate::base::span::Span;\nuse super::job;").is_empty());
}
