//! The value of a number as it is written.

use dashu_int::{IBig, UBig};

use super::{Context, Fault, Number, Outcome, Rational};

const MALFORMED: Fault = Fault::Domain(0, "this is not a number");

impl Number {
    /// Reads the text of a number token: `12`, `1_000`, `.5`, `2e-5`, `0x1F`, `0o17` or `0b11`.
    #[inline]
    pub fn from_literal(text: &str, cx: &mut Context) -> Outcome {
        match short_decimal(text) {
            Some(rational) => Ok(rational.into()),
            None => any_literal(text, cx).map(Number::Exact),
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

fn any_literal(text: &str, cx: &mut Context) -> Outcome<Rational> {
    cx.spend(text.len() as u64)?;
    let text: &str = &text.replace('_', "");
    match text.get(..2) {
        Some("0x" | "0X") => return integer(&text[2..], 16, cx),
        Some("0o" | "0O") => return integer(&text[2..], 8, cx),
        Some("0b" | "0B") => return integer(&text[2..], 2, cx),
        _ => {}
    }
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let fraction: &str = fraction.trim_end_matches('0');
    let digits: Rational = integer(&[whole, fraction].concat(), 10, cx)?;
    if digits.is_zero() {
        return Ok(digits);
    }
    let exponent: i32 = exponent.parse().map_err(|_| Fault::TooManyDigits)?;
    let exponent: i64 = i64::from(exponent) - fraction.len() as i64;
    let scale: Rational = Rational::integer(10).pow(exponent.unsigned_abs() as usize, cx)?;
    if exponent < 0 { digits.div(&scale, cx) } else { digits.mul(&scale, cx) }
}

fn integer(digits: &str, radix: u32, cx: &mut Context) -> Outcome<Rational> {
    let digits: &str = digits.trim_start_matches('0');
    if digits.is_empty() {
        return Ok(Rational::ZERO);
    }
    let bits: f64 = (digits.len() - 1) as f64 * f64::from(radix).log2();
    cx.admit(bits)?;
    cx.spend_on_product(bits as usize, bits as usize)?;
    let value: UBig = UBig::from_str_radix(digits, radix).map_err(|_| MALFORMED)?;
    Rational::from(IBig::from(value)).admitted(cx)
}
