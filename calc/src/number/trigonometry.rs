//! Circular functions, exact at the angles that everyone knows.

use std::cmp::Ordering;

use super::formula::Kind;
use super::power::{pow, sqrt};
use super::{Context, Fault, Number, Outcome};

/// A fraction, as its numerator and denominator.
type Ratio = (i32, u32);

/// Angles of the first quadrant in half turns, each with the square of its sine.
const KNOWN_SINES: [(Ratio, Ratio); 5] =
    [((0, 1), (0, 1)), ((1, 6), (1, 4)), ((1, 4), (1, 2)), ((1, 3), (3, 4)), ((1, 2), (1, 1))];

/// Likewise, with the square of its tangent.
const KNOWN_TANGENTS: [(Ratio, Ratio); 4] =
    [((0, 1), (0, 1)), ((1, 6), (1, 3)), ((1, 4), (1, 1)), ((1, 3), (3, 1))];

pub(crate) fn pi(cx: &mut Context) -> Outcome {
    if let Some(pi) = &cx.pi {
        return Ok(pi.clone());
    }
    let pi: Number = Kind::Pi.of(&[], cx)?;
    cx.pi = Some(pi.clone());
    Ok(pi)
}

pub(crate) fn tau(cx: &mut Context) -> Outcome {
    half_turns((2, 1), cx)
}

/// An angle in radians, from its degrees.
pub(crate) fn radians(degrees: &Number, cx: &mut Context) -> Outcome {
    degrees.mul(&half_turns((1, 180), cx)?, cx)
}

/// An angle in degrees, from its radians.
pub(crate) fn degrees(radians: &Number, cx: &mut Context) -> Outcome {
    radians.div(&half_turns((1, 180), cx)?, cx)
}

pub(crate) fn sin(x: &Number, cx: &mut Context) -> Outcome {
    match in_half_turns(x) {
        Some(angle) => sin_of_half_turns(&angle, cx),
        None => Kind::Sin.of(&[x], cx),
    }
}

pub(crate) fn cos(x: &Number, cx: &mut Context) -> Outcome {
    match in_half_turns(x) {
        Some(angle) => sin_of_half_turns(&angle.add(&Number::ratio(1, 2), cx)?, cx),
        None => Kind::Cos.of(&[x], cx),
    }
}

pub(crate) fn tan(x: &Number, cx: &mut Context) -> Outcome {
    if let Some((scale, tangent)) = x.as_multiple(Kind::Atan)
        && Number::from(scale.clone()).is(1)
    {
        return Ok(tangent.clone());
    }
    let cosine: Number = cos(x, cx)?;
    if cosine.sign(cx)?.is_eq() {
        return Err(Fault::Domain(0, "an odd multiple of pi/2 has no tangent"));
    }
    sin(x, cx)?.div(&cosine, cx)
}

pub(crate) fn asin(x: &Number, cx: &mut Context) -> Outcome {
    let rest: Number = Number::ONE.sub(&pow(x, &Number::integer(2), cx)?, cx)?;
    if rest.sign(cx)?.is_lt() {
        return Err(Fault::Domain(0, "a sine or a cosine must be between -1 and 1"));
    }
    atan2(x, &sqrt(&rest, cx)?, cx)
}

pub(crate) fn acos(x: &Number, cx: &mut Context) -> Outcome {
    half_turns((1, 2), cx)?.sub(&asin(x, cx)?, cx)
}

pub(crate) fn atan(x: &Number, cx: &mut Context) -> Outcome {
    if x.height().is_some() && x.spread() < 64 {
        let square: Number = x.mul(x, cx)?;
        for (angle, (top, bottom)) in KNOWN_TANGENTS {
            if square.provably_is(&Number::ratio(top, bottom), cx)? {
                return half_turns((angle.0 * x.sign(cx)? as i32, angle.1), cx);
            }
        }
    }
    Kind::Atan.of(&[x], cx)
}

/// The angle of the point (`x`, `y`), above `-pi` and up to `pi`.
pub(crate) fn atan2(y: &Number, x: &Number, cx: &mut Context) -> Outcome {
    match x.sign(cx)? {
        Ordering::Greater => atan(&y.div(x, cx)?, cx),
        Ordering::Equal => match y.sign(cx)? {
            Ordering::Equal => Err(Fault::Domain(1, "the point (0, 0) has no angle")),
            side => half_turns((side as i32, 2), cx),
        },
        Ordering::Less => {
            let turn: i32 = if y.sign(cx)?.is_lt() { -1 } else { 1 };
            atan(&y.div(x, cx)?, cx)?.add(&half_turns((turn, 1), cx)?, cx)
        }
    }
}

fn half_turns((top, bottom): Ratio, cx: &mut Context) -> Outcome {
    pi(cx)?.mul(&Number::ratio(top, bottom), cx)
}

/// The angle divided by pi, if that is plainly rational.
fn in_half_turns(angle: &Number) -> Option<Number> {
    if angle.is(0) {
        return Some(Number::ZERO);
    }
    angle.as_term().filter(|term| term.atom.kind == Kind::Pi).map(|term| term.scale.clone().into())
}

fn sin_of_half_turns(angle: &Number, cx: &mut Context) -> Outcome {
    let is_negative: bool = angle.rem(&Number::integer(2), cx)?.floor(cx)?.is(1);
    let mut angle: Number = angle.rem(&Number::ONE, cx)?;
    if angle.compare(&Number::ratio(1, 2), cx)?.is_gt() {
        angle = Number::ONE.sub(&angle, cx)?;
    }
    let is_angle = |(top, bottom): Ratio| angle.is_identical(&Number::ratio(top, bottom));
    let size: Number = match KNOWN_SINES.into_iter().find(|&(known, _)| is_angle(known)) {
        Some((_, (top, bottom))) => sqrt(&Number::ratio(top, bottom), cx)?,
        None => Kind::Sin.of(&[&pi(cx)?.mul(&angle, cx)?], cx)?,
    };
    if is_negative { size.neg(cx) } else { Ok(size) }
}
