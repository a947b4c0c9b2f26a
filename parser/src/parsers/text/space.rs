//! What lies between the pieces of a text.

use super::scan::{Reader, Scan, Scanned};
use crate::engine::traits::Run;
use crate::front::Combinator;
use crate::parsers::combinator::verbs::{any, not, succeed};

/// `parser`, and then any [`whitespace`]. To skip comments too, or no line breaks, see [`Spacing`].
///
/// ```
/// use tandem_parser::{prelude::*, text::{identifier, lexeme}};
///
/// assert_eq!(lexeme(identifier()).repeated(..).parse("a b\n").value, Some(vec!["a", "b"]));
/// ```
#[doc(alias = "padded")]
#[inline]
pub fn lexeme<'s, P: Combinator<'s, Elem = char>>(parser: P) -> Lexeme<P> {
    Spacing::new(whitespace()).lexeme(parser)
}

/// The literal `text` as a [`lexeme`].
///
/// ```
/// use tandem_parser::{prelude::*, text::symbol};
///
/// assert_eq!((symbol("->"), symbol("!")).parse("-> !").value, Some(("->", "!")));
/// ```
#[inline]
pub fn symbol(text: &str) -> Lexeme<&str> {
    lexeme(text)
}

/// Your own idea of what to skip after each piece of a text. Errors do not list it as expected.
///
/// ```
/// use tandem_parser::prelude::*;
/// use tandem_parser::text::{Spacing, identifier, line_comment, whitespace};
///
/// let spacing = Spacing::new(choice((whitespace(), line_comment("#"))));
/// let names = spacing.lexeme(identifier()).sep_by(spacing.symbol(","));
/// let file = spacing.blanks().ignore_then(names);
/// assert_eq!(file.parse("# names\n a, # first\n b").value, Some(vec!["a", "b"]));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Spacing<B>(B);

impl<B: Clone> Spacing<B> {
    /// Skips any number of `blank`, which must consume something: a space, or a comment.
    #[inline]
    pub const fn new(blank: B) -> Spacing<B> {
        Spacing(blank)
    }

    /// `parser`, and then any blanks.
    #[inline]
    pub fn lexeme<'s, P: Combinator<'s, Elem = char>>(&self, parser: P) -> Lexeme<P, B> {
        Lexeme { parser, blank: self.0.clone() }
    }

    /// The literal `text`, and then any blanks.
    #[inline]
    pub fn symbol<'t>(&self, text: &'t str) -> Lexeme<&'t str, B> {
        self.lexeme(text)
    }

    /// Any blanks, for the start of a text.
    #[inline]
    pub fn blanks(&self) -> Lexeme<crate::parsers::combinator::Succeed<char, ()>, B> {
        self.lexeme(succeed(()))
    }
}

/// See [`lexeme`] and [`Spacing`].
#[derive(Clone, Copy, Debug)]
pub struct Lexeme<P, B = Whitespace> {
    parser: P,
    blank: B,
}

composed!(
    [P: Combinator<'s, Elem = char>, B: Combinator<'s, Elem = char>]
    Lexeme<P, B> => P::Output where [P: Run<'s, S>, B: Run<'s, S>],
    |self| (&self.parser).then_ignore((&self.blank).label("").repeated(..).greedy())
);

/// One or more characters of white space, line breaks included.
///
/// ```
/// use tandem_parser::{prelude::*, text::whitespace};
///
/// assert_eq!(whitespace().parse(" \t\r\n").value, Some(" \t\r\n"));
/// ```
#[doc(alias("spaces1", "multispace1"))]
#[inline]
pub const fn whitespace() -> Whitespace {
    Whitespace
}

/// See [`whitespace`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Whitespace;

impl Scan for Whitespace {
    const NAME: &str = "white space";
    const EXAMPLE: &str = " ";

    fn may_start_with(first: char) -> bool {
        first.is_whitespace()
    }

    #[inline]
    fn length(text: &mut Reader<impl Iterator<Item = char>>) -> Option<usize> {
        text.all(char::is_whitespace).then_some(text.taken)
    }
}

composed!([] Whitespace => &'s str, |self| Scanned(*self));

/// A comment from `opener` up to the end of its line. It gives its text.
///
/// ```
/// use tandem_parser::{prelude::*, text::line_comment};
///
/// assert_eq!(line_comment("--").parse_prefix("-- a\r\nb").value.unwrap().0, "-- a");
/// ```
#[inline]
pub const fn line_comment(opener: &'static str) -> LineComment {
    LineComment(opener)
}

/// See [`line_comment`].
#[derive(Clone, Copy, Debug)]
pub struct LineComment(&'static str);

composed!([] LineComment => &'s str, |self| (self.0, Scanned(RestOfLine)).slice());

#[derive(Clone, Copy, Debug)]
struct RestOfLine;

impl Scan for RestOfLine {
    const NAME: &str = "the rest of the line";
    const EXAMPLE: &str = "";

    #[inline]
    fn may_start_with(first: char) -> bool {
        !matches!(first, '\n' | '\r')
    }

    #[inline]
    fn length(text: &mut Reader<impl Iterator<Item = char>>) -> Option<usize> {
        text.all(Self::may_start_with);
        Some(text.taken)
    }
}

/// A comment from `opener` to the first `closer`. It gives its text.
///
/// ```
/// use tandem_parser::{prelude::*, text::block_comment};
///
/// let comment = block_comment("/*", "*/");
/// assert_eq!(comment.parse("/* a * b */").value, Some("/* a * b */"));
/// assert_eq!(comment.parse("/* a").errors[0].opener().unwrap().text, "`/*`");
/// ```
#[inline]
pub const fn block_comment(opener: &'static str, closer: &'static str) -> BlockComment {
    BlockComment { opener, closer }
}

/// See [`block_comment`].
#[derive(Clone, Copy, Debug)]
pub struct BlockComment {
    opener: &'static str,
    closer: &'static str,
}

composed!([] BlockComment => &'s str, |self| {
    let inside = (not(self.closer), any().label("")).repeated(..).greedy();
    inside.between(self.opener, self.closer).slice()
});
