//! The errors of evaluation, in words.

use std::f64::consts::LOG10_2;
use std::ops::RangeInclusive;

use tandem_parser::{Error, Span, quote};

use super::scope::{ANSWER, Scope};
use crate::Limits;
use crate::number::{Fault, MAX_REAL_EXPONENT};
use crate::syntax::tree::{Compound, Expr};

/// No name longer than this gets a suggestion, whose cost is quadratic.
const MAX_COMPARED_LEN: usize = 64;

/// What other calculators call things, and what to write here.
const OTHER_NAMES: [(&str, &str); 11] = [
    ("arcsin", "asin(x)"),
    ("arccos", "acos(x)"),
    ("arctan", "atan(x)"),
    ("ceiling", "ceil(x)"),
    ("fact", "n!"),
    ("factorial", "n!"),
    ("int", "trunc(x)"),
    ("lg", "log10(x)"),
    ("mod", "a % b"),
    ("pow", "a^b"),
    ("root", "x^(1/n)"),
];

#[cold]
pub(crate) fn fault_error(fault: Fault, span: Span, limits: Limits) -> Error {
    let Limits { max_digits, max_calls, max_steps } = limits;
    let error: Error = match fault {
        Fault::Domain(_, reason) => Error::new(reason),
        Fault::TooManyDigits => {
            Error::new(format!("this number is too long: the limit is {max_digits} digits"))
                .with_help("to allow more, raise `--max-digits`")
        }
        Fault::TooManySteps => {
            Error::new(format!("this takes too much work: the limit is {max_steps} steps"))
                .with_help("to allow more, raise `--max-steps`")
        }
        Fault::TooManyCalls => {
            Error::new(format!("the recursion is too deep: the limit is {max_calls} calls"))
                .with_help("give it a way out, as in `f(n) = n ? n * f(n - 1) : 1`")
                .with_help("to allow more, raise `--max-calls`")
        }
        Fault::OutOfRange => Error::new(format!(
            "this number is too large or too small: the limit is an exponent of {MAX_REAL_EXPONENT}"
        )),
        Fault::Undecided(bits) => {
            let digits = (bits as f64 * LOG10_2) as u64;
            Error::new(format!(
                "the result cannot be established: even with {digits} digits, a value here cannot \
                 be told from zero or from a point where the result changes"
            ))
            .with_help("to settle for 30 places of a value `x`, write `round(x, 30)`")
        }
        Fault::Interrupted => Error::new("interrupted"),
    };
    error.at(span)
}

#[cold]
pub(super) fn wrong_arity(name: &str, arity: &RangeInclusive<usize>, call: &Compound) -> Error {
    let arguments: &[Expr] = call.operands();
    let given: usize = arguments.len();
    let wanted: String = match (*arity.start(), *arity.end()) {
        (1, 1) => "1 argument".to_owned(),
        (1, usize::MAX) => "at least 1 argument".to_owned(),
        (least, most) if least == most => format!("{least} arguments"),
        (least, most) => format!("{least} or {most} arguments"),
    };
    let error = Error::new(format!("{} takes {wanted}, not {given}", quote(name)));
    if given < *arity.start() {
        return error.at(call.span);
    }
    let surplus: Span = arguments[*arity.end()].span().join(arguments[given - 1].span());
    let error: Error = error.at(surplus).with_label(surplus, "too many");
    match arguments {
        [Expr::Number(first), Expr::Number(second)]
            if first.span().end() + 1 == second.span().start() =>
        {
            error.with_help("for a decimal point, write `.`; to group digits, write `_`")
        }
        _ => error,
    }
}

#[cold]
pub(super) fn unknown_variable(name: &str, scope: &Scope) -> Error {
    if name == ANSWER {
        return Error::new("`ans` has no value yet, since there has been no answer");
    }
    if scope.function_names().any(|function| function == name) {
        return Error::new(format!("{} is a function, not a number", quote(name)))
            .with_help(format!("write {}", quote(format!("{name}(x)"))));
    }
    let error = Error::new(format!("unknown name {}", quote(name)));
    match nearest(name, scope.variable_names().chain(scope.function_names())) {
        Some(known) => error.with_help(format!("did you mean {}?", quote(known))),
        None => error.with_help(format!("to define it, write {}", quote(format!("{name} = …")))),
    }
}

#[cold]
pub(super) fn unknown_function(name: &str, scope: &Scope) -> Error {
    if scope.variable_names().any(|variable| variable == name) {
        return Error::new(format!("{} is a number, not a function", quote(name)))
            .with_help(format!("to multiply, write {}", quote(format!("{name} * (…)"))));
    }
    let error = Error::new(format!("unknown function {}", quote(name)));
    let synonym = OTHER_NAMES.iter().find(|other| other.0 == name).map(|other| other.1);
    match synonym.or_else(|| nearest(name, scope.function_names())) {
        Some(known) => error.with_help(format!("did you mean {}?", quote(known))),
        None => error,
    }
}

/// The name that takes the fewest slips of the hand to get `name`, if those are few.
fn nearest<'n>(name: &str, known: impl Iterator<Item = &'n str>) -> Option<&'n str> {
    if name.len() > MAX_COMPARED_LEN {
        return None;
    }
    let (name, length) = (name.to_lowercase(), name.chars().count());
    let allowed: usize = length.div_ceil(3).min(length - 1);
    known
        .filter(|known| known.len() <= MAX_COMPARED_LEN)
        .map(|known| (strsim::osa_distance(&name, &known.to_lowercase()), known))
        .filter(|&(distance, known)| distance <= allowed && distance < known.chars().count())
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, known)| known)
}
