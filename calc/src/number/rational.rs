//! Exact fractions, in machine words while they fit.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::Arc;

use dashu_base::{BitTest, Inverse};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::context::product_steps;
use super::{Context, Outcome};

/// A fraction in lowest terms. One that can be `Small` is, so equal values compare equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Rational {
    /// A numerator other than `i64::MIN`, and a positive denominator.
    Small(i64, i64),
    Big(Arc<RBig>),
}

use Rational::{Big, Small};

impl Rational {
    pub const ZERO: Rational = Small(0, 1);
    pub const ONE: Rational = Small(1, 1);

    pub const fn integer(value: i32) -> Rational {
        Small(value as i64, 1)
    }

    /// The fraction with these terms, of which the denominator is positive.
    #[inline]
    pub fn reduced(numerator: i128, denominator: i128) -> Rational {
        match (small(numerator), small(denominator)) {
            (Some(top), Some(1)) => Small(top, 1),
            (Some(top), Some(bottom)) => {
                let common = gcd(top.unsigned_abs(), bottom as u64) as i64;
                if common == 1 { Small(top, bottom) } else { Small(top / common, bottom / common) }
            }
            _ => Rational::big_reduced(numerator, denominator),
        }
    }

    #[cold]
    fn big_reduced(numerator: i128, denominator: i128) -> Rational {
        RBig::from_parts(numerator.into(), denominator.unsigned_abs().into()).into()
    }

    pub fn to_big(&self) -> Cow<'_, RBig> {
        match self {
            Small(top, bottom) => {
                Cow::Owned(RBig::from_parts((*top).into(), bottom.unsigned_abs().into()))
            }
            Big(big) => Cow::Borrowed(big),
        }
    }

    pub fn numerator(&self) -> Cow<'_, IBig> {
        match self {
            Small(top, _) => Cow::Owned((*top).into()),
            Big(big) => Cow::Borrowed(big.numerator()),
        }
    }

    pub fn denominator(&self) -> Cow<'_, UBig> {
        match self {
            Small(_, bottom) => Cow::Owned(bottom.unsigned_abs().into()),
            Big(big) => Cow::Borrowed(big.denominator()),
        }
    }

    /// The bits of the numerator and of the denominator.
    pub fn term_bits(&self) -> (usize, usize) {
        (bit_len(&self.numerator()), self.denominator().bit_len())
    }

    /// The bits of the longer term.
    pub fn bits(&self) -> usize {
        let (top, bottom) = self.term_bits();
        top.max(bottom)
    }

    pub fn is_integer(&self) -> bool {
        self.denominator().is_one()
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Small(0, _))
    }

    pub fn sign(&self) -> Ordering {
        match self {
            Small(top, _) => top.cmp(&0),
            Big(big) => big.numerator().cmp(&IBig::ZERO),
        }
    }

    pub fn neg(&self, cx: &mut Context) -> Outcome<Rational> {
        match self {
            Small(top, bottom) => Ok(Small(-top, *bottom)),
            Big(big) => {
                cx.spend_on_product(self.bits(), 0)?;
                Ok((-&**big).into())
            }
        }
    }

    #[inline]
    pub fn add(&self, other: &Rational, cx: &mut Context) -> Outcome<Rational> {
        match (self.widened(), other.widened()) {
            // Adding an integer brings in no common factor.
            (Some((a, b)), Some((c, 1))) | (Some((c, 1)), Some((a, b)))
                if let Some(top) = small(a + c * b) =>
            {
                Ok(Small(top, b as i64))
            }
            (Some((a, b)), Some((c, d))) => Rational::reduced(a * d + c * b, b * d).admitted(cx),
            _ => self.big_add(other, cx),
        }
    }

    fn big_add(&self, other: &Rational, cx: &mut Context) -> Outcome<Rational> {
        let ((a, b), (c, d)) = (self.term_bits(), other.term_bits());
        cx.spend(product_steps(a, d) + product_steps(c, b) + gcd_steps(b, d))?;
        Rational::from(&*self.to_big() + &*other.to_big()).admitted(cx)
    }

    #[inline]
    pub fn mul(&self, other: &Rational, cx: &mut Context) -> Outcome<Rational> {
        match (self.widened(), other.widened()) {
            (Some((a, b)), Some((c, d))) => Rational::reduced(a * c, b * d).admitted(cx),
            _ => self.big_mul(other, cx),
        }
    }

    fn big_mul(&self, other: &Rational, cx: &mut Context) -> Outcome<Rational> {
        let ((a, b), (c, d)) = (self.term_bits(), other.term_bits());
        cx.spend(product_steps(a + b, c + d) + gcd_steps(a, d) + gcd_steps(c, b))?;
        Rational::from(&*self.to_big() * &*other.to_big()).admitted(cx)
    }

    /// The quotient by a divisor that is not zero.
    #[inline]
    pub fn div(&self, divisor: &Rational, cx: &mut Context) -> Outcome<Rational> {
        self.mul(&divisor.reciprocal(), cx)
    }

    /// The reciprocal of a fraction that is not zero.
    #[inline]
    pub fn reciprocal(&self) -> Rational {
        match self {
            Small(top, bottom) => Small(bottom * top.signum(), top.abs()),
            Big(big) => (&**big).inv().into(),
        }
    }

    pub fn compare(&self, other: &Rational, cx: &mut Context) -> Outcome<Ordering> {
        if let (Some((a, b)), Some((c, d))) = (self.widened(), other.widened()) {
            return Ok((a * d).cmp(&(c * b)));
        }
        cx.spend_on_product(self.bits(), other.bits())?;
        Ok(self.to_big().cmp(&other.to_big()))
    }

    pub fn floor(&self, cx: &mut Context) -> Outcome<Rational> {
        match self {
            Small(top, bottom) => Ok(Small(top.div_euclid(*bottom), 1)),
            Big(big) => {
                let (top, bottom) = self.term_bits();
                cx.spend_on_product(top, bottom)?;
                Ok(big.floor().into())
            }
        }
    }

    /// The power, refused before it is computed if it is too long.
    pub fn pow(&self, exponent: usize, cx: &mut Context) -> Outcome<Rational> {
        if let (Small(top, bottom), Ok(exponent)) = (self, u32::try_from(exponent))
            && let Some(top) = top.checked_pow(exponent).filter(|&top| top != i64::MIN)
            && let Some(bottom) = bottom.checked_pow(exponent)
        {
            return Ok(Small(top, bottom));
        }
        let (top, bottom) = self.term_logs();
        let bits: f64 = top.max(bottom) * exponent as f64;
        cx.admit(bits)?;
        cx.spend_on_product(bits as usize, bits as usize)?;
        let exponent = isize::try_from(exponent).map_err(|_| super::Fault::TooManyDigits)?;
        Ok(self.to_big().pow(exponent).into())
    }

    /// The binary logarithms of the numerator's size and of the denominator, roughly.
    pub fn term_logs(&self) -> (f64, f64) {
        (log2(&self.numerator()), log2(self.denominator().as_ibig()))
    }

    /// Holds a big result to the limit on digits.
    #[inline]
    pub fn admitted(self, cx: &Context) -> Outcome<Rational> {
        if let Big(_) = self {
            cx.admit(self.bits() as f64)?;
        }
        Ok(self)
    }

    /// The terms of a small fraction, in a type that holds a sum of their products.
    #[inline]
    fn widened(&self) -> Option<(i128, i128)> {
        match *self {
            Small(top, bottom) => Some((top.into(), bottom.into())),
            Big(_) => None,
        }
    }
}

