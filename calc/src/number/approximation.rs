//! Balls around the atoms of a formula, at any precision.

use std::f64::consts::LOG2_10;
use std::sync::{MutexGuard, PoisonError};

use smallvec::SmallVec;

use super::ball::Ball;
use super::context::product_steps;
use super::elementary::Elementary;
use super::formula::{Approximation, Atom, Kind};
use super::{Context, MAX_REAL_EXPONENT, Number, Outcome, Rational};

pub(super) const MAX_LOG: i64 = (MAX_REAL_EXPONENT as f64 * LOG2_10) as i64;

impl Number {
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
}

impl Atom {
    pub fn ball(&self) -> Option<Ball> {
        self.best().ball.clone()
    }

    /// Brings this atom and all below it up to `precision`, without recursion.
    pub fn refine(&self, precision: usize, cx: &mut Context) -> Outcome<()> {
        let mut pending: SmallVec<[(&Atom, bool); 8]> = SmallVec::new();
        pending.push((self, false));
        while let Some((atom, operands_are_ready)) = pending.pop() {
            if operands_are_ready {
                atom.compute(precision, cx)?;
            } else if atom.best().precision < precision {
                pending.push((atom, true));
                let terms = atom.operands.iter().flat_map(Number::terms);
                pending.extend(terms.map(|term| (&*term.atom, false)));
            }
        }
        Ok(())
    }

    /// Computes the ball from the operands' present ones.
    pub fn compute(&self, precision: usize, cx: &mut Context) -> Outcome<()> {
        let terms: usize = self.operands.iter().map(|operand| operand.terms().len()).sum();
        let kind: Kind = if self.is_e() { Kind::Pi } else { self.kind };
        cx.spend(kind.steps(precision) + terms as u64 * Kind::Product.steps(precision))?;
        // A ball far out of range is of no use, and further products could overflow its exponent.
        let ball = self.apply(precision, cx).filter(|ball| ball.upper_log().abs() < MAX_LOG << 16);
        *self.best() = Approximation { precision, ball };
        Ok(())
    }

    fn apply(&self, precision: usize, cx: &mut Context) -> Option<Ball> {
        let operand = |index: usize| {
            self.operands[index].ball(precision).filter(|ball| ball.upper_log().abs() < MAX_LOG * 4)
        };
        let mut functions = Elementary { precision, constants: &mut cx.constants };
        match self.kind {
            Kind::Pi => Some(functions.pi()),
            Kind::Sum => operand(0),
            Kind::Product => Some(operand(0)?.mul(&operand(1)?, precision)),
            Kind::Quotient => operand(0)?.div(&operand(1)?, precision),
            Kind::Power(exponent) => Some(operand(0)?.pow(exponent.into(), precision)),
            Kind::Root(degree) => operand(0)?.root(degree, precision),
            Kind::Exp if self.is_e() => Some(functions.e()),
            Kind::Exp => functions.exp(&operand(0)?),
            Kind::Ln => functions.ln(&operand(0)?),
            Kind::Sin => functions.sin(&operand(0)?),
            Kind::Cos => functions.cos(&operand(0)?),
            Kind::Atan => functions.atan(&operand(0)?),
            Kind::Tanh => functions.tanh(&operand(0)?),
        }
    }

    /// Like pi, and unlike other exponentials, e has a series that is quick at any precision.
    fn is_e(&self) -> bool {
        self.kind == Kind::Exp && self.operands[0].is(1)
    }

    fn best(&self) -> MutexGuard<'_, Approximation> {
        self.best.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Kind {
    fn steps(self, precision: usize) -> u64 {
        let products: u64 = match self {
            Kind::Sum | Kind::Product => 1,
            Kind::Quotient | Kind::Root(2) => 3,
            Kind::Power(exponent) => 2 * u64::from(exponent.ilog2()),
            Kind::Root(degree) => 8 * u64::from(degree),
            Kind::Pi => 20,
            _ => 50 + 4 * precision.isqrt() as u64,
        };
        products * product_steps(precision, precision)
    }
}
