//! Errors as a user reads them.

use insta::assert_snapshot;
use tandem_parser::prelude::*;
use tandem_parser::text::{integer, lexeme, symbol};

use crate::classic::{Token, arithmetic, element, json};
use crate::classic_recursion::expr;

fn rendered<'s, O>(parser: impl Parser<'s, char, O>, source: &'s str) -> String {
    parser.parse(source).errors.iter().map(|error| error.render("input", source)).collect()
}

#[test]
fn a_missing_comma() {
    assert_snapshot!(rendered(json(), "{\n  \"hosts\": [\n    \"alpha\"\n    \"beta\"\n  ]\n}"));
}

#[test]
fn an_unclosed_bracket() {
    let source = "2 * (3 + 7 ";
    let errors = arithmetic().parse(&tandem_lexer::lex::<Token>(source)).errors;
    assert_snapshot!(errors[0].render("input", source));
}

#[test]
fn a_bad_escape() {
    assert_snapshot!(rendered(json(), r#"["C:\Users"]"#));
}

#[test]
fn tags_that_do_not_match() {
    assert_snapshot!(rendered(element(str::to_owned), "<pun>x</xml>"));
}

#[test]
fn chained_comparisons() {
    let comparison =
        operators(lexeme(integer::<u8>())).non_assoc(1, symbol("<"), |a, _, b| u8::from(a < b));
    assert_snapshot!(rendered(comparison, "1 < 2 < 3"));
}

#[test]
fn a_repetition_of_nothing() {
    assert_snapshot!(rendered('a'.optional().repeated(..), "aab"));
}

#[test]
fn an_ambiguity() {
    let (expr, source) = (expr(), "4*(1+2*3)");
    let ambiguity = expr.on(source).all_parses().unwrap().ambiguities().next().unwrap();
    assert_snapshot!(Error::from(ambiguity).render("input", source));
}
