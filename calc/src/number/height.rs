//! How near to zero an algebraic number can be without being zero.
//!
//! No number of digits shows that `sqrt(2) + sqrt(3) - sqrt(5 + 2*sqrt(6))` is zero, unless one
//! knows how small it could otherwise be. This is the separation bound of Burnikel, Funke,
//! Mehlhorn, Schirra and Schmitt.

use super::Rational;

/// Describes a number as a quotient of two algebraic integers.
#[derive(Clone, Copy, Debug)]
pub(super) struct Height {
    /// No conjugate of the numerator is larger than two to this power.
    top: f64,
    /// The same for the denominator.
    bottom: f64,
    /// At least the degree of a field that holds both.
    degree: f64,
}

impl Height {
    pub fn of(rational: &Rational) -> Height {
        let (top, bottom) = rational.term_bits();
        Height { top: top as f64, bottom: bottom as f64, degree: 1.0 }
    }

    pub fn add(self, other: Height) -> Height {
        let top: f64 = (self.top + other.bottom).max(other.top + self.bottom) + 1.0;
        Height { top, ..self.mul(other) }
    }

    pub fn mul(self, other: Height) -> Height {
        Height {
            top: self.top + other.top,
            bottom: self.bottom + other.bottom,
            degree: self.degree * other.degree,
        }
    }

    pub fn div(self, other: Height) -> Height {
        self.mul(Height { top: other.bottom, bottom: other.top, ..other })
    }

    pub fn pow(self, exponent: u32) -> Height {
        let exponent = f64::from(exponent);
        Height { top: self.top * exponent, bottom: self.bottom * exponent, ..self }
    }

    pub fn root(self, degree: u32) -> Height {
        let degree = f64::from(degree);
        let top: f64 = (self.top + (degree - 1.0) * self.bottom) / degree;
        Height { top, bottom: self.bottom, degree: self.degree * degree }
    }

    /// The number is zero if it is smaller than two to minus this power. `None` if that is too
    /// far to compute.
    pub fn separation(self) -> Option<usize> {
        let bits: f64 = (self.degree - 1.0) * self.top + self.bottom + 2.0;
        (bits < f64::from(1 << 20)).then_some(bits as usize)
    }
}
