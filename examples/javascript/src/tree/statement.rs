//! Statements and declarations.

use tandem_parser::Span;

use super::{Class, Export, Expr, Function, Import, Pat, Stmt, Text};

/// A statement or a declaration, and its place.
#[derive(Clone, Copy)]
pub struct Statement<'s> {
    /// What it is.
    pub kind: StatementKind<'s>,
    /// Where it is.
    pub span: Span,
}

/// The forms of a statement.
#[derive(Clone, Copy, Debug)]
pub enum StatementKind<'s> {
    /// `a;`, and a directive such as `"use strict";`
    Expression(Expr<'s>),
    /// `{ a; b }`
    Block(&'s [Stmt<'s>]),
    /// `;`
    Empty,
    /// `let a = b, c`
    Variables(VariableKind, &'s [Declarator<'s>]),
    /// `function a() {}`
    Function(&'s Function<'s>),
    /// `class A {}`
    Class(&'s Class<'s>),
    /// `if (a) b; else c`
    If(Expr<'s>, Stmt<'s>, Option<Stmt<'s>>),
    /// `do a; while (b)`
    DoWhile(Stmt<'s>, Expr<'s>),
    /// `while (a) b`
    While(Expr<'s>, Stmt<'s>),
    /// `for (…) a`, and whether it says `await`.
    For(&'s ForHead<'s>, Stmt<'s>, bool),
    /// `continue a`
    Continue(Option<&'s Text<'s>>),
    /// `break a`
    Break(Option<&'s Text<'s>>),
    /// `return a`
    Return(Option<Expr<'s>>),
    /// `with (a) b`
    With(Expr<'s>, Stmt<'s>),
    /// `switch (a) {}`
    Switch(Expr<'s>, &'s [Case<'s>]),
    /// `a: b`
    Labelled(&'s Text<'s>, Stmt<'s>),
    /// `throw a`
    Throw(Expr<'s>),
    /// `try {} catch (a) {} finally {}`
    Try(Stmt<'s>, Option<&'s Catch<'s>>, Option<Stmt<'s>>),
    /// `debugger`
    Debugger,
    /// `import "a"`
    Import(&'s Import<'s>),
    /// `export {a}`
    Export(&'s Export<'s>),
}

/// The word that declares variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it")]
pub enum VariableKind {
    Var,
    Let,
    Const,
}

/// What a declaration binds, and its initial value.
pub type Declarator<'s> = (Pat<'s>, Option<Expr<'s>>);

/// What stands between the parentheses of a `for`.
#[derive(Clone, Copy, Debug)]
pub enum ForHead<'s> {
    /// `a; b; c`
    Steps(Option<ForStart<'s, Expr<'s>>>, Option<Expr<'s>>, Option<Expr<'s>>),
    /// `a in b`
    In(ForStart<'s, Pat<'s>>, Expr<'s>),
    /// `a of b`
    Of(ForStart<'s, Pat<'s>>, Expr<'s>),
}

/// The first part of a [`ForHead`].
#[derive(Clone, Copy, Debug)]
pub enum ForStart<'s, T> {
    /// A [`StatementKind::Variables`].
    Variables(Stmt<'s>),
    /// An expression, or what is assigned to.
    Other(T),
}

/// `case a: b` or `default: b`
#[derive(Clone, Copy, Debug)]
pub struct Case<'s> {
    /// What follows `case`.
    pub test: Option<Expr<'s>>,
    /// The statements up to the next case.
    pub body: &'s [Stmt<'s>],
    /// Where it is.
    pub span: Span,
}

/// `catch (a) {}`
#[derive(Clone, Copy, Debug)]
pub struct Catch<'s> {
    /// What is bound to the exception.
    pub parameter: Option<Pat<'s>>,
    /// A block.
    pub body: Stmt<'s>,
}
