//! Numbers as text.

use std::cmp::Ordering;
use std::fmt::Write;
use std::iter::repeat_n;
use std::num::NonZeroU32;

use dashu_base::UnsignedAbs;
use dashu_int::UBig;

use super::significant::{Rounding, Significant, round_rational, round_real};
use super::{Context, Number, Outcome, Rational};

/// A rounded number with more zeros than this after its point gets an exponent instead.
const MAX_LEADING_ZEROS: i64 = 6;

/// All that fit in 128 bits.
static POWERS_OF_TEN: [u128; 39] = {
    let (mut powers, mut exponent) = ([1; 39], 1);
    while exponent < powers.len() {
        powers[exponent] = powers[exponent - 1] * 10;
        exponent += 1;
    }
    powers
};

/// How answers are written.
///
/// ```
/// use tandem_calc::{Calculator, Format};
///
/// let mut format = Format::default();
/// format.fraction = true;
/// let answers = Calculator::new().with_format(format).eval("1/3 + 1/6").unwrap();
/// assert_eq!(answers[0].as_str(), "1/2");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Format {
    /// The significant digits of a number whose digits never end. 20 by default.
    pub digits: NonZeroU32,
    /// The base of the digits.
    pub base: Base,
    /// Whether a rational number is written as a fraction in lowest terms.
    pub fraction: bool,
}

impl Default for Format {
    fn default() -> Format {
        let digits = const { NonZeroU32::new(20).unwrap() };
        Format { digits, base: Base::Decimal, fraction: false }
    }
}

/// A base in which answers can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Base {
    /// Base 2, after `0b`.
    Binary,
    /// Base 8, after `0o`.
    Octal,
    /// Base 10.
    Decimal,
    /// Base 16, after `0x`.
    Hexadecimal,
}

impl Base {
    pub(super) fn radix(self) -> u32 {
        match self {
            Base::Binary => 2,
            Base::Octal => 8,
            Base::Decimal => 10,
            Base::Hexadecimal => 16,
        }
    }

    pub(super) fn power(self, exponent: usize) -> UBig {
        UBig::from(self.radix()).pow(exponent)
    }

    fn prefix(self) -> &'static str {
        match self {
            Base::Binary => "0b",
            Base::Octal => "0o",
            Base::Decimal => "",
            Base::Hexadecimal => "0x",
        }
    }

    /// How many places a fraction with this denominator has, if they end.
    fn places(self, denominator: &UBig) -> Option<usize> {
        let twos: usize = denominator.trailing_zeros()?;
        let mut odd: UBig = denominator >> twos;
        match self {
            _ if odd.is_one() && self != Base::Decimal => {
                Some(twos.div_ceil(self.radix().ilog2() as usize))
            }
            Base::Decimal if odd.is_one() => Some(twos),
            Base::Decimal if &odd % 5u8 == 0 => {
                let fives: usize = odd.remove_word(5)?;
                odd.is_one().then_some(twos.max(fives))
            }
            _ => None,
        }
    }

    fn push_digits(self, digits: &UBig, out: &mut String) {
        write!(out, "{}", digits.in_radix(self.radix() as _)).expect("a string can grow");
    }
}

impl Number {
    /// Appends the number to `out`, and tells whether the text is exact.
    pub fn write(&self, format: Format, out: &mut String, cx: &mut Context) -> Outcome<bool> {
        if let Number::Exact(rational) = self {
            if let Some(is_exact) = write_small(rational, format, out) {
                return Ok(is_exact);
            }
            cx.spend_on_product(rational.bits(), rational.bits())?;
            return write_rational(rational, format, out, cx);
        }
        let sign: Ordering = self.sign(cx)?;
        let rounding: Rounding = match sign {
            Ordering::Equal => Rounding::Exact(Rational::ZERO),
            Ordering::Greater => round_real(self, format, cx)?,
            Ordering::Less => round_real(&self.neg(cx)?, format, cx)?,
        };
        if sign.is_lt() {
            out.push('-');
        }
        match rounding {
            Rounding::Exact(size) => write_rational(&size, format, out, cx),
            Rounding::Rounded(size) => {
                out.push_str(format.base.prefix());
                write_rounded(&size, format, out);
                Ok(false)
            }
        }
    }
}

