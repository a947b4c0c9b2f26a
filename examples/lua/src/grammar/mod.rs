//! The syntax of Lua: section 9 of its manual.

mod build;
pub mod names;

use tandem_parser::marks::Marks;
use tandem_parser::prelude::*;

use crate::Token::{self, *};
use crate::tree::{
    self, Attribute, BinaryOperator as Op, Block, Branch, Expression, ExpressionKind as E, Field,
    Function, FunctionName, LocalName, Name, NumericRange, Statement, StatementKind as S, Suffix,
    SuffixKind, UnaryOperator as Unary,
};
use build::{Tail, binary, suffixed, unary};
use names::{FIELDS, LABELS, VARIABLES};

/// The grammar of a whole file.
///
/// ```
/// use tandem_parser::prelude::*;
///
/// let tokens = tandem_lexer::lex(b"local x = 1; return x".as_slice());
/// assert_eq!(tandem_lua::chunk().parse(&tokens).value.unwrap().len(), 3);
/// ```
#[rule]
pub fn chunk<'s>() -> impl Parser<'s, Token, Block<'s>> {
    block()
}

#[rule]
fn block<'s>() -> impl Parser<'s, Token, Block<'s>> {
    (statement().repeated(..), return_statement().optional()).map(build::block)
}

#[rule]
fn statement<'s>() -> impl Parser<'s, Token, Statement<'s>> {
    choice((
        assignment_or_call(),
        Local.ignore_then(declaration()),
        conditional().between(If, End),
        (function_name(), function_body()).between(Function, End).map(|it| S::Function(it.into())),
        for_loop().between(For, End),
        (expression(), Do, block().name_scope())
            .between(While, End)
            .map(|(c, _, body)| S::While(c.into(), body)),
        (block().between(Repeat, Until), expression())
            .name_scope()
            .map(|(body, c)| S::Repeat(body, c.into())),
        block().name_scope().between(Do, End).map(S::Do),
        name().defines(names::LABEL).between(ColonColon, ColonColon).map(S::Label),
        Goto.ignore_then(name().refers(LABELS)).map(S::Goto),
        Break.map(|_| S::Break),
        Semicolon.map(|_| S::Empty),
    ))
    .map_with(build::statement)
    .label("a statement")
}

#[rule]
fn return_statement<'s>() -> impl Parser<'s, Token, Statement<'s>> {
    (Return, expression().sep_by(Comma), Semicolon.optional())
        .map(|(_, values, _)| S::Return(values))
        .map_with(build::statement)
        .label("a statement")
}

#[rule]
fn conditional<'s>() -> impl Parser<'s, Token, S<'s>> {
    let branch = (expression(), Then, block().name_scope())
        .map(|(condition, _, body)| Branch { condition, body });
    (branch.sep_by(Elseif).times(1..), Else.ignore_then(block().name_scope()).optional())
        .map(|(branches, otherwise)| S::If(branches, otherwise))
}

#[rule]
fn for_loop<'s>() -> impl Parser<'s, Token, S<'s>> {
    let range = (expression(), Comma, expression(), Comma.ignore_then(expression()).optional())
        .map(|(start, _, limit, step)| NumericRange { start, limit, step });
    let variable = || name().defines(names::LOOP_VARIABLE);
    let numeric = (attempt(variable().then_ignore(Equal)), range);
    let generic = (variable().sep_by(Comma).times(1..), In.ignore_then(expressions()));
    choice((
        (numeric, Do, block().name_scope())
            .map(|(header, _, body)| S::NumericFor(header.into(), body)),
        (generic, Do, block().name_scope())
            .map(|(header, _, body)| S::GenericFor(header.into(), body)),
    ))
}

#[rule]
fn declaration<'s>() -> impl Parser<'s, Token, S<'s>> {
    let local = (name().defines(names::LOCAL), attribute().optional())
        .map(|(name, attribute)| LocalName { name, attribute });
    choice((
        (local.sep_by(Comma).times(1..), Equal.ignore_then(expressions()).optional())
            .map(|(names, values)| S::Local(names, values.unwrap_or_default())),
        (name().defines(names::LOCAL_FUNCTION), function_body())
            .between(Function, End)
            .map(|(name, function)| S::LocalFunction(name, function.into())),
    ))
}

