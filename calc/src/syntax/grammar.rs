//! The grammar.

use tandem_lexer::standard::Token::{self, *};
use tandem_parser::prelude::*;

use super::tokens::NUMBERS;
use super::tree::{Binary, Expr, Statement, Target, Unary};

/// The whole language: statements with `;` between them, of which any may be empty.
///
/// ```
/// use tandem_calc::syntax::{lex, program};
/// use tandem_parser::prelude::*;
///
/// assert_eq!(program().parse(&lex("r = 2; pi * r^2")).value.unwrap().len(), 2);
/// ```
#[rule]
pub fn program<'s>() -> impl Parser<'s, Token, Vec<Statement>> {
    (statement().optional().sep_by(Semicolon).times(1..))
        .map(|statements| statements.into_iter().flatten().collect())
}

#[rule]
fn statement<'s>() -> impl Parser<'s, Token, Statement> {
    (attempt(target().then_ignore(Equals)).optional(), expression())
        .map(|(target, value)| Statement { target, value })
        .label("an expression")
}

#[rule]
fn target<'s>() -> impl Parser<'s, Token, Target> {
    (name(), name().sep_by(Comma).between(OpenParen, CloseParen).optional())
        .map(|(name, parameters)| Target { name, parameters })
}

#[rule]
fn expression<'s>() -> impl Parser<'s, Token, Expr> {
    operators(operand())
        .right(1, expression().between(Question, Colon), Expr::conditional)
        .non_assoc(2, comparison(), Expr::binary)
        .left(3, choice((Plus.to(Binary::Add), Minus.to(Binary::Subtract))), Expr::binary)
        .left(4, product(), Expr::binary)
        .prefix(5, choice((Plus.to(Unary::Plus), Minus.to(Unary::Minus))).spanned(), Expr::prefix)
        .right(6, one_of([Caret, StarStar]).to(Binary::Power), Expr::binary)
        .postfix(7, Bang.to(Unary::Factorial).spanned(), Expr::postfix)
        .label("an expression")
}

#[rule]
fn comparison<'s>() -> impl Parser<'s, Token, Binary> {
    choice((
        EqualsEquals.to(Binary::Equal),
        BangEquals.to(Binary::NotEqual),
        Less.to(Binary::Less),
        LessEquals.to(Binary::LessOrEqual),
        Greater.to(Binary::Greater),
        GreaterEquals.to(Binary::GreaterOrEqual),
    ))
}

#[rule]
fn product<'s>() -> impl Parser<'s, Token, Binary> {
    choice((
        Star.to(Binary::Multiply),
        Slash.to(Binary::Divide),
        SlashSlash.to(Binary::FloorDivide),
        Percent.to(Binary::Remainder),
    ))
}

#[rule]
fn operand<'s>() -> impl Parser<'s, Token, Expr> {
    let arguments = expression().sep_by(Comma).between(OpenParen, CloseParen);
    choice((
        number().map(Expr::number),
        (name(), arguments.spanned().optional()).map(Expr::name_or_call),
        expression().between(OpenParen, CloseParen).spanned().map(Expr::bracketed),
    ))
}

fn number<'s>() -> impl Parser<'s, Token, Span> {
    one_of(NUMBERS).map_with(|_, number| number.span()).label("a number")
}

fn name<'s>() -> impl Parser<'s, Token, Span> {
    Ident.map_with(|_, name| name.span())
}
