//! Correct rounding to a number of significant digits.

use dashu_base::{BitTest, DivRem, DivRemAssign, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::ball::Ball;
use super::power::pow;
use super::{Context, Format, Notation, Number, Outcome, Rational};

/// No proof is tried that a real with an exponent past this is rational.
const MAX_EXACT_EXPONENT: u64 = 10_000;

/// A size as `digits`, of which the first stands for the base to the power `exponent`.
pub(super) struct Significant {
    pub digits: UBig,
    pub exponent: i64,
    /// Whether it is known that nothing was lost.
    pub is_exact: bool,
}

/// What rounding a positive real found.
pub(super) enum Rounding {
    Rounded(Significant),
    /// The real is this fraction in disguise, as `(1 + sqrt(2)) * (sqrt(2) - 1)` is 1.
    Exact(Rational),
}

/// Rounds the size of a fraction. A half goes up.
pub(super) fn round_rational(x: &Rational, format: Format) -> Significant {
    let size: Significant = rational_to(x, digit_count(format, None), format);
    match digit_count(format, Some(size.exponent)) {
        count if count == digit_count(format, None) => size,
        count => rational_to(x, count, format),
    }
}

pub(super) fn round_real(x: &Number, format: Format, cx: &mut Context) -> Outcome<Rounding> {
    let most: i64 = digit_count(format, None);
    match real_to(x, most, format, cx)? {
        Rounding::Rounded(size) if digit_count(format, Some(size.exponent)) != most => {
            real_to(x, digit_count(format, Some(size.exponent)), format, cx)
        }
        rounding => Ok(rounding),
    }
}

/// The significant digits of a number with this exponent, or the most that any has.
fn digit_count(format: Format, exponent: Option<i64>) -> i64 {
    match (format.places.map(i64::from), format.notation) {
        (None, _) => format.digits.get().into(),
        (Some(places), Notation::Engineering) => places + 1 + exponent.unwrap_or(2).rem_euclid(3),
        (Some(places), _) => places + 1,
    }
}

fn rational_to(x: &Rational, count: i64, format: Format) -> Significant {
    if x.is_zero() {
        return Significant { digits: UBig::ZERO, exponent: 0, is_exact: true };
    }
    let (top, bottom) = ((&*x.numerator()).unsigned_abs(), x.denominator());
    let ceiling: UBig = format.base.power(count as usize);
    let mut exponent: i64 =
        exponent_below(top.bit_len() as i64 - 1 - bottom.bit_len() as i64, format);
    let shift: i64 = count - 1 - exponent;
    let scale: UBig = format.base.power(shift.unsigned_abs() as usize) << usize::from(shift >= 0);
    let (mut doubled, rest): (UBig, UBig) = match shift {
        0.. => (top * scale).div_rem(&*bottom),
        _ => (top << 1_usize).div_rem(scale * &*bottom),
    };
    let mut is_exact: bool = rest.is_zero();
    while &doubled >> 1 >= ceiling {
        is_exact &= doubled.div_rem_assign(format.base.radix()) == 0;
        exponent += 1;
    }
    is_exact &= !doubled.bit(0);
    Significant { is_exact, ..carried((doubled + 1u8) >> 1, exponent, &ceiling, format) }
}

fn real_to(x: &Number, count: i64, format: Format, cx: &mut Context) -> Outcome<Rounding> {
    let radix = Ball::exact(format.base.radix().into(), 0);
    let ceiling: UBig = format.base.power(count as usize);
    x.ask(cx, |ball, precision, cx| {
        let Some(lower_log) = ball.lower_log() else { return Ok(None) };
        let mut exponent: i64 = exponent_below(lower_log, format);
        loop {
            let shift: i64 = count - 1 - exponent;
            let scale: Ball = radix.pow(shift.unsigned_abs(), precision);
            let scaled = if shift >= 0 {
                Some(ball.mul(&scale, precision))
            } else {
                ball.div(&scale, precision)
            };
            let Some(scaled) = scaled.filter(|scaled| scaled.radius_log() < Some(-2)) else {
                return Ok(None);
            };
            // In half units, so that both a tie and an exact value are integers.
            let (low, high) = scaled.scaled(1).floors();
            let nearest = |halves: &IBig| (halves + 1u8).unsigned_abs() >> 1;
            let digits: UBig = nearest(&low);
            if digits > ceiling {
                exponent += 1;
                continue;
            }
            // The default format seeks a proof for a formula of roots, or to break a tie.
            let is_certain: bool = digits == nearest(&high);
            let wants_proof: bool =
                x.height().is_some() || !is_certain || format.notation != Notation::Auto;
            if low != high && shift.unsigned_abs() <= MAX_EXACT_EXPONENT && wants_proof {
                let base = Number::integer(format.base.radix() as i32);
                let unit: Number = pow(&base, &Number::integer(-shift as i32), cx)?;
                let candidate = unit.mul(&Rational::from(high.clone()).into(), cx)?;
                if let Number::Exact(candidate) = candidate.mul(&Number::ratio(1, 2), cx)?
                    && x.provably_is(&candidate.clone().into(), cx)?
                {
                    return Ok(Some(Rounding::Exact(candidate)));
                }
            }
            return Ok(
                is_certain.then(|| Rounding::Rounded(carried(digits, exponent, &ceiling, format)))
            );
        }
    })
}

/// A power of the base that is at most two to the power `log`, and not far below it.
fn exponent_below(log: i64, format: Format) -> i64 {
    (log as f64 / f64::from(format.base.radix()).log2() - 1e-4).floor() as i64
}

/// Rounding 9.99 up gives a digit too many.
fn carried(digits: UBig, exponent: i64, ceiling: &UBig, format: Format) -> Significant {
    if digits == *ceiling {
        Significant {
            digits: digits / format.base.radix(),
            exponent: exponent + 1,
            is_exact: false,
        }
    } else {
        Significant { digits, exponent, is_exact: false }
    }
}
