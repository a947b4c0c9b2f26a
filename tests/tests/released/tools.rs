//! The description, and the tools on it.

use tandem_parser::grammar::{
    Bounds, Kind, KindSet, Node, NodeId, Operator, Pattern, Repeat, Rule, RuleId, Terminal,
};
use tandem_parser::prelude::*;
use tandem_parser::tree::{Role, Syntax, SyntaxTree, rowan};
use tandem_parser::{
    Ambiguity, Completion, Completions, Finding, Findings, Fixity, Flaw, Forest, Gap, Grammar,
    Sentence, Sentences, Status, Trace, text,
};

#[rule]
fn list<'s>() -> impl Parser<'s, char, Vec<char>> {
    item().sep_by(',').between('[', ']')
}

#[rule]
fn item<'s>() -> impl Parser<'s, char, char> {
    one_of("ab")
}

#[rule]
fn sum<'s>() -> impl Parser<'s, char, u32> {
    choice(((sum(), '-', sum()).map(|(a, _, b)| a + 2 * b), '1'.to(1)))
}

fn root<'s, O>(parser: impl Parser<'s, char, O>) -> Node {
    let grammar = parser.grammar();
    grammar.node(grammar.root()).clone()
}

#[test]
fn the_description() {
    let grammar: Grammar = list().grammar();
    let (id, Rule { name, arguments, location, body, .. }): (RuleId, &Rule) =
        grammar.rules().next().unwrap();
    assert_eq!((id.index(), &**name, arguments), (0, "list", &None));
    assert!(location.file().ends_with("tools.rs") && !grammar.is_left_recursive(id));
    let inside: Vec<NodeId> = grammar.node(grammar.rule(id).body).children();
    assert!(body.index() < grammar.nodes().len() && !grammar.is_greedy(*body));
    assert!(grammar.is_nullable(inside[1]) && grammar.may_end_after(inside[2]));
    let first: &KindSet = grammar.first(inside[1]);
    assert_eq!(*first, [97, 98].into_iter().collect());
    assert!(first.contains(97) && !first.is_empty() && grammar.follow(inside[1]).iter().eq([93]));
    let Kind { name, spelling, placeholder, .. } = &grammar.kinds()[97];
    assert_eq!((&**name, *spelling, *placeholder), ("`a`", Some("a"), None));
    assert!(grammar.to_ebnf().contains("item") && grammar.to_svg().contains("<svg"));
}

#[test]
fn the_nodes() {
    assert!(matches!(root(succeed(())), Node::Empty));
    assert!(matches!(root(fail::<_, ()>("no")), Node::Fail(_)));
    assert!(matches!((root(end()), root(cut())), (Node::End, Node::Cut)));
    assert!(matches!(root(touching()), Node::Gap(Gap::Touching)));
    assert!(matches!(root(same_line()), Node::Gap(Gap::SameLine)));
    assert!(matches!(root(line_break()), Node::Gap(Gap::LineBreak)));
    assert!(matches!(root("ab"), Node::Literal(text) if text == b"ab"));
    assert!(matches!(root(('a', 'b')), Node::Sequence(_)));
    assert!(matches!(root('a'.between('(', ')')), Node::Between([_, _, _])));
    assert!(matches!(root(choice(['a', 'b'])), Node::Choice(_)));
    assert!(matches!(root(backtrack(['a', 'b'])), Node::Backtrack(_)));
    assert!(matches!(root(attempt('a')), Node::Attempt(_)));
    assert!(matches!(root('a'.optional()), Node::Optional(_)));
    assert!(matches!((root(peek('a')), root(not('a'))), (Node::Peek(_), Node::Not(_))));
    assert!(matches!(root('a'.label("x")), Node::Label(_, _)));
    assert!(matches!(root('a'.scope("x")), Node::Scope(_, _)));
    assert!(matches!(root(item()), Node::Rule(_)));
    assert!(matches!(root('a'.try_map(Ok::<_, Error>)), Node::Guard(_)));
    assert!(matches!(root('a'.filter("x", |_| true)), Node::Filter(_, _)));
    assert!(matches!(root('a'.bind(just)), Node::Opaque(Some(_))));

    let Node::Element(Terminal { kinds, uncertain, keyword, expected, .. }) = root('a') else {
        panic!("not an element");
    };
    assert!(kinds.contains(97) && uncertain.is_empty() && keyword.is_none() && expected.len() == 1);
    let Node::Repeat(Repeat { item, separator, bounds, trailing, .. }) = root('a'.repeated(1..3))
    else {
        panic!("not a repetition");
    };
    let Bounds { min, max, .. } = bounds;
    assert_eq!((item.index(), separator, min, max, trailing), (0, None, 1, Some(2), false));
    let Node::Operators(operand, table) = root(operators('a').left(3, '+', |a, _, _| a)) else {
        panic!("not a table");
    };
    let Operator { fixity, power, symbol, .. } = table[0];
    assert!(power == 3u16 && symbol != operand);
    match fixity {
        Fixity::Left => {}
        Fixity::Prefix | Fixity::Postfix | Fixity::Right | Fixity::NonAssoc => panic!("not left"),
    }
    let Node::Pattern(pattern) = root(text::Regex::new("a+").unwrap()) else {
        panic!("no pattern")
    };
    assert!(Pattern::example(&pattern) == Some("a") && !pattern.name().is_empty());
}

