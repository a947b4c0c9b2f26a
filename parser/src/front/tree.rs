//! Lossless syntax trees, from any grammar. See [`Runner::tree`](crate::Runner::tree).

pub use rowan;

pub use crate::tools::tree::{Role, Syntax, SyntaxTree};
