//! Walks an expression with stacks of its own, so that neither a long chain of operators nor a
//! recursive function uses the native one.

use std::mem;

use smallvec::SmallVec;
use tandem_parser::{Error, Span, quote};

use super::builtins;
use super::messages::{fault_error, unknown_function, unknown_variable, wrong_arity};
use super::scope::{Function, Scope};
use crate::number::{Context, Fault, Number, Outcome};
use crate::syntax::tree::{Compound, Expr, Form};

/// What a call pays for each entry by which the stacks have grown: about its bytes.
const STEPS_TO_KEEP: u64 = 32;

pub(super) fn evaluate(
    expr: &Expr,
    source: &str,
    scope: &Scope,
    values: &mut Vec<Number>,
    cx: &mut Context,
) -> Result<Number, Error> {
    values.clear();
    let frame = Frame { function: None, call: expr.span(), base: 0 };
    let (waiting, callers) = (&mut SmallVec::new(), Vec::new());
    let mut machine = Machine { source, scope, cx, values, waiting, frame, callers, peak: 0 };
    machine.run(expr).map_err(|error| machine.in_present_source(error))
}

struct Machine<'m, 't> {
    source: &'t str,
    scope: &'t Scope,
    cx: &'m mut Context,
    /// The operands that have been evaluated, of all the expressions that are waiting.
    values: &'m mut Vec<Number>,
    waiting: &'m mut SmallVec<[Waiting<'t>; 5]>,
    frame: Frame<'t>,
    callers: Vec<Frame<'t>>,
    /// The most entries that `values` and `waiting` have held at a call.
    peak: usize,
}

/// What is to be done with the next value.
enum Waiting<'t> {
    /// It is an operand of this expression, after which the others given are evaluated.
    Operand(&'t Compound, &'t [Expr]),
    /// It is the result of the innermost call.
    Return,
}

/// The statement, or a call that has not returned.
struct Frame<'t> {
    function: Option<&'t Function>,
    /// Where the caller called it.
    call: Span,
    /// Where among the values its arguments start.
    base: usize,
}

/// Where the walk goes on.
enum Next<'t> {
    Down(&'t Expr),
    Up(Number),
}

