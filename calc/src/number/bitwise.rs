//! Operations on the bits of integers. A negative one is in two's complement, with endless ones.

use dashu_int::IBig;

use super::rational::bit_len;
use super::{Context, Fault, Number, Outcome, Rational};

pub(crate) fn and(x: &Number, y: &Number, cx: &mut Context) -> Outcome {
    admitted(bits(x, 0, cx)? & bits(y, 1, cx)?, cx)
}

pub(crate) fn or(x: &Number, y: &Number, cx: &mut Context) -> Outcome {
    admitted(bits(x, 0, cx)? | bits(y, 1, cx)?, cx)
}

pub(crate) fn xor(arguments: &[Number], cx: &mut Context) -> Outcome {
    let mut result = IBig::ZERO;
    for (index, argument) in arguments.iter().enumerate() {
        cx.spend_on_product(bit_len(&result), 0)?;
        result ^= bits(argument, index, cx)?;
    }
    admitted(result, cx)
}

pub(crate) fn not(x: &Number, cx: &mut Context) -> Outcome {
    admitted(!bits(x, 0, cx)?, cx)
}

pub(crate) fn shift_left(x: &Number, count: &Number, cx: &mut Context) -> Outcome {
    let (x, count) = (bits(x, 0, cx)?, distance(count, cx)?);
    if x.is_zero() {
        return Ok(Number::ZERO);
    }
    cx.admit(bit_len(&x) as f64 + count as f64)?;
    cx.spend_on_product(count, 0)?;
    admitted(x << count, cx)
}

/// Rounds down, as `//` does.
pub(crate) fn shift_right(x: &Number, count: &Number, cx: &mut Context) -> Outcome {
    let (x, count) = (bits(x, 0, cx)?, distance(count, cx)?);
    let count: usize = count.min(bit_len(&x));
    admitted(x >> count, cx)
}

/// The operand at `index` as an integer, with a pass over it paid for.
fn bits(x: &Number, index: usize, cx: &mut Context) -> Outcome<IBig> {
    let integer: IBig =
        x.to_integer(cx)?.ok_or(Fault::Domain(index, "only an integer has bits to work on"))?;
    cx.spend_on_product(bit_len(&integer), 0)?;
    Ok(integer)
}

fn distance(count: &Number, cx: &mut Context) -> Outcome<usize> {
    let count: IBig = (count.to_integer(cx)?.filter(|count| *count >= IBig::ZERO))
        .ok_or(Fault::Domain(1, "a shift must be by 0 or a positive integer"))?;
    Ok(usize::try_from(&count).unwrap_or(usize::MAX))
}

fn admitted(integer: IBig, cx: &Context) -> Outcome {
    Rational::from(integer).admitted(cx).map(Number::Exact)
}
