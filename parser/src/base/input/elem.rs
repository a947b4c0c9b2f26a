//! What a parser reads: elements, and the text that they came from.

use std::borrow::Cow;
use std::fmt::Debug;

use super::lane::{Runs, Scan, WordTables};
use super::lex_error::LexFault;
use super::writing::Writing;
use crate::base::error::quote;
use crate::base::span::Span;

/// A token, a character, a byte or anything else that a grammar reads one at a time.
///
/// [`derive(Elem)`](macro@crate::Elem) implements it for an enum. By hand, only the source type
/// and [`name`](Elem::name) are needed; kinds make parsing faster and the tools sharper.
///
/// ```
/// use std::borrow::Cow;
/// use tandem_parser::prelude::*;
///
/// #[derive(Clone, PartialEq)]
/// struct Card(u8);
///
/// impl Elem for Card {
///     type Source = str;
///     fn name(&self) -> Cow<'static, str> {
///         format!("card {}", self.0).into()
///     }
/// }
///
/// let parsed = just(Card(1)).parse(&[Card(2)]);
/// assert_eq!(parsed.errors[0].to_string(), "expected card 1, found card 2");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an element that a parser can read",
    note = "add `#[derive(Elem, Clone, PartialEq)]` to the token enum"
)]
pub trait Elem: Clone + PartialEq {
    /// What the elements were read from: `str` or `[u8]`.
    type Source: Source + ?Sized;

    /// How many kinds there are.
    const KINDS: usize = 1;

    /// The kind of this element, below [`KINDS`](Elem::KINDS). Equal elements have one kind.
    #[inline]
    fn kind(&self) -> usize {
        0
    }

