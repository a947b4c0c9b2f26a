//! The features that marks give, on Lua.

use gen_lsp_types as lsp;
use serde_json::{Value, json};

use crate::editor::{Editor, list, lua, strings};

#[test]
fn names_resolve_as_lua_resolves_them() {
    for case in [
        "local «x» = 1 local x = ‸x",
        "local x = 1 local «x» = x print(x‸)",
        "local f = function() ‸f() end",
        "local function «f»() ‸f() end",
        "local a, «a» = 1, 2 print(‸a)",
        "print(‸x) local x",
        "do local x end print(‸x)",
        "local «x» do local x end print(‸x)",
        "if a then local x else print(‸x) end",
        "local x; function f(«x») return function() return ‸x end end",
        "local «i» for i = ‸i, 2 do end",
        "local «i» for i = 1, (function() return ‸i end)() do end",
        "for «i» = 1, f(function() end) do do print(‸i) end end",
        "local «k» for k, v in next, ‸k do end",
        "for k, «v» in f() do print(‸v) end",
        "for i = 1, 2 do end print(‸i)",
        "repeat local «done» until ‸done",
        "repeat local done until done print(‸done)",
        "local x; t = {‸x = 1}",
        "local x; t.‸x = 1",
        "local «t» function ‸t.f() end",
        "local «f» function ‸f() end",
        "do goto ‸a end ::«a»::",
        "local a ::«a»:: goto ‸a",
        "do ::a:: end goto ‸a",
        "::a:: f(function() goto ‸a end)",
        "do goto ‸a ::«a»:: end ::a::",
        "local self function t«:»f() return function() return ‸self end end",
        "function t:f() local «self» return ‸self end",
        "local «self» function t.f() return ‸self end",
        "‸g() function «g»() end",
        "local M = {} function M.a.«f»() end M.a.‸f()",
        "local M function M:«f»() end function M:g() self:‸f() end",
        "local M function M.f() end local M M.‸f()",
        "local «x» = 1\nif then print(‸x) end",
    ] {
        let mut editor = lua(&case.replace(['«', '»'], ""));
        assert_eq!(editor.definition(), case.replace('‸', ""));
    }
}

#[test]
fn references_and_highlights() {
    let mut editor = lua("local a = 1 do local a = a end t.a = ‸a");
    let mut references = |declared: bool| {
        let params = json!({"context": {"includeDeclaration": declared}});
        let found = editor.ask::<lsp::ReferencesRequest>(params).unwrap();
        editor.marked(&found)
    };
    assert_eq!(references(true), "local «a» = 1 do local a = «a» end t.a = «a»");
    assert_eq!(references(false), "local a = 1 do local a = «a» end t.a = «a»");
    let highlights = editor.get::<lsp::DocumentHighlightRequest>();
    assert_eq!(list(&highlights).iter().map(|it| &it["kind"]).collect::<Vec<_>>(), [3, 2, 2]);

    let mut editor = lua("‸g = 1 t.g = g local g = g");
    let highlights = editor.get::<lsp::DocumentHighlightRequest>();
    assert_eq!(editor.marked(&highlights), "«g» = 1 t.g = «g» local g = «g»");
}

#[test]
fn renaming_changes_each_use_and_no_namesake() {
    for (text, renamed) in [
        ("local ‸a = a print(a, t.a, {a = a})", "local new = a print(new, t.a, {a = new})"),
        ("local t function ‸t.f() end", "local new function new.f() end"),
        ("goto ‸a ::a:: local a", "goto new ::new:: local a"),
        ("function g() end ‸g()", "function new() end new()"),
        ("local ‸a print(a) local new print(new)", "local new print(new) local new print(new)"),
        ("local ‸a = (1\nprint(a)", "local new = (1\nprint(new)"),
    ] {
        assert_eq!(lua(text).rename("new").as_deref(), Ok(renamed));
    }
    let mut editor = lua("local a‸b");
    let prepared = editor.get::<lsp::PrepareRenameRequest>();
    assert_eq!(
        (&*editor.marked(&prepared), &prepared["placeholder"]),
        ("local «ab»", &json!("ab"))
    );
}

#[test]
fn a_rename_that_would_change_the_meaning_is_refused() {
    for (text, name, why) in [
        ("local b\nlocal ‸a\nprint(b)", "b", "it would capture the `b` on line 3"),
        ("local ‸a\nprint(1)", "print", "it would capture the `print` on line 2"),
        ("local ‸a\nlocal b\nprint(a)", "b", "on line 3 it would mean another `b`"),
        ("local ‸a function t:f() return a end", "self", "on line 1 it would mean another `self`"),
        ("::‸a::\n::b::", "b", "it would capture the `b` on line 2"),
        ("::‸a:: do ::b:: end", "b", "the label `b` is already defined"),
        ("local ‸a", "end", "that is not a valid name here"),
        ("local ‸a", "b, c", "that is not a valid name here"),
        ("local ‸a", "b --", "that is not a valid name here"),
        ("local ‸a", "", "that is not a valid name here"),
        ("‸print(1)", "b", "this file has no definition of it that can be renamed"),
        ("function t.‸f() end", "b", "this file has no definition of it that can be renamed"),
        (
            "function t:f() return ‸self end",
            "b",
            "this file has no definition of it that can be renamed",
        ),
        ("‸local a", "b", "there is no name here"),
    ] {
        let refusal = lua(text).rename(name).unwrap_err();
        assert!(refusal.ends_with(why), "{text}: {refusal}");
    }
}

