//! The life cycle, synchronisation, and what goes wrong.

use std::cell::Cell;
use std::rc::Rc;

use gen_lsp_types as lsp;
use serde_json::{Value, json};

use crate::editor::{Editor, URI, list, lua};
use crate::toy::toy;

fn code<R: lsp::Request>(editor: &mut Editor, params: Value) -> i64 {
    editor.ask::<R>(params).unwrap_err().0
}

fn range(line: u32, from: u32, end_line: u32, to: u32) -> Value {
    json!({"start": {"line": line, "character": from}, "end": {"line": end_line, "character": to}})
}

#[test]
fn the_life_cycle() {
    let mut editor = Editor::uninitialized(toy()).with("dropped, since it comes too early");
    assert_eq!(code::<lsp::HoverRequest>(&mut editor, json!({})), -32002);
    editor.get::<lsp::InitializeRequest>();
    assert_eq!(code::<lsp::InitializeRequest>(&mut editor, json!({})), -32600);
    assert_eq!(code::<lsp::HoverRequest>(&mut editor, json!({})), -32602);
    assert_eq!(editor.get::<lsp::ShutdownRequest>(), Value::Null);

    let mut editor = editor.with("dropped, since it comes too late");
    assert_eq!(code::<lsp::HoverRequest>(&mut editor, json!({})), -32600);
    assert_eq!((editor.notified.len(), editor.server.exit_status()), (0, None));
    editor.tell("exit", Value::Null);
    editor.drain();
    assert_eq!(editor.server.exit_status(), Some(0));
}

