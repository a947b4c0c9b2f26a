//! What each construct means.

use tandem_calc::{Calculator, syntax};
use tandem_parser::prelude::*;

use crate::assert_answers;

#[test]
fn operators_bind_as_in_mathematics() {
    assert_answers(&[
        ("2 * (3 + 7)", "20"),
        ("1+2+3; 4*2+3; 4*(2+3); (4)*((2+3)); 10-3-2; 8/4/2", "6 11 20 20 5 1"),
        (
            "-2^2; (-2)^2; 2^3^2; 2**3**2; 2^-2; 2^-1*4; --5; 1 - -1; +3",
            "-4 4 512 512 0.25 2 5 2 3",
        ),
        ("-3!; 2^3!; 3!^2; 0!; (3!)!", "-6 64 36 1 720"),
        ("1 + 1 == 2; 1 != 1; 1 < 2; 2 <= 2; 1 > 2; 1/3 >= 0.3", "1 0 1 1 0 1"),
        ("1 ? 2 : 3; 0 ? 1 : 0 ? 2 : 3; 1 < 2 ? 1 + 1 : 5", "2 3 2"),
    ]);
}

#[test]
fn division_and_remainder_are_floored() {
    assert_answers(&[
        ("7 // 2; -7 // 2; 7.5 // 2; pi // 1", "3 -4 3 3"),
        ("7 % 3; -7 % 3; 7 % -3; 7%-3; 7%3; 5.5 % 2; 7 % (-3)", "1 2 -2 -2 1 1.5 -2"),
        ("(5*pi) % (2*pi) == pi", "1"),
    ]);
}

#[test]
fn numbers_may_be_written_in_many_ways() {
    assert_answers(&[
        ("1_000; .5; 5.; 2e-5; 1.5E+3; 010; -0; 0e999999999999", "1000 0.5 5 0.00002 1500 10 0 0"),
        ("0xff; 0XFF; 0o17; 0b1010_0101; 0xe+1", "255 255 15 165 15"),
        ("3 − 1; 2 × 3; 6 ÷ 4; 2 · 3 ⋅ 4; π == pi; 1\u{a0}+\u{202f}1", "2 6 1.5 24 1 2"),
    ]);
}

#[test]
fn variables_and_functions_are_remembered() {
    assert_answers(&[
        ("x = 3; x = x + 1; x * 2; ans + 1 # a comment", "8 9"),
        ("f(x) = x^2 + 1; x = 10; f(3); x", "10 10"),
        ("f() = y; y = 1; f(); y = 2; f()", "1 2"),
        ("f(n) = n < 2 ? n : f(n - 1) + f(n - 2); f(15)", "610"),
        ("f(e, b) = e - b; f(5, 2); max = 7; max(max, 1)", "3 7"),
        ("; ;# nothing", ""),
    ]);
}

#[test]
fn a_branch_that_is_not_taken_is_not_evaluated() {
    assert_answers(&[("0 ? 1/0 : 2; 1 ? (0 ? 1/0 : 3) : unknown; 1 + (0 ? 1 : 2) * 3", "2 3 7")]);
}

#[test]
fn a_line_break_ends_a_statement_where_one_can_end() {
    assert_answers(&[
        ("1\n-2", "1 -2"),
        ("1 +\r\n2\r3 # three\n\n4", "3 3 4"),
        ("(1\n- 2)", "-1"),
        ("0 ? 1\n: 2", "2"),
    ]);
}

#[test]
fn functions_of_integers() {
    assert_answers(&[
        ("floor(-2.5); ceil(-2.5); trunc(-2.5); round(-2.5); round(2.5)", "-3 -2 -2 -3 3"),
        (
            "round(-0.5); round(0.4); round(pi, 3); round(1250, -2); abs(-1/4)",
            "-1 0 3.142 1300 0.25",
        ),
        ("gcd(12, -18, 30); gcd(0, 0); lcm(4, -6); lcm(0, 0); lcm(3, 0)", "6 0 12 0 0"),
        ("min(3, pi, 1); max(3, sqrt(8)); 25!", "1 3 15511210043330985984000000"),
    ]);
}

#[test]
fn angles_may_be_in_degrees() {
    assert_answers(&[
        ("cos(60°); cos(60 deg); cos(60deg); sin(-30°); tan((20 + 25)°)", "0.5 0.5 0.5 -0.5 1"),
        ("degrees(asin(0.5)); radians(180) == pi; acos(0)/1°; 90°/30°; tau/pi", "30 1 90 3 2"),
        ("a = 150; sin(a deg); x = 30°\n-1", "0.5 -1"),
    ]);
}

#[test]
fn percentages_and_functions_of_many() {
    assert_answers(&[
        ("15% of 200; 100 + 15% of 200; 50% of 10% of 200; x = 8; x % of x", "30 130 10 0.64"),
        ("15% of (150 + 50); 10% of (3)^2; 15% of (-200); 50% of (50% of (8))", "30 0.9 -30 2"),
        ("sum(1, 2, 3); mean(1, 2); hypot(3, 4); hypot(2, -3, 6); pow(4, -0.5)", "6 1.5 5 7 0.5"),
    ]);
}

#[test]
fn the_users_own_names_win() {
    assert_answers(&[
        ("sum(a, b) = a * b; sum(2, 5); xor(a, b) = 7; xor(1, 1); hex(x) = x; hex(16)", "10 7 16"),
        ("tau = 3; tau; deg = 2; 60 * deg; deg(x) = x + 1; deg(1); mean = 4; mean", "3 120 2 4"),
        ("f(x) = x% of (3); of(x) = x + 1; f(15); of = 4; 15% of - 1; 15% of\n9", "3 2 3 9"),
    ]);
    let mut calculator = Calculator::new();
    calculator.eval("tau = 1; sum(x) = x").unwrap();
    assert_eq!(calculator.variables().filter(|name| *name == "tau").count(), 1);
    assert_eq!(calculator.functions().filter(|name| *name == "sum").count(), 1);
}

#[test]
fn an_error_ends_the_run_and_keeps_what_came_before() {
    let mut calculator = Calculator::new();
    let mut seen: Vec<String> = Vec::new();
    let outcome = calculator.run("x = 1; 5; x = 1/0; 6", |answer| seen.push(answer.to_string()));
    assert!(outcome.is_err());
    assert_eq!(seen, ["5"]);
    assert_eq!(crate::answers_of(calculator, "ans; x"), "5 1");
}

#[test]
fn unfinished_input_is_told_from_wrong_input() {
    for source in ["1 +", "(1", "f(1,", "x =", "1 ? 2", "7 %"] {
        assert!(syntax::check(source)[0].is_incomplete(), "{source}");
    }
    for source in ["1 + *", "(1))", "100-10%", "(1 2"] {
        assert!(!syntax::check(source)[0].is_incomplete(), "{source}");
    }
}

#[test]
fn the_grammar_passes_its_check() {
    syntax::program().grammar().check().assert_clean();
}
