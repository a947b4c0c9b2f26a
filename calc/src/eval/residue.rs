//! The remainder of a number that is too long to hold, as in `(17^123456789 + 1) % 1009`.
//!
//! Sums, products and powers of integers may be reduced by the modulus at each step. So when one
//! is too long, the operations between it and its `%` are finished in that way.

use tandem_parser::Span;

use super::builtins;
use crate::number::{Context, Fault, Number, Outcome, modular};
use crate::syntax::tree::{Binary, Compound, Expr, Form, Unary};

/// A `%` whose left operand is being reduced.
pub(super) struct Residue<'t> {
    pub remainder: &'t Compound,
    /// The operation that was too long, which is the error if the rest are not of integers.
    pub origin: Span,
    /// The operations that wait for the present value, the outermost first.
    steps: Vec<Step<'t>>,
    stage: Stage,
}

pub(super) enum Step<'t> {
    Sign(Unary),
    /// The present value is the right operand.
    After(Number, Binary),
    /// It is the left operand, and the right one is still to be evaluated.
    Before(Binary, &'t Expr),
}

enum Stage {
    /// The present value waits while the modulus is evaluated.
    Holding(Number),
    Modulo(Number),
}

pub(super) enum Progress<'t> {
    Needs(&'t Expr),
    Done(Number),
}

impl<'t> Step<'t> {
    /// The operation with this left operand, if it can be reduced.
    pub fn after(left: Number, operator: Binary) -> Option<Step<'t>> {
        is_reducible(operator).then_some(Step::After(left, operator))
    }

    /// The step for an expression with `rest` still to evaluate, if it can take a reduced operand.
    /// An operand that it has already is taken from `values`.
    pub fn of(compound: &Compound, rest: &'t [Expr], values: &mut Vec<Number>) -> Option<Step<'t>> {
        match (&compound.form, rest) {
            (Form::Unary(sign @ (Unary::Plus | Unary::Minus), _), _) => Some(Step::Sign(*sign)),
            (Form::Binary(Binary::Power, _), []) => None,
            (Form::Binary(operator, _), []) => Step::after(values.pop()?, *operator),
            (Form::Binary(operator, _), [right]) => {
                is_reducible(*operator).then_some(Step::Before(*operator, right))
            }
            _ => None,
        }
    }
}

impl<'t> Residue<'t> {
    /// The innermost of the steps comes first, and `held` is its right operand. The first value to
    /// [take](Residue::take) is the modulus.
    pub fn new(
        remainder: &'t Compound,
        origin: Span,
        mut steps: Vec<Step<'t>>,
        held: Number,
    ) -> Self {
        steps.reverse();
        Residue { remainder, origin, steps, stage: Stage::Holding(held) }
    }

    /// Whether the value that it waits for may be reduced: neither the modulus nor an exponent.
    pub fn allows_reduced(&self) -> bool {
        matches!(self.stage, Stage::Modulo(_))
            && !matches!(self.steps.last(), Some(Step::After(_, Binary::Power)))
    }

    /// Adds operations inside those that wait. The innermost comes first.
    pub fn extend(&mut self, steps: Vec<Step<'t>>) {
        self.steps.extend(steps.into_iter().rev());
    }

    pub fn take(&mut self, mut value: Number, cx: &mut Context) -> Outcome<Progress<'t>> {
        let modulus: Number = match &self.stage {
            Stage::Modulo(modulus) => modulus.clone(),
            Stage::Holding(held) => std::mem::replace(&mut value, held.clone()),
        };
        self.stage = Stage::Modulo(modulus.clone());
        while let Some(step) = self.steps.pop() {
            value = match step {
                Step::Sign(sign) => builtins::unary(sign, &value, cx)?,
                Step::After(left, operator) => apply(operator, &left, &value, &modulus, cx)?,
                Step::Before(operator, right) => {
                    self.steps.push(Step::After(value, operator));
                    return Ok(Progress::Needs(right));
                }
            };
        }
        value.rem(&modulus, cx).map(Progress::Done)
    }
}

fn is_reducible(operator: Binary) -> bool {
    matches!(operator, Binary::Add | Binary::Subtract | Binary::Multiply | Binary::Power)
}

fn apply(operator: Binary, x: &Number, y: &Number, modulus: &Number, cx: &mut Context) -> Outcome {
    if ![x, y, modulus].into_iter().all(Number::is_integer) {
        return Err(Fault::TooManyDigits);
    }
    let x: Number = x.rem(modulus, cx)?;
    match operator {
        Binary::Power if y.sign(cx)?.is_lt() => Err(Fault::TooManyDigits),
        Binary::Power => modular::pow(&x, y, modulus, cx),
        _ => builtins::binary(operator, &x, &y.rem(modulus, cx)?, cx),
    }
}
