//! Places in a source.

use std::fmt;
use std::ops::Range;

/// The most bytes that a source may have, so that an offset fits 32 bits.
pub const MAX_SOURCE_LEN: usize = u32::MAX as usize;

/// A range of byte offsets in a source. For a bare slice of elements, a range of indices.
///
/// ```
/// use tandem_parser::Span;
///
/// let both = Span::new(0, 2).join(Span::new(3, 5));
/// assert_eq!(&"ab cd!"[both.range()], "ab cd");
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// The span `start..end`. Both must be at most [`MAX_SOURCE_LEN`], and in order.
    #[inline]
    pub const fn new(start: usize, end: usize) -> Span {
        debug_assert!(start <= end && end <= MAX_SOURCE_LEN);
        Span { start: start as u32, end: end as u32 }
    }

    /// The empty span at `offset`.
    #[inline]
    pub const fn empty(offset: usize) -> Span {
        Span::new(offset, offset)
    }

    /// The offset of the first byte.
    #[inline]
    pub const fn start(self) -> usize {
        self.start as usize
    }

    /// The offset after the last byte.
    #[inline]
    pub const fn end(self) -> usize {
        self.end as usize
    }

    /// The number of bytes.
    #[inline]
    pub const fn len(self) -> usize {
        self.end() - self.start()
    }

    /// Whether the span holds no byte.
    #[inline]
    pub const fn is_empty(self) -> bool {
        self.start == self.end
    }

    /// The span as an index into the source.
    #[inline]
    pub const fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    /// The smallest span that holds both.
    #[inline]
    #[must_use]
    pub fn join(self, other: Span) -> Span {
        Span { start: self.start.min(other.start), end: self.end.max(other.end) }
    }
}

impl From<Range<usize>> for Span {
    #[inline]
    fn from(range: Range<usize>) -> Span {
        Span::new(range.start, range.end)
    }
}

impl From<Span> for Range<usize> {
    #[inline]
    fn from(span: Span) -> Range<usize> {
        span.range()
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..{}", self.start, self.end)
    }
}
