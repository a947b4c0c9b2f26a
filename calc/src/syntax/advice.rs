//! Syntax errors in a calculator's words, with what to write instead.
//!
//! The parser's own repairs are never passed on: the cheapest edit that makes a formula well
//! formed is seldom the one that gives the number that was meant.

use tandem_lexer::standard::Token::{self, *};
use tandem_parser::{Cause, Elem, Error, Expected, Found, Tokens, quote};

use super::juxtaposition::{NO_CURRENCY, glued, no_operator};
use super::nearby::{Nearby, REACH};
use super::vocabulary::{is_number, starts_operand};
use crate::eval::builtins;

const OPERATOR_AND_EQUALS: &str = "there is no `+=` or the like; write it out, as in `x = x + 1`";

/// The pitfalls and the parser's errors, reworded where the cause is known: one for each place.
/// `first` holds the error at which parsing stopped, and `recovered` all that recovery found.
pub(super) fn explain(
    first: Vec<Error>,
    recovered: Vec<Error>,
    pitfalls: Vec<Error>,
    tokens: &Tokens<'_, Token>,
) -> Vec<Error> {
    let mut explained: Vec<Error> = pitfalls;
    let pitfall_count: usize = explained.len();
    let mut statement_end: Option<usize> = None;
    for error in first.into_iter().chain(recovered) {
        let index: usize = tokens.spans().partition_point(|it| it.start() < error.span().start());
        let here = Nearby { tokens, index };
        // Later errors of a statement follow from a guess at its first.
        let hides_statements: bool = matches!(error.cause(), Cause::TooManyErrors(_))
            && tokens.elements()[index..].contains(&Semicolon);
        if statement_end.is_some_and(|end| index <= end) && !hides_statements {
            continue;
        }
        let rest = tokens.elements()[index..].iter().take_while(|token| **token != Semicolon);
        statement_end = Some(index + rest.count());
        let follows = |pitfall: &Error| here.is(-1, Percent) && pitfall.span() == here.span(-1, -1);
        if !explained[..pitfall_count].iter().any(follows) {
            explained.push(reworded(error, here));
        }
    }
    explained.sort_by_key(|error| error.span().start());
    explained.dedup_by(|later, earlier| {
        later.span().start() < earlier.span().end() && matches!(later.cause(), Cause::Custom(_))
    });
    explained
}

fn reworded(error: Error, here: Nearby<'_>) -> Error {
    let is_at_token: bool = here.token(0).is_some() && here.span(0, 0) == error.span();
    let advised: Option<Error> = match error.cause() {
        Cause::NonAssociative => Some(
            without_repair(error.clone())
                .with_message("comparisons are not associative, so they cannot be chained")
                .with_help("to test both, write `(a < b) & (b < c)`"),
        ),
        Cause::Unexpected if is_at_token => at_token(&error, here),
        Cause::Unexpected if error.found() == Some(&Found::End) && here.is(-1, Percent) => Some(
            without_repair(error.clone())
                .with_help("`%` is the remainder; for a percentage, write as in `15% of 200`"),
        ),
        Cause::Unexpected | Cause::Invalid(_) => {
            stray_sign(&here.tokens.source()[error.span().range()])
                .map(|help| bare(&error).with_help(help))
        }
        _ => None,
    };
    advised.unwrap_or_else(|| without_repair(error))
}

fn at_token(error: &Error, here: Nearby<'_>) -> Option<Error> {
    let follows_operand: bool = here.ends_operand(-1);
    let help: &str = match here.token(0)? {
        BadNumber => return Some(bad_number(here)),
        Comma if let Some(error) = comma_in_number(here) => return Some(error),
        Dot if here.is(-1, Ident) && here.is(1, Ident) => return Some(member(here)),
        token if follows_operand && starts_operand(token) => return Some(no_operator(here)),
        Reserved => {
            let message: String =
                error.to_string().replace(&*Reserved.name(), &quote(here.word(0)));
            return Some(Error::new(message).at(error.span()));
        }
        Equals if here.is(-1, BangEquals) => "to compare a factorial, write `n! == m`",
        Equals if !follows_operand && here.touches_next(-1) => OPERATOR_AND_EQUALS,
        LessEquals if here.is(-1, Less) => OPERATOR_AND_EQUALS,
        GreaterEquals if here.is(-1, Greater) => OPERATOR_AND_EQUALS,
        Greater if here.is(-1, Less) => "for \"not equal\", write `!=`",
        Equals if follows_operand && here.token(1).is_none() => "leave out the `=`",
        Equals if follows_operand => {
            "to compare, write `==`; only `name` or `name(a, b)` can be defined with `=`"
        }
        CloseParen if follows_operand && error.expected().contains(&Expected::End) => {
            "this `)` has no `(`; remove it, or add one"
        }
        FatArrow => "to compare, write `>=`; define a function as in `f(x) = x^2`",
        OpenBracket if here.is(-1, OpenParen) && builtins::function(here.word(-2)).is_some() => {
            "there are no lists; write the arguments themselves, as in `sum(1, 2, 3)`"
        }
        OpenBracket | OpenBrace if !follows_operand => "to group, write round brackets",
        Pipe if !follows_operand => "for an absolute value, write `abs(x)`",
        AmpersandAmpersand => "to test both, write `(a != 0) & (b != 0)`",
        PipePipe => "to test either, write `(a != 0) | (b != 0)`",
        Star if here.is(-1, Slash) && here.touches_next(-1) => "a comment starts with `#`",
        Colon if here.is(1, Equals) => "to define a name, write `=`",
        // `1:30` is a time.
        Colon
            if follows_operand && !here.touches_next(0) && here.token(1).is_some_and(is_number) =>
        {
            "to divide, write `/`"
        }
        SingleQuoted | UnclosedString if here.is(-1, Integer) && groups_digits(here) => {
            "to group digits, write `_`, as in `1_000`"
        }
        _ => return None,
    };
    Some(bare(error).with_help(help))
}

