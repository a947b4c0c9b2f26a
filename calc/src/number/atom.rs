//! Making the irrational parts of a real: one operation each, on operands that are kept.

use std::sync::{Arc, Mutex};

use super::approximation::MAX_LOG;
use super::formula::{Atom, Kind, Real};
use super::height::Height;
use super::{Context, Fault, Number, Outcome, Rational};

impl Kind {
    /// The real that this operation gives on `operands`, with no attempt to simplify it.
    pub fn of(self, operands: &[&Number], cx: &mut Context) -> Outcome {
        cx.spend(size_of::<Atom>() as u64 + size_of::<Real>() as u64)?;
        let mut atom = Atom {
            kind: self,
            operands: operands.iter().copied().cloned().collect(),
            height: self.height(operands),
            spread: operands.iter().map(|operand| operand.spread()).max().unwrap_or(0) + 1,
            best: Mutex::default(),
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
}
