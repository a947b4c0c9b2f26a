//! Deep, long and noisy sources, on the 2 MiB stack that Rust gives a thread. Exponential or
//! quadratic work on any of them would not end.

use std::thread;

use tandem_javascript::{Bump, Goal, check};
use tandem_parser::{Cause, Error};

/// Each form as its surroundings, the opener, the middle and the closer.
const NESTED: &[[&str; 4]] = &[
    ["…", "(", "a", ")"],
    ["…", "[", "", "]"],
    ["a = …", "{a: ", "1", "}"],
    ["…", "f(", "", ")"],
    ["…", "a[", "1", "]"],
    ["…", "`${", "a", "}`"],
    ["…", "!", "a", ""],
    ["…", "a ** ", "a", ""],
    ["…", "a = ", "a", ""],
    ["…", "a ? b : ", "c", ""],
    ["…", "new ", "a", ""],
    ["…", "a => ", "a", ""],
    ["…", "(a = ", "1", ")"],
    ["…", "(a = ", "1", ") => 1"],
    ["…", "([a = ", "1", "]) => {}"],
    ["…", "[", "a", "] = 1"],
    ["…", "async (", "", ")"],
    ["…", "async (a = ", "1", ")"],
    ["…", "async (a = ", "1", ") => 1"],
    ["…", "async ({ [", "1", "]: a })"],
    ["…", "async (a = () => { ", "", " })"],
    ["…", "(function () {", "", "})()"],
    ["…", "(class { a() {", "", "} })"],
    ["function f(…) {}", "[", "a", "]"],
    ["…", "{", "", "}"],
    ["…", "if (a) b; else ", "c", ""],
    ["…", "for (;;) ", ";", ""],
    ["/…/", "(", "a", ")"],
];

/// Checks and prints on a small stack, and gives the errors.
fn errors(source: String) -> Vec<Error> {
    let work = move || {
        let arena = Bump::new();
        let checked = check(&source, Goal::Script, &arena);
        assert!(checked.value.is_some() || checked.has_errors());
        assert!(!format!("{:?}", checked.value).is_empty());
        checked.errors
    };
    thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap()
}

fn nest([around, opener, middle, closer]: [&str; 4], levels: usize) -> String {
    around.replace('…', &[&opener.repeat(levels), middle, &closer.repeat(levels)].concat())
}

#[test]
fn a_hundred_levels_are_accepted() {
    for form in NESTED {
        assert_eq!(errors(nest(*form, 100)), [], "{form:?}");
    }
}

#[test]
fn deeper_input_gets_one_diagnostic() {
    for form in NESTED {
        let errors = errors(nest(*form, 20_000));
        let is_too_deep =
            |it: &Error| matches!(it.cause(), Cause::TooDeep(_)) || it.to_string().contains("nest");
        assert!(errors.len() == 1 && is_too_deep(&errors[0]), "{form:?}: {}", errors[0]);
    }
}

#[test]
fn the_deepest_accepted_patterns_can_be_converted() {
    let accepts = |levels: &usize| {
        errors(format!("{}a{} = 1", "[".repeat(*levels), "]".repeat(*levels))).is_empty()
    };
    assert!((1..).map(|step| step * 50).take_while(accepts).count() >= 4);
}

#[test]
fn a_mistake_deep_inside_is_reported() {
    for &[around, opener, _, closer] in NESTED {
        // Where each level may be a call or an arrow's head, recovery is linear but slow.
        let levels = if opener.starts_with("async (") && opener != "async (" { 4 } else { 40 };
        assert!(!errors(nest([around, opener, "a b +*", closer], levels)).is_empty(), "{opener}");
        assert!(!errors(nest([around, opener, "", ""], levels)).is_empty(), "{opener}");
    }
}

#[test]
fn flat_chains_and_long_tokens_have_no_limit() {
    for (first, repeated, last) in [
        ("1", "+1", ""),
        ("a", ".b()", ".c = 1"),
        ("a", "``", ""),
        ("a", "?.b", ""),
        ("a", ",a", ""),
        ("`", "${a}", "`"),
        ("", "if (a) /'/;", ""),
        ("", "if (a) /`/\n", ""),
        ("a", "={}/1,a", ""),
        ("'", "\\n", "'"),
        ("/", "[/]", "/"),
        ("/*", "/", "*/"),
        ("", "é", ""),
    ] {
        assert_eq!(errors([first, &repeated.repeat(20_000), last].concat()), [], "{repeated}");
    }
}

#[test]
fn noise_gets_diagnostics() {
    const PIECES: [&str; 24] = [
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        "`",
        "${",
        "/",
        "'",
        "=>",
        "async ",
        "a",
        ",",
        "=",
        "\n",
        "\\",
        "...",
        "function ",
        "class ",
        "yield ",
        "?.",
        "é",
        "if ",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    for length in [5, 20, 100].repeat(10).into_iter().chain([5_000]) {
        let noise: String = (0..length).map(|_| PIECES[random.usize(..PIECES.len())]).collect();
        assert!(!errors(format!("){noise}")).is_empty());
    }
    assert!(!errors("(/[".repeat(20_000)).is_empty());
    assert!(!errors(";/[".repeat(20_000)).is_empty());
}
