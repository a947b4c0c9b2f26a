use std::path::Path;

use tandem_lexer::standard::Token::{self, *};
use tandem_parser::prelude::*;

#[rule]
fn list<'s, O>(item: impl Parser<'s, Token, O>) -> impl Parser<'s, Token, ()> {
    item.sep_by(Comma).trailing().between(OpenBracket, CloseBracket).to(())
}

#[rule]
fn statement<'s>() -> impl Parser<'s, Token, ()> {
    let sum = operators(Integer).left(1, Plus, |a, _, _| a).prefix(2, Minus, |_, a| a);
    choice((
        (keyword(Ident, "let"), list(Ident), Equals, list(Ident), list(sum)).to(()),
        (not(Dot), same_line(), Ident.text().filter("in capitals", |_| true).repeated(2..=3))
            .to(()),
        Semicolon.ignore_then(fail("not here")),
    ))
}

#[test]
fn ebnf_shows_each_construct() {
    insta::assert_snapshot!(statement().grammar().to_ebnf(), @r#"
    statement ::= "let" list "=" list list_2
                | !"." <more on the same line> (<a name> /* in capitals */){2,3}
    list ::= "[" (<a name> ("," <a name>)* ","?)? "]"
    list_2 ::= "[" (list_operation ("," list_operation)* ","?)? "]"
    list_operation ::= <a number>
                     | "-" list_operation /* power 2 */
                     | list_operation "+" list_operation /* power 1, left */
    "#);
}

#[test]
fn ebnf_spells_characters_and_bytes() {
    let text = ('"', "\\\n", one_of("abcx-]"), none_of(['"']), 'é'.repeated(3)).grammar().to_ebnf();
    insta::assert_snapshot!(text, @r#"start ::= '"' "\\\n" [\-\]a-cx] <anything but `"`> "é"{3}"#);
    let bytes = (literal(b"a\xFF"), none_of(b"\n"), 0x80_u8).grammar().to_ebnf();
    insta::assert_snapshot!(bytes, @r#"start ::= "a" [\xff] [^\n] [\x80]"#);
}

#[test]
fn names_stay_text_in_a_picture() {
    let picture = (literal("</text>&\u{1}"), satisfy("<b>\0", |_: &char| true)).grammar().to_svg();
    assert!(picture.contains(r"&lt;/text&gt;&amp;\u{1}") && picture.contains(r"&lt;b&gt;\u{0}"));
    assert!(!picture.contains(|it: char| it.is_control() && it != '\n'));
    assert!(!picture.contains("href") && !picture.contains("url("));
}

/// `TANDEM_UPDATE=1` draws the pictures anew.
#[test]
fn the_manual_shows_the_current_grammars() {
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs");
    let read = |name: &str| std::fs::read_to_string(docs.join(name)).unwrap().replace("\r\n", "\n");
    let calc = ("calc-grammar.svg", tandem_calc::syntax::program().grammar());
    for (picture, grammar) in [calc, ("json-grammar.svg", tandem_json::grammar::value().grammar())]
    {
        if std::env::var_os("TANDEM_UPDATE").is_some() {
            std::fs::write(docs.join(picture), grammar.to_svg()).unwrap();
        }
        assert!(read(picture) == grammar.to_svg(), "{picture} is stale: set TANDEM_UPDATE=1");
        let block = format!("```ebnf\n{}```", grammar.to_ebnf());
        assert!(read("grammar-tools.md").contains(&block), "grammar-tools.md must hold\n{block}");
    }
}