impl<'t> Machine<'_, 't> {
    fn run(&mut self, expr: &'t Expr) -> Result<Number, Error> {
        let mut next = Next::Down(expr);
        loop {
            next = match next {
                Next::Down(Expr::Number(leaf)) => Next::Up(self.number_at(leaf.span())?),
                Next::Down(Expr::Name(leaf)) => Next::Up(self.value_of(leaf.span())?),
                Next::Down(Expr::Compound(compound)) => {
                    self.cx.spend(3).map_err(|fault| self.explain(fault, compound))?;
                    self.go_on(compound, compound.operands())?
                }
                Next::Up(value) => match self.waiting.pop() {
                    None => return Ok(value),
                    Some(Waiting::Operand(compound, rest)) => self.take(value, compound, rest)?,
                    Some(Waiting::Return) => {
                        self.values.truncate(self.frame.base);
                        self.frame = self.callers.pop().expect("a call has a caller");
                        Next::Up(value)
                    }
                },
            };
        }
    }

    /// Goes to the first of the operands that are left, or calls the function if none is.
    #[inline(always)]
    fn go_on(&mut self, compound: &'t Compound, rest: &'t [Expr]) -> Result<Next<'t>, Error> {
        match (rest, &compound.form) {
            ([operand, rest @ ..], _) => {
                self.waiting.push(Waiting::Operand(compound, rest));
                Ok(Next::Down(operand))
            }
            ([], Form::Call(name, _)) => self.call(*name, compound),
            ([], _) => unreachable!("an operator is applied when it gets its last operand"),
        }
    }

    /// Gives an expression the value of one of its operands.
    #[inline(always)]
    fn take(
        &mut self,
        value: Number,
        compound: &'t Compound,
        rest: &'t [Expr],
    ) -> Result<Next<'t>, Error> {
        let result: Outcome = match (&compound.form, rest) {
            (Form::Binary(operator, _), []) => {
                let left: Number = self.values.pop().expect("the left operand came first");
                builtins::binary(*operator, &left, &value, self.cx)
            }
            // The commonest right operand needs no trip through the stacks.
            (Form::Binary(operator, _), [Expr::Number(leaf)]) => {
                let right: Number = self.number_at(leaf.span())?;
                builtins::binary(*operator, &value, &right, self.cx)
            }
            (Form::Unary(operator, _), _) => builtins::unary(*operator, &value, self.cx),
            (Form::Conditional([_, then, otherwise]), _) => {
                let sign = value.sign(self.cx).map_err(|fault| self.explain(fault, compound))?;
                return Ok(Next::Down(if sign.is_eq() { otherwise } else { then }));
            }
            _ => {
                self.values.push(value);
                return self.go_on(compound, rest);
            }
        };
        result.map(Next::Up).map_err(|fault| self.explain(fault, compound))
    }

    #[inline(always)]
    fn number_at(&mut self, span: Span) -> Result<Number, Error> {
        let number: Outcome = Number::from_literal(self.text_at(span), self.cx);
        number.map_err(|fault| fault_error(fault, span, self.cx.limits))
    }

    fn value_of(&mut self, span: Span) -> Result<Number, Error> {
        let name: &str = self.text_at(span);
        if let Some(index) = self.frame.function.and_then(|it| it.parameters.get(name)) {
            return Ok(self.values[self.frame.base + index].clone());
        }
        match (self.scope.variable(name), builtins::constant(name)) {
            (Some(value), _) => Ok(value.clone()),
            (_, Some(constant)) => {
                constant(self.cx).map_err(|fault| fault_error(fault, span, self.cx.limits))
            }
            _ => Err(unknown_variable(name, self.scope).at(span)),
        }
    }

    /// Calls a function whose arguments are the last values.
    fn call(&mut self, place: Span, call: &'t Compound) -> Result<Next<'t>, Error> {
        let (name, count) = (self.text_at(place), call.operands().len());
        let base: usize = self.values.len() - count;
        self.cx.spend(count as u64).map_err(|fault| self.explain(fault, call))?;
        if let Some(function) = self.scope.functions.get(name) {
            let arity: usize = function.parameters.len();
            if arity != count {
                return Err(wrong_arity(name, &(arity..=arity), call));
            }
            let frame = Frame { function: Some(function), call: call.span, base };
            self.enter(frame).map_err(|fault| self.explain(fault, call))?;
            return Ok(Next::Down(&function.body));
        }
        let Some(builtin) = builtins::function(name) else {
            return Err(unknown_function(name, self.scope).at(place));
        };
        if !builtin.arity.contains(&count) {
            return Err(wrong_arity(name, &builtin.arity, call));
        }
        let result: Outcome = (builtin.body)(&self.values[base..], self.cx);
        self.values.truncate(base);
        result.map(Next::Up).map_err(|fault| self.explain(fault, call))
    }

    fn enter(&mut self, frame: Frame<'t>) -> Outcome<()> {
        if self.callers.len() >= self.cx.limits.max_calls as usize {
            return Err(Fault::TooManyCalls);
        }
        let held: usize = self.values.len() + self.waiting.len();
        self.cx.spend(held.saturating_sub(self.peak) as u64 * STEPS_TO_KEEP)?;
        self.peak = self.peak.max(held);
        self.waiting.push(Waiting::Return);
        self.callers.push(mem::replace(&mut self.frame, frame));
        Ok(())
    }

    #[inline]
    fn text_at(&self, span: Span) -> &'t str {
        match self.frame.function {
            Some(function) => function.text_at(span),
            None => &self.source[span.range()],
        }
    }

    #[cold]
    fn explain(&self, fault: Fault, compound: &Compound) -> Error {
        let operand: Option<&Expr> = match fault {
            Fault::Domain(index, _) => compound.operands().get(index),
            _ => None,
        };
        fault_error(fault, operand.map_or(compound.span, Expr::span), self.cx.limits)
    }

    /// Ties an error inside a function to the statement's call, since the definition may lie in
    /// a source that is gone.
    #[cold]
    fn in_present_source(&self, error: Error) -> Error {
        let Some(function) = self.frame.function else { return error };
        let call: Span = self.callers.get(1).unwrap_or(&self.frame).call;
        if function.source_number == self.scope.source_number {
            return error.with_label(call, "in this call");
        }
        let (part, whole) = (quote(function.text_at(error.span())), quote(&*function.text));
        error.at(call).with_label(call, format!("at {part} in {whole}"))
    }
}
