//! The manual's prose has one width, and its links lead somewhere.

use std::fs;
use std::path::{Path, PathBuf};

const WIDTH: usize = 120;

/// The Markdown files at the root and in docs/, each with its text.
fn pages() -> Vec<(PathBuf, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let entries = [root, &root.join("docs")].map(|folder| fs::read_dir(folder).unwrap());
    let paths = entries.into_iter().flatten().map(|entry| entry.unwrap().path());
    let pages = paths.filter(|path| path.extension().is_some_and(|it| it == "md"));
    pages.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

/// The lines outside fences, each with its number.
fn outside_code(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut open = 0;
    (1..).zip(text.lines()).filter(move |(_, line)| {
        let ticks = line.trim_start().chars().take_while(|&it| it == '`').count();
        let is_fence = ticks >= open.max(3);
        if is_fence {
            open = if open == 0 { ticks } else { 0 };
        }
        !is_fence && open == 0
    })
}

/// A row of a table cannot be wrapped, and neither can an image.
fn long_lines(text: &str) -> Vec<usize> {
    let prose = outside_code(text).filter(|(_, it)| !it.starts_with('|') && !it.starts_with("!["));
    prose.filter(|(_, line)| line.chars().count() > WIDTH).map(|(number, _)| number).collect()
}

fn has_anchor(text: &str, anchor: &str) -> bool {
    outside_code(text).filter(|(_, line)| line.starts_with('#')).any(|(_, line)| {
        let title = line.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        title.replace(|it: char| !it.is_alphanumeric() && !"-_".contains(it), "") == anchor
    })
}

fn dead_links<'a>(path: &Path, text: &'a str) -> Vec<&'a str> {
    let prose = outside_code(text).flat_map(|(_, line)| line.split('`').step_by(2));
    let links = prose.flat_map(|it| it.split("](").skip(1)).filter_map(|it| it.split(')').next());
    let is_alive = |link: &str| match link.split_once('#') {
        None => path.with_file_name(link).exists(),
        Some(("", anchor)) => has_anchor(text, anchor),
        Some((file, anchor)) => {
            fs::read_to_string(path.with_file_name(file)).is_ok_and(|it| has_anchor(&it, anchor))
        }
    };
    links.filter(|link| !link.contains("://") && !is_alive(link)).collect()
}

#[test]
fn prose_is_wrapped() {
    let long = "a ".repeat(WIDTH);
    assert_eq!(long_lines(&format!("````\n```\n{long}\n````\n| {long}\n{long}")), [6]);
    let mut found: Vec<_> = pages().into_iter().map(|(path, it)| (path, long_lines(&it))).collect();
    found.retain(|(_, lines)| !lines.is_empty());
    assert!(found.is_empty(), "wrap these lines at {WIDTH} columns: {found:?}");
}

#[test]
fn links_lead_somewhere() {
    let pages = pages();
    let sample = "# A `b`\n[x](#a-b) [x](#c) [x](none.md) `[x](code)`";
    assert_eq!(dead_links(&pages[0].0, sample), ["#c", "none.md"]);
    let mut found: Vec<_> = pages.iter().map(|(path, it)| (path, dead_links(path, it))).collect();
    found.retain(|(_, links)| !links.is_empty());
    assert!(found.is_empty(), "{found:?}");
}
