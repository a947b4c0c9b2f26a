//! From an expression's tree to flat code.

use std::collections::BTreeMap;
use std::mem;

use tandem_parser::{Error, Span, quote};

use super::builtins::{self, Builtin, Constant};
use super::messages::{fault_error, wrong_arity};
use crate::number::{Context, Number};
use crate::syntax::tree::{Binary, Expr, Form, Unary};

/// Each instruction takes its operands from the stack, and leaves its result there.
pub(super) enum Op {
    Push(Number),
    Constant(Constant),
    Parameter(usize),
    /// The variable with the name under this span.
    Variable(Span),
    Unary(Unary),
    Binary(Binary),
    /// A function, and how many arguments it gets.
    Builtin(&'static Builtin, usize),
    /// The same for the user's function with the name under this span.
    Call(Span, usize),
    JumpIfZero(usize),
    Jump(usize),
}

pub(super) struct Instruction {
    pub op: Op,
    /// Where in [`Code::spans`] its expression's span is; those of the operands follow.
    pub spans: usize,
}

#[derive(Default)]
pub(super) struct Code {
    pub instructions: Vec<Instruction>,
    pub spans: Vec<Span>,
}

#[derive(Default)]
pub(super) struct Compiler {
    /// What is left to do, last first.
    tasks: Vec<Task>,
    /// The jumps that wait for their targets.
    jumps: Vec<usize>,
}

enum Task {
    Visit(Expr),
    Emit(Instruction),
    /// Ends a condition, with the place of its span.
    Then(usize),
    Otherwise,
    EndConditional,
}

impl Compiler {
    /// Replaces `code` by that of `expr`, in which the names `parameters` are a function's.
    pub fn compile(
        &mut self,
        expr: Expr,
        parameters: &[Span],
        source: &str,
        code: &mut Code,
        cx: &mut Context,
    ) -> Result<(), Error> {
        let parameters: BTreeMap<&str, usize> = numbered(parameters, source)?;
        code.instructions.clear();
        code.spans.clear();
        self.jumps.clear();
        self.tasks.clear();
        self.tasks.push(Task::Visit(expr));
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Visit(expr) => self.visit(expr, &parameters, source, code, cx)?,
                Task::Emit(instruction) => code.instructions.push(instruction),
                Task::Then(spans) => {
                    self.jumps.push(code.instructions.len());
                    code.instructions.push(Instruction { op: Op::JumpIfZero(0), spans });
                }
                Task::Otherwise => {
                    code.instructions.push(Instruction { op: Op::Jump(0), spans: 0 });
                    self.land_jump(code);
                    self.jumps.push(code.instructions.len() - 1);
                }
                Task::EndConditional => self.land_jump(code),
            }
        }
        Ok(())
    }

    fn visit(
        &mut self,
        mut expr: Expr,
        parameters: &BTreeMap<&str, usize>,
        source: &str,
        code: &mut Code,
        cx: &mut Context,
    ) -> Result<(), Error> {
        let operands: Vec<Expr> = mem::take(&mut expr.operands);
        let spans: usize = code.spans.len();
        code.spans.push(expr.span);
        code.spans.extend(operands.iter().map(|operand| operand.span));
        let op: Op = match expr.form {
            Form::Number(span) => match Number::from_literal(&source[span.range()], cx) {
                Ok(number) => Op::Push(number),
                Err(fault) => return Err(fault_error(fault, span, cx.limits)),
            },
            Form::Name(span) => match &source[span.range()] {
                name if let Some(&index) = parameters.get(name) => Op::Parameter(index),
                name => builtins::constant(name).map_or(Op::Variable(span), Op::Constant),
            },
            Form::Call(name) => match builtins::function(&source[name.range()]) {
                Some(it) if it.arity.contains(&operands.len()) => Op::Builtin(it, operands.len()),
                Some(it) => return Err(wrong_arity(it.name, &it.arity, &code.spans[spans..])),
                None => Op::Call(name, operands.len()),
            },
            Form::Unary(operator) => Op::Unary(operator),
            Form::Binary(operator) => Op::Binary(operator),
            Form::Conditional => {
                let after = [Task::Then(spans + 1), Task::Otherwise, Task::EndConditional];
                let steps = operands.into_iter().zip(after).rev();
                self.tasks.extend(steps.flat_map(|(operand, after)| [after, Task::Visit(operand)]));
                return Ok(());
            }
        };
        if operands.is_empty() {
            code.instructions.push(Instruction { op, spans });
        } else {
            self.tasks.push(Task::Emit(Instruction { op, spans }));
            self.tasks.extend(operands.into_iter().rev().map(Task::Visit));
        }
        Ok(())
    }

    /// Aims the innermost waiting jump at the next instruction.
    fn land_jump(&mut self, code: &mut Code) {
        let here: usize = code.instructions.len();
        if let Some(jump) = self.jumps.pop()
            && let Op::Jump(target) | Op::JumpIfZero(target) = &mut code.instructions[jump].op
        {
            *target = here;
        }
    }
}

fn numbered<'s>(parameters: &[Span], source: &'s str) -> Result<BTreeMap<&'s str, usize>, Error> {
    let mut numbered: BTreeMap<&str, usize> = BTreeMap::new();
    for (index, &span) in parameters.iter().enumerate() {
        let name: &str = &source[span.range()];
        if let Some(first) = numbered.insert(name, index) {
            return Err(Error::new(format!("two parameters are called {}", quote(name)))
                .at(span)
                .with_label(parameters[first], "this is the first"));
        }
    }
    Ok(numbered)
}
