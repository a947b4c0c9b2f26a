//! How a tree is stored: in flat pieces that know nothing of what is around them.
//!
//! A piece lists its parts in the order of the source, each node before its children, in six bytes
//! each. A run of turns of a long repetition is a piece of its own, and one part stands for it.
//! Offsets count from the start of the piece, so a later tree can hold it at another place.

use std::sync::{Arc, OnceLock};

use crate::engine::record::Terms;

/// In a piece of more parts than this, searching backwards would cost too much.
const SEARCHED_PARTS: usize = 4096;

pub(super) struct Piece {
    pub parts: Box<[Part]>,
    /// Its source, without that of its inner pieces.
    pub text: Box<[u8]>,
    pub links: Box<[Link]>,
    /// The bytes that it covers.
    pub length: u32,
    pub origin: Option<Origin>,
    /// For each part of a large piece, once it is asked for.
    pub index: OnceLock<Box<[Indexed]>>,
}

#[derive(Clone, Copy)]
#[repr(C, packed(2))]
pub(super) struct Part {
    /// Its kind, and the bit [`Part::HAS_CHILDREN`].
    tag: u16,
    /// With children, the number of its descendants. Without, the offset of its end.
    extent: u32,
}

/// An inner piece.
pub(super) struct Link {
    pub piece: Arc<Piece>,
    /// The part that stands for it.
    pub part: u32,
    pub start: u32,
    /// The bytes that it and the inner pieces before it cover.
    pub covered: u32,
}

/// What decides whether a piece can be reused.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    pub terms: Terms,
    /// How many tokens without text came just before it. They all have the same offset.
    pub empty_tokens: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Indexed {
    parent: Option<u32>,
    start: u32,
}

impl Part {
    const HAS_CHILDREN: u16 = 1 << 15;
    /// The kind of a part that stands for an inner piece.
    pub const LINK: u16 = Part::HAS_CHILDREN - 1;

    #[inline(always)]
    pub fn childless(kind: u16, end: usize) -> Part {
        Part { tag: kind, extent: end as u32 }
    }

    #[inline(always)]
    pub fn parent(kind: u16, descendants: usize) -> Part {
        Part { tag: kind | Part::HAS_CHILDREN, extent: descendants as u32 }
    }

    #[inline(always)]
    pub fn kind(self) -> u16 {
        self.tag & !Part::HAS_CHILDREN
    }

    #[inline(always)]
    pub fn descendants(self) -> usize {
        if self.tag & Part::HAS_CHILDREN == 0 { 0 } else { self.extent as usize }
    }

    #[inline(always)]
    fn end(self) -> Option<usize> {
        (self.tag & Part::HAS_CHILDREN == 0).then_some(self.extent as usize)
    }
}

impl Piece {
    /// The index after the descendants of `part`.
    #[inline]
    pub fn after(&self, part: usize) -> usize {
        part + 1 + self.parts[part].descendants()
    }

    #[inline]
    pub fn start(&self, part: usize) -> usize {
        match self.index() {
            Some(index) => index[part].start as usize,
            None => self.parts[..part].iter().rev().find_map(|it| it.end()).unwrap_or(0),
        }
    }

    #[inline]
    pub fn end(&self, part: usize) -> usize {
        self.parts[self.after(part) - 1].extent as usize
    }

    /// The parent of `part`, if that is in this piece.
    pub fn parent(&self, part: usize) -> Option<usize> {
        match self.index() {
            Some(index) => index[part].parent.map(|parent| parent as usize),
            None => (0..part).rev().find(|&earlier| self.after(earlier) > part),
        }
    }

    /// The part without children that holds the byte at `offset`.
    pub fn part_at(&self, offset: usize) -> usize {
        let (mut low, mut high) = (0, self.parts.len());
        while high - low > 1 {
            let middle = low.midpoint(high);
            (low, high) = if self.start(middle) <= offset { (middle, high) } else { (low, middle) };
        }
        low
    }

    /// The link that `part` stands for, if it stands for one.
    #[inline]
    pub fn link(&self, part: usize) -> Option<&Link> {
        (self.parts[part].kind() == Part::LINK).then(|| &self.links[self.links_before(part)])
    }

    /// The text of a part without children.
    pub fn leaf_text(&self, part: usize) -> &[u8] {
        let covered = self.links[..self.links_before(part)].last().map_or(0, |it| it.covered);
        &self.text[self.start(part) - covered as usize..self.end(part) - covered as usize]
    }

    fn links_before(&self, part: usize) -> usize {
        self.links.partition_point(|link| (link.part as usize) < part)
    }

    #[inline]
    fn index(&self) -> Option<&[Indexed]> {
        (self.parts.len() > SEARCHED_PARTS).then(|| &**self.index.get_or_init(|| self.make_index()))
    }

    fn make_index(&self) -> Box<[Indexed]> {
        let (mut open, mut offset): (Vec<u32>, usize) = (Vec::new(), 0);
        let entry = |(at, part): (usize, &Part)| {
            while open.pop_if(|parent| self.after(*parent as usize) <= at).is_some() {}
            let indexed = Indexed { parent: open.last().copied(), start: offset as u32 };
            match part.end() {
                Some(end) => offset = end,
                None => open.push(at as u32),
            }
            indexed
        };
        self.parts.iter().enumerate().map(entry).collect()
    }
}

/// Pieces nest as deeply as the input may, so they are dropped in a loop.
impl Drop for Piece {
    fn drop(&mut self) {
        let mut pending: Vec<Link> = std::mem::take(&mut self.links).into();
        while let Some(link) = pending.pop() {
            if let Some(mut piece) = Arc::into_inner(link.piece) {
                pending.extend(std::mem::take(&mut piece.links));
            }
        }
    }
}
