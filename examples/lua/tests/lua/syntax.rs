//! What is accepted, what is refused, and the trees that result.

use tandem_lexer::lex;
use tandem_lua::tree::{ExpressionKind, StatementKind};
use tandem_lua::{check, chunk, print};
use tandem_parser::prelude::*;

use crate::cases::{INVALID, VALID};
use crate::{printed, tree};

#[test]
fn the_grammar_passes_its_check() {
    chunk().grammar().check().assert_clean();
}

#[test]
fn the_lossless_tree_gives_back_every_source() {
    for source in VALID.iter().copied().chain(INVALID.iter().map(|case| case.0)) {
        assert_eq!(chunk().on(&lex(source)).tree().root().bytes(), source);
    }
}

#[test]
fn valid_sources_print_to_a_fixed_point() {
    for source in VALID {
        let once: Vec<u8> = print(&tree(source));
        assert_eq!(print(&tree(&once)), once, "{}", source.escape_ascii());
    }
}

#[test]
fn each_mistake_is_reported_once_in_its_place() {
    let mut wrong: Vec<String> = Vec::new();
    for &(source, place, words) in INVALID {
        let checked = check(source);
        let is_right = matches!(checked.errors.as_slice(), [error]
            if &source[error.span().range()] == place.as_bytes() && error.to_string().contains(words));
        if !is_right || checked.value.is_none() {
            let errors = checked.errors.iter().map(|it| format!("{:?} {it}", it.span()));
            wrong.push(format!("{}: {:?}", source.escape_ascii(), errors.collect::<Vec<_>>()));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn operators_bind_as_the_manual_says() {
    for (source, bracketed) in [
        ("a or b and c < d | e ~ f & g", "(a or (b and (c < (d | (e ~ (f & g))))))"),
        ("a & b << c .. d + e * -f ^ g", "(a & (b << (c .. (d + (e * (-(f ^ g)))))))"),
        ("a - b - c // d % e", "((a - b) - ((c // d) % e))"),
        ("a < b == c", "((a < b) == c)"),
        ("a .. b .. c", "(a .. (b .. c))"),
        ("a ^ b ^ c", "(a ^ (b ^ c))"),
        ("2 ^ -3 ^ 4 * 5", "((2 ^ (-(3 ^ 4))) * 5)"),
        ("not a == b", "((not a) == b)"),
        ("- -a.b", "(-(-a.b))"),
        ("(a + b) * (f())", "((a + b) * (f()))"),
    ] {
        assert_eq!(printed(&format!("return {source}")), format!("return {bracketed}\n"));
    }
}

#[test]
fn a_parenthesis_continues_the_expression_before_it() {
    assert_eq!(printed("x = f\n(g)()"), "x = f(g)()\n");
    assert_eq!(printed("x = 1 + 2\n(g)()"), "x = (1 + 2)\n;(g)()\n");
}

#[test]
fn every_statement_prints() {
    let source = "local a<const>,b=1 function t.u:m(x,...)for i=1,9,2 do repeat break until i end \
        for k,v in next,t do goto z::z::end end local function f()while a do do end end end \
        if a then a.b().c[1],d=f'',f{1,k=2;[3]=4}elseif b then o:m()else return end";
    insta::assert_snapshot!(printed(source), @r#"
    local a <const>, b = 1
    function t.u:m(x, ...)
      for i = 1, 9, 2 do
        repeat
          break
        until i
      end
      for k, v in next, t do
        goto z
        ::z::
      end
    end
    local function f()
      while a do
        do
        end
      end
    end
    if a then
      a.b().c[1], d = f(''), f({1, k = 2, [3] = 4})
    elseif b then
      o:m()
    else
      return
    end
    "#);
}

#[test]
fn spans_cover_exactly_their_text() {
    let source = " a.b(1)[2] = -x + (y) -- note\n return ;";
    let text = |span: Span| &source[span.range()];
    let block = tree(source.as_bytes());
    assert_eq!(text(block[0].span), "a.b(1)[2] = -x + (y)");
    assert_eq!(text(block[1].span), "return ;");

    let StatementKind::Assign(targets, values) = &block[0].kind else { panic!("{block:?}") };
    let ExpressionKind::Suffixed(chain) = &targets[0].kind else { panic!("{targets:?}") };
    let suffixes: Vec<&str> = chain.suffixes.iter().map(|suffix| text(suffix.span)).collect();
    assert_eq!((text(targets[0].span), text(chain.head.span)), ("a.b(1)[2]", "a"));
    assert_eq!(suffixes, [".b", "(1)", "[2]"]);

    let ExpressionKind::Binary(sum) = &values[0].kind else { panic!("{values:?}") };
    assert_eq!(
        [values[0].span, sum.left.span, sum.right.span].map(text),
        ["-x + (y)", "-x", "(y)"]
    );
}

#[test]
fn trees_are_equal_only_if_all_of_a_chain_is() {
    let sum = tree(b"return 1 + 2 + 3");
    assert_eq!(sum, sum.clone());
    for other in ["return 9 + 2 + 3", "return 1 - 2 + 3", "return 1 + 9 + 3", "return 1e002 + 3"] {
        assert_ne!(sum, tree(other.as_bytes()));
    }
}