#[test]
fn each_bad_message_gets_its_error_and_the_server_goes_on() {
    let mut editor = lua("local a = ‸a");
    for (message, id, code) in [
        ("", json!(null), -32700),
        ("{\"jsonrpc\": \"2.0\", ", json!(null), -32700),
        (&"[".repeat(100_000), json!(null), -32700),
        ("[]", json!(null), -32600),
        (r#"{"jsonrpc": "2.0", "id": 1}"#, json!(1), -32600),
        (r#"{"jsonrpc": "2.0", "id": [], "method": "shutdown"}"#, json!(null), -32600),
        (r#"{"jsonrpc": "1.0", "id": 2, "method": "shutdown"}"#, json!(2), -32600),
        (r#"{"jsonrpc": "2.0", "id": 3, "method": "$/unknown"}"#, json!(3), -32601),
        (r#"{"jsonrpc": "2.0", "id": "4", "method": "textDocument/moniker"}"#, json!("4"), -32601),
        (
            r#"{"jsonrpc": "2.0", "id": 5, "method": "textDocument/hover", "params": 7}"#,
            json!(5),
            -32602,
        ),
    ] {
        editor.server.receive(message);
        let responses = editor.drain();
        assert_eq!((&responses[0]["id"], &responses[0]["error"]["code"]), (&id, &json!(code)));
    }
    let error = editor.ask::<lsp::HoverRequest>(json!({"position": {"line": -1, "character": 0}}));
    assert!(error.unwrap_err().1.starts_with("`position` must be"));
    let error = editor.ask::<lsp::HoverRequest>(json!({"textDocument": {"uri": "file:///other"}}));
    assert_eq!(error, Err((-32602, "`file:///other` is not open".into())));

    editor.tell("$/unknown", json!({}));
    editor.server.receive(r#"{"jsonrpc": "2.0", "id": 1, "result": null}"#);
    editor.send_changes(json!([{"text": "half of a change"}, {"text": 7}]));
    assert_eq!(editor.drain(), [Value::Null; 0]);
    let logged = "`textDocument/didChange` is ignored: `text` must be a string";
    assert_eq!(editor.notified[1..], [json!({"type": 1, "message": logged})]);
    assert_eq!(editor.colours(), "local:keyword a:variable.declaration =:operator a:variable");
}

#[test]
fn a_cancelled_request_is_answered_once() {
    let mut editor = lua("");
    for id in [1, 2] {
        let params = json!({"textDocument": {"uri": URI}});
        let request = json!({"jsonrpc": "2.0", "id": id, "method": "textDocument/foldingRange", "params": params});
        editor.server.receive(request.to_string());
    }
    for id in [json!(1), json!(1), json!("2"), json!(9)] {
        editor.tell("$/cancelRequest", json!({"id": id}));
    }
    let [first, second] = <[Value; 2]>::try_from(editor.drain()).unwrap();
    assert_eq!((&first["id"], &first["error"]["code"]), (&json!(1), &json!(-32800)));
    assert_eq!((&second["id"], &second["result"]), (&json!(2), &json!([])));
}

#[test]
fn columns_count_in_the_agreed_encoding() {
    for (offered, agreed, column) in [
        (json!(null), "utf-16", 10),
        (json!(["latin-1"]), "utf-16", 10),
        (json!(["utf-8", "utf-16"]), "utf-8", 13),
        (json!(["utf-32", "utf-8"]), "utf-32", 9),
    ] {
        let capabilities = json!({"general": {"positionEncodings": offered}});
        let editor = Editor::capable_of(tandem_lua::language(), capabilities);
        let mut editor = editor.with("\r\n\r\r\nx = 'é🦀' )");
        assert_eq!(editor.capabilities["positionEncoding"], agreed);
        assert_eq!(editor.diagnostics()[0]["range"], range(3, column, 3, column + 1));
        editor.send_changes(json!([{"range": range(3, column, 3, column + 1), "text": ""}]));
        assert_eq!(editor.diagnostics(), json!([]));
    }
}

#[test]
fn changes_apply_in_order_and_past_the_end() {
    let mut editor = lua("a = 1\r\nb = 2");
    editor.send_changes(json!([
        {"text": "x = (\r\ny = 2"},
        {"range": range(0, 99, 0, 99), "text": "1\n"},
        {"range": range(1, 0, 1, 50), "text": ")"},
        {"range": range(70, 0, 80, 0), "text": " z = 3"},
    ]));
    editor.text = "x = (1\n)\r\ny = 2 z = 3".into();
    assert_eq!(editor.colours(), lua(&editor.text).colours());
    assert_eq!(editor.notified[1..], [json!({"uri": URI, "version": 2, "diagnostics": []})]);
}

#[test]
fn a_host_gets_the_tree_of_an_open_file() {
    let mut editor = lua("x = 1");
    editor.replace(5..5, "2");
    editor.replace(6..6, "3");
    editor.drain();
    assert_eq!(editor.server.tree(URI).unwrap().root().text(), "x = 123");
    assert!(editor.server.tree("file:///other").is_none());
}

#[test]
fn closing_clears_the_diagnostics() {
    let mut editor = lua("x = ");
    assert_eq!((editor.messages().len(), &editor.notified[0]["version"]), (1, &json!(1)));
    editor.replace(0..0, " ");
    editor.tell("textDocument/didClose", json!({"textDocument": {"uri": URI}}));
    editor.drain();
    assert_eq!(editor.notified[1..], [json!({"uri": URI, "diagnostics": []})]);
    assert!(!editor.server.awaits_pause());
}

#[test]
fn a_burst_of_keystrokes_is_parsed_once() {
    let parses = Rc::new(Cell::new(0));
    let counter = parses.clone();
    let mut editor = Editor::new(toy().explain(move |_, errors| {
        counter.set(counter.get() + 1);
        errors
    }))
    .with("");
    for (index, letter) in "let a = 1;".chars().enumerate() {
        editor.replace(index..index, &letter.to_string());
        if index > 0 {
            editor.drain();
        }
    }
    assert!(editor.server.awaits_pause());
    editor.server.pause();
    editor.drain();
    assert_eq!(editor.notified[1..], [json!({"uri": URI, "version": 11, "diagnostics": []})]);
    assert_eq!((parses.get(), editor.server.awaits_pause()), (2, false));
}

#[test]
fn the_checks_of_a_large_file_wait_for_a_pause() {
    let mut editor = lua(&format!("--{}\nbreak", "-".repeat(70_000)));
    editor.replace(0..0, "goto a\n");
    assert_eq!(editor.messages(), ["`break` is outside a loop"]);
    assert_eq!(editor.diagnostics()[0]["range"], range(2, 0, 2, 5));
    editor.server.pause();
    assert_eq!(editor.messages().len(), 2);

    // A pause that finds nothing new says nothing.
    editor.replace(0..0, "\n\n");
    editor.replace(0..0, "\n");
    editor.server.pause();
    editor.drain();
    editor.replace(0..0, "\n");
    editor.drain();
    let told = editor.notified.len();
    editor.server.pause();
    editor.drain();
    assert_eq!((editor.notified.len(), editor.server.awaits_pause()), (told, false));
}

#[test]
fn a_huge_or_binary_file_gets_one_error_until_it_changes() {
    for (text, message) in [
        ("show 1;".repeat(20), "this file is not parsed: it has 140 bytes, and the limit is 100"),
        ("s\0h\0o\0w\0".into(), "this file is not parsed: it is binary"),
    ] {
        let mut editor = Editor::new(toy().size_limit(100)).with(&text);
        assert!(matches!(&editor.messages()[..], [only] if only.starts_with(message)));
        assert_eq!(code::<lsp::CompletionRequest>(&mut editor, json!({})), -32803);
        editor.replace(0..text.len(), "show 1;");
        assert_eq!(editor.diagnostics(), json!([]));
    }
    assert_eq!(lua("x = '\0'").diagnostics(), json!([]));
}

#[test]
fn what_is_no_character_keeps_its_column() {
    for odd in [&b"\xE9"[..], br"\ud83e", br"\udd80"] {
        let mut editor = lua("");
        let start = br#"{"jsonrpc": "2.0", "method": "textDocument/didChange", "params": {
            "textDocument": {"uri": "file:///test", "version": 2}, "contentChanges": [{"text": "x = '"#;
        editor.server.receive([start, odd, br#"\\u{1}\ud83e\udd80' )"}]}}"#].concat());
        assert_eq!(editor.diagnostics()[0]["range"], range(0, 15, 0, 16));
    }
}

#[test]
fn a_byte_order_mark_is_only_a_column() {
    let mut editor = Editor::new(toy()).with("\u{FEFF}let a = 1; show ‸a;");
    assert_eq!(editor.diagnostics(), json!([]));
    assert_eq!(editor.definition(), "\u{FEFF}let «a» = 1; show a;");
    editor.replace(0..3, "");
    assert_eq!(editor.colours(), Editor::new(toy()).with(&editor.text).colours());
}

#[test]
fn a_panic_is_reported_and_the_server_goes_on() {
    let mut editor = Editor::new(toy()).with("show 1;");
    editor.replace(6..6, "3");
    assert_eq!(editor.messages(), ["the parser panicked: unlucky"]);
    assert_eq!(code::<lsp::FoldingRangeRequest>(&mut editor, json!({})), -32803);
    editor.replace(6..7, "2");
    assert_eq!(editor.diagnostics(), json!([]));

    let language = toy().check(|_| panic!("at {}", 1 + 1)).resolve(|_, _| panic!("lost"));
    let mut editor = Editor::new(language).with("let a = 1; show ‸a");
    assert_eq!(editor.messages()[1..], ["a check panicked: at 2"]);
    let failure = editor.ask::<lsp::DefinitionRequest>(json!({}));
    assert_eq!(failure, Err((-32603, "the language's code panicked: lost".into())));
    assert_eq!(editor.completions(), ["a", "new"]);
}

/// Whatever is typed, each feature answers as it does in a file that is opened afresh.
#[test]
fn edited_files_are_served_as_fresh_ones() {
    let start = "-- é\nlocal a, b = 1, '🦀'\nfunction M:f(x)\n  for i = a, x do goto z ::z:: end\n  return self.f\nend\n";
    let pieces = ["", "a", "\n", "\r", " end ", "(", "'", "--[[", ".", "local ", "🦀", "function "];
    assert_edits_are_served_as_fresh_files(&lua, start, &pieces, 4);
}

pub fn assert_edits_are_served_as_fresh_files(
    open: &dyn Fn(&str) -> Editor,
    start: &str,
    pieces: &[&str],
    seeds: u64,
) {
    for seed in 0..seeds {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut editor = open(start);
        for _ in 0..10 {
            let from = editor.text.floor_char_boundary(random.usize(..=editor.text.len()));
            let to = editor.text.floor_char_boundary(from + random.usize(..4));
            let splits = |at: usize| {
                editor.text[..at].ends_with('\r') && editor.text[at..].starts_with('\n')
            };
            if splits(from) || splits(to) {
                continue;
            }
            editor.replace(from..to, random.choice(pieces).unwrap());
            let mut fresh = open(&editor.text);
            fresh.cursor = editor.cursor;
            assert_eq!(tree(&mut editor), tree(&mut fresh), "seed {seed}: {:?}", fresh.text);
            let (ours, theirs) = (all_answers(&mut editor), all_answers(&mut fresh));
            for (ours, theirs) in list(&ours).iter().zip(list(&theirs)) {
                assert_eq!(ours.to_string(), theirs.to_string(), "seed {seed}: {:?}", fresh.text);
            }
        }
    }
}

pub fn tree(editor: &mut Editor) -> String {
    editor.drain();
    editor.server.tree(URI).unwrap().to_string()
}

fn all_answers(editor: &mut Editor) -> Value {
    let positions = json!({"positions": [editor.position(editor.cursor)]});
    json!([
        editor.diagnostics(),
        editor.colours(),
        editor.completions(),
        editor.fixes(),
        editor.definition(),
        editor.rename("q").unwrap_or_else(|why| why),
        editor.get::<lsp::HoverRequest>(),
        editor.get::<lsp::DocumentHighlightRequest>(),
        editor.get::<lsp::DocumentSymbolRequest>(),
        editor.get::<lsp::FoldingRangeRequest>(),
        editor.ask::<lsp::SelectionRangeRequest>(positions).unwrap(),
    ])
}

#[test]
fn deep_and_long_input_needs_no_deep_stack_or_json() {
    let nested = format!("{}‸f(){}", "local function f()\n".repeat(300), " end".repeat(300));
    let chain = format!("local a = ‸a{}", " + a.b".repeat(2_000));
    for text in [nested, chain, format!("x = ‸{}", "(".repeat(5_000))] {
        // The client here reads no JSON that is deeper than 128.
        let mut editor = lua(&text);
        let positions = json!({"positions": [editor.position(editor.cursor)]});
        assert_eq!(list(&editor.ask::<lsp::SelectionRangeRequest>(positions).unwrap()).len(), 1);
        assert!(editor.get::<lsp::DocumentSymbolRequest>().is_array());
        assert!(editor.get::<lsp::FoldingRangeRequest>().is_array());
        assert!(editor.get::<lsp::SemanticTokensRequest>()["data"][0].is_number());
    }
}
