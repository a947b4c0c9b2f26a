//! Numbers: exact rationals, and reals that can be computed to any precision.
//!
//! A result stays a [`Rational`] for as long as it is one. Any other is a [`Real`]: a formula
//! that is kept, and that gives a [ball](ball::Ball) certain to hold the true value, as narrow
//! as is asked. Every digit and every decision comes from a ball or from exact algebra.

mod approximation;
mod arithmetic;
mod atom;
mod ball;
pub(crate) mod bitwise;
pub(crate) mod combinatorics;
mod context;
mod decide;
mod elementary;
mod format;
mod formula;
mod height;
pub(crate) mod hyperbolic;
mod identity;
pub(crate) mod integer;
mod layout;
mod literal;
pub(crate) mod modular;
mod polynomial;
pub(crate) mod power;
mod rational;
mod real;
mod significant;
pub(crate) mod trigonometry;
mod write;

use std::sync::Arc;

pub(crate) use context::{Context, Fault, MAX_REAL_EXPONENT, Outcome};
pub use format::{Base, Format, Notation};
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

    pub fn count(count: usize) -> Number {
        Number::Exact(Rational::reduced(count as i128, 1))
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

    /// Whether this is an integer on its face.
    pub fn is_integer(&self) -> bool {
        self.as_exact().is_some_and(Rational::is_integer)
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
