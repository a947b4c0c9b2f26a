//! The syntactic grammar: chapters 13 to 16 of the specification, with its Annex B.
//!
//! The rules decide by tokens alone. What the specification calls an early error is left to
//! [`early`](crate::early). All rules have `[+In]` but those of the first part of a `for`.

mod build;
mod cover;
mod expressions;
mod flags;
mod functions;
mod literals;
mod modules;
mod patterns;
mod statements;
mod words;

pub use modules::{module, script};

/// The state of every rule.
type Arena<'s> = &'s tandem_parser::arena::Bump;

/// What each file of rules imports.
mod vocabulary {
    pub(super) use tandem_parser::arena::InArena;
    pub(super) use tandem_parser::only_if;
    pub(super) use tandem_parser::prelude::*;

    pub(super) use super::expressions::*;
    pub(super) use super::flags::*;
    pub(super) use super::functions::*;
    pub(super) use super::literals::*;
    pub(super) use super::patterns::*;
    pub(super) use super::statements::*;
    pub(super) use super::words::*;
    pub(super) use super::{Arena, build};
    pub(super) use crate::Token::{self, *};
    pub(super) use crate::tree::{
        self, Expr, ExpressionKind as E, Pat, PatternKind as P, StatementKind as S, Stmt, Text,
    };
}
