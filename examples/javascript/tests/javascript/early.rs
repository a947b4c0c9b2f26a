//! Each early error, with the text that it points at.

use crate::errors;

const CASES: &[(&str, &str)] = &[
    ("a + 1 = 2", "a + 1: this cannot be assigned to"),
    ("a?.b.c++", "a?.b.c: this cannot be assigned to"),
    ("[a] += 1", "[a]: this cannot be assigned to"),
    ("({ a() {} } = b)", "{ a() {} }: this cannot be assigned to"),
    ("[...a,] = b", "...a: nothing can follow a rest element"),
    ("([a.b]) => c", "a.b: this cannot be a parameter"),
    ("f({ a = 1 })", " = : a property takes `:`"),
    ("(a,)", "(a,): these can only be parameters"),
    ("a ?? b || c", "a ?? b: `??` cannot be mixed"),
    ("-a ** b", "-a: a unary operation before `**`"),
    ("a?.b`c`", "a?.b`c`: an optional chain cannot"),
    ("a.#b", "#b: `#b` is declared by no class around it"),
    ("class A extends (this.#a) { #a }", "#a: `#a` is declared by no class"),
    ("class A { get #a() {} static set #a(b) {} }", "#a: `#a` is declared twice"),
    ("class A { get #a() {} set #a(b) {} get #a() {} }", "#a: `#a` is declared twice"),
    ("let a; { var \\u0061 }", "\\u0061: `a` is declared twice"),
    ("{ { var a } function a() {} }", "a: `a` is declared twice"),
    ("function f(a) { let a }", "a: `a` is declared twice"),
    ("try {} catch ([a]) { var a }", "a: `a` is declared twice"),
    ("let [let] = a", "let: `let` and `const` cannot declare"),
    ("/*m*/ function a() {} function a() {}", "a: `a` is declared twice"),
    ("/*m*/ export let a; export let a", "a: `a` is declared twice"),
    ("/*m*/ export let [a] = b; export * as 'a' from ''", "'a': `a` is exported twice"),
    ("/*m*/ export default 1; export default 2", "export: `default` is exported twice"),
    ("/*m*/ { let a } export { a }", "a: `a` is declared by nothing"),
    ("class A { #a = 1 + #a in b }", "#a: a private name must be all"),
    ("class A { constructor() { super() } }", "super: `super()` can be called only"),
    ("new import(a).b", "import(a): `new` cannot come before"),
    ("() => new.target", "new.target: `new.target` is outside"),
    ("import.meta", "import.meta: `import.meta` is outside"),
    ("function* f(a = yield) {}", "yield: parameters and static blocks"),
    ("async function f() { (await) => 1 }", "): expected an expression"),
    ("async function f() { var await }", "await: `await` cannot be a name"),
    ("v\\u0061r", "v\\u0061r: `var` is a reserved word"),
    ("function eval() { 'use strict' }", "eval: strict code cannot declare"),
    ("function f(a = 1) { 'use strict' }", "'use strict': a function whose parameters"),
    ("(a, b, a) => 1", "a: `a` is declared twice"),
    ("class A { a = arguments }", "arguments: `arguments` cannot be a name"),
    ("class A { get constructor() {} }", "constructor: a constructor must be a plain"),
    ("({ set a() {} })", "a: a setter takes exactly one"),
    ("/*m*/ 010", "010: in strict code a number"),
    ("'\\1'; 'use strict'", "\\1: strict code and templates"),
    ("`\\u{110000}`", "\\u: malformed escape"),
    ("/a/gg", "gg: the flags are"),
    ("/[z-a]/", "z-a: in this regular expression: this range is out"),
    ("/[😀-😎]/", "😀-😎: in this regular expression: this range is out"),
    ("/[\\w-a]/u", "\\w-a: in this regular expression: a set cannot"),
    ("/{2,1}/", "{2,1}: in this regular expression"),
    ("/a{2,1}/", "{2,1}: in this regular expression: these bounds"),
    ("/\\u{110000}/u", "110000: in this regular expression"),
    ("/a**/", "*: in this regular expression"),
    ("/(a)\\2/u", "/(a)\\2/u: this refers to a group"),
    ("const a", "a: a constant or a pattern needs"),
    ("for (let a = 1 of b) ;", "let a = 1: this loop takes one variable"),
    ("for (async of a) ;", "async: the target of `for … of`"),
    ("a: { () => { break a } }", "a: no statement around this one"),
    ("a: { for (;;) continue a }", "a: this is not the label of a loop"),
    ("switch (a) { default: continue }", "continue: `continue` is outside"),
    ("return", "return: `return` is outside"),
    ("if (a) function* f() {}", "function* f() {}: this function needs a block"),
    ("/*m*/ export { if }", "if: this is not the name of a variable"),
];

#[test]
fn each_is_reported_once_in_its_place() {
    for (source, start) in CASES {
        let errors = errors(source);
        assert!(errors.len() == 1 && errors[0].starts_with(start), "{source}: {errors:?}");
    }
}

#[test]
fn some_names_may_be_declared_again() {
    for source in [
        "var a; function a() {} { let a } if (b) function a() {}",
        "function f(a, a) { var a; function a() {} }",
        "{ function a() {} function a() {} }",
        "try {} catch (a) { var a; { let a } }",
        "for (let a;;) { let a }",
        "class A { f() { class B { g = this.#a } } get #a() {} set #a(b) {} static { var A } }",
        "/*m*/ export { a }; { var a } export function f(b) { var c; function c() {} } export let b, c",
    ] {
        assert_eq!(errors(source), [""; 0], "{source}");
    }
}

#[test]
fn ranges_are_of_what_their_ends_stand_for() {
    for source in
        [r"/[^-(]/", r"/[\w-a\b-\t\1-\x02\cA-\u0001]/", r"/[😀-\uD83D\uDE01]/u", "/[a-😀]/"]
    {
        assert_eq!(errors(source), [""; 0], "{source}");
    }
}

#[test]
fn they_come_in_order_and_are_limited() {
    let errors = errors(&"1 = 2; break;".repeat(1_000));
    assert!(errors[0].starts_with("1: ") && errors[1].starts_with("break;: "));
    assert_eq!(errors.len(), 101);
    assert!(errors[100].contains("too many errors"));
}
