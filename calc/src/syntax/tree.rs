//! What the grammar builds. Names and numbers are spans of the source.

use std::{fmt, mem};

use tandem_parser::Span;

/// One statement, parsed and not yet run.
#[derive(Debug)]
pub struct Statement {
    /// What the value is given to, if it is not printed.
    pub(crate) target: Option<Target>,
    pub(crate) value: Expr,
}

/// What stands before `=`: a variable, or a function with its parameters.
#[derive(Debug)]
pub(crate) struct Target {
    pub name: Span,
    pub parameters: Option<Vec<Span>>,
}

pub(crate) struct Expr {
    pub form: Form,
    /// All of the expression, with any brackets around it.
    pub span: Span,
    pub operands: Vec<Expr>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Form {
    Number(Span),
    Name(Span),
    /// A call of the function with this name.
    Call(Span),
    Unary(Unary),
    Binary(Binary),
    Conditional,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Unary {
    Plus,
    Minus,
    Factorial,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Remainder,
    Power,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Expr {
    pub fn number(span: Span) -> Expr {
        Expr { form: Form::Number(span), span, operands: Vec::new() }
    }

    pub fn name_or_call((name, arguments): (Span, Option<(Vec<Expr>, Span)>)) -> Expr {
        match arguments {
            None => Expr { form: Form::Name(name), span: name, operands: Vec::new() },
            Some((operands, span)) => {
                Expr { form: Form::Call(name), span: name.join(span), operands }
            }
        }
    }

    pub fn bracketed((mut inner, span): (Expr, Span)) -> Expr {
        inner.span = span;
        inner
    }

    pub fn prefix((operator, span): (Unary, Span), operand: Expr) -> Expr {
        Expr { form: Form::Unary(operator), span: span.join(operand.span), operands: vec![operand] }
    }

    pub fn postfix(operand: Expr, operator: (Unary, Span)) -> Expr {
        Expr::prefix(operator, operand)
    }

    pub fn binary(left: Expr, operator: Binary, right: Expr) -> Expr {
        let span: Span = left.span.join(right.span);
        Expr { form: Form::Binary(operator), span, operands: vec![left, right] }
    }

    pub fn conditional(condition: Expr, then: Expr, otherwise: Expr) -> Expr {
        let span: Span = condition.span.join(otherwise.span);
        Expr { form: Form::Conditional, span, operands: vec![condition, then, otherwise] }
    }
}

/// A chain of operators is as deep as it is long, so it is taken apart in a loop.
impl Drop for Expr {
    #[inline]
    fn drop(&mut self) {
        let mut pending: Vec<Expr> = mem::take(&mut self.operands);
        while let Some(mut expr) = pending.pop() {
            pending.append(&mut expr.operands);
        }
    }
}

/// The operands are left out, for the same reason.
impl fmt::Debug for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut expr = f.debug_struct("Expr");
        expr.field("form", &self.form).field("span", &self.span).finish_non_exhaustive()
    }
}
