//! What to say of a name that is not defined. A guess that may give a wrong number is not made.

use tandem_parser::{Error, quote};

use super::scope::{ANSWER, Scope};

/// No name longer than this gets a suggestion, so that comparing all of them stays cheap.
const MAX_COMPARED_LEN: usize = 64;

/// In a name this long, one wrong letter is more likely a slip than another word.
const LONG_NAME: usize = 6;

/// What other calculators call functions, and what to write here.
const OTHER_FUNCTIONS: &[(&[&str], &str)] = &[
    (&["l"], "for bc's natural logarithm, write `ln(x)`"),
    (&["s"], "for bc's sine, write `sin(x)`"),
    (&["c"], "for bc's cosine, write `cos(x)`"),
    (&["a"], "for bc's arctangent, write `atan(x)`"),
    (&["Log", "LOG"], "write `ln(x)` for the natural logarithm, or `log(x)` for base 10"),
    (&["lg"], "write `log10(x)` or `log2(x)`"),
    (&["sqr"], "write `sqrt(x)` for a square root, or `x^2` for a square"),
    (&["root"], "for the root of degree n, write `x^(1/n)`"),
    (&["power"], "write `pow(a, b)`"),
    (&["powmod", "modpow", "modexp"], "write `pow(a, b, modulus)`"),
    (&["arcsin"], "write `asin(x)`"),
    (&["arccos"], "write `acos(x)`"),
    (&["arctan"], "write `atan(x)`"),
    (&["arcsinh", "arsinh"], "write `asinh(x)`"),
    (&["arccosh", "arcosh"], "write `acosh(x)`"),
    (&["arctanh", "artanh"], "write `atanh(x)`"),
    (&["cot"], "write `(cos(x) / sin(x))`"),
    (&["sec"], "write `(1 / cos(x))`"),
    (&["csc"], "write `(1 / sin(x))`"),
    (&["sind", "cosd", "tand"], "for an angle in degrees, write `°` or `deg`, as in `cos(60°)`"),
    (&["deg", "rad"], "`degrees(x)` turns radians into degrees, and `radians(x)` turns them back"),
    (&["ceiling"], "write `ceil(x)`"),
    (&["int"], "write `trunc(x)` to round towards zero, or `floor(x)` to round down"),
    (&["fact", "factorial"], "write `n!`"),
    (&["mod"], "write `a % b`"),
    (&["avg", "average"], "write `mean(a, b, …)`"),
    (&["nCr", "ncr", "binomial", "choose"], "write `comb(n, k)`"),
    (&["nPr", "npr"], "write `perm(n, k)`"),
    (&["quit", "exit"], "to stop reading, write `quit` on a line of its own, with no brackets"),
    (&["if"], "for a choice, write `condition ? a : b`"),
];

/// Likewise, for words that stand alone.
const OTHER_WORDS: &[(&[&str], &str)] = &[
    (&["last", "_"], "the last answer is `ans`"),
    (&["quit", "exit", "halt"], "to stop reading, write `quit` on a line of its own"),
    (&["help"], "for help, run `calc --help`, or write `help` at the prompt"),
    (&["deg"], "write it straight after its number, as in `60 deg`"),
    (&["of"], "for a percentage of what has a sign, use brackets, as in `15% of (-200)`"),
    (&["scale"], "for decimal places, use `--places N`, or the line `places N`"),
    (&["obase"], "for another base, write `hex(x)`, `oct(x)` or `bin(x)`, or use `--base`"),
];

#[cold]
pub(super) fn unknown_variable(name: &str, scope: &Scope) -> Error {
    if name == ANSWER {
        return Error::new("`ans` has no value yet, since there has been no answer");
    }
    if scope.function_names().any(|function| function == name) {
        return Error::new(format!("{} is a function, not a number", quote(name)))
            .with_help(format!("write {}", quote(format!("{name}(…)"))));
    }
    let error = Error::new(format!("unknown name {}", quote(name)));
    if name.strip_prefix('$').is_some_and(|rest| rest.starts_with(|it: char| it.is_ascii_digit())) {
        return error.with_help("if this is an amount of money, leave out the `$`");
    }
    let help = advice(name, OTHER_WORDS, scope.variable_names());
    error.with_help(
        help.unwrap_or_else(|| format!("to define it, write {}", quote(format!("{name} = …")))),
    )
}

#[cold]
pub(super) fn unknown_function(name: &str, scope: &Scope) -> Error {
    if scope.variable_names().any(|variable| variable == name) {
        let mut error = Error::new(format!("{} is a number, not a function", quote(name)));
        if name == "e" {
            error = error.with_help("for bc's exponential, write `exp(x)`");
        }
        return error.with_help(format!("to multiply, write {}", quote(format!("{name} * (…)"))));
    }
    let error = Error::new(format!("unknown function {}", quote(name)));
    advice(name, OTHER_FUNCTIONS, scope.function_names()).into_iter().fold(error, Error::with_help)
}

fn advice<'n>(
    name: &str,
    others: &[(&[&str], &str)],
    known: impl Iterator<Item = &'n str>,
) -> Option<String> {
    if let Some((_, help)) = others.iter().find(|(names, _)| names.contains(&name)) {
        return Some((*help).to_owned());
    }
    let mut meant = known.filter(|known| is_slip(name, known));
    let only: &str = meant.next().filter(|_| meant.next().is_none())?;
    Some(format!("did you mean {}?", quote(only)))
}

/// Whether `typed` is `known` but for a slip of the hand. Names that differ in a digit, at an end
/// or by a letter among few, as `x1` and `x2` or `cot` and `cos` do, mean different things.
fn is_slip(typed: &str, known: &str) -> bool {
    if typed.len().max(known.len()) > MAX_COMPARED_LEN {
        return false;
    }
    let letters = |name: &str| name.to_lowercase().chars().collect::<Vec<char>>();
    let (typed, known) = (letters(typed), letters(known));
    let same_start: usize = typed.iter().zip(&known).take_while(|(a, b)| a == b).count();
    let (start, typed_rest, known_rest) =
        (&known[..same_start], &typed[same_start..], &known[same_start..]);
    let same_end: usize =
        typed_rest.iter().rev().zip(known_rest.iter().rev()).take_while(|(a, b)| a == b).count();
    let wrong: &[char] = &typed_rest[..typed_rest.len() - same_end];
    let right: &[char] = &known_rest[..known_rest.len() - same_end];
    let is_inside: bool = same_start > 0 && same_end > 0;
    let is_long: bool = known.len() >= LONG_NAME;
    match (wrong, right) {
        // In a formula, `G` and `g` are two things.
        ([], []) => known.len() > 1 || known == ['e'],
        _ if known.len() < 3 || wrong.iter().chain(right).any(|it| it.is_numeric()) => false,
        ([a, b], [c, d]) => (a, b) == (d, c),
        ([doubled], []) | ([], [doubled]) if start.last() == Some(doubled) => true,
        ([], [_]) => is_inside && typed.len() > 2,
        ([_], [] | [_]) => is_inside && is_long && !start.ends_with(&['_']),
        _ => false,
    }
}
