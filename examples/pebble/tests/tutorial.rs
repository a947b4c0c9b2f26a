//! The tutorial shows this crate's files as they are, and the program's output as it is.

use std::fs;
use std::path::Path;
use std::process::Command;

const TUTORIAL: &str = include_str!("../../../docs/tutorial.md");

/// The text of each fenced block in the given language.
fn blocks(language: &str) -> Vec<&'static str> {
    let fenced = TUTORIAL.split("```").skip(1).step_by(2);
    fenced.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect()
}

/// The listings after each change that a later chapter shows. A change must fit one place.
fn amended(listings: Vec<&str>) -> Vec<String> {
    let mut listings: Vec<String> = listings.into_iter().map(String::from).collect();
    for change in blocks("diff").into_iter().flat_map(|block| block.split("@@\n")) {
        let [old, new]: [String; 2] = ['+', '-'].map(|other| {
            let lines = change.lines().filter(|line| !line.starts_with(other));
            lines.map(|line| format!("{}\n", line.get(1..).unwrap_or_default())).collect()
        });
        assert_eq!(listings.concat().matches(&old).count(), 1, "{change}");
        listings.iter_mut().for_each(|listing| *listing = listing.replace(&old, &new));
    }
    listings
}

fn files(folder: &str, extension: &str) -> Vec<String> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let chosen = paths.filter(|path| path.extension().is_some_and(|it| it == extension));
    chosen.map(|path| fs::read_to_string(path).unwrap()).collect()
}

/// What the program writes to both of its outputs.
fn run(program: impl AsRef<Path>) -> String {
    let output = Command::new(env!("CARGO_BIN_EXE_pebble")).arg(program.as_ref()).output().unwrap();
    assert_eq!(output.status.code(), Some(i32::from(!output.stderr.is_empty())));
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

#[test]
fn the_listings_are_the_files() {
    for (mut listings, mut files) in [
        (amended(blocks("rust")), files("src", "rs")),
        (blocks("pebble").into_iter().map(String::from).collect(), files(".", "pebble")),
    ] {
        listings.sort();
        files.sort();
        assert_eq!(listings, files);
    }
}

#[test]
fn the_transcripts_are_true() {
    assert_eq!(blocks("console").len(), blocks("pebble").len());
    for transcript in blocks("console") {
        let (command, output) = transcript.split_once('\n').unwrap();
        assert_eq!(run(command.strip_prefix("$ cargo run -q ").unwrap()), output);
    }
}

#[test]
fn other_programs() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("program.pebble");
    for (source, first_line) in [
        ("print 10 - 3 - 2 * -(1\n    + 1)", "11"),
        ("\u{FEFF}if 0:\r\n\tprint 1\r\nelse:\r\n\tprint \"$\\${\"", "$${"),
        (&format!("print 0{}", " + 1".repeat(100_000)), "100000"),
        (&format!("print {}1", "-".repeat(2400)), "1"),
        (
            "print 1 < 2 < 3",
            "error: these operators are not associative, so they cannot be chained",
        ),
        ("print \"a\nprint 1", "error: expected `\"`, `${` or text, found the end of the line"),
        ("print 9223372036854775807 + 1", "error: the result is too large"),
        ("print y", "error: `y` is not defined"),
        ("def f():\n  return f()\nprint f()", "error: calls are nested too deeply"),
    ] {
        fs::write(&path, source).unwrap();
        assert_eq!(run(&path).lines().next(), Some(first_line));
    }
}
