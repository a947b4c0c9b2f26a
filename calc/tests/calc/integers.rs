//! Bits, counting, and remainders of numbers that are too long to hold.

use tandem_calc::{Calculator, Limits};

use crate::{answers_of, assert_answers, error_of};

#[test]
fn bit_operators_bind_as_in_python() {
    assert_answers(&[
        ("0xf0 & 0x3c; 1 | 6; ~5; xor(5, 3); xor(1, 2, 4); 1 << 4; 17 >> 2", "48 7 -6 6 7 16 4"),
        ("1 + 1 << 2; 1 | 2 & 4; 6 & 3 == 2; 1 << 2 < 5; ~2^2; 7 % ~3", "8 1 1 1 -5 -1"),
        ("0 << 10^30; -1 >> 10^30; 5 >> 10^30; sqrt(2)^2 & 3; 1 <<\n2", "0 -1 0 2 4"),
    ]);
}

#[test]
fn bits_agree_with_twos_complement() {
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..300 {
        let [a, b] = [0; 2].map(|_| random.i128(..) >> random.u32(20..127));
        let n = random.u32(..20);
        let source = format!("a={a}; b={b}; a & b; a | b; xor(a, b); ~a; a << {n}; a >> 6*{n}");
        let expected = format!("{} {} {} {} {} {}", a & b, a | b, a ^ b, !a, a << n, a >> (6 * n));
        assert_answers(&[(&source, &expected)]);
    }
    assert_answers(&[("(1 << 999) - 1 & -(1 << 998) == 2^998", "1")]);
}

#[test]
fn choices_are_counted() {
    assert_answers(&[
        ("comb(52, 5); comb(5, 0); comb(0, 0); comb(3, 5)", "2598960 1 1 0"),
        ("perm(5, 2); perm(4); perm(0); perm(3, 5)", "20 24 1 0"),
        ("comb(10^30, 10^30 - 1) == 10^30; comb(200, 90) == 200! / 90! / 110!", "1 1"),
    ]);
}

/// The expected values are Python's.
#[test]
fn a_remainder_needs_no_room_for_its_power() {
    assert_answers(&[
        ("17^123456789 % 1009; pow(17, 123456789) % 1009; pow(17, 123456789, 1009)", "44 44 44"),
        ("(2^10^20 - 1) % 7; -2^(10^9) % 7; 9^9^9 % 10; 7^10^9 % 1", "1 5 9 0"),
        ("pow(3, -1, 7); pow(2, 5, -7); pow(0, 0, 5); pow(-2, 3, 5)", "5 -3 1 2"),
        ("f(a, n) = a^n % 1009; 1 + f(17, 123456789)", "45"),
    ]);
    for source in [
        "(0.5 * 2^10^9) % 7",
        "2^10^9 % 0.3",
        "2^-10^9 % 7",
        "2^2^10^9 % 7",
        "7 % 2^10^9",
        "(2^10^9 / 2) % 7",
        "(2^10^9)^(2^10^9) % 7",
    ] {
        assert!(error_of(source).to_string().contains("too long"), "{source}");
    }
}

#[test]
fn reduced_remainders_agree_with_those_in_full() {
    fn formula(random: &mut fastrand::Rng, depth: u32) -> String {
        match (depth, random.u32(..6)) {
            (0, 0..3) => random.i32(-99..99).to_string(),
            (0, _) => format!("({})^{}", random.i32(-30..30), random.u32(..200)),
            (_, 0) => format!("-({})", formula(random, depth - 1)),
            (_, 1) => format!("({})^{}", formula(random, depth - 1), random.u32(..4)),
            (_, 2) => format!("({}) % 97", formula(random, depth - 1)),
            (_, pick) => {
                let [a, b] = [0; 2].map(|_| formula(random, depth - 1));
                format!("({a}) {} ({b})", ["+", "-", "*"][pick as usize - 3])
            }
        }
    }
    let mut limits = Limits::default();
    limits.max_digits = 30;
    let mut random = fastrand::Rng::with_seed(6);
    for _ in 0..300 {
        let modulus = random.choice([1, 2, 1009, -360, 1 << 40_i64, 9_999_999_967_i64]).unwrap();
        let source = format!("({}) % ({modulus})", formula(&mut random, 3));
        let reduced = answers_of(Calculator::new().with_limits(limits), &source);
        assert_answers(&[(&source, &reduced)]);
    }
}
