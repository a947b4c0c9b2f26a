//! The actions that put nodes together.

use tandem_parser::Span;

use super::flags::{AWAIT, Flags, YIELD};
use super::{Arena, cover};
use crate::tree::{
    BinaryOperator, Body, Expr, Expression, ExpressionKind as E, ForHead, ForStart, Function, Pat,
    Pattern, PatternKind, Statement, StatementKind, Stmt, Template, Text, UnaryOperator,
};

#[inline(always)]
pub fn expression<'s>(kind: E<'s>, span: Span, arena: Arena<'s>) -> Expr<'s> {
    arena.alloc(Expression { kind, span })
}

#[inline(always)]
pub fn statement<'s>(kind: StatementKind<'s>, span: Span, arena: Arena<'s>) -> Stmt<'s> {
    arena.alloc(Statement { kind, span })
}

#[inline(always)]
pub fn pattern<'s>(kind: PatternKind<'s>, span: Span, arena: Arena<'s>) -> Pat<'s> {
    arena.alloc(Pattern { kind, span })
}

#[inline]
pub fn with_default<'s>(
    (target, value): (Pat<'s>, Option<Expr<'s>>),
    span: Span,
    arena: Arena<'s>,
) -> Pat<'s> {
    value.map_or(target, |value| pattern(PatternKind::Default(target, value), span, arena))
}

#[inline]
pub fn sequence<'s>(items: &'s [Expr<'s>], span: Span, arena: Arena<'s>) -> Expr<'s> {
    match items {
        [only] => only,
        _ => expression(E::Sequence(items), span, arena),
    }
}

/// `span` is that of the list, with its last comma.
#[inline]
pub fn parenthesised<'s>(items: &'s [Expr<'s>], span: Span, arena: Arena<'s>) -> E<'s> {
    let ends_in_comma = items.last().is_some_and(|last| last.span.end() < span.end());
    let spreads = items.iter().any(|it| matches!(it.kind, E::Spread(_)));
    if items.is_empty() || ends_in_comma || spreads {
        return E::Parameters { items, ends_in_comma };
    }
    E::Parenthesised(sequence(items, span, arena))
}

/// What is between the last comma and the bracket is no hole: `[a,]` has one element.
pub fn without_last_hole<T>(elements: &[Option<T>]) -> &[Option<T>] {
    match elements {
        [others @ .., None] => others,
        _ => elements,
    }
}

pub fn array<'s>(elements: &'s [Option<Expr<'s>>]) -> E<'s> {
    let ends_in_comma = matches!(elements, [_, .., None]);
    E::Array { elements: without_last_hole(elements), ends_in_comma }
}

type Substitution<'s> = (Text<'s>, Expr<'s>);

pub fn template<'s>(
    (first, others, tail): (Substitution<'s>, &[Substitution<'s>], Text<'s>),
    _: Span,
    arena: Arena<'s>,
) -> Template<'s> {
    let nth = |index: usize| index.checked_sub(1).map_or(first, |index| others[index]);
    Template { substitutions: arena.alloc_slice_fill_with(others.len() + 1, nth), tail }
}

#[inline]
pub fn binary<'s>(
    left: Expr<'s>,
    (operator, arena): (BinaryOperator, Arena<'s>),
    right: Expr<'s>,
) -> Expr<'s> {
    expression(E::Binary(operator, left, right), left.span.join(right.span), arena)
}

type Unary<'s> = ((UnaryOperator, Span), Arena<'s>);

#[inline]
pub fn prefix<'s>(((operator, span), arena): Unary<'s>, operand: Expr<'s>) -> Expr<'s> {
    expression(E::Unary(operator, operand), span.join(operand.span), arena)
}

#[inline]
pub fn postfix<'s>(operand: Expr<'s>, operator: Unary<'s>) -> Expr<'s> {
    prefix(operator, operand)
}

