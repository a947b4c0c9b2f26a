//! Statements.

use tandem_parser::Span;

use super::{Expression, Function, Name};

/// Statements in a row. Only the last may be a `return`.
pub type Block<'s> = Vec<Statement<'s>>;

/// A statement and its place.
#[derive(Clone, PartialEq, Eq)]
pub struct Statement<'s> {
    /// What it is.
    pub kind: StatementKind<'s>,
    /// Where it is.
    pub span: Span,
}

/// The forms of a statement. The members of each are in source order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StatementKind<'s> {
    /// `;`
    Empty,
    /// `a, b.c = 1, 2`. Each target is a name, or ends in a field or an index.
    Assign(Vec<Expression<'s>>, Vec<Expression<'s>>),
    /// `f(x)`: an expression whose last suffix is a call.
    Call(Expression<'s>),
    /// `::name::`
    Label(Name<'s>),
    /// `break`
    Break,
    /// `goto name`
    Goto(Name<'s>),
    /// `do … end`
    Do(Block<'s>),
    /// `while c do … end`
    While(Box<Expression<'s>>, Block<'s>),
    /// `repeat … until c`
    Repeat(Block<'s>, Box<Expression<'s>>),
    /// `if c then … elseif d then … else … end`
    If(Vec<Branch<'s>>, Option<Block<'s>>),
    /// `for i = 1, 9, 2 do … end`
    NumericFor(Box<(Name<'s>, NumericRange<'s>)>, Block<'s>),
    /// `for k, v in pairs(t) do … end`
    GenericFor(Box<(Vec<Name<'s>>, Vec<Expression<'s>>)>, Block<'s>),
    /// `function a.b:c() … end`
    Function(Box<(FunctionName<'s>, Function<'s>)>),
    /// `local function f() … end`
    LocalFunction(Name<'s>, Box<Function<'s>>),
    /// `local a <const>, b = 1, 2`
    Local(Vec<LocalName<'s>>, Vec<Expression<'s>>),
    /// `return a, b`
    Return(Vec<Expression<'s>>),
}

/// The `if` or an `elseif` of a conditional.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Branch<'s> {
    /// What comes before `then`.
    pub condition: Expression<'s>,
    /// What comes after it.
    pub body: Block<'s>,
}

/// The `1, 9, 2` of a numeric `for`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NumericRange<'s> {
    /// The first value.
    pub start: Expression<'s>,
    /// The value not to go past.
    pub limit: Expression<'s>,
    /// The step, if one is written.
    pub step: Option<Expression<'s>>,
}

/// The `a.b:c` of a function statement.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FunctionName<'s> {
    /// The variable and the fields after it.
    pub path: Vec<Name<'s>>,
    /// The name after the colon.
    pub method: Option<Name<'s>>,
}

/// A variable that `local` declares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LocalName<'s> {
    /// Its name.
    pub name: Name<'s>,
    /// What follows it in angle brackets.
    pub attribute: Option<Attribute>,
}

/// The attribute of a local variable. Either makes it read-only.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attribute {
    /// `<const>`
    Const,
    /// `<close>`
    Close,
}

impl Attribute {
    /// The attribute with its angle brackets.
    pub fn spelling(self) -> &'static str {
        match self {
            Attribute::Const => "<const>",
            Attribute::Close => "<close>",
        }
    }
}
