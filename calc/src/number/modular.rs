//! Powers modulo an integer, in the space of the modulus.

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::fast_div::ConstDivisor;
use dashu_int::{IBig, UBig};

use super::context::product_steps;
use super::integer::whole;
use super::rational::{bit_len, gcd_steps};
use super::{Context, Fault, Number, Outcome};

/// `base^exponent % modulus`, of integers. A negative exponent takes the inverse of the base.
pub(crate) fn pow(base: &Number, exponent: &Number, modulus: &Number, cx: &mut Context) -> Outcome {
    let (base, exponent) = (whole(base, 0, cx)?, whole(exponent, 1, cx)?);
    let size: UBig = whole(modulus, 2, cx)?.unsigned_abs();
    if size.is_zero() {
        return Err(Fault::Domain(2, "division by zero"));
    }
    if size.is_one() {
        return Ok(Number::ZERO);
    }
    let bits: usize = size.bit_len();
    cx.spend_on_product(bit_len(&base), bits)?;
    // A squaring and a reduction for each bit of the exponent, and now and then a product.
    cx.spend((3 * product_steps(bits, bits)).saturating_mul(bit_len(&exponent) as u64))?;
    let ring = ConstDivisor::new(size);
    let mut base = ring.reduce(base);
    if exponent < IBig::ZERO {
        cx.spend(gcd_steps(bits, bits))?;
        base = base.inv().ok_or(Fault::Domain(0, "this has no inverse for that modulus"))?;
    }
    let residue: UBig = base.pow(&exponent.unsigned_abs()).residue();
    Number::Exact(IBig::from(residue).into()).rem(modulus, cx)
}
