//! Tokens from several places, as one input.

use std::collections::HashSet;
use std::fmt;
use std::ops::{Bound, Range, RangeBounds};

use super::{Elem, Invalid, Source, Tokens, Trivia};
use crate::base::span::{MAX_SOURCE_LEN, Span};

/// Tokens from several places, joined as a preprocessor would: included files, expanded macros, or
/// the leaves of token trees.
///
/// It writes their text one after the other, so that spans, `text()`, recovery and trees work as on
/// one file. [`locate`](Spliced::locate) leads from a span back to its `Origin`.
///
/// ```
/// use tandem_parser::{Spliced, Tokens, prelude::*};
///
/// let main = Tokens::from_spanned("( # )", [('(', 0..1), ('#', 2..3), (')', 4..5)]);
/// let included = Tokens::from_spanned("a b", [('a', 0..1), ('b', 2..3)]);
/// let mut spliced = Spliced::new("main");
/// spliced.copy("main", &main, ..1);
/// spliced.copy("included", &included, ..);
/// spliced.copy("main", &main, 2..);
///
/// let parsed = 'a'.between('(', ')').parse(&spliced.tokens());
/// assert_eq!(spliced.locate(parsed.errors[0].span()), (&"included", Span::new(2, 3)));
/// ```
#[derive(Clone)]
pub struct Spliced<E, Origin> {
    /// Whole pieces of sources of `E`, so it is one too.
    text: Vec<u8>,
    tokens: Vec<(E, Span)>,
    trivia: Vec<Trivia>,
    invalid: Vec<Invalid>,
    /// The invalid text that has been copied, by its address and length.
    copied: HashSet<(usize, usize)>,
    /// In the order of the text. The first is empty, and stands for the whole.
    pieces: Vec<Piece<Origin>>,
}

#[derive(Clone)]
struct Piece<Origin> {
    origin: Origin,
    /// Where it is in the joined text.
    here: Span,
    /// Where it starts in its origin.
    there: usize,
}

impl<E: Elem, Origin> Spliced<E, Origin> {
    /// No tokens. For as long as there are none, an error lies at the start of `origin`.
    pub fn new(origin: Origin) -> Self {
        Spliced {
            text: Vec::new(),
            tokens: Vec::new(),
            trivia: Vec::new(),
            invalid: Vec::new(),
            copied: HashSet::new(),
            pieces: vec![Piece { origin, here: Span::empty(0), there: 0 }],
        }
    }

    /// Adds one token and its text. It [touches](crate::touching) the one before.
    pub fn push(&mut self, origin: Origin, element: E, text: &E::Source) {
        let span = self.write(origin, text.bytes(), 0);
        if element.is_trivia() {
            self.trivia.push(Trivia { kind: element.kind() as u32, span });
        } else {
            self.tokens.push((element, span));
        }
    }

    /// Adds text that lies between tokens, such as a space or a line break.
    pub fn push_space(&mut self, space: &str) {
        self.text.extend(space.as_bytes());
    }

