//! Powers, roots, exponentials and logarithms, exact where they can be.

use std::cmp::Ordering;

use dashu_base::BitTest;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::elementary::MAX_EXP_ARGUMENT_LOG;
use super::formula::Kind;
use super::{Context, Fault, Number, Outcome, Rational};

/// Higher powers and roots of a real go by way of its logarithm.
const MAX_POWER: u32 = 4096;
const MAX_ROOT: u32 = 16;

/// The largest denominator that is tried for an exact logarithm.
const MAX_LOG_DENOMINATOR: usize = 64;

pub(crate) fn pow(base: &Number, exponent: &Number, cx: &mut Context) -> Outcome {
    if let Number::Exact(Rational::Small(count @ 0.., 1)) = *exponent {
        match (base, u32::try_from(count)) {
            (_, Ok(0)) => return Ok(Number::ONE),
            (_, Ok(1)) => return Ok(base.clone()),
            (Number::Exact(base @ Rational::Small(..)), Ok(2..64)) => {
                return base.pow(count as usize, cx).map(Number::Exact);
            }
            // Neither a sum's sign nor its logarithm is needed, and it may be zero.
            (Number::Real(_), Ok(count @ ..=MAX_POWER)) if !is_power(base) => {
                return real_power(base, count, cx);
            }
            _ => {}
        }
    }
    match base.sign(cx)? {
        Ordering::Greater => positive_pow(base, exponent, cx),
        Ordering::Equal => match exponent.sign(cx)? {
            Ordering::Greater => Ok(Number::ZERO),
            Ordering::Equal => Ok(Number::ONE),
            Ordering::Less => Err(Fault::Domain(0, "division by zero: 0 has no negative power")),
        },
        Ordering::Less => {
            let exponent: Option<Rational> = match exponent {
                Number::Exact(exponent) => Some(exponent.clone()),
                Number::Real(_) => exponent.to_integer(cx)?.map(Rational::from),
            };
            let exponent: Rational = exponent
                .filter(|exponent| exponent.denominator().bit(0))
                .ok_or(Fault::Domain(0, "this power of a negative number is not a real number"))?;
            let is_odd: bool = exponent.numerator().bit(0);
            let size: Number = positive_pow(&base.neg(cx)?, &exponent.into(), cx)?;
            if is_odd { size.neg(cx) } else { Ok(size) }
        }
    }
}

pub(crate) fn sqrt(x: &Number, cx: &mut Context) -> Outcome {
    match x.sign(cx)? {
        Ordering::Less => Err(Fault::Domain(0, "a negative number has no real square root")),
        Ordering::Equal => Ok(Number::ZERO),
        Ordering::Greater => positive_pow(x, &Number::ratio(1, 2), cx),
    }
}

pub(crate) fn cbrt(x: &Number, cx: &mut Context) -> Outcome {
    pow(x, &Number::ratio(1, 3), cx)
}

/// The root of the sum of the squares.
pub(crate) fn hypot(sides: &[Number], cx: &mut Context) -> Outcome {
    let squares = |sum: Number, side: &Number| sum.add(&side.mul(side, cx)?, cx);
    sqrt(&sides.iter().try_fold(Number::ZERO, squares)?, cx)
}

pub(crate) fn exp(x: &Number, cx: &mut Context) -> Outcome {
    match x.as_multiple(Kind::Ln) {
        Some((&Rational::Small(1, 1), base)) => Ok(base.clone()),
        Some((scale, base @ Number::Exact(_))) => positive_pow(base, &scale.clone().into(), cx),
        _ => plain_exp(x, cx),
    }
}

pub(crate) fn ln(x: &Number, cx: &mut Context) -> Outcome {
    if x.sign(cx)?.is_le() {
        return Err(Fault::Domain(0, "only a positive number has a logarithm"));
    }
    if x.is(1) {
        return Ok(Number::ZERO);
    }
    if let Some(term) = x.as_term() {
        let of_atom: Option<Number> = match (term.atom.kind, term.atom.operands.first()) {
            (Kind::Exp, Some(exponent)) => Some(exponent.clone()),
            (Kind::Root(degree), Some(radicand @ Number::Exact(_))) => {
                Some(ln(radicand, cx)?.mul(&Number::ratio(1, degree), cx)?)
            }
            _ => None,
        };
        if let Some(of_atom) = of_atom {
            return ln(&term.scale.clone().into(), cx)?.add(&of_atom, cx);
        }
    }
    Kind::Ln.of(&[x], cx)
}