/// Writes the usual answer in machine words, if they are enough, and tells whether it is exact.
fn write_small(x: &Rational, format: Format, out: &mut String) -> Option<bool> {
    let (&Rational::Small(top, bottom), Base::Decimal) = (x, format.base) else { return None };
    if bottom == 1 {
        out.push_str(itoa::Buffer::new().format(top));
        return Some(true);
    }
    if format.fraction {
        return None;
    }
    let (size, bottom) = (top.unsigned_abs(), bottom.unsigned_abs());
    let twos: u32 = bottom.trailing_zeros();
    let (mut rest, mut fives) = (bottom >> twos, 0);
    while rest % 5 == 0 {
        (rest, fives) = (rest / 5, fives + 1);
    }
    let is_exact: bool = rest == 1;
    let places: u32 = if is_exact {
        twos.max(fives)
    } else if size > bottom {
        format.digits.get().checked_sub((size / bottom).ilog10() + 1)?
    } else {
        let zeros: u32 = (bottom / size).ilog10();
        format.digits.get().checked_add(zeros).filter(|_| i64::from(zeros) <= MAX_LEADING_ZEROS)?
    };
    let scaled: u128 = POWERS_OF_TEN.get(places as usize)?.checked_mul(size.into())?;
    let digits: u128 = scaled.checked_add((bottom / 2).into())? / u128::from(bottom);
    // Rounding 9.99 up gives a digit too many.
    if !is_exact && POWERS_OF_TEN.get(format.digits.get() as usize) == Some(&digits) {
        return None;
    }
    if top < 0 {
        out.push('-');
    }
    let start: usize = out.len();
    out.push_str(itoa::Buffer::new().format(digits));
    place_point(out, start, places as usize);
    Some(is_exact)
}

fn write_rational(
    x: &Rational,
    format: Format,
    out: &mut String,
    cx: &mut Context,
) -> Outcome<bool> {
    let base: Base = format.base;
    let (top, bottom) = ((&*x.numerator()).unsigned_abs(), x.denominator());
    if x.sign().is_lt() {
        out.push('-');
    }
    out.push_str(base.prefix());
    if bottom.is_one() {
        base.push_digits(&top, out);
    } else if format.fraction {
        base.push_digits(&top, out);
        out.push('/');
        out.push_str(base.prefix());
        base.push_digits(&bottom, out);
    } else if let Some(places) = base.places(&bottom) {
        let start: usize = out.len();
        base.push_digits(&(base.power(places) / &*bottom * top), out);
        place_point(out, start, places);
    } else {
        cx.spend_on_product(cx.precision, cx.precision)?;
        write_rounded(&round_rational(x, format), format, out);
        return Ok(false);
    }
    Ok(true)
}

/// Trailing zeros are kept, since they are significant, and none is made up before the point.
fn write_rounded(size: &Significant, format: Format, out: &mut String) {
    let (start, count) = (out.len(), i64::from(format.digits.get()));
    format.base.push_digits(&size.digits, out);
    if (-MAX_LEADING_ZEROS - 1..count).contains(&size.exponent) {
        return place_point(out, start, (count - 1 - size.exponent) as usize);
    }
    place_point(out, start, count as usize - 1);
    let (mark, exponent) = match format.base {
        Base::Decimal => ('e', size.exponent),
        base => ('p', size.exponent * i64::from(base.radix().ilog2())),
    };
    out.push(mark);
    out.push_str(itoa::Buffer::new().format(exponent));
}

/// Puts a point before the last `places` of the digits that begin at `start`.
fn place_point(out: &mut String, start: usize, places: usize) {
    let missing: usize = (places + 1).saturating_sub(out.len() - start);
    match missing {
        0 => {}
        1 => out.insert(start, '0'),
        _ => out.insert_str(start, &repeat_n('0', missing).collect::<String>()),
    }
    if places > 0 {
        out.insert(out.len() - places, '.');
    }
}
