//! Functions and classes.

use super::{Expr, Key, Pat, Stmt, Text};

/// A function, an arrow function or a method.
#[derive(Clone, Copy, Debug)]
pub struct Function<'s> {
    /// The name after `function`.
    pub name: Option<Text<'s>>,
    /// Its parameters.
    pub parameters: &'s [Pat<'s>],
    /// What it does.
    pub body: Body<'s>,
    /// Whether it says `async`.
    pub is_async: bool,
    /// Whether it says `*`.
    pub is_generator: bool,
    /// Whether it says `=>`.
    pub is_arrow: bool,
}

/// The body of a function.
#[derive(Clone, Copy, Debug)]
pub enum Body<'s> {
    /// `{ a; b }`
    Block(&'s [Stmt<'s>]),
    /// The `a` of `() => a`.
    Expression(Expr<'s>),
}

/// What a method is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MethodKind {
    /// `a() {}`
    Plain,
    /// `get a() {}`
    Getter,
    /// `set a(b) {}`
    Setter,
}

/// A class.
#[derive(Clone, Copy, Debug)]
pub struct Class<'s> {
    /// The name after `class`.
    pub name: Option<Text<'s>>,
    /// What it extends.
    pub heritage: Option<Expr<'s>>,
    /// Its members, in order.
    pub members: &'s [&'s Member<'s>],
}

/// A member of a class.
#[derive(Clone, Copy, Debug)]
pub struct Member<'s> {
    /// What it is.
    pub kind: MemberKind<'s>,
    /// Whether it says `static`.
    pub is_static: bool,
}

/// The forms of a member of a class.
#[derive(Clone, Copy, Debug)]
pub enum MemberKind<'s> {
    /// `a() {}`, and the constructor.
    Method(MethodKind, Key<'s>, &'s Function<'s>),
    /// `a = b`
    Field(Key<'s>, Option<Expr<'s>>),
    /// `static { a }`
    Block(&'s [Stmt<'s>]),
    /// `;`
    Empty,
}
