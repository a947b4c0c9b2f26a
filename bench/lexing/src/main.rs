//! Tandem's lexer, which fills a buffer.

use std::hint::black_box;

use bench_harness::Contestant;
use tandem_lexer::lex;
use tandem_lexer::standard::Lexicon;
use tandem_parser::{Elem, Tokens};

include!("enums.rs");

const LEXICON: Lexicon = Lexicon::new().signed_numbers();

const CONTESTANTS: &[Contestant] = &[
    ("lex-lua/tandem", |trial| serve(trial, |_, it| count(lex::<lua::Token>(it.as_bytes())))),
    ("lex-sql/tandem", |trial| serve(trial, |_, it| count(lex::<sql::Token>(it)))),
    ("lex-javascript/tandem", |trial| {
        serve(trial, |_, it| count(javascript::lex(it, Goal::Script)))
    }),
    ("lex-json/tandem", |trial| serve(trial, |_, it| count(lex::<json::Token>(it)))),
    ("lex-json/tandem-lexicon", |trial| serve(trial, |_, it| count(LEXICON.lex(it)))),
];

fn count<E: Elem>(tokens: Tokens<'_, E>) -> Option<usize> {
    let tokens = black_box(tokens);
    tokens.invalid().is_empty().then(|| tokens.elements().len() + tokens.trivia().len())
}

fn main() {
    bench_harness::run(CONTESTANTS, bench_harness::clock);
}
