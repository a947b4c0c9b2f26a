//! A real as a rational combination of atoms, so that like terms cancel exactly.

use std::sync::Arc;

use smallvec::{SmallVec, smallvec};

use super::atom::{Atom, Kind};
use super::ball::Ball;
use super::height::Height;
use super::{Context, Number, Outcome, Rational};

/// A longer sum becomes one atom, so that adding to it takes constant time.
const MAX_TERMS: usize = 12;

/// How many atoms are looked at to recognise two formulas as the same.
const COMPARISON_FUEL: u32 = 32;

/// `offset` plus the sum of the terms, of which there is at least one.
pub(crate) struct Real {
    offset: Rational,
    pub(super) terms: Terms,
}

type Terms = SmallVec<[Term; 1]>;

/// `scale`, which is not zero, times `atom`.
#[derive(Clone)]
pub(super) struct Term {
    pub scale: Rational,
    pub atom: Arc<Atom>,
}

impl Real {
    pub(super) fn multiple(scale: Rational, atom: Arc<Atom>) -> Number {
        Real::number(Rational::ZERO, smallvec![Term { scale, atom }])
    }

    fn number(offset: Rational, terms: Terms) -> Number {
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

    /// The sum, with like terms merged.
    pub(super) fn add_terms(&self, other: &Number, cx: &mut Context) -> Outcome {
        let mut terms: Terms = self.terms().into();
        for term in other.terms() {
            match terms.iter().position(|known| known.is_like(term)) {
                Some(index) => terms[index].scale = terms[index].scale.add(&term.scale, cx)?,
                None => terms.push(term.clone()),
            }
        }
        terms.retain(|term| !term.scale.is_zero());
        cx.spend((size_of::<Real>() + size_of_val(&terms[..])) as u64)?;
        let is_long: bool = terms.len() > MAX_TERMS;
        let sum: Number = Real::number(self.offset().add(other.offset(), cx)?, terms);
        if is_long { Kind::Sum.of(&[&sum], cx) } else { Ok(sum) }
    }

    pub(super) fn scale(&self, factor: &Rational, cx: &mut Context) -> Outcome {
        if factor.is_zero() {
            return Ok(Number::ZERO);
        }
        if *factor == Rational::ONE {
            return Ok(self.clone());
        }
        let mut terms: Terms = self.terms().into();
        cx.spend((size_of::<Real>() + size_of_val(&terms[..])) as u64)?;
        for term in &mut terms {
            term.scale = term.scale.mul(factor, cx)?;
        }
        Ok(Real::number(self.offset().mul(factor, cx)?, terms))
    }

    /// Splits a real into a rational factor and a real whose first term has the scale 1.
    pub(super) fn factored(&self, cx: &mut Context) -> Outcome<(Rational, Number)> {
        match self.terms().first() {
            Some(term) => Ok((term.scale.clone(), self.scale(&term.scale.reciprocal(), cx)?)),
            None => Ok((self.offset().clone(), Number::ONE)),
        }
    }

    /// Whether the two are plainly the same formula.
    pub(super) fn is_identical(&self, other: &Number) -> bool {
        self.is_same(other, &mut { COMPARISON_FUEL })
    }

    pub(super) fn is_same(&self, other: &Number, fuel: &mut u32) -> bool {
        let mut pairs = self.terms().iter().zip(other.terms());
        self.offset() == other.offset()
            && self.terms().len() == other.terms().len()
            && pairs.all(|(a, b)| a.scale == b.scale && a.atom.is_same(&b.atom, fuel))
    }

    /// A ball from what is known of the atoms now.
    pub(super) fn ball(&self, precision: usize) -> Option<Ball> {
        self.terms().iter().try_fold(Ball::around(self.offset(), precision), |sum, term| {
            let mut ball: Ball = term.atom.ball()?.trimmed(precision);
            if term.scale != Rational::ONE {
                ball = ball.mul(&Ball::around(&term.scale, precision), precision);
            }
            Some(sum.add(&ball, precision))
        })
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

impl Term {
    fn is_like(&self, other: &Term) -> bool {
        self.atom.is_same(&other.atom, &mut { COMPARISON_FUEL })
    }
}
