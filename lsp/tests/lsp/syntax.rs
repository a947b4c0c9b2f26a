//! The features that need no marks.

use gen_lsp_types as lsp;
use serde_json::{Value, json};
use tandem_lsp::Language;
use tandem_parser::prelude::*;

use crate::editor::{Editor, URI, list, lua, strings};
use crate::toy::toy;

#[test]
fn a_diagnostic_has_its_help_and_its_related_places() {
    let mut editor = lua("local a <const> = 1\na = 2\nf(a != 1)");
    let diagnostics = editor.diagnostics();
    let [syntax, rule] = list(&diagnostics) else { panic!("{diagnostics}") };
    assert_eq!(editor.marked(syntax), "local a <const> = 1\na = 2\nf(a «!=» 1)");
    assert_eq!(syntax["message"], "Lua writes `!=` as `~=`\nhelp: write `~=` instead");
    assert_eq!((&syntax["severity"], &syntax["source"]), (&json!(1), &json!("lua")));
    let related = &rule["relatedInformation"][0];
    assert_eq!(related["message"], "declared here");
    assert_eq!(editor.marked(&related["location"]), "local «a» <const> = 1\na = 2\nf(a != 1)");
}

#[test]
fn a_repair_is_a_quick_fix() {
    for (text, title, fixed) in [
        ("‸if a != b then end", "Replace `!=` with `~=`", "if a ~= b then end"),
        ("x = 1)\nf(a‸", "Insert `)`", "x = 1)\nf(a)"),
        ("f(a)‸)\n", "Remove `)`", "f(a)\n"),
    ] {
        let mut editor = lua(text);
        let fixes = editor.fixes();
        let [fix] = list(&fixes) else { panic!("{fixes}") };
        assert_eq!(fix["title"], title);
        assert_eq!(editor.edited(&fix["edit"]["changes"][URI]), fixed);
    }
    let mut editor = lua("f(a");
    let range = editor.diagnostics()[0]["range"].take();
    let params = json!({"range": range, "context": {"only": ["refactor"]}});
    assert_eq!(editor.ask::<lsp::CodeActionRequest>(params), Ok(json!([])));
}

#[test]
fn a_guess_that_makes_up_a_name_is_no_quick_fix() {
    let mut editor = Editor::new(toy()).with("let ‸= 1;");
    assert_eq!((editor.messages().len(), editor.fixes()), (1, json!([])));
}

#[test]
fn edits_name_their_version_where_the_client_takes_that() {
    let capabilities = json!({"workspace": {"workspaceEdit": {"documentChanges": true}}});
    let mut editor = Editor::capable_of(tandem_lua::language(), capabilities).with("f(");
    editor.replace(2..2, "a");
    let edit = editor.fixes()[0]["edit"]["documentChanges"][0].take();
    assert_eq!(edit["textDocument"], json!({"uri": URI, "version": 2}));
    assert_eq!(editor.edited(&edit["edits"]), "f(a)");
}

#[test]
fn completion_offers_what_the_grammar_takes() {
    for (text, offered) in [
        ("if a th‸", &["then"][..]),
        ("x = = 1\nif a th‸ end", &["then"]),
        ("for k, v i‸", &["in"]),
        ("local a <c‸", &["close", "const"]),
        ("for a ‸", &["in", ",", "="]),
        ("-- fu‸", &[]),
        ("x = 'fu‸'", &[]),
        ("x = 'a fu‸", &[]),
        ("x = 1‸", &[]),
    ] {
        assert_eq!(lua(text).completions(), offered, "{text}");
    }
    let mut editor = lua("x = '🦀' whi‸");
    let item = editor.get::<lsp::CompletionRequest>()["items"][0].take();
    assert_eq!(editor.edited(&item["textEdit"]), "x = '🦀' while");
}

#[test]
fn tokens_are_coloured_by_what_they_are() {
    assert_eq!(
        lua("--[[ é\r\n\r\n🦀 ]] local function f(p) return p.q .. 'r', {s = 1} end f 'open")
            .colours(),
        "--[[ é:comment 🦀 ]]:comment local:keyword function:keyword f:function.declaration \
         p:parameter.declaration return:keyword p:parameter q:property ..:operator 'r':string \
         s:property =:operator 1:number end:keyword f:function 'open:string"
    );
    assert_eq!(
        Editor::new(toy()).with("let let = new T; show let; # show").colours(),
        "let:keyword let:variable.declaration.readonly =:operator new:keyword T:type \
         show:keyword let:variable.readonly # show:comment"
    );
}

