use insta::assert_snapshot;
use serde_json::{Value, json};

use crate::{run, sum, tests};

fn messages(words: &str, stdin: &str) -> Vec<Value> {
    let outcome = run(sum(words).args(["--message-format", "json", "--color", "always"]), stdin);
    outcome.stderr.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn span(offset: u64, line: u64, column: u64) -> Value {
    json!({
        "start": { "offset": offset, "line": line, "column": column },
        "end": { "offset": offset + 1, "line": line, "column": column + 1 },
    })
}

tests! {
    fn the_usual_format_shows_the_source() {
        assert_snapshot!(run(&mut sum(""), "[1,\n 2 3]").stderr, @r"
        error: expected `,` or `]`, found a number
          ┌─ <stdin>:2:4
          │
        1 │ [1,
          │ - in this list
        2 │  2 3]
          │   -^ unexpected
          │   │
          │   `,` may be missing here
        ");
    }

    fn json_holds_all_of_an_error() {
        let gap = json!({ "offset": 6, "line": 2, "column": 3 });
        let expected = json!({
            "severity": "error",
            "message": "expected `,` or `]`, found a number",
            "file": "<stdin>",
            "span": span(7, 2, 4),
            "found": "a number",
            "expected": ["`,`", "`]`"],
            "opener": { "span": span(0, 1, 1), "text": "`[`" },
            "scopes": [{ "span": span(0, 1, 1), "text": "list" }],
            "labels": [],
            "help": [],
            "repair": [{ "span": { "start": gap, "end": gap }, "text": "," }],
        });
        assert_eq!(messages("", "[1,\n 2 3]"), [expected]);
    }

    fn json_marks_a_repair_that_is_a_guess() {
        let error = &messages("", "")[0];
        assert_eq!(error["guess"], true, "{error}");
    }

    fn json_places_a_repair_in_the_whole_stream() {
        let warning = &messages("--lines", "1\r\n007")[0];
        assert_eq!(warning["severity"], "warning");
        assert_eq!(warning["repair"], json!([{ "span": span(3, 2, 1), "text": "" }]));
    }

    fn a_file_name_stays_text_in_every_format() {
        let name = "a\"\\\x1b[2J\u{9B}\u{202E}\u{E0001}b";
        for format in ["human", "short", "json"] {
            let stderr = run(sum("--message-format").args([format, name]), "").stderr;
            assert!(stderr.trim_end().chars().all(|it| it == ' ' || it.is_ascii_graphic()));
        }
        let failure = &messages(name, "")[0];
        assert!(failure["message"].as_str().unwrap().contains(name) && failure["span"].is_null());
    }

    fn colour_is_off_in_a_pipe_unless_it_is_asked_for() {
        let has_color = |words: &str| {
            run(sum(words).env("NO_COLOR", "1"), "").stderr.contains("\x1b[")
        };
        for cause in ["", "absent", "--no-such-flag"] {
            assert!(has_color(&format!("--color always {cause}")), "{cause}");
            assert!(!has_color(&format!("--color=never {cause}")) && !has_color(cause), "{cause}");
        }
    }

    fn wrong_usage_is_status_2() {
        for words in ["--color blue", "--completions", "--completions ksh", "a --completions zsh"] {
            let outcome = run(&mut sum(words), "");
            assert_eq!((outcome.status, &*outcome.stdout), (2, ""), "{words}");
        }
    }

    fn a_usage_error_does_not_echo_control_characters() {
        let outcome = run(&mut sum("--color always --x\x1b[2J"), "");
        assert!(outcome.status == 2 && outcome.stderr.contains(r"--x\u{1b}[2J"), "{outcome:?}");
        assert!(!outcome.stderr.contains("\x1b[2J"));
    }

    fn completions_know_the_flags() {
        for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
            let outcome = run(sum("--completions").arg(shell), "");
            assert!(outcome.status == 0 && outcome.stdout.contains("message-format"), "{shell}");
        }
    }

    fn tokens_are_shown_with_their_places() {
        let outcome = run(&mut sum("--show tokens"), "[12,\n \x1b]");
        assert_eq!(outcome.status, 1);
        assert_snapshot!(outcome.stdout, @r"
        1:1      `[`
        1:2      `12`             a number
        1:4      `,`
        2:2      `\u{1b}`         no token
        2:3      `]`
        ");
    }

    fn a_trace_shows_the_rules_entered() {
        let outcome = run(&mut sum("--show trace"), "[1 2]");
        assert!(outcome.status == 1 && outcome.stderr.contains("expected `,` or `]`"));
        assert_snapshot!(outcome.stdout, @r"
        item at 0
          item at 1
          item matched `1` (1..2)
        item failed at 3
        ");
    }

    fn a_tree_is_shown_also_for_bad_input() {
        assert_snapshot!(run(&mut sum("--show tree"), "[ 1]").stdout, @r"
        root 0..4
          item 0..4
            `[` 0..1
            whitespace 1..2 ` `
            item 2..3
              a number 2..3 `1`
            `]` 3..4
        ");
        let outcome = run(&mut sum("--show tree"), "[1 2]");
        assert!(outcome.status == 1 && outcome.stdout.contains("`2`"), "{outcome:?}");
    }

    fn the_grammar_is_printed_as_text_or_as_a_picture() {
        let text = run(&mut sum("--grammar ebnf"), "").stdout;
        assert_snapshot!(text, @r#"item ::= <a number> | "[" (item ("," item)*)? "]""#);
        let picture = run(&mut sum("--grammar svg"), "").stdout;
        assert!(picture.contains("item") && picture.ends_with("</svg>\n"), "{picture}");
    }
}
