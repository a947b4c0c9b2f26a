//! The value of a number as it is written.

use dashu_int::{IBig, UBig};

use super::{Context, Fault, Number, Outcome, Rational, power};

const MALFORMED: Fault = Fault::Domain(0, "this is not a number");

impl Number {
    /// Reads the text of a number token: `12`, `1_000`, `.5`, `2e-5`, `0x1F`, `0o17` or `0b1.1p-3`.
    #[inline]
    pub fn from_literal(text: &str, cx: &mut Context) -> Outcome {
        match short_decimal(text) {
            Some(rational) => Ok(rational.into()),
            None => any_literal(text, cx),
        }
    }
}

/// Reads the usual literal, up to 18 digits and perhaps a point, without allocating.
#[inline]
fn short_decimal(text: &str) -> Option<Rational> {
    if text.len() > 18 {
        return None;
    }
    let (mut digits, mut scale, mut scale_step): (i64, i64, i64) = (0, 1, 1);
    for byte in text.bytes() {
        match byte {
            b'0'..=b'9' => {
                digits = digits * 10 + i64::from(byte - b'0');
                scale *= scale_step;
            }
            b'.' => scale_step = 10,
            _ => return None,
        }
    }
    if scale == 1 {
        return Some(Rational::Small(digits, 1));
    }
    Some(Rational::reduced(digits.into(), scale.into()))
}

fn any_literal(text: &str, cx: &mut Context) -> Outcome {
    cx.spend(text.len() as u64)?;
    let text: &str = &text.replace('_', "");
    let (radix, text): (u32, &str) = match text.get(..2) {
        Some("0x" | "0X") => (16, &text[2..]),
        Some("0o" | "0O") => (8, &text[2..]),
        Some("0b" | "0B") => (2, &text[2..]),
        _ => (10, text),
    };
    let marks: [char; 2] = if radix == 10 { ['e', 'E'] } else { ['p', 'P'] };
    let (mantissa, exponent) = text.split_once(marks).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let fraction: &str = fraction.trim_end_matches('0');
    let digits: UBig = integer(&[whole, fraction].concat(), radix, fraction.len(), cx)?;
    if digits.is_zero() {
        return Ok(Number::ZERO);
    }
    let exponent: i64 = exponent.parse().map_err(|_| Fault::OutOfRange)?;
    let (base, place): (i32, u32) = if radix == 10 { (10, 1) } else { (2, radix.ilog2()) };
    let shift: i64 = exponent.saturating_sub(fraction.len() as i64 * i64::from(place));
    match exactly(digits.clone(), shift, if radix == 10 { shift } else { 0 }, cx) {
        // A rounded answer may have such an exponent, so it is read as a real.
        Err(Fault::TooManyDigits) if exponent != 0 => {
            let digits: Number = Rational::from(IBig::from(digits)).admitted(cx)?.into();
            let shift: Number = Rational::from(IBig::from(shift)).into();
            let log: Number = power::ln(&Number::integer(base), cx)?.mul(&shift, cx)?;
            power::plain_exp(&log, cx)?.mul(&digits, cx)
        }
        value => value.map(Number::Exact),
    }
}

/// `digits` times these powers of 2 and of 5. What cancels goes first, since a decimal may be far
/// longer than the terms of its fraction.
fn exactly(mut digits: UBig, twos: i64, fives: i64, cx: &mut Context) -> Outcome<Rational> {
    let (mut above, mut below) = (Rational::ONE, Rational::ONE);
    for (prime, mut exponent) in [(2_u8, twos), (5, fives)] {
        if exponent < 0 {
            exponent += digits.remove_word(prime.into()).unwrap_or(0) as i64;
        }
        let count = usize::try_from(exponent.unsigned_abs()).unwrap_or(usize::MAX);
        let side: &mut Rational = if exponent < 0 { &mut below } else { &mut above };
        *side = side.mul(&Rational::integer(i32::from(prime)).pow(count, cx)?, cx)?;
    }
    Rational::from(IBig::from(digits)).mul(&above, cx)?.div(&below, cx)
}

/// The value of digits, of which the last `places` stood after a point.
fn integer(digits: &str, radix: u32, places: usize, cx: &mut Context) -> Outcome<UBig> {
    let digits: &str = digits.trim_start_matches('0');
    if digits.is_empty() {
        return Ok(UBig::ZERO);
    }
    let bits = |count: usize| count as f64 * f64::from(radix).log2();
    cx.admit(bits((digits.len() - 1).saturating_sub(places)))?;
    // However much cancels, each place leaves a bit in the denominator.
    cx.admit(places.min(digits.len()) as f64)?;
    cx.spend_on_product(bits(digits.len()) as usize, bits(digits.len()) as usize)?;
    UBig::from_str_radix(digits, radix).map_err(|_| MALFORMED)
}
