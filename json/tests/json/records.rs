//! JSON Lines and `--stream`.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use fastrand::Rng;

use crate::properties::push_value;
use crate::run::{Folder, pipe, prints, utf16};

/// What `fmt --compact` prints, and the place of each message.
fn read(input: &str, flags: &str) -> (String, Vec<String>) {
    let outcome = pipe(input, &format!("fmt -c --message-format short {flags}"));
    assert_eq!(outcome.status, i32::from(!outcome.err.is_empty()), "{input:?}");
    let place = |line: &str| line["<stdin>:".len()..].split(": ").next().unwrap().to_owned();
    (outcome.out, outcome.err.lines().map(place).collect())
}

fn assert_reads(flags: &str, cases: &[(&str, &str, &[&str])]) {
    for &(input, out, places) in cases {
        let found = read(input, flags);
        assert_eq!(
            (&*found.0, &found.1),
            (out, &places.iter().map(|it| it.to_string()).collect()),
            "{input:?}"
        );
    }
}

#[test]
fn a_stream_has_documents_in_any_layout() {
    assert_reads(
        "--stream",
        &[
            ("{\n  \"a\": \"}\\\"\"\n}\n[\n[1],\n{}\n]\n", "{\"a\":\"}\\\"\"}\n[[1],{}]\n", &[]),
            ("1 -2.5\"a\"\"b\"[]{}null", "1\n-2.5\n\"a\"\n\"b\"\n[]\n{}\nnull\n", &[]),
            (" \n", "", &[]),
        ],
    );
    assert_eq!(pipe("[1][]", "fmt --stream"), prints("[\n  1\n]\n[]\n"));
    assert_eq!(pipe("{\n\"a\": 1\n}{\"a\": 2}", "get /a --stream"), prints("1\n2\n"));
    assert_eq!(pipe("{'a': '}'}\n[\n1,]\n", "fix --stream").out, "{\"a\": \"}\"}\n[\n1]\n");
    let commented = "// a\n[] // [\n1 /* \n\" */ 2\n\n// z\n";
    assert_eq!(
        pipe(commented, "fmt --stream --jsonc"),
        prints("// a\n[] // [\n1 /* \n\" */\n2\n// z\n")
    );
}

#[test]
fn a_bad_document_is_reported_at_its_place_and_the_stream_goes_on() {
    for end in ["\n", "\r\n", "\r"] {
        for (input, out, place) in [
            ("[\n 1\n]\n[\n 1 2\n]\n3", "[1]\n3\n", "5:4"),
            ("{\n \"a\": [1\n}\n{\n}", "{}\n", "3:1"),
            ("{\n \"a\": 1\n{\n}", "{}\n", "2:8"),
            ("\"é\" [,] 1", "\"é\"\n1\n", "1:6"),
            ("1\nno value here\n2", "1\n2\n", "2:1"),
            ("[]]\n2", "[]\n2\n", "1:3"),
        ] {
            assert_reads("--stream", &[(&input.replace('\n', end), out, &[place])]);
        }
    }
}

#[test]
fn a_long_stream_equals_its_documents_however_it_was_saved() {
    let (mut rng, mut input, mut expected) = (Rng::with_seed(1), String::new(), String::new());
    while input.len() < 150_000 {
        let mut tokens = Vec::new();
        push_value(&mut rng, 0, &mut tokens);
        input += &(tokens.join(rng.choice(["", " ", "\n", "\r\n"]).unwrap())
            + rng.choice(["", "\n"]).unwrap());
        expected += &format!("{}\n", tandem_json::parse(&tokens.concat()).unwrap());
    }
    assert!(pipe(&input, "fmt -c --stream") == prints(&expected));
    assert!(pipe(utf16(&input), "fmt -c --stream --jsonc") == prints(&expected));
}

#[test]
fn each_document_is_answered_before_the_next_arrives() {
    for (flag, parts) in [
        ("--stream", ["{\n\"a\": 1\n}", "{\"a\":2}"]),
        ("--lines", ["{\"a\":\r1}\r", "\n{\"a\":2}\n"]),
    ] {
        let folder = Folder::with(&[]);
        let mut command = folder.command(&format!("get /a {flag}"));
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
        for (part, answer) in parts.into_iter().zip(["1", "2"]) {
            child.stdin.as_ref().unwrap().write_all(part.as_bytes()).unwrap();
            assert_eq!(answers.next().unwrap().unwrap(), answer);
        }
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn a_document_on_several_lines_gets_one_message_under_lines() {
    let long = format!("[\n{}0\n]\n1", "{},\n".repeat(3000));
    assert_reads(
        "--lines",
        &[
            ("[\n  {\n    \"a\": 1\n  },\n  2\n]\n", "", &["1:1"]),
            ("0\r\n[\r\n{},\r\n{}\r\n]\r\n1\r\n[,]", "0\n1\n", &["2:1", "7:2"]),
            ("[1,\n 2]\n3", "3\n", &["1:1"]),
            ("{\n  \"a\": 1\n  \"cut\": [\n{}", "", &["1:1"]),
            (&long, "1\n", &["1:1"]),
        ],
    );
    assert!(pipe("[\n  1\n]", "check --lines").err.contains("`--stream`"));
}

#[test]
fn a_record_that_was_cut_off_takes_no_other_with_it() {
    for end in ["\n", "\r\n", "\r"] {
        for cut in ["[1,", "[", "{\"a\":", "{\"a\":1,", "{\"a\":\"b"] {
            let (out, places) = read(&[cut, "{}", "[2]", "3", ""].join(end), "--lines");
            assert_eq!((&*out, places.len()), ("{}\n[2]\n3\n", 1), "{cut}{end:?}");
        }
    }
    assert_reads("--lines", &[("  [1,\n  [2]\n  [3]", "[2]\n[3]\n", &["1:6"])]);
}

#[test]
fn a_lone_cr_within_a_record_is_white_space() {
    assert_reads(
        "--lines",
        &[
            ("{\"a\":\r1,\r\r\"b\":[\r[]]}\n2\n", "{\"a\":1,\"b\":[[]]}\n2\n", &[]),
            ("[1,\r2]", "[1,2]\n", &[]),
            ("[1]\r[2]\r3\n4", "[1]\n[2]\n3\n4\n", &[]),
            ("[1,\r2]\r\n[1\r2]\r\n[,]", "[1,2]\n", &["2:4", "3:2"]),
            ("[\"a\rb\"]\n1", "1\n", &["1:4"]),
        ],
    );
}

#[test]
fn a_line_with_only_a_comment_is_no_record_in_jsonc() {
    let text = "// head\n[1]\n  /* a */ // b\n[2]\n";
    assert_eq!(pipe(text, "check --lines --jsonc"), prints(""));
    assert_eq!(pipe(text, "get /0 --lines --jsonc"), prints("1\n2\n"));
    assert_eq!(pipe(text, "fmt --lines --jsonc"), prints(&text.replace("  ", "")));
    let fixed = pipe(text, "fix --lines --jsonc");
    assert_eq!((fixed.status, &*fixed.out, fixed.err.lines().count()), (0, "[1]\n[2]\n", 3));
    assert_eq!(pipe(text, "check --lines").status, 1);
}
