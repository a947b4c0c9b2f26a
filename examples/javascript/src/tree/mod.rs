//! The typed tree. Its nodes lie in an arena, and its text in the source.
//!
//! Literals and names are kept as they are written. A chain such as `a + b + …` or `a.b().c…` is
//! as deep as it is long, so walk it with a stack of your own, by [`Node::children`].

mod expression;
mod function;
mod module;
mod node;
mod outline;
mod statement;

pub use expression::*;
pub use function::*;
pub use module::*;
pub use node::Node;
pub use statement::*;
use tandem_parser::Span;

/// An expression in the arena.
pub type Expr<'s> = &'s Expression<'s>;

/// A statement in the arena.
pub type Stmt<'s> = &'s Statement<'s>;

/// A pattern in the arena.
pub type Pat<'s> = &'s Pattern<'s>;

/// A name or a literal as it is written, and its place.
#[derive(Clone, Copy, Debug)]
pub struct Text<'s> {
    /// With its quotes and escapes, if it has any.
    pub text: &'s str,
    /// Where it is.
    pub span: Span,
}
