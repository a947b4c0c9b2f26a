//! Runs the `console` examples of docs/json.md.

use std::fs;

use crate::run::Folder;

/// `cat NAME` shows a file, and so makes it. `json` must print what follows it, messages first.
#[test]
fn examples_print_what_the_manual_shows() {
    let page = fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/json.md")).unwrap();
    let blocks = page.match_indices("```console").map(|(at, opener)| {
        let fence = if page[..at].ends_with('`') { "\n````" } else { "\n```" };
        page[at + opener.len()..].split(fence).next().unwrap()
    });
    let examples: Vec<&str> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
    assert!(examples.len() > 5);
    let folder = Folder::with(&[]);
    for example in examples {
        let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
        match command.split_once(' ') {
            Some(("cat", name)) => folder.save(name, format!("{shown}\n")),
            Some(("json", words)) => {
                let outcome = folder.run(words);
                assert_eq!((outcome.err + &outcome.out).trim_end(), shown, "{command}");
            }
            _ => panic!("cannot run `{command}`"),
        }
    }
}
