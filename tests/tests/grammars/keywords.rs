use logos::Logos;
use tandem_lexer::lex;
use tandem_parser::combinator::Keyword;
use tandem_parser::{Sentences, Status, prelude::*};

use crate::refusal;

#[derive(Logos, Elem, Clone, Copy, Debug, PartialEq)]
#[logos(skip " ")]
enum Token<'s> {
    #[regex("[A-Za-z]+")]
    #[elem(name = "a name")]
    Id(&'s str),
    #[token(";")]
    Semicolon,
    #[token("select", ignore(case))]
    Select,
}

fn from(ignores_case: bool) -> Keyword<Token<'static>> {
    let exact = keyword(Token::Id("from"), "from");
    if ignores_case { exact.ignore_case() } else { exact }
}

fn imports(
    ignores_case: bool,
) -> impl Parser<'static, Token<'static>, Vec<(&'static str, &'static str)>> {
    (Token::id().then_ignore(from(ignores_case)), Token::id())
        .then_ignore(Token::Semicolon)
        .repeated(..)
}

#[test]
fn case_matters_unless_it_is_ignored() {
    let tokens = lex::<Token>("from FROM From;");
    assert_eq!(imports(true).parse(&tokens).value, Some(vec![("from", "From")]));
    assert_eq!(
        refusal(imports(false).parse(&tokens)),
        ("expected `from`, found a name".into(), 5..9)
    );
    assert_eq!(from(true).parse(&lex::<Token>("fRom")).value, Some(Token::Id("fRom")));
    assert!(from(true).parse(&lex::<Token>("fromm")).has_errors());
}

#[test]
fn a_misspelt_or_lost_keyword_is_one_error() {
    for (ignores_case, source) in [
        (false, "a form b; c from d;"),
        (true, "a form b; c FROM d;"),
        (true, "a FORM b; c From d;"),
        (true, "a b; c FROM d;"),
    ] {
        let parsed = imports(ignores_case).recover(&lex::<Token>(source));
        assert_eq!(parsed.errors.len(), 1, "{source}: {:?}", parsed.errors);
        assert_eq!(parsed.value, Some(vec![("a", "b"), ("c", "d")]), "{source}");
    }
}

#[test]
fn recovery_takes_no_other_case_for_a_mistake() {
    let source = "a FROM b; c From d; e from; g fROM h;";
    let parsed = imports(true).recover(&lex::<Token>(source));
    assert_eq!((parsed.value.as_ref().map(Vec::len), refusal(parsed).1), (Some(4), 26..27));

    // The same word in one case, and in any.
    let both = (imports(false).between(Token::Select, Token::Select), imports(true));
    let parsed = both.recover(&lex::<Token>("select a FROM b; select c FROM d;"));
    assert_eq!(refusal(parsed).1, 9..13);
}

#[test]
fn a_made_up_name_is_no_keyword() {
    let name = Token::id().text();
    let import = (name.then_ignore(from(true)), name).then_ignore(Token::Semicolon);
    assert_eq!(import.recover(&lex::<Token>("a from select;")).value, Some(("a", "x")));
}

#[test]
fn the_tools_know_the_keyword() {
    let parser = imports(true);
    for (source, is_typed) in
        [("a ", false), ("a fr", true), ("a FR", true), ("a FROM b; c ", false)]
    {
        let tokens = lex::<Token>(source);
        let offers = parser.on(&tokens).completions(source.len());
        let offers = if is_typed { offers.unfinished } else { offers.next };
        let texts: Vec<String> =
            offers.iter().flat_map(|it| &it.text).map(|it| it.to_lowercase()).collect();
        assert_eq!(texts, ["from"], "{source}");
    }
    assert!(Sentences::new(&parser, 1).take(20).any(|sentence| sentence.text().contains("from")));
    let upper = keyword(Token::Id("FROM"), "FROM");
    assert!(!choice((from(true), upper)).grammar().check().is_empty());
    choice((from(false), upper)).grammar().check().assert_clean();
}

#[test]
fn a_half_typed_reserved_word_is_completed_in_any_case() {
    for source in ["sel", "SEL", "Sel"] {
        let tokens = lex::<Token>(source);
        assert_eq!(Token::Select.on(&tokens).status(), Status::Incomplete, "{source}");
        let offers = Token::Select.on(&tokens).completions(3).unfinished;
        assert_eq!(offers[0].text.as_deref(), Some("select"));
    }
    assert!(from(false).on(&lex::<Token>("FR")).completions(2).unfinished.is_empty());
}
