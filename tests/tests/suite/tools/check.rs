use tandem_lexer::standard::Token::{self, *};
use tandem_parser::prelude::*;
use tandem_parser::{Flaw, Grammar};

/// The flaw and the example of each finding.
#[track_caller]
fn assert_finds(grammar: Grammar, wanted: &[(Flaw, &str)]) {
    let findings = grammar.check();
    let found: Vec<(Flaw, &str)> = findings.iter().map(|it| (it.flaw, &*it.example)).collect();
    assert_eq!(found, wanted, "{findings}");
}

#[test]
fn the_shipped_grammars_pass() {
    tandem_calc::syntax::program().grammar().check().assert_clean();
    tandem_json::grammar::value().grammar().check().assert_clean();
    tandem_json::grammar::jsonc::value().grammar().check().assert_clean();
    tandem_lua::chunk().grammar().check().assert_clean();
}

#[test]
fn a_finding_names_the_rule_its_place_an_example_and_a_way_out() {
    let line = line!();
    #[rule]
    fn statement<'s>() -> impl Parser<'s, Token, ()> {
        choice(((Ident, Equals, Integer).to(()), (Ident, OpenParen, CloseParen).to(())))
    }
    let findings = statement().between(OpenBrace, CloseBrace).grammar().check();
    let location = findings[0].location.unwrap();
    assert_eq!(location.file(), file!());
    assert!((line + 1..=line + 2).contains(&location.line()));
    insta::assert_snapshot!(findings.to_string().replace(&location.to_string(), "PLACE"), @r"
    PLACE: in `statement`: alternative 2 can never be reached: an earlier one commits on a name
      example: { x ( ) }
      help: read the common start once and choose after it, or wrap the start of the earlier one in `attempt`
    ");
}

#[test]
#[should_panic = "alternative 2 can never be reached"]
fn assert_clean_fails_with_the_report() {
    choice(('a', 'a')).grammar().check().assert_clean();
}

#[test]
fn unreachable_alternatives() {
    let unreachable = |grammar, example| assert_finds(grammar, &[(Flaw::Unreachable, example)]);
    unreachable(choice(("in", "int")).grammar(), "int");
    unreachable(choice((one_of('a'..='z'), 'q')).grammar(), "q");
    unreachable(choice(('a', 'b', one_of("ab"))).grammar(), "a");
    unreachable(choice(('a'.optional().to(()), 'b'.to(()))).grammar(), "b");
    unreachable(backtrack(('a'.repeated(..).to(()), 'b'.to(()))).grammar(), "b");
    unreachable(backtrack(('a'.to(()), ('a', 'b').to(()))).grammar(), "ab");
    unreachable(choice((attempt(('a', 'b')).to(()), ('a', 'b', 'c').to(()))).grammar(), "abc");
    unreachable(choice((Ident.to(()), keyword(Ident, "let").to(()))).grammar(), "let");
    unreachable(choice((one_of("ab").greedy(), 'a')).grammar(), "a");
    let table = operators('x').left(1, "<", |a, _, _| a).left(1, "<=", |a, _, _| a);
    unreachable(table.grammar(), "x<=x");
}

#[test]
fn conflicts() {
    let conflict = |grammar, example| assert_finds(grammar, &[(Flaw::Conflict, example)]);
    conflict(choice((('a', 'x'), (one_of("ab"), 'y'))).grammar(), "ay");
    conflict(('a'.optional(), 'a', 'b').grammar(), "ab");
    conflict(('a'.repeated(1..), 'a').grammar(), "aa");
    conflict(('a'.sep_by(','), ',', 'z').grammar(), "a,z");
    conflict(('a'.sep_by(',').times(1..).trailing(), 'a').grammar(), "a,a");
    conflict((choice(('a', succeed('-'))), 'a').grammar(), "a");
    conflict((operators('x').left(1, '>', |a, _, _| a), '>').grammar(), "x>");
    conflict(operators(one_of("x-")).prefix(1, '-', |_, a| a).grammar(), "-");
}

#[test]
fn a_dangling_else_is_a_conflict_until_it_is_marked() {
    #[rule]
    fn plain<'s>() -> impl Parser<'s, char, ()> {
        choice((("if ", plain(), (" else ", plain()).optional()).to(()), 'x'.to(())))
    }
    #[rule]
    fn marked<'s>() -> impl Parser<'s, char, ()> {
        choice((("if ", marked(), (" else ", marked()).optional().greedy()).to(()), 'x'.to(())))
    }
    assert_finds(plain().grammar(), &[(Flaw::Conflict, "if if x else x")]);
    assert_finds(marked().grammar(), &[]);
    assert!(!marked().parse("if if x else x").has_errors());
}

#[test]
fn a_mark_excuses_only_what_it_is_on() {
    let suffixes = choice(('('.greedy(), '[')).repeated(..);
    assert_finds((&suffixes, '(').grammar(), &[]);
    assert_finds((&suffixes, one_of("([")).grammar(), &[(Flaw::Conflict, "[")]);
    assert_finds((('a'.optional(), 'a').greedy(), 'b').grammar(), &[(Flaw::Conflict, "ab")]);
}

#[test]
fn empty_repetitions() {
    let found = [(Flaw::EmptyRepetition, "[]")];
    assert_finds('a'.optional().repeated(..).between('[', ']').grammar(), &found);
    assert_finds('a'.repeated(..).repeated(1..).between('[', ']').grammar(), &found);
    assert_finds(peek(']').repeated(..).between('[', ']').grammar(), &found);
    assert_finds('a'.optional().sep_by(',').times(1..).grammar(), &[]);
    assert_finds(custom(|cx| cx.run('a')).repeated(..).grammar(), &[]);
}

#[test]
fn only_the_cause_of_an_endless_rule_is_reported() {
    #[rule]
    fn program<'s>() -> impl Parser<'s, char, ()> {
        ('!', list()).to(())
    }
    #[rule]
    fn list<'s>() -> impl Parser<'s, char, ()> {
        ('a', ',', list()).to(())
    }
    #[rule]
    fn baseless<'s>() -> impl Parser<'s, char, ()> {
        (baseless(), 'a').to(())
    }
    #[rule]
    fn refusal<'s>() -> impl Parser<'s, char, ()> {
        '#'.ignore_then(fail("no comments"))
    }
    assert_finds(program().grammar(), &[(Flaw::EndlessRule, "!a,…")]);
    assert_eq!(program().grammar().check()[0].rule.as_deref(), Some("list"));
    assert_finds(baseless().grammar(), &[(Flaw::EndlessRule, "…")]);
    assert_finds(refusal().grammar(), &[]);
}

#[test]
fn left_recursion_is_no_mistake() {
    #[rule]
    fn sum<'s>() -> impl Parser<'s, char, ()> {
        choice(((sum(), '+', product()).to(()), (sum(), '-', product()).to(()), product()))
    }
    #[rule]
    fn product<'s>() -> impl Parser<'s, char, ()> {
        choice(((product(), '*', prefix()).to(()), prefix()))
    }
    #[rule]
    fn prefix<'s>() -> impl Parser<'s, char, ()> {
        choice((variable(), call(), sum().between('(', ')')))
    }
    #[rule]
    fn variable<'s>() -> impl Parser<'s, char, ()> {
        choice(((prefix(), '.', 'x').to(()), 'x'.to(())))
    }
    #[rule]
    fn call<'s>() -> impl Parser<'s, char, ()> {
        (prefix(), '(', ')').to(())
    }
    assert_finds(sum().grammar(), &[]);
}

#[test]
fn mistakes_in_left_recursion_are_found() {
    #[rule]
    fn ambiguous<'s>() -> impl Parser<'s, char, ()> {
        choice(((ambiguous(), '+', ambiguous()).to(()), 'x'.to(())))
    }
    #[rule]
    fn shadowed<'s>() -> impl Parser<'s, char, ()> {
        choice(((shadowed(), '+', 'x').to(()), (shadowed(), '+', '+').to(()), 'x'.to(())))
    }
    assert_finds(ambiguous().grammar(), &[(Flaw::Conflict, "x+x+x")]);
    assert_finds(shadowed().grammar(), &[(Flaw::Unreachable, "x++")]);
}

#[test]
fn ways_of_deciding_by_more_than_one_token_are_no_mistake() {
    let name = || Ident.to(());
    for grammar in [
        choice((attempt(('a', 'b')), ('a', 'c'))).grammar(),
        backtrack((('a', 'b').to(()), 'a'.to(()))).grammar(),
        (attempt(('a', ',')).repeated(..), 'a').grammar(),
        choice(((peek("ab"), 'a', 'b').to(()), ('a', 'c').to(()))).grammar(),
        ((not("*/"), any()).repeated(..), "*/").grammar(),
        choice((keyword(Ident, "let").to(()), keyword(Ident, "var").to(()), name())).grammar(),
        ((same_line(), Ident).optional(), Ident.optional()).grammar(),
        choice((Ident.text().filter("a constant", |it| it.starts_with('K')).to(()), name()))
            .grammar(),
        choice(("<=", "<<", "<")).grammar(),
        choice(('é', 'è')).grammar(),
        choice((one_of('a'..='z'), one_of('0'..='9'))).grammar(),
        ('a'.repeated(2), 'a').grammar(),
        operators('x').prefix(2, '-', |_, a| a).left(1, '-', |a, _, _| a).grammar(),
    ] {
        grammar.check().assert_clean();
    }
}
