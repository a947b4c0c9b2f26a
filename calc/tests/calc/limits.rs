//! Huge input gives a result or a refusal that names the limit, on a small stack.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use tandem_calc::{Calculator, Limits};

use crate::{answers_of, assert_answers, error_of};

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

fn answer(source: &str) -> String {
    answers_of(Calculator::new(), source)
}

#[test]
fn what_is_too_large_is_refused_before_it_is_computed() {
    for (source, limit) in [
        ("9^9^9", "1000000 digits"),
        ("9^9^9^9", "1000000 digits"),
        ("0.5^1e30", "1000000 digits"),
        ("(10^9)!", "1000000 digits"),
        ("(10^30)!", "1000000 digits"),
        ("1 << 10^30", "1000000 digits"),
        ("comb(10^9, 10^8)", "1000000 digits"),
        ("perm(10^30, 10^6)", "1000000 digits"),
        ("pow(3, 10^9999, 10^99999 + 1)", "500000000 steps"),
        ("1e9999999999", "exponent of 1000000000"),
        ("0x1p-9223372036854775808", "exponent of 1000000000"),
        ("1e-99999999999999999999", "exponent of 1000000000"),
        ("floor(exp(1e8))", "1000000 digits"),
        ("exp(1e30)", "exponent of 1000000000"),
        ("f(x) = f(x^2); f(pi)", "exponent of 1000000000"),
        ("f(x) = f(x); f(1)", "20000 calls"),
    ] {
        let message: String = error_of(source).to_string();
        assert!(message.ends_with(limit), "{source}: {message}");
    }
}

#[test]
fn each_statement_has_its_own_steps() {
    let mut limits = Limits::default();
    limits.max_steps = 2000;
    let mut calculator = Calculator::new().with_limits(limits);
    calculator.eval("f(n) = n ? f(n - 1) + f(n - 1) : 1").unwrap();
    assert_eq!(calculator.eval(&"f(5);".repeat(50)).unwrap().len(), 50);
    assert!(calculator.eval("f(99)").unwrap_err()[0].to_string().ends_with("2000 steps"));
}

#[test]
fn an_interrupt_ends_a_statement_and_not_the_calculator() {
    let flag = Arc::new(AtomicBool::new(true));
    let mut calculator = Calculator::new().with_interrupt(Arc::clone(&flag));
    assert_eq!(calculator.eval("1 + 1").unwrap_err()[0].to_string(), "interrupted");
    flag.store(false, Ordering::Relaxed);
    assert_eq!(answers_of(calculator, "1 + 1"), "2");
}

#[test]
fn five_hundred_levels_of_brackets_are_evaluated() {
    on_a_small_stack(|| {
        for (opener, expected) in [("(", "1"), ("(1+", "501"), ("abs(", "1"), ("-(1*", "1")] {
            assert_eq!(answer(&format!("{}1{}", opener.repeat(500), ")".repeat(500))), expected);
        }
    });
}

#[test]
fn a_million_levels_get_one_error() {
    on_a_small_stack(|| {
        for level in ["(", "-", "1^", "0?0:"] {
            let source: String = level.repeat(1_000_000) + "1";
            let errors = Calculator::new().eval(&source).unwrap_err();
            assert_eq!(errors.len(), 1, "{level}");
            assert!(errors[0].to_string().contains("nesting limit"), "{level}");
        }
    });
}

#[test]
fn a_million_operands_are_summed_and_dropped() {
    on_a_small_stack(|| {
        let sum: String = "1+".repeat(999_999) + "1";
        assert_eq!(answer(&sum), "1000000");
        let errors =
            Calculator::new().eval(&format!("sqrt(){}", "+1".repeat(100_000))).unwrap_err();
        assert!(errors[0].to_string().contains("takes 1 argument"));
    });
}

#[test]
fn deep_recursion_and_deep_formulas_use_no_native_stack() {
    on_a_small_stack(|| {
        assert_answers(&[
            ("s(n) = n ? n + s(n - 1) : 0; s(19999)", "199990000"),
            (
                "f(n) = n ? 1 / (1 + f(n - 1)) : pi; (f(10000) - 0.6180339887498948482) * 1e20",
                "0.45868343656381177203",
            ),
        ]);
    });
}