#[test]
fn completion_offers_the_names_in_scope() {
    for (text, offered) in [
        ("local za do local zb end local zc = z‸\nlocal zd", &["za"][..]),
        ("local za function f(zb) for zc = 1, 2 do g(z‸) end end", &["za", "zb", "zc"]),
        ("for za = 1, z‸ do end", &[]),
        ("function f(za)\n  local zb\n  z‸\nend", &["za", "zb"]),
        ("local za = 1\nz‸\nlocal zb", &["za"]),
        ("function f(za) end\nz‸", &[]),
        ("x = = 1\nlocal za\nif z‸", &["za"]),
        ("local za = 0\nwhile z‸", &["za"]),
        ("local za local z‸", &[]),
        ("local za local a, z‸", &[]),
        ("local za ::zb:: goto ‸", &["zb"]),
        ("local za t.zb = zc t.‸", &["zb"]),
        ("local za t.zb = zc x = z‸", &["za", "zc"]),
        ("local index x = in‸", &["index"]),
        ("function t:f() return sel‸ end", &["self", "select", "setmetatable"]),
    ] {
        let mut found = lua(text).completions();
        let mut offered = offered.to_vec();
        found.sort();
        offered.sort();
        assert_eq!(found, offered, "{text}");
    }
    for text in ["for za = 1, 2 do ‸ end", "function f(za)\n‸\nend", "do\n  local za\n  ‸"] {
        assert!(lua(text).completions().contains(&"za".into()), "{text}");
    }
    for text in ["do local za end ‸", "function f(za) end\n‸", "local ‸"] {
        assert!(!lua(text).completions().contains(&"za".into()), "{text}");
    }
}

#[test]
fn a_long_list_of_completions_is_cut_and_says_so() {
    let locals: String = (0..300).map(|number| format!("local z{number}\n")).collect();
    let answer = lua(&format!("{locals}f(z‸)")).get::<lsp::CompletionRequest>();
    assert_eq!((list(&answer["items"]).len(), &answer["isIncomplete"]), (200, &json!(true)));
}

#[test]
fn hover_shows_the_definition_under_its_comment() {
    let hover = |text: &str| lua(text).get::<lsp::HoverRequest>()["contents"]["value"].take();
    let text = "do\n  -- Far.\n\n  --- Adds ```.\r\n  --   More.\n  local function add(a)\n    return a + add()\n  end\nend";
    assert_eq!(
        hover(&text.replace("add()", "‸add()")),
        "````lua\n--- Adds ```.\n--   More.\nlocal function add(a)\n````"
    );
    assert_eq!(hover(&text.replace("a +", "‸a +")), "```lua\nlocal function add(a)\n```");
    assert_eq!(hover("x = 1 -- of x\nlocal ‸y -- of y"), "```lua\nlocal y -- of y\n```");
    assert_eq!(hover("‸print()"), Value::Null);
    let long = format!("{0} local ‸a {0}", "f'é' ".repeat(1000));
    assert!(hover(&long).as_str().unwrap().len() < 450);
}

fn outline(symbols: &Value) -> String {
    let symbol = |it: &Value| match it.get("children") {
        Some(children) => format!("{}({})", it["name"].as_str().unwrap(), outline(children)),
        None => it["name"].as_str().unwrap().to_owned(),
    };
    list(symbols).iter().map(symbol).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_outline_nests_definitions() {
    let text =
        "local a, b\nfunction M.f(p) local function g() local c end for i = 1, 2 do end end ::l::";
    let mut editor = lua(text);
    let symbols = editor.get::<lsp::DocumentSymbolRequest>();
    assert_eq!(outline(&symbols), "a b M.f(g(c))");
    assert!(editor.marked(&symbols[2]).ends_with(
        "\n«function M.f(p) local function g() local c end for i = 1, 2 do end end» ::l::"
    ));

    let mut plain = Editor::capable_of(tandem_lua::language(), json!({})).with(text);
    let symbols = plain.get::<lsp::DocumentSymbolRequest>();
    assert_eq!(strings(&symbols, "name"), ["a", "b", "M.f", "g", "c"]);
    assert_eq!(symbols[4]["containerName"], "g");
    assert_eq!(plain.capabilities["renameProvider"], true);
}
