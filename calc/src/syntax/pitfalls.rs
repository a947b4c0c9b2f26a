//! Input that could be read, but hardly as its writer meant it.

use tandem_lexer::standard::Token::{self, *};
use tandem_parser::{Error, Tokens, quote};

use super::advice::comma_in_number;
use super::nearby::Nearby;
use super::tokens::{ends_operand, is_number, starts_operand};

/// As many as recovery reports.
const MAX_PITFALLS: usize = 100;

#[inline]
pub(super) fn find(tokens: &Tokens<'_, Token>) -> Vec<Error> {
    let is_suspect = |token: &Token| matches!(token, Percent | Bang | Comma);
    if tokens.elements().iter().any(is_suspect) { search(tokens) } else { Vec::new() }
}

fn search(tokens: &Tokens<'_, Token>) -> Vec<Error> {
    let mut found: Vec<Error> = Vec::new();
    for (index, token) in tokens.elements().iter().enumerate() {
        let here = Nearby { tokens, index };
        let pitfall: Option<Error> = match token {
            Percent if is_percent_sign(here) => Some(percent(here)),
            Bang => double_factorial(here),
            // In `max(1,000, 2)` the first comma was not meant to part two arguments.
            Comma if here.is(1, ZeroPadded) || groups_digits(here) => comma_in_number(here),
            _ => continue,
        };
        found.extend(pitfall);
        if found.len() == MAX_PITFALLS {
            break;
        }
    }
    found
}

/// In `max(1,500, 20)`, the writer parts arguments with a space, and this comma has none.
fn groups_digits(here: Nearby<'_>) -> bool {
    let is_spaced = |at: isize| here.is(at, Comma) && !here.touches_next(at);
    let has_three_digits = |number: &str| number.split('.').next().is_some_and(|it| it.len() == 3);
    (is_spaced(-2) || is_spaced(2))
        && here.is(-1, Integer)
        && here.token(1).is_some_and(is_number)
        && has_three_digits(here.text(1, 1))
}

/// Tells `10%`, `10% - 3` and `100+10%-3` from the remainders `10%3`, `10 % -3` and `10%-3`.
fn is_percent_sign(here: Nearby<'_>) -> bool {
    let is_signed = || matches!(here.token(1), Some(Plus | Minus));
    if !here.token(-1).is_some_and(ends_operand) || here.token(1).is_some_and(starts_operand) {
        return false;
    }
    if !is_signed() {
        return here.touches_next(-1) || here.token(1).is_some();
    }
    let is_in_a_sum: bool =
        matches!(here.token(-2), Some(Plus | Minus)) && here.token(-3).is_some_and(ends_operand);
    let sign_is_apart: bool = !here.touches_next(1);
    here.is(1, Plus)
        || sign_is_apart
        || here.touches_next(-1) && (is_in_a_sum || !here.touches_next(0))
}

fn percent(here: Nearby<'_>) -> Error {
    let mut error = Error::new("`%` is the remainder, not a percent sign").at(here.span(0, 0));
    let rate: &str = if here.token(-1).is_some_and(is_number) { here.text(-1, -1) } else { "x" };
    error = error.with_help(format!("for a percentage, write {}", quote(format!("{rate}/100"))));
    if matches!(here.token(-2), Some(Plus | Minus)) && here.token(-3).is_some_and(is_number) {
        let (whole, sign) = (here.text(-3, -3), here.text(-2, -2));
        let change: String = quote(format!("{whole} * (1 {sign} {rate}/100)"));
        error = error.with_help(format!("to change a number by that much, write {change}"));
    }
    if matches!(here.token(1), Some(Plus | Minus)) {
        error = error.with_help("for a remainder, put the signed divisor in brackets");
    }
    error
}

/// One error for a whole run of `!`.
fn double_factorial(here: Nearby<'_>) -> Option<Error> {
    let is_start: bool = here.is(1, Bang) && here.touches_next(0) && !here.is(-1, Bang);
    is_start.then(|| {
        Error::new("`!!` is not an operator here")
            .at(here.span(0, 1))
            .with_help("for the factorial of a factorial, write `(n!)!`")
    })
}
