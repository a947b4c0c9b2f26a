//! The ways to write a number.

use std::fmt::Write;
use std::num::NonZeroU32;

use dashu_int::UBig;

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
    /// The significant digits of a number that is rounded. 20 by default.
    pub digits: NonZeroU32,
    /// The base of the digits.
    pub base: Base,
    /// Whether a rational number is written as a fraction in lowest terms, and never rounded.
    pub fraction: bool,
    /// If set, every number has this many digits after its point, whatever `digits` is. A half
    /// goes away from zero.
    pub places: Option<u32>,
    /// Which numbers are rounded, and which get an exponent.
    pub notation: Notation,
}

impl Default for Format {
    fn default() -> Format {
        let digits = const { NonZeroU32::new(20).unwrap() };
        Format {
            digits,
            base: Base::Decimal,
            fraction: false,
            places: None,
            notation: Notation::Auto,
        }
    }
}

/// Where the point goes. All but `Auto` round any number that has more than [`Format::digits`].
///
/// ```
/// use tandem_calc::{Calculator, Format, Notation};
///
/// let mut format = Format::default();
/// format.notation = Notation::Engineering;
/// let answers = Calculator::new().with_format(format).eval("0.000047").unwrap();
/// assert_eq!(answers[0].as_str(), "47e-6");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// Digits that end are written in full. Others are rounded, with an exponent if it is needed.
    Auto,
    /// Never an exponent.
    Plain,
    /// One digit before the point, and an exponent.
    Scientific,
    /// Up to three digits before the point, so that the exponent is a multiple of three.
    Engineering,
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

    pub(super) fn prefix(self) -> &'static str {
        match self {
            Base::Binary => "0b",
            Base::Octal => "0o",
            Base::Decimal => "",
            Base::Hexadecimal => "0x",
        }
    }

    /// How many places a fraction with this denominator has, if they end.
    pub(super) fn places(self, denominator: &UBig) -> Option<usize> {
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

    pub(super) fn push_digits(self, digits: &UBig, out: &mut String) {
        write!(out, "{}", digits.in_radix(self.radix() as _)).expect("a string can grow");
    }
}
