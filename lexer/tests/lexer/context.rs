//! What a grammar can ask about a token beyond its kind.

use tandem_lexer::standard::Lexicon;
use tandem_lexer::standard::Token::{self, *};
use tandem_parser::prelude::*;

const LEXICON: Lexicon = Lexicon::new().slash_comments();

/// The value, or the first error's message.
fn outcome<'s, O>(parser: impl Parser<'s, Token, O>, source: &'s str) -> Result<O, String> {
    parser.parse(&LEXICON.lex(source)).into_result().map_err(|errors| errors[0].to_string())
}

#[test]
fn a_contextual_keyword_is_a_name_elsewhere() {
    let import = || (keyword(Ident, "from"), Ident.text(), keyword(Ident, "use"), Ident.text());
    let names = || import().map(|(_, module, _, name)| (module, name));
    assert_eq!(outcome(names(), "from use use from"), Ok(("use", "from")));
    assert_eq!(outcome(names(), "from a used b").unwrap_err(), "expected `use`, found a name");
}

#[rule]
fn generic<'s>() -> impl Parser<'s, Token, usize> {
    Ident
        .ignore_then(generic().between(Less, Greater).optional())
        .map(|inner| inner.unwrap_or(0) + 1)
}

#[test]
fn two_closers_are_a_shift_only_if_they_touch() {
    let operator = || choice((attempt((Greater, touching(), Greater)).to(">>"), Greater.to(">")));
    let binary = || operator().between(Ident, Ident);
    assert_eq!(outcome(generic(), "a<b<c>>"), Ok(3));
    assert_eq!(outcome(binary(), "a>>b"), Ok(">>"));
    assert_eq!(outcome(binary(), "a>b"), Ok(">"));
    assert!(outcome(binary(), "a> >b").is_err());
    assert!(outcome(binary(), "a>/**/>b").is_err());
}

#[test]
fn a_line_break_counts_only_where_a_rule_asks() {
    let result = || same_line().ignore_then(Integer.sep_by(Plus).times(1..).count());
    let statements =
        || Ident.ignore_then(result().optional()).then_ignore(line_break()).repeated(..);
    for line_break in ["\n", "\r\n", "\r", " // why\n"] {
        let source = ["give", "give 1 +", "2", "give"].join(line_break);
        assert_eq!(outcome(statements(), &source), Ok(vec![None, Some(2), None]));
    }
    assert!(outcome(statements(), "give\n1").is_err());
    let message = outcome(statements(), "give 1 give").unwrap_err();
    assert_eq!(message, "expected `+` or a line break, found a name");
}

#[test]
fn a_token_has_the_comments_since_the_one_before() {
    let documented = Ident.map_with(|_, found| {
        let comments = found.comments_before().iter();
        comments.map(|comment| &found.source()[comment.span.range()]).collect::<Vec<&str>>()
    });
    let comments = outcome(documented.repeated(..), "// a\n/* b */ x y /* c */ z // d");
    assert_eq!(comments, Ok(vec![vec!["// a", "/* b */"], vec![], vec!["/* c */"]]));
}
