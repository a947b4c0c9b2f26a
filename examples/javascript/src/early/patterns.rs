//! What may be bound, and what may be assigned to.

use tandem_parser::Span;

use super::Walk;
use super::context::Context;
use super::expressions::is_optional_chain;
use crate::tree::{Expr, ExpressionKind as E, Pat, PatternKind as P, Text};

impl<'s> Walk<'s> {
    pub(super) fn pattern(&mut self, pattern: Pat<'s>, context: Context) {
        let span: Span = pattern.span;
        match pattern.kind {
            P::Name(text) => {
                self.written_name(Text { text, span }, context);
                if let Some(binding) = context.binding {
                    self.declare(Text { text, span }, binding, context);
                }
            }
            P::Target(target) if matches!(target.kind, E::Spread(_)) => {
                self.refuse(span, "nothing can follow a rest element");
            }
            P::Target(_) if context.binding.is_some() => {
                self.refuse(span, "this cannot be a parameter")
            }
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
}

pub fn without_parentheses(mut expression: Expr<'_>) -> Expr<'_> {
    while let E::Parenthesised(inner) = expression.kind {
        expression = inner;
    }
    expression
}
