//! The calculator, within small limits.

use std::num::NonZeroU32;

use tandem_calc::syntax::{check, lex, program};
use tandem_calc::{Answer, Base, Calculator, Format, Limits};

use super::common::{assert_recovers, assert_sound_errors, assert_sound_tokens};

/// Nothing with a syntax error is run, and each answer is the same number in every format.
pub fn calc(data: &[u8]) {
    let source: &str = &String::from_utf8_lossy(data);
    let tokens = lex(source);
    assert_sound_tokens(&tokens);
    let is_repaired: bool = !assert_recovers(&program(), &tokens).is_empty();
    let mistakes = check(source);
    assert_sound_errors(source, &mistakes);
    if is_repaired || !mistakes.is_empty() {
        let outcome = calculator(Format::default()).run(source, |it| panic!("answered {it}"));
        return assert_eq!(outcome, Err(mistakes));
    }
    let (mut long, mut hexadecimal) = (Format::default(), Format::default());
    long.digits = const { NonZeroU32::new(45).unwrap() };
    (hexadecimal.base, hexadecimal.fraction) = (Base::Hexadecimal, true);
    let usual: Vec<Answer> = answers(source, Format::default());
    for format in [long, hexadecimal] {
        usual.iter().zip(&answers(source, format)).for_each(|(a, b)| assert_agree(a, b));
    }
}

fn calculator(format: Format) -> Calculator {
    let mut limits = Limits::default();
    (limits.max_digits, limits.max_calls, limits.max_steps) = (2_000, 50, 200_000);
    Calculator::new().with_format(format).with_limits(limits)
}

/// The answers up to the first error.
fn answers(source: &str, format: Format) -> Vec<Answer> {
    let mut answers: Vec<Answer> = Vec::new();
    if let Err(errors) = calculator(format).run(source, |answer| answers.push(answer.clone())) {
        assert_sound_errors(source, &errors);
    }
    answers
}

/// Reads both answers back. Those that a limit keeps from being read are not compared.
fn assert_agree(usual: &Answer, other: &Answer) {
    let is_exact: bool = usual.is_exact() && other.is_exact();
    let tolerance: &str = match usual.as_str().trim_start_matches('-').get(..2) {
        _ if is_exact => "0",
        // Twenty digits of `bin(x)` or `oct(x)` say less than twenty decimal ones.
        Some("0b") => "2^-19",
        Some("0o") => "8^-19",
        _ => "0.5002e-19",
    };
    let claim = format!("abs(({usual}) - ({other})) <= abs({other}) * {tolerance} ? 1 : 0");
    assert_eq!(check(&claim), [], "{claim}");
    let verdict: Vec<Answer> = answers(&claim, Format::default());
    assert!(verdict.iter().all(|it| it.as_str() == "1"), "{usual} is not {other}");
}
