//! Proofs by algebra that a real is zero, such as `log(81) / log(3) - 4`.
//!
//! The formula is multiplied out as a quotient of polynomials. The logarithm of a fraction becomes
//! a sum of logarithms of integers with no common factor. Those, and the atoms that cannot be taken
//! apart, are the variables. If the numerator vanishes, the real is zero whatever their values are.

use dashu_base::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::formula::{Atom, Kind};
use super::polynomial::Fraction;
use super::rational::gcd_steps;
use super::{Context, Number, Rational};

/// How many atoms a pass over the formula looks at, which bounds its recursion too.
const FUEL: u32 = 96;

const MINUS_ONE: Rational = Rational::integer(-1);

impl Number {
    /// Whether algebra shows that this is zero. If not, it may be zero all the same.
    pub(super) fn cancels(&self, cx: &mut Context) -> bool {
        let mut expansion = Expansion { variables: Vec::new(), factors: Vec::new(), fuel: 0, cx };
        // The first pass finds the factors, in terms of which the second writes each logarithm.
        loop {
            let known: Vec<UBig> = expansion.factors.clone();
            expansion.fuel = FUEL;
            match expansion.difference(self) {
                Some(fraction) if fraction.is_zero() => return true,
                Some(_) if expansion.factors != known => {}
                _ => return false,
            }
        }
    }
}

struct Expansion<'f, 'c> {
    variables: Vec<Variable<'f>>,
    /// Integers above 1 with no common factor. Their products give all that have had a logarithm.
    factors: Vec<UBig>,
    fuel: u32,
    cx: &'c mut Context,
}

enum Variable<'f> {
    Atom(&'f Atom),
    /// These are logarithms of sizes, so that a product may be split whatever its factors' signs.
    LogOfAtom(&'f Atom),
    LogOfSum(&'f Number),
    LogOfFactor(UBig),
}

impl<'f> Expansion<'f, '_> {
    /// A fraction that is zero only if `x` is. A lone exponential or root is undone first.
    fn difference(&mut self, x: &'f Number) -> Option<Fraction> {
        let [term] = x.terms() else { return self.number(x) };
        let wanted: Rational = x.offset().div(&term.scale, self.cx).ok()?.neg(self.cx).ok()?;
        let operand: Fraction = match term.atom.kind {
            Kind::Exp if wanted.sign().is_gt() => self.log_of_rational(&wanted)?,
            Kind::Root(degree) if wanted.sign().is_gt() => {
                Fraction::constant(&wanted).pow(degree, self.cx)?
            }
            _ => return self.number(x),
        };
        self.number(&term.atom.operands[0])?.add(&MINUS_ONE, &operand, self.cx)
    }

    fn number(&mut self, x: &'f Number) -> Option<Fraction> {
        x.terms().iter().try_fold(Fraction::constant(x.offset()), |sum, term| {
            sum.add(&term.scale, &self.atom(&term.atom)?, self.cx)
        })
    }

    fn atom(&mut self, atom: &'f Atom) -> Option<Fraction> {
        self.fuel = self.fuel.checked_sub(1)?;
        match (atom.kind, &atom.operands[..]) {
            (Kind::Sum, [x]) => self.number(x),
            (Kind::Product, [x, y]) => self.number(x)?.mul(&self.number(y)?, self.cx),
            (Kind::Quotient, [x, y]) => self.number(x)?.mul(&self.number(y)?.reciprocal(), self.cx),
            (Kind::Power(exponent), [x]) => self.number(x)?.pow(exponent, self.cx),
            (Kind::Ln, [x]) => self.log(x),
            _ => Some(self.variable(Variable::Atom(atom))),
        }
    }

    /// The logarithm of the size of `x`, which is not zero.
    fn log(&mut self, x: &'f Number) -> Option<Fraction> {
        if let Some(rational) = x.as_exact() {
            return self.log_of_rational(rational);
        }
        let Some(term) = x.as_term() else { return Some(self.variable(Variable::LogOfSum(x))) };
        self.fuel = self.fuel.checked_sub(1)?;
        let one = Rational::ONE;
        let (factor, log): (Rational, Fraction) = match (term.atom.kind, &term.atom.operands[..]) {
            (Kind::Exp, [x]) => (one, self.number(x)?),
            (Kind::Power(exponent), [x]) => (Rational::reduced(exponent.into(), 1), self.log(x)?),
            (Kind::Root(degree), [x]) => (Rational::reduced(1, degree.into()), self.log(x)?),
            (Kind::Product, [x, y]) => {
                (one.clone(), self.log(x)?.add(&one, &self.log(y)?, self.cx)?)
            }
            (Kind::Quotient, [x, y]) => {
                (one, self.log(x)?.add(&MINUS_ONE, &self.log(y)?, self.cx)?)
            }
            _ => (one, self.variable(Variable::LogOfAtom(&term.atom))),
        };
        self.log_of_rational(&term.scale)?.add(&factor, &log, self.cx)
    }

    fn log_of_rational(&mut self, x: &Rational) -> Option<Fraction> {
        let top: Fraction = self.log_of_integer((&*x.numerator()).unsigned_abs())?;
        top.add(&MINUS_ONE, &self.log_of_integer(x.denominator().into_owned())?, self.cx)
    }

    fn log_of_integer(&mut self, mut integer: UBig) -> Option<Fraction> {
        self.learn_factors(integer.clone())?;
        let mut sum = Fraction::constant(&Rational::ZERO);
        for factor in self.factors.clone() {
            let count = Rational::from(IBig::from(integer.remove(&factor)?));
            sum = sum.add(&count, &self.variable(Variable::LogOfFactor(factor)), self.cx)?;
        }
        Some(sum)
    }

    /// Splits and adds to the factors, until `integer` too is a product of their powers.
    fn learn_factors(&mut self, integer: UBig) -> Option<()> {
        let mut pending: Vec<UBig> = vec![integer];
        'pending: while let Some(mut integer) = pending.pop() {
            for index in 0..self.factors.len() {
                let (left, right) = (integer.bit_len(), self.factors[index].bit_len());
                self.cx.spend_on_product(left, right).ok()?;
                if integer.remove(&self.factors[index])? > 0 {
                    self.cx.spend_on_product(left, left).ok()?;
                }
                self.cx.spend(gcd_steps(integer.bit_len(), right)).ok()?;
                let common: UBig = (&integer).gcd(&self.factors[index]);
                if !common.is_one() {
                    pending.extend([integer, self.factors.remove(index), common]);
                    continue 'pending;
                }
            }
            if !integer.is_one() {
                self.factors.push(integer);
            }
        }
        Some(())
    }

    fn variable(&mut self, variable: Variable<'f>) -> Fraction {
        let known: Option<usize> = self.variables.iter().position(|it| it.is_same(&variable));
        Fraction::variable(known.unwrap_or_else(|| {
            self.variables.push(variable);
            self.variables.len() - 1
        }))
    }
}

impl Variable<'_> {
    fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Atom(a), Self::Atom(b)) | (Self::LogOfAtom(a), Self::LogOfAtom(b)) => {
                a.is_identical(b)
            }
            (Self::LogOfSum(a), Self::LogOfSum(b)) => a.is_identical(b),
            (Self::LogOfFactor(a), Self::LogOfFactor(b)) => a == b,
            _ => false,
        }
    }
}
