use std::fmt::Write;

use tandem_lexer::standard::Token::{self, *};
use tandem_parser::Cause;
use tandem_parser::marks::{Kind, Mark, Marks, Symbol};
use tandem_parser::prelude::*;
use tandem_parser::tree::{Role, Syntax, SyntaxTree};

use super::lex;

/// The nodes in brackets, and the tokens' text.
pub(super) fn brackets(part: &Syntax) -> String {
    let inside =
        || part.children().filter(|it| it.role() != Role::Whitespace).map(|it| brackets(&it));
    match part.role() {
        Role::Root => inside().collect::<Vec<_>>().join(" "),
        Role::Missing => format!("missing:{}", part.name()),
        _ if part.is_leaf() => part.text(),
        _ => format!("{}[{}]", part.name(), inside().collect::<Vec<_>>().join(" ")),
    }
}

#[rule]
fn expression<'s>() -> impl Parser<'s, Token, ()> {
    operators(choice((Integer.to(()), expression().between(OpenParen, CloseParen))))
        .left(1, Minus, |(), _, ()| ())
        .right(2, Caret, |(), _, ()| ())
        .prefix(3, Minus, |_, ()| ())
        .postfix(4, index(), |(), ()| ())
}

#[rule]
fn index<'s>() -> impl Parser<'s, Token, ()> {
    expression().between(OpenBracket, CloseBracket)
}

#[rule]
fn difference<'s>() -> impl Parser<'s, Token, ()> {
    choice(((difference(), Minus, Integer).to(()), Integer.to(())))
}

fn tree_of(source: &str) -> SyntaxTree {
    let tree = expression().on(&lex(source)).tree();
    assert_eq!(tree.root().text(), source);
    tree
}

