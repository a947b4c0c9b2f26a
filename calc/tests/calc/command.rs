//! The `calc` command, run as a process.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::{env, fs};

struct Run {
    status: i32,
    out: String,
    err: String,
}

fn start(args: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_calc"));
    command.args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.spawn().unwrap()
}

fn calc(args: &[&str], input: &[u8]) -> Run {
    let mut child: Child = start(args);
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
    Run {
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

#[test]
fn arguments_are_joined_and_may_start_with_a_minus() {
    let cases: [(&[&str], &str); 15] = [
        (&["1", "+", "2"], "3\n"),
        (&["-5+3"], "-2\n"),
        (&["-0"], "0\n"),
        (&["5", "-", "-3"], "8\n"),
        (&["--5"], "5\n"),
        (&["-floor(2.5)"], "-2\n"),
        (&["-pi", "--digits", "3"], "-3.14\n"),
        (&["--places", "2", "5.1"], "5.10\n"),
        (&["--places=2", "--digits=2", "1/8"], "0.125\n"),
        (&["--digits=2", "--places=1", "1/8"], "0.1\n"),
        (&["--digits", "2", "-l", "-q", "1/3"], "0.33\n"),
        (&["l = 2; 5", "-l"], "3\n"),
        (&["foo = 2;", "-foo"], "-2\n"),
        (&["-floor", "(2.5)"], "-2\n"),
        (&["--base=2", "--fraction", "--", "-2/3"], "-0b10/0b11\n"),
    ];
    for (args, expected) in cases {
        let run: Run = calc(args, b"");
        assert_eq!((run.status, &*run.out, &*run.err), (0, expected, ""), "{args:?}");
    }
}

#[test]
fn a_bad_line_is_reported_with_its_number_and_the_rest_go_on() {
    let run: Run = calc(&["--message-format=short"], b"x = 6\n\n1/0\nx * 7\n2 * (3 + 7))\nans");
    assert_eq!((run.status, &*run.out), (1, "42\n42\n"));
    let lines: Vec<&str> = run.err.lines().collect();
    assert_eq!(lines.len(), 2);
    assert_eq!(lines[0], "<stdin>:3:3: error: division by zero");
    assert!(lines[1].starts_with("<stdin>:5:12: error: expected"), "{}", lines[1]);
}

#[test]
fn past_the_error_limit_the_good_lines_are_still_answered() {
    let noise = [&b"1 +* 2\n\xff\xfe\xfd\n1/0\nscale = 1\n".repeat(150)[..], b"6 * 7"].concat();
    let run = calc(&["--message-format=short"], &[b"1\n", &noise[..]].concat());
    assert_eq!((run.status, &*run.out), (1, "1\n42\n"));
    for severity in ["error", "warning"] {
        assert_eq!(run.err.matches(&format!(": {severity}: ")).count(), 100);
        assert_eq!(run.err.matches(&format!("too many {severity}s")).count(), 1);
    }
    let run = calc(&["--message-format=short", "--max-errors=1"], b"1/0\n1/0\n1/0");
    assert_eq!(run.err.lines().count(), 2);
}

#[test]
fn habits_from_bc_work_or_get_a_warning() {
    let run = calc(&["-lq"], b"scale=2; 10/4\nquit\n1/0\n");
    assert_eq!((run.status, &*run.out), (0, "2.5\n"));
    assert!(run.err.starts_with("warning: `scale`") && run.err.contains("--places"), "{}", run.err);
    assert_eq!(calc(&["-f", "-", "-f", "no/such"], b"quit").status, 0);
    assert_eq!(calc(&[], b"1/0\nquit").status, 1);
    assert_eq!(calc(&[], b"quit = 3\nquit\n4").out, "3\n4\n");
}

#[test]
fn a_line_can_change_a_setting() {
    let lines = "x = 1/8\nplaces 2 # cents\nx\nnotation scientific\nx\ndigits 1\nx\nnotation auto\n\
                 base 2\nx\nfraction on\nx\nbase 7\nbase = 3\nbase -1";
    let run = calc(&["--message-format=short"], lines.as_bytes());
    assert_eq!(run.out, "0.13\n1.25e-1\n1e-1\n0b0.001\n0b1/0b1000\n0b10\n");
    assert_eq!(run.err, "<stdin>:13:6: error: `base` takes 2, 8, 10 or 16, not `7`\n");
}

#[test]
fn wrong_usage_and_a_missing_file_have_status_2() {
    let cases: [&[&str]; 5] = [
        &["--digits", "0", "1"],
        &["--base=3", "1"],
        &["--nope"],
        &["-f", "no/such"],
        &["-f", "-", "1"],
    ];
    for args in cases {
        let run: Run = calc(args, b"");
        assert_eq!((run.status, &*run.out), (2, ""), "{args:?}");
    }
}

#[test]
fn files_are_read_however_they_were_saved() {
    let text = "\u{feff}r = 2\r\n\tr × 3\rr − 5";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("saved.calc");
    for saved in [text.as_bytes(), &utf16] {
        fs::write(&path, saved).unwrap();
        assert_eq!(calc(&["-f", path.to_str().unwrap(), "-f", "-"], b"r").out, "6\n-3\n2\n");
    }
    for flag in ["-f", "-f="] {
        assert_eq!(calc(&[&format!("{flag}{}", path.display()), "-f-"], b"r").out, "6\n-3\n2\n");
    }
}

#[test]
fn each_answer_comes_before_the_next_line_is_written() {
    let mut child: Child = start(&[]);
    let mut input = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (line, expected) in [("6 * 7", "42"), ("ans + 1", "43")] {
        writeln!(input, "{line}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), expected);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child: Child = start(&[]);
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(b"1\n2\n").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]));
}

#[test]
fn the_help_names_every_function_and_its_examples_are_true() {
    let help: String = calc(&["--help"], b"").out;
    for function in tandem_calc::Calculator::new().functions() {
        assert!(help.split_whitespace().any(|word| word == function), "{function}");
    }
    let examples = help.lines().filter_map(|line| line.strip_prefix("  calc ")?.split_once("   "));
    let examples = examples.filter(|(_, shown)| !shown.trim().contains(' '));
    let run = |(command, shown): (&str, &str)| assert_eq!(typed(command).trim(), shown.trim());
    assert_eq!(examples.map(run).count(), 8);
    assert!(calc(&["--completions", "bash"], b"").out.contains("--digits"));
}

#[test]
fn the_manual_is_true() {
    let manual: String =
        fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/calc.md")).unwrap();
    let blocks = manual.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let examples: Vec<&str> = blocks.flat_map(|block| block.split("$ calc ").skip(1)).collect();
    assert!(examples.len() > 10);
    for example in examples {
        let (command, shown) = example.split_once('\n').unwrap();
        assert_eq!(typed(command).trim_end(), shown.trim_end(), "calc {command}");
    }
}

/// All that `calc` writes, given its arguments as they are typed in a shell.
fn typed(command: &str) -> String {
    let parts = command.split('\'').enumerate();
    let args = parts.flat_map(|(index, part)| match index % 2 {
        0 => part.split_whitespace().collect(),
        _ => vec![part],
    });
    let run: Run = calc(&args.collect::<Vec<&str>>(), b"");
    run.out + &run.err
}
