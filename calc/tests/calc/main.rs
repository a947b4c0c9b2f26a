//! The calculator's tests: the library first, then the command.

#[cfg(feature = "cli")]
mod command;
mod digits;
mod integers;
mod language;
mod limits;
mod mistakes;
mod notation;
#[cfg(all(unix, feature = "cli"))]
mod prompt;

use tandem_calc::{Calculator, Format};
use tandem_parser::Error;

/// The answers to `source`, with spaces between them.
#[track_caller]
fn answers_of(mut calculator: Calculator, source: &str) -> String {
    let answers =
        calculator.eval(source).unwrap_or_else(|errors| panic!("{source}: {}", errors[0]));
    answers.iter().map(|answer| answer.as_str()).collect::<Vec<&str>>().join(" ")
}

#[track_caller]
fn assert_answers(cases: &[(&str, &str)]) {
    for (source, expected) in cases {
        assert_eq!(answers_of(Calculator::new(), source), *expected, "{source}");
    }
}

fn formatted(change: impl FnOnce(&mut Format), source: &str) -> String {
    let mut format = Format::default();
    change(&mut format);
    answers_of(Calculator::new().with_format(format), source)
}

/// The only error of `source`.
#[track_caller]
fn error_of(source: &str) -> Error {
    let mut errors: Vec<Error> = Calculator::new().eval(source).expect_err(source);
    assert_eq!(errors.len(), 1, "{source}: {errors:?}");
    errors.remove(0)
}
