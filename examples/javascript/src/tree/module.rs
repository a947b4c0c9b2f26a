//! Imports and exports.

use super::{Expr, Stmt, Text};

/// `import a, {b as c} from "d"`
#[derive(Clone, Copy, Debug)]
pub struct Import<'s> {
    /// The name for the default export.
    pub default: Option<Text<'s>>,
    /// The other names.
    pub bindings: Option<Bindings<'s>>,
    /// The string that names the module.
    pub source: Text<'s>,
}

/// What an import binds beside the default export.
#[derive(Clone, Copy, Debug)]
pub enum Bindings<'s> {
    /// `* as a`
    Namespace(Text<'s>),
    /// `{a, b as c}`
    Named(&'s [Specifier<'s>]),
}

/// `a as b`
#[derive(Clone, Copy, Debug)]
pub struct Specifier<'s> {
    /// A word or a string.
    pub name: Text<'s>,
    /// What follows `as`.
    pub alias: Option<Text<'s>>,
}

/// The forms of an export.
#[derive(Clone, Copy, Debug)]
pub enum Export<'s> {
    /// `export * as a from "b"`
    All(Option<Text<'s>>, Text<'s>),
    /// `export {a as b} from "c"`
    Named(&'s [Specifier<'s>], Option<Text<'s>>),
    /// `export let a`
    Declaration(Stmt<'s>),
    /// `export default function () {}`, or the same with a class.
    DefaultDeclaration(Stmt<'s>),
    /// `export default a`
    Default(Expr<'s>),
}
