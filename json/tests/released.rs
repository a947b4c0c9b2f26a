//! The flags of the first release, which must work for good. Never edit this to make a change pass.

use std::io::Write;
use std::process::{Command, Stdio};

/// The exit status, the output and the messages.
fn run(words: &[&str], input: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_json"));
    command.args(words).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A command that needs no input may have ended already.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[track_caller]
fn output(line: &str, input: &str) -> String {
    let (status, output, messages) = run(&line.split(' ').collect::<Vec<_>>(), input);
    assert_eq!(status, 0, "{line}: {messages}");
    output
}

#[test]
fn common_flags() {
    for line in ["-h", "--help", "-V", "--version", "--grammar ebnf", "--grammar svg"] {
        assert!(!output(line, "").is_empty());
    }
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        assert!(output(&format!("--completions {shell}"), "").contains("color"));
    }
    for what in ["tokens", "trace", "tree"] {
        assert!(output(&format!("check --show {what}"), "[1]").contains('1'));
    }
    let messages = |flag| {
        let (status, _, messages) = run(&["check", flag], "1 ]");
        assert_eq!(status, 1);
        messages
    };
    assert!(messages("--color=always").contains('\x1b'));
    assert_eq!(messages("--color=auto"), messages("--color=never"));
    assert!(messages("--message-format=human").starts_with("error"));
    assert!(messages("--message-format=short").contains(":1:"));
    assert!(messages("--message-format=json").starts_with('{'));
    assert_eq!(run(&["--no-such-flag"], "").0, 2);
}

#[test]
fn reading() {
    assert_eq!(output("check --jsonc -", "[1,] // a"), "");
    assert_eq!(output("check --lines", "1\n2\n"), "");
    assert_eq!(run(&["check", "--strict"], "[1,]").0, 1);
    assert!(output("--show tree", "[1]").contains("array"));
    assert_eq!(output("fix", "[1,]").trim_end(), "[1]");
}

#[test]
fn layouts() {
    for line in ["fmt -c -S", "fmt --compact --sort-keys"] {
        assert_eq!(output(line, r#"{"b": 1, "a": 2}"#), "{\"a\":2,\"b\":1}\n");
    }
    assert_eq!(output("fmt --indent 3", "[1]"), "[\n   1\n]\n");
    assert_eq!(output("fmt --tab", "[1]"), "[\n\t1\n]\n");
    for line in ["get -r /0", "get --raw /0 -"] {
        assert_eq!(output(line, r#"["a"]"#), "a\n");
    }
    assert_eq!(output("get -c /0", "[[1, 2]]"), "[1,2]\n");
}

#[test]
fn files() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.json");
    for write in ["-w", "--write"] {
        std::fs::write(&path, "[ ]").unwrap();
        let status = |flag| run(&["fmt", flag, path.to_str().unwrap()], "").0;
        assert_eq!(["--check", write, "--check"].map(status), [1, 0, 0]);
    }
}
