//! Lexers whose patterns depend on where they are: in code, in a string, in a comment.

use logos::{Lexer, Logos};
use memchr::memchr2;
use tandem_parser::__private::LexFault;
use tandem_parser::{Elem, MAX_SOURCE_LEN, Source, Span, Tokens};

use crate::lex::buffer_for;
use crate::{LexError, lane};

/// Lexes with a stack of modes, each of which has a logos enum of its own.
///
/// For each token, `read` names the enum of the current mode, and `switch` says which mode comes
/// next. The stack is on the heap, so modes nest to any depth. A mode that is still open at the
/// end is left to the grammar, which can point at its opener.
///
/// A buffer cannot keep these closures. Pass the function that calls this one to
/// [`Tokens::from_lexer`], and recovery can mend a lost quote or brace.
///
/// ```
/// use logos::Logos;
/// use tandem_lexer::modes::{Switch, lex_modes};
/// use tandem_parser::Elem;
///
/// #[derive(Logos, Elem, Clone, Debug, PartialEq)]
/// #[logos(skip " +")]
/// enum Token {
///     #[token("<")] Open,
///     #[token(">")] Close,
///     #[regex("[a-z]+")] Name,
///     Text,
/// }
///
/// #[derive(Logos)]
/// enum Content {
///     #[token("<")] Open,
///     #[regex("[^<]+")] Text,
/// }
///
/// impl From<Content> for Token {
///     fn from(content: Content) -> Token {
///         match content {
///             Content::Open => Token::Open,
///             Content::Text => Token::Text,
///         }
///     }
/// }
///
/// let tokens = lex_modes(
///     "a > b <em >",
///     false,
///     |&in_tag, next| if in_tag { next.read::<Token>() } else { next.read::<Content>() },
///     |_, token| match token {
///         Token::Open => Switch::Enter(true),
///         Token::Close => Switch::Leave,
///         _ => Switch::Stay,
///     },
/// );
/// assert_eq!(tokens.elements(), [Token::Text, Token::Open, Token::Name, Token::Close]);
/// ```
pub fn lex_modes<'s, T: Elem, M>(
    source: &'s T::Source,
    first: M,
    mut read: impl FnMut(&M, Scanner<'s, T>) -> Scanned<T>,
    mut switch: impl FnMut(&M, &T) -> Switch<M>,
) -> Tokens<'s, T> {
    let mut tokens: Tokens<'s, T> = buffer_for(source);
    if source.bytes().len() > MAX_SOURCE_LEN {
        return tokens;
    }
    let mut mode: M = first;
    let mut outer: Vec<M> = Vec::new();
    let mut offset: usize = 0;
    // Where the first mode was left. Modes cannot be compared, so none that replaces it is the same.
    let mut left_at: Option<usize> = None;
    let mut is_replaced = false;
    // A closure that captures something may keep a state of its own.
    tokens.course_mut().is_known =
        T::TRACES_LOOKAHEAD && size_of_val(&read) + size_of_val(&switch) == 0;
    while let Scanned(Some((outcome, span))) = read(&mode, Scanner { source, offset }) {
        offset = span.end();
        match outcome {
            Ok(token) => {
                match switch(&mode, &token) {
                    Switch::Stay => {}
                    Switch::Enter(inner) => {
                        left_at.get_or_insert(span.start());
                        outer.push(std::mem::replace(&mut mode, inner));
                    }
                    Switch::Replace(other) => {
                        left_at.get_or_insert(span.start());
                        is_replaced |= outer.is_empty();
                        mode = other;
                    }
                    Switch::Leave => {
                        mode = outer.pop().unwrap_or(mode);
                        if let Some(start) = left_at.take_if(|_| outer.is_empty() && !is_replaced) {
                            tokens.push_nested(Span::new(start, offset));
                        }
                    }
                }
                tokens.push_scanned(token, span);
            }
            Err(fault) => tokens.push_lex_error(span, fault),
        }
    }
    if let Some(start) = left_at {
        tokens.push_nested(Span::new(start, source.bytes().len()));
    }
    tokens
}

