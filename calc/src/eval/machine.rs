//! The stack machine.

use std::mem;

use tandem_parser::{Error, Span, quote};

use super::builtins;
use super::code::{Code, Instruction, Op};
use super::messages::{fault_error, unknown_function, unknown_variable, wrong_arity};
use super::scope::{Function, Scope};
use crate::number::{Context, Fault, Number};

/// The steps that a call pays for each value that waits for it, which are that value's bytes.
const STEPS_TO_KEEP: u64 = size_of::<Number>() as u64;

pub(super) struct Machine<'m> {
    source: &'m str,
    scope: &'m Scope,
    stack: &'m mut Vec<Number>,
    /// The most values that the stack has held at a call.
    peak: usize,
    frame: Frame<'m>,
    callers: Vec<Frame<'m>>,
}

/// The statement, or a call that has not returned.
struct Frame<'m> {
    function: Option<&'m Function>,
    code: &'m Code,
    next: usize,
    /// Where on the stack the arguments start.
    base: usize,
}

impl<'m> Machine<'m> {
    pub fn new(
        code: &'m Code,
        source: &'m str,
        scope: &'m Scope,
        stack: &'m mut Vec<Number>,
    ) -> Machine<'m> {
        let frame = Frame { function: None, code, next: 0, base: 0 };
        Machine { source, scope, stack, peak: 0, frame, callers: Vec::new() }
    }

    pub fn run(mut self, cx: &mut Context) -> Result<Number, Error> {
        self.stack.clear();
        loop {
            while let Some(instruction) = self.frame.code.instructions.get(self.frame.next) {
                self.frame.next += 1;
                if let Err(error) = self.step(instruction, cx) {
                    return Err(self.in_present_source(error));
                }
            }
            let result: Number = self.stack.pop().expect("an expression leaves its value");
            let Some(caller) = self.callers.pop() else { return Ok(result) };
            self.stack.truncate(self.frame.base);
            self.stack.push(result);
            self.frame = caller;
        }
    }

    #[inline]
    fn step(&mut self, instruction: &'m Instruction, cx: &mut Context) -> Result<(), Error> {
        let (spans, limits) = (&self.frame.code.spans[instruction.spans..], cx.limits);
        let explain = |fault: Fault| match fault {
            Fault::Domain(operand, _) => fault_error(fault, spans[1 + operand], limits),
            _ => fault_error(fault, spans[0], limits),
        };
        cx.spend(1).map_err(explain)?;
        let top = |count: usize| &self.stack[self.stack.len() - count..];
        let (count, result) = match instruction.op {
            Op::Push(ref number) => (0, Ok(number.clone())),
            Op::Constant(constant) => (0, constant(cx)),
            Op::Parameter(index) => (0, Ok(self.stack[self.frame.base + index].clone())),
            Op::Variable(span) => match self.scope.variable(self.text_at(span)) {
                Some(value) => (0, Ok(value.clone())),
                None => return Err(unknown_variable(self.text_at(span), self.scope).at(span)),
            },
            Op::Unary(operator) => (1, builtins::unary(operator, &top(1)[0], cx)),
            Op::Binary(operator) => (2, builtins::binary(operator, &top(2)[0], &top(1)[0], cx)),
            Op::Builtin(builtin, count) => (count, (builtin.body)(top(count), cx)),
            Op::Call(name, count) => {
                let function: &Function = self.callee(name, &spans[..=count])?;
                return self.enter(function, cx).map_err(explain);
            }
            Op::JumpIfZero(target) => {
                if top(1)[0].sign(cx).map_err(explain)?.is_eq() {
                    self.frame.next = target;
                }
                self.stack.pop();
                return Ok(());
            }
            Op::Jump(target) => {
                self.frame.next = target;
                return Ok(());
            }
        };
        self.stack.truncate(self.stack.len() - count);
        self.stack.push(result.map_err(explain)?);
        Ok(())
    }

    /// The function for a call, whose own span and whose arguments' are `spans`.
    fn callee(&self, name: Span, spans: &[Span]) -> Result<&'m Function, Error> {
        let text: &str = self.text_at(name);
        match self.scope.functions.get(text) {
            Some(function) if function.arity == spans.len() - 1 => Ok(function),
            Some(function) => Err(wrong_arity(text, &(function.arity..=function.arity), spans)),
            None => Err(unknown_function(text, self.scope).at(name)),
        }
    }

    fn enter(&mut self, function: &'m Function, cx: &mut Context) -> Result<(), Fault> {
        if self.callers.len() >= cx.limits.max_calls as usize {
            return Err(Fault::TooManyCalls);
        }
        cx.spend(self.stack.len().saturating_sub(self.peak) as u64 * STEPS_TO_KEEP)?;
        self.peak = self.peak.max(self.stack.len());
        let base: usize = self.stack.len() - function.arity;
        let callee = Frame { function: Some(function), code: &function.code, next: 0, base };
        self.callers.push(mem::replace(&mut self.frame, callee));
        Ok(())
    }

    fn text_at(&self, span: Span) -> &'m str {
        match self.frame.function {
            Some(function) => function.text_at(span),
            None => &self.source[span.range()],
        }
    }

    /// Ties an error inside a function to the statement's call, since the definition may lie in
    /// a source that is gone.
    #[cold]
    fn in_present_source(&self, error: Error) -> Error {
        let (Some(function), Some(statement)) = (self.frame.function, self.callers.first()) else {
            return error;
        };
        let call: Span =
            statement.code.spans[statement.code.instructions[statement.next - 1].spans];
        if function.source_number == self.scope.source_number {
            return error.with_label(call, "in this call");
        }
        let (part, whole) = (quote(function.text_at(error.span())), quote(&*function.text));
        error.at(call).with_label(call, format!("at {part} in {whole}"))
    }
}
