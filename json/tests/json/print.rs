//! Layout, and where comments go.

use tandem_json::{Dialect, Document, Style};

pub fn format(text: &str, style: Style) -> String {
    let mut out = Vec::new();
    let document = Document::parse(text, Dialect::Jsonc).unwrap_or_else(|e| panic!("{text}: {e}"));
    document.write(&mut out, style).unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn styles() {
    let text = r#" {"a" : [ 1,{ } ], "b":[ ]}"#;
    assert_eq!(format(text, Style::compact()), r#"{"a":[1,{}],"b":[]}"#);
    assert_eq!(format(text, Style::spaces(1)), "{\n \"a\": [\n  1,\n  {}\n ],\n \"b\": []\n}");
    assert_eq!(format("[[1]]", Style::tabs()), "[\n\t[\n\t\t1\n\t]\n]");
}

#[test]
fn numbers_keep_their_spelling() {
    let text = "[0.100,-0,13911860366432393,1e400,1E+2,-0.0e-0]";
    assert_eq!(format(text, Style::compact()), text);
}

#[test]
fn only_quotes_backslashes_and_controls_are_escaped() {
    let text = "\"\\u00a9\\/\\\"\\\\\\u001B\u{7f}\u{9b}\\n\\ud83d\\ude00\"";
    assert_eq!(format(text, Style::compact()), r#""©/\"\\\u001b\u007f\u009b\n😀""#);
}

#[test]
fn keys_sort_by_code_point_at_every_level_and_duplicates_keep_their_order() {
    let sorted = format(r#"{"é":1,"a":[{"z":1,"Z":2}],"a":0}"#, Style::compact().sort_keys(true));
    assert_eq!(sorted, r#"{"a":[{"Z":2,"z":1}],"a":0,"é":1}"#);
}

const COMMENTED: &str = r#"// head
{ // first
  "z": 1, // beside z
  /* above m */ "m": /* inside m */ [ /* alone */ ],
  "a": [1 /* one */], // beside a
  // last
} // tail
/* foot */"#;

#[test]
fn comments_move_with_their_values() {
    insta::assert_snapshot!(format(COMMENTED, Style::default().sort_keys(true)), @r#"
    // head
    {
      "a": [
        1 /* one */
      ], // beside a
      /* above m */
      /* inside m */
      "m": [
        /* alone */
      ],
      // first
      "z": 1 // beside z
      // last
    } // tail
    /* foot */
    "#);
}

#[test]
fn the_compact_style_breaks_a_line_only_to_end_a_comment() {
    assert_eq!(format("[1, // a\r\n 2 /* b\r\n*/ ]", Style::compact()), "[1,// a\n2/* b\n*/]");
}

#[test]
fn single_blank_lines_are_kept_when_asked_for() {
    let text =
        "\n\n// h\n\n{\n\n\"b\":1, // x\n\n \n// y\n\n\"a\":[1\n,\n2,\n\n3\n\n],\n\n// z\n\n}\n\n";
    let kept = "// h\n\n{\n\t\"b\": 1, // x\n\n\t// y\n\n\t\"a\": [\n\t\t1,\n\t\t2,\n\n\t\t3\n\t]\n\n\t// z\n}";
    for end in ["\n", "\r\n", "\r"] {
        assert_eq!(format(&text.replace('\n', end), Style::tabs().keep_blank_lines(true)), kept);
    }
    assert_eq!(format(text, Style::tabs()), kept.replace("\n\n", "\n"));
    assert_eq!(format("[1,\n\n2]", Style::compact().keep_blank_lines(true)), "[1,2]");
    let sorted = Style::spaces(1).keep_blank_lines(true).sort_keys(true);
    let members = "{\"c\":0,\n\n\"a\":0,\n\n\"b\":0}";
    assert_eq!(format(members, sorted), "{\n \"a\": 0,\n\n \"b\": 0,\n \"c\": 0\n}");
}
