//! Each usual mistake gets one message, which names its cause and lies on it.

use tandem_json::{Dialect, Document, parse};

/// Each error's text in the source, and its message.
fn errors(text: &str) -> Vec<(&str, String)> {
    let errors = parse(text).expect_err(text);
    errors.iter().map(|error| (&text[error.span().range()], error.to_string())).collect()
}

#[test]
fn usual_causes() {
    let cases = [
        ("[1, 2,\n]", ",", "no trailing comma"),
        (r#"{"a": 1,}"#, ",", "no trailing comma"),
        ("['a']", "'a'", "not single"),
        ("[“a”]", "“a”", "not curly"),
        ("{content-type: 1}", "content-type", "key `content-type` needs double quotes"),
        ("{1: 2}", "1", "key `1` needs double quotes"),
        ("[1] // c", "// c", "no comments"),
        ("/* c */ 1", "/* c */", "no comments"),
        ("1 # c", "# c", "no `#` comments"),
        ("[1 /* c", "/*", "never closed"),
        ("[NaN]", "NaN", "no `NaN`"),
        ("[-Infinity]", "-Infinity", "no `-Infinity`"),
        ("[True]", "True", "as `true`"),
        ("None", "None", "as `null`"),
        ("[01]", "01", "leading zero"),
        ("[-.5]", "-.5", "digit before"),
        ("[1.]", "1.", "digit after"),
        ("[+1]", "+1", "start with `+`"),
        ("0x1F", "0x1F", "base 10"),
        ("[1.2.3]", "1.2.3", "not a number"),
        ("[- 1]", "-", "found `-`"),
        ("{\"a\": \"one\ntwo\", \"b\": 1}", "", "raw line break"),
        ("{\"a\": \"one,\n\"b\": 1}", "\"one,", "not closed"),
        ("[\"one", "\"one", "not closed"),
        ("\"a\tb\"", "\t", "control character"),
        (r#""C:\dir""#, r"\d", "escape"),
        (r#""\u12""#, r"\u12", "four hexadecimal digits"),
        (r#"["\ud83d!"]"#, r"\ud83d", "surrogate pair"),
        ("{}\n{}\n{}", "{", "second document"),
        ("[1,\u{a0}2]", "\u{a0}", "no-break space"),
        ("", "", "empty"),
        (" \r\n", "", "empty"),
        (r#"{"a": John}"#, "John", "expected a value, found `John`"),
        (r#"["a" "b"]"#, r#""b""#, "expected `,` or `]`, found a string"),
        (r#"{"a" 1}"#, "1", "expected `:`, found a number"),
        ("```json\n[1]\n```\n", "```json", "Markdown fence"),
        ("It's this:\n~~~\n{}\n~~~\nBye", "~~~", "Markdown fence"),
        ("{}\n```", "```", "Markdown fence"),
        ("[(1, 2)]", "(", "no tuples"),
        ("[[1, 2", "", "found the end of the input"),
    ];
    let wrong: Vec<_> = cases
        .iter()
        .map(|&(text, culprit, cause)| (text, culprit, cause, errors(text)))
        .filter(|(_, culprit, cause, found)| {
            !matches!(&found[..], [(place, message)] if place == culprit && message.contains(cause))
        })
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn every_mistake_is_reported_once_and_in_order() {
    let text = "{\n  'a': [1, 2,],\n  b: None, // c\n  \"d\": 1\n  \"e\": 01\n}";
    let places: Vec<&str> = errors(text).into_iter().map(|(place, _)| place).collect();
    assert_eq!(places, ["'a'", ",", "b", "None", "// c", "\"e\"", "01"]);
}

#[test]
fn a_wrong_closer_is_named_beside_a_trailing_comma() {
    let text = r#"{"a":2,]"#;
    let places: Vec<&str> = errors(text).into_iter().map(|(place, _)| place).collect();
    assert_eq!(places, [",", "]"]);
    let [only] = &Document::parse(text, Dialect::Jsonc).unwrap_err()[..] else { panic!() };
    assert_eq!(only.to_string(), "expected `}` to close the object, found `]`");
}

#[test]
fn a_message_names_what_was_written_and_no_token_that_stands_for_it() {
    for (text, written) in
        [(r#"{"n": 1, 000}"#, "000"), ("[1 NaN]", "NaN"), ("{a: 1 b: 2}", "b"), ("[1 (2, 3)]", "(")]
    {
        let errors = parse(text).unwrap_err();
        let error = errors.iter().find(|it| it.to_string().contains("found")).expect(text);
        assert!(error.to_string().ends_with(&format!("found `{written}`")), "{error}");
        assert!(error.found().is_none());
    }
}

#[test]
fn a_second_document_gets_the_flag_that_reads_it() {
    for (text, flag) in [
        ("{}\n[1]\n", "--lines"),
        ("[\n1]\n[]", "--stream"),
        ("1\n[\n]", "--stream"),
        ("1 2", "--stream"),
    ] {
        assert!(parse(text).unwrap_err()[0].help()[0].contains(flag), "{text}");
    }
}

#[test]
fn reporting_stops_after_100_errors_and_says_so() {
    for item in ["'a',", "/**/0,", "[1,],", "[1 2],", r#""\ud800","#] {
        let text = format!("[{}0]", item.repeat(300));
        let errors = errors(&text);
        assert_eq!(errors.len(), 101, "{item}");
        assert!(errors[100].1.starts_with("stopped after 100 errors"), "{item}");
    }
}

#[test]
fn rendered() {
    let texts = [
        "{\n  \"hosts\": [\n    \"alpha\"\n    \"beta\"\n  ]\n}\n",
        "{\"a\": 1,}",
        "{name: \"x\"}",
        "{}\n[]\n",
        "[\"one\ntwo\"]",
    ];
    insta::assert_snapshot!(
        texts.map(|text| parse(text).unwrap_err().render("a.json", text)).join("\n")
    );
}

#[test]
fn a_duplicate_key_is_a_warning_on_both_places() {
    let text = r#"{"a": {"a": 1, "b": 2}, "b": 3, "\u0061": 4}"#;
    let warnings = Document::parse(text, Dialect::Json).unwrap().duplicate_keys();
    let [warning] = &warnings[..] else { panic!("{warnings:?}") };
    let places: Vec<_> = warning.labels().iter().map(|label| label.span.range()).collect();
    assert!(warning.is_warning());
    assert_eq!((warning.to_string().as_str(), places), ("duplicate key `a`", vec![1..4, 32..40]));
}

#[test]
fn duplicates_past_100_are_counted() {
    let text = format!(r#"{{{}"a":0}}"#, r#""a":0,"#.repeat(150));
    let warnings = Document::parse(&text, Dialect::Json).unwrap().duplicate_keys();
    assert_eq!(warnings.len(), 101);
    assert_eq!(warnings[100].to_string(), "more duplicate keys are not shown: 50 from here on");
}

#[test]
fn commas_between_thousands_are_one_mistake() {
    let messages = |text: &str| -> Vec<String> {
        let errors = tandem_json::recover(text, tandem_json::Dialect::Json).errors;
        errors.iter().map(ToString::to_string).collect()
    };
    for number in ["1,000", "-12,345,000", "1,000,500.25"] {
        let expected = format!("the number `{number}` cannot have `,` in it");
        assert_eq!(messages(&format!(r#"{{"n": {number}, "m": 1}}"#)), [expected]);
    }
    assert_eq!(messages("[1,234, 007]"), ["the number `007` has a leading zero"]);
}
