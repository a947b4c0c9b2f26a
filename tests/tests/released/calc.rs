//! tandem-calc.

use std::num::NonZeroU32;
use std::sync::Arc;

use tandem_calc::syntax::{Program, check, lex, program};
use tandem_calc::{Answer, Base, Calculator, Format, Limits};
use tandem_parser::{Combinator, Error};

#[test]
fn answers() {
    let mut calculator = Calculator::default().with_interrupt(Arc::default());
    let answers: Result<Vec<Answer>, Vec<Error>> = calculator.eval("x = 2; f(y) = x * y; f(3)");
    let answer = answers.unwrap().pop().unwrap();
    assert_eq!((answer.as_str(), answer.is_exact(), answer.to_string()), ("6", true, "6".into()));
    assert!(
        calculator.variables().any(|it| it == "x") && calculator.functions().any(|it| it == "f")
    );
    let mut count = 0;
    assert!(calculator.clone().run("1; 1/0", |_| count += 1).is_err() && count == 1);
}

#[test]
fn formats_and_limits() {
    let answer =
        |format, source| Calculator::new().with_format(format).eval(source).unwrap()[0].to_string();
    let mut format = Format::default();
    (format.digits, format.fraction) = (NonZeroU32::new(3).unwrap(), true);
    assert_eq!(answer(format, "1/3"), "1/3");
    assert!(answer(format, "pi").starts_with("3.14"));
    let ten = [Base::Binary, Base::Octal, Base::Decimal, Base::Hexadecimal].map(|base| {
        format.base = base;
        answer(format, "10")
    });
    assert_eq!(ten, ["0b1010", "0o12", "10", "0xa"]);
    let mut limits = Limits::default();
    (limits.max_digits, limits.max_calls, limits.max_steps) = (10u32, 10u32, 1_000_000u64);
    assert!(Calculator::new().with_limits(limits).eval("7^100").is_err());
}

#[test]
fn syntax() {
    let parsed: Program = program().parse(&lex("1; 2")).value.unwrap();
    assert_eq!((parsed.len(), parsed.is_empty(), check("1 +").len()), (2, false, 1));
}