#[rule]
fn attribute<'s>() -> impl Parser<'s, Token, Attribute> {
    choice((
        keyword(Name, "const").to(Attribute::Const),
        keyword(Name, "close").to(Attribute::Close),
    ))
    .between(Less, Greater)
}

#[rule]
fn function_name<'s>() -> impl Parser<'s, Token, FunctionName<'s>> {
    let field = || name().refers(FIELDS);
    let path = (name().refers(VARIABLES), Dot.ignore_then(field()).repeated(..));
    (path, Colon.ignore_then(field()).optional()).defines(names::FUNCTION).map(build::function_name)
}

#[rule]
fn function_body<'s>() -> impl Parser<'s, Token, Function<'s>> {
    let parameter = || name().defines(names::PARAMETER);
    let last = choice((parameter().map(Some), Ellipsis.to(None)));
    let parameters = (attempt(parameter().then_ignore(Comma)).repeated(..), last);
    (parameters.optional().between(OpenParen, CloseParen), block())
        .hides(LABELS)
        .map(build::function)
}

// An assignment and a call start alike, and the last suffix tells which it is. The manual leaves
// that to unbounded lookahead; these rules read each token once.
#[rule]
fn assignment_or_call<'s>() -> impl Parser<'s, Token, S<'s>> {
    choice((
        (variable(), choice((assignment(), indexes(), calls()))).map(Tail::finish),
        (parenthesised(), choice((indexes(), calls()))).map(Tail::finish),
    ))
}

#[rule]
fn indexes<'s>() -> impl Parser<'s, Token, Tail<'s>> {
    (index().repeated(1..), choice((assignment(), calls()))).map(|(run, tail)| tail.after(run))
}

#[rule]
fn calls<'s>() -> impl Parser<'s, Token, Tail<'s>> {
    (call().repeated(1..), indexes().optional())
        .map(|(run, tail)| tail.unwrap_or_default().after(run))
}

#[rule]
fn assignment<'s>() -> impl Parser<'s, Token, Tail<'s>> {
    (Comma.ignore_then(target()).repeated(..), Equal.ignore_then(expressions()))
        .map(Tail::assignment)
}

#[rule]
fn target<'s>() -> impl Parser<'s, Token, Expression<'s>> {
    let step = || (call().repeated(..), index());
    choice((
        (variable(), step().repeated(..)).map(build::target),
        (parenthesised(), step().repeated(1..)).map(build::target),
    ))
}

#[rule]
fn expressions<'s>() -> impl Parser<'s, Token, Vec<Expression<'s>>> {
    expression().sep_by(Comma).times(1..)
}

#[rule]
fn expression<'s>() -> impl Parser<'s, Token, Expression<'s>> {
    let equality = choice((EqualEqual.to(Op::Equal), TildeEqual.to(Op::NotEqual)));
    let less = choice((Less.to(Op::Less), LessEqual.to(Op::LessOrEqual)));
    let greater = choice((Greater.to(Op::Greater), GreaterEqual.to(Op::GreaterOrEqual)));
    let shift = choice((LessLess.to(Op::ShiftLeft), GreaterGreater.to(Op::ShiftRight)));
    let sum = choice((Plus.to(Op::Add), Minus.to(Op::Subtract)));
    let quotient = choice((Slash.to(Op::Divide), SlashSlash.to(Op::FloorDivide)));
    let product = choice((Star.to(Op::Multiply), quotient, Percent.to(Op::Modulo)));
    let sign = choice((Minus.to(Unary::Negate), Tilde.to(Unary::BitNot)));
    let prefix = choice((Not.to(Unary::Not), Hash.to(Unary::Length), sign));
    operators(operand())
        .left(1, Or.to(Op::Or), binary)
        .left(2, And.to(Op::And), binary)
        .left(3, choice((equality, less, greater)), binary)
        .left(4, Bar.to(Op::BitOr), binary)
        .left(5, Tilde.to(Op::BitXor), binary)
        .left(6, Ampersand.to(Op::BitAnd), binary)
        .left(7, shift, binary)
        .right(8, DotDot.to(Op::Concatenate), binary)
        .left(9, sum, binary)
        .left(10, product, binary)
        .prefix(11, prefix.spanned().label("an expression"), unary)
        .right(12, Caret.to(Op::Power), binary)
        .operator_label("an operator")
}

