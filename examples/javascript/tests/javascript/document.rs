//! A document follows edits, also where the grammar decides how a `/` or a `}` is read.

#[path = "../../../../tests/tests/document/edits.rs"]
mod edits;

use tandem_javascript::{Bump, Goal, Token, lex, script};
use tandem_parser::prelude::*;
use tandem_parser::tree::Document;

fn open(text: &str) -> Document<Token> {
    Document::new(
        text,
        |text| lex(text, Goal::Script),
        |tokens, request| request.run(script().on(tokens).state(&mut &Bump::new())),
    )
}

#[test]
fn seeded_edits_give_what_a_fresh_parse_does() {
    let varied = [
        "a = b / c / d\n",
        "if (a) /x'y/.test(b);\n",
        "x = {} / 2; y = /[/]/g;\n",
        "f(`a ${b + `c ${{ d }.d}`} e`, (g, h) => g / h);\n",
        "function* f(a) {\n  let b = 1, c = 2\n  b++\n  yield /c/\n  for (const d of a) g(d, b, c)\n  \
         if (b) { c = [1, 2, 3] } else c = 0\n  return\n}\n",
        "class K { m() { return 1 } static n = 2; get o() {} async p() { await q } }\n",
        "var u = [1, 2, 3], v = { w: 4 }; // note\n",
    ];
    // A run in which the grammar overrules the lexer is parsed again at each edit.
    let phrases = [&varied[..], &["g(a, b / 2);\n"; 24]].concat();
    edits::follow(0..4, &phrases, open, |text| {
        let tokens = lex(text, Goal::Script);
        (script().on(&tokens).state(&mut &Bump::new()).tree(), tokens.spans().to_vec())
    });
}

#[test]
fn an_edit_changes_how_a_later_slash_is_read() {
    let list = "a + b, ".repeat(40);
    let mut document = open(&format!("f ([{list}c]) /d/g; e."));
    let slash = |it: &Document<Token>| {
        it.tree().root().leaf_at(it.text().find('/').unwrap()).unwrap().text()
    };
    assert_eq!(slash(&document), "/");
    document.edit(Span::empty(0), "i").unwrap();
    assert_eq!((slash(&document), document.errors().len()), ("/d/g".into(), 1));
    assert!(document.reused_tokens() > 100);
    document.edit(Span::new(0, 1), "").unwrap();
    assert_eq!(slash(&document), "/");
}
