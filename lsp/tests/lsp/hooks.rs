//! What a language adds to its grammar.

use gen_lsp_types as lsp;
use serde_json::json;
use tandem_lsp::{Clues, File, Highlight, Language, Name, Target};
use tandem_parser::{Edit, Error, Span};

use crate::editor::{Editor, URI};
use crate::toy::toy;

/// The field of the record whose name stands before the dot.
fn member(file: &File<'_>, name: &Name) -> Option<Target> {
    let owner = file.name_at(name.span().start() - 1).filter(|_| name.namespace() == "field")?;
    let record = file.name_at(file.definition(owner)?.span().start())?.declaration()?;
    let mut fields = file.definitions_of(file.text_at(name.span())).map(Name::span);
    fields.find(|field| record.range().contains(&field.start())).map(Target::here)
}

#[test]
fn a_hook_resolves_members() {
    let text = "show new B.‸x; record A {x, y} record B {x} show new A.x; show new B.y;";
    let mut editor = Editor::new(toy().resolve(member)).with(text);
    assert!(editor.definition().contains("record B {«x»}"));
    let renamed = "show new B.z; record A {x, y} record B {z} show new A.x; show new B.y;";
    assert_eq!(editor.rename("z").as_deref(), Ok(renamed));
    assert_eq!(
        editor.rename("y").unwrap_err(),
        "cannot rename `x` to `y`: it would capture the `y` on line 1"
    );
}

#[test]
fn a_hook_resolves_imports() {
    const OTHER: &str = "show 1;\r\n# 🦀\r\nlet pi = 3;";
    let import =
        |_: &File<'_>, _: &Name| Some(Target::elsewhere("file:///other", OTHER, Span::new(21, 23)));
    let mut editor = Editor::new(toy().resolve(import)).with("show ‸pi;");
    let range = json!({"start": {"line": 2, "character": 4}, "end": {"line": 2, "character": 6}});
    assert_eq!(
        editor.get::<lsp::DefinitionRequest>(),
        json!({"uri": "file:///other", "range": range})
    );
    assert_eq!(
        editor.get::<lsp::HoverRequest>()["contents"]["value"],
        "```toy\n# 🦀\nlet pi = 3;\n```"
    );
    assert_eq!(
        editor.rename("e").unwrap_err(),
        "cannot rename `pi`: it is defined in another file"
    );
}

#[test]
fn a_hook_that_asks_itself_ends_at_the_marks() {
    let mut editor =
        Editor::new(toy().resolve(|file, name| file.definition(name))).with("let a = 1; show ‸a;");
    assert_eq!(editor.definition(), "let «a» = 1; show a;");
}

#[test]
fn names_may_be_caseless() {
    let caseless = toy().normalise(|name| name.to_lowercase().into());
    let mut editor = Editor::new(caseless).with("let ab = 1; let c = ‸AB; show aB;");
    assert_eq!(editor.rename("d").as_deref(), Ok("let d = 1; let c = d; show d;"));
    assert!(editor.rename("C").is_err());
}

#[test]
fn completion_keeps_to_the_namespace_and_the_braces() {
    let complete = |text: &str| Editor::new(toy()).with(text).completions();
    assert_eq!(complete("let a = 1; show new ‸; record T {}"), ["T"]);
    assert_eq!(complete("record T {} let a = 1; { let b = 2; } show ‸"), ["a", "new"]);
    assert_eq!(complete("{\n  let b = 2;\n  show ‸\n}"), ["b", "new"]);
    assert_eq!(complete("let a = 1; ‸"), ["let", "record", "show", "{"]);
}

#[test]
fn a_check_gives_warnings_and_fixes() {
    let check = |file: &File<'_>| {
        let all = Span::new(0, file.text().len());
        let wide = Error::warning("far away").at(Span::new(1000, 2000));
        vec![Error::new("dull").at(all).with_edit(Edit::new(Span::empty(0), "# a\n# b\n")), wide]
    };
    let mut editor = Editor::new(toy().check(check)).with("show 1;\r\n");
    assert_eq!(editor.diagnostics()[1]["severity"], 2);
    assert_eq!(editor.diagnostics()[1]["range"]["start"], json!({"line": 1, "character": 0}));
    let fix = editor.fixes()[0].take();
    assert_eq!(fix["isPreferred"], true);
    assert_eq!(editor.edited(&fix["edit"]["changes"][URI]), "# a\r\n# b\r\nshow 1;\r\n");
}

#[test]
fn a_hook_overrules_colours() {
    let language = toy().highlight(|leaf| (leaf.name() == "a number").then_some(Highlight::Label));
    assert_eq!(Editor::new(language).with("show 1;").colours(), "show:keyword 1:label");
}

fn formatted(text: &str) -> Result<String, (i64, String)> {
    let language: Language = toy().format(|file, indentation| {
        if let Some(at) = file.text().find('?') {
            return Err(Error::new("what?").at(Span::empty(at)));
        }
        let indent =
            if indentation.uses_tabs { "\t".into() } else { " ".repeat(indentation.width) };
        Ok(file.text().split_whitespace().map(|word| format!("{indent}{word}\n")).collect())
    });
    let mut editor = Editor::new(language).with(text);
    let options = json!({"options": {"tabSize": 1, "insertSpaces": true}});
    editor.ask::<lsp::DocumentFormattingRequest>(options).map(|edits| editor.edited(&edits))
}

#[test]
fn formatting_keeps_the_line_ends() {
    assert_eq!(formatted("é b").unwrap(), " é\n b\n");
    assert_eq!(formatted(" a\r\nb c\r\n d\r\n").unwrap(), " a\r\n b\r\n c\r\n d\r\n");
    assert_eq!(formatted(" a\r\n b\n").unwrap(), " a\r\n b\r\n");
    assert_eq!(formatted("\u{FEFF}a\rb").unwrap(), "\u{FEFF} a\r b\r");
    assert_eq!(formatted("\n?"), Err((-32803, "cannot format: on line 2, what?".into())));
}

#[test]
fn a_dialect_serves_the_files_that_it_applies_to() {
    let is_lua =
        |it: Clues<'_>| (it.language_id, it.uri) == ("test", URI) && it.text.starts_with("--");
    let mut editor = Editor::new(toy().dialect(tandem_lua::language(), is_lua)).with("x = 1");
    assert_eq!(editor.diagnostics()[0]["source"], "toy");
    editor.replace(0..0, "-- Lua\n");
    assert_eq!(editor.diagnostics(), json!([]));
}
