//! Quotients of small polynomials, in variables that are known by their numbers.
//!
//! An operation gives `None` if its result is too large, or if a limit forbids it.

use std::collections::BTreeMap;

use super::{Context, Rational};

const MAX_TERMS: usize = 128;
const MAX_DEGREE: usize = 32;

/// What a term costs: about its bytes.
const TERM_STEPS: u64 = 64;

/// The coefficient, never zero, of each product of variables, which are in order.
#[derive(Clone, Default, PartialEq)]
struct Polynomial(BTreeMap<Vec<usize>, Rational>);

#[derive(Clone)]
pub(super) struct Fraction {
    top: Polynomial,
    bottom: Polynomial,
}

impl Fraction {
    pub fn constant(value: &Rational) -> Fraction {
        Fraction::term(Vec::new(), value)
    }

    pub fn variable(number: usize) -> Fraction {
        Fraction::term(vec![number], &Rational::ONE)
    }

    fn term(variables: Vec<usize>, coefficient: &Rational) -> Fraction {
        let term = (!coefficient.is_zero()).then(|| (variables, coefficient.clone()));
        let one = Polynomial([(Vec::new(), Rational::ONE)].into());
        Fraction { top: Polynomial(term.into_iter().collect()), bottom: one }
    }

    pub fn is_zero(&self) -> bool {
        self.top.0.is_empty()
    }

    /// This plus `factor` times `other`.
    pub fn add(self, factor: &Rational, other: &Fraction, cx: &mut Context) -> Option<Fraction> {
        let other: Fraction = other.mul(&Fraction::constant(factor), cx)?;
        if self.bottom == other.bottom {
            return Some(Fraction { top: self.top.add(other.top, cx)?, bottom: self.bottom });
        }
        let top = self.top.mul(&other.bottom, cx)?.add(other.top.mul(&self.bottom, cx)?, cx)?;
        Some(Fraction { top, bottom: self.bottom.mul(&other.bottom, cx)? })
    }

    pub fn mul(&self, other: &Fraction, cx: &mut Context) -> Option<Fraction> {
        let (top, bottom) = (self.top.mul(&other.top, cx)?, self.bottom.mul(&other.bottom, cx)?);
        Some(Fraction { top, bottom })
    }

    pub fn pow(&self, exponent: u32, cx: &mut Context) -> Option<Fraction> {
        (0..exponent).try_fold(Fraction::constant(&Rational::ONE), |power, _| power.mul(self, cx))
    }

    /// The reciprocal of a fraction whose value is known not to be zero.
    pub fn reciprocal(self) -> Fraction {
        Fraction { top: self.bottom, bottom: self.top }
    }
}

impl Polynomial {
    fn add(mut self, other: Polynomial, cx: &mut Context) -> Option<Polynomial> {
        for (variables, coefficient) in other.0 {
            self.add_term(variables, &coefficient, cx)?;
        }
        Some(self)
    }

    fn mul(&self, other: &Polynomial, cx: &mut Context) -> Option<Polynomial> {
        let mut product = Polynomial::default();
        for (these, left) in &self.0 {
            for (those, right) in &other.0 {
                let mut variables: Vec<usize> = [&these[..], those].concat();
                variables.sort_unstable();
                product.add_term(variables, &left.mul(right, cx).ok()?, cx)?;
            }
        }
        Some(product)
    }

    fn add_term(&mut self, variables: Vec<usize>, more: &Rational, cx: &mut Context) -> Option<()> {
        cx.spend(TERM_STEPS).ok()?;
        let is_small: bool = variables.len() <= MAX_DEGREE && self.0.len() <= MAX_TERMS;
        let sum: Rational =
            self.0.remove(&variables).unwrap_or(Rational::ZERO).add(more, cx).ok()?;
        if !sum.is_zero() {
            self.0.insert(variables, sum);
        }
        is_small.then_some(())
    }
}