/// What a token does to the stack of modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Switch<M> {
    /// Nothing.
    Stay,
    /// Starts a mode inside the current one.
    Enter(M),
    /// Puts a mode in the place of the current one.
    Replace(M),
    /// Goes back to the mode around the current one. In the outermost mode it does nothing.
    Leave,
}

/// The place at which [`lex_modes`] wants its next token.
#[derive(Debug)]
pub struct Scanner<'s, T: Elem> {
    source: &'s T::Source,
    offset: usize,
}

/// What a [`Scanner`] read: a token, invalid text or the end.
#[derive(Debug)]
pub struct Scanned<T>(Option<(Result<T, LexFault>, Span)>);

impl<'s, T: Elem> Scanner<'s, T> {
    /// Reads one token with the patterns of `L`.
    pub fn read<L>(self) -> Scanned<T>
    where
        L: Logos<'s, Source = T::Source, Error: LexError, Extras: Default> + Into<T>,
    {
        self.read_with::<L>(L::Extras::default())
    }

    /// Like [`read`](Scanner::read), with `extras` for the callbacks of `L`.
    pub fn read_with<L>(self, extras: L::Extras) -> Scanned<T>
    where
        L: Logos<'s, Source = T::Source, Error: LexError> + Into<T>,
    {
        // Only the enum that the grammar reads is known to have a lane.
        let is_own: bool = typeid::of::<L>() == typeid::of::<T>();
        let offset: usize = match is_own.then(|| lane::next(self.source.bytes(), self.offset)) {
            Some(Ok((token, span))) => return Scanned(Some((Ok(token), span))),
            Some(Err(offset)) => offset,
            None => self.offset,
        };
        let mut lexer = Lexer::<L>::with_extras(self.source, extras);
        lexer.bump(offset);
        let outcome = lexer.next().map(|outcome| outcome.map(L::into).map_err(LexFault::of));
        Scanned(outcome.map(|outcome| (outcome, lexer.span().into())))
    }
}

/// A logos callback for a comment that nests: extends the token from `open` to its own `close`.
///
/// If there is none it takes the rest of the source and gives `false`, which makes it invalid.
///
/// ```
/// use logos::Logos;
/// use tandem_lexer::{lex, modes::nested};
/// use tandem_parser::Elem;
///
/// #[derive(Logos, Elem, Clone, Debug, PartialEq)]
/// enum Token {
///     #[token("(*", |lexer| nested(lexer, "(*", "*)"))]
///     #[elem(trivia)]
///     Comment,
///     #[regex("[a-z]+")]
///     Name,
/// }
///
/// assert_eq!(lex::<Token>("(* a (* b *) c *)d").elements(), [Token::Name]);
/// ```
///
/// # Panics
///
/// If `open` or `close` is empty.
pub fn nested<'s, L>(lexer: &mut Lexer<'s, L>, open: &str, close: &str) -> bool
where
    L: Logos<'s, Source: Source>,
{
    let rest: &[u8] = &lexer.source().bytes()[lexer.span().end..];
    let length = nested_length(rest, open.as_bytes(), close.as_bytes());
    lexer.bump(length.unwrap_or(rest.len()));
    length.is_some()
}

fn nested_length(text: &[u8], open: &[u8], close: &[u8]) -> Option<usize> {
    assert!(!open.is_empty() && !close.is_empty(), "a comment's delimiters cannot be empty");
    let (mut at, mut depth): (usize, usize) = (0, 1);
    while depth > 0 {
        at += memchr2(open[0], close[0], &text[at..])?;
        (at, depth) = match &text[at..] {
            rest if rest.starts_with(close) => (at + close.len(), depth - 1),
            rest if rest.starts_with(open) => (at + open.len(), depth + 1),
            _ => (at + 1, depth),
        };
    }
    Some(at)
}
