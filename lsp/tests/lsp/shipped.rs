//! The definitions of JSON, JavaScript and Pebble. Lua's serves most other tests.

use gen_lsp_types as lsp;
use serde_json::json;
use tandem_javascript::Goal;
use tandem_json::Dialect;

use crate::editor::{Editor, URI};
use crate::protocol::{assert_edits_are_served_as_fresh_files, tree};

fn json(dialect: Dialect, text: &str) -> Editor {
    Editor::new(tandem_json::language(dialect)).with(text)
}

fn javascript(text: &str) -> Editor {
    Editor::new(tandem_javascript::language(Goal::Script)).with(text)
}

fn pebble(text: &str) -> Editor {
    Editor::new(pebble::editor::language()).with(text)
}

fn headlines(mut editor: Editor) -> Vec<String> {
    editor.messages().iter().map(|it| it.lines().next().unwrap().to_owned()).collect()
}

fn fixed(mut editor: Editor) -> String {
    let fixes = editor.fixes();
    editor.edited(&fixes[0]["edit"]["changes"][URI])
}

#[test]
fn json_has_the_messages_of_its_command() {
    for text in ["{a: 'x', \"b\": [1 2,]}", "[1] // one", "[1,]", "", "[True]", "[\"\\ud800\"]"] {
        for dialect in [Dialect::Json, Dialect::Jsonc] {
            let errors = tandem_json::recover(text, dialect).errors;
            let expected: Vec<_> = errors.iter().map(ToString::to_string).collect();
            assert_eq!(headlines(json(dialect, text)), expected, "{text}");
        }
    }
    assert_eq!(json(Dialect::Json, r#"{"a": 1, "a": 2}"#).diagnostics()[0]["severity"], 2);
    assert_eq!(fixed(json(Dialect::Json, "{‸a: 1}")), r#"{"a": 1}"#);
}

#[test]
fn json_is_formatted_unless_it_is_broken() {
    let format = |dialect, text, uses_spaces| {
        let mut editor = json(dialect, text);
        let options = json!({"options": {"tabSize": 3, "insertSpaces": uses_spaces}});
        editor.ask::<lsp::DocumentFormattingRequest>(options).map(|it| editor.edited(&it))
    };
    assert_eq!(format(Dialect::Json, "[1.50]", true).unwrap(), "[\n   1.50\n]\n");
    assert_eq!(
        format(Dialect::Jsonc, "\u{FEFF}[1, // é\r\n\r\n2,]", false).unwrap(),
        "\u{FEFF}[\r\n\t1, // é\r\n\r\n\t2\r\n]\r\n"
    );
    let refusal = "cannot format: on line 2, JSON allows no trailing comma before `]`";
    assert_eq!(format(Dialect::Json, "[\n1,]", true), Err((-32803, refusal.into())));
}

#[test]
fn json_has_keys_coloured_and_literals_completed() {
    let colours = json(Dialect::Json, r#"{"a": ["b", -1, null]}"#).colours();
    assert_eq!(colours, r#""a":property "b":string -1:number null:keyword"#);
    assert_eq!(json(Dialect::Json, r#"{"a": 1 "b": t‸}"#).completions(), ["true"]);
}

#[test]
fn javascript_is_a_module_if_it_imports_or_exports() {
    for text in ["with (a) {}\nimport ('b')", "await 1\nexport default 2", "import{a} from 'b'"] {
        assert_eq!(javascript(text).messages(), [""; 0], "{text}");
    }
    let mut editor = javascript("with (a) {}\n");
    editor.replace(12..12, "export {}");
    assert_eq!(editor.messages().len(), 1);
}

#[test]
fn javascript_has_early_errors_and_completion() {
    assert_eq!(headlines(javascript("a + 1 = 2")), ["this cannot be assigned to"]);
    assert_eq!(javascript("f(;\nlet a = g(1, 2)\ntry { a() } fin‸").completions(), ["finally"]);
    assert_eq!(javascript("a.‸").completions(), [""; 0]);
}

#[test]
fn a_bracket_that_fits_in_two_places_is_offered_as_a_guess() {
    let mut editor = javascript("f(/4/.source‸;");
    let fix = editor.fixes()[0].take();
    assert_eq!(
        (&fix["title"], &fix["isPreferred"]),
        (&json!("Insert `)` (a guess)"), &json!(false))
    );
    assert_eq!(fixed(editor), "f(/4/.source);");
}

#[test]
fn the_usual_slips_have_their_fixes() {
    let found = [
        fixed(json(Dialect::Json, "{\"a\": [1 ‸2]}")),
        fixed(json(Dialect::Jsonc, "// c\n[1, [2,]‸\n")),
        fixed(pebble("‸pritn 1\n")),
        fixed(javascript("const half = (n) => n / 2;\nhalf(/4/.source‸;\n")),
    ];
    let script = "const half = (n) => n / 2;\nhalf(/4/.source);\n";
    assert_eq!(found, ["{\"a\": [1, 2]}", "// c\n[1, [2,]]\n", "print 1\n", script]);
}

#[test]
fn a_keyword_that_is_taken_for_a_name_is_coloured_as_one() {
    assert_eq!(
        javascript("for (of of a.catch) /b/").colours(),
        "for:keyword of:variable of:keyword a:variable catch:variable /b/:regexp"
    );
}

#[test]
fn pebble_follows_names_through_layout_and_strings() {
    let text = "let n = 1\ndef f(‸n):\n    print \"${n}\"\nprint f(n) + m\n";
    assert_eq!(pebble(text).messages(), ["`m` is not defined"]);
    let renamed = "let n = 1\ndef f(k):\n    print \"${k}\"\nprint f(n) + m\n";
    assert_eq!(pebble(text).rename("k").unwrap(), renamed);
    assert_eq!(pebble("let far = 1\ndef f(few):\n    print fe‸\n").completions(), ["few"]);
}

const PIECES: [&str; 12] = ["", "a", "\n", "\"", ",", "{", "}", "/", "`", "(", "  ", "/*"];

#[test]
fn edited_json_is_served_as_fresh() {
    let start = "{\"a\": [1, // é\n  null],\n\"b\": {}}\n";
    assert_edits_are_served_as_fresh_files(&|text| json(Dialect::Jsonc, text), start, &PIECES, 8);
}

#[test]
fn edited_javascript_is_served_as_fresh() {
    let start = "let a = `x${ {b: 1}\n.b }y`\nif (a)\n/c/.test(a)\na = a\n/ 2 / 1\n";
    assert_edits_are_served_as_fresh_files(&javascript, start, &PIECES, 2);
}

#[test]
fn edited_pebble_is_served_as_fresh() {
    let start = "def f(a):\n    if a:\n        print \"x${a}\"\n    return (a +\n1)\nprint f(1)\n";
    assert_edits_are_served_as_fresh_files(&pebble, start, &PIECES, 8);
}

#[test]
fn the_line_break_that_ends_a_string_comes_and_goes_with_its_quote() {
    let mut editor = pebble("print \"a\"\nprint 1\n");
    for (range, text) in [(8..9, ""), (8..8, "\"")] {
        editor.replace(range, text);
        assert_eq!(tree(&mut editor), tree(&mut pebble(&editor.text.clone())));
    }
}
