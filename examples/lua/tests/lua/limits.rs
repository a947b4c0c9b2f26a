//! Deep and long sources, on the 2 MiB stack that Rust gives a thread.

use std::thread;

use tandem_lua::{check, print};
use tandem_parser::Cause;

/// Each form as what comes first, the opener, the middle and the closer.
const NESTED: &[[&str; 4]] = &[
    ["x = ", "(", "1", ")"],
    ["x = ", "{", "", "}"],
    ["x = ", "{[", "1", "] = 1}"],
    ["x = ", "f(", "", ")"],
    ["x = ", "t[", "1", "]"],
    ["x = ", "- ", "1", ""],
    ["x = ", "1^", "1", ""],
    ["x = ", "a..", "a", ""],
    ["x = ", "1 + 2 * -(", "1", ")"],
    ["x = ", "function() return ", "", " end"],
    ["", "do ", "", " end"],
    ["", "if a then else ", "", " end"],
    ["", "repeat ", "", " until a"],
    ["", "for k in t do ", "", " end"],
    ["", "local function f() ", "", " end"],
    ["", "a.b(function() ", "", " end)"],
    ["a", ".b()", "", ""],
];

/// Checks, prints, clones, compares, formats and drops. Says whether the source was accepted.
fn survives(source: String) -> bool {
    let work = move || {
        let checked = check(source.as_bytes());
        match checked.errors.as_slice() {
            [] => {
                let block = checked.value.expect("valid source has a tree");
                assert!(!print(&block).is_empty());
                assert!(block == block.clone());
                assert!(format!("{block:?}").contains(" at 0.."));
                true
            }
            [error] if matches!(error.cause(), Cause::TooDeep(_)) => false,
            errors => panic!("{}: {}", &source[..40], errors[0]),
        }
    };
    thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap()
}

fn nest([first, opener, middle, closer]: [&str; 4], levels: usize) -> String {
    [first, &opener.repeat(levels), middle, &closer.repeat(levels)].concat()
}

#[test]
fn two_hundred_levels_are_accepted() {
    for form in NESTED {
        assert!(survives(nest(*form, 200)), "{form:?}");
    }
}

#[test]
fn the_deepest_accepted_trees_can_be_walked() {
    for form in NESTED {
        let mut levels: usize = 200;
        while survives(nest(*form, levels)) {
            levels += levels / 8;
            assert!(levels < 100_000, "{form:?} meets no limit");
        }
    }
}

#[test]
fn flat_chains_have_no_limit() {
    for form in [
        ["x = 1", "+1", "", ""],
        ["x = a", ".b()", "", ""],
        ["a", ".b", " = 1", ""],
        ["a", ":m()", "", ""],
        ["a", ", a.b", " = 1", ""],
        ["if a then", " elseif a then", " end", ""],
        ["", "goto a ", "::a::", ";"],
        ["", "local x <const> = 1 y = 1 ", "", ""],
    ] {
        assert!(survives(nest(form, 30_000)), "{form:?}");
    }
}

#[test]
fn long_tokens_have_no_limit() {
    for form in [
        ["x = '", "\\n", "'", ""],
        ["x = [=[", "]]", "]=]", ""],
        ["x = 1 --", "-", "", ""],
        ["x = 1 --[[", "]=", "]]", ""],
        ["x = 1", " ", "", ""],
        ["x = ", "y", "", ""],
        ["x = ", "1", "", ""],
    ] {
        assert!(survives(nest(form, 300_000)), "{form:?}");
    }
}
