//! Walks an expression with stacks of its own, so that neither a long chain of operators nor a
//! recursive function uses the native one.

use std::mem;

use smallvec::SmallVec;
use tandem_parser::{Error, Span, quote};

use super::builtins;
use super::messages::{fault_error, own_deg, wrong_arity};
use super::names::{unknown_function, unknown_variable};
use super::residue::{Progress, Residue, Step};
use super::scope::{Function, Scope};
use crate::number::{Base, Context, Fault, Number, Outcome};
use crate::syntax::tree::{Binary, Compound, Expr, Form, Unary};

/// What a call pays for each entry by which the stacks have grown: about its bytes.
const STEPS_TO_KEEP: u64 = 32;

/// The value of a statement.
pub(crate) struct Value {
    pub number: Number,
    /// The base that `hex`, `oct` or `bin` asked for.
    pub base: Option<Base>,
}

pub(super) fn evaluate(
    expr: &Expr,
    source: &str,
    scope: &Scope,
    values: &mut Vec<Number>,
    cx: &mut Context,
) -> Result<Value, Error> {
    values.clear();
    let frame = Frame { function: None, call: expr.span(), base: 0 };
    let (waiting, callers) = (&mut SmallVec::new(), Vec::new());
    let mut machine = Machine {
        source,
        scope,
        cx,
        values,
        waiting,
        frame,
        callers,
        peak: 0,
        residues: Vec::new(),
        base: None,
    };
    let number: Number = machine.run(expr).map_err(|error| machine.in_present_source(error))?;
    Ok(Value { number, base: machine.base })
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
    residues: Vec<Residue<'t>>,
    base: Option<Base>,
}

