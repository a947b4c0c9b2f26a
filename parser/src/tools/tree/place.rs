//! Moving through the pieces of a tree as if they were one.

use std::rc::Rc;
use std::sync::Arc;

use super::kinds::{Kind, Kinds};
use super::piece::Piece;
use crate::base::span::Span;

/// A whole tree.
pub(super) struct Store {
    pub root: Arc<Piece>,
    pub kinds: Arc<Kinds>,
    /// The offset in the source at which the tree starts.
    pub start: usize,
}

/// A piece at its place in one tree.
struct Placed {
    store: Arc<Store>,
    piece: Arc<Piece>,
    start: usize,
    /// The part that stands for it.
    outer: Option<Place>,
}

/// The way back to the root is as long as the tree is deep, so it is dropped in a loop.
impl Drop for Placed {
    fn drop(&mut self) {
        let mut outer: Option<Place> = self.outer.take();
        while let Some(mut placed) = outer.and_then(|place| Rc::into_inner(place.placed)) {
            outer = placed.outer.take();
        }
    }
}

/// One part of a tree.
#[derive(Clone)]
pub(super) struct Place {
    placed: Rc<Placed>,
    part: usize,
}

impl Place {
    pub fn root(store: &Arc<Store>) -> Place {
        let (piece, start) = (store.root.clone(), store.start);
        Place {
            placed: Rc::new(Placed { store: store.clone(), piece, start, outer: None }),
            part: 0,
        }
    }

    #[inline]
    fn piece(&self) -> &Piece {
        &self.placed.piece
    }

    #[inline]
    fn at(&self, part: usize) -> Place {
        Place { placed: self.placed.clone(), part }
    }

    /// The first part of the piece that this one stands for, if it stands for one.
    #[inline]
    fn inner(&self) -> Option<Place> {
        let link = self.piece().link(self.part)?;
        let placed = Placed {
            store: self.placed.store.clone(),
            piece: link.piece.clone(),
            start: self.placed.start + link.start as usize,
            outer: Some(self.clone()),
        };
        Some(Place { placed: Rc::new(placed), part: 0 })
    }

    #[inline]
    pub fn kind_index(&self) -> usize {
        usize::from(self.piece().parts[self.part].kind())
    }

    #[inline]
    pub fn kind(&self) -> &Kind {
        &self.placed.store.kinds.all[self.kind_index()]
    }

    #[inline]
    pub fn span(&self) -> Span {
        let (piece, start) = (self.piece(), self.placed.start);
        Span::new(start + piece.start(self.part), start + piece.end(self.part))
    }

    /// Its text, if it has no children.
    pub fn own_text(&self) -> &[u8] {
        let piece = self.piece();
        if piece.parts[self.part].descendants() == 0 { piece.leaf_text(self.part) } else { &[] }
    }

    /// Itself, and the parts that stand for the pieces around it.
    fn outwards(&self) -> impl Iterator<Item = &Place> {
        std::iter::successors(Some(self), |place| place.placed.outer.as_ref())
    }

    pub fn parent(&self) -> Option<Place> {
        self.outwards().find_map(|place| Some(place.at(place.piece().parent(place.part)?)))
    }

    pub fn next_sibling(&self) -> Option<Place> {
        for place in self.outwards() {
            let piece = place.piece();
            let (parent, next) = (piece.parent(place.part), piece.after(place.part));
            if next < parent.map_or(piece.parts.len(), |parent| piece.after(parent)) {
                return std::iter::successors(Some(place.at(next)), Place::inner).last();
            }
            if parent.is_some() {
                break;
            }
        }
        None
    }

    pub fn previous_sibling(&self) -> Option<Place> {
        let place = self.outwards().find(|place| place.part > 0)?;
        let parent = place.piece().parent(place.part);
        if parent == Some(place.part - 1) {
            return None;
        }
        let mut previous = place.at(place.part - 1).child_of(parent);
        while let Some(inner) = previous.inner() {
            previous = inner.at(inner.piece().parts.len() - 1).child_of(None);
        }
        Some(previous)
    }

    /// Itself or its ancestor in this piece whose parent is `parent`.
    fn child_of(mut self, parent: Option<usize>) -> Place {
        while let Some(next) = self.piece().parent(self.part).filter(|&it| Some(it) != parent) {
            self.part = next;
        }
        self
    }

    /// The leaf that holds the byte at `offset`, which must lie in this part.
    pub fn leaf_at(&self, offset: usize) -> Place {
        let mut place = self.clone();
        loop {
            place.part = place.piece().part_at(offset - place.placed.start);
            match place.inner() {
                Some(inner) => place = inner,
                None => return place,
            }
        }
    }

    pub fn children(&self) -> Walk<false> {
        Walk { next: self.at(self.part + 1), end: self.piece().after(self.part), depth: 0 }
    }

    pub fn descendants(&self) -> Walk<true> {
        Walk { next: self.clone(), end: self.piece().after(self.part), depth: 0 }
    }
}

/// A piece lies in a tree only once.
impl PartialEq for Place {
    fn eq(&self, other: &Place) -> bool {
        self.part == other.part
            && Arc::ptr_eq(&self.placed.piece, &other.placed.piece)
            && Arc::ptr_eq(&self.placed.store, &other.placed.store)
    }
}

/// Parts in the order of the source. With `DEEP`, also those inside them.
pub(super) struct Walk<const DEEP: bool> {
    next: Place,
    /// Where it ends in the piece in which it started.
    end: usize,
    /// How many inner pieces it has entered.
    depth: usize,
}

impl<const DEEP: bool> Iterator for Walk<DEEP> {
    type Item = Place;

    #[inline]
    fn next(&mut self) -> Option<Place> {
        loop {
            let (piece, part) = (self.next.piece(), self.next.part);
            if self.depth == 0 && part == self.end {
                return None;
            } else if part == piece.parts.len() {
                let outer = self.next.placed.outer.as_ref()?;
                (self.next, self.depth) = (outer.at(outer.part + 1), self.depth - 1);
            } else if let Some(inner) = self.next.inner() {
                (self.next, self.depth) = (inner, self.depth + 1);
            } else {
                self.next.part = if DEEP { part + 1 } else { piece.after(part) };
                return Some(self.next.at(part));
            }
        }
    }
}

impl Place {
    /// The descendants, each with its depth below this.
    pub fn outline(&self) -> impl Iterator<Item = (usize, Place)> + use<> {
        let mut open: Vec<Walk<false>> = vec![self.children()];
        std::iter::once((0, self.clone())).chain(std::iter::from_fn(move || {
            loop {
                if let Some(next) = open.last_mut()?.next() {
                    open.push(next.children());
                    return Some((open.len() - 1, next));
                }
                open.pop();
            }
        }))
    }
}
