//! What the grammar builds. Names and numbers are spans of the source.

use std::{fmt, mem};

use smallvec::SmallVec;
use tandem_parser::Span;

/// The statements of a source, parsed and not yet run.
#[derive(Debug)]
pub struct Program {
    pub(crate) statements: SmallVec<[Statement; 1]>,
}

#[derive(Debug)]
pub(crate) struct Statement {
    /// What the value is given to, if it is not printed.
    pub target: Option<Box<Target>>,
    pub value: Expr,
}

/// What stands before `=`: a variable, or a function with its parameters.
#[derive(Debug)]
pub(crate) struct Target {
    pub name: Span,
    pub parameters: Option<Vec<Span>>,
}

#[derive(Debug)]
pub(crate) enum Expr {
    Number(Leaf),
    Name(Leaf),
    Compound(Box<Compound>),
}

/// A span as one word, which lets an [`Expr`] be passed in two registers.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Leaf(u64);

pub(crate) struct Compound {
    pub form: Form,
    /// All of the expression, with any brackets around it.
    pub span: Span,
}

pub(crate) enum Form {
    Unary(Unary, [Expr; 1]),
    Binary(Binary, [Expr; 2]),
    Conditional([Expr; 3]),
    /// The name of a function, and its arguments.
    Call(Span, Vec<Expr>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Unary {
    Plus,
    Minus,
    Not,
    Factorial,
    Degrees,
    /// `deg`, which is `°` unless the user has a variable of that name.
    Deg,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Remainder,
    PercentOf,
    Power,
    And,
    Or,
    ShiftLeft,
    ShiftRight,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Binary {
    /// What `%` means, given whether `of` follows it.
    pub fn percent<Of>(of: Option<Of>) -> Binary {
        if of.is_some() { Binary::PercentOf } else { Binary::Remainder }
    }
}

impl Program {
    /// The number of statements that are not empty.
    pub fn len(&self) -> usize {
        self.statements.len()
    }

    /// Whether there is nothing to run.
    pub fn is_empty(&self) -> bool {
        self.statements.is_empty()
    }
}

/// A [`Program`] from statements of which some are empty.
pub(super) struct Statements(pub Program);

impl FromIterator<Option<Statement>> for Statements {
    #[inline]
    fn from_iter<I: IntoIterator<Item = Option<Statement>>>(items: I) -> Statements {
        let mut statements = SmallVec::new();
        for statement in items.into_iter().flatten() {
            statements.push(statement);
        }
        Statements(Program { statements })
    }
}

impl Expr {
    #[inline]
    pub fn span(&self) -> Span {
        match self {
            Expr::Number(leaf) | Expr::Name(leaf) => leaf.span(),
            Expr::Compound(compound) => compound.span,
        }
    }

    #[inline]
    pub fn number(span: Span) -> Expr {
        Expr::Number(span.into())
    }

    pub fn name_or_call((name, arguments): (Span, Option<(Vec<Expr>, Span)>)) -> Expr {
        match arguments {
            None => Expr::Name(name.into()),
            Some((arguments, span)) => Expr::new(Form::Call(name, arguments), name.join(span)),
        }
    }

    pub fn bracketed((inner, span): (Expr, Span)) -> Expr {
        match inner {
            Expr::Compound(mut compound) => {
                compound.span = span;
                Expr::Compound(compound)
            }
            // A leaf's span is its text, so the brackets need a node of their own.
            leaf => Expr::new(Form::Unary(Unary::Plus, [leaf]), span),
        }
    }

    pub fn prefix((operator, span): (Unary, Span), operand: Expr) -> Expr {
        let span: Span = span.join(operand.span());
        Expr::new(Form::Unary(operator, [operand]), span)
    }

    pub fn postfix(operand: Expr, operator: (Unary, Span)) -> Expr {
        Expr::prefix(operator, operand)
    }

    #[inline]
    pub fn binary(left: Expr, operator: Binary, right: Expr) -> Expr {
        let span: Span = left.span().join(right.span());
        Expr::new(Form::Binary(operator, [left, right]), span)
    }

    pub fn conditional(condition: Expr, then: Expr, otherwise: Expr) -> Expr {
        let span: Span = condition.span().join(otherwise.span());
        Expr::new(Form::Conditional([condition, then, otherwise]), span)
    }

    /// Whether dropping this would recurse more than once.
    #[inline]
    fn is_deep(&self) -> bool {
        let is_compound = |expr: &Expr| matches!(expr, Expr::Compound(_));
        matches!(self, Expr::Compound(compound) if compound.operands().iter().any(is_compound))
    }

    #[inline]
    fn new(form: Form, span: Span) -> Expr {
        Expr::Compound(Box::new(Compound { form, span }))
    }
}

impl Leaf {
    #[inline]
    pub fn span(self) -> Span {
        Span::new(self.0 as u32 as usize, (self.0 >> 32) as usize)
    }
}

impl From<Span> for Leaf {
    #[inline]
    fn from(span: Span) -> Leaf {
        Leaf(span.start() as u64 | (span.end() as u64) << 32)
    }
}

impl Compound {
    #[inline]
    pub fn operands(&self) -> &[Expr] {
        match &self.form {
            Form::Unary(_, operands) => operands,
            Form::Binary(_, operands) => operands,
            Form::Conditional(operands) => operands,
            Form::Call(_, operands) => operands,
        }
    }

    /// Takes out the deep operands: one as the result, and the others into `more`.
    #[inline]
    fn detach(&mut self, more: &mut Vec<Expr>) -> Option<Expr> {
        let operands: &mut [Expr] = match &mut self.form {
            Form::Unary(_, operands) => operands,
            Form::Binary(_, operands) => operands,
            Form::Conditional(operands) => operands,
            Form::Call(_, operands) => operands,
        };
        let mut last: Option<Expr> = None;
        for operand in operands.iter_mut().filter(|operand| operand.is_deep()) {
            let taken: Expr = mem::replace(operand, Expr::Name(Leaf::default()));
            more.extend(last.replace(taken));
        }
        last
    }
}

/// A chain of operators is as deep as it is long, so it is taken apart in a loop.
impl Drop for Compound {
    fn drop(&mut self) {
        if !self.operands().iter().any(Expr::is_deep) {
            return;
        }
        let mut more: Vec<Expr> = Vec::new();
        let mut next: Option<Expr> = self.detach(&mut more);
        while let Some(Expr::Compound(mut compound)) = next {
            next = compound.detach(&mut more).or_else(|| more.pop());
        }
    }
}

/// The operands are left out, for the same reason.
impl fmt::Debug for Compound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Compound").field("span", &self.span).finish_non_exhaustive()
    }
}
