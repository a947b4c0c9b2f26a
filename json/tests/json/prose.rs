//! Documents in Markdown and prose, as language models write them.

use tandem_json::fix;

use crate::fix::assert_fixes;

#[test]
fn a_document_is_taken_out_of_its_fence() {
    assert_fixes(&[
        ("```json\n{\"a\": 1}\n```\n", "{\"a\": 1}\n"),
        ("```JSON\r\n[1]\r\n```", "[1]\r\n"),
        ("It's here: ```json\n[1]```Bye", "[1]"),
        ("```json{\"a\":1}```", "{\"a\":1}"),
        ("~~~\n42\n~~~", "42\n"),
        ("1. Use:\n   ````jsonc title=a\n   [1] // c\n   ````", "   [1]\n"),
        ("```python\n{'a': (None,)}\n```", "{\"a\": [null]}\n"),
        ("```sh\ncurl -d '{\"a\": 1}'\n```\ngives\n```json\n\"ok\"\n```", "\"ok\"\n"),
        ("```json\n[\"a\n```py\nb\n```\n\"]\n```", "[\"a\\n```py\\nb\\n```\\n\"]\n"),
        ("```json\n[1]\n```\nNot `{\"a\": 1}`, nor [2, 3].", "[1]\n"),
        ("```json\n{\"a\": [1\n```\nDone.", "{\"a\": [1]}\n"),
        ("```json\n{\"a\": \"cut of", "{\"a\": \"cut of\"}"),
        ("{\"a\": 1}\n```", "{\"a\": 1}\n"),
    ]);
}

#[test]
fn a_document_is_taken_out_of_prose() {
    assert_fixes(&[
        ("Here's the result for \"Paris\": {\"a\": \"}\"}. Enjoy!", "{\"a\": \"}\"}"),
        ("For {name}, see [1], a[0] and [this](url):\n\n[\n  2\n]\n\n- [ ] done", "[\n  2\n]\n"),
        ("The answer is [3].", "[3]"),
        ("[2024-01-01 12:00] INFO {a: 1}", "{\"a\": 1}"),
        ("Voilà : `[\"é\"]`", "[\"é\"]"),
        ("<answer>{\"a\": [1]]}</answer>", "{\"a\": [1]}"),
        ("Sure: {\"a\": [1,", "{\"a\": [1]}"),
    ]);
}

#[test]
fn each_removal_is_listed_at_its_place() {
    let text = "Sure!\n\n```json\n[1,]\n```\n\nBye.\n";
    let fixed = fix(text).unwrap();
    let changes: Vec<_> =
        fixed.changes.iter().map(|it| (&text[it.span().range()], it.to_string())).collect();
    let expected = [
        ("Sure!", "removed the text before the document, `Sure!`"),
        ("```json", "removed the opening fence"),
        (",", "removed a trailing `,`"),
        ("```", "removed the closing fence"),
        ("Bye.", "removed the text after the document, `Bye.`"),
    ];
    assert_eq!(changes, expected.map(|(place, words)| (place, words.to_owned())));
}

#[test]
fn two_candidates_are_a_refusal_that_says_so() {
    for text in [
        "```json\n[1]\n```\nor\n```json\n[2]\n```",
        "Not {\"a\": 1} but\n```json\n{\"a\": 2}\n```",
        "Either [1, 2] or {\"a\": 1}",
        "Either [1] or [2]",
        "{\"a\": 1}\nand\n{\"a\": NaN}",
        "Both:\n{\"a\": 1}\n{\"a\": 2}",
    ] {
        let errors = fix(text).expect_err(text);
        assert!(errors[0].to_string().contains("two candidate documents"), "{text}: {errors:?}");
        assert_eq!((errors.len(), errors[0].labels().len()), (1, 2));
    }
}

#[test]
fn data_is_never_dropped_as_prose() {
    let texts = [
        r#"{"a": 1}, "b": 2}"#,
        r#"{"a": 1}}, "b": 2"#,
        "{\"a\": 1}\n\"b\": oops",
        r#""a": {"b": 1}"#,
        r#""a": oops, "b": [1, 2]"#,
        r#"1, 2, [3, 4]"#,
        "[1, 2] 3",
        "a: 'b',\nc: {d: 1}\n}",
        "a: [1, 2]}",
        r#"[oops, {"a": 1}]"#,
        r#"[oops, {"a": 1}"#,
        r#"{"a": "x"} y", "b": 1}"#,
        "It is (1, [2, 3])",
        "No JSON here.",
        "```json\n```",
        "```json\n[1]\n[2]\n```",
    ];
    let guesses: Vec<_> =
        texts.iter().filter_map(|text| Some((text, fix(text).ok()?.text))).collect();
    assert!(guesses.is_empty(), "{guesses:#?}");
}

#[test]
fn a_refusal_points_into_the_document() {
    let text = "Here:\n```json\n[NaN]\n```";
    let [error] = &fix(text).unwrap_err()[..] else { panic!() };
    assert_eq!(&text[error.span().range()], "NaN");
}
