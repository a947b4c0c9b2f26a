//! Without the feature `grow-stack`, which `.ci/features` turns off for this.
#![cfg(not(feature = "grow-stack"))]

use tandem_parser::{Cause, prelude::*};

#[rule]
fn nest<'s>() -> impl Parser<'s, char, [u64; 64]> {
    choice((nest().between('(', ')'), 'x'.to([0; 64])))
}

#[test]
fn nesting_that_would_overflow_the_stack_is_refused() {
    let input = format!("{}x{}", "(".repeat(100_000), ")".repeat(100_000));
    let errors = nest().on(&input).nesting_limit(usize::MAX).recover().errors;
    assert!(matches!(errors[0].cause(), Cause::TooDeep(50..)), "{errors:?}");
}

#[test]
fn a_larger_stack_can_be_used() {
    let deep = || {
        let input = format!("{}x{}", "(".repeat(2_400), ")".repeat(2_400));
        assert!(nest().parse(&input).has_errors());
        assert!(!nest().on(&input).stack_budget(60 << 20).parse().has_errors());
    };
    std::thread::Builder::new().stack_size(64 << 20).spawn(deep).unwrap().join().unwrap();
}
