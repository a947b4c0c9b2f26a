//! The errors of evaluation, in words.

use std::f64::consts::LOG10_2;
use std::ops::RangeInclusive;

use tandem_parser::{Error, Span, quote};

use crate::Limits;
use crate::number::{Fault, MAX_REAL_EXPONENT};
use crate::syntax::tree::{Compound, Expr};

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
        (least, usize::MAX) => format!("at least {least} arguments"),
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
pub(super) fn own_deg() -> Error {
    Error::new("`deg` is your own variable here, not a unit")
        .with_help("write `* deg` to multiply by it, or `°` for an angle in degrees")
}
