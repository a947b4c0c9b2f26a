//! What may be bound, and what may be assigned to.

use std::borrow::Cow;

use tandem_parser::Span;

use super::Walk;
use super::context::{BINDING, Context};
use super::expressions::is_optional_chain;
use crate::token::unescape_name;
use crate::tree::{Expr, ExpressionKind as E, Node, Pat, PatternKind as P, Text};

impl<'s> Walk<'s> {
    pub(super) fn pattern(&mut self, pattern: Pat<'s>, context: Context) {
        let span: Span = pattern.span;
        match pattern.kind {
            P::Name(text) => self.written_name(Text { text, span }, context),
            P::Target(target) if matches!(target.kind, E::Spread(_)) => {
                self.refuse(span, "nothing can follow a rest element");
            }
            P::Target(_) if context.has(BINDING) => self.refuse(span, "this cannot be a parameter"),
            P::Target(target) => self.simple_target(target, context),
            P::Object(properties) => properties.iter().for_each(|&(key, value)| {
                key.into_iter().for_each(|key| self.property_key(key, context));
                self.visit(value, context);
            }),
            _ => self.visit_children(pattern, context),
        }
    }

    /// Checks and visits what must be a variable or a member.
    pub(super) fn simple_target(&mut self, target: Expr<'s>, context: Context) {
        let inner: Expr<'_> = without_parentheses(target);
        match inner.kind {
            E::Name(text) => self.written_name(Text { text, span: inner.span }, context),
            E::Member { .. } | E::Index { .. } if !is_optional_chain(inner) => {
                self.visit(inner, context)
            }
            _ => self.refuse(target.span, "this cannot be assigned to"),
        }
    }

    /// Refuses each name that `patterns` bind for the second time, and with `is_lexical`, `let`.
    pub(super) fn unique_names(
        &mut self,
        patterns: impl Iterator<Item = Pat<'s>>,
        is_lexical: bool,
    ) {
        let mut names: Vec<(Cow<'s, str>, Span)> = Vec::new();
        let mut open: Vec<Pat<'s>> = patterns.collect();
        while let Some(pattern) = open.pop() {
            match pattern.kind {
                P::Name(name) => names.push((unescape_name(name), pattern.span)),
                _ => Node::from(pattern).children(|child| {
                    if let Node::Pattern(child) = child {
                        open.push(child);
                    }
                }),
            }
        }
        names.sort_unstable();
        for (index, (name, span)) in names.iter().enumerate() {
            if is_lexical && name == "let" {
                self.refuse(*span, "`let` and `const` cannot declare the name `let`");
            } else if index > 0 && names[index - 1].0 == *name {
                self.refuse(*span, format!("`{name}` is declared twice"));
            }
        }
    }
}

pub fn without_parentheses(mut expression: Expr<'_>) -> Expr<'_> {
    while let E::Parenthesised(inner) = expression.kind {
        expression = inner;
    }
    expression
}
