//! What the grammar accepts, and how it groups it.

use crate::{assert_grouped, errors};

#[test]
fn operators_group_by_precedence() {
    assert_grouped(&[
        "‹a || ‹b && ‹c | ‹d ^ ‹e & ‹f == ‹g < ‹h << ‹i + ‹j * ‹k ** l›››››››››››¦",
        "‹‹a - b› - c›¦",
        "‹a ** ‹b ** ‹-c›››¦",
        "‹a = ‹b ? ‹c = d› : ‹e += f›››¦",
        "‹‹!‹a++›› in b›¦",
        "‹new ‹new a.b()›()›.c(‹new d›)¦",
        "‹a?.5:b›¦",
        "‹a => ‹b => ‹c ? d : e›››, f¦",
        "for (‹a = (‹b in c›)›; ‹d in e›;) ;¦",
    ]);
}

#[test]
fn semicolons_are_inserted_where_the_specification_says() {
    assert_grouped(&[
        "a¦\n‹++b›¦",
        "‹a = b\n(c)›¦",
        "‹a = ‹() => {}››¦\n(c)¦",
        "function f() { return¦\na¦ }",
        "a: for (;;) { continue¦\na¦ }",
        "do a;¦ while (b) c¦",
        "a¦ /*\n*/ b¦\u{2028}c¦",
        "async¦\nfunction f() {}¦",
        "if (a) let¦\nb¦",
        "let\na¦",
    ]);
    for source in
        ["a b", "throw\na", "a\n=> b", "for (a\nb\nc) ;", "if (a)\nelse b", "if (a) let\n[b] = c"]
    {
        assert!(!errors(source).is_empty(), "{source}");
    }
}

#[test]
fn the_grammar_tells_regular_expressions_from_division() {
    assert_grouped(&[
        "‹‹(a) / b› / g›¦",
        "if (a) ‹/b/g›.test(c)¦",
        "if (a) ‹/=/›¦",
        "‹a = ‹‹{} / b› / g››¦",
        "{}\n‹/b/g›¦",
        "‹a = ‹‹‹function () {}›\n/ b› / g››¦",
        "‹() => {}›¦\n‹/b/g›¦",
        "var a¦\n‹/b/g›¦",
        "‹‹‹a++› / b› / g›¦",
        "‹++‹/b/›.c›¦",
        "‹‹a.return\n/ b› / g›¦",
        "‹‹yield / b› / g›¦",
        "function* f() { ‹yield ‹/b/g››;¦ ‹yield›¦\n‹/b/g›¦ }",
        "for (a of ‹/b/g›) ;¦",
    ]);
}

#[test]
fn what_a_wrong_guess_hid_is_lexed_again() {
    assert_grouped(&[
        "if (a) ‹/'/›, ‹/\"/›, 'b'¦",
        "if (a) ‹/[/*]/›;¦ b¦ /* c */",
        "if (a) ‹/`/›;¦ `b${‹c / 2›}d${‹/}/›}`;¦ e¦",
        "`${‹() => { if (a) ‹/{/›¦ }›} / ${b}`;¦ { c¦ }",
        "`${‹() => { if (a) ‹/}/›¦ }›} / ${b}`;¦ { c¦ }",
        "if (a) ‹‹‹/\\//›\n/ 2› / 3›¦",
        "if (a) ‹‹‹/b/›\n/ 2› / 3›¦",
        "‹a = ‹{} / '/'››¦",
    ]);
}

#[test]
fn words_are_names_where_they_may_be() {
    for source in [
        "var as, async, await, from, get, let, of, set, static, yield",
        "async(a, ...b); async => async; async async => async; for (async of => 1;;) ;",
        "({ get, set: 1, async() {}, get get() {}, async *async() {}, if: 1, [a]: 1, __proto__ })",
        "class A extends B { static; get\n*a() {} static static() {} static {} #b = #b in this }",
        "for (let in a) ; for (let of of of) ; for (var a = 1 in b) ; let\\u0061 = 1",
        "async function* f() { for await (async of a) yield* await b }",
        "a\u{A0}= é\u{200D} + 0b1_0n + 1_0.e1_0 + 010 + 089.5",
        "#!/usr/bin/env node\na <!-- b c\n--> d e",
        "/*m*/ import a, { if as b, 'c d' as c } from 'e'; export * as default from 'f'; await a",
        "/*m*/ export default async function () { import.meta; import('a') } a<!--b",
    ] {
        assert_eq!(errors(source), [""; 0], "{source}");
    }
}

#[test]
fn expressions_turn_out_to_be_patterns() {
    for source in [
        "[a, , b.c = 1, [(d)], ...{ e }] = f",
        "({ a = 1, b: { c } = d, ...e.f } = g)",
        "({ a = 1 }, [b] = c, ...d) => e",
        "for ({ a = 1 } of b) ;",
        "({ __proto__: a, __proto__: b } = c)",
    ] {
        assert_eq!(errors(source), [""; 0], "{source}");
    }
}