#[test]
fn comments_and_whitespace_are_leaves_outside_the_nodes_that_they_border() {
    insta::assert_snapshot!(tree_of("# one\n1 - -2 "), @r"
    root 0..13
      a comment 0..5 `# one`
      whitespace 5..6 `\n`
      expression 6..12
        infix 6..12
          a number 6..7 `1`
          whitespace 7..8 ` `
          `-` 8..9
          whitespace 9..10 ` `
          prefix 10..12
            `-` 10..11
            a number 11..12 `2`
      whitespace 12..13 ` `
    ");
}

#[test]
fn each_operator_application_is_a_node() {
    let shape = |source| brackets(&tree_of(source).root());
    assert_eq!(shape("1-2-3"), "expression[infix[infix[1 - 2] - 3]]");
    assert_eq!(shape("1^2^3"), "expression[infix[1 ^ infix[2 ^ 3]]]");
    assert_eq!(
        shape("-1[2]-3"),
        "expression[infix[prefix[- postfix[1 index[[ expression[2] ]]]] - 3]]"
    );
}

#[test]
fn left_recursion_leans_left_and_what_was_taken_back_leaves_nothing() {
    let tree = difference().on(&lex("1 - 2 - 3")).tree();
    assert_eq!(brackets(&tree.root()), "difference[difference[difference[1] - 2] - 3]");
    let twice = backtrack(((index(), Comma), (index(), Dot)));
    let tokens = lex("[1].");
    for tree in [twice.on(&tokens).tree(), twice.on(&tokens).memoise().tree()] {
        assert_eq!(brackets(&tree.root()), "index[[ expression[1] ]] .");
    }
}

#[test]
fn mistakes_are_repaired_in_the_tree() {
    let shape = |source| {
        let tree = tree_of(source);
        assert_eq!(tree.errors(), expression().recover(&lex(source)).errors);
        brackets(&tree.root())
    };
    assert_eq!(shape("(1"), "expression[( expression[1] missing:`)`]");
    assert_eq!(shape("1 - , 2 - 3"), "expression[infix[infix[1 - error[,] 2] - 3]]");
    assert_eq!(shape("1 - \u{7} 2 - 3"), "expression[infix[infix[1 - error[\u{7}] 2] - 3]]");
    assert_eq!(shape(""), "expression[missing:a number]");
}

#[test]
fn input_past_the_nesting_limit_is_one_error_node() {
    let tree = tree_of(&format!("{}\u{7} 1 # end", "(".repeat(100_000)));
    assert!(matches!(tree.errors().last().unwrap().cause(), Cause::TooDeep(_)));
    assert_eq!(tree.root().children().map(|it| it.role()).collect::<Vec<_>>(), [Role::Error]);
    assert!(tree.root().descendants().all(|it| it.role() != Role::Whitespace || it.text() == " "));
}

#[test]
fn any_mutant_of_a_source_that_is_not_utf8_comes_back_byte_for_byte() {
    let original =
        b"#!lua\r\nlocal s = '\xFF\x1A\xC3' -- \xE9\nif s then return {s, [[\xF0]]} end\n";
    let mut rng = fastrand::Rng::with_seed(4);
    for round in 0..200 {
        let mut source = original.to_vec();
        for _ in 0..round % 4 {
            let place = rng.usize(..source.len());
            source.splice(place..=place, rng.bool().then(|| rng.u8(..)));
        }
        let tokens = tandem_lexer::lex(source.as_slice());
        let tree = tandem_lua::chunk().on(&tokens).tree();
        assert_eq!(tree.root().span(), Span::new(0, source.len()));
        assert!(tree.root().children().any(|it| it.name() == "chunk"), "{tree}");
        for part in tree.root().descendants() {
            assert_eq!(part.bytes(), source[part.span().range()]);
            assert!(part.role() != Role::Whitespace || part.text().trim().is_empty(), "{tree}");
        }
        let is_token = |it: &Syntax| it.role() == Role::Token;
        let spans: Vec<Span> =
            tree.root().descendants().filter(is_token).map(|it| it.span()).collect();
        // A repair to a quote or a comment changes what the tokens are.
        let is_delimiter = |it: &u8| b"\"'[]-".contains(it);
        let mut edits = tree.errors().iter().flat_map(Error::repair);
        let is_lexed_again = edits
            .any(|it| source[it.span.range()].iter().chain(it.text.as_bytes()).any(is_delimiter));
        assert!(is_lexed_again || spans == tokens.spans(), "{tree}");
    }
}

#[test]
fn a_tree_can_be_walked_and_handed_to_rowan() {
    let tree = tree_of("1 - (2)");
    let two = tree.root().leaf_at(5).unwrap();
    let group = two.parent().unwrap();
    assert_eq!((two.text(), group.name()), ("2".into(), "expression"));
    assert_eq!(group.previous_sibling(), tree.root().leaf_at(4));
    assert_eq!(group.next_sibling(), tree.root().leaf_at(6));
    assert_eq!(tree.root().leaf_at(7), None);
    let green = tree.to_rowan(|role, _| if role == Role::Root { 7 } else { 0 });
    assert_eq!((green.kind().0, green.to_string()), (7, "1 - (2)".into()));
}

#[test]
fn the_rest_of_a_prefix_has_a_tree_of_its_own() {
    let tokens = lex("1 # one\n2 - ");
    let (_, rest) = Integer.parse_prefix(&tokens).value.unwrap();
    let root = expression().on(rest).tree().root();
    assert_eq!((root.span(), root.text()), (Span::new(1, 12), " # one\n2 - ".into()));
}

#[test]
fn a_deep_tree_is_built_printed_and_dropped_on_a_small_stack() {
    const DEPTH: usize = 100_000;
    let run = || {
        let source = format!("1{}", "-1".repeat(DEPTH));
        for tree in [tree_of(&source), difference().on(&lex(&source)).tree()] {
            let mut outline = String::new();
            write!(outline, "{tree}").unwrap();
            assert!(tree.errors().is_empty() && outline.len() < 300 * DEPTH);
            // A part that outlives its tree is what takes the tree apart.
            let first = tree.root().leaf_at(0).unwrap();
            drop(tree);
            assert!(std::iter::successors(Some(first), Syntax::parent).count() > DEPTH);
        }
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(run).unwrap().join().unwrap();
}

#[test]
fn missing_tokens_at_one_place_are_different_parts() {
    let root = tree_of("((").root();
    let missing: Vec<Syntax> = root.descendants().filter(|it| it.role() == Role::Missing).collect();
    assert_eq!(missing.iter().map(Syntax::name).collect::<Vec<_>>(), ["a number", "`)`", "`)`"]);
    let parts: Vec<Syntax> = root.descendants().collect();
    for (index, part) in parts.iter().enumerate() {
        assert!(parts.iter().enumerate().all(|(at, other)| (part == other) == (at == index)));
    }
}

#[rule]
fn nest<'s>() -> impl Parser<'s, Token, ()> {
    let row = Ident.repeated(1..).to(());
    choice((expression(), row, nest().sep_by(Comma).between(OpenBracket, CloseBracket).to(())))
}

#[test]
fn all_ways_of_walking_a_long_tree_agree() {
    let long = |item: &str| format!("[{}[]]", format!("{item}, # note\n").repeat(300));
    let items = [long("1 - 2"), long("[a]"), "a ".repeat(1200), format!("1{}", "-1".repeat(3000))];
    let source = format!("[{0}, {0}]", items.join(", "));
    let tree = nest().on(&lex(&source)).tree();
    assert_eq!((tree.errors(), tree.root().text()), (&[][..], source.clone()));
    assert_eq!(tree.to_string().lines().count(), tree.root().descendants().count());
    for part in tree.root().descendants() {
        let children: Vec<Syntax> = part.children().collect();
        for (index, child) in children.iter().enumerate() {
            assert_eq!(child.parent().as_ref(), Some(&part));
            assert_eq!(child.next_sibling().as_ref(), children.get(index + 1));
            assert_eq!(child.previous_sibling().as_ref(), children[..index].last());
            let start = children[..index].last().map_or(part.span().start(), |it| it.span().end());
            assert_eq!(child.span().start(), start);
        }
        if part.is_leaf() {
            assert_eq!(part.text(), source[part.span().range()]);
            assert_eq!(tree.root().leaf_at(part.span().end() - 1), Some(part));
        }
    }
}

#[test]
fn tokens_whose_spans_are_out_of_order_lose_no_text() {
    let source = "a".repeat(3000);
    let spanned = (0..3000).map(|at| (Ident, Span::new(at * 7 % 2999, at * 7 % 2999 + 1)));
    let tokens = tandem_parser::Tokens::from_spanned(source.as_str(), spanned);
    let root = Ident.repeated(..).on(&tokens).tree().root();
    assert_eq!(
        (root.text(), root.children().filter(|it| it.kind().is_some()).count()),
        (source, 3000)
    );
}

#[test]
fn a_mark_is_a_node_and_changes_nothing_else() {
    const NAME: Symbol = Symbol::new("value", Kind::Variable);
    let body = Ident.refers("value").repeated(..).hides("label").between(OpenBrace, CloseBrace);
    let marked = (attempt((Ident.refers("type"), Colon)).optional(), Ident.defines(NAME), body);
    let tokens = lex("f { a b } g {}");
    let tree = marked.name_scope().repeated(..).on(&tokens).tree();
    assert_eq!(
        brackets(&tree.root()),
        "scope[definition[f] { scope[reference[a] reference[b]] }] scope[definition[g] { scope[] }]"
    );
    let marks: Vec<Mark> = tree.root().descendants().filter_map(|it| it.mark()).collect();
    assert!(matches!(
        marks[..4],
        [
            Mark::Scope { hides: None, .. },
            Mark::Defines(NAME),
            Mark::Scope { hides: Some("label"), .. },
            Mark::Refers("value")
        ]
    ));
    assert_eq!(tree.root().leaf_at(0).unwrap().kind(), Some(Ident.kind()));

    let body = Ident.repeated(..).between(OpenBrace, CloseBrace);
    let plain = (attempt((Ident, Colon)).optional(), Ident, body);
    for source in ["f { a }", "t: f { a", "f a }", "{"] {
        assert_eq!(marked.recover(&lex(source)), plain.recover(&lex(source)));
    }
}
