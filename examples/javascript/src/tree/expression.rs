//! Expressions and patterns.

use tandem_parser::Span;

use super::{Class, Expr, Function, MethodKind, Pat, Text};

/// An expression and its place.
#[derive(Clone, Copy)]
pub struct Expression<'s> {
    /// What it is.
    pub kind: ExpressionKind<'s>,
    /// Where it is.
    pub span: Span,
}

/// The forms of an expression.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "a variant's example shows its fields")]
pub enum ExpressionKind<'s> {
    /// `a`
    Name(&'s str),
    /// `#a`, before `in`.
    PrivateName(&'s str),
    This,
    Super,
    Null,
    Boolean(bool),
    /// `1.5`, `0xF` or `2n`
    Number(&'s str),
    /// `"a"`
    String(&'s str),
    /// `/a/g`
    RegularExpression(&'s str),
    /// `` `a${b}` ``
    Template(&'s Template<'s>),
    /// `` a`b` ``
    Tagged(Expr<'s>, &'s Template<'s>),
    /// `[a, , ...b]`
    Array {
        elements: &'s [Option<Expr<'s>>],
        ends_in_comma: bool,
    },
    /// `{a, b: c}`
    Object {
        properties: &'s [&'s Property<'s>],
        ends_in_comma: bool,
    },
    /// `...a`, in an array or among arguments.
    Spread(Expr<'s>),
    /// `function () {}` or `() => a`
    Function(&'s Function<'s>),
    Class(&'s Class<'s>),
    /// `(a)`
    Parenthesised(Expr<'s>),
    /// `()`, `(a,)` or `(...a)` with no `=>` after it, which is an early error.
    Parameters {
        items: &'s [Expr<'s>],
        ends_in_comma: bool,
    },
    /// `a, b`
    Sequence(&'s [Expr<'s>]),
    /// `a.b`, `a?.b` or `a.#b`
    Member {
        object: Expr<'s>,
        name: &'s str,
        is_optional: bool,
    },
    /// `a[b]` or `a?.[b]`
    Index {
        object: Expr<'s>,
        index: Expr<'s>,
        is_optional: bool,
    },
    /// `a(b)` or `a?.(b)`
    Call {
        callee: Expr<'s>,
        arguments: &'s [Expr<'s>],
        is_optional: bool,
    },
    /// `new a(b)`
    New {
        callee: Expr<'s>,
        arguments: &'s [Expr<'s>],
    },
    /// `new.target`
    NewTarget,
    /// `import.meta`
    ImportMeta,
    /// `import(a)`
    Import(Expr<'s>),
    /// `-a`, `await a` or `a++`
    Unary(UnaryOperator, Expr<'s>),
    /// `a + b` or `a && b`
    Binary(BinaryOperator, Expr<'s>, Expr<'s>),
    /// `a ? b : c`
    Conditional(Expr<'s>, Expr<'s>, Expr<'s>),
    /// `a = b`, or with an operator `a += b`
    Assignment(Option<BinaryOperator>, Pat<'s>, Expr<'s>),
    /// `yield`, `yield a` or `yield* a`
    Yield {
        value: Option<Expr<'s>>,
        delegates: bool,
    },
}

/// An operator with one operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it")]
#[rustfmt::skip]
pub enum UnaryOperator {
    Delete, Void, Typeof, Plus, Minus, BitNot, Not, Await,
    PreIncrement, PreDecrement, PostIncrement, PostDecrement,
}

impl UnaryOperator {
    /// Whether it is `++` or `--`.
    pub fn updates(self) -> bool {
        use UnaryOperator::{PostDecrement, PostIncrement, PreDecrement, PreIncrement};
        matches!(self, PreIncrement | PreDecrement | PostIncrement | PostDecrement)
    }
}

/// An operator with two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it")]
#[rustfmt::skip]
pub enum BinaryOperator {
    Coalesce, Or, And, BitOr, BitXor, BitAnd,
    Equal, NotEqual, StrictEqual, StrictNotEqual,
    Less, Greater, LessOrEqual, GreaterOrEqual, Instanceof, In,
    ShiftLeft, ShiftRight, UnsignedShiftRight,
    Add, Subtract, Multiply, Divide, Remainder, Power,
}

/// A template literal.
#[derive(Clone, Copy, Debug)]
pub struct Template<'s> {
    /// Each substitution, after the piece of text that opens it.
    pub substitutions: &'s [(Text<'s>, Expr<'s>)],
    /// The last piece. Each piece has its delimiters: `` ` ``, `${` or `}`.
    pub tail: Text<'s>,
}

/// A member of an object literal.
#[derive(Clone, Copy, Debug)]
pub enum Property<'s> {
    /// `a: b`
    Value(Key<'s>, Expr<'s>),
    /// `a`
    Shorthand(Expr<'s>),
    /// `a = b`, which is an early error unless the literal turns out to be a pattern.
    Initialised(Expr<'s>, Expr<'s>),
    /// `a() {}` or `get a() {}`
    Method(MethodKind, Key<'s>, &'s Function<'s>),
    /// `...a`, as an [`ExpressionKind::Spread`].
    Spread(Expr<'s>),
}

/// The name of a property, or of a member of a class.
#[derive(Clone, Copy, Debug)]
pub enum Key<'s> {
    /// A word, a private name, a string or a number.
    Literal(Text<'s>),
    /// `[a]`
    Computed(Expr<'s>),
}

/// What is bound or assigned to, and its place.
#[derive(Clone, Copy)]
pub struct Pattern<'s> {
    /// What it is.
    pub kind: PatternKind<'s>,
    /// Where it is.
    pub span: Span,
}

/// The forms of a pattern.
#[derive(Clone, Copy, Debug)]
pub enum PatternKind<'s> {
    /// `a`
    Name(&'s str),
    /// `a.b` or `(a)` in an assignment. Any other expression is an early error.
    Target(Expr<'s>),
    /// `[a, , ...b]`
    Array(&'s [Option<Pat<'s>>]),
    /// `{a, b: c, ...d}`. Only the second has a key.
    Object(&'s [(Option<Key<'s>>, Pat<'s>)]),
    /// `a = b`
    Default(Pat<'s>, Expr<'s>),
    /// `...a`
    Rest(Pat<'s>),
}
