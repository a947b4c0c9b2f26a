//! Numerals and their values.

use std::fmt;

/// A number as the source spells it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Numeral<'s>(pub(crate) &'s [u8]);

/// The value of a [`Numeral`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    /// It has no point and no exponent, and is hexadecimal or fits 64 bits.
    Integer(i64),
    /// Any other, rounded to the nearest.
    Float(f64),
}

impl<'s> Numeral<'s> {
    /// The numeral as it is written.
    pub fn spelling(self) -> &'s str {
        str::from_utf8(self.0).expect("the lexer's numerals are ASCII")
    }

    /// The number that the numeral stands for.
    pub fn value(self) -> Number {
        let text: &str = self.spelling();
        match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
            Some(hex) if hex.contains(['.', 'p', 'P']) => Number::Float(hex_float(hex)),
            Some(hex) => Number::Integer(hex_digits(hex).fold(0, |n, digit| n << 4 | digit) as i64),
            None => text.parse().map(Number::Integer).unwrap_or_else(|_| {
                Number::Float(text.parse().expect("Rust reads each decimal numeral of Lua"))
            }),
        }
    }
}

impl fmt::Debug for Numeral<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.spelling())
    }
}

fn hex_digits(text: &str) -> impl Iterator<Item = u64> {
    text.chars().filter_map(|digit| digit.to_digit(16)).map(u64::from)
}

fn hex_float(text: &str) -> f64 {
    let (digits, power) = text.split_once(['p', 'P']).unwrap_or((text, "0"));
    let fraction: usize = digits.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    // By way of a float, an exponent of any length saturates.
    let power: f64 = power.parse().expect("the lexer's exponents are decimal");
    let mut exponent: i64 = power.clamp(-1e15, 1e15) as i64 - 4 * fraction as i64;
    let mut mantissa: u64 = 0;
    for digit in hex_digits(digits) {
        if mantissa >> 60 == 0 {
            mantissa = mantissa << 4 | digit;
        } else {
            // Digits this far down can only break a tie.
            mantissa |= u64::from(digit != 0);
            exponent += 4;
        }
    }
    nearest_float(mantissa, exponent)
}

/// The float nearest to `mantissa` × 2^`exponent`, with ties going to the even one.
fn nearest_float(mantissa: u64, exponent: i64) -> f64 {
    const FRACTION_BITS: i64 = f64::MANTISSA_DIGITS as i64 - 1;
    const LOWEST_BIT: i64 = -1074;
    let Some(width) = mantissa.checked_ilog2() else { return 0.0 };
    let highest: i64 = exponent + i64::from(width);
    if highest >= i64::from(f64::MAX_EXP) {
        return f64::INFINITY;
    }
    let lowest: i64 = (highest - FRACTION_BITS).max(LOWEST_BIT);
    let kept: u64 = match lowest - exponent {
        spare @ ..=0 => mantissa << -spare,
        excess @ 1..=64 => {
            let wide = u128::from(mantissa);
            ((wide + (1 << (excess - 1)) - 1 + (wide >> excess & 1)) >> excess) as u64
        }
        _ => 0,
    };
    // The leading bit of `kept`, and any carry from rounding, add to the exponent's field.
    f64::from_bits((((lowest - LOWEST_BIT) as u64) << FRACTION_BITS) + kept)
}
