//! Exactness, correct rounding and the output formats.

use std::num::NonZeroU32;

use dashu_int::IBig;
use dashu_ratio::RBig;
use tandem_calc::{Base, Calculator};

use crate::{assert_answers, error_of, formatted};

fn to_digits(digits: u32, source: &str) -> String {
    formatted(|format| format.digits = NonZeroU32::new(digits).unwrap(), source)
}

#[test]
fn rationals_are_exact() {
    assert_answers(&[
        ("0.1 + 0.2; 1/3*3; (10^23+1) - 0.1*10^24", "0.3 1 1"),
        ("2^200", "1606938044258990275541962092341162602522202993782792835301376"),
        ("2^-30; 1e-25", "0.000000000931322574615478515625 0.0000000000000000000000001"),
        ("sqrt(16); 8^(1/3); (-8)^(1/3); cbrt(-0.001); (4/9)^-1.5; 0^0", "4 2 -2 -0.1 3.375 1"),
        ("(3^101)^(1/101); (12345678901234567^23)^(1/23)", "3 12345678901234567"),
        ("(-1)^(10^30 + 1); 1^(10^30); 0^(10^30)", "-1 1 0"),
        ("log(1000); log2(2^-1000); log(8, 4); log10(sqrt(10)); ln(1)", "3 -1000 1.5 0.5 0"),
        ("-2^63; -(-2^63); -2^62 - 2^62 + 2^63", "-9223372036854775808 9223372036854775808 0"),
    ]);
}

#[test]
fn identities_are_proved() {
    assert_answers(&[
        ("sin(pi); cos(pi); tan(pi/4); sin(-pi/6); cos(10^30 * pi + pi/2)", "0 -1 1 -0.5 0"),
        (
            "4*atan(1) - pi; asin(sqrt(2)/2) / pi; acos(-1) / pi; atan2(-1, -1) / pi",
            "0 0.25 1 -0.75",
        ),
        ("ln(e^3); exp(ln(5)); 2^log2(5); ln(2) + ln(3) - ln(6); e * e / e^2", "3 5 5 0 1"),
        ("sqrt(2)^2; sqrt(2) * sqrt(8); (1 + sqrt(2)) * (sqrt(2) - 1); cbrt(2)^3", "2 4 1 2"),
        ("sqrt(2) + sqrt(3) - sqrt(5 + 2*sqrt(6)); floor((1 + sqrt(3))^2 - 2*sqrt(3))", "0 4"),
        ("sin(1) == sin(1); pi*pi == pi^2; pi*e == e*pi; cosh(2) + sinh(2) == exp(2)", "1 1 1 1"),
    ]);
}

#[test]
fn identities_of_logarithms_are_proved() {
    assert_answers(&[
        ("floor(log(81)/log(3)); ceil(log2(1000)/log2(10)); floor(ln(pi^3)/ln(pi))", "4 3 3"),
        ("log(2) + log(5) == 1; log(8) - 3*log(2); log(2, 3) * log(3, 2) == 1", "1 0 1"),
        ("floor(10^(log(2) + log(3))); floor(sqrt(log(81)/log(3))); (log(8)/log(2))!", "6 2 6"),
        ("(ln(12) + ln(18)) / ln(6) == 3; log(2^999 * 3) - log(3) == 999 * log(2)", "1 1"),
    ]);
}

#[test]
fn a_near_miss_is_no_identity() {
    assert_answers(&[
        ("floor(log(3^200 - 1)/log(3)); floor(log(3^200 + 1)/log(3))", "199 200"),
        ("log(2) + log(5 + 1e-99) > 1; 10^(log(2) + log(3)) < 6 + 1e-99", "1 1"),
        ("sqrt(log(81)/log(3)) > 2 - 1e-99; ln(pi^3)/ln(pi + 1e-99) < 3", "1 1"),
    ]);
}

/// The expected digits are mpmath's.
#[test]
fn other_numbers_are_correctly_rounded() {
    assert_answers(&[
        ("2/3; -100/3", "0.66666666666666666667 -33.333333333333333333"),
        ("10^30/3; 1/3e10", "3.3333333333333333333e29 3.3333333333333333333e-11"),
        ("pi; e", "3.1415926535897932385 2.7182818284590452354"),
        ("(10^30 + sqrt(2)) - 10^30", "1.4142135623730950488"),
        ("sqrt(10^60 + 1) - 10^30", "5.0000000000000000000e-31"),
        ("exp(1e-500) - 1; sinh(1e-40)", "1.0000000000000000000e-500 1.0000000000000000000e-40"),
        ("sin(10^1000); exp(1000)", "0.65335979821036985695 1.9700711140170469939e434"),
        ("exp(pi * sqrt(163)) - 640320^3 - 744", "-7.4992740280181431112e-13"),
        ("(1 + 1e-9)^1e9; exp(-1e7)", "2.7182818270999043224 1.5169367808987343576e-4342945"),
        ("asinh(1); acosh(2)", "0.88137358701954302523 1.3169578969248167086"),
        ("atanh(0.5); asinh(-1e30)", "0.54930614433405484570 -69.770699970381315830"),
        ("asinh(1e-40); asinh(0); acosh(1); atanh(0)", "1.0000000000000000000e-40 0 0 0"),
        ("tanh(-1e7); atan(1e100)", "-1.0000000000000000000 1.5707963267948966192"),
    ]);
}

