//! logos alone, which drops its tokens.
//!
//! A dependency on `tandem-lexer` would turn on logos's slower generator, so this crate stands in
//! for the two items that the enums' files import from it.

extern crate self as tandem_lexer;

use std::hint::black_box;

use bench_harness::{Contestant, Trial};
use logos::{Lexer, Logos};
use tandem_parser::{Elem, LexError, Span, Tokens};

include!("../../lexing/src/enums.rs");

const CONTESTANTS: &[Contestant] = &[
    ("lex-lua/logos", |trial| serve(trial, |_, it| count(lua::Token::lexer(it.as_bytes())))),
    ("lex-sql/logos", |trial| serve(trial, |_, it| count(sql::Token::lexer(it)))),
    ("lex-json/logos", |trial| serve(trial, |_, it| count(json::Token::lexer(it)))),
    ("lex-javascript/logos", count_javascript),
];

#[inline(always)]
fn count<'s, T: Logos<'s>>(lexer: Lexer<'s, T>) -> Option<usize> {
    let mut count: usize = 0;
    for token in lexer {
        // Or the compiler need not work out which token it is.
        black_box(token.ok()?);
        count += 1;
    }
    Some(count)
}

/// logos cannot tell a regular expression or the rest of a template from code. They are found
/// before the clock starts, and it is let off reading them.
fn count_javascript(trial: &Trial) {
    use javascript::Token::{self, RegularExpression, TemplateMiddle, TemplateTail};
    let contextual = |source: &String| -> Vec<Span> {
        let tokens: Tokens<'_, Token> = javascript::lex(source, Goal::Script);
        let found = tokens
            .iter()
            .filter(|it| matches!(it.0, RegularExpression | TemplateMiddle | TemplateTail));
        found.map(|(_, span)| span).chain([Span::empty(source.len())]).collect()
    };
    let stretches: Vec<Vec<Span>> = trial.sources.iter().map(contextual).collect();
    serve(trial, |index, source| {
        let (mut lexer, mut count) = (Token::lexer(source), 0);
        let mut ahead: &[Span] = &stretches[index];
        while let Some(token) = lexer.next() {
            if let Token::Slash | Token::SlashEqual | Token::CloseBrace = black_box(token.ok()?)
                && ahead[0].start() == lexer.span().start
            {
                lexer.bump(ahead.split_off_first()?.end() - lexer.span().end);
            }
            count += 1;
        }
        Some(count)
    });
}

fn lex_steered<
    's,
    T: Elem<Source = str> + Logos<'s, Source = str, Extras = (), Error: LexError>,
>(
    source: &'s str,
    watched: &[T],
    mut steer: impl FnMut(&mut Tokens<'s, T>, T, Span) -> usize,
) -> Tokens<'s, T> {
    let (mut tokens, mut lexer) = (Tokens::with_capacity(source, 0), T::lexer(source));
    while let Some(outcome) = lexer.next() {
        let span = Span::from(lexer.span());
        match outcome {
            Ok(token) if watched.contains(&token) => {
                lexer.bump(steer(&mut tokens, token, span) - span.end())
            }
            Ok(token) => tokens.push(token, span),
            Err(error) => tokens.push_lex_error(span, error),
        }
    }
    tokens
}

fn main() {
    bench_harness::run(CONTESTANTS, bench_harness::clock);
}
