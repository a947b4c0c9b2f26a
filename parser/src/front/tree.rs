//! Lossless syntax trees, from any grammar. See [`Runner::tree`](crate::Runner::tree), and
//! [`Document`] for one that follows edits.

pub use rowan;

pub use crate::front::document::{Answer, Document, Request};
pub use crate::tools::tree::{Role, Syntax, SyntaxTree};