    /// Adds the tokens of a buffer that have the `indices`, with the comments between them and the
    /// text around them that is no token. They start a line if they do so there.
    pub fn copy(&mut self, origin: Origin, from: &Tokens<'_, E>, indices: impl RangeBounds<usize>) {
        let indices: Range<usize> = clamped(indices, from.spans.len());
        let (source, spans) = (from.source.bytes(), &from.spans[indices.clone()]);
        let invalid =
            &from.invalid()[from.invalid().partition_point(|it| it.before < indices.start)..];
        let is_new = |it: &&Invalid| {
            self.copied
                .insert((source.as_ptr().addr().wrapping_add(it.span.start()), it.span.len()))
        };
        let invalid: Vec<&Invalid> =
            invalid.iter().take_while(|it| it.before <= indices.end).filter(is_new).collect();
        let ends = [
            (indices.start == 0).then_some(Span::empty(0)),
            (indices.end == from.spans.len())
                .then(|| Span::empty(source.len().min(MAX_SOURCE_LEN))),
        ];
        let all = spans.iter().copied().chain(invalid.iter().map(|it| it.span));
        let Some(whole) = all.chain(ends.into_iter().flatten()).reduce(Span::join) else { return };

        if !self.text.is_empty() {
            let previous = indices.start.checked_sub(1).map(|index| from.spans[index].end());
            let gap = previous.and_then(|end| source.get(end..whole.start()));
            let is_same_line = gap.is_some_and(|gap| memchr::memchr2(b'\n', b'\r', gap).is_none());
            self.push_space(if is_same_line { " " } else { "\n" });
        }
        let here = self.write(origin, from.source.part(whole).bytes(), whole.start());
        let moved = |span: Span| span_moved(span, whole.start(), here);
        for &it in &invalid {
            let before = self.tokens.len() + it.before - indices.start;
            let diagnostic = it.diagnostic.clone().map(|error| error.with_spans(moved));
            self.invalid.push(Invalid { before, span: moved(it.span), diagnostic, ..it.clone() });
        }
        let trivia =
            &from.trivia()[from.trivia().partition_point(|it| it.span.start() < whole.start())..];
        let inside = trivia.iter().take_while(|it| it.span.end() <= whole.end());
        self.trivia.extend(inside.map(|it| Trivia { span: moved(it.span), ..*it }));
        let elements = from.elements[indices].iter().cloned();
        self.tokens.extend(elements.zip(spans.iter().map(|&span| moved(span))));
    }

    fn write(&mut self, origin: Origin, text: &[u8], there: usize) -> Span {
        let start = self.text.len().min(MAX_SOURCE_LEN);
        self.text.extend(text);
        // Past the limit the spans are wrong, but the parser refuses such a source.
        let here = Span::new(start, self.text.len().min(MAX_SOURCE_LEN));
        self.pieces.push(Piece { origin, here, there });
        here
    }

    /// A buffer of all that was added. Its source is the joined text.
    pub fn tokens(&self) -> Tokens<'_, E> {
        let source = E::Source::from_bytes(&self.text).unwrap_or(E::Source::from_text(""));
        let mut tokens = Tokens::from_spanned(source, self.tokens.iter().cloned());
        tokens.aside.trivia = self.trivia.clone();
        tokens.aside.invalid = self.invalid.clone();
        tokens
    }

    /// The origin in which a span of those [tokens](Spliced::tokens) starts, and its place there: in
    /// the buffer that was copied, or in the text of a token that was pushed. It ends with that piece.
    pub fn locate(&self, span: Span) -> (&Origin, Span) {
        let next = self.pieces.partition_point(|piece| piece.here.end() <= span.start());
        let holds = |piece: &&Piece<Origin>| piece.here.start() < span.end();
        // What lies between two pieces, as a place for a missing token does, is the first one's.
        let piece = self.pieces.get(next).filter(holds).unwrap_or(&self.pieces[next - 1]);
        let there = Span::new(piece.there, piece.there + piece.here.len());
        (&piece.origin, span_moved(span, piece.here.start(), there))
    }
}

/// Where `span` lies once the text from `start` on is at `to`, and as much of it as lies there.
fn span_moved(span: Span, start: usize, to: Span) -> Span {
    let moved = |offset: usize| to.start() + offset.saturating_sub(start).min(to.len());
    Span::new(moved(span.start()), moved(span.end()))
}

fn clamped(indices: impl RangeBounds<usize>, length: usize) -> Range<usize> {
    let end = match indices.end_bound() {
        Bound::Included(&last) => last.saturating_add(1),
        Bound::Excluded(&end) => end,
        Bound::Unbounded => length,
    };
    let start = match indices.start_bound() {
        Bound::Included(&first) => first,
        Bound::Excluded(&before) => before.saturating_add(1),
        Bound::Unbounded => 0,
    };
    start.min(end).min(length)..end.min(length)
}

impl<E: Elem, Origin> fmt::Debug for Spliced<E, Origin> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Spliced").field(&self.tokens()).finish()
    }
}
