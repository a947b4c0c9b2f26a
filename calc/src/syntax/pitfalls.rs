//! Input that could be read, but hardly as its writer meant it.

use tandem_lexer::standard::Token::{self, *};
use tandem_parser::{Error, Tokens, quote};

use super::advice::comma_in_number;
use super::nearby::Nearby;
use super::vocabulary::{is_number, starts_operand};

/// As many as recovery reports.
const MAX_PITFALLS: usize = 100;

const TRIGONOMETRY: [&str; 3] = ["sin", "cos", "tan"];
const GIVE_ANGLES: [&str; 5] = ["asin", "acos", "atan", "atan2", "radians"];

#[inline]
pub(super) fn find(tokens: &Tokens<'_, Token>) -> Vec<Error> {
    let is_suspect = |token: &Token| matches!(token, Percent | Bang | Comma | Reserved | Ident);
    if tokens.elements().iter().any(is_suspect) { search(tokens) } else { Vec::new() }
}

fn search(tokens: &Tokens<'_, Token>) -> Vec<Error> {
    let mut found: Vec<Error> = Vec::new();
    for (index, token) in tokens.elements().iter().enumerate() {
        let here = Nearby { tokens, index };
        let pitfall: Option<Error> = match token {
            Percent if is_percent_sign(here) => Some(percent(here)),
            Percent if here.word(1) == "of" && here.is(1, Reserved) => divided_rate(here),
            Reserved | Ident if here.is_degree_sign(0) => misplaced_degrees(here),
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
    if !here.ends_operand(-1) || here.token(1).is_some_and(starts_operand) || here.word(1) == "of" {
        return false;
    }
    if !here.is_sign(1) {
        return here.touches_next(-1) || here.token(1).is_some();
    }
    let is_in_a_sum: bool = here.is_sign(-2) && here.ends_operand(-3);
    let sign_is_apart: bool = !here.touches_next(1);
    here.is(1, Plus)
        || sign_is_apart
        || here.touches_next(-1) && (is_in_a_sum || !here.touches_next(0))
}

fn percent(here: Nearby<'_>) -> Error {
    let mut error = Error::new("`%` is the remainder, not a percent sign").at(here.span(0, 0));
    let first: isize = here.operand_start(-1).unwrap_or(-1);
    let rate: &str = if here.operand_start(-1).is_some() { here.text(first, -1) } else { "(…)" };
    error = error.with_help(if here.is_sign(first - 1) && here.ends_operand(first - 2) {
        // What is changed is known only if nothing stands before it.
        let is_alone = |start: &isize| {
            matches!(here.token(start - 1), None | Some(Semicolon | Equals | OpenParen | Comma))
        };
        let start: Option<isize> = here.operand_start(first - 2).filter(is_alone);
        let whole: &str = start.map_or("(…)", |start| here.text(start, first - 2));
        let sign: &str = here.text(first - 1, first - 1);
        let change: String = quote(format!("{whole} * (1 {sign} {rate}/100)"));
        format!("to change a number by that much, write {change}")
    } else {
        let (fraction, share) = (quote(format!("({rate}/100)")), quote(format!("{rate}% of …")));
        format!("for a percentage, write {fraction} or {share}")
    });
    if here.is_sign(1) {
        error = error.with_help("for a remainder, put the signed divisor in brackets");
    }
    error
}

/// `30 / 15% of 200`, or `1/2% of 200`.
fn divided_rate(here: Nearby<'_>) -> Option<Error> {
    let first: isize = here.operand_start(-1)?;
    matches!(here.token(first - 1), Some(Slash | SlashSlash | Percent)).then(|| {
        Error::new("it is not clear how much of this is the percentage")
            .at(here.span(first - 1, 1))
            .with_help("use brackets, as in `(1/2)% of x` or `1 / (2% of x)`")
    })
}

/// `360/7°`, `sin(30)°` or `asin(0.5) deg`, but neither `90°/30°` nor `x/1°`.
fn misplaced_degrees(here: Nearby<'_>) -> Option<Error> {
    let first: isize = here.operand_start(-1)?;
    let function: &str =
        if first < -1 && here.is(first + 1, OpenParen) { here.word(first) } else { "" };
    let operator: isize = first - 1 - isize::from(here.is_sign(first - 1));
    let (message, help) = if TRIGONOMETRY.contains(&function) {
        ("this is no angle", "put the degrees inside the brackets, as in `sin(30°)`")
    } else if GIVE_ANGLES.contains(&function) {
        ("this angle is in radians", "to turn it into degrees, write `degrees(x)`")
    } else if here.takes_one_factor(operator)
        && !here.is_degree_sign(operator - 1)
        && here.text(first, -1) != "1"
    {
        (
            "it is not clear how much of this is in degrees",
            "use brackets, as in `(360/7)°` or `x/(7°)`",
        )
    } else {
        return None;
    };
    Some(Error::new(message).at(here.span(first, 0)).with_help(help))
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