    /// What messages call this element: `` `[` `` or `a number`.
    fn name(&self) -> Cow<'static, str> {
        let kind: usize = self.kind();
        // Each spelling of a kind with a payload may be a token of its own, as in `Sign(char)`.
        let writing = Self::writing(kind).filter(|it| !it.is_named && !Self::is_exact(kind));
        let is_own = |text: &&&'static str| {
            Self::lex_static(text, 0).is_some_and(|(token, _)| token.as_ref() == Some(self))
        };
        match writing.and_then(|it| it.spellings.iter().find(is_own)) {
            Some(spelling) => quote(spelling).into(),
            None => Self::kind_name(kind),
        }
    }

    /// What messages call any element of a kind.
    fn kind_name(kind: usize) -> Cow<'static, str> {
        Cow::Borrowed(Self::writing(kind).map_or("an element", |it| it.name))
    }

    /// Whether all elements of a kind are equal, as those of a variant with no payload are.
    #[inline]
    fn is_exact(_kind: usize) -> bool {
        false
    }

    /// An element of a kind, for repairs and sentences. An exact kind must have one.
    fn example(_kind: usize) -> Option<Self> {
        None
    }

    /// The way to write a kind whose text is fixed: `[` or `while`. Of several, it is the first.
    fn spelling(kind: usize) -> Option<&'static str> {
        Self::writing(kind).filter(|it| it.is_spelled)?.spellings.first().copied()
    }

    /// Every fixed text that is a token of this kind, such as `!=` and `<>`.
    fn spellings(kind: usize) -> Vec<&'static str> {
        Self::writing(kind).map_or(Vec::from_iter(Self::spelling(kind)), |it| it.spellings.to_vec())
    }

    /// Whether the [spellings](Elem::spellings) of a kind may be written in any case.
    fn ignores_case(kind: usize) -> bool {
        Self::writing(kind).is_some_and(|it| it.ignores_case)
    }

    /// What opens and what closes a string or a comment of this kind, for each way to write one.
    /// `"\n"` closes what runs to the end of its line.
    fn delimiters(kind: usize) -> &'static [(&'static str, &'static str)] {
        Self::writing(kind).map_or(&[], |it| it.delimiters)
    }

    /// The text of a token of this kind that a repair made up, if it has no spelling.
    fn placeholder(kind: usize) -> Option<&'static str> {
        Self::writing(kind)?.placeholder
    }

    /// How unwilling a repair is to insert or delete this kind: 1 as a rule, more for less.
    fn cost(_kind: usize) -> u32 {
        1
    }

    /// Whether recovery, when it has to skip, stops at the first token of this kind that fits.
    fn is_resume_point(_kind: usize) -> bool {
        false
    }

    /// Whether a lexer keeps this element aside, as it does a comment.
    #[inline]
    fn is_trivia(&self) -> bool {
        false
    }

    /// Whether some kind [is contextual](Elem::is_contextual).
    #[doc(hidden)]
    const HAS_CONTEXTUAL: bool = false;

    /// Whether text is read as this kind where the grammar refuses what the lexer made of it.
    #[doc(hidden)]
    fn is_contextual(_kind: usize) -> bool {
        false
    }

    /// What finds the end of a contextual kind that has no spelling.
    #[doc(hidden)]
    #[expect(clippy::type_complexity, reason = "an alias would be one more public name")]
    fn scanner(_kind: usize) -> Option<fn(&Self::Source) -> Option<usize>> {
        None
    }

    /// The length of the token of a contextual kind that `rest` starts with.
    #[doc(hidden)]
    fn read_as(kind: usize, rest: &Self::Source) -> Option<usize> {
        if let Some(scanner) = Self::scanner(kind) {
            return scanner(rest);
        }
        let spellings = Self::spellings(kind).into_iter().map(str::as_bytes);
        let matches = |text: &&[u8]| match rest.bytes().get(..text.len()) {
            Some(start) if Self::ignores_case(kind) => start.eq_ignore_ascii_case(text),
            start => start == Some(text),
        };
        spellings.filter(matches).map(<[u8]>::len).max()
    }

    /// What ends a line, beside `\n` and `\r`.
    #[doc(hidden)]
    const LINE_BREAKS: &'static [&'static str] = &[];

    /// Whether the text between two tokens holds a line break.
    #[doc(hidden)]
    #[inline]
    fn has_line_break(between: &[u8]) -> bool {
        let starts_with_other =
            |at: usize| Self::LINE_BREAKS.iter().any(|it| between[at..].starts_with(it.as_bytes()));
        (0..between.len()).any(|at| matches!(between[at], b'\n' | b'\r') || starts_with_other(at))
    }

    /// What the derive found out about the text of a kind.
    #[doc(hidden)]
    fn writing(_kind: usize) -> Option<&'static Writing> {
        None
    }

    /// Whether some elements borrow the text that they were lexed from.
    #[doc(hidden)]
    const BORROWS: bool = false;

    /// Hands `each` what the type's own lexer reads from `offset` on, for as long as it says `true`.
    /// An element that would borrow the source is a stand-in. Gives `false` if there is no lexer.
    #[doc(hidden)]
    fn lex_each(_source: &Self::Source, _offset: usize, _each: &mut EachToken<'_, Self>) -> bool {
        false
    }

    /// The first element, or invalid text, that the type's own lexer reads from `offset` on.
    #[doc(hidden)]
    fn lex_static(_text: &'static str, _offset: usize) -> Option<(Option<Self>, Span)> {
        None
    }

    /// Whether [`looks_past_line`](Elem::looks_past_line) knows every such place.
    #[doc(hidden)]
    const TRACES_LOOKAHEAD: bool = false;

    /// Whether the lexer may have read past the end of the line, to find that a token of this kind
    /// ends before this byte.
    #[doc(hidden)]
    #[inline]
    fn looks_past_line(_kind: usize, _next: u8) -> bool {
        false
    }

    /// The tables of the lexer's fast lane.
    #[doc(hidden)]
    const WORD_TABLES: Option<&'static WordTables> = None;

    /// What the type's own lexer would read at an offset, where that is easy to tell.
    #[doc(hidden)]
    #[inline]
    fn scan<R: Runs>(_text: &[u8], _at: usize) -> Scan<Self> {
        Scan::Unknown
    }

    /// The element of a kind that has no payload. For another kind it may give any element.
    #[doc(hidden)]
    #[inline]
    fn unit(_kind: usize) -> Option<Self> {
        None
    }

    /// Whether a source is itself a run of these elements. True for `char` and `u8` alone.
    #[doc(hidden)]
    const IS_TEXT: bool = false;

    /// The element at an offset of such a source, and its width.
    #[doc(hidden)]
    #[inline]
    fn decode(_source: &Self::Source, _offset: usize) -> Option<(Self, usize)> {
        None
    }

    /// A slice of elements as a source, where it is one.
    #[doc(hidden)]
    #[inline]
    fn as_source(_elements: &[Self]) -> Option<&Self::Source> {
        None
    }

    /// The bytes of a `char` or a `u8`.
    #[doc(hidden)]
    fn encode<'b>(&self, _buffer: &'b mut [u8; 4]) -> &'b [u8] {
        &[]
    }
}

/// Takes a token or a fault, and says whether to go on.
pub type EachToken<'a, E> = dyn FnMut(Result<E, LexFault>, Span) -> bool + 'a;

