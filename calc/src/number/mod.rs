//! Numbers: exact rationals, and reals that can be computed to any precision.
//!
//! A result stays a [`Rational`] for as long as it is one. Any other is a [`Real`]: a formula
//! that is kept, and that gives a [ball](ball::Ball) certain to hold the true value, as narrow
//! as is asked. Every digit and every decision comes from a ball or from exact algebra.

mod approximation;
mod arithmetic;
mod atom;
mod ball;
mod context;
mod decide;
mod elementary;
mod format;
mod formula;
mod height;
pub(crate) mod integer;
mod literal;
pub(crate) mod power;
mod rational;
mod real;
mod significant;
pub(crate) mod trigonometry;

use std::sync::Arc;

pub(crate) use context::{Context, Fault, MAX_REAL_EXPONENT, Outcome};
pub use format::{Base, Format};
use formula::Real;
use rational::Rational;

/// A value of the calculator. Cloning one is cheap.
#[derive(Clone)]
pub(crate) enum Number {
    Exact(Rational),
    Real(Arc<Real>),
}

impl Number {
    pub const ZERO: Number = Number::integer(0);
    pub const ONE: Number = Number::integer(1);

    pub const fn integer(value: i32) -> Number {
        Number::Exact(Rational::integer(value))
    }

    fn ratio(numerator: i32, denominator: u32) -> Number {
        Number::Exact(Rational::reduced(numerator.into(), denominator.into()))
    }

    fn as_exact(&self) -> Option<&Rational> {
        match self {
            Number::Exact(rational) => Some(rational),
            Number::Real(_) => None,
        }
    }

    /// Whether this is `value` on its face. A real may equal it all the same.
    fn is(&self, value: i32) -> bool {
        self.as_exact() == Some(&Rational::integer(value))
    }
}

impl From<Rational> for Number {
    fn from(rational: Rational) -> Number {
        Number::Exact(rational)
    }
}
