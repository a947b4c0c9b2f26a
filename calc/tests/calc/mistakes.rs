//! Each mistake gets one error, at its place, with the way out.

use tandem_calc::{Calculator, syntax};
use tandem_parser::Error;
use tandem_parser::report::SourceFile;

use crate::error_of;

/// Each case is a source, the text that its error points at, and words of the message or help.
#[track_caller]
fn assert_errors(cases: &[(&str, &str, &str)]) {
    for (source, place, words) in cases {
        let error: Error = error_of(source);
        assert_eq!(&source[error.span().range()], *place, "{source}");
        let said: String = format!("{error} {}", error.help().join(" "));
        assert!(said.contains(words), "{source}: {said}");
    }
}

#[test]
fn nothing_is_silently_misread() {
    assert_errors(&[
        ("1,5", "1,5", "`1.5`"),
        ("1,000 + 1", "1,000", "`1_000`"),
        ("2 * 1,000,000.5", "1,000,000.5", "`1_000_000.5`"),
        ("1.000,5", "1.000,5", "`1_000.5`"),
        ("max(1,000, 2)", "1,000", "`1_000`"),
        ("max(1,500.50, 20)", "1,500.50", "`1_500.50`"),
        ("x = 1; x += 1", "=", "`x = x + 1`"),
        ("5 & 3", "&", "bitwise"),
        ("5 << 1", "<", "to shift"),
        ("５+1", "５", "ASCII"),
        ("12 18", "18", "`12 * 18`"),
        ("1.2.3", "1.2.3", "one decimal point"),
        ("0x1G", "0x1G", "A to F"),
        ("1e+", "1e+", "exponent"),
        ("2pi", "2pi", "`2 * pi`"),
        ("2 x 3", "x 3", "`*`"),
        ("6/2(1+2)", "(", "`6/2*(1+2)` or `6/(2*(1+2))`"),
        ("2 sin(1)", "sin", "`2 * sin(1)`"),
        ("sqrt 2", "sqrt 2", "`sqrt(2)`"),
        ("100-10%", "%", "`100 * (1 - 10/100)`"),
        ("100 + 10% - 5", "%", "`10/100`"),
        ("100+10%-5", "%", "`10/100`"),
        ("50% * 8", "%", "`50/100`"),
        ("10%\n3", "%", "`10/100`"),
        ("5!!", "!!", "`(n!)!`"),
        ("5²", "²", "`^`"),
        ("1 = 2", "=", "`==`"),
        ("1 < 2 < 3", "<", "cannot be chained"),
        ("2 * (3 + 7))", ")", "has no `(`"),
    ]);
}

#[test]
fn unknown_names_get_a_suggestion() {
    assert_errors(&[
        ("sqr(4)", "sqr", "`sqrt`"),
        ("PI", "PI", "`pi`"),
        ("radius = 2; 2 * raduis", "raduis", "`radius`"),
        ("arctan(1)", "arctan", "`atan(x)`"),
        ("x", "x", "`x = …`"),
        ("sin + 1", "sin", "is a function"),
        ("x = 2; x(1 + 2)", "x", "to multiply"),
        ("ans", "ans", "no value yet"),
        ("pi = 3", "pi", "built in"),
        ("sin(x) = x", "sin", "built in"),
        ("f(x, x) = x", "x", "two parameters"),
    ]);
}

#[test]
fn arity_and_domain_errors_point_at_the_argument() {
    assert_errors(&[
        ("1 / (2 - 2)", "(2 - 2)", "division by zero"),
        ("1 % 0", "0", "division by zero"),
        ("1 // sin(pi)", "sin(pi)", "division by zero"),
        ("1 / (sqrt(8) - 2*sqrt(2))", "(sqrt(8) - 2*sqrt(2))", "division by zero"),
        ("0^-1", "0", "division by zero"),
        ("sqrt(-1)", "-1", "square root"),
        ("(-4)^0.5", "(-4)", "not a real number"),
        ("ln(0)", "0", "positive"),
        ("log(8, 1)", "1", "base"),
        ("acos(1.5)", "1.5", "between -1 and 1"),
        ("tan(pi/2)", "pi/2", "no tangent"),
        ("2.5!", "2.5", "factorial"),
        ("gcd(4, 6, pi)", "pi", "integer"),
        ("sqrt(1, 2, 3)", "2, 3", "takes 1 argument, not 3"),
        ("max()", "max()", "at least 1"),
        ("f(a, b) = a; f(1)", "f(1)", "takes 2 arguments, not 1"),
    ]);
}

#[test]
fn an_error_in_an_earlier_definition_is_shown_at_the_call() {
    let mut calculator = Calculator::new();
    calculator.eval("a_long_name = 1; f(x) = 1 / (x - 1)").unwrap();
    let errors: Vec<Error> = calculator.eval("2 * f(1)").unwrap_err();
    insta::assert_snapshot!(SourceFile::new("sums", "2 * f(1)").render(&errors), @"
    error: division by zero
      ┌─ sums:1:5
      │
    1 │ 2 * f(1)
      │     ^^^^ at `(x - 1)` in `f(x) = 1 / (x - 1)`
    ");
}

#[test]
fn each_mistake_of_a_line_is_reported_once() {
    let source = "1 + * 2; (3 + 4)) * 5; 1,5; 6 + 7%";
    let errors: Vec<Error> = Calculator::new().eval(source).unwrap_err();
    let places: Vec<&str> = errors.iter().map(|error| &source[error.span().range()]).collect();
    assert_eq!(places, ["*", ")", "1,5", "%"]);
}

#[test]
fn nothing_runs_if_anything_is_malformed() {
    let mut calculator = Calculator::new();
    assert!(calculator.run("x = 1; 2; (3 + 4", |answer| panic!("gave {answer}")).is_err());
    assert!(calculator.eval("x").is_err());
}

#[test]
fn any_jumble_gives_answers_or_errors_that_lie_in_it() {
    const PIECES: [&str; 32] = [
        "1", "0", "2.5", "000", "1e", "x", "f", "pi", "sqrt", "max", "(", "(", ")", ")", ",", ";",
        "+", "-", "*", "/", "%", "^", "!", "=", "<", "?", ":", " ", "\n", "²", "'", "#",
    ];
    let mut random = fastrand::Rng::with_seed(3);
    let mut calculator = Calculator::new();
    calculator.eval("x = 3; f(x) = 1/x").unwrap();
    for _ in 0..2000 {
        let source: String =
            (0..random.usize(..9)).map(|_| random.choice(PIECES).unwrap()).collect();
        match calculator.eval(&source) {
            Ok(_) => assert!(syntax::check(&source).is_empty()),
            Err(errors) => {
                assert!(
                    errors.iter().all(|it| source.get(it.span().range()).is_some()),
                    "{source}"
                );
                assert!(SourceFile::new("", &source).render(&errors).contains("error"), "{source}");
            }
        }
    }
}