impl From<RBig> for Rational {
    fn from(big: RBig) -> Rational {
        match (i64::try_from(big.numerator()), i64::try_from(big.denominator())) {
            (Ok(top), Ok(bottom)) if top != i64::MIN => Small(top, bottom),
            _ => Big(Arc::new(big)),
        }
    }
}

impl From<IBig> for Rational {
    fn from(integer: IBig) -> Rational {
        RBig::from(integer).into()
    }
}

/// The value as a term of a small fraction, if it can be one.
#[inline]
fn small(value: i128) -> Option<i64> {
    i64::try_from(value).ok().filter(|&value| value != i64::MIN)
}

/// Euclid's way suits the denominators that people type, which take it a step or two.
#[inline]
fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// The cost of a greatest common divisor of integers of these sizes in bits. It is quadratic.
pub(super) fn gcd_steps(left: usize, right: usize) -> u64 {
    (left as u64 / 64 + 1).saturating_mul(right as u64 / 64 + 1) / 4
}

/// The bits of an integer's magnitude.
pub(super) fn bit_len(integer: &IBig) -> usize {
    let (_, words) = integer.as_sign_words();
    let unused = words.last().map_or(0, |word| word.leading_zeros() as usize);
    size_of_val(words) * 8 - unused
}

/// The binary logarithm of an integer's size, to about an `f64`'s precision. Zero gives 0.
fn log2(integer: &IBig) -> f64 {
    let dropped: usize = bit_len(integer).saturating_sub(64);
    (integer >> dropped).to_f64().value().abs().max(1.0).log2() + dropped as f64
}
