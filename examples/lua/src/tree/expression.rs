//! Expressions.

use tandem_parser::Span;

use super::{Binary, Block, LiteralString, Name, Numeral};

/// An expression and its place.
#[derive(Clone, PartialEq, Eq)]
pub struct Expression<'s> {
    /// What it is.
    pub kind: ExpressionKind<'s>,
    /// Where it is.
    pub span: Span,
}

/// The forms of an expression.
#[derive(Clone, Debug, PartialEq, Eq)]
// With a one-byte tag the rest is copied at odd offsets, which stalls the processor.
#[repr(usize)]
pub enum ExpressionKind<'s> {
    /// `nil`
    Nil,
    /// `true` or `false`
    Boolean(bool),
    /// `0x1p4`
    Numeral(Numeral<'s>),
    /// `"text"` or `[[text]]`
    String(LiteralString<'s>),
    /// `...`
    Vararg,
    /// `x`
    Variable(&'s [u8]),
    /// `function() … end`
    Function(Box<Function<'s>>),
    /// `{1, a = 2}`
    Table(Box<[Field<'s>]>),
    /// `(x)`, which cuts a call or `...` down to one value.
    Parenthesised(Box<Expression<'s>>),
    /// `a.b[c]:d(e)`
    Suffixed(Box<Suffixed<'s>>),
    /// `-x`
    Unary(UnaryOperator, Box<Expression<'s>>),
    /// `x + y`
    Binary(Box<Binary<'s>>),
}

/// The parameters and the body of a function.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Function<'s> {
    /// The named parameters, without a method's `self`.
    pub parameters: Vec<Name<'s>>,
    /// Whether `...` ends the parameters.
    pub is_vararg: bool,
    /// The statements.
    pub body: Block<'s>,
}

/// An entry of a table constructor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Field<'s> {
    /// `[key] = value`
    Keyed(Expression<'s>, Expression<'s>),
    /// `name = value`
    Named(Name<'s>, Expression<'s>),
    /// `value`
    Positional(Expression<'s>),
}

/// A variable or an expression in parentheses, and what is applied to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Suffixed<'s> {
    /// The start.
    pub head: Expression<'s>,
    /// At least one suffix, applied from left to right.
    pub suffixes: Vec<Suffix<'s>>,
}

/// A suffix and its place.
#[derive(Clone, PartialEq, Eq)]
pub struct Suffix<'s> {
    /// What it is.
    pub kind: SuffixKind<'s>,
    /// Where it is.
    pub span: Span,
}

/// The forms of a suffix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SuffixKind<'s> {
    /// `.name`
    Field(Name<'s>),
    /// `[key]`
    Index(Expression<'s>),
    /// `(a, b)`, or a lone string or table.
    Call(Vec<Expression<'s>>),
    /// `:name(a, b)`
    Method(Name<'s>, Vec<Expression<'s>>),
}

/// An operator before its operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOperator {
    /// `not`
    Not,
    /// `#`
    Length,
    /// `-`
    Negate,
    /// `~`
    BitNot,
}

impl UnaryOperator {
    /// The operator as it is written.
    pub fn spelling(self) -> &'static str {
        match self {
            UnaryOperator::Not => "not",
            UnaryOperator::Length => "#",
            UnaryOperator::Negate => "-",
            UnaryOperator::BitNot => "~",
        }
    }
}
