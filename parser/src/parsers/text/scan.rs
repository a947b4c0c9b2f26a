//! Patterns that are matched by a few lines of code, with no regex engine.

use std::borrow::Cow;
use std::fmt::Debug;
use std::iter::Peekable;
use std::sync::Arc;

use crate::base::input::Source;
use crate::engine::cursor::{Cursor, Failed, Step};
use crate::engine::shape::{Shape, Visitor};
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::front::Combinator;
use crate::grammar::Matcher;

/// A set of texts.
pub(super) trait Scan: Copy + Debug + Send + Sync + 'static {
    const NAME: &str;
    const EXAMPLE: &str;

    fn may_start_with(first: char) -> bool;

    /// The length in bytes of the match at the start of `text`.
    fn length(text: &mut Reader<impl Iterator<Item = char>>) -> Option<usize>;
}

/// Characters, and how many bytes of them have been taken.
pub(super) struct Reader<I: Iterator<Item = char>> {
    chars: Peekable<I>,
    pub taken: usize,
}

impl<I: Iterator<Item = char>> Reader<I> {
    #[inline]
    fn new(chars: I) -> Self {
        Reader { chars: chars.peekable(), taken: 0 }
    }

    /// Takes the next character if it passes `test`.
    #[inline]
    pub fn one(&mut self, test: impl Fn(char) -> bool) -> bool {
        self.chars.next_if(|&next| test(next)).map(|next| self.taken += next.len_utf8()).is_some()
    }

    /// Takes characters while they pass `test`, and says whether there were any.
    #[inline]
    pub fn all(&mut self, test: impl Fn(char) -> bool) -> bool {
        let before = self.taken;
        while self.one(&test) {}
        self.taken > before
    }
}

/// A [`Scan`] as a parser that gives its match.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scanned<T>(pub T);

impl<T: Scan> Matcher for Scanned<T> {
    fn name(&self) -> Cow<'static, str> {
        T::NAME.into()
    }

    fn match_len(&self, bytes: &mut dyn Iterator<Item = u8>) -> Option<usize> {
        T::length(&mut Reader::new(std::iter::from_fn(|| next_char(bytes))))
    }

    fn may_start_with(&self, byte: u8) -> bool {
        // All characters beyond ASCII are one kind, so it is enough that some byte of them passes.
        T::may_start_with(char::from(byte))
    }

    fn is_nullable(&self) -> bool {
        self.match_len(&mut std::iter::empty()).is_some()
    }

    fn example(&self) -> Option<&str> {
        Some(T::EXAMPLE)
    }
}

fn next_char(bytes: &mut dyn Iterator<Item = u8>) -> Option<char> {
    let mut buffer = [bytes.next()?; 4];
    let width = (buffer[0].leading_ones() as usize).clamp(1, 4);
    for byte in &mut buffer[1..width] {
        *byte = bytes.next()?;
    }
    str::from_utf8(&buffer[..width]).ok()?.chars().next()
}

impl<'s, T: Scan> Combinator<'s> for Scanned<T> {
    type Elem = char;
    type Output = &'s str;
}

impl<'s, S: State, T: Scan> Run<'s, S> for Scanned<T> {
    #[inline]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, char, S>,
    ) -> Step<&'s str> {
        let start = cx.position;
        let end = match cx.input.source.get(start..).filter(|_| cx.input.is_direct()) {
            Some(rest) => T::length(&mut Reader::new(rest.chars())).map(|length| start + length),
            None => cx.after_pattern(self),
        };
        cx.position = end.ok_or(Failed)?;
        Ok(cx.input.source.part(cx.input.span(start, cx.position)))
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, char, S>) -> Step<()> {
        visitor.visit(Shape::Pattern(&(Arc::new(*self) as Arc<dyn Matcher>)))
    }
}
