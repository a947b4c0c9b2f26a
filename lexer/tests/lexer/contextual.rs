//! Tokens that the grammar asks for in place of the lexer's.

use logos::Logos;
use tandem_lexer::{Layout, lex};
use tandem_parser::Status;
use tandem_parser::prelude::*;

use Token::*;

#[derive(Logos, Elem, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"\s+")]
#[rustfmt::skip]
enum Token {
    #[regex("[a-z]+")] #[elem(name = "a name")] Name,
    #[regex("'[^'\n]*'")] #[elem(name = "a string")] Quoted,
    #[regex("#[^\n]*", allow_greedy = true)] #[elem(trivia)] Comment,
    #[token("let")] Let,
    #[token("/")] Slash,
    #[token("<")] Less,
    #[token(">")] #[elem(contextual)] Greater,
    #[token(">>")] Shift,
    #[token(">=")] AtLeast,
    #[token("=")] Equals,
    #[token("(")] Open,
    #[token(")")] Close,
    #[token(";")] Semicolon,
    #[elem(name = "a pattern", placeholder = "/_/", contextual = pattern)] Pattern,
    #[elem(name = "the end of the line")] Newline,
    #[elem(name = "an indented line")] Indent,
    #[elem(name = "the end of the block")] Dedent,
}

fn pattern(text: &str) -> Option<usize> {
    let end = 1 + text.strip_prefix('/')?.find(['/', '\n'])?;
    text[end..].starts_with('/').then_some(end + 1)
}

/// Each rule gives the text of its operands.
#[rule]
fn value<'s>() -> impl Parser<'s, Token, Vec<&'s str>> {
    let atom = choice((Name, Quoted, Pattern)).text().map(|it| vec![it]);
    let operand = choice((atom, value().between(Open, Close)));
    operand.sep_by(one_of([Slash, Shift, AtLeast])).times(1..).map(|it| it.concat())
}

#[rule]
fn generic<'s>() -> impl Parser<'s, Token, ()> {
    (Name, generic().between(Less, Greater).optional()).to(())
}

#[rule]
fn program<'s>() -> impl Parser<'s, Token, Vec<&'s str>> {
    let statement = (Let, generic(), Equals).ignore_then(value()).then_ignore(Semicolon);
    statement.repeated(..).map(|it| it.concat())
}

#[test]
fn a_long_sign_is_split_only_where_the_grammar_needs_it() {
    let tokens = lex::<Token>("let a<b<c<d>>>= e >> f >= g;");
    assert_eq!(program().parse(&tokens).value.unwrap(), ["e", "f", "g"]);
    let read = program().on(&tokens).reread().unwrap();
    assert_eq!(
        read.elements()[8..],
        [Greater, Greater, Greater, Equals, Name, Shift, Name, AtLeast, Name, Semicolon]
    );
    assert!(program().on(&lex::<Token>("let a<b> = e >> f;")).reread().is_none());
}

#[test]
fn random_programs_are_read_as_they_were_written() {
    const OPERANDS: [&str; 9] = ["a", "'/'", "'#'", "/'/", "/#/", "/ a /", "/?é/", "//", "/);/"];
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let (mut source, mut operands, mut comments) = (String::new(), Vec::new(), 0);
        for _ in 0..random.usize(1..5) {
            source += ["let a =", "let a<b>=", "let a<b<c>>="][random.usize(..3)];
            for left in (0..random.usize(1..5)).rev() {
                operands.push(OPERANDS[random.usize(..OPERANDS.len())]);
                source += operands.last().unwrap();
                let space = random.usize(..4);
                source += ["", " ", "\n", "# /'\n"][space];
                comments += usize::from(space == 3);
                source += if left == 0 { ";" } else { ["/", ">>"][random.usize(..2)] };
            }
        }
        let tokens = lex::<Token>(&source);
        let parsed = program().recover(&tokens);
        assert_eq!((parsed.value, parsed.errors), (Some(operands), vec![]), "{source}");
        let read = program().on(&tokens).reread().unwrap_or(tokens);
        assert_eq!(read.trivia().len(), comments, "{source}");
    }
}

#[test]
fn each_mistake_is_reported_once_among_other_readings() {
    for mistake in ["let a = (b;", "let a b;", "let a<b = c;", "let a = b ?;", "let a = b);"] {
        let source = format!("let a = /'/;\n{mistake}\nlet a<b<c>> = /#/ / d;");
        let parsed = program().recover(&lex::<Token>(&source));
        assert_eq!(parsed.errors.len(), 1, "{mistake}: {:?}", parsed.errors);
        let operands = parsed.value.unwrap();
        assert!(operands.starts_with(&["/'/"]) && operands.ends_with(&["/#/", "d"]), "{mistake}");
    }
}

#[test]
fn the_status_is_that_of_the_grammars_reading() {
    let status = |source| program().on(&lex::<Token>(source)).status();
    assert_eq!(status("let a = /?/;"), Status::Complete);
    assert_eq!(status("let a = /?/ /"), Status::Incomplete);
    assert!(program().parse(&lex::<Token>("let a = /?/ /")).errors[0].is_incomplete());
}

#[test]
fn layout_outlasts_another_reading() {
    let line = value().then_ignore(Newline);
    let block = (line, line.between(Indent, Dedent), line);
    for source in ["/#/\n  a / /'/\n/b/", "/#/ # c\n  a / /'/ # d\n\n/b/\n"] {
        let tokens = Layout::new(Newline, Indent, Dedent).apply(&lex(source));
        assert_eq!(block.parse(&tokens).value, Some((vec!["/#/"], vec!["a", "/'/"], vec!["/b/"])));
    }
    let tokens = Layout::new(Newline, Indent, Dedent).apply(&lex("/#/ / a\n  /#/\n/#/ / b"));
    assert_eq!(block.parse(&tokens).value, Some((vec!["/#/", "a"], vec!["/#/"], vec!["/#/", "b"])));
}