pub(crate) fn log(x: &Number, base: &Number, cx: &mut Context) -> Outcome {
    let dividend: Number = ln(x, cx)?;
    if base.sign(cx)?.is_le() || base.compare(&Number::ONE, cx)?.is_eq() {
        return Err(Fault::Domain(1, "the base of a logarithm must be positive, and not 1"));
    }
    dividend.div(&ln(base, cx)?, cx)
}

/// The logarithm of `power` to `base`, if it is a simple fraction. Both are positive, and not 1.
pub(super) fn exact_log(
    power: &Rational,
    base: &Rational,
    cx: &mut Context,
) -> Outcome<Option<Rational>> {
    // If power^n = base^m, the same holds of their longer terms, which gives m/n closely.
    let longer = |(top, bottom): (f64, f64)| top.max(bottom);
    let estimate: f64 = longer(power.term_logs()) / longer(base.term_logs());
    let is_whole = |value: f64| value > 0.5 && (value - value.round()).abs() < 1e-7;
    let Some(n) = (1..=MAX_LOG_DENOMINATOR).find(|&n| is_whole(estimate * n as f64)) else {
        return Ok(None);
    };
    let m = (estimate * n as f64).round() as usize;
    let (left, right) = match (power.pow(n, cx), base.pow(m, cx)) {
        (Err(Fault::TooManyDigits), _) | (_, Err(Fault::TooManyDigits)) => return Ok(None),
        (left, right) => (left?, right?),
    };
    let signs = [(1, right.clone()), (-1, right.reciprocal())];
    let sign: Option<i128> = signs.into_iter().find(|(_, right)| *right == left).map(|it| it.0);
    Ok(sign.map(|sign| Rational::reduced(sign * m as i128, n as i128)))
}

/// Whether a power of this real is better taken of what is inside it.
fn is_power(x: &Number) -> bool {
    x.as_term().is_some_and(|term| matches!(term.atom.kind, Kind::Exp | Kind::Root(_)))
}

fn positive_pow(base: &Number, exponent: &Number, cx: &mut Context) -> Outcome {
    if base.is(1) || exponent.is(0) {
        return Ok(Number::ONE);
    }
    if let Some(term) = base.as_term() {
        let of_atom: Option<Number> = match (term.atom.kind, term.atom.operands.first()) {
            (Kind::Exp, Some(inner)) => Some(plain_exp(&inner.mul(exponent, cx)?, cx)?),
            (Kind::Root(degree), Some(radicand @ Number::Exact(_))) => {
                Some(positive_pow(radicand, &exponent.mul(&Number::ratio(1, degree), cx)?, cx)?)
            }
            (Kind::Root(degree), Some(radicand)) if exponent.is(degree as i32) => {
                Some(radicand.clone())
            }
            _ => None,
        };
        if let Some(of_atom) = of_atom {
            return positive_pow(&term.scale.clone().into(), exponent, cx)?.mul(&of_atom, cx);
        }
    }
    if let (Number::Exact(base), Number::Exact(exponent)) = (base, exponent)
        && let Some(power) = exact_pow(base, exponent, cx)?
    {
        return Ok(power.into());
    }
    if let Number::Exact(Rational::Small(top, bottom)) = *exponent
        && let Ok(count @ ..=MAX_POWER) = u32::try_from(top.unsigned_abs())
        && let Ok(degree @ ..=MAX_ROOT) = u32::try_from(bottom)
    {
        let root = if degree == 1 { base.clone() } else { Kind::Root(degree).of(&[base], cx)? };
        let power: Number = real_power(&root, count, cx)?;
        return if top < 0 { Number::ONE.div(&power, cx) } else { Ok(power) };
    }
    let logarithm: Number = ln(base, cx)?.mul(exponent, cx)?;
    match logarithm.as_multiple(Kind::Ln) {
        // `2^log2(5)` is 5. With a rational exponent, `exp` would only lead back here.
        Some(_) if exponent.as_exact().is_none() => exp(&logarithm, cx),
        _ => plain_exp(&logarithm, cx),
    }
}

