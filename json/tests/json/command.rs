//! The command, as a user runs it.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::run::{Folder, pipe, prints, utf16};

#[test]
fn exit_statuses() {
    assert_eq!(pipe("[1]", "check"), prints(""));
    for (words, status) in [
        ("check", 1),
        ("fmt", 1),
        ("get /0", 1),
        ("fix", 1),
        ("", 2),
        ("check absent.json", 2),
        ("fmt --tab --compact", 2),
        ("fmt --write", 2),
        ("fmt --write -", 2),
        ("get no-slash", 2),
        ("check --stream --lines", 2),
    ] {
        let outcome = pipe("[1,,2]", words);
        assert_eq!((outcome.status, &*outcome.out), (status, ""), "{words}");
        assert!(!outcome.err.is_empty(), "{words}");
    }
}

#[test]
fn layout_flags() {
    let text = r#"{"b":1,"a":[]}"#;
    assert_eq!(pipe(text, "fmt"), prints("{\n  \"b\": 1,\n  \"a\": []\n}\n"));
    assert_eq!(pipe(text, "fmt --compact --sort-keys"), prints("{\"a\":[],\"b\":1}\n"));
    assert_eq!(pipe("[1]", "fmt --indent 3"), prints("[\n   1\n]\n"));
    assert_eq!(pipe("[1]", "fmt --tab"), prints("[\n\t1\n]\n"));
}

