//! What the compiler says about the likeliest mistakes.

#[test]
fn the_likeliest_mistakes_are_explained() {
    trybuild::TestCases::new().compile_fail("tests/mistakes/*.rs");
}
