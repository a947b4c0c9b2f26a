//! The four operations, and the two of floored division.

use super::formula::Kind;
use super::{Context, Fault, Number, Outcome, Rational, power};

const MAX_SCALE_BITS: usize = 256;

impl Number {
    #[inline]
    pub fn neg(&self, cx: &mut Context) -> Outcome {
        match self {
            Number::Exact(rational) => rational.neg(cx).map(Number::Exact),
            Number::Real(_) => self.scale(&Rational::integer(-1), cx),
        }
    }

    pub fn abs(&self, cx: &mut Context) -> Outcome {
        if self.sign(cx)?.is_lt() { self.neg(cx) } else { Ok(self.clone()) }
    }

    #[inline]
    pub fn add(&self, other: &Number, cx: &mut Context) -> Outcome {
        match (self, other) {
            (Number::Exact(left), Number::Exact(right)) => left.add(right, cx).map(Number::Exact),
            _ => self.add_terms(other, cx),
        }
    }

    #[inline]
    pub fn sub(&self, other: &Number, cx: &mut Context) -> Outcome {
        self.add(&other.neg(cx)?, cx)
    }

    #[inline]
    pub fn mul(&self, other: &Number, cx: &mut Context) -> Outcome {
        match (self, other) {
            (Number::Exact(left), Number::Exact(right)) => left.mul(right, cx).map(Number::Exact),
            (Number::Exact(factor), real) | (real, Number::Exact(factor)) => real.scale(factor, cx),
            _ => self.real_mul(other, cx),
        }
    }

    #[inline]
    pub fn div(&self, divisor: &Number, cx: &mut Context) -> Outcome {
        if divisor.sign(cx)?.is_eq() {
            return Err(Fault::Domain(1, "division by zero"));
        }
        match (self, divisor) {
            (Number::Exact(left), Number::Exact(right)) => left.div(right, cx).map(Number::Exact),
            (_, Number::Exact(right)) => self.scale(&right.reciprocal(), cx),
            _ => self.real_div(divisor, cx),
        }
    }

    pub fn floor_div(&self, divisor: &Number, cx: &mut Context) -> Outcome {
        self.div(divisor, cx)?.floor(cx)
    }

    /// The remainder, which has the divisor's sign.
    pub fn rem(&self, divisor: &Number, cx: &mut Context) -> Outcome {
        self.sub(&self.floor_div(divisor, cx)?.mul(divisor, cx)?, cx)
    }

    fn real_mul(&self, other: &Number, cx: &mut Context) -> Outcome {
        if self.has_long_scale() && other.has_long_scale() {
            return Kind::Product.of(&[self, other], cx);
        }
        let ((a, left), (b, right)) = (self.factored(cx)?, other.factored(cx)?);
        product(&left, &right, cx)?.scale(&a.mul(&b, cx)?, cx)
    }

    fn real_div(&self, divisor: &Number, cx: &mut Context) -> Outcome {
        if self.has_long_scale() && divisor.has_long_scale() && !self.is_identical(divisor) {
            return Kind::Quotient.of(&[self, divisor], cx);
        }
        let ((a, left), (b, right)) = (self.factored(cx)?, divisor.factored(cx)?);
        quotient(&left, &right, cx)?.scale(&a.div(&b, cx)?, cx)
    }

    /// Such scales are not multiplied out: in an iteration like `x = 4 * x * (1 - x)`, they would
    /// double in length at each step.
    fn has_long_scale(&self) -> bool {
        self.terms().first().is_some_and(|term| term.scale.bits() > MAX_SCALE_BITS)
    }
}

/// The product of two factored reals.
fn product(left: &Number, right: &Number, cx: &mut Context) -> Outcome {
    if let Some((a, b)) = operands(Kind::Exp, left, right) {
        return power::exp(&a.add(b, cx)?, cx);
    }
    if let Some((a @ Number::Exact(_), b @ Number::Exact(_))) = operands(Kind::Root(2), left, right)
    {
        return power::sqrt(&a.mul(b, cx)?, cx);
    }
    if left.is_identical(right) {
        return power::pow(left, &Number::integer(2), cx);
    }
    for (fraction, factor) in [(left, right), (right, left)] {
        if let Some([dividend, divisor]) = both_operands(Kind::Quotient, fraction)
            && divisor.is_identical(factor)
        {
            return Ok(dividend.clone());
        }
    }
    Kind::Product.of(&[left, right], cx)
}

/// The quotient of two factored numbers, of which the divisor is a real.
fn quotient(dividend: &Number, divisor: &Number, cx: &mut Context) -> Outcome {
    if dividend.is_identical(divisor) {
        return Ok(Number::ONE);
    }
    if let Some((_, exponent)) = divisor.as_multiple(Kind::Exp) {
        return dividend.mul(&power::exp(&exponent.neg(cx)?, cx)?, cx);
    }
    if let Some((Number::Exact(power), Number::Exact(base))) = operands(Kind::Ln, dividend, divisor)
        && let Some(logarithm) = power::exact_log(power, base, cx)?
    {
        return Ok(logarithm.into());
    }
    match both_operands(Kind::Product, dividend) {
        Some([factor, other] | [other, factor]) if factor.is_identical(divisor) => {
            Ok(other.clone())
        }
        _ => Kind::Quotient.of(&[dividend, divisor], cx),
    }
}

/// The operand of each number, if both are one atom of this kind.
fn operands<'n>(kind: Kind, a: &'n Number, b: &'n Number) -> Option<(&'n Number, &'n Number)> {
    Some((a.as_multiple(kind)?.1, b.as_multiple(kind)?.1))
}

fn both_operands(kind: Kind, number: &Number) -> Option<&[Number]> {
    number.as_term().filter(|term| term.atom.kind == kind).map(|term| &term.atom.operands[..])
}
