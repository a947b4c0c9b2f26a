//! The hyperbolic functions and their inverses.

use std::cmp::Ordering;

use super::formula::Kind;
use super::power::{exp, hypot, ln, sqrt};
use super::{Context, Fault, Number, Outcome};

pub(crate) fn sinh(x: &Number, cx: &mut Context) -> Outcome {
    exp(x, cx)?.sub(&exp(&x.neg(cx)?, cx)?, cx)?.mul(&Number::ratio(1, 2), cx)
}

pub(crate) fn cosh(x: &Number, cx: &mut Context) -> Outcome {
    exp(x, cx)?.add(&exp(&x.neg(cx)?, cx)?, cx)?.mul(&Number::ratio(1, 2), cx)
}

pub(crate) fn tanh(x: &Number, cx: &mut Context) -> Outcome {
    if x.is(0) { Ok(Number::ZERO) } else { Kind::Tanh.of(&[x], cx) }
}

pub(crate) fn asinh(x: &Number, cx: &mut Context) -> Outcome {
    // The formula holds for any `x`, but for a negative one its two terms nearly cancel.
    let is_negative = x.ball(cx.precision).and_then(|ball| ball.sign()) == Some(Ordering::Less);
    let size: Number = if is_negative { x.neg(cx)? } else { x.clone() };
    let value: Number = ln(&hypot(&[size.clone(), Number::ONE], cx)?.add(&size, cx)?, cx)?;
    if is_negative { value.neg(cx) } else { Ok(value) }
}

pub(crate) fn acosh(x: &Number, cx: &mut Context) -> Outcome {
    match x.compare(&Number::ONE, cx)? {
        Ordering::Less => Err(Fault::Domain(0, "a hyperbolic cosine must be at least 1")),
        Ordering::Equal => Ok(Number::ZERO),
        Ordering::Greater => ln(&sqrt(&x.mul(x, cx)?.sub(&Number::ONE, cx)?, cx)?.add(x, cx)?, cx),
    }
}

pub(crate) fn atanh(x: &Number, cx: &mut Context) -> Outcome {
    if let Some((scale, argument)) = x.as_multiple(Kind::Tanh)
        && Number::from(scale.clone()).is(1)
    {
        return Ok(argument.clone());
    }
    let (above, below) = (Number::ONE.add(x, cx)?, Number::ONE.sub(x, cx)?);
    if above.sign(cx)?.is_le() || below.sign(cx)?.is_le() {
        return Err(Fault::Domain(0, "a hyperbolic tangent must be above -1 and below 1"));
    }
    ln(&above.div(&below, cx)?, cx)?.mul(&Number::ratio(1, 2), cx)
}
