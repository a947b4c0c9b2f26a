//! Sums and multiples of reals, in which like terms cancel exactly.

use super::formula::{Kind, Real, Terms};
use super::{Context, Number, Outcome, Rational};

/// A longer sum becomes one atom, so that adding to it takes constant time.
const MAX_TERMS: usize = 12;

impl Number {
    /// The sum, with like terms merged.
    pub(super) fn add_terms(&self, other: &Number, cx: &mut Context) -> Outcome {
        let mut terms: Terms = self.terms().into();
        for term in other.terms() {
            match terms.iter().position(|known| known.atom.is_identical(&term.atom)) {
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
}
