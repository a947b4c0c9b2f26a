//! What a calculation may cost.

/// The bounds past which a statement is refused, with an error that names the bound.
///
/// ```
/// use tandem_calc::{Calculator, Limits};
///
/// let mut limits = Limits::default();
/// limits.max_digits = 50;
/// assert!(Calculator::new().with_limits(limits).eval("2^200").is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The decimal digits of an exact number's numerator or denominator. A million by default.
    pub max_digits: u32,
    /// The calls of user functions that may be open at once. 20,000 by default.
    pub max_calls: u32,
    /// The work of one statement. 500 million by default, which take some seconds.
    ///
    /// A small operation is one step, and a large one is at least a step for each byte that it
    /// makes, so this bounds memory too.
    pub max_steps: u64,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits { max_digits: 1_000_000, max_calls: 20_000, max_steps: 500_000_000 }
    }
}
