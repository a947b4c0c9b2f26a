//! Questions about reals, answered by raising the precision until the answer is certain.

use std::cmp::Ordering;
use std::mem;

use dashu_int::IBig;

use super::ball::Ball;
use super::height::Height;
use super::{Context, Fault, Number, Outcome};

/// The bits that are tried beyond those that the sizes in a formula call for.
const PATIENCE: usize = 4096;

/// No formula's sizes call for more bits than this.
const MAX_SPREAD: usize = 1 << 22;

impl Number {
    #[inline]
    pub fn sign(&self, cx: &mut Context) -> Outcome<Ordering> {
        match self {
            Number::Exact(rational) => Ok(rational.sign()),
            Number::Real(_) => self.real_sign(cx),
        }
    }

    pub fn compare(&self, other: &Number, cx: &mut Context) -> Outcome<Ordering> {
        match (self, other) {
            (Number::Exact(left), Number::Exact(right)) => left.compare(right, cx),
            _ => self.sub(other, cx)?.sign(cx),
        }
    }

    pub fn floor(&self, cx: &mut Context) -> Outcome {
        if let Number::Exact(rational) = self {
            return rational.floor(cx).map(Number::Exact);
        }
        let (low, high) = self.floors(cx)?;
        let is_settled: bool = low == high;
        let high = Number::Exact(high.into());
        if is_settled || self.compare(&high, cx)?.is_ge() {
            Ok(high)
        } else {
            Ok(Number::Exact(low.into()))
        }
    }

    /// The integer that this number equals, if it does.
    pub(super) fn to_integer(&self, cx: &mut Context) -> Outcome<Option<IBig>> {
        if let Number::Exact(rational) = self {
            return Ok(rational.is_integer().then(|| rational.numerator().into_owned()));
        }
        let (_, candidate) = self.floors(cx)?;
        let order: Ordering = self.compare(&Number::Exact(candidate.clone().into()), cx)?;
        Ok(order.is_eq().then_some(candidate))
    }

    /// Whether the number can be proved to equal `candidate`.
    pub(super) fn provably_is(&self, candidate: &Number, cx: &mut Context) -> Outcome<bool> {
        if self.as_exact().is_some() {
            return Ok(self.is_identical(candidate));
        }
        let difference: Number = self.sub(candidate, cx)?;
        if difference.height().and_then(Height::separation).is_none() {
            return Ok(difference.cancels(cx));
        }
        match difference.sign(cx) {
            Err(Fault::Undecided(_)) => Ok(false),
            sign => Ok(sign?.is_eq()),
        }
    }

    /// Puts `question` to ever narrower balls around the number, until it has an answer.
    pub(super) fn ask<T>(
        &self,
        cx: &mut Context,
        mut question: impl FnMut(&Ball, usize, &mut Context) -> Outcome<Option<T>>,
    ) -> Outcome<T> {
        let mut precision: usize = cx.precision;
        loop {
            for term in self.terms() {
                term.atom.refine(precision, cx)?;
                cx.spend_on_product(precision, precision)?;
            }
            if let Some(ball) = self.ball(precision)
                && let Some(answer) = question(&ball, precision, cx)?
            {
                return Ok(answer);
            }
            let separation: usize = self.height().and_then(Height::separation).unwrap_or(0);
            let needed: usize = (4 * self.spread().min(MAX_SPREAD)) + separation;
            if precision >= cx.precision + PATIENCE + needed {
                return Err(Fault::Undecided(precision));
            }
            precision *= 2;
        }
    }

    fn real_sign(&self, cx: &mut Context) -> Outcome<Ordering> {
        let mut is_first: bool = true;
        self.ask(cx, |ball, _, cx| {
            if let Some(sign) = ball.sign() {
                return Ok(Some(sign));
            }
            let is_zero: bool = match self.height().and_then(Height::separation) {
                Some(separation) => ball.upper_log() < -(separation as i64),
                None => mem::take(&mut is_first) && self.cancels(cx),
            };
            Ok(is_zero.then_some(Ordering::Equal))
        })
    }

    /// The floors of the ends of a ball so narrow that they differ by 1 at most.
    fn floors(&self, cx: &mut Context) -> Outcome<(IBig, IBig)> {
        self.ask(cx, |ball, _, cx| {
            let bits: i64 = ball.lower_log().unwrap_or(0).max(0);
            cx.admit(bits as f64)?;
            cx.spend_on_product(bits as usize, 0)?;
            Ok((ball.radius_log() < Some(-1)).then(|| ball.floors()))
        })
    }
}
