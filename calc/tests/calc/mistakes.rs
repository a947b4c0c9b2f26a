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
        ("360/7°", "7°", "`(360/7)°`"),
        ("sin(30) deg", "sin(30) deg", "`sin(30°)`"),
        ("asin(0.5)°", "asin(0.5)°", "`degrees(x)`"),
        ("deg = 2; 60 deg", "60 deg", "your own variable"),
        ("30/15% of 200", "/15% of", "brackets"),
        ("1 << << 2", "<<", "found `<<`"),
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
        ("100 + 10% - 5", "%", "`100 * (1 + 10/100)`"),
        ("100+10%-5", "%", "`100 * (1 + 10/100)`"),
        ("50% * 8", "%", "`(50/100)`"),
        ("10%\n3", "%", "`(10/100)`"),
        ("5!!", "!!", "`(n!)!`"),
        ("5²", "²", "`^`"),
        ("1 = 2", "=", "`==`"),
        ("1 < 2 < 3", "<", "cannot be chained"),
        ("2 * (3 + 7))", ")", "has no `(`"),
    ]);
}

#[test]
fn hints_lead_to_what_was_meant() {
    assert_errors(&[
        ("5 xor 3", "xor 3", "`xor(a, b)`"),
        ("5 choose 2", "choose 2", "`comb(n, k)`"),
        ("$12.50 * 3", "$12.50", "leave out the currency sign"),
        ("$12 * 3", "$12", "leave out the `$`"),
        ("€5", "€", "leave out the currency sign"),
        ("math.sqrt(2)", "math.sqrt", "`sqrt` alone"),
        ("Math.log(2)", "Math.log", "`ln(x)`"),
        ("1 1/2", "1", "`(1 + 1/2)`"),
        ("1 000 000", "000", "`1_000_000`"),
        ("1/2pi", "2pi", "`1/2*pi` or `1/(2*pi)`"),
        ("e^2 pi", "pi", "`e^2*pi` or `e^(2*pi)`"),
        ("sin pi/2", "sin pi", "`sin(…)`"),
        ("2*100-10%", "%", "`(…) * (1 - 10/100)`"),
        ("30°15", "15", "`(30 + 15/60)°`"),
        ("30 degrees", "degrees", "`°`"),
        ("cot(1)", "cot", "`(cos(x) / sin(x))`"),
        ("l(2)", "l", "`ln(x)`"),
        ("e(1)", "e", "`exp(x)`"),
        ("2 && 3", "&&", "`(a != 0) & (b != 0)`"),
        ("places 2; 1/3", "2", "a line of its own"),
    ]);
}

#[test]
fn no_hint_is_better_than_a_guess() {
    let names = ["sign(2)", "sinc(1)", "acoth(2)", "log3(9)", "exp2(3)", "rand()", "median(1)"];
    let syntax = ["1 + * 2", "5 foo 3", "1 e -3", "20% off 50", "sin^2(1)", "1:30", "5'11", "a.b"];
    for source in names.into_iter().chain(syntax).chain(["1 @ 2", "1 >>> 2", "what is 2+2"]) {
        let error = error_of(source);
        assert!(error.help().is_empty() && error.repair().is_empty(), "{source}: {error:?}");
    }
    for source in ["phi", "x1 = 1; x2", "min_x = 1; min_y", "G = 1; g", "price_a = 1; price_b"] {
        assert!(error_of(source).help()[0].starts_with("to define it"), "{source}");
    }
    let errors = syntax::check("1 +* 2; 3 @ 4; (5");
    assert_eq!(errors.len(), 3);
    assert!(errors.iter().all(|error| error.help().is_empty() && error.repair().is_empty()));
}

#[test]
fn habits_from_elsewhere_get_a_warning() {
    let warned = |source: &'static str| {
        let mut calculator = Calculator::new();
        calculator.eval("x = 3; y = 1").unwrap();
        calculator.eval(source).ok();
        assert!(calculator.warnings().iter().all(Error::is_warning));
        calculator.warnings().iter().map(|it| &source[it.span().range()]).collect::<String>()
    };
    for source in ["0xf0 ^ 0x0f", "0xdeadbeef ^ 0xcafebabe", "x ^ 0b1", "x ^ (x >> 1)"] {
        assert_eq!(warned(source), "^", "{source}");
    }
    assert_eq!(warned("obase=16; 255"), "obase");
    assert_eq!(warned("scale=2; 10/3"), "scale");
    assert_eq!(warned("ibase=2; ++x"), "ibase++");
    for source in ["2^0x10", "0xf ** 0x2", "x & 2^8 - 1", "x^y", "scale = 2; 3 * scale", "x--y"] {
        assert_eq!(warned(source), "", "{source}");
    }
}

#[test]
fn unknown_names_get_a_suggestion() {
    assert_errors(&[
        ("sqtr(4)", "sqtr", "`sqrt`"),
        ("flor(4)", "flor", "`floor`"),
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
        ("1 & 1.5", "1.5", "integer"),
        ("1 << -1", "-1", "shift"),
        ("acosh(0.5)", "0.5", "at least 1"),
        ("atanh(-1)", "-1", "above -1"),
        ("comb(5, -1)", "-1", "positive integer"),
        ("pow(2, -1, 4)", "2", "no inverse"),
        ("2^10^9 % 0", "0", "division by zero"),
        ("xor(1)", "xor(1)", "at least 2"),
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
    const PIECES: [&str; 42] = [
        "1", "0", "2.5", "000", "1e", "x", "f", "pi", "sqrt", "max", "(", "(", ")", ")", ",", ";",
        "+", "-", "*", "/", "%", "^", "!", "=", "<", "?", ":", " ", "\n", "²", "'", "#", "°",
        "deg", " of ", ">", "~", "|", "0x1p", ".", "$", "sin",
    ];
    let mut random = fastrand::Rng::with_seed(3);
    let mut calculator = Calculator::new();
    calculator.eval("x = 3; f(x) = 1/x").unwrap();
    for _ in 0..4000 {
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
