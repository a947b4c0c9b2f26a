//! Tandem's tokens beside those of logos alone. The fuzz target `lane` includes this file too.

use std::fmt::Debug;

use logos::Lexer;
use tandem_lexer::{Lexable, lex, lex_steered};
use tandem_parser::{Elem, Source, Span, Tokens};

/// Panics unless each way to lex `source` gives what logos does.
pub fn assert_agrees<'s, T>(source: &'s <T as Elem>::Source)
where
    T: Lexable<'s, Extras: Default> + Debug,
{
    let mut expected: Tokens<'s, T> = Tokens::with_capacity(source, 0);
    for (outcome, span) in Lexer::<T>::new(source).spanned() {
        match outcome {
            Ok(token) => expected.push(token, span.into()),
            Err(error) => expected.push_lex_error(span.into(), error),
        }
    }
    let watched: Vec<T> = expected.elements().iter().take(2).cloned().collect();
    let keep = |tokens: &mut Tokens<'s, T>, token: T, span: Span| {
        tokens.push(token, span);
        span.end()
    };
    for found in [lex(source), lex_steered(source, &watched, keep)] {
        let text = source.bytes().escape_ascii();
        assert_eq!(Vec::from_iter(found.iter()), Vec::from_iter(expected.iter()), "in \"{text}\"");
        assert_eq!(found.trivia(), expected.trivia(), "in \"{text}\"");
        assert_eq!(found.invalid(), expected.invalid(), "in \"{text}\"");
    }
}
