//! Places and notations, and reading answers back.

use std::num::NonZeroU32;

use tandem_calc::Notation::{Auto, Engineering, Plain, Scientific};
use tandem_calc::{Base, Calculator, Format, Notation};

use crate::{answers_of, assert_answers, formatted};

fn to_places(notation: Notation, places: u32, source: &str) -> String {
    formatted(|format| (format.notation, format.places) = (notation, Some(places)), source)
}

fn to_digits(notation: Notation, digits: u32, source: &str) -> String {
    let digits = NonZeroU32::new(digits).unwrap();
    formatted(|format| (format.notation, format.digits) = (notation, digits), source)
}

#[test]
fn places_are_filled_or_rounded() {
    assert_eq!(to_places(Auto, 2, "5.1; 7; 1000*1.005^360; -pi"), "5.10 7.00 6022.58 -3.14");
    assert_eq!(to_places(Auto, 2, "2.675; -0.005; 9.995; -0.001"), "2.68 -0.01 10.00 0.00");
    assert_eq!(to_places(Plain, 0, "2.5; -2.5; 1e22/3"), "3 -3 3333333333333333333333");
    assert_eq!(to_places(Auto, 1, "exp(60); -exp(-1e7)"), "114200738981568428366295718.3 0.0");
}

#[test]
fn a_real_at_a_tie_or_at_zero_gets_its_places() {
    let source = "(sqrt(3.5) + 1) * (sqrt(3.5) - 1); log(32) / log(4); 2.5 - sin(1e-300)";
    assert_eq!(to_places(Auto, 0, source), "3 3 2");
    assert_eq!(to_digits(Scientific, 1, source), "3e0 3e0 2e0");
    assert_eq!(to_places(Auto, 3, "sin(1)^2 + cos(1)^2 - 1"), "0.000");
}

#[test]
fn a_notation_rounds_every_result() {
    let source = "1000*1.005^360; 6.626e-34*3e8; -123456789; 999999.5; 0; 1.0000001; pi*1e4";
    assert_eq!(
        to_digits(Scientific, 6, source),
        "6.02258e3 1.9878e-25 -1.23457e8 1.00000e6 0e0 1.00000e0 3.14159e4"
    );
    assert_eq!(
        to_digits(Engineering, 6, source),
        "6.02258e3 198.78e-27 -123.457e6 1.00000e6 0e0 1.00000e0 31.4159e3"
    );
    assert_eq!(
        to_digits(Plain, 6, source),
        "6022.58 0.00000000000000000000000019878 -123457000 1000000 0 1.00000 31415.9"
    );
    assert_eq!(to_digits(Engineering, 1, "470; 0.05"), "500e0 50e-3");
}

#[test]
fn with_an_exponent_places_count_after_the_point() {
    assert_eq!(to_places(Scientific, 2, "12345; 9.995; 1/3; 0"), "1.23e4 1.00e1 3.33e-1 0.00e0");
    assert_eq!(
        to_places(Engineering, 1, "12349; 999.96; 99.96; 999.94; 1.2499; 99.96 + pi/1e9"),
        "12.3e3 1.0e3 100.0e0 999.9e0 1.2e0 100.0e0"
    );
}

#[test]
fn a_fraction_is_never_rounded() {
    let money = |format: &mut Format| (format.fraction, format.places) = (true, Some(2));
    assert_eq!(formatted(money, "1/3; 4; pi; (sqrt(2) + 1) * (sqrt(2) - 1)"), "1/3 4 3.14 1");
}

#[test]
fn one_answer_can_be_in_another_base() {
    assert_answers(&[
        ("hex(255); bin(-5); oct(64); hex(0.75); ans", "0xff -0b101 0o100 0x0.c 0.75"),
        ("show(x) = x ? hex(x) : 0; show(17); hex(255) + 1; bin(hex(2))", "0x11 256 0b10"),
    ]);
    assert_eq!(to_places(Scientific, 2, "hex(255); 255"), "0xff 2.55e2");
}

#[test]
fn numbers_in_other_bases_have_points_and_exponents() {
    assert_answers(&[
        ("0x0.c; 0o0.04; 0b1.1p-3; 0x1P+4; 0x1_0.8p01", "0.75 0.0625 0.1875 16 33"),
        ("0x1.e-1; 0x1p4-1", "0.875 15"),
    ]);
}

#[test]
fn whatever_is_printed_reads_back_as_itself() {
    let values = ["0", "-255", "0.75", "-1/3", "2^100/3", "pi/1e30", "2^-200", "1e40", "exp(900)"];
    for base in [Base::Binary, Base::Octal, Base::Decimal, Base::Hexadecimal] {
        for notation in [Auto, Plain, Scientific, Engineering] {
            for (places, fraction) in
                [(None, false), (Some(0), false), (Some(3), false), (None, true)]
            {
                let mut format = Format::default();
                (format.base, format.notation) = (base, notation);
                (format.places, format.fraction) = (places, fraction);
                let calculator = || Calculator::new().with_format(format);
                for value in values {
                    let answer = calculator().eval(value).unwrap().remove(0);
                    let unit = if places.is_some() { "1 + " } else { "" };
                    let slack = if places == Some(0) { "1" } else { "0.1" };
                    let claim = match answer.is_exact() {
                        true => format!("({answer}) == {value}"),
                        false => {
                            format!("abs(({answer}) - ({value})) < {unit}abs({value}) * {slack}")
                        }
                    };
                    assert_eq!(answers_of(Calculator::new(), &claim), "1", "{claim}");
                }
            }
        }
    }
    let tiny = "1.5169367808987343576e-4342945";
    assert_answers(&[("exp(-1e7)", tiny), (tiny, tiny)]);
}

#[test]
fn a_decimal_may_be_longer_than_the_limit_on_its_fraction() {
    let mut limits = tandem_calc::Limits::default();
    limits.max_digits = 50;
    let calculator = || Calculator::new().with_limits(limits);
    let long = answers_of(calculator(), "3 / 2^160");
    assert_eq!(answers_of(calculator(), &long), long);
}
