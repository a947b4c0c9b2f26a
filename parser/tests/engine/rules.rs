use tandem_parser::prelude::*;

use crate::outcome;

#[rule]
fn level<'s>(symbols: &[char], depth: usize) -> impl Parser<'s, char, usize> {
    let symbols = symbols.to_owned();
    custom(move |cx| {
        let found = cx.run(one_of(&symbols[..]).optional())?;
        if found.is_some() { cx.run(level(&symbols, depth + 1)) } else { Ok(depth) }
    })
}

#[rule]
fn exactly<'s, const N: usize>(test: impl Fn(&char) -> bool) -> impl Parser<'s, char, &'s str> {
    satisfy("a match", test).repeated(N).text()
}

#[rule]
fn stateless<'s, S: State>() -> impl Parser<'s, char, char, S> {
    any()
}

#[rule]
fn counted<'s>() -> impl Parser<'s, char, (), u32> {
    let tallied = stateless().update(|_, count: &mut u32, _| {
        *count += 1;
        Ok(())
    });
    tallied.repeated(..).to(())
}

#[test]
fn rules_take_references_closures_and_constants() {
    assert_eq!(outcome(level(&['a', 'b'], 1).parse("aba")), Ok(4));
    assert_eq!(outcome(exactly::<2, _>(char::is_ascii_digit).parse("42")), Ok("42"));
}

#[test]
fn a_rule_that_is_generic_in_the_state_serves_a_grammar_with_one() {
    let mut count = 0;
    assert_eq!(outcome(counted().on("abc").state(&mut count).parse()), Ok(()));
    assert_eq!(count, 3);
}

#[test]
fn a_rule_knows_where_it_is_written() {
    let grammar = crate::letter().grammar();
    assert!(grammar.rule_named("letter").unwrap().location.file().ends_with("main.rs"));
}

#[test]
fn threads_may_race_to_analyse_a_grammar() {
    #[rule]
    fn tally<'s>() -> impl Parser<'s, char, u32> {
        choice(((tally(), '|').map(|(n, _)| n + 1), '|'.to(1)))
    }
    std::thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| assert_eq!(tally().parse("|||").value, Some(3)));
        }
    });
}
