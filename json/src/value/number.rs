//! Numbers, kept as their digits.

use std::fmt;

use super::float::{Native, convert_short};

/// A number as it was written. It is converted when asked, so no digit is lost.
///
/// ```
/// use tandem_json::{Native, parse};
///
/// let value = parse("13911860366432393")?;
/// let number = value.as_number().unwrap();
/// assert_eq!(number.as_str(), "13911860366432393");
/// assert_eq!(number.to_native(), Some(Native::U64(13911860366432393)));
/// # Ok::<(), tandem_json::Errors>(())
/// ```
#[derive(Clone)]
pub struct Number<'s>(Digits<'s>);

/// A `Cow` of two words, which keeps a whole [`Value`](super::Value) at three.
#[derive(Clone)]
enum Digits<'s> {
    Borrowed(&'s str),
    Owned(Box<Box<str>>),
}

impl<'s> Number<'s> {
    /// The number spelt `digits`, which must be as RFC 8259 demands.
    #[inline]
    pub(crate) fn borrowed(digits: &'s str) -> Self {
        Number(Digits::Borrowed(digits))
    }

    /// As [`Number::borrowed`].
    pub(crate) fn owned(digits: String) -> Self {
        Number(Digits::Owned(Box::new(digits.into())))
    }

    /// The shortest number that reads back as `float`. JSON has none for NaN and the infinities.
    pub fn from_f64(float: f64) -> Option<Self> {
        float.is_finite().then(|| Number::owned(format!("{float:?}")))
    }

    /// The spelling.
    #[inline]
    pub fn as_str(&self) -> &str {
        match &self.0 {
            Digits::Borrowed(digits) => digits,
            Digits::Owned(digits) => digits,
        }
    }

    /// The integer, if the number has no fraction or exponent, and fits.
    #[inline]
    pub fn as_i64(&self) -> Option<i64> {
        self.as_str().parse().ok()
    }

    /// The integer, if the number has no sign, fraction or exponent, and fits.
    #[inline]
    pub fn as_u64(&self) -> Option<u64> {
        self.as_str().parse().ok()
    }

    /// The nearest `f64`, correctly rounded; none if the number is too large, as `1e400` is.
    #[inline]
    pub fn as_f64(&self) -> Option<f64> {
        let digits = self.as_str();
        match convert_short(digits) {
            Some(Native::U64(integer)) => Some(integer as f64),
            Some(Native::I64(integer)) => Some(integer as f64),
            Some(Native::F64(float)) => Some(float),
            None => digits.parse().ok().filter(|float: &f64| float.is_finite()),
        }
    }

    /// The number as an integer if that is exact, or else [as an `f64`](Number::as_f64).
    #[inline]
    pub fn to_native(&self) -> Option<Native> {
        convert_short(self.as_str()).or_else(|| self.long_to_native())
    }

    fn long_to_native(&self) -> Option<Native> {
        let integer = if self.as_str().starts_with('-') {
            self.as_i64().filter(|&integer| integer != 0).map(Native::I64)
        } else {
            self.as_u64().map(Native::U64)
        };
        integer.or_else(|| self.as_f64().map(Native::F64))
    }

    #[inline]
    pub(super) fn is_borrowed(&self) -> bool {
        matches!(self.0, Digits::Borrowed(_))
    }

    pub(super) fn to_static(&self) -> Number<'static> {
        Number::owned(self.as_str().to_owned())
    }
}

impl From<i64> for Number<'_> {
    fn from(integer: i64) -> Self {
        Number::owned(integer.to_string())
    }
}

impl From<u64> for Number<'_> {
    fn from(integer: u64) -> Self {
        Number::owned(integer.to_string())
    }
}

/// Numbers are equal if they are spelt alike: `1.0` is not `1`.
impl PartialEq for Number<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.as_str() == other.as_str()
    }
}

impl Eq for Number<'_> {}

impl fmt::Display for Number<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Number<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}
