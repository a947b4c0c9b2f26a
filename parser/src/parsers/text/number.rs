//! Decimal numbers.

use std::fmt::{self, Display};
use std::marker::PhantomData;
use std::str::FromStr;

use super::scan::{Reader, Scan, Scanned};
use crate::base::error::{Error, quote};
use crate::front::Combinator;

/// Decimal digits, with or without a `-` before them, as any type that reads itself from text.
/// One that the type cannot hold is an error on the digits.
///
/// ```
/// use tandem_parser::{prelude::*, text::integer};
///
/// assert_eq!(integer::<i8>().parse("-128").value, Some(-128));
/// assert!(integer::<i8>().parse("128").has_errors());
/// ```
#[doc(alias("int", "decimal", "pint32", "wholeNumber"))]
#[inline]
pub fn integer<T: FromStr<Err: Display>>() -> Number<T, false> {
    Number(PhantomData)
}

/// An [`integer`] that may have a fraction and an exponent: `2`, `-0.5`, `6.02e23`.
///
/// A `.` or an `e` that no digit follows is left for the next parser, so `1..2` is a range.
///
/// ```
/// use tandem_parser::{prelude::*, text::number};
///
/// assert_eq!(number::<f64>().parse("-2.5e3").value, Some(-2500.0));
/// assert_eq!(number::<String>().parse("0.10").value.as_deref(), Some("0.10"));
/// ```
#[doc(alias("float", "double", "pfloat", "floatingPointNumber"))]
#[inline]
pub fn number<T: FromStr<Err: Display>>() -> Number<T, true> {
    Number(PhantomData)
}

/// See [`integer`] and [`number`].
pub struct Number<T, const FRACTION: bool>(PhantomData<fn() -> T>);

impl<T, const FRACTION: bool> Clone for Number<T, FRACTION> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, const FRACTION: bool> Copy for Number<T, FRACTION> {}

impl<T, const FRACTION: bool> fmt::Debug for Number<T, FRACTION> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Number")
    }
}

composed!([T: FromStr<Err: Display>, const FRACTION: bool] Number<T, FRACTION> => T, |self| {
    Scanned(Digits::<FRACTION>).try_map(convert::<T>)
});

fn convert<T: FromStr<Err: Display>>(digits: &str) -> Result<T, Error> {
    digits.parse().map_err(|why| Error::new(format!("{} does not fit here: {why}", quote(digits))))
}

#[derive(Clone, Copy, Debug)]
struct Digits<const FRACTION: bool>;

impl<const FRACTION: bool> Scan for Digits<FRACTION> {
    const NAME: &str = if FRACTION { "a number" } else { "an integer" };
    const EXAMPLE: &str = "1";

    fn may_start_with(first: char) -> bool {
        first == '-' || first.is_ascii_digit()
    }

    #[inline]
    fn length(text: &mut Reader<impl Iterator<Item = char>>) -> Option<usize> {
        let digit = |next: char| next.is_ascii_digit();
        text.one(|next| next == '-');
        let whole = text.all(digit).then_some(text.taken)?;
        if !FRACTION || text.one(|next| next == '.') && !text.all(digit) {
            return Some(whole);
        }
        let mantissa = text.taken;
        if !text.one(|next| matches!(next, 'e' | 'E')) {
            return Some(mantissa);
        }
        text.one(|next| matches!(next, '+' | '-'));
        Some(if text.all(digit) { text.taken } else { mantissa })
    }
}
