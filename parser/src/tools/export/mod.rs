//! A grammar for people to read: as EBNF and as railroad diagrams.

mod ebnf;
mod productions;
#[cfg(feature = "svg")]
mod svg;
mod terminals;

use crate::grammar::{Bounds, RuleId};

/// A name and what it stands for.
struct Production {
    name: String,
    body: Term,
}

/// What is left of a node when all that only steers the parser is taken away.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Term {
    /// Exactly this text.
    Text(String),
    /// A set of characters, already in brackets.
    Class(String),
    /// A token or a condition that has a name but no one spelling.
    Named(String),
    Call(Callee),
    /// With no part, it matches the empty input.
    Sequence(Vec<Term>),
    /// With no alternative, it matches nothing.
    Choice(Vec<Term>),
    Optional(Box<Term>),
    /// At least one item, with a separator between each two.
    List {
        item: Box<Term>,
        separator: Box<Term>,
        bounds: Bounds,
    },
    Lookahead {
        inner: Box<Term>,
        is_wanted: bool,
    },
    /// A term and a remark on it.
    Noted(Box<Term>, String),
}

/// What a production is made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Callee {
    /// The described parser, if that is no rule.
    Start,
    Rule(RuleId),
    /// An operator table that is only a part of a rule, by the order in which they were met.
    Table(usize),
}

impl Term {
    const EMPTY: Term = Term::Sequence(Vec::new());
    const NEVER: Term = Term::Choice(Vec::new());

    fn sequence(parts: impl IntoIterator<Item = Term>) -> Term {
        let mut flat: Vec<Term> = Vec::new();
        for part in parts {
            match part {
                Term::Sequence(inner) => flat.extend(inner),
                never if never == Term::NEVER => return never,
                other => flat.push(other),
            }
        }
        <[Term; 1]>::try_from(flat).map_or_else(Term::Sequence, |[only]| only)
    }

    fn choice(alternatives: impl IntoIterator<Item = Term>) -> Term {
        let mut flat: Vec<Term> = Vec::new();
        let mut may_be_empty = false;
        let mut pending: Vec<Term> = alternatives.into_iter().collect();
        pending.reverse();
        while let Some(alternative) = pending.pop() {
            match alternative {
                Term::Choice(inner) => pending.extend(inner.into_iter().rev()),
                empty if empty == Term::EMPTY => may_be_empty = true,
                other if !flat.contains(&other) => flat.push(other),
                _ => {}
            }
        }
        let choice = <[Term; 1]>::try_from(flat).map_or_else(Term::Choice, |[only]| only);
        if may_be_empty { choice.optional() } else { choice }
    }

    fn optional(self) -> Term {
        match self {
            Term::Optional(_) => self,
            _ if self == Term::EMPTY || self == Term::NEVER => Term::EMPTY,
            _ => Term::Optional(Box::new(self)),
        }
    }

    fn noted(self, note: String) -> Term {
        if self == Term::NEVER { self } else { Term::Noted(Box::new(self), note) }
    }
}
