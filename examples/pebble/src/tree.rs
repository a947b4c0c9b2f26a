use tandem_parser::Span;

use crate::token::Token;

pub type Block<'s> = Vec<Statement<'s>>;
pub type Operator = (Token, Span);

pub enum Statement<'s> {
    Def(&'s str, Vec<&'s str>, Block<'s>),
    If(Expression<'s>, Block<'s>, Option<Block<'s>>),
    While(Expression<'s>, Block<'s>),
    Let(&'s str, Expression<'s>),
    Print(Expression<'s>),
    Return(Expression<'s>),
}

pub enum Expression<'s> {
    Number(i64),
    Text(&'s str),
    /// A string: its runs of text and its holes.
    Joined(Vec<Expression<'s>>),
    Variable(&'s str, Span),
    Call(&'s str, Span, Vec<Expression<'s>>),
    /// A value, and operations to apply to it from left to right.
    Chain(Box<Expression<'s>>, Vec<(Operator, Expression<'s>)>),
}

impl Expression<'_> {
    pub fn binary(self, operator: Operator, right: Self) -> Self {
        let (first, mut steps) = match self {
            Expression::Chain(first, steps) => (first, steps),
            other => (Box::new(other), Vec::new()),
        };
        steps.push((operator, right));
        Expression::Chain(first, steps)
    }
}
