//! What is known of the code around a node.

use super::scopes::{Binding, Scope};

/// A set of the constants of this module.
pub type Marks = u16;

pub const STRICT: Marks = 1;
pub const MODULE: Marks = 1 << 1;
/// In a generator, where `yield` is no name.
pub const GENERATOR: Marks = 1 << 2;
/// In an `async` function or a static block, where `await` is no name.
pub const ASYNC: Marks = 1 << 3;
/// In parameters or a static block, which may neither yield nor await.
pub const NO_SUSPENSION: Marks = 1 << 4;
/// In the initialiser of a field or in a static block, which have no `arguments`.
pub const NO_ARGUMENTS: Marks = 1 << 5;
pub const MAY_RETURN: Marks = 1 << 6;
pub const MAY_BREAK: Marks = 1 << 7;
pub const MAY_CONTINUE: Marks = 1 << 8;
pub const NEW_TARGET: Marks = 1 << 9;
pub const SUPER_PROPERTY: Marks = 1 << 10;
pub const SUPER_CALL: Marks = 1 << 11;
/// In a declaration that follows `export`.
pub const EXPORTED: Marks = 1 << 12;

#[derive(Clone, Copy, Default)]
pub struct Context {
    marks: Marks,
    /// The index of the innermost label of this function.
    pub label: Option<u32>,
    pub scope: Scope,
    /// How a pattern declares its names, unless it assigns to them.
    pub binding: Option<Binding>,
}

impl Context {
    /// Whether it has any of these.
    #[inline]
    pub fn has(self, marks: Marks) -> bool {
        self.marks & marks != 0
    }

    #[inline]
    pub fn with(self, marks: Marks) -> Context {
        Context { marks: self.marks | marks, ..self }
    }

    #[inline]
    pub fn with_if(self, holds: bool, marks: Marks) -> Context {
        if holds { self.with(marks) } else { self }
    }

    #[inline]
    pub fn without(self, marks: Marks) -> Context {
        Context { marks: self.marks & !marks, ..self }
    }

    #[inline]
    pub fn binding(self, binding: Binding) -> Context {
        Context { binding: Some(binding), ..self }
    }

    /// The context of an expression, which declares nothing.
    #[inline]
    pub fn evaluating(self) -> Context {
        Context { binding: None, ..self.without(EXPORTED) }
    }

    /// The context in a function that inherits `marks`, beside those that all code does.
    pub fn enter(self, marks: Marks) -> Context {
        Context {
            marks: self.marks & (STRICT | MODULE | marks),
            scope: self.scope,
            ..Context::default()
        }
    }
}