#[test]
fn rounding_is_right_at_ties_and_powers_of_ten() {
    assert_eq!(to_digits(3, "1 - 1/3e9; 0.9994 + 1/3e9; 999.5 + 1/3e9"), "1.00 0.999 1.00e3");
    assert_eq!(to_digits(3, "cos(1e-9); 0.9994 + pi/1e9; 99.96 + pi/1e9"), "1.00 0.999 100");
    assert_eq!(to_digits(1, "2.5 + sin(1e-300); 2.5 - sin(1e-300)"), "3 2");
    assert_eq!(to_digits(1, "(sqrt(3.5) + 1) * (sqrt(3.5) - 1)"), "2.5");
}

#[test]
fn a_variable_is_refined_when_more_of_it_is_needed() {
    let source =
        "x = sqrt(2); y = x * x * x / 2; (y - 1.41421356237309504880168872420969807) * 1e36";
    assert_answers(&[(source, "8.5696718753769480732")]);
}

/// This map loses two bits at each step. Its closed form is `sin(2^n * t)^2`.
#[test]
fn a_chaotic_iteration_keeps_its_digits() {
    let source = "f(x, n) = n ? f(4 * x * (1 - x), n - 1) : x; f(sin(1)^2, 400)";
    assert_eq!(to_digits(20, source), to_digits(20, "sin(2^400)^2"));
}

/// Small fractions are written by other code than big ones.
#[test]
fn small_and_big_fractions_are_written_alike() {
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..1000 {
        let near_a_power =
            |random: &mut fastrand::Rng| 10_i64.pow(random.u32(1..12)) - random.i64(-2..3);
        let top: i64 = near_a_power(&mut random) * 3 + 1;
        let bottom: i64 = near_a_power(&mut random) * random.choice([3, 21, -3]).unwrap();
        let digits: u32 = random.u32(1..30);
        let big: String = to_digits(digits, &format!("{top}/{bottom} + 1e-90"));
        assert_eq!(to_digits(digits, &format!("{top}/{bottom}")), big, "{top}/{bottom}");
    }
}

#[test]
fn what_cannot_be_established_is_not_printed() {
    for source in ["sin(1)^2 + cos(1)^2 - 1", "floor(sin(1)^2 + cos(1)^2)"] {
        assert!(error_of(source).to_string().contains("cannot be established"), "{source}");
    }
    assert_answers(&[("round(sin(1)^2 + cos(1)^2 - 1, 30)", "0")]);
}

#[test]
fn an_answer_knows_whether_it_is_exact() {
    let answers = Calculator::new().eval("1/4; 1/3; sqrt(2); sqrt(2)^2").unwrap();
    let exact: Vec<bool> = answers.iter().map(|answer| answer.is_exact()).collect();
    assert_eq!(exact, [true, false, false, true]);
}

#[test]
fn fractions_and_bases() {
    let in_base = |base: Base, source: &str| formatted(|format| format.base = base, source);
    let fractions: String = formatted(|format| format.fraction = true, "-0.75; 6/3; sqrt(2)");
    assert_eq!(fractions, "-3/4 2 1.4142135623730950488");
    assert_eq!(in_base(Base::Binary, "5; -0.375; 0"), "0b101 -0b0.011 0b0");
    assert_eq!(in_base(Base::Octal, "64; 1/16"), "0o100 0o0.04");
    assert_eq!(in_base(Base::Hexadecimal, "255; pi"), "0xff 0x3.243f6a8885a308d3132");
    assert_eq!(in_base(Base::Hexadecimal, "2^100/3"), "0x5.5555555555555555555p96");
}

/// Terms near the edges of a machine word go back and forth between the small and the big form.
#[test]
fn the_small_number_path_agrees_with_big_arithmetic() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut term = || {
        let size: IBig =
            (IBig::ONE << random.choice([1, 8, 31, 32, 62, 63, 64]).unwrap()) + random.i32(-1..=1);
        if random.bool() { -size } else { size }
    };
    for _ in 0..500 {
        let [a, b, c, d] = [term(), term(), term(), term()];
        let (x, y) = (format!("({a}/{b})"), format!("({c}/{d})"));
        let source = format!("{x} + {y}; {x} - {y}; {x} * {y}; {x} / {y}; {x} // {y}; {x} < {y}");
        let (x, y) = (RBig::from_parts_signed(a, b), RBig::from_parts_signed(c, d));
        let (quotient, is_less) = (&x / &y, u8::from(x < y));
        let floor: IBig = quotient.floor();
        let expected = format!("{} {} {} {quotient} {floor} {is_less}", &x + &y, &x - &y, &x * &y);
        assert_eq!(formatted(|format| format.fraction = true, &source), expected, "{source}");
    }
}

/// A ball that is too narrow would give digits that change when more are asked for.
#[test]
fn fewer_digits_are_the_rounding_of_more() {
    const FORMS: [&str; 10] = [
        "sin(@)",
        "cos(@)",
        "atan(@)",
        "tanh(@)",
        "ln(abs(@))",
        "cbrt(@)",
        "exp(sin(@))",
        "1/(@)",
        "(@)^3 + pi",
        "(sqrt((@)^2 + 1e30) - 1e15) * 1e15",
    ];
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..40 {
        let mut source: String = format!("{}/7 + 1/11", random.i32(-99..99));
        for _ in 0..3 {
            source = random.choice(FORMS).unwrap().replace('@', &source);
        }
        let long: String = to_digits(60, &source);
        // A tail that never ends makes the long result print rounded.
        let rounded: String = to_digits(15, &format!("{long} * (1 + pi/1e99)"));
        assert_eq!(to_digits(15, &source), rounded, "{source}");
    }
}
