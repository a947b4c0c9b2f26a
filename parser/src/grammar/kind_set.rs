//! Sets of kinds.

use std::fmt;

use smallvec::SmallVec;

/// A set of [kinds](crate::Elem::kind).
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct KindSet {
    /// The last word is never zero, so that equal sets compare equal.
    words: SmallVec<[u64; 2]>,
}

impl KindSet {
    /// Whether `kind` is in the set.
    #[inline]
    pub fn contains(&self, kind: usize) -> bool {
        self.words.get(kind / 64).is_some_and(|word| word >> (kind % 64) & 1 == 1)
    }

    /// Whether the set has no kind.
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// The kinds, in rising order.
    pub fn iter(&self) -> impl Iterator<Item = usize> {
        (0..self.words.len() * 64).filter(|&kind| self.contains(kind))
    }

    /// Adds a kind, and says whether it is new.
    pub(crate) fn insert(&mut self, kind: usize) -> bool {
        let is_new = !self.contains(kind);
        self.words.resize(self.words.len().max(kind / 64 + 1), 0);
        self.words[kind / 64] |= 1 << (kind % 64);
        is_new
    }

    /// Adds all of `other`, and says whether any was new.
    pub(crate) fn absorb(&mut self, other: &KindSet) -> bool {
        self.words.resize(self.words.len().max(other.words.len()), 0);
        let mut grew = false;
        for (ours, theirs) in self.words.iter_mut().zip(&other.words) {
            grew |= theirs & !*ours != 0;
            *ours |= theirs;
        }
        grew
    }
}

impl FromIterator<usize> for KindSet {
    fn from_iter<I: IntoIterator<Item = usize>>(kinds: I) -> KindSet {
        let mut set = KindSet::default();
        for kind in kinds {
            set.insert(kind);
        }
        set
    }
}

impl fmt::Debug for KindSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