/// A link of a chain of members and calls.
pub enum Suffix<'s> {
    Member(&'s str),
    Index(Expr<'s>),
    Call(&'s [Expr<'s>]),
    OptionalMember(&'s str),
    OptionalIndex(Expr<'s>),
    OptionalCall(&'s [Expr<'s>]),
    Template(&'s Template<'s>),
}

#[inline(always)]
pub fn suffixed<'s>(
    object: Expr<'s>,
    ((suffix, span), arena): ((Suffix<'s>, Span), Arena<'s>),
) -> Expr<'s> {
    let kind = match suffix {
        Suffix::Member(name) => E::Member { object, name, is_optional: false },
        Suffix::Index(index) => E::Index { object, index, is_optional: false },
        Suffix::Call(arguments) => E::Call { callee: object, arguments, is_optional: false },
        Suffix::OptionalMember(name) => E::Member { object, name, is_optional: true },
        Suffix::OptionalIndex(index) => E::Index { object, index, is_optional: true },
        Suffix::OptionalCall(arguments) => E::Call { callee: object, arguments, is_optional: true },
        Suffix::Template(template) => E::Tagged(object, template),
    };
    expression(kind, object.span.join(span), arena)
}

/// What follows the first part of an AssignmentExpression.
pub enum Tail<'s> {
    Assignment((Option<BinaryOperator>, Expr<'s>)),
    Conditional((Expr<'s>, Expr<'s>)),
    Arrow(Body<'s>),
}

impl<'s> Tail<'s> {
    #[inline(always)]
    pub fn finish(
        (head, tail): (Expr<'s>, Option<Self>),
        span: Span,
        arena: Arena<'s>,
    ) -> Expr<'s> {
        let kind = match tail {
            None => return head,
            Some(Tail::Assignment((None, value))) => {
                E::Assignment(None, cover::pattern(head, arena), value)
            }
            Some(Tail::Assignment((operator, value))) => {
                E::Assignment(operator, cover::simple(head, arena), value)
            }
            Some(Tail::Conditional((yes, no))) => E::Conditional(head, yes, no),
            Some(Tail::Arrow(body)) => {
                return arrow(cover::parameters(head, arena), body, false, span, arena);
            }
        };
        expression(kind, span, arena)
    }
}

pub fn function<'s>(flags: Flags, parameters: &'s [Pat<'s>], body: &'s [Stmt<'s>]) -> Function<'s> {
    let (is_async, is_generator) = (flags.has(AWAIT), flags.has(YIELD));
    Function {
        name: None,
        parameters,
        body: Body::Block(body),
        is_async,
        is_generator,
        is_arrow: false,
    }
}

pub fn arrow<'s>(
    parameters: &'s [Pat<'s>],
    body: Body<'s>,
    is_async: bool,
    span: Span,
    arena: Arena<'s>,
) -> Expr<'s> {
    let function =
        Function { name: None, parameters, body, is_async, is_generator: false, is_arrow: true };
    expression(E::Function(arena.alloc(function)), span, arena)
}

/// What follows the first part of the head of a `for`.
pub enum ForRest<'s> {
    Steps((Option<Expr<'s>>, Option<Expr<'s>>)),
    In(Expr<'s>),
    Of(Expr<'s>),
}

impl<'s> ForRest<'s> {
    pub fn finish(
        (start, rest): (ForStart<'s, Expr<'s>>, Self),
        _: Span,
        arena: Arena<'s>,
    ) -> ForHead<'s> {
        let target = || match start {
            ForStart::Variables(variables) => ForStart::Variables(variables),
            ForStart::Other(target) => ForStart::Other(cover::pattern(target, arena)),
        };
        match rest {
            ForRest::Steps((test, step)) => ForHead::Steps(Some(start), test, step),
            ForRest::In(object) => ForHead::In(target(), object),
            ForRest::Of(values) => ForHead::Of(target(), values),
        }
    }
}
