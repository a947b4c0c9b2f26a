//! combine, on a plain slice, whose errors hold nothing: the opposite of its `easy` streams.

use bench_harness::Contestant;
use bench_work::{Json, Kind, Token, shape};
use combine::{
    Parser, StdParseResult, between, chainl1, choice, eof, many, optional, parser, satisfy_map,
    sep_by,
};

use super::{serve_number, serve_tree};

pub const CONTESTANTS: &[Contestant] = &[
    ("json-tree/combine", |trial| serve_tree(trial, |tokens| whole(parser(tree), tokens))),
    ("expressions/combine", |trial| serve_number(trial, |tokens| whole(program(), tokens))),
];

type Input<'s> = &'s [Token<'s>];

fn whole<'s, T>(parser: impl Parser<Input<'s>, Output = T>, tokens: Input<'s>) -> Option<T> {
    parser.skip(eof()).parse(tokens).ok().map(|(value, _)| value)
}

fn token<'s>(kind: Kind) -> impl Parser<Input<'s>, Output = &'s str> {
    satisfy_map(move |token: Token<'s>| (token.kind == kind).then_some(token.text))
}

fn tree<'s>(input: &mut Input<'s>) -> StdParseResult<Json<'s>, Input<'s>> {
    let scalar = satisfy_map(|token: Token<'s>| match token.kind {
        Kind::Null => Some(Json::Null),
        Kind::True => Some(Json::Bool(true)),
        Kind::False => Some(Json::Bool(false)),
        Kind::Number => Some(Json::Number(token.text)),
        Kind::Text => Some(Json::Text(token.text)),
        _ => None,
    });
    let items = sep_by(parser(tree), token(Kind::Comma));
    let array = between(token(Kind::OpenBracket), token(Kind::CloseBracket), items);
    let member = (token(Kind::Text).skip(token(Kind::Colon)), parser(tree));
    let members = sep_by(member, token(Kind::Comma));
    let object = between(token(Kind::OpenBrace), token(Kind::CloseBrace), members);
    choice((scalar, array.map(Json::Array), object.map(Json::Object)))
        .parse_stream(input)
        .into_result()
}

/// Folds statements as they come, where a `Vec` would allocate.
#[derive(Default)]
struct Program(u64);

impl Extend<u64> for Program {
    fn extend<Statements: IntoIterator<Item = u64>>(&mut self, statements: Statements) {
        self.0 = statements.into_iter().fold(self.0, shape::statement);
    }
}

fn program<'s>() -> impl Parser<Input<'s>, Output = u64> {
    many(parser(expr).skip(token(Kind::Semicolon))).map(|Program(value)| value)
}

fn level<'s>(
    operand: impl Parser<Input<'s>, Output = u64>,
    is_operator: impl Fn(Kind) -> bool,
) -> impl Parser<Input<'s>, Output = u64> {
    let operator = satisfy_map(move |Token { kind, .. }| {
        is_operator(kind).then_some(move |left, right| shape::binary(left, kind as u8, right))
    });
    chainl1(operand, operator)
}

fn expr<'s>(input: &mut Input<'s>) -> StdParseResult<u64, Input<'s>> {
    let product =
        level(parser(unary), |kind| matches!(kind, Kind::Star | Kind::Slash | Kind::Percent));
    let sum = level(product, |kind| matches!(kind, Kind::Plus | Kind::Minus));
    let mut comparison = level(sum, |kind| matches!(kind, Kind::Less | Kind::Greater));
    comparison.parse_stream(input).into_result()
}

fn unary<'s>(input: &mut Input<'s>) -> StdParseResult<u64, Input<'s>> {
    let leaf = satisfy_map(|token: Token| {
        matches!(token.kind, Kind::Number | Kind::Name).then(|| shape::leaf(token.text))
    });
    let group = between(token(Kind::OpenParen), token(Kind::CloseParen), parser(expr));
    let exponent = optional(token(Kind::Caret).with(parser(unary)));
    let power = (choice((leaf, group)), exponent).map(|(base, exponent)| {
        exponent.map_or(base, |exponent| shape::binary(base, Kind::Caret as u8, exponent))
    });
    let negation = token(Kind::Minus).with(parser(unary)).map(shape::negate);
    choice((power, negation)).parse_stream(input).into_result()
}
