//! The expression language in the forms in which specifications give it.

use bench_work::shape;
use tandem_parser::prelude::*;

use crate::Token::{self, *};

fn binary((left, operator, right): (u64, Token, u64)) -> u64 {
    shape::binary(left, operator as u8, right)
}

/// A rule for each level of precedence, as for a generator of LR parsers.
pub mod left_recursive {
    use super::*;

    /// A list of expressions.
    #[rule]
    pub fn program<'s>() -> impl Parser<'s, Token, u64> {
        succeed(0).fold_left(comparison().then_ignore(Semicolon), shape::statement)
    }

    #[rule]
    fn comparison<'s>() -> impl Parser<'s, Token, u64> {
        choice(((comparison(), one_of([Less, Greater]), sum()).map(binary), sum()))
    }

    #[rule]
    fn sum<'s>() -> impl Parser<'s, Token, u64> {
        choice(((sum(), one_of([Plus, Minus]), product()).map(binary), product()))
    }

    #[rule]
    fn product<'s>() -> impl Parser<'s, Token, u64> {
        choice(((product(), one_of([Star, Slash, Percent]), unary()).map(binary), unary()))
    }

    #[rule]
    fn unary<'s>() -> impl Parser<'s, Token, u64> {
        let leaf = one_of([Number, Name]).text().map(shape::leaf);
        let atom = choice((leaf, comparison().between(OpenParen, CloseParen)));
        let power = (atom, Caret.ignore_then(unary()).optional()).map(|(base, exponent)| {
            exponent.map_or(base, |exponent| binary((base, Caret, exponent)))
        });
        choice((power, Minus.ignore_then(unary()).map(shape::negate)))
    }
}

/// A parsing expression grammar of two levels, which group to the right. Each parses its last
/// operand twice, which is exponential unless it is memoised.
pub mod backtracking {
    use super::*;

    /// A list of expressions.
    #[rule]
    pub fn program<'s>() -> impl Parser<'s, Token, u64> {
        succeed(0).fold_left(sum().then_ignore(Semicolon), shape::statement)
    }

    #[rule]
    fn sum<'s>() -> impl Parser<'s, Token, u64> {
        backtrack(((product(), one_of([Plus, Minus, Less, Greater]), sum()).map(binary), product()))
    }

    #[rule]
    fn product<'s>() -> impl Parser<'s, Token, u64> {
        let operator = one_of([Star, Slash, Percent, Caret]);
        backtrack(((operand(), operator, product()).map(binary), operand()))
    }

    #[rule]
    fn operand<'s>() -> impl Parser<'s, Token, u64> {
        choice((
            one_of([Number, Name]).text().map(shape::leaf),
            Minus.ignore_then(operand()).map(shape::negate),
            sum().between(OpenParen, CloseParen),
        ))
    }
}
