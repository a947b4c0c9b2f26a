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
mod direct;
mod name;
mod number;
mod string;
mod token;
mod unescape;
mod words;

use tandem_parser::__private::Scanner;
use tandem_parser::{MAX_SOURCE_LEN, Tokens};

pub use token::Token;
pub use unescape::{StringFault, StringFaultKind, unescape, unescape_lossy};

/// The options of the standard lexer. Each is off until its method is called.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Lexicon {
    reserved: &'static [&'static str],
    flags: u32,
}

#[derive(Clone, Copy)]
enum Flag {
    SlashComments,
    HashComments,
    SignedNumbers,
    MathSigns,
    UnicodeSpaces,
}

impl Lexicon {
    /// No comments, no reserved words, and space, tab, CR and LF as the only whitespace.
    pub const fn new() -> Lexicon {
        Lexicon { reserved: &[], flags: 0 }
    }

    /// Makes these words [`Token::Reserved`] instead of [`Token::Ident`].
    #[must_use]
    pub const fn reserved(self, words: &'static [&'static str]) -> Lexicon {
        Lexicon { reserved: words, ..self }
    }

    /// Makes `// …` and `/* … */` comments instead of operators.
    #[must_use]
    pub const fn slash_comments(self) -> Lexicon {
        self.with(Flag::SlashComments)
    }

    /// Makes `# …` a comment.
    #[must_use]
    pub const fn hash_comments(self) -> Lexicon {
        self.with(Flag::HashComments)
    }

    /// Makes a `-` that touches a number part of it, for languages with no subtraction.
    #[must_use]
    pub const fn signed_numbers(self) -> Lexicon {
        self.with(Flag::SignedNumbers)
    }

    /// Reads `−` as `-`, `×`, `·` and `⋅` as `*`, `÷` as `/`, and `≤ ≥ ≠` as `<= >= !=`.
    #[must_use]
    pub const fn math_signs(self) -> Lexicon {
        self.with(Flag::MathSigns)
    }

    /// Skips all of Unicode's whitespace, such as no-break spaces and form feeds.
    #[must_use]
    pub const fn unicode_spaces(self) -> Lexicon {
        self.with(Flag::UnicodeSpaces)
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
            let was_empty: bool = tokens.elements().is_empty();
            direct::lex_into(tokens, self);
            if was_empty {
                tokens.course_mut().is_known = true;
                tokens.carry(Scanner::Configured(lex_again, self.reserved, self.flags), Vec::new());
            }
        }
    }

    const fn with(self, flag: Flag) -> Lexicon {
        Lexicon { flags: self.flags | 1 << flag as u32, ..self }
    }

    #[inline(always)]
    fn has(self, flag: Flag) -> bool {
        self.flags & 1 << flag as u32 != 0
    }
}

fn lex_again<'x>(
    source: &'x str,
    reserved: &'static [&'static str],
    flags: u32,
) -> Tokens<'x, Token> {
    Lexicon { reserved, flags }.lex(source)
}
