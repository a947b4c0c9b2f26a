//! The elementary functions on balls.
//!
//! `dashu-float` rounds each correctly at the midpoint. A bound on the function's slope turns the
//! argument's radius into the result's. `None` means that the argument is too wide for that.

use dashu_float::round::mode::HalfEven;
use dashu_float::{ConstCache, FBig, FpResult, Repr};
use dashu_int::{IBig, UBig};

use super::ball::Ball;
use super::rational::bit_len;

type Float = FBig<HalfEven, 2>;
type Rounding = dashu_float::Context<HalfEven>;

/// One of `dashu-float`'s functions of one argument.
type Function = fn(&Rounding, &Repr<2>, Option<&mut ConstCache>) -> FpResult<Float>;

/// Past two to this power, an exponential is out of any real's range.
pub(super) const MAX_EXP_ARGUMENT_LOG: i64 = 32;

/// The functions at one precision.
pub(super) struct Elementary<'c> {
    pub precision: usize,
    pub constants: &'c mut ConstCache,
}

impl Elementary<'_> {
    pub fn pi(&mut self) -> Ball {
        let pi: Float = Rounding::new(self.precision).pi(Some(self.constants)).value();
        within_last_place(pi, self.precision)
    }

    pub fn e(&self) -> Ball {
        within_last_place(Rounding::new(self.precision).e().value(), self.precision)
    }

    pub fn exp(&mut self, x: &Ball) -> Option<Ball> {
        if x.upper_log() > MAX_EXP_ARGUMENT_LOG + 3 || x.radius_log() > Some(-1) {
            return None;
        }
        if let Some(one) = self.flat_near_zero(x) {
            return Some(one);
        }
        let value: Ball = self.at_midpoint(Rounding::exp, x)?;
        // exp(r) - 1 < 2r, for r up to a half.
        let error = x.radius_log().map(|log| log + 1 + value.upper_log());
        Some(value.widened(error, self.precision))
    }

    pub fn ln(&mut self, x: &Ball) -> Option<Ball> {
        let lower_log: i64 = x.lower_log().filter(|_| x.mid > IBig::ZERO)?;
        let error = x.radius_log().map(|log| log - lower_log);
        Some(self.at_midpoint(Rounding::ln, x)?.widened(error, self.precision))
    }

    pub fn sin(&mut self, x: &Ball) -> Option<Ball> {
        self.straight_near_zero(x).or_else(|| self.periodic(Rounding::sin, x))
    }

    pub fn cos(&mut self, x: &Ball) -> Option<Ball> {
        self.flat_near_zero(x).or_else(|| self.periodic(Rounding::cos, x))
    }

    pub fn atan(&mut self, x: &Ball) -> Option<Ball> {
        let lower_log: i64 = x.lower_log().unwrap_or(0).max(0);
        if lower_log > self.precision as i64 {
            let right_angle = self.pi().mul(&Ball::exact(x.mid.signum(), -1), self.precision);
            return Some(right_angle.widened(Some(-lower_log), self.precision));
        }
        self.straight_near_zero(x).or_else(|| {
            let error = x.radius_log().map(|log| log - 2 * lower_log);
            Some(self.at_midpoint(Rounding::atan, x)?.widened(error, self.precision))
        })
    }

    pub fn tanh(&mut self, x: &Ball) -> Option<Ball> {
        // Beyond the precision, 1 - tanh(x) < 2 exp(-2x) is less than the last place.
        if x.lower_log() > Some(self.precision.ilog2().into()) {
            let error = Some(-(self.precision as i64));
            return Some(Ball::exact(x.mid.signum(), 0).widened(error, self.precision));
        }
        if x.radius_log() > Some(0) {
            return None;
        }
        self.straight_near_zero(x).or_else(|| {
            Some(self.at_midpoint(Rounding::tanh, x)?.widened(x.radius_log(), self.precision))
        })
    }

    /// A sine or a cosine.
    fn periodic(&mut self, function: Function, x: &Ball) -> Option<Ball> {
        // Reducing the argument takes as many bits of pi as it has before its point, so a huge
        // one waits until that precision is paid for.
        if x.radius_log() > Some(0) || x.upper_log() > 4 * self.precision as i64 {
            return Some(Ball { mid: IBig::ZERO, radius: UBig::ONE, exponent: 0 });
        }
        Some(self.at_midpoint(function, x)?.widened(x.radius_log(), self.precision))
    }

    /// For a tiny argument, the value of a function that is within `2|x|` of 1.
    fn flat_near_zero(&self, x: &Ball) -> Option<Ball> {
        (x.upper_log() < -(self.precision as i64))
            .then(|| Ball::exact(IBig::ONE, 0).widened(Some(x.upper_log() + 1), self.precision))
    }

    /// For a tiny argument, the value of a function that is within `|x|^3` of `x`.
    fn straight_near_zero(&self, x: &Ball) -> Option<Ball> {
        (2 * x.upper_log() < -(self.precision as i64))
            .then(|| x.clone().widened(Some(3 * x.upper_log()), self.precision))
    }

    fn at_midpoint(&mut self, function: Function, x: &Ball) -> Option<Ball> {
        let argument: Repr<2> = Repr::new(x.mid.clone(), isize::try_from(x.exponent).ok()?);
        let value = function(&Rounding::new(self.precision), &argument, Some(self.constants));
        Some(within_last_place(value.ok()?.value(), self.precision))
    }
}

/// The ball around a float that was correctly rounded to `precision` bits.
fn within_last_place(float: Float, precision: usize) -> Ball {
    let (mid, exponent) = float.into_repr().into_parts();
    if mid.is_zero() {
        return Ball::exact(mid, 0);
    }
    let padding: usize = precision.saturating_sub(bit_len(&mid));
    Ball { mid: mid << padding, radius: UBig::ONE, exponent: exponent as i64 - padding as i64 }
}
