//! What the parts of a tree are, in a table that each part has an index into.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::grammar::marks::Mark;

/// What a part of a tree is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// The node that holds all others.
    Root,
    /// A rule's match, named after the rule.
    Rule,
    /// An operator with its operands, named `prefix`, `infix` or `postfix`.
    Operator,
    /// A node of what had to be skipped.
    Error,
    /// A token, named as in messages. In a grammar over text, a run of characters named `text`.
    Token,
    /// A token that a repair made up. It has no text.
    Missing,
    /// A token that the lexer kept aside.
    Comment,
    /// Text that the lexer skipped.
    Whitespace,
    /// Text that is no token.
    Invalid,
    /// A match with a [mark](super::Syntax::mark), named `definition`, `reference` or `scope`.
    Mark,
}

impl Role {
    pub(super) fn is_leaf(self) -> bool {
        !matches!(self, Role::Root | Role::Rule | Role::Operator | Role::Error | Role::Mark)
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Kind {
    pub role: Role,
    pub name: Cow<'static, str>,
    /// The [kind](crate::Elem::kind) of a token.
    pub element: Option<usize>,
    pub mark: Option<Mark>,
}

impl Kind {
    pub fn new(role: Role, name: impl Into<Cow<'static, str>>) -> Kind {
        Kind { role, name: name.into(), element: None, mark: None }
    }

    pub fn of_mark(mark: Mark) -> Kind {
        let name = match mark {
            Mark::Defines(_) => "definition",
            Mark::Refers(_) => "reference",
            Mark::Scope { .. } => "scope",
        };
        Kind { mark: Some(mark), ..Kind::new(Role::Mark, name) }
    }
}

/// It only grows, so the trees of one document can share their pieces.
#[derive(Clone)]
pub(super) struct Kinds {
    pub all: Vec<Kind>,
    indices: FxHashMap<Kind, u16>,
}

impl Kinds {
    pub const ROOT: u16 = 0;
    pub const ERROR: u16 = 1;
    pub const WHITESPACE: u16 = 2;
    pub const INVALID: u16 = 3;
    /// A part has 15 bits for its kind. Names past this many are lost, and roles are not.
    const NAMED: usize = 0x7F00;

    pub fn new() -> Kinds {
        let all: Vec<Kind> = vec![
            Kind::new(Role::Root, "root"),
            Kind::new(Role::Error, "error"),
            Kind::new(Role::Whitespace, "whitespace"),
            Kind::new(Role::Invalid, "invalid text"),
        ];
        Kinds { all, indices: FxHashMap::default() }
    }

    pub fn find(&self, kind: &Kind) -> Option<u16> {
        self.indices.get(kind).copied()
    }

    pub fn add(&mut self, kind: Kind) -> u16 {
        let kind =
            if self.all.len() < Self::NAMED { kind } else { Kind::new(kind.role, "unnamed") };
        *self.indices.entry(kind).or_insert_with_key(|kind| {
            self.all.push(kind.clone());
            (self.all.len() - 1) as u16
        })
    }
}
