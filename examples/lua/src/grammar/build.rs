//! The grammar's actions that take more than a line.

use std::collections::VecDeque;

use tandem_parser::{Match, Span};

use crate::Token;
use crate::tree::{
    Binary, BinaryOperator, Block, Expression, ExpressionKind, Function, FunctionName,
    LiteralString, Name, Statement, StatementKind, Suffix, SuffixKind, Suffixed, UnaryOperator,
};

#[inline]
pub fn statement<'s>(kind: StatementKind<'s>, matched: &Match<'_, 's, Token>) -> Statement<'s> {
    Statement { kind, span: matched.span() }
}

#[inline]
pub fn expression<'s>(kind: ExpressionKind<'s>, matched: &Match<'_, 's, Token>) -> Expression<'s> {
    Expression { kind, span: matched.span() }
}

#[inline]
pub fn suffix<'s>(kind: SuffixKind<'s>, matched: &Match<'_, 's, Token>) -> Suffix<'s> {
    Suffix { kind, span: matched.span() }
}

pub fn check_escapes<'s>(string: &LiteralString<'s>, matched: &mut Match<'_, 's, Token>) {
    if let Some(error) = string.bad_escape(matched.span()) {
        matched.emit(error);
    }
}

#[inline]
pub fn block<'s>((mut block, last): (Block<'s>, Option<Statement<'s>>)) -> Block<'s> {
    if let Some(last) = last {
        block.reserve_exact(1);
        block.push(last);
    }
    block
}

/// A variable and the fields after it.
type Path<'s> = (Name<'s>, Vec<Name<'s>>);

pub fn function_name<'s>(
    ((first, mut path), method): (Path<'s>, Option<Name<'s>>),
) -> FunctionName<'s> {
    path.insert(0, first);
    FunctionName { path, method }
}

/// The parameters before the last, and the last unless it is `...`.
type Parameters<'s> = (Vec<Name<'s>>, Option<Name<'s>>);

pub fn function<'s>((parameters, body): (Option<Parameters<'s>>, Block<'s>)) -> Function<'s> {
    let is_vararg: bool = matches!(parameters, Some((_, None)));
    let (mut parameters, last) = parameters.unwrap_or_default();
    parameters.extend(last);
    Function { parameters, is_vararg, body }
}

pub fn unary<'s>((operator, at): (UnaryOperator, Span), operand: Expression<'s>) -> Expression<'s> {
    Expression {
        span: at.join(operand.span),
        kind: ExpressionKind::Unary(operator, operand.into()),
    }
}

pub fn binary<'s>(
    left: Expression<'s>,
    operator: BinaryOperator,
    right: Expression<'s>,
) -> Expression<'s> {
    let span: Span = left.span.join(right.span);
    Expression { kind: ExpressionKind::Binary(Binary { left, operator, right }.into()), span }
}

#[inline]
pub fn suffixed<'s>((head, suffixes): (Expression<'s>, Vec<Suffix<'s>>)) -> Expression<'s> {
    let Some(last) = suffixes.last() else { return head };
    let span: Span = head.span.join(last.span);
    Expression { kind: ExpressionKind::Suffixed(Suffixed { head, suffixes }.into()), span }
}

/// Some calls and the index after them.
type Step<'s> = (Vec<Suffix<'s>>, Suffix<'s>);

pub fn target<'s>((head, steps): (Expression<'s>, Vec<Step<'s>>)) -> Expression<'s> {
    let suffixes = steps.into_iter().flat_map(|(calls, index)| calls.into_iter().chain([index]));
    suffixed((head, suffixes.collect()))
}

/// The targets after the first, and the values.
type Assignment<'s> = (Vec<Expression<'s>>, Vec<Expression<'s>>);

/// The end of an assignment or a call, which is put together from right to left.
#[derive(Default)]
pub struct Tail<'s> {
    suffixes: VecDeque<Suffix<'s>>,
    assignment: Option<Assignment<'s>>,
}

impl<'s> Tail<'s> {
    pub fn assignment(assignment: Assignment<'s>) -> Self {
        Tail { suffixes: VecDeque::new(), assignment: Some(assignment) }
    }

    pub fn after(mut self, run: Vec<Suffix<'s>>) -> Self {
        if self.suffixes.is_empty() {
            self.suffixes = run.into();
        } else {
            run.into_iter().rev().for_each(|suffix| self.suffixes.push_front(suffix));
        }
        self
    }

    pub fn finish((head, tail): (Expression<'s>, Self)) -> StatementKind<'s> {
        let first: Expression<'s> = suffixed((head, tail.suffixes.into()));
        let Some((mut targets, values)) = tail.assignment else {
            return StatementKind::Call(first);
        };
        targets.reserve_exact(1);
        targets.insert(0, first);
        StatementKind::Assign(targets, values)
    }
}
