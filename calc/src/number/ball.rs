//! Arithmetic on intervals that are certain to hold a true value.

use std::cmp::Ordering;

use dashu_base::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::rational::{Rational, bit_len};

/// A radius needs few bits; the midpoint's bits below them mean nothing.
const RADIUS_BITS: usize = 30;

/// The numbers from `(mid - radius) * 2^exponent` to `(mid + radius) * 2^exponent`.
///
/// Each operation gives a ball that holds every result of operands from its arguments, and keeps
/// about `precision` bits of the midpoint.
#[derive(Clone, Debug)]
pub(super) struct Ball {
    pub mid: IBig,
    pub radius: UBig,
    pub exponent: i64,
}

impl Ball {
    pub fn exact(mid: IBig, exponent: i64) -> Ball {
        Ball { mid, radius: UBig::ZERO, exponent }
    }

    pub fn around(rational: &Rational, precision: usize) -> Ball {
        let top = Ball::exact(rational.numerator().into_owned(), 0).trimmed(precision);
        if rational.is_integer() {
            return top;
        }
        let bottom = Ball::exact(rational.denominator().into_owned().into(), 0);
        top.div(&bottom.trimmed(precision), precision).expect("a denominator is not zero")
    }

    /// The sign that all of the ball has.
    pub fn sign(&self) -> Option<Ordering> {
        let is_clear = self.radius.is_zero() || (&self.mid).unsigned_abs() > self.radius;
        is_clear.then(|| self.mid.cmp(&IBig::ZERO))
    }

    /// All of the ball is smaller in size than two to this power.
    pub fn upper_log(&self) -> i64 {
        bit_len(&self.mid).max(self.radius.bit_len()) as i64 + 1 + self.exponent
    }

    /// All of the ball is at least two to this power in size, unless it holds zero.
    pub fn lower_log(&self) -> Option<i64> {
        let least: IBig = IBig::from((&self.mid).unsigned_abs()) - &self.radius;
        (least > IBig::ZERO).then(|| bit_len(&least) as i64 - 1 + self.exponent)
    }

    /// The radius is less than two to this power.
    pub fn radius_log(&self) -> Option<i64> {
        (!self.radius.is_zero()).then(|| self.radius.bit_len() as i64 + self.exponent)
    }

    /// The floors of the two ends.
    pub fn floors(&self) -> (IBig, IBig) {
        let floor = |end: IBig| match usize::try_from(self.exponent) {
            Ok(shift) => end << shift,
            Err(_) => end >> shift_of(self.exponent),
        };
        (floor(&self.mid - &self.radius), floor(&self.mid + &self.radius))
    }

    /// The ball times two to the power `shift`.
    pub fn scaled(mut self, shift: i64) -> Ball {
        self.exponent += shift;
        self
    }

    /// The ball with two to the power `log` added to its radius.
    pub fn widened(self, log: Option<i64>, precision: usize) -> Ball {
        match log {
            Some(exponent) => {
                self.add(&Ball { mid: IBig::ZERO, radius: UBig::ONE, exponent }, precision)
            }
            None => self,
        }
    }

    pub fn add(&self, other: &Ball, precision: usize) -> Ball {
        match (self.is_zero(), other.is_zero()) {
            (true, _) => return other.clone(),
            (_, true) => return self.clone(),
            _ => {}
        }
        let last_kept: i64 = self.upper_log().max(other.upper_log()) - precision as i64 - 2;
        let exponent: i64 = self.exponent.min(other.exponent).max(last_kept);
        let (left, right) = (self.clone().rescaled(exponent), other.clone().rescaled(exponent));
        Ball { mid: left.mid + right.mid, radius: left.radius + right.radius, exponent }
            .trimmed(precision)
    }

    pub fn mul(&self, other: &Ball, precision: usize) -> Ball {
        let radius: UBig = (&self.mid).unsigned_abs() * &other.radius
            + ((&other.mid).unsigned_abs() + &other.radius) * &self.radius;
        Ball { mid: &self.mid * &other.mid, radius, exponent: self.exponent + other.exponent }
            .trimmed(precision)
    }

    /// The quotient, unless the divisor holds zero.
    pub fn div(&self, divisor: &Ball, precision: usize) -> Option<Ball> {
        let size: UBig = (&divisor.mid).unsigned_abs();
        if size <= divisor.radius {
            return None;
        }
        let shift: usize = (precision + size.bit_len()).saturating_sub(bit_len(&self.mid));
        let (mid, remainder) = (&self.mid << shift).div_rem(&divisor.mid);
        // |a/b - m/n| <= (|a - m| + |m/n| |b - n|) / |b|
        let spread: UBig =
            (&self.radius << shift) + ((&mid).unsigned_abs() + 1u8) * &divisor.radius;
        let rounding: u8 = u8::from(!spread.is_zero()) + u8::from(!remainder.is_zero());
        let radius: UBig = spread / (size - &divisor.radius) + rounding;
        let exponent: i64 = self.exponent - divisor.exponent - shift as i64;
        Some(Ball { mid, radius, exponent }.trimmed(precision))
    }

    pub fn pow(&self, exponent: u64, precision: usize) -> Ball {
        let mut power = Ball::exact(IBig::ONE, 0);
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = power.mul(&power, precision);
            if exponent >> bit & 1 == 1 {
                power = power.mul(self, precision);
            }
        }
        power
    }

    /// The root of a ball that is all positive.
    pub fn root(&self, degree: u32, precision: usize) -> Option<Ball> {
        let lower_log: i64 = self.lower_log().filter(|_| self.mid > IBig::ZERO)?;
        let degree = i64::from(degree);
        let wanted: i64 = lower_log.div_euclid(degree) - precision as i64;
        let exponent: i64 = wanted.min(self.exponent.div_euclid(degree));
        let radicand: IBig = &self.mid << shift_of(self.exponent - exponent * degree);
        let mid: IBig = radicand.nth_root(degree as usize);
        // A root's relative error is at most that of its radicand.
        let least: UBig = (&self.mid).unsigned_abs() - &self.radius;
        let radius: UBig = ((&mid).unsigned_abs() + 1u8) * &self.radius / least + 2u8;
        Some(Ball { mid, radius, exponent }.trimmed(precision))
    }

    /// Drops the bits that are past the precision, or lost in the radius.
    pub fn trimmed(self, precision: usize) -> Ball {
        let excess: usize = (bit_len(&self.mid).saturating_sub(precision))
            .max(self.radius.bit_len().saturating_sub(RADIUS_BITS));
        let exponent: i64 = self.exponent + excess as i64;
        self.rescaled(exponent)
    }

    fn rescaled(self, exponent: i64) -> Ball {
        let shift: usize = shift_of(exponent - self.exponent);
        match exponent.cmp(&self.exponent) {
            Ordering::Equal => self,
            Ordering::Less => {
                Ball { mid: self.mid << shift, radius: self.radius << shift, exponent }
            }
            Ordering::Greater => {
                let loses_bits = self.mid.trailing_zeros().is_some_and(|zeros| zeros < shift);
                let rounding: u8 = u8::from(loses_bits) + u8::from(!self.radius.is_zero());
                Ball { mid: self.mid >> shift, radius: (self.radius >> shift) + rounding, exponent }
            }
        }
    }

    fn is_zero(&self) -> bool {
        self.mid.is_zero() && self.radius.is_zero()
    }
}

fn shift_of(distance: i64) -> usize {
    usize::try_from(distance.unsigned_abs()).unwrap_or(usize::MAX)
}