#[test]
fn colours_come_by_range_and_as_a_difference() {
    let mut editor = lua("a = 1\nb = 2\nc = 3");
    let range = json!({"start": editor.position(6), "end": editor.position(9)});
    let tokens = editor.ask::<lsp::SemanticTokensRangeRequest>(json!({"range": range})).unwrap();
    assert_eq!(editor.decode(&tokens["data"]), "b:variable =:operator");

    let mut old = editor.get::<lsp::SemanticTokensRequest>();
    editor.replace(10..11, "'two' -- 2");
    let since = json!({"previousResultId": old["resultId"]});
    let delta = editor.ask::<lsp::SemanticTokensDeltaRequest>(since.clone()).unwrap();
    let edit = &delta["edits"][0];
    assert_eq!((&edit["start"], &edit["deleteCount"]), (&json!(25), &json!(5)));
    old["data"].as_array_mut().unwrap().splice(25..30, list(&edit["data"]).to_vec());
    // That result is no longer the last, so the whole comes.
    assert_eq!(editor.ask::<lsp::SemanticTokensDeltaRequest>(since).unwrap()["data"], old["data"]);
}

pub fn folds(editor: &mut Editor) -> String {
    let fold = |it: &Value| {
        format!("{}-{}{}", it["startLine"], it["endLine"], it["kind"].as_str().unwrap_or(""))
    };
    list(&editor.get::<lsp::FoldingRangeRequest>()).iter().map(fold).collect::<Vec<_>>().join(" ")
}

#[test]
fn blocks_strings_and_comments_fold() {
    let text = "\
-- one
-- two
local function f()
  if a then
    b = [[
text]]
  else
c()
    d()
  end
end
x = {
1 }
y = 1 --[[
]]";
    assert_eq!(folds(&mut lua(text)), "0-1comment 2-9 3-8 4-5 7-8 11-12 13-14comment");
    let capabilities = json!({"textDocument": {"foldingRange": {"rangeLimit": 2}}});
    assert_eq!(
        folds(&mut Editor::capable_of(tandem_lua::language(), capabilities).with(text)),
        "2-9 3-8"
    );
}

#[test]
fn a_selection_grows_node_by_node() {
    let mut editor = lua("x = f(a + bc‸ * 2) -- c");
    let positions = json!({"positions": [editor.position(editor.cursor), editor.position(0)]});
    let answer = editor.ask::<lsp::SelectionRangeRequest>(positions).unwrap();
    let chain = std::iter::successors(Some(&answer[0]), |it| it.get("parent"));
    let texts: Vec<_> = chain.map(|it| &editor.text[editor.span(&it["range"])]).collect();
    assert_eq!(texts[..5], ["bc", "bc * 2", "a + bc * 2", "(a + bc * 2)", "f(a + bc * 2)"]);
    assert_eq!((texts.last(), list(&answer).len()), (Some(&&*editor.text), 2));
}

#[rule]
fn settings<'s>() -> impl Parser<'s, char, ()> {
    (choice(("width", "wrap")), '=', choice((number(), "auto".to(()))), '\n').repeated(..).to(())
}

#[rule]
fn number<'s>() -> impl Parser<'s, char, ()> {
    one_of('0'..='9').repeated(1..).to(())
}

#[test]
fn a_grammar_over_characters_needs_no_lexer() {
    let language =
        || Language::from_text("settings", |text, request| request.run(settings().on(text)));
    let mut editor = Editor::new(language()).with("width=80\nwrap=auto\n");
    assert_eq!(
        editor.colours(),
        "width:keyword =:operator 80:number wrap:keyword =:operator auto:keyword"
    );
    assert_eq!(editor.capabilities["renameProvider"], false);
    let mut editor = Editor::new(language()).with("width=80\nw‸");
    assert_eq!(strings(&editor.diagnostics(), "source"), ["settings"]);
    assert_eq!(editor.completions(), ["width", "wrap"]);
}
