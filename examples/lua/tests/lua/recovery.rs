//! Sources with several mistakes, and mistakes that could be reported twice.

use tandem_lua::{check, print};
use tandem_parser::Cause;

fn lines_of_errors(source: &str) -> Vec<usize> {
    let checked = check(source.as_bytes());
    assert!(checked.value.is_some());
    let line = |offset: usize| 1 + source[..offset].matches('\n').count();
    checked.errors.iter().map(|error| line(error.span().start())).collect()
}

#[test]
fn errors_of_all_sorts_come_in_source_order() {
    let source = "goto out\nf(1 2)\nx = '\\q'\ny = 3rd\nf()\nbreak";
    assert_eq!(lines_of_errors(source), [1, 2, 3, 4, 6]);
}

#[test]
fn a_repair_breaks_no_static_rule() {
    for source in [
        "goto",
        ":: :: f() g() h() :: ::",
        "local _ <const> = 1; = 2",
        "goto done\nf()\n:: ::",
        "function f(a, )\n  return ...\nend",
        "x do\n  break\nend",
    ] {
        let errors = check(source.as_bytes()).errors;
        assert!(!errors.is_empty());
        assert!(errors.iter().all(|it| *it.cause() == Cause::Unexpected), "{source}: {errors:?}");
    }
}

#[test]
fn the_tree_holds_the_repair() {
    for (source, repaired) in [
        ("locla x = 1", "local x = 1\n"),
        ("if a\n  f(b)\nend", "if a then\n  f(b)\nend\n"),
        ("while a do\n  f(b", "while a do\n  f(b)\nend\n"),
    ] {
        let block = check(source.as_bytes()).value.unwrap();
        assert_eq!(String::from_utf8(print(&block)).unwrap(), repaired);
    }
}

#[test]
fn a_hundred_errors_are_enough() {
    for line in ["break\n", "f(1 2)\n", "x = '\\q'\n", "f(1 2) g() break g()\n"] {
        let errors = check(line.repeat(300).as_bytes()).errors;
        assert_eq!(
            (errors.len(), errors[100].cause()),
            (101, &Cause::TooManyErrors(100)),
            "{line}"
        );
    }
}

#[test]
fn habits_from_other_languages_are_named() {
    for (source, words) in [
        (&b"if a != b then f() end"[..], "Lua writes `!=` as `~=`"),
        (b"if a && b then end", "Lua writes `&&` as `and`"),
        (b"x = a || b", "Lua writes `||` as `or`"),
        (b"if !a then end", "Lua writes `!` as `not`"),
        (b"if a = b then end", "write `==` instead"),
        (b"x += 1", "`x = x + 1`"),
        (b"// a comment here\nx = 1", "starts with `--`"),
        (b"return 1\nx = 1\n", "nothing may follow a `return`"),
        (b"x = caf\xE9", "an encoding other than UTF-8"),
        (b"\x1bLuaT\0\x19\x93\r\n\x1a\n", "precompiled"),
        (b"print(\"hi)\nf()", "not closed"),
    ] {
        let errors = check(source).errors;
        let said: String = errors.iter().map(|error| error.render("input", source)).collect();
        assert!(
            errors.len() == 1 && said.contains(words) && !said.contains("`)` instead"),
            "{said}"
        );
    }
}