/// Text that elements come from: `str` or `[u8]`.
pub trait Source: sealed::Sealed + Debug + PartialEq + 'static {
    /// The source as bytes.
    fn bytes(&self) -> &[u8];

    /// The part under `span`; empty if the span lies outside or splits a character.
    #[inline]
    fn part(&self, span: Span) -> &Self {
        self.get_part(span).unwrap_or(Self::from_text(""))
    }

    #[doc(hidden)]
    fn get_part(&self, span: Span) -> Option<&Self>;

    /// A string as this type of source.
    fn from_text(text: &str) -> &Self;

    #[doc(hidden)]
    fn from_bytes(bytes: &[u8]) -> Option<&Self>;
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for str {}
    impl Sealed for [u8] {}
}

impl Source for str {
    #[inline]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn get_part(&self, span: Span) -> Option<&str> {
        // `get` is too large to be inlined into a large rule.
        self.split_at_checked(span.end())?.0.split_at_checked(span.start()).map(|it| it.1)
    }

    #[inline]
    fn from_text(text: &str) -> &str {
        text
    }

    fn from_bytes(bytes: &[u8]) -> Option<&str> {
        str::from_utf8(bytes).ok()
    }
}

impl Source for [u8] {
    #[inline]
    fn bytes(&self) -> &[u8] {
        self
    }

    #[inline(always)]
    fn get_part(&self, span: Span) -> Option<&[u8]> {
        self.get(span.range())
    }

    #[inline]
    fn from_text(text: &str) -> &[u8] {
        text.as_bytes()
    }

    fn from_bytes(bytes: &[u8]) -> Option<&[u8]> {
        Some(bytes)
    }
}

/// Each ASCII character is a kind of its own; all others share this one.
const BEYOND_ASCII: usize = 128;

fn ascii_spelling(kind: usize) -> Option<&'static str> {
    static ASCII: [u8; BEYOND_ASCII] = {
        let mut table = [0; BEYOND_ASCII];
        let mut code = 0;
        while code < BEYOND_ASCII {
            table[code] = code as u8;
            code += 1;
        }
        table
    };
    std::str::from_utf8(ASCII.get(kind..=kind)?).ok()
}

impl Elem for char {
    type Source = str;
    const KINDS: usize = BEYOND_ASCII + 1;
    const IS_TEXT: bool = true;

    #[inline]
    fn kind(&self) -> usize {
        (*self as usize).min(BEYOND_ASCII)
    }

    fn name(&self) -> Cow<'static, str> {
        quote(self.encode(&mut [0; 4])).into()
    }

    fn kind_name(kind: usize) -> Cow<'static, str> {
        Self::example(kind).map_or("a character beyond ASCII".into(), |ascii| ascii.name())
    }

    #[inline]
    fn is_exact(kind: usize) -> bool {
        kind < BEYOND_ASCII
    }

    fn example(kind: usize) -> Option<char> {
        (kind < BEYOND_ASCII).then_some(kind as u8 as char)
    }

    fn spelling(kind: usize) -> Option<&'static str> {
        ascii_spelling(kind)
    }

    #[inline]
    fn decode(source: &str, offset: usize) -> Option<(char, usize)> {
        match *source.as_bytes().get(offset)? {
            byte @ ..0x80 => Some((byte as char, 1)),
            _ => source.get(offset..)?.chars().next().map(|wide| (wide, wide.len_utf8())),
        }
    }

    #[inline]
    fn encode<'b>(&self, buffer: &'b mut [u8; 4]) -> &'b [u8] {
        self.encode_utf8(buffer).as_bytes()
    }
}

impl Elem for u8 {
    type Source = [u8];
    const KINDS: usize = 256;
    const IS_TEXT: bool = true;

    #[inline]
    fn kind(&self) -> usize {
        usize::from(*self)
    }

    fn kind_name(kind: usize) -> Cow<'static, str> {
        quote([kind as u8]).into()
    }

    #[inline]
    fn is_exact(_kind: usize) -> bool {
        true
    }

    fn example(kind: usize) -> Option<u8> {
        u8::try_from(kind).ok()
    }

    fn spelling(kind: usize) -> Option<&'static str> {
        ascii_spelling(kind)
    }

    #[inline]
    fn decode(source: &[u8], offset: usize) -> Option<(u8, usize)> {
        source.get(offset).map(|&byte| (byte, 1))
    }

    #[inline]
    fn as_source(elements: &[u8]) -> Option<&[u8]> {
        Some(elements)
    }

    #[inline]
    fn encode<'b>(&self, buffer: &'b mut [u8; 4]) -> &'b [u8] {
        buffer[0] = *self;
        &buffer[..1]
    }
}