#[test]
fn the_check() {
    list().grammar().check().assert_clean();
    let findings: Findings = choice(('a', 'a')).grammar().check();
    let Finding { flaw, rule, location, message, example, help, .. } = &findings[0];
    assert!(rule.is_none() && location.is_none() && example.contains('a') && !help.is_empty());
    assert!(![Flaw::Conflict, Flaw::EmptyRepetition, Flaw::EndlessRule].contains(flaw));
    assert!(*flaw == Flaw::Unreachable && findings.to_string().contains(message));
    assert_eq!((&findings).into_iter().count(), findings.clone().into_iter().count());
}

#[test]
fn completion_and_status() {
    let Completions { next, unfinished, .. } = list().on("[a,").completions(3);
    let Completion { expected, text, span, .. } = &next[0];
    assert_eq!((expected.to_string(), text.as_deref()), ("`a`".to_owned(), Some("a")));
    assert!(*span == Span::empty(3) && unfinished.is_empty());
    assert!(!list().on("[a,,b,").completions_past_errors(6).next.is_empty());
    let verdict = |text| match list().on(text).status() {
        Status::Complete => 0,
        Status::Incomplete => 1,
        Status::Wrong => 2,
    };
    assert_eq!(["[]", "[a", "]"].map(verdict), [0, 1, 2]);
}

#[test]
fn sentences_and_traces() {
    let parser = list();
    let sentence: Sentence<char> = Sentences::new(&parser, 1).max_len(9).next().unwrap();
    assert_eq!(sentence.elements().iter().collect::<String>(), sentence.text());
    assert!(!list().parse(&sentence.tokens()).has_errors());
    assert_eq!(Sentences::with_state(&'a', 1, 0u32).next().unwrap().to_string(), "a");
    let mut runner = parser.on("[a]");
    let trace: Trace<'_, '_, char> = runner.trace();
    assert!(trace.to_string().contains("item"));
}

#[test]
fn all_parses() {
    let parser = sum();
    let mut forest: Forest<'_, '_, _, char> = parser.on("1-1-1").all_parses().unwrap();
    assert_eq!((forest.count(), forest.error(), forest.is_cyclic()), (2u128, None, false));
    assert_eq!((forest.values().sum::<u32>(), forest.parses().count()), (12, 2));
    assert_eq!(forest.prefixes().count(), 4);
    let ambiguity = forest.ambiguities().next().unwrap();
    let Ambiguity { span, rule, readings: [one, other], .. } = ambiguity.clone();
    assert!(rule.as_deref() == Some("sum") && one != other);
    assert_eq!(Error::from(ambiguity).span(), span);
}

#[test]
fn trees() {
    let tree: SyntaxTree = list().on("[a,b").tree();
    let root: Syntax = tree.root();
    assert_eq!((root.role(), root.text(), root.bytes().len()), (Role::Root, "[a,b".into(), 4));
    assert!(tree.errors().len() == 1 && root.descendants().any(|it| it.role() == Role::Missing));
    let leaf = root.leaf_at(1).unwrap();
    let item = leaf.parent().unwrap();
    assert!(leaf.is_leaf() && leaf.role() == Role::Token && item.children().eq([leaf]));
    assert_eq!((item.role(), item.name(), item.span()), (Role::Rule, "item", Span::new(1, 2)));
    assert_eq!(item.next_sibling().unwrap().previous_sibling(), Some(item));
    let others = [Role::Operator, Role::Error, Role::Comment, Role::Whitespace, Role::Invalid];
    let green: rowan::GreenNode = tree.to_rowan(|role, _| u16::from(others.contains(&role)));
    assert!(green.to_string() == "[a,b" && tree.clone().to_string().contains("item"));
}
