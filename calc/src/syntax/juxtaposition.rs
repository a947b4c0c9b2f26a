//! Two operands side by side: `12 18`, `6/2(1+2)`, `2pi`, `sqrt 2` or `5 xor 3`.
//!
//! A product is suggested only where one is likely, and in each way that it could be grouped.

use tandem_lexer::standard::Token::*;
use tandem_parser::{Error, quote};

use super::nearby::Nearby;
use super::vocabulary::{is_number, starts_operand};
use crate::eval::builtins;

pub(super) const NO_CURRENCY: &str = "leave out the currency sign";

/// Words that are operators elsewhere, and what to write here.
const INFIX_WORDS: &[(&[&str], &str)] = &[
    (&["x", "times"], "write `*`"),
    (&["mod"], "write `%`"),
    (&["div"], "write `/` to divide, or `//` to round down as well"),
    (&["plus"], "write `+`"),
    (&["minus"], "write `-`"),
    (&["xor"], "write `xor(a, b)`"),
    (&["and"], "write `a & b` for bits, or `(a != 0) & (b != 0)` to test both"),
    (&["or"], "write `a | b` for bits, or `(a != 0) | (b != 0)` to test either"),
    (&["shl"], "write `<<`"),
    (&["shr"], "write `>>`"),
    (&["choose", "ncr"], "write `comb(n, k)`"),
    (&["npr"], "write `perm(n, k)`"),
    (&["percent"], "write `%`, as in `15% of 200`"),
    (&["of"], "write `*`; for a percentage, write `% of`, as in `15% of 200`"),
];

/// Words that follow a number elsewhere.
const UNITS: &[(&[&str], &str)] = &[
    (&["degree", "degrees", "º"], "for an angle in degrees, write `°` or `deg`, as in `cos(60°)`"),
    (&["rad", "radian", "radians"], "angles are in radians already, so leave this out"),
    (&["$"], NO_CURRENCY),
];

/// Words that start a statement elsewhere.
const COMMANDS: &[(&[&str], &str)] = &[
    (&["define", "def", "fn", "function"], "define a function as in `f(x) = x^2`"),
    (&["let", "var", "const"], "define a variable as in `x = 1`"),
    (&["print"], "leave out `print`: each expression's value is printed"),
    (
        &["digits", "places", "notation", "base", "fraction"],
        "a setting takes a line of its own; among the arguments it is an option, like `--places 2`",
    ),
];