fn real_power(base: &Number, count: u32, cx: &mut Context) -> Outcome {
    if count == 1 { Ok(base.clone()) } else { Kind::Power(count).of(&[base], cx) }
}

/// The exponential, with no attempt to find it exactly.
pub(super) fn plain_exp(x: &Number, cx: &mut Context) -> Outcome {
    if x.is(0) {
        return Ok(Number::ONE);
    }
    if x.ball(cx.precision).and_then(|ball| ball.lower_log()) >= Some(MAX_EXP_ARGUMENT_LOG) {
        return Err(Fault::OutOfRange);
    }
    Kind::Exp.of(&[x], cx)
}

/// A power of a positive fraction other than 1, if it is rational.
///
/// One of moderate size that is too long to hold, such as `1.000001^1e9`, is left to the reals.
fn exact_pow(base: &Rational, exponent: &Rational, cx: &mut Context) -> Outcome<Option<Rational>> {
    let Some(root) = exact_root(base, &exponent.denominator(), cx)? else { return Ok(None) };
    let count: IBig = exponent.numerator().into_owned();
    let (root, count) =
        if count < IBig::ZERO { (root.reciprocal(), -count) } else { (root, count) };
    match root.pow(usize::try_from(&count).unwrap_or(usize::MAX), cx) {
        Err(Fault::TooManyDigits) => {
            let (top, bottom) = root.term_logs();
            let size: f64 = (top - bottom).abs() * count.to_f64().value().min(f64::MAX);
            // Near 1 the difference of the logarithms is noise; the reals have a limit too.
            if (top - bottom).abs() > top * 1e-12 {
                cx.admit(size + 4.0)?;
            }
            Ok(None)
        }
        power => power.map(Some),
    }
}

/// A root of a positive fraction other than 1, if it is rational.
fn exact_root(x: &Rational, degree: &UBig, cx: &mut Context) -> Outcome<Option<Rational>> {
    if degree.is_one() {
        return Ok(Some(x.clone()));
    }
    let Some(degree) = usize::try_from(degree).ok().filter(|&degree| degree < x.bits()) else {
        return Ok(None);
    };
    let Some(top) = integer_root(&x.numerator(), degree, cx)? else { return Ok(None) };
    let Some(bottom) = integer_root(x.denominator().as_ibig(), degree, cx)? else {
        return Ok(None);
    };
    Ok(Some(RBig::from_parts_signed(top, bottom).into()))
}

fn integer_root(x: &IBig, degree: usize, cx: &mut Context) -> Outcome<Option<IBig>> {
    let bits: usize = x.bit_len();
    cx.spend_on_product(4 * bits, 4 * bits)?;
    let root: IBig =
        if degree <= MAX_ROOT as usize { x.nth_root(degree) } else { high_root(x, degree, cx)? };
    Ok((root.pow(degree) == *x).then_some(root))
}

/// The floor of a root of high degree, by Newton's method from just above it. From a rough
/// start, that would take a step for each unit of the degree.
fn high_root(x: &IBig, degree: usize, cx: &mut Context) -> Outcome<IBig> {
    let log: f64 = Rational::from(x.clone()).term_logs().0 / degree as f64;
    let shift = (log as usize).saturating_sub(40);
    let leading = ((log - shift as f64).exp2() * (1.0 + 1e-9)) as u64 + 1;
    let mut root: IBig = IBig::from(leading) << shift;
    loop {
        cx.spend_on_product(2 * x.bit_len(), 2 * x.bit_len())?;
        let next: IBig = (&root * (degree - 1) + x / root.pow(degree - 1)) / degree;
        if next >= root {
            return Ok(root);
        }
        root = next;
    }
}