/// `1'000`, but not the feet and inches of `5'11`.
fn groups_digits(here: Nearby<'_>) -> bool {
    let digits = here.text(0, 0).chars().skip(1).take_while(char::is_ascii_digit);
    here.touches_next(-1) && digits.count() == 3
}

/// The error with none of the parser's guesses. One that has none keeps its cause.
fn without_repair(error: Error) -> Error {
    if error.help().is_empty() && error.repair().is_empty() { error } else { bare(&error) }
}

fn bare(error: &Error) -> Error {
    Error::new(error.to_string()).at(error.span())
}

/// Signs that are pasted from print, and that mean something else or several things.
fn stray_sign(text: &str) -> Option<&'static str> {
    Some(match text.chars().next()? {
        '²' | '³' | '¹' | '⁰' | '⁴'..='⁻' => "for a power, write `^`, as in `x^2`",
        '‐'..='―' => "this is a dash; for a minus sign, write `-`",
        '０'..='９' => "write the digits 0 to 9 of ASCII",
        '√' => "for a square root, write `sqrt(x)`",
        '˚' => "for an angle in degrees, write `°` or `deg`",
        '¼'..='¾' | '⅐'..='⅞' => "write a fraction in brackets, as in `(1/2)` or `(1 + 1/2)`",
        '£' | '¥' | '₠'..='₿' => NO_CURRENCY,
        _ => return None,
    })
}

/// `math.sqrt`, or the name of a file.
fn member(here: Nearby<'_>) -> Error {
    let error = Error::new("a name cannot have `.` in it").at(here.span(-1, 1));
    let name: String = here.word(1).to_lowercase();
    let is_module: bool = matches!(here.word(-1), "math" | "Math" | "np" | "numpy");
    let is_built_in = builtins::function(&name).is_some() || builtins::constant(&name).is_some();
    match name.as_str() {
        "log" if is_module => {
            error.with_help("write `ln(x)` for the natural logarithm, or `log(x, base)`")
        }
        // Those round a half in other ways.
        "round" => error,
        _ if is_module && is_built_in => error.with_help(format!("write {} alone", quote(name))),
        "bc" | "calc" | "txt" => error.with_help("to read a file, write `-f` before its name"),
        _ => error,
    }
}

/// `1,5` or `1,000,000`, from any of its commas.
pub(super) fn comma_in_number(here: Nearby<'_>) -> Option<Error> {
    let joins = |at: isize| {
        here.is(at, Comma)
            && [at - 1, at + 1].into_iter().all(|side| here.token(side).is_some_and(is_number))
            && here.touches_next(at - 1)
            && here.touches_next(at)
    };
    let commas = |step: isize| (0..REACH).take_while(|count| joins(count * step)).count() as isize;
    let (first, last) = (1 - 2 * commas(-2), 2 * commas(2) - 1);
    if first > last {
        return None;
    }
    let text: &str = here.text(first, last);
    let mut error = Error::new("a number cannot have a comma in it").at(here.span(first, last));
    let is_decimal: bool = text.bytes().all(|it| it.is_ascii_digit() || b".,".contains(&it));
    let is_group = |part: &str| part.split('.').next().is_some_and(|digits| digits.len() == 3);
    let could_group: bool = text.split(',').skip(1).all(is_group) && !text.starts_with('0');
    if is_decimal && could_group && here.is(first, Integer) {
        error =
            error.with_help(format!("to group digits, write {}", quote(text.replace(',', "_"))));
    }
    let points_group: bool = here.text(first, first).split('.').skip(1).all(is_group);
    if is_decimal && points_group && last - first == 2 && !here.text(last, last).contains('.') {
        let decimal: String = text.replace('.', "_").replace(',', ".");
        error = error.with_help(format!("for a decimal point, write {}", quote(decimal)));
    }
    if error.help().is_empty() {
        error = error.with_help("group digits with `_`, and write the decimal point as `.`");
    }
    Some(error)
}

fn bad_number(here: Nearby<'_>) -> Error {
    let text: &str = here.text(0, 0);
    let digits: usize = text.find(|c: char| c.is_ascii_alphabetic()).unwrap_or(text.len());
    let (number, rest) = text.split_at(digits);
    let error = Error::new(format!("{} is not a number", quote(text))).at(here.span(0, 0));
    let help: &str = match (number, rest.as_bytes()) {
        ("0", [b'x' | b'X', ..]) => "after `0x`, write the digits 0 to 9 and A to F",
        ("0", [b'o' | b'O', ..]) => "after `0o`, write the digits 0 to 7",
        ("0", [b'b' | b'B', ..]) => "after `0b`, write the digits 0 and 1",
        _ if number.matches('.').count() > 1 => {
            "write one decimal point at most, and group digits with `_`"
        }
        (_, []) => "write `_` only between two digits",
        (_, [b'e' | b'E'] | [b'e' | b'E', b'+' | b'-' | b'.' | b'_' | b'0'..=b'9', ..]) => {
            "write a whole exponent, as in `2e-5`; to multiply by e, write `* e`"
        }
        (_, [b'x' | b'X', b'0'..=b'9', ..]) => "to multiply, write `*` for the `x`",
        _ => return glued(here, number, rest).into_iter().fold(error, Error::with_help),
    };
    error.with_help(help)
}
