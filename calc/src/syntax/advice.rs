//! Syntax errors in a calculator's words, with what to write instead.

use tandem_lexer::standard::Token::{self, *};
use tandem_parser::{Cause, Error, Expected, Span, Tokens, quote};

use super::nearby::Nearby;
use super::tokens::{ends_operand, is_number, starts_operand};
use crate::eval::builtins;

/// Advice looks no further than this many tokens from an error.
const REACH: isize = 64;

/// The parser's errors, reworded where the cause is known, and the pitfalls: one for each place.
pub(super) fn explain(
    errors: Vec<Error>,
    pitfalls: Vec<Error>,
    tokens: &Tokens<'_, Token>,
) -> Vec<Error> {
    let mut explained: Vec<Error> = pitfalls;
    let pitfall_count: usize = explained.len();
    for error in errors {
        let index: usize = tokens.spans().partition_point(|it| it.start() < error.span().start());
        let here = Nearby { tokens, index };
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
    match error.cause() {
        Cause::NonAssociative => error
            .with_message("comparisons are not associative, so they cannot be chained")
            .with_help("to test both, write `(a < b) * (b < c)`"),
        Cause::Unexpected if is_at_token => at_token(error, here),
        Cause::Unexpected if error.is_incomplete() && here.is(-1, Percent) => {
            error.with_help("`%` is the remainder; for a percentage, write `/100`")
        }
        Cause::Unexpected | Cause::Invalid(_) => {
            match stray_sign(&here.tokens.source()[error.span().range()]) {
                Some(help) => without_repair(&error).with_help(help),
                None => error,
            }
        }
        _ => error,
    }
}

fn at_token(error: Error, here: Nearby<'_>) -> Error {
    let follows_operand: bool = here.token(-1).is_some_and(ends_operand);
    let help: &str = match here.token(0) {
        Some(BadNumber) => return bad_number(here.text(0, 0), here.span(0, 0)),
        Some(Comma) if let Some(error) = comma_in_number(here) => return error,
        Some(token) if follows_operand && starts_operand(token) => return no_operator(here),
        Some(Equals) if here.is(-1, BangEquals) => "to compare a factorial, write `n! == m`",
        Some(Equals) if !follows_operand && here.touches_next(-1) => {
            "there is no `+=` or the like; write it out, as in `x = x + 1`"
        }
        Some(Ampersand | Tilde) => "there are no bitwise operators",
        Some(sign @ (Less | Greater)) if here.is(-1, sign) => "to shift, write `* 2^n` or `// 2^n`",
        Some(Equals) if follows_operand && here.token(1).is_none() => "leave out the `=`",
        Some(Equals) if follows_operand => {
            "to compare, write `==`; only `name` or `name(a, b)` can be defined with `=`"
        }
        Some(CloseParen) if follows_operand && error.expected().contains(&Expected::End) => {
            "this `)` has no `(`; remove it, or add one"
        }
        Some(FatArrow) => "write `>=`",
        Some(OpenBracket | OpenBrace) => "to group, write round brackets",
        Some(Pipe) => "for an absolute value, write `abs(x)`",
        Some(AmpersandAmpersand) => "to test both, write `(a) * (b)` or `a ? b : 0`",
        Some(PipePipe) => "to test either, write `a ? 1 : b`",
        Some(Colon) if follows_operand && here.token(1).is_some_and(is_number) => {
            "to divide, write `/`"
        }
        Some(SingleQuoted | UnclosedString) if here.touches_next(-1) && here.is(-1, Integer) => {
            "to group digits, write `_`, as in `1_000`"
        }
        _ => return error,
    };
    without_repair(&error).with_help(help)
}

/// The cheapest repair is beside the point once the cause is known.
fn without_repair(error: &Error) -> Error {
    Error::new(error.to_string()).at(error.span())
}

/// Signs that are pasted from print, and that mean something else or several things.
fn stray_sign(text: &str) -> Option<&'static str> {
    Some(match text.chars().next()? {
        '²' | '³' | '¹' | '⁰' | '⁴'..='⁻' => "for a power, write `^`, as in `x^2`",
        '‐'..='―' => "this is a dash; for a minus sign, write `-`",
        '０'..='９' => "write the digits 0 to 9 of ASCII",
        '√' => "for a square root, write `sqrt(x)`",
        '°' => "angles are in radians; for degrees, write `* pi/180`",
        '¼'..='¾' | '⅐'..='⅞' => "for a fraction, write `/`, as in `1/2`",
        _ => return None,
    })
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
    let is_group = |part: &str| part.split('.').next().is_some_and(|digits| digits.len() == 3);
    let could_group: bool = text.split(',').skip(1).all(is_group) && !text.starts_with('0');
    if could_group && here.is(first, Integer) {
        error =
            error.with_help(format!("to group digits, write {}", quote(text.replace(',', "_"))));
    }
    if last - first == 2 && !here.text(last, last).contains('.') {
        let decimal: String = text.replace('.', "_").replace(',', ".");
        error = error.with_help(format!("for a decimal point, write {}", quote(decimal)));
    }
    if error.help().is_empty() {
        error = error.with_help("group digits with `_`, and write the decimal point as `.`");
    }
    Some(error)
}

