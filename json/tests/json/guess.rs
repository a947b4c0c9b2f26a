//! What only a guess can mend.

use tandem_json::{Value, fix, fix_by_guessing, parse};

/// Each string, written as it is between quotes, is refused without a guess and kept with one.
fn assert_guesses(cases: &[(&str, &str)]) {
    for &(written, meant) in cases {
        for frame in ["@", "[@]", "[1, @, \"z\"]", "{\"a\": @, \"b\": 1}", "{\n\"a\": @\n}\n"] {
            let text = frame.replace('@', &format!("\"{written}\""));
            let right = frame.replace('@', &Value::from(meant).to_string());
            let fixed = fix_by_guessing(&text).unwrap_or_else(|it| panic!("{text}: {}", it[0]));
            assert_eq!(fixed.text, right);
            let refusal = fix(&text).expect_err(&text);
            assert!(refusal[0].help().iter().any(|help| help.contains("--guess")), "{text}");
        }
    }
}

#[test]
fn inner_quotes() {
    let texts = [
        r#"a 24" monitor"#,
        r#"say "hi" now"#,
        r#"say "hi""#,
        r#""hi", he said"#,
        r#"say "hi", "bye" now"#,
        r#"a "1" b"#,
        r#"3" by 4", 5 of them"#,
        r#"Title "Foo": a story"#,
        r#"(see "this") and [see "that"] too"#,
        r##"<a href="#top">x</a>"##,
    ];
    assert_guesses(&texts.map(|text| (text, text)));
    assert_eq!(fix_by_guessing("{'a': 'it's'}").unwrap().text, r#"{"a": "it's"}"#);
    assert_eq!(fix_by_guessing(r#"{"24" size": 1}"#).unwrap().text, r#"{"24\" size": 1}"#);
}

#[test]
fn stray_backslashes() {
    let texts =
        [r"\sqrt{2}", r"\alpha \times \frac{1}{\beta}", r"C:\new\dir\", r"C:\users", r"\bx\d+"];
    assert_guesses(&texts.map(|text| (text, text)));
    assert_guesses(&[(r#"\(x\) is\nthe \"\u00e9\" \\"#, "\\(x\\) is\nthe \"é\" \\")]);
    assert_eq!(fix_by_guessing(r#"["\sqrt{2} an"#).unwrap().text, r#"["\\sqrt{2} an"]"#);
}

#[test]
fn half_a_surrogate_pair() {
    assert_guesses(&[(r"a\ud83d", "a\u{fffd}"), (r"\ude00\ud83d\ude00\n", "\u{fffd}😀\n")]);
}

#[test]
fn each_guess_is_listed_at_its_place() {
    let text = "Here:\n```json\n[\"a 2\" \\q \\ud800\"]\n```";
    let fixed = fix_by_guessing(text).unwrap();
    let places: Vec<_> = fixed.changes.iter().map(|it| &text[it.span().range()]).collect();
    assert_eq!(places, ["Here:", "```json", "\"", "\\", r"\ud800", "```"]);
    assert_eq!(parse(&fixed.text).unwrap().to_string(), "[\"a 2\\\" \\\\q \u{fffd}\"]");
}

#[test]
fn a_guess_leaves_other_mistakes_as_they_are() {
    let fixed = fix_by_guessing(r#"{"a": "\q" "b": ["c" "\frac" 1], "d" "e"}"#);
    assert_eq!(fixed.unwrap().text, r#"{"a": "\\q", "b": ["c", "\frac", 1], "d": "e"}"#);
    for text in [r#"{"a": "b, "c": "d"}"#, "{\"a\": \"b,\n\"c\": 1}", r#"["\q", NaN]"#] {
        assert!(fix_by_guessing(text).is_err(), "{text}");
    }
}
