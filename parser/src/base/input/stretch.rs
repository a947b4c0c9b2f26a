//! A counted stretch of an input.

use super::convert::NOTHING_ASIDE;
use super::{Elem, Input, Source};
use crate::base::span::Span;

impl<E: Elem> Input<'_, '_, E> {
    /// The position `count` elements after `position`, or else how many of them are lacking.
    pub(crate) fn after_elements(&self, position: usize, count: usize) -> Result<usize, usize> {
        let left = self.limit().checked_sub(position).ok_or(count)?;
        let is_of_one_width = !self.is_direct() || !self.elements.is_empty();
        if is_of_one_width {
            return if count <= left { Ok(position + count) } else { Err(count - left) };
        }
        (0..count).try_fold(position, |position, taken| {
            self.select(position, |_| Some(())).map(|((), next)| next).ok_or(count - taken)
        })
    }

    /// The input from `start` to `end`, with the same positions and spans.
    pub(crate) fn between(self, start: usize, end: usize) -> Self {
        Input {
            source: if self.is_direct() {
                self.source.part(Span::new(0, end))
            } else {
                self.source
            },
            elements: self.elements.get(..end).unwrap_or(self.elements),
            beyond: &[],
            lexer: None,
            // An input with invalid text has no end that a parser can reach, but this one must.
            aside: if self.aside.invalid.is_empty() { self.aside } else { &NOTHING_ASIDE },
            start,
            ..self
        }
    }
}
