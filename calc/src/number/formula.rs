//! The graph of a real's formula: a sum of terms, whose atoms have numbers as operands.

use std::mem;
use std::sync::{Arc, Mutex};

use smallvec::{SmallVec, smallvec};

use super::ball::Ball;
use super::height::Height;
use super::{Number, Rational};

/// How many atoms are looked at to recognise two formulas as the same.
const COMPARISON_FUEL: u32 = 32;

/// `offset` plus the sum of the terms, of which there is at least one.
pub(crate) struct Real {
    offset: Rational,
    terms: Terms,
}

pub(super) type Terms = SmallVec<[Term; 1]>;

/// `scale`, which is not zero, times `atom`.
#[derive(Clone)]
pub(super) struct Term {
    pub scale: Rational,
    pub atom: Arc<Atom>,
}

/// An operation. Its operands have been shown to lie in its domain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Pi,
    /// The operand itself: a sum with too many terms to carry along.
    Sum,
    Product,
    Quotient,
    Power(u32),
    Root(u32),
    Exp,
    Ln,
    Sin,
    Cos,
    Atan,
    Tanh,
}

/// A node in the graph of a real's formula, with the best ball found for it so far.
pub(super) struct Atom {
    pub kind: Kind,
    pub operands: SmallVec<[Number; 2]>,
    /// `None` unless the value is known to be algebraic.
    pub height: Option<Height>,
    /// About how many bits the formula could lose to cancellation.
    pub spread: usize,
    pub best: Mutex<Approximation>,
}

#[derive(Default)]
pub(super) struct Approximation {
    pub precision: usize,
    /// `None` if that precision was too little to bound the value at all.
    pub ball: Option<Ball>,
}

impl Real {
    pub(super) fn multiple(scale: Rational, atom: Arc<Atom>) -> Number {
        Real::number(Rational::ZERO, smallvec![Term { scale, atom }])
    }

    pub(super) fn number(offset: Rational, terms: Terms) -> Number {
        if terms.is_empty() {
            Number::Exact(offset)
        } else {
            Number::Real(Arc::new(Real { offset, terms }))
        }
    }
}

impl Number {
    pub(super) fn offset(&self) -> &Rational {
        match self {
            Number::Exact(rational) => rational,
            Number::Real(real) => &real.offset,
        }
    }

    pub(super) fn terms(&self) -> &[Term] {
        match self {
            Number::Exact(_) => &[],
            Number::Real(real) => &real.terms,
        }
    }

    /// The only term of a number that is a multiple of one atom.
    pub(super) fn as_term(&self) -> Option<&Term> {
        match self.terms() {
            [term] if self.offset().is_zero() => Some(term),
            _ => None,
        }
    }

    /// The scale and the first operand of a multiple of one atom of this kind.
    pub(super) fn as_multiple(&self, kind: Kind) -> Option<(&Rational, &Number)> {
        let term: &Term = self.as_term().filter(|term| term.atom.kind == kind)?;
        Some((&term.scale, term.atom.operands.first()?))
    }

    /// Whether the two are plainly the same formula.
    pub(super) fn is_identical(&self, other: &Number) -> bool {
        self.is_same(other, &mut { COMPARISON_FUEL })
    }

    fn is_same(&self, other: &Number, fuel: &mut u32) -> bool {
        let mut pairs = self.terms().iter().zip(other.terms());
        self.offset() == other.offset()
            && self.terms().len() == other.terms().len()
            && pairs.all(|(a, b)| a.scale == b.scale && a.atom.is_same(&b.atom, fuel))
    }

    /// `None` unless the number is known to be algebraic.
    pub(super) fn height(&self) -> Option<Height> {
        self.terms().iter().try_fold(Height::of(self.offset()), |sum, term| {
            Some(sum.add(term.atom.height?.mul(Height::of(&term.scale))))
        })
    }

    /// About how many bits the formula could lose to cancellation.
    pub(super) fn spread(&self) -> usize {
        let of_term = |term: &Term| term.atom.spread.max(term.scale.bits());
        self.terms().iter().map(of_term).fold(self.offset().bits(), usize::max)
    }
}

impl Atom {
    /// Whether the two are plainly the same formula.
    pub fn is_identical(&self, other: &Atom) -> bool {
        self.is_same(other, &mut { COMPARISON_FUEL })
    }

    /// Whether the two are the same formula. Gives up, with `false`, when `fuel` runs out.
    fn is_same(&self, other: &Atom, fuel: &mut u32) -> bool {
        if std::ptr::eq(self, other) {
            return true;
        }
        if self.kind != other.kind || *fuel == 0 {
            return false;
        }
        *fuel -= 1;
        match (&self.operands[..], &other.operands[..]) {
            ([a, b], [c, d]) if self.kind == Kind::Product && a.is_same(d, fuel) => {
                b.is_same(c, fuel)
            }
            (these, those) => these.iter().zip(those).all(|(a, b)| a.is_same(b, fuel)),
        }
    }
}

/// A formula can be a million operations deep, so it is taken apart in a loop.
impl Drop for Atom {
    fn drop(&mut self) {
        let mut pending: SmallVec<[Number; 2]> = mem::take(&mut self.operands);
        while let Some(number) = pending.pop() {
            let Number::Real(real) = number else { continue };
            for term in Arc::into_inner(real).into_iter().flat_map(|real| real.terms) {
                if let Some(mut atom) = Arc::into_inner(term.atom) {
                    pending.append(&mut atom.operands);
                }
            }
        }
    }
}