/// Two operands side by side: `12 18`, `6/2(1+2)`, `2 pi` or `sqrt 2`.
fn no_operator(here: Nearby<'_>) -> Error {
    let (before, after) = (here.text(-1, -1), here.text(0, 0));
    if builtins::function(before).is_some() {
        return Error::new("a function's arguments go in brackets")
            .at(here.span(-1, 0))
            .with_help(format!("write {}", quote(format!("{before}({after})"))));
    }
    if matches!(after, "x" | "X" | "mod") && here.token(1).is_some_and(starts_operand) {
        return Error::new(format!("{} is not an operator", quote(after)))
            .at(here.span(0, 1))
            .with_help(format!("write `{}`", if after == "mod" { '%' } else { '*' }));
    }
    let error = Error::new(format!("an operator is missing before {}", quote(after)));
    let mut error = error.at(here.span(0, 0));
    let factor: &str = whole_operand(here);
    if here.is(-2, Slash) && here.token(-3).is_some_and(is_number) && !here.is(-1, CloseParen) {
        let top: &str = here.text(-3, -3);
        let (flat, nested) =
            (format!("{top}/{before}*{factor}"), format!("{top}/({before}*{factor})"));
        return error.with_help(format!("write {} or {}", quote(flat), quote(nested)));
    }
    error = error.with_help(match here.token(-1) {
        Some(CloseParen | Bang) => "to multiply, write `*` before it".to_owned(),
        _ => format!("to multiply, write {}", quote(format!("{before} * {factor}"))),
    });
    if here.is(-1, Integer) && here.token(0).is_some_and(is_number) {
        let number: String = quote(format!("{before}{after}"));
        error = error.with_help(format!("for one number, write {number}"));
    }
    error
}

/// The token here, with the brackets that it opens or that follow it as a function's.
fn whole_operand(here: Nearby<'_>) -> &str {
    let opener = isize::from(here.is(0, Ident));
    if !here.is(opener, OpenParen) {
        return here.text(0, 0);
    }
    let mut depth: isize = 0;
    let closer: Option<isize> = (opener..REACH).find(|&at| {
        depth += isize::from(here.is(at, OpenParen)) - isize::from(here.is(at, CloseParen));
        depth == 0
    });
    closer.map_or("(…)", |closer| here.text(0, closer))
}

fn bad_number(text: &str, span: Span) -> Error {
    let digits: usize = text.find(|c: char| c.is_ascii_alphabetic()).unwrap_or(text.len());
    let (number, rest) = text.split_at(digits);
    let help: String = match (number, rest.as_bytes()) {
        ("0", [b'x' | b'X', ..]) => "after `0x`, write the digits 0 to 9 and A to F".into(),
        ("0", [b'o' | b'O', ..]) => "after `0o`, write the digits 0 to 7".into(),
        ("0", [b'b' | b'B', ..]) => "after `0b`, write the digits 0 and 1".into(),
        _ if number.matches('.').count() > 1 => {
            "write one decimal point at most, and group digits with `_`".into()
        }
        (_, []) => "write `_` only between two digits".into(),
        (_, [b'e' | b'E'] | [b'e' | b'E', b'+' | b'-' | b'.' | b'_' | b'0'..=b'9', ..]) => {
            "write a whole exponent, as in `2e-5`; to multiply by e, write `2 * e`".into()
        }
        (_, [b'x' | b'X', b'0'..=b'9', ..]) => {
            format!("to multiply, write {}", quote(text.replace(['x', 'X'], " * ")))
        }
        _ => format!("to multiply, write {}", quote(format!("{number} * {rest}"))),
    };
    Error::new(format!("{} is not a number", quote(text))).at(span).with_help(help)
}
