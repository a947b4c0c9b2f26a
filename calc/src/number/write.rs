//! Numbers as text.

use std::cmp::Ordering;

use dashu_base::{DivRem, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::integer::{nearest, whole};
use super::layout::{MAX_LEADING_ZEROS, place_point, write_significant};
use super::significant::{Rounding, round_rational, round_real};
use super::{Base, Context, Format, Notation, Number, Outcome, Rational};

/// All that fit in 128 bits.
static POWERS_OF_TEN: [u128; 39] = {
    let (mut powers, mut exponent) = ([1; 39], 1);
    while exponent < powers.len() {
        powers[exponent] = powers[exponent - 1] * 10;
        exponent += 1;
    }
    powers
};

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
        if let Some(places) = fixed_places(format) {
            return write_real_to_places(self, places, format, out, cx);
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
                write_significant(&size, format, out, cx).map(|()| false)
            }
        }
    }
}

/// The places of a number without an exponent, if they are set.
fn fixed_places(format: Format) -> Option<usize> {
    let is_fixed: bool = matches!(format.notation, Notation::Auto | Notation::Plain);
    format.places.filter(|_| is_fixed).map(|places| places as usize)
}

/// Writes the usual answer in machine words, if they are enough, and tells whether it is exact.
fn write_small(x: &Rational, format: Format, out: &mut String) -> Option<bool> {
    let (&Rational::Small(top, bottom), Base::Decimal, Notation::Auto, None) =
        (x, format.base, format.notation, format.places)
    else {
        return None;
    };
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
    if let Some(places) = fixed_places(format).filter(|_| !format.fraction) {
        let (units, rest) = (top * unit_count(places, base, cx)?).div_rem(&*bottom);
        let units = IBig::from(units + u8::from(&rest << 1 >= *bottom));
        write_units(&(units * x.numerator().signum()), places, base, out);
        return Ok(rest.is_zero());
    }
    if x.sign().is_lt() {
        out.push('-');
    }
    out.push_str(base.prefix());
    let is_in_full: bool = format.notation == Notation::Auto;
    if bottom.is_one() && (is_in_full || format.fraction) {
        base.push_digits(&top, out);
    } else if format.fraction {
        base.push_digits(&top, out);
        out.push('/');
        out.push_str(base.prefix());
        base.push_digits(&bottom, out);
    } else if is_in_full && let Some(places) = base.places(&bottom) {
        let start: usize = out.len();
        base.push_digits(&(base.power(places) / &*bottom * top), out);
        place_point(out, start, places);
    } else {
        cx.spend_on_product(cx.precision, cx.precision)?;
        let size = round_rational(x, format);
        return write_significant(&size, format, out, cx).map(|()| size.is_exact);
    }
    Ok(true)
}

/// This asks for no sign, so what cannot be told from zero is written as zero.
fn write_real_to_places(
    x: &Number,
    places: usize,
    format: Format,
    out: &mut String,
    cx: &mut Context,
) -> Outcome<bool> {
    let scale = Rational::from(IBig::from(unit_count(places, format.base, cx)?));
    let scaled: Number = x.scale(&scale, cx)?;
    let units: Number = nearest(&scaled, cx)?;
    let is_exact: bool = scaled.provably_is(&units, cx)?;
    if is_exact && format.fraction {
        return units.div(&scale.into(), cx)?.write(format, out, cx);
    }
    write_units(&whole(&units, 0, cx)?, places, format.base, out);
    Ok(is_exact)
}

/// How many units of the last place make 1.
fn unit_count(places: usize, base: Base, cx: &mut Context) -> Outcome<UBig> {
    let bits: f64 = places as f64 * f64::from(base.radix()).log2();
    cx.admit(bits)?;
    cx.spend_on_product(bits as usize, bits as usize)?;
    Ok(base.power(places))
}

/// Writes a number that is given in units of its last place.
fn write_units(units: &IBig, places: usize, base: Base, out: &mut String) {
    if *units < IBig::ZERO {
        out.push('-');
    }
    out.push_str(base.prefix());
    let start: usize = out.len();
    base.push_digits(&units.unsigned_abs(), out);
    place_point(out, start, places);
}
