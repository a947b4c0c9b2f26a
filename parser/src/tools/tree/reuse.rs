//! Keeps the pieces of a tree that is being built, and finds those of the tree before an edit.

use std::ops::Range;
use std::sync::Arc;

use super::piece::{Origin, Piece};
use super::weave::{Loom, Waiting, offset_before};
use crate::base::input::{Elem, Input, Source};
use crate::base::span::{MAX_SOURCE_LEN, Span};
use crate::engine::record::{Keeper, Log, Terms};

/// How a source and its tokens differ from those of an earlier tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Damage {
    /// In the new source. Outside it, text, tokens and comments have at most moved.
    pub span: Span,
    /// How far what comes after it has moved.
    pub shift: isize,
}

impl Damage {
    /// It lies after all text.
    pub const NONE: Damage = Damage { span: Span::empty(MAX_SOURCE_LEN), shift: 0 };
}

pub(super) struct Pieces {
    pub loom: Loom,
    earlier: Option<(Arc<Piece>, Damage)>,
    /// Where the tokens are not those of the lexer, in order. No reusable piece touches these.
    repaired: Vec<Span>,
    found: Option<Waiting>,
    /// Whether a tree is to come of it.
    weaves: bool,
}

impl Pieces {
    pub fn new(
        loom: Loom,
        earlier: Option<(Arc<Piece>, Damage)>,
        repaired: Vec<Span>,
        weaves: bool,
    ) -> Pieces {
        Pieces { loom, earlier, repaired, found: None, weaves }
    }

    fn add(&mut self, waiting: Option<Waiting>) -> u32 {
        self.loom.waiting.push(waiting);
        (self.loom.waiting.len() - 1) as u32
    }
}

impl<E: Elem> Keeper<E> for Pieces {
    fn store(
        &mut self,
        input: Input<'_, '_, E>,
        log: &Log,
        first: usize,
        elements: Range<usize>,
        terms: Option<Terms>,
    ) -> u32 {
        if !self.weaves {
            return self.add(None);
        }
        let origin = terms
            .filter(|terms| !touches_any(&self.repaired, examined(input, elements.start, terms)))
            .map(|terms| Origin { terms, empty_tokens: empty_tokens(input, elements.start) });
        let waiting = self.loom.run(input, log, first, elements, origin);
        self.add(Some(waiting))
    }

    fn find(
        &mut self,
        input: Input<'_, '_, E>,
        position: usize,
        is_met: &mut dyn FnMut(&Terms) -> bool,
    ) -> Option<Terms> {
        let (root, damage) = self.earlier.as_ref()?;
        let start = offset_before(input, position);
        let shift = if start < damage.span.start() { 0 } else { damage.shift };
        let (mut piece, mut offset): (&Arc<Piece>, usize) =
            (root, start.checked_sub_signed(shift)?);
        loop {
            let before = piece.links.partition_point(|link| link.start as usize <= offset);
            let link = piece.links[..before].last()?;
            (piece, offset) = (&link.piece, offset - link.start as usize);
            if let (0, Some(Origin { terms, empty_tokens: empty })) = (offset, piece.origin)
                && position + terms.tokens as usize <= input.limit()
                && let examined = examined(input, position, &terms)
                && !touches_any(&[damage.span], examined)
                && !touches_any(&self.repaired, examined)
                && empty == empty_tokens(input, position)
                && is_met(&terms)
            {
                let reused = terms.tokens as usize;
                self.found = Some(Waiting { piece: piece.clone(), start, reused });
                return Some(terms);
            }
        }
    }

    fn reuse(&mut self) -> u32 {
        let found = self.found.take();
        self.add(found)
    }
}

/// The source that a run from `position` depends on: also the space before it, which a grammar may
/// ask about, and all up to the end of the last token that it examined.
fn examined<E: Elem>(input: Input<'_, '_, E>, position: usize, terms: &Terms) -> Span {
    let last = input.spans.get(position + terms.reach as usize);
    let (start, end) = (offset_before(input, position), input.source.bytes().len());
    Span::new(start, last.map_or(end, |last| last.end()).max(start))
}

/// To touch is enough, since a token without text lies on the border between two others.
fn touches_any(spans: &[Span], other: Span) -> bool {
    let before = spans.partition_point(|span| span.end() < other.start());
    spans.get(before).is_some_and(|span| span.start() <= other.end())
}

fn empty_tokens<E: Elem>(input: Input<'_, '_, E>, position: usize) -> u32 {
    let before: &[Span] = input.spans.get(..position).unwrap_or_default();
    before.iter().rev().take_while(|span| span.is_empty()).count() as u32
}
