//! The irrational parts of a real: one operation each, on operands that are kept.

use std::f64::consts::LOG2_10;
use std::mem;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use smallvec::SmallVec;

use super::ball::Ball;
use super::context::product_steps;
use super::elementary::Elementary;
use super::height::Height;
use super::real::Real;
use super::{Context, Fault, MAX_REAL_EXPONENT, Number, Outcome, Rational};

const MAX_LOG: i64 = (MAX_REAL_EXPONENT as f64 * LOG2_10) as i64;

/// An operation. Its operands have been shown to lie in its domain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Pi,
    /// The operand itself: a sum with too many terms to carry along.
    Sum,
    Product,
    Quotient,
    Power(u32),
    Root(u32),
    Exp,
    Ln,
    Sin,
    Cos,
    Atan,
    Tanh,
}

/// A node in the graph of a real's formula, with the best ball found for it so far.
pub(super) struct Atom {
    pub kind: Kind,
    pub operands: SmallVec<[Number; 2]>,
    /// `None` unless the value is known to be algebraic.
    pub height: Option<Height>,
    /// About how many bits the formula could lose to cancellation.
    pub spread: usize,
    best: Mutex<Approximation>,
}

struct Approximation {
    precision: usize,
    /// `None` if that precision was too little to bound the value at all.
    ball: Option<Ball>,
}

impl Kind {
    /// The real that this operation gives on `operands`, with no attempt to simplify it.
    pub fn of(self, operands: &[&Number], cx: &mut Context) -> Outcome {
        cx.spend(size_of::<Atom>() as u64 + size_of::<Real>() as u64)?;
        let mut atom = Atom {
            kind: self,
            operands: operands.iter().copied().cloned().collect(),
            height: self.height(operands),
            spread: operands.iter().map(|operand| operand.spread()).max().unwrap_or(0) + 1,
            best: Mutex::new(Approximation { precision: 0, ball: None }),
        };
        atom.compute(cx.precision, cx)?;
        if let Some(log) = atom.ball().and_then(|ball| ball.lower_log()) {
            if log.abs() > MAX_LOG {
                return Err(Fault::OutOfRange);
            }
            atom.spread = atom.spread.max(log.unsigned_abs() as usize);
        }
        Ok(Real::multiple(Rational::ONE, Arc::new(atom)))
    }

    fn height(self, operands: &[&Number]) -> Option<Height> {
        let height = |index: usize| operands[index].height();
        match self {
            Kind::Sum => height(0),
            Kind::Product => Some(height(0)?.mul(height(1)?)),
            Kind::Quotient => Some(height(0)?.div(height(1)?)),
            Kind::Power(exponent) => Some(height(0)?.pow(exponent)),
            Kind::Root(degree) => Some(height(0)?.root(degree)),
            _ => None,
        }
    }

    fn steps(self, precision: usize) -> u64 {
        let products: u64 = match self {
            Kind::Sum | Kind::Product => 1,
            Kind::Quotient | Kind::Root(2) => 3,
            Kind::Power(exponent) => 2 * u64::from(exponent.ilog2()),
            Kind::Root(degree) => 8 * u64::from(degree),
            Kind::Pi => 20,
            _ => 50 + 4 * precision.isqrt() as u64,
        };
        products * product_steps(precision, precision)
    }
}

impl Atom {
    pub fn ball(&self) -> Option<Ball> {
        self.best().ball.clone()
    }

    /// Brings this atom and all below it up to `precision`, without recursion.
    pub fn refine(&self, precision: usize, cx: &mut Context) -> Outcome<()> {
        let mut pending: SmallVec<[(&Atom, bool); 8]> = SmallVec::new();
        pending.push((self, false));
        while let Some((atom, operands_are_ready)) = pending.pop() {
            if operands_are_ready {
                atom.compute(precision, cx)?;
            } else if atom.best().precision < precision {
                pending.push((atom, true));
                let terms = atom.operands.iter().flat_map(Number::terms);
                pending.extend(terms.map(|term| (&*term.atom, false)));
            }
        }
        Ok(())
    }

    /// Whether the two are the same formula. Gives up, with `false`, when `fuel` runs out.
    pub fn is_same(&self, other: &Atom, fuel: &mut u32) -> bool {
        if std::ptr::eq(self, other) {
            return true;
        }
        if self.kind != other.kind || *fuel == 0 {
            return false;
        }
        *fuel -= 1;
        match (&self.operands[..], &other.operands[..]) {
            ([a, b], [c, d]) if self.kind == Kind::Product && a.is_same(d, fuel) => {
                b.is_same(c, fuel)
            }
            (these, those) => these.iter().zip(those).all(|(a, b)| a.is_same(b, fuel)),
        }
    }

    /// Computes the ball from the operands' present ones.
    fn compute(&self, precision: usize, cx: &mut Context) -> Outcome<()> {
        let terms: usize = self.operands.iter().map(|operand| operand.terms().len()).sum();
        let kind: Kind = if self.is_e() { Kind::Pi } else { self.kind };
        cx.spend(kind.steps(precision) + terms as u64 * Kind::Product.steps(precision))?;
        // A ball far out of range is of no use, and further products could overflow its exponent.
        let ball = self.apply(precision, cx).filter(|ball| ball.upper_log().abs() < MAX_LOG << 16);
        *self.best() = Approximation { precision, ball };
        Ok(())
    }

    fn apply(&self, precision: usize, cx: &mut Context) -> Option<Ball> {
        let operand = |index: usize| {
            self.operands[index].ball(precision).filter(|ball| ball.upper_log().abs() < MAX_LOG * 4)
        };
        let mut functions = Elementary { precision, constants: &mut cx.constants };
        match self.kind {
            Kind::Pi => Some(functions.pi()),
            Kind::Sum => operand(0),
            Kind::Product => Some(operand(0)?.mul(&operand(1)?, precision)),
            Kind::Quotient => operand(0)?.div(&operand(1)?, precision),
            Kind::Power(exponent) => Some(operand(0)?.pow(exponent.into(), precision)),
            Kind::Root(degree) => operand(0)?.root(degree, precision),
            Kind::Exp if self.is_e() => Some(functions.e()),
            Kind::Exp => functions.exp(&operand(0)?),
            Kind::Ln => functions.ln(&operand(0)?),
            Kind::Sin => functions.sin(&operand(0)?),
            Kind::Cos => functions.cos(&operand(0)?),
            Kind::Atan => functions.atan(&operand(0)?),
            Kind::Tanh => functions.tanh(&operand(0)?),
        }
    }

    /// Like pi, and unlike other exponentials, e has a series that is quick at any precision.
    fn is_e(&self) -> bool {
        self.kind == Kind::Exp && self.operands[0].is(1)
    }

    fn best(&self) -> MutexGuard<'_, Approximation> {
        self.best.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A formula can be a million operations deep, so it is taken apart in a loop.
impl Drop for Atom {
    fn drop(&mut self) {
        let mut pending: SmallVec<[Number; 2]> = mem::take(&mut self.operands);
        while let Some(number) = pending.pop() {
            let Number::Real(real) = number else { continue };
            for term in Arc::into_inner(real).into_iter().flat_map(|real| real.terms) {
                if let Some(mut atom) = Arc::into_inner(term.atom) {
                    pending.append(&mut atom.operands);
                }
            }
        }
    }
}
