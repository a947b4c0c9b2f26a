//! A language like SQL: keywords in any case, some of which may be names, and no indentation.

use logos::Logos;
use tandem_lsp::Language;
use tandem_parser::{any_order, prelude::*};

use crate::editor::Editor;
use crate::syntax::folds;
use Token::*;

#[derive(Logos, Elem, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"\s+")]
#[rustfmt::skip]
enum Token {
    #[regex(r#"[A-Za-z]+|"[^"]*""#)] #[elem(name = "a name", placeholder = "x")] Name,
    #[regex(r"\?[0-9]*")] #[elem(name = "a parameter")] Parameter,
    #[token("SELECT", ignore(case))] Select,
    #[token("DISTINCT", ignore(case))] Distinct,
    #[token("FROM", ignore(case))] From,
    #[token("DESC", ignore(case))] Desc,
    #[token(";")] Semicolon,
}

#[rule]
fn name<'s>() -> impl Parser<'s, Token, Token> {
    satisfy("a name", |token: &Token| matches!(token, Name | Desc))
}

#[rule]
fn query<'s>() -> impl Parser<'s, Token, ()> {
    let order = any_order((Desc.optional(), keyword(Name, "last").ignore_case().optional()));
    (Select, Distinct.optional(), choice((name(), Parameter)), From, name(), order).to(())
}

fn open(text: &str) -> Editor {
    let language = Language::new(
        "queries",
        |text| tandem_lexer::lex(text),
        |tokens, request| request.run((query(), Semicolon).repeated(..).on(tokens)),
    );
    Editor::new(language).with(text)
}

#[test]
fn keywords_are_completed_in_the_case_typed_and_not_as_names() {
    for (text, offered) in [
        ("‸", &["SELECT"][..]),
        ("sel‸", &["select"]),
        ("Sel‸", &["SELECT"]),
        ("select D‸", &["DISTINCT"]),
        ("select a from ‸", &[]),
        ("select a from b d‸", &["desc"]),
        ("select a from b desc L‸", &["LAST"]),
        ("select a from b last d‸", &["desc"]),
    ] {
        assert_eq!(open(text).completions(), offered, "{text}");
    }
}

#[test]
fn the_name_of_a_kind_says_more_than_its_first_character() {
    assert_eq!(
        open(r#"select ?1 from "a b"; select desc from a desc;"#).colours(),
        "select:keyword ?1:parameter from:keyword \"a b\":variable \
         select:keyword desc:variable from:keyword a:variable desc:keyword"
    );
}

#[test]
fn a_statement_folds_without_brackets_or_indentation() {
    assert_eq!(
        folds(&mut open("select a\nfrom\nb;\nselect a from b;\nselect a\nfrom b;")),
        "0-2 4-5"
    );
}