/// What is to be done with the next value.
enum Waiting<'t> {
    /// It is an operand of this expression, after which the others given are evaluated.
    Operand(&'t Compound, &'t [Expr]),
    /// It is the result of the innermost call.
    Return,
    /// It is the `(x)` of this `rate% of (x)`.
    Percentage(&'t Compound),
    /// It goes to the innermost of the residues.
    Residue,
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
                    Some(Waiting::Percentage(compound)) => {
                        let rate: Number = self.values.pop().expect("the rate came first");
                        self.apply(Binary::PercentOf, rate, value, compound)?
                    }
                    Some(Waiting::Residue) => self.reduce(value)?,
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
                return self.apply(*operator, left, value, compound);
            }
            // The commonest right operand needs no trip through the stacks.
            (Form::Binary(operator, _), [Expr::Number(leaf)]) => {
                let right: Number = self.number_at(leaf.span())?;
                return self.apply(*operator, value, right, compound);
            }
            (Form::Unary(Unary::Deg, _), _) if self.own_value("deg").is_some() => {
                return Err(own_deg().at(compound.span));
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
    fn apply(
        &mut self,
        operator: Binary,
        left: Number,
        right: Number,
        compound: &'t Compound,
    ) -> Result<Next<'t>, Error> {
        match builtins::binary(operator, &left, &right, self.cx) {
            Ok(result) => Ok(Next::Up(result)),
            Err(Fault::TooManyDigits) => self.too_long(operator, left, right, compound),
            Err(fault) => Err(self.explain(fault, compound)),
        }
    }

    /// Hands an operation that is too long to the [`Residue`] of a `%` around it, if there is one.
    #[cold]
    fn too_long(
        &mut self,
        operator: Binary,
        left: Number,
        right: Number,
        compound: &'t Compound,
    ) -> Result<Next<'t>, Error> {
        let mut steps: Vec<Step<'t>> = Vec::from_iter(Step::after(left, operator));
        while !steps.is_empty() {
            match self.waiting.pop() {
                Some(Waiting::Operand(outer, rest)) => match (&outer.form, rest) {
                    (Form::Binary(Binary::Remainder, _), [modulus]) => {
                        self.residues.push(Residue::new(outer, compound.span, steps, right));
                        self.waiting.push(Waiting::Residue);
                        return Ok(Next::Down(modulus));
                    }
                    _ if let Some(step) = Step::of(outer, rest, self.values) => steps.push(step),
                    _ => break,
                },
                Some(Waiting::Residue) if self.residue().allows_reduced() => {
                    self.residue().extend(steps);
                    return self.reduce(right);
                }
                _ => break,
            }
        }
        Err(self.explain(Fault::TooManyDigits, compound))
    }

    fn residue(&mut self) -> &mut Residue<'t> {
        self.residues.last_mut().expect("a residue is waiting")
    }

    #[cold]
    fn reduce(&mut self, value: Number) -> Result<Next<'t>, Error> {
        let mut residue: Residue<'t> = self.residues.pop().expect("a residue is waiting");
        match residue.take(value, self.cx) {
            Ok(Progress::Done(result)) => Ok(Next::Up(result)),
            Ok(Progress::Needs(operand)) => {
                self.residues.push(residue);
                self.waiting.push(Waiting::Residue);
                Ok(Next::Down(operand))
            }
            Err(fault @ Fault::TooManyDigits) => {
                Err(fault_error(fault, residue.origin, self.cx.limits))
            }
            Err(fault) => Err(self.explain(fault, residue.remainder)),
        }
    }

    #[inline(always)]
    fn number_at(&mut self, span: Span) -> Result<Number, Error> {
        let number: Outcome = Number::from_literal(self.text_at(span), self.cx);
        number.map_err(|fault| fault_error(fault, span, self.cx.limits))
    }

    fn value_of(&mut self, span: Span) -> Result<Number, Error> {
        let name: &str = self.text_at(span);
        if let Some(value) = self.own_value(name) {
            return Ok(value.clone());
        }
        let constant =
            builtins::constant(name).ok_or_else(|| unknown_variable(name, self.scope).at(span))?;
        constant(self.cx).map_err(|fault| fault_error(fault, span, self.cx.limits))
    }

    /// The value of a parameter or a variable.
    fn own_value(&self, name: &str) -> Option<&Number> {
        match self.frame.function.and_then(|it| it.parameters.get(name)) {
            Some(index) => Some(&self.values[self.frame.base + index]),
            None => self.scope.variable(name),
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
            if name == "of" && count == 1 && self.make_percentage(place) {
                return Ok(Next::Up(self.values.pop().expect("there is one argument")));
            }
            return Err(unknown_function(name, self.scope).at(place));
        };
        if !builtin.arity.contains(&count) {
            return Err(wrong_arity(name, &builtin.arity, call));
        }
        let result: Outcome = (builtin.body)(&self.values[base..], self.cx);
        if let (Err(Fault::TooManyDigits), "pow", [x, y]) = (&result, name, &self.values[base..]) {
            let (x, y) = (x.clone(), y.clone());
            self.values.truncate(base);
            return self.too_long(Binary::Power, x, y, call);
        }
        self.values.truncate(base);
        if builtin.base().is_some()
            && self.waiting.iter().rev().all(|it| matches!(it, Waiting::Return))
        {
            self.base = builtin.base();
        }
        result.map(Next::Up).map_err(|fault| self.explain(fault, call))
    }

    /// `15% of (x)` is parsed as a remainder, since the user may have a function `of`. This turns
    /// it into a percentage, if a `%` stands just before the `of` at `place`.
    fn make_percentage(&mut self, place: Span) -> bool {
        let starts_there = |span: Span| span.start() == place.start();
        let outer = self.waiting.iter_mut().rfind(
            |waiting| !matches!(waiting, Waiting::Operand(inner, _) if starts_there(inner.span)),
        );
        if let Some(waiting) = outer
            && let Waiting::Operand(compound, []) = *waiting
            && let Form::Binary(Binary::Remainder, [_, right]) = &compound.form
            && starts_there(right.span())
        {
            *waiting = Waiting::Percentage(compound);
            return true;
        }
        false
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