fn look_up(table: &[(&[&str], &'static str)], word: &str) -> Option<&'static str> {
    let is_word = |known: &&str| known.eq_ignore_ascii_case(word);
    table.iter().find(|(words, _)| words.iter().any(is_word)).map(|(_, help)| *help)
}

/// The error for an operand that follows another.
pub(super) fn no_operator(here: Nearby<'_>) -> Error {
    let (before, after) = (here.text(-1, -1), here.text(0, 0));
    if before.starts_with('$') {
        return Error::new("a number cannot have `$` in it")
            .at(here.span(-1, 0))
            .with_help(NO_CURRENCY);
    }
    if builtins::function(before).is_some() {
        return bare_argument(here);
    }
    let is_infix: bool = here.is(0, Ident) && here.token(1).is_some_and(starts_operand);
    if let Some(help) = look_up(INFIX_WORDS, after).filter(|_| is_infix) {
        let error = Error::new(format!("{} is not an operator", quote(after)));
        return error.at(here.span(0, 1)).with_help(help);
    }
    let error = Error::new(format!("an operator is missing before {}", quote(after)));
    let known: Option<&str> = match (here.starts_statement(-1), after, here.word(1)) {
        (true, ..) if let Some(help) = look_up(COMMANDS, before) => Some(help),
        (_, "to" | "in" | "as", "hex" | "oct" | "bin" | "binary") => {
            Some("for another base, write `hex(x)`, `oct(x)` or `bin(x)`")
        }
        _ if here.is_degree_sign(-1) && here.token(0).is_some_and(is_number) => {
            Some("write minutes as a fraction of a degree, as in `(30 + 15/60)°`")
        }
        _ => look_up(UNITS, after).filter(|_| !here.is(1, OpenParen)),
    };
    let helps: Vec<String> = match known {
        Some(help) => vec![help.to_owned()],
        None if here.token(0).is_some_and(is_number) => two_numbers(here),
        None => product(here).into_iter().collect(),
    };
    helps.into_iter().fold(error.at(here.span(0, 0)), Error::with_help)
}

/// `sqrt 2`. Where more follows, as in `sin pi/2`, it is not known how far the argument goes.
fn bare_argument(here: Nearby<'_>) -> Error {
    let is_all: bool = matches!(here.token(1), None | Some(Semicolon | CloseParen));
    let argument: &str = if is_all { here.text(0, 0) } else { "…" };
    Error::new("a function's arguments go in brackets")
        .at(here.span(-1, 0))
        .with_help(format!("write {}", quote(format!("{}({argument})", here.text(-1, -1)))))
}

fn two_numbers(here: Nearby<'_>) -> Vec<String> {
    let (before, after) = (here.text(-1, -1), here.text(0, 0));
    if !here.is(-1, Integer) {
        return Vec::new();
    }
    if here.is_group_of_three(0) && before.len() <= 3 {
        return vec!["to group digits, write `_`, as in `1_000_000`".to_owned()];
    }
    if here.is(0, Integer) && here.is(1, Slash) && here.is(2, Integer) {
        let sum: String = quote(format!("({before} + {})", here.text(0, 2)));
        return vec![format!("for a whole number and a fraction, write {sum}")];
    }
    let is_all: bool = here.starts_statement(-1) && matches!(here.token(1), None | Some(Semicolon));
    // The shell may have taken a sign away, so no operator is more likely than another.
    let (sum, product) =
        (quote(format!("{before} + {after}")), quote(format!("{before} * {after}")));
    is_all
        .then(|| format!("write one between them, as in {sum} or {product}"))
        .into_iter()
        .collect()
}

/// The advice for a name or a bracket after an operand.
fn product(here: Nearby<'_>) -> Option<String> {
    let last: isize = here.operand_end(0)?;
    let is_unknown_left = here.is(-1, Ident) && builtins::constant(here.word(-1)).is_none();
    // In `5 foo 3` and `1 e -3` the word is no factor, and `sin^2(x)` is no power of a number.
    let is_no_factor: bool = here.is(0, Ident)
        && (here.token(last + 1).is_some_and(starts_operand)
            && !matches!(here.word(0), "pi" | "π")
            || is_exponent(here.word(0)) && (here.word(0) != "e" || here.is_sign(1)));
    let is_power_of_function: bool =
        (-4..=-3).any(|at| builtins::function(here.word(at)).is_some() && here.is(at + 1, Caret));
    if is_unknown_left || is_no_factor || is_power_of_function || here.is_degree_sign(-1) {
        return None;
    }
    let first: isize = here.operand_start(-1)?;
    Some(multiplication(here, first, here.text(first, -1), here.text(0, last)))
}

/// The advice for a malformed number such as `2pi`, given its two parts.
pub(super) fn glued(here: Nearby<'_>, number: &str, word: &str) -> Option<String> {
    if let Some(help) = look_up(UNITS, word) {
        return Some(help.to_owned());
    }
    let is_call: bool = here.is(1, OpenParen);
    let factor: String = if is_call {
        format!("{word}{}", here.text(1, here.operand_end(1)?))
    } else {
        word.to_owned()
    };
    let is_name: bool = word.bytes().all(|it| it.is_ascii_alphabetic()) || is_call;
    is_name.then(|| multiplication(here, 0, number, &factor))
}

fn is_exponent(word: &str) -> bool {
    word.strip_prefix(['e', 'E']).is_some_and(|rest| rest.bytes().all(|it| it.is_ascii_digit()))
}

/// How to write `left` times `right`, of which `left` starts at the token `first`.
fn multiplication(here: Nearby<'_>, first: isize, left: &str, right: &str) -> String {
    let name: &str = right.split('(').next().unwrap_or_default().trim_end();
    let is_known: bool =
        name.is_empty() || builtins::constant(name).is_some() || builtins::function(name).is_some();
    let aim: String =
        if is_known { "to multiply".into() } else { format!("if {} is defined", quote(name)) };
    let operator: isize = first - 1 - isize::from(here.is_sign(first - 1));
    if !here.takes_one_factor(operator) {
        return format!("{aim}, write {}", quote(format!("{left} * {right}")));
    }
    // A power that follows belongs inside the brackets, so they cannot be written out.
    let is_open_ended: bool =
        (0..8).any(|at| matches!(here.token(at), Some(Caret | StarStar | Bang)));
    match here.operand_start(operator - 1).filter(|_| !is_open_ended) {
        Some(start) => {
            let all: &str = here.text(start, first);
            let head: &str = &all[..all.len() - here.text(first, first).len()];
            let (flat, nested) =
                (format!("{head}{left}*{right}"), format!("{head}({left}*{right})"));
            format!("{aim}, write {} or {}", quote(flat), quote(nested))
        }
        None => format!("{aim}, write `*`, with brackets to show how far the product goes"),
    }
}
