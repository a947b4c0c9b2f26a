use std::cell::Cell;

use tandem_parser::prelude::*;
use tandem_parser::{Cause, only_if};

use crate::outcome;

thread_local!(static ENTRIES: Cell<usize> = const { Cell::new(0) });

fn entries(run: impl FnOnce()) -> usize {
    ENTRIES.set(0);
    run();
    ENTRIES.get()
}

#[rule]
fn relation<'s>(allow_in: bool) -> impl Parser<'s, char, String> {
    let join = |(left, sign, right)| format!("({left}{sign}{right})");
    choice((
        (relation(allow_in), '<', operand()).map(join),
        (relation(allow_in), only_if(allow_in, '@'), operand()).map(join),
        operand(),
    ))
}

#[rule]
fn operand<'s>() -> impl Parser<'s, char, String> {
    choice((one_of("abc").map(String::from), relation(true).between('[', ']')))
}

#[test]
fn each_set_of_flags_is_left_recursive_in_its_own_way() {
    assert_eq!(relation(true).parse("a<b@c").value.unwrap(), "((a<b)@c)");
    assert_eq!(relation(false).parse("a<[b@c]").value.unwrap(), "(a<(b@c))");
    assert_eq!(relation(false).parse("a<b@c").errors[0].span().range(), 3..4);
}

#[test]
fn a_chain_of_a_rule_with_flags_does_not_nest() {
    #[rule]
    fn tally<'s, const SIGN: char>(step: u8) -> impl Parser<'s, char, usize> {
        let longer = tally::<SIGN>(step).then_ignore(SIGN);
        choice((longer.map(move |count| count + usize::from(step)), succeed(0)))
    }
    let (bars, slashes) = ("|".repeat(10_000), "/".repeat(10_000));
    assert_eq!(outcome(tally::<'|'>(1).parse(&bars)), Ok(10_000));
    assert_eq!(outcome(tally::<'/'>(2).parse(&slashes)), Ok(20_000));
    assert!(tally::<'/'>(2).parse("|").has_errors());
}

#[test]
fn a_cycle_may_run_through_other_flags() {
    #[derive(Clone, Copy, Hash, PartialEq)]
    enum Turn {
        Odd,
        Even,
    }
    #[rule]
    fn row<'s>(turn: Turn) -> impl Parser<'s, char, u32> {
        let (turn, sign) = if turn == Turn::Odd { (Turn::Even, 'o') } else { (Turn::Odd, 'e') };
        choice(((row(turn), sign).map(|(count, _)| count + 1), '.'.to(0)))
    }
    assert_eq!(outcome(row(Turn::Odd).parse(".oeo")), Ok(3));
    assert!(row(Turn::Odd).parse(".oo").has_errors());
}

#[test]
fn a_rule_with_flags_is_predicted() {
    #[rule]
    fn sign<'s>(it: char) -> impl Parser<'s, char, char> {
        ENTRIES.set(ENTRIES.get() + 1);
        it
    }
    let signs = choice((sign('+'), sign('-'), sign('*'))).repeated(..).count();
    assert_eq!(outcome(signs.parse("+-*")), Ok(3));
    assert_eq!(entries(|| assert_eq!(outcome(signs.parse("***")), Ok(3))), 3);
}

#[test]
fn a_rule_with_flags_is_memoised_by_either_switch() {
    macro_rules! nested {
        ($(#[$rule:meta])* $name:ident) => {
            $(#[$rule])*
            fn $name<'s>(is_odd: bool) -> impl Parser<'s, char, bool> {
                ENTRIES.set(ENTRIES.get() + 1);
                let inner = $name(!is_odd).between('(', ')');
                backtrack((inner.clone().then_ignore('!'), inner, 'x'.to(is_odd)))
            }
        };
    }
    nested!(
        #[rule]
        plain
    );
    nested!(
        #[rule(memo)]
        remembered
    );
    let input = format!("{}x{}", "(".repeat(99), ")".repeat(99));
    assert!(entries(|| assert_eq!(outcome(remembered(false).parse(&input)), Ok(true))) < 400);
    let memoised = || assert_eq!(outcome(plain(false).on(&input).memoise().parse()), Ok(true));
    assert!(entries(memoised) < 400);
}

#[test]
fn a_rule_that_counts_may_have_any_number_of_arguments() {
    #[rule]
    fn depth<'s>(so_far: usize) -> impl Parser<'s, char, usize> {
        choice((depth(so_far + 1).between('(', ')'), succeed(so_far)))
    }
    let input = format!("{}{}", "(".repeat(1_000), ")".repeat(1_000));
    assert_eq!(outcome(depth(0).parse(&input)), Ok(1_000));
    assert_eq!(outcome(depth(usize::MAX / 2).parse("()")), Ok(usize::MAX / 2 + 1));
}

#[test]
fn arguments_that_hash_alike_in_part_are_not_taken_for_each_other() {
    #[derive(Clone, Copy)]
    struct Sign(u8, char);
    impl std::hash::Hash for Sign {
        fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
            self.0.hash(hasher);
        }
    }
    #[rule]
    fn sign<'s>(it: Sign) -> impl Parser<'s, char, char> {
        it.1
    }
    assert_eq!(outcome((sign(Sign(0, 'a')), sign(Sign(0, 'b'))).parse("ab")), Ok(('a', 'b')));
}

#[test]
fn left_recursion_with_other_arguments_says_what_it_needs() {
    #[rule]
    fn tally<'s>(sign: &'static str) -> impl Parser<'s, char, u32> {
        choice(((tally(sign), sign).map(|(count, _)| count + 1), succeed(0)))
    }
    let error = &tally("|").parse("||").errors[0];
    assert!(matches!(error.cause(), Cause::LeftRecursion(_)));
    assert!(error.render("input", "||").contains("flags"));
}

#[test]
fn a_look_at_one_element_does_not_stop_prediction() {
    #[rule]
    fn other<'s>(than: char) -> impl Parser<'s, char, char> {
        ENTRIES.set(ENTRIES.get() + 1);
        (not(than), peek(any())).ignore_then(one_of("abc"))
    }
    let items = choice((other('a'), any())).repeated(..).count();
    assert_eq!(items.parse("ab").value, Some(2));
    assert_eq!(entries(|| assert_eq!(items.parse("xayzb").value, Some(5))), 2);
}
