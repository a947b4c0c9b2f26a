//! Warnings of input that has a meaning here, and another where its writer may have learnt it.

use tandem_lexer::standard::Token::{self, *};
use tandem_parser::{Error, Tokens, quote};

use super::nearby::Nearby;
use super::vocabulary::is_number;

/// As many as there can be errors.
const MAX_WARNINGS: usize = 100;

/// bc's settings, each with the way here.
const SETTINGS: [(&str, &str); 3] = [
    (
        "scale",
        "for decimal places, use `--places N` or the line `places N`, or write `round(x, N)`",
    ),
    ("obase", "for another base, write `hex(x)`, `oct(x)` or `bin(x)`, or use `--base N`"),
    ("ibase", "for a number in another base, write `0xff`, `0o17` or `0b101`"),
];

/// Adds the warnings for a source that has no syntax error.
#[inline]
pub(crate) fn find_habits(tokens: &Tokens<'_, Token>, found: &mut Vec<Error>) {
    // Each of the habits takes a name or a number in another base.
    if tokens.elements().iter().any(|token| matches!(token, Ident | Radix)) {
        search(tokens, found);
    }
}

fn search(tokens: &Tokens<'_, Token>, found: &mut Vec<Error>) {
    let places = || (0..tokens.elements().len()).map(|index| Nearby { tokens, index });
    let is_about_bits: bool = places().any(|here| {
        matches!(here.token(0), Some(Radix | Ampersand | Pipe | Tilde))
            || matches!(here.word(0), "<<" | ">>")
    });
    // A source that reads such a variable means it as one.
    let is_read =
        SETTINGS.map(|(name, _)| places().any(|here| here.word(0) == name && !here.is(1, Equals)));
    let warnings = places().filter_map(|here| match here.token(0)? {
        Caret if is_about_bits => exclusive_or(here),
        Plus | Minus => increment(here),
        Equals => {
            let setting: usize = SETTINGS.iter().position(|(name, _)| here.word(-1) == *name)?;
            let (name, help) = SETTINGS[setting];
            (!is_read[setting]).then(|| {
                let message = format!("{} is only a variable here, unlike in bc", quote(name));
                Error::warning(message).at(here.span(-1, -1)).with_help(help)
            })
        }
        _ => None,
    });
    found.extend(warnings.take(MAX_WARNINGS));
}

/// `0xf0 ^ 0x0f` or `x ^ (x >> 1)`, but neither `2^0x10` nor `x & 2^8 - 1`.
fn exclusive_or(here: Nearby<'_>) -> Option<Error> {
    let is_decimal = |at: isize| here.token(at).is_some_and(|it| is_number(it) && it != Radix);
    let is_usual_base: bool = is_decimal(-1) && matches!(here.text(-1, -1), "2" | "10");
    let is_suspect: bool =
        here.is(-1, Radix) || here.is(1, Radix) || !is_decimal(-1) && !is_decimal(1);
    (is_suspect && !is_usual_base).then(|| {
        Error::warning("`^` is a power, not an exclusive or").at(here.span(0, 0)).with_help(
            "write `xor(a, b)` for the exclusive or, or `**` for a power with no warning",
        )
    })
}

/// `++x` or `x++ + 1`, but not `x--y`.
fn increment(here: Nearby<'_>) -> Option<Error> {
    let is_double: bool = here.token(0) == here.token(1) && here.touches_next(0);
    let is_before: bool = !here.ends_operand(-1) && here.is(2, Ident) && here.touches_next(1);
    let is_after: bool = here.is(-1, Ident) && here.touches_next(-1) && !here.touches_next(1);
    (is_double && (is_before || is_after)).then(|| {
        Error::warning(format!("{} is two signs, and changes no variable", quote(here.text(0, 1))))
            .at(here.span(0, 1))
            .with_help(format!("to change one, write `x = x {} 1`", here.text(0, 0)))
    })
}
