//! What `fix` mends, and what it refuses to guess.

use tandem_json::fix;

pub fn assert_fixes(cases: &[(&str, &str)]) {
    let wrong: Vec<_> = cases
        .iter()
        .map(|&(text, right)| (text, right, fix(text).map(|fixed| fixed.text)))
        .filter(|(_, right, fixed)| fixed.as_deref() != Ok(*right))
        .map(|(text, right, fixed)| (text, right, fixed.map_err(|errors| errors[0].to_string())))
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn commas_and_colons() {
    assert_fixes(&[
        ("[1 2 3]", "[1, 2, 3]"),
        ("[1 2 3 4 5 6 7 8 9 [] {} null]", "[1, 2, 3, 4, 5, 6, 7, 8, 9, [], {}, null]"),
        ("[[1] [2][3]]", "[[1], [2],[3]]"),
        (
            "{\"a\": 1\n \"b\": \"c\"\n \"d\":2\"e\":3}",
            "{\"a\": 1,\n \"b\": \"c\",\n \"d\":2,\"e\":3}",
        ),
        (r#"{"a" 1}"#, r#"{"a": 1}"#),
        (r#"{"a": [[1,],{"b": 2,},],},"#, r#"{"a": [[1],{"b": 2}]}"#),
    ]);
}

#[test]
fn comments() {
    assert_fixes(&[
        ("// a\n[1, // b\r\n  /* c */\r\n 2 # d\n]", "[1,\r\n 2\n]"),
        ("[1/**/2]", "[1,2]"),
        ("[1 // a\n 2, /* b */]", "[1,\n 2]"),
        (r#"["http://a", "/* b */",]"#, r#"["http://a", "/* b */"]"#),
    ]);
}

#[test]
fn other_languages_spellings() {
    assert_fixes(&[
        ("{'a': True, 'b': [False, None]}", r#"{"a": true, "b": [false, null]}"#),
        (r#"['it\'s "so"', '\xa0\\', "it\'s"]"#, "[\"it's \\\"so\\\"\", \"\u{a0}\\\\\", \"it's\"]"),
        ("{“a”: ‘b’}", r#"{"a": "b"}"#),
        (
            "{a: 1, $b-c: 2, 3: 4, null: 5, True: 6}",
            r#"{"a": 1, "$b-c": 2, "3": 4, "null": 5, "True": 6}"#,
        ),
        ("[.5, -1., +2, 1_000, -0x1F, 1.e3]", "[0.5, -1.0, 2, 1000, -31, 1.0e3]"),
        ("[\"a\tb\nc\",\u{a0}1]", r#"["a\tb\nc", 1]"#),
    ]);
}

#[test]
fn escapes_in_a_bare_key_keep_their_meaning() {
    assert_fixes(&[
        (r"{caf\u00e9: 2}", r#"{"café": 2}"#),
        (r"{\u0061\ud83d\ude00: 2}", r#"{"a😀": 2}"#),
        (r"{App\Model: 2}", r#"{"App\\Model": 2}"#),
    ]);
}

#[test]
fn tuples() {
    assert_fixes(&[
        ("(1, 2)", "[1, 2]"),
        (
            "{'a': (), 'b': (1,), 'c': [(1, (2, ')'))]}",
            r#"{"a": [], "b": [1], "c": [[1, [2, ")"]]]}"#,
        ),
        ("[(1, 2)(3, 4)]", "[[1, 2],[3, 4]]"),
        ("[(1, 2), (3", "[[1, 2], [3]]"),
        ("({a: 1, b: 2},)", r#"[{"a": 1, "b": 2}]"#),
    ]);
}

#[test]
fn spare_closers_at_the_end() {
    assert_fixes(&[
        ("[1]]", "[1]"),
        ("{\"a\": 1}}\n]}\n", "{\"a\": 1}\n\n"),
        (r#"{"a": [1]]}"#, r#"{"a": [1]}"#),
        (r#"{"a": [{"b": 1,}}]}"#, r#"{"a": [{"b": 1}]}"#),
        ("[1],]", "[1]"),
        ("(1, 2))", "[1, 2]"),
    ]);
    assert_eq!(fix("[1]}").unwrap().changes[0].to_string(), "removed a spare `}`");
}

#[test]
fn a_wrong_closer_after_a_comma_is_to_blame() {
    for (text, message) in [
        (r#"{"a":2,]"#, "expected `}` to close the object, found `]`"),
        (r#"{"a":[2,}"#, "expected `]` to close the array, found `}`"),
    ] {
        assert_eq!(fix(text).unwrap_err()[0].to_string(), message);
    }
}

#[test]
fn ends_that_were_cut_off() {
    assert_fixes(&[
        ("[", "[]"),
        (r#"{"a": [1, {"b": 2"#, r#"{"a": [1, {"b": 2}]}"#),
        ("{\"a\": [1,\n", "{\"a\": [1]}\n"),
        (r#"{"a": "one tw"#, r#"{"a": "one tw"}"#),
        (r#"['a\ud83d\ude"#, r#"["a"]"#),
        (r#""a\"#, r#""a""#),
        ("[(1,), [2,],", "[[1], [2]]"),
        ("[tr", "[true]"),
        (r#"{"a":1,"b":"#, r#"{"a":1}"#),
        (r#"{"a":1,"b"#, r#"{"a":1}"#),
        (r#"{"a":1,"b":2e"#, r#"{"a":1}"#),
        ("[1,-", "[1]"),
    ]);
    assert_eq!(fix(&"[".repeat(500)).unwrap().text, "[".repeat(500) + &"]".repeat(500));
}

#[test]
fn what_is_dropped_or_doubtful_is_said() {
    let changes = |text: &str| -> Vec<String> {
        fix(text).unwrap().changes.iter().map(ToString::to_string).collect()
    };
    let dropped = "dropped `\"b\":`, a key whose value was cut off";
    assert_eq!(changes(r#"{"a": 1, "b":"#), ["inserted `}`", "removed a trailing `,`", dropped]);
    assert_eq!(
        changes("[12"),
        ["kept the number `12`, which may have been cut short", "inserted `]`"]
    );
    assert!(changes("[[1, 2, [3]]")[0].contains("a bracket is missing further up"));
    assert_eq!(changes("[{}"), ["inserted `]`"]);
    assert!(changes("\"a\tb\"")[0].starts_with("escaped the raw"));
    assert_eq!(changes("1 // one"), ["removed the comment `// one`"]);
}

#[test]
fn unclear_meanings_are_refused() {
    let texts = [
        "",
        "// nothing",
        "[1,,2]",
        "[,1]",
        "[,]",
        "[1,,]",
        r#"{"a":}"#,
        r#"{"a":,"b":1}"#,
        r#"{"a"}"#,
        r#"{:1}"#,
        "{'a', 'b'}",
        r#"{"a": 1, 2}"#,
        r#"["a": 1]"#,
        r#"{"a": hello}"#,
        r#"{"a": hello"#,
        "{my key: 1}",
        "[NaN]",
        "[007]",
        "[1-2]",
        "[- 1]",
        "[12:30]",
        r#"["C:\new\dir"]"#,
        r#"["\ud800"]"#,
        r#"["say "hi" now"]"#,
        r#"["a "1" b"]"#,
        "['it's']",
        r#"{"a": "b}"#,
        "{\"a\": \"b,\n\"c\": 1}",
        "[\n#fff\n]",
        "[1, // 2]",
        "{url: http://a.b}",
        "[1] [2]",
        "1]",
        "[1]], 2]",
        r#"[{"a": 1]}"#,
        "[(1)]",
        r#"[("a" "b")]"#,
        "[(1, 2]",
        "[1 (",
        "('a, 1)",
        "[date(2024, 1)]",
        "{(1, 2): 3}",
        r"{a\nb: 1}",
        r"{a\u00: 1}",
        r"{a\ud800: 1}",
        "{`a`: 1}",
        r#"{"a": [1, 2}"#,
        r#"{"a": [1, "b": 2}"#,
        "{\n  \"a\": {\n    \"b\": 1,\n  \"c\": 2\n}\n",
    ];
    let guesses: Vec<_> =
        texts.iter().filter_map(|text| Some((text, fix(text).ok()?.text))).collect();
    assert!(guesses.is_empty(), "{guesses:#?}");
}

#[test]
fn there_is_no_limit_on_the_number_of_edits() {
    let fixed = fix(&format!("[{}]", "{a: 1,} ".repeat(1000))).unwrap();
    assert_eq!(fixed.changes.len(), 2999);
    assert_eq!(fixed.text, format!("[{} ]", [r#"{"a": 1}"#; 1000].join(", ")));
}