#[test]
fn a_duplicate_key_is_kept_with_a_warning() {
    let outcome = pipe(r#"{"a":1,"a":2}"#, "fmt -c --message-format short");
    assert_eq!((outcome.status, &*outcome.out), (0, "{\"a\":1,\"a\":2}\n"));
    assert_eq!(outcome.err, "<stdin>:1:8: warning: duplicate key `a`\n");
}

#[test]
fn get_prints_a_bare_string_only_when_asked() {
    let text = r#"{"a": ["x\ny"]}"#;
    assert_eq!(pipe(text, "get /a/0"), prints("\"x\\ny\"\n"));
    assert_eq!(pipe(text, "get --raw /a/0"), prints("x\ny\n"));
    assert_eq!(pipe(text, "get --raw -c /a"), prints("[\"x\\ny\"]\n"));
}

#[test]
fn the_extension_chooses_how_a_file_is_read() {
    let folder =
        Folder::with(&[("a.JSONC", "[1,/**/]"), ("b.jsonl", "1\n2"), ("c.ndjson", "3\n4")]);
    assert_eq!(folder.run("fmt -c a.JSONC b.jsonl c.ndjson"), prints("[1/**/]\n1\n2\n3\n4\n"));
    assert_eq!(folder.run("check --strict a.JSONC").status, 1);
    assert_eq!(folder.run("check --strict b.jsonl").status, 1);
}

#[test]
fn some_files_are_jsonc_by_convention() {
    let folder = Folder::with(&[]);
    std::fs::create_dir(folder.path(".vscode")).unwrap();
    for (name, status) in [
        ("tsconfig.json", 0),
        ("tsconfig.build.json", 0),
        ("jsconfig.json", 0),
        ("devcontainer.json", 0),
        (".devcontainer.json", 0),
        (".vscode/tasks.json", 0),
        (".vscode/../package.json", 1),
        ("my-tsconfig.json", 1),
        ("tsconfig.txt", 1),
    ] {
        folder.save(name, "[1,] // c");
        assert_eq!(folder.run(&format!("check {name}")).status, status, "{name}");
        assert_eq!(folder.run(&format!("check --strict {name}")).status, 1, "{name}");
    }
    let inside = folder.command("check tasks.json").current_dir(folder.path(".vscode")).status();
    assert!(inside.unwrap().success());
}

#[test]
fn only_jsonc_keeps_blank_lines() {
    assert_eq!(pipe("[1,\n\n2]", "fmt"), prints("[\n  1,\n  2\n]\n"));
    assert_eq!(pipe("[1,\n\n2]", "fmt --jsonc"), prints("[\n  1,\n\n  2\n]\n"));
}

#[test]
fn a_bad_line_is_reported_and_the_rest_go_on() {
    let outcome = pipe(b"[1, 2]\r\n\n \t\n[3,\n\"\xE9\"\n4", "fmt --lines --message-format short");
    let places: Vec<_> = outcome.err.lines().filter_map(|line| line.split(' ').next()).collect();
    assert_eq!((outcome.status, &*outcome.out), (1, "[1,2]\n4\n"));
    assert_eq!(places, ["<stdin>:4:4:", "<stdin>:5:2:"]);
}

#[test]
fn each_line_is_answered_before_the_next_arrives() {
    let folder = Folder::with(&[]);
    let mut command = folder.command("get --lines /a");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for number in ["1", "2"] {
        writeln!(child.stdin.as_ref().unwrap(), "{{\"a\": {number}}}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), number);
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn files_are_reported_in_the_order_given() {
    let long = format!("[{}", "0,".repeat(20_000));
    let folder = Folder::with(&[("long", &long), ("good", "1"), ("short", "[")]);
    let outcome = folder.run("check --message-format short long good short");
    let names: Vec<_> = outcome.err.lines().filter_map(|line| line.split(':').next()).collect();
    assert_eq!((outcome.status, names), (1, vec!["long", "short"]));
}

#[test]
fn how_a_file_was_saved_changes_nothing() {
    for text in ["{\n\t\"é\": [1] // c\n}\n", "{\n\t\"é\": 'x'\n}\n"] {
        let run = |saved: Vec<u8>| pipe(saved, "fmt --jsonc --message-format short");
        let texts =
            [format!("\u{feff}{text}"), text.replace('\n', "\r\n"), text.replace('\n', "\r")];
        for saved in texts.map(Vec::from).into_iter().chain([utf16(text), text.trim().into()]) {
            assert_eq!(run(saved), run(text.into()));
        }
    }
}

#[test]
fn an_error_in_a_long_line_shows_a_window_without_controls() {
    let half = "0,".repeat(50_000);
    let outcome = pipe(format!("[{half}\"\x1b[2J\",{half}0]"), "check");
    assert!(outcome.err.contains(":1:100003") && outcome.err.len() < 1000, "{}", outcome.err);
    assert!(!outcome.err.contains('\x1b'));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let folder = Folder::with(&[("a.json", &format!("[{}0]", "0,".repeat(100_000)))]);
    let mut command = folder.command("fmt a.json");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]));
}

#[test]
fn fix_passes_valid_input_through() {
    assert_eq!(pipe("[ 1.0 ,\"\\u0041\"]\n", "fix"), prints("[ 1.0 ,\"\\u0041\"]\n"));
}

#[test]
fn views_of_the_input_and_the_grammar() {
    for (words, part) in [
        ("--show tokens", "a number"),
        ("check --show trace", "member"),
        ("--show tree --jsonc", "member"),
        ("--grammar ebnf", "object"),
        ("--grammar svg --jsonc", "<svg"),
        ("--completions bash", "--sort-keys"),
        ("--help", "Examples:"),
    ] {
        let outcome = pipe(r#"{"a": 1}"#, words);
        assert!(outcome.status == 0 && outcome.out.contains(part), "{words}: {outcome:?}");
    }
}

#[test]
fn beside_show_lsp_is_a_file() {
    let folder = Folder::with(&[("lsp", "[1]")]);
    for words in ["--show tree lsp", "lsp --show tree", "check --show tree lsp"] {
        assert!(folder.run(words).out.contains("array"), "{words}");
    }
    assert_eq!(folder.run("fmt -c lsp"), prints("[1]\n"));
}

#[test]
fn the_server_reads_a_file_as_its_language_its_name_or_a_flag_says() {
    for (words, uri, language, is_jsonc) in [
        ("lsp", "file:///a.json", "json", false),
        ("lsp --stdio", "untitled:1", "jsonc", true),
        ("lsp", "file:///a/tsconfig.json", "json", true),
        ("lsp", "file:///.vscode/settings.json", "", true),
        ("lsp --jsonc", "file:///a.json", "json", true),
        ("lsp --strict", "file:///a.jsonc", "jsonc", false),
    ] {
        let file =
            serde_json::json!({"uri": uri, "languageId": language, "version": 1, "text": "[1,]"});
        let messages = [
            r#""id": 1, "method": "initialize""#.to_owned(),
            format!(r#""method": "textDocument/didOpen", "params": {{"textDocument": {file}}}"#),
            r#""id": 2, "method": "shutdown""#.to_owned(),
        ];
        let messages = messages.map(|it| format!(r#"{{"jsonrpc": "2.0", {it}}}"#));
        let frames = messages.map(|it| format!("Content-Length: {}\r\n\r\n{it}", it.len()));
        let outcome = pipe(frames.concat(), words);
        let is_accepted = outcome.out.contains(r#""diagnostics":[]"#);
        assert_eq!((outcome.status, is_accepted), (0, is_jsonc), "{words} on {uri}");
    }
    assert_eq!(pipe("", "lsp --lines").status, 2);
}
