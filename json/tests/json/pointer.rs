//! RFC 6901.

use tandem_json::{Dialect, Document, Pointer};

const TEXT: &str =
    r#"{"list": [10, 20], "": 1, "a/b": 2, "m~n": 3, "~1": 4, "é %": 5, "0": 6, "x": 7, "x": 8}"#;

fn get(pointer: &str) -> String {
    let document = Document::parse(TEXT, Dialect::Json).unwrap();
    match pointer.parse::<Pointer>().and_then(|pointer| document.get(&pointer).cloned()) {
        Ok(value) => value.to_string(),
        Err(error) => [error.to_string().into()].iter().chain(error.help()).fold(
            String::new(),
            |all, part| {
                if all.is_empty() { part.to_string() } else { format!("{all} | {part}") }
            },
        ),
    }
}

#[test]
fn hits() {
    let pointers = ["/list/1", "/", "/a~1b", "/m~0n", "/~01", "/é %", "#/%C3%A9%20%25", "/0"];
    assert_eq!(pointers.map(get), ["20", "1", "2", "3", "4", "5", "5", "6"]);
    assert_eq!(get(""), get("#"));
    assert!(get("").starts_with(r#"{"list":"#));
}

#[test]
fn misses() {
    let pointers = [
        "/lsit",
        "/nothing",
        "/list/2",
        "/list/99999999999999999999",
        "/list/-",
        "/list/01",
        "/list/+1",
        "/list/0/a",
        "/x",
        ".list[0]",
        "/a~2",
        "/a~",
        "#/%4",
        "#/%ff",
    ];
    insta::assert_snapshot!(pointers.map(get).join("\n"));
}

#[test]
fn a_pointer_prints_as_it_was_written() {
    for text in ["", "/", "//a", "/~01/~10"] {
        assert_eq!(text.parse::<Pointer>().unwrap().to_string(), text);
    }
}
