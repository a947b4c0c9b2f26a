//! The flags of the first release, which must work for good. Never edit this to make a change pass.

use std::io::Write;
use std::process::{Command, Stdio};

/// The exit status, the output and the messages.
fn run(words: &[&str], input: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_calc"));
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
        assert!(output(&format!("-f - --show {what}"), "1").contains('1'));
    }
    let messages = |flag| {
        let (status, _, messages) = run(&["-f", "-", flag], "1 ]");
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
fn answers() {
    assert_eq!(output("-5 + 3", ""), "-2\n");
    assert_eq!(output("-f - --digits 3", "1/8\n"), output("--file -", "0.125\n"));
    assert!(output("--digits 30 sqrt(2)", "").starts_with("1.41421356237309504880168872421"));
    assert_eq!(output("--fraction 1/3 + 1/6", ""), "1/2\n");
    let ten = [2, 8, 10, 16].map(|base| output(&format!("--base {base} 10"), ""));
    assert_eq!(ten, ["0b1010\n", "0o12\n", "10\n", "0xa\n"]);
    assert_eq!(run(&[], "1 + 1\n").1, "2\n");
}

#[test]
fn limits() {
    let recursion = "f(n) = n < 1 ? 0 : f(n - 1) + 1; f(50)";
    assert_eq!(run(&[recursion], "").1, "50\n");
    assert_eq!(run(&["--max-calls", "5", recursion], "").0, 1);
    assert_eq!(run(&["--max-steps", "5", recursion], "").0, 1);
    assert_eq!(run(&["--max-digits", "5", "7^100"], "").0, 1);
}
