//! The grammar.

use tandem_lexer::standard::Token::{self, *};
use tandem_parser::marks::{Kind, Marks, Symbol, Visible};
use tandem_parser::prelude::*;

use super::tree::{Binary, Expr, Program, Statement, Statements, Target, Unary};
use super::vocabulary::NUMBERS;

const EXPRESSION: &str = "an expression";

// For editors. A function looks names up when it is called, so it sees later definitions too.
const VALUE: &str = "value";
const GLOBAL: Symbol = Symbol::new(VALUE, Kind::Variable).visible(Visible::Throughout);
const PARAMETER: Symbol = Symbol::new(VALUE, Kind::Parameter);

/// The whole language: statements with `;` between them, of which any may be empty.
///
/// ```
/// use tandem_calc::syntax::{lex, program};
/// use tandem_parser::prelude::*;
///
/// assert_eq!(program().parse(&lex("r = 2; pi * r^2")).value.unwrap().len(), 2);
/// ```
#[rule]
pub fn program<'s>() -> impl Parser<'s, Token, Program> {
    statement().optional().sep_by(Semicolon).times(1..).collect().map(|Statements(all)| all)
}

#[rule]
#[inline]
fn statement<'s>() -> impl Parser<'s, Token, Statement> {
    (attempt(target().then_ignore(Equals)).optional(), expression())
        .map(|(target, value)| Statement { target, value })
        .label(EXPRESSION)
}

#[rule]
fn target<'s>() -> impl Parser<'s, Token, Box<Target>> {
    let parameters = name().defines(PARAMETER).sep_by(Comma).between(OpenParen, CloseParen);
    (name().defines(GLOBAL), parameters.name_scope().optional())
        .map(|(name, parameters)| Box::new(Target { name, parameters }))
}

#[rule]
fn expression<'s>() -> impl Parser<'s, Token, Expr> {
    let condition = expression().between(Question, Colon);
    let comparison = choice((
        EqualsEquals.to(Binary::Equal),
        BangEquals.to(Binary::NotEqual),
        Less.to(Binary::Less),
        LessEquals.to(Binary::LessOrEqual),
        Greater.to(Binary::Greater),
        GreaterEquals.to(Binary::GreaterOrEqual),
    ));
    let shift = choice((
        keyword(Reserved, "<<").to(Binary::ShiftLeft),
        keyword(Reserved, ">>").to(Binary::ShiftRight),
    ));
    let sum = choice((Plus.to(Binary::Add), Minus.to(Binary::Subtract)));
    let product = choice((
        Star.to(Binary::Multiply),
        Slash.to(Binary::Divide),
        SlashSlash.to(Binary::FloorDivide),
        Percent.ignore_then(keyword(Reserved, "of").optional()).map(Binary::percent),
    ));
    let sign =
        choice((Plus.to(Unary::Plus), Minus.to(Unary::Minus), Tilde.to(Unary::Not))).spanned();
    let power = one_of([Caret, StarStar]).to(Binary::Power);
    let suffix = choice((
        Bang.to(Unary::Factorial),
        keyword(Reserved, "°").to(Unary::Degrees),
        keyword(Ident, "deg").to(Unary::Deg),
    ));

    operators(operand())
        .right(1, condition, Expr::conditional)
        .non_assoc(2, comparison, Expr::binary)
        .left(3, Pipe.to(Binary::Or), Expr::binary)
        .left(4, Ampersand.to(Binary::And), Expr::binary)
        .left(5, shift, Expr::binary)
        .left(6, sum, Expr::binary)
        .left(7, product, Expr::binary)
        .prefix(8, sign.label(EXPRESSION), Expr::prefix)
        .right(9, power, Expr::binary)
        .postfix(10, suffix.spanned(), Expr::postfix)
        .operator_label("an operator")
}

#[rule]
#[inline]
fn operand<'s>() -> impl Parser<'s, Token, Expr> {
    let arguments = expression().sep_by(Comma).between(OpenParen, CloseParen);
    choice((
        number().map(Expr::number),
        (name().refers(VALUE), arguments.spanned().optional()).map(Expr::name_or_call),
        expression().between(OpenParen, CloseParen).spanned().map(Expr::bracketed),
    ))
    .label(EXPRESSION)
}

fn number<'s>() -> impl Parser<'s, Token, Span> {
    one_of(NUMBERS).map_with(|_, number| number.span())
}

fn name<'s>() -> impl Parser<'s, Token, Span> {
    Ident.map_with(|_, name| name.span())
}