#[rule]
#[inline]
fn operand<'s>() -> impl Parser<'s, Token, Expression<'s>> {
    let head = choice((variable(), parenthesised()));
    let simple = choice((
        Numeral.text().map(|text| E::Numeral(tree::Numeral(text))),
        Nil.map(|_| E::Nil),
        choice((True.to(true), False.to(false))).map(E::Boolean),
        Ellipsis.map(|_| E::Vararg),
        function_body().between(Function, End).map(|function| E::Function(function.into())),
    ));
    choice((
        (head, choice((index(), call())).repeated(..)).map(suffixed),
        string(),
        table(),
        simple.map_with(build::expression),
    ))
    .label("an expression")
}

#[rule]
#[inline]
fn variable<'s>() -> impl Parser<'s, Token, Expression<'s>> {
    Name.text().refers(VARIABLES).map(E::Variable).map_with(build::expression)
}

#[rule]
fn parenthesised<'s>() -> impl Parser<'s, Token, Expression<'s>> {
    expression()
        .between(OpenParen, CloseParen)
        .map(|inner| E::Parenthesised(inner.into()))
        .map_with(build::expression)
}

#[rule]
#[inline]
fn index<'s>() -> impl Parser<'s, Token, Suffix<'s>> {
    choice((
        Dot.ignore_then(name().refers(FIELDS)).map(SuffixKind::Field),
        expression().between(OpenBracket, CloseBracket).map(SuffixKind::Index),
    ))
    .map_with(build::suffix)
    .label("an index")
}

#[rule]
fn call<'s>() -> impl Parser<'s, Token, Suffix<'s>> {
    choice((
        arguments().map(SuffixKind::Call),
        (Colon, name().refers(FIELDS), arguments())
            .map(|(_, method, values)| SuffixKind::Method(method, values)),
    ))
    .map_with(build::suffix)
    .label("a call")
}

#[rule]
fn arguments<'s>() -> impl Parser<'s, Token, Vec<Expression<'s>>> {
    choice((
        // A `(` could also start the next statement. Lua reads it as a call.
        expression().sep_by(Comma).between(OpenParen, CloseParen).greedy(),
        choice((string(), table())).map(|only| vec![only]),
    ))
}

#[rule]
fn table<'s>() -> impl Parser<'s, Token, Expression<'s>> {
    field()
        .sep_by(choice((Comma, Semicolon)))
        .trailing()
        .between(OpenBrace, CloseBrace)
        .map(|fields| E::Table(fields.into()))
        .map_with(build::expression)
}

#[rule]
fn field<'s>() -> impl Parser<'s, Token, Field<'s>> {
    choice((
        (expression().between(OpenBracket, CloseBracket), Equal, expression())
            .map(|(key, _, value)| Field::Keyed(key, value)),
        (attempt(name().then_ignore(Equal)), expression())
            .map(|(key, value)| Field::Named(key, value)),
        expression().map(Field::Positional),
    ))
    .label("a field")
}

#[rule]
fn string<'s>() -> impl Parser<'s, Token, Expression<'s>> {
    LiteralString
        .text()
        .map(tree::LiteralString)
        .check(build::check_escapes)
        .map(E::String)
        .map_with(build::expression)
}

#[rule]
#[inline]
fn name<'s>() -> impl Parser<'s, Token, Name<'s>> {
    Name.text().spanned().map(|(text, span)| Name { text, span })
}
