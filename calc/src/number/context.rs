//! What every operation on numbers shares: the precision, the limits and the ways to fail.

use std::f64::consts::LOG2_10;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use dashu_float::ConstCache;

use super::{Format, Number};
use crate::Limits;

/// A real lies between ten to this power and its reciprocal, so exponents never overflow.
pub(crate) const MAX_REAL_EXPONENT: u64 = 1_000_000_000;

/// The bits beyond the printed ones, which let most results be rounded at the first try.
const GUARD_BITS: usize = 44;

pub(crate) type Outcome<T = Number> = Result<T, Fault>;

/// Why an operation has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    /// The operand at this index is outside the operation's domain, for the reason given.
    Domain(usize, &'static str),
    TooManyDigits,
    TooManySteps,
    TooManyCalls,
    /// A real is past [`MAX_REAL_EXPONENT`].
    OutOfRange,
    /// This many bits did not tell on which side of a boundary a real lies.
    Undecided(usize),
    Interrupted,
}

pub(crate) struct Context {
    pub limits: Limits,
    pub interrupt: Option<Arc<AtomicBool>>,
    /// The bits to which a real is first computed.
    pub(super) precision: usize,
    pub(super) constants: ConstCache,
    pub(super) pi: Option<Number>,
    steps_left: u64,
}

impl Context {
    pub fn new(format: Format, limits: Limits) -> Context {
        Context {
            limits,
            interrupt: None,
            precision: precision_for(format),
            constants: ConstCache::new(),
            pi: None,
            steps_left: limits.max_steps,
        }
    }

    pub fn aim_at(&mut self, format: Format) {
        self.precision = precision_for(format);
    }

    pub fn begin_statement(&mut self) {
        self.steps_left = self.limits.max_steps;
    }

    /// Pays for work before it is done.
    #[inline]
    pub fn spend(&mut self, steps: u64) -> Outcome<()> {
        if self.interrupt.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            return Err(Fault::Interrupted);
        }
        self.steps_left = self.steps_left.checked_sub(steps).ok_or(Fault::TooManySteps)?;
        Ok(())
    }

    /// Pays for multiplying integers of these sizes in bits.
    pub(super) fn spend_on_product(&mut self, left: usize, right: usize) -> Outcome<()> {
        self.spend(product_steps(left, right))
    }

    /// Refuses an integer of `bits` bits if that is past the limit.
    pub(super) fn admit(&self, bits: f64) -> Outcome<()> {
        let allowed: f64 = (f64::from(self.limits.max_digits) * LOG2_10).ceil();
        if bits <= allowed { Ok(()) } else { Err(Fault::TooManyDigits) }
    }
}

fn precision_for(format: Format) -> usize {
    let digits: u32 = format.places.unwrap_or(format.digits.get());
    let bits: f64 = f64::from(digits) * f64::from(format.base.radix()).log2();
    (bits as usize).saturating_add(GUARD_BITS)
}

/// The cost of a product: its bytes, and a time that is quadratic until transforms take over.
pub(super) fn product_steps(left: usize, right: usize) -> u64 {
    let (left, right) = (left as u64 / 64 + 1, right as u64 / 64 + 1);
    8 * (left + right) + (left.saturating_mul(right) / 8).min(40 * (left + right))
}
