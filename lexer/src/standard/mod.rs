//! A ready-made token set for data formats, expressions and C-like languages.
//!
//! It is a superset. Sloppy forms such as `01` and `'a'` have kinds of their own, so a strict
//! grammar refuses them by name and a lenient one accepts them, with no second scan.
//!
//! ```
//! use tandem_lexer::standard::{Lexicon, Token::*};
//!
//! let script = Lexicon::new().hash_comments().reserved(&["let"]);
//! let tokens = script.lex("let half = 7 // 2 # rounds down");
//! assert_eq!(tokens.elements(), [Reserved, Ident, Equals, Integer, SlashSlash, Integer]);
//! assert_eq!(tokens.trivia().len(), 1);
//! ```

mod callbacks;
mod fast_lane;
mod number;
mod string;
mod token;
mod unescape;
mod words;

use tandem_parser::{MAX_SOURCE_LEN, Tokens};

pub use token::Token;
pub use unescape::{StringFault, StringFaultKind, unescape, unescape_lossy};

/// The options of the standard lexer. Each is off until its method is called.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Lexicon {
    reserved: &'static [&'static str],
    slash_comments: bool,
    hash_comments: bool,
    signed_numbers: bool,
    math_signs: bool,
    unicode_spaces: bool,
}

impl Lexicon {
    /// No comments, no reserved words, and space, tab, CR and LF as the only whitespace.
    pub const fn new() -> Lexicon {
        Lexicon {
            reserved: &[],
            slash_comments: false,
            hash_comments: false,
            signed_numbers: false,
            math_signs: false,
            unicode_spaces: false,
        }
    }

    /// Makes these words [`Token::Reserved`] instead of [`Token::Ident`].
    #[must_use]
    pub const fn reserved(self, words: &'static [&'static str]) -> Lexicon {
        Lexicon { reserved: words, ..self }
    }

    /// Makes `// …` and `/* … */` comments instead of operators.
    #[must_use]
    pub const fn slash_comments(self) -> Lexicon {
        Lexicon { slash_comments: true, ..self }
    }

    /// Makes `# …` a comment.
    #[must_use]
    pub const fn hash_comments(self) -> Lexicon {
        Lexicon { hash_comments: true, ..self }
    }

    /// Makes a `-` that touches a number part of it, for languages with no subtraction.
    #[must_use]
    pub const fn signed_numbers(self) -> Lexicon {
        Lexicon { signed_numbers: true, ..self }
    }

    /// Reads `−` as `-`, `×`, `·` and `⋅` as `*`, `÷` as `/`, and `≤ ≥ ≠` as `<= >= !=`.
    #[must_use]
    pub const fn math_signs(self) -> Lexicon {
        Lexicon { math_signs: true, ..self }
    }

    /// Skips all of Unicode's whitespace, such as no-break spaces and form feeds.
    #[must_use]
    pub const fn unicode_spaces(self) -> Lexicon {
        Lexicon { unicode_spaces: true, ..self }
    }

    /// Splits a source into the tokens that [`lex_with`](crate::lex_with) gives, but faster.
    pub fn lex(self, source: &str) -> Tokens<'_, Token> {
        let mut tokens = crate::lex::buffer_for(source);
        self.lex_into(&mut tokens);
        tokens
    }

    /// Lexes the source of an empty buffer into it, as [`lex_into`](crate::lex_into) does.
    pub fn lex_into(self, tokens: &mut Tokens<'_, Token>) {
        if tokens.source().len() <= MAX_SOURCE_LEN {
            fast_lane::lex_into(tokens, self);
        }
    }
}
