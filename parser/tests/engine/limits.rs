use tandem_parser::{Cause, DEFAULT_NESTING_LIMIT, prelude::*};

#[rule]
fn nest<'s>() -> impl Parser<'s, char, usize> {
    operators(choice((nest().between('(', ')').map(|depth| depth + 1), 'x'.to(0))))
        .prefix(2, '-', |_, depth| depth + 1)
        .right(1, '^', |_, _, depth| depth + 1)
}

fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

#[test]
fn nesting_past_the_limit_is_one_error() {
    on_small_stack(|| {
        for unit in ["(", "-", "x^"] {
            let errors = nest().parse(&unit.repeat(1_000_000)).errors;
            assert_eq!(errors.len(), 1);
            assert_eq!(errors[0].cause(), &Cause::TooDeep(DEFAULT_NESTING_LIMIT), "{unit}");
        }
    });
}

#[test]
fn the_stack_grows_to_fit_any_limit() {
    on_small_stack(|| {
        let input = format!("{}x{}", "(".repeat(20_000), ")".repeat(20_000));
        assert_eq!(nest().on(&input).nesting_limit(20_001).parse().value, Some(20_000));
        assert_eq!(nest().on(&input).nesting_limit(20_000).parse().value, None);
        let unclosed = nest().on(&input[..input.len() - 1]).nesting_limit(30_000).parse();
        assert_eq!(unclosed.errors[0].opener().unwrap().span.range(), 0..1);
    });
}

#[test]
fn no_alternative_catches_a_fatal_error() {
    let input = "(".repeat(10_000);
    let parsed = backtrack((attempt(nest()), any().repeated(..).count())).parse(&input);
    assert!(matches!(parsed.errors[0].cause(), Cause::TooDeep(_)));
}

#[test]
fn repeating_nothing_is_reported() {
    let cause = |errors: Vec<Error>| errors[0].cause().clone();
    let nothing = 'a'.optional();
    assert_eq!(cause(nothing.repeated(..).parse("ab").errors), Cause::EmptyRepetition);
    assert_eq!(cause(nothing.sep_by(nothing).parse("b").errors), Cause::EmptyRepetition);
    assert_eq!(cause('b'.fold_left(nothing, |b, _| b).parse("b").errors), Cause::EmptyRepetition);
    assert_eq!(
        cause(operators('b').postfix(1, nothing, |b, _| b).parse("b").errors),
        Cause::EmptyRepetition
    );
    assert_eq!(nothing.sep_by(',').parse(",a,").value, Some(vec![None, Some('a'), None]));
}

#[test]
fn operators_give_their_levels_back_whether_they_match_or_not() {
    #[rule]
    fn one<'s>() -> impl Parser<'s, char, u32> {
        '1'.to(1)
    }
    let power = operators(one()).right(1, '^', |a, _, b| a + b).prefix(2, '-', |_, a| a);
    let items = backtrack((power.then_ignore(';'), "1^1^-?".to(0))).repeated(..).count();
    let parse = |text: &str| items.on(text.to_owned().leak() as &str).nesting_limit(40).parse();
    let chain = |waiting: usize| "1^".repeat(waiting) + "1;";
    assert_eq!(parse(&(chain(39) + "1^1^-?").repeat(100)).value, Some(200));
    assert_eq!(*parse(&chain(40)).errors[0].cause(), Cause::TooDeep(40));
}

#[test]
fn levels_with_large_values_get_the_stack_that_they_need() {
    #[rule]
    fn wide<'s, const N: usize>() -> impl Parser<'s, char, [u64; N]> {
        let count = |mut inner: [u64; N]| {
            inner[N - 1] += 1;
            inner
        };
        choice((wide::<N>().between('(', ')').map(count), 'x'.map(|_| [0; N])))
    }
    let nested = |depth| format!("{}x{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(wide::<1024>().parse(&nested(2_000)).value.unwrap()[1023], 2_000);
    assert_eq!(wide::<8192>().parse(&nested(100)).value.unwrap()[8191], 100);
}

#[test]
fn a_failed_parse_drops_a_deep_value_safely() {
    #[expect(dead_code)]
    enum Tree {
        Leaf,
        Sum(Box<Tree>, Box<Tree>),
    }
    fn sum(left: Tree, right: Tree) -> Tree {
        Tree::Sum(Box::new(left), Box::new(right))
    }
    #[rule]
    fn leaf<'s>() -> impl Parser<'s, char, Tree> {
        'a'.map(|_| Tree::Leaf)
    }
    #[rule]
    fn recursive<'s>() -> impl Parser<'s, char, Tree> {
        choice(((recursive(), '+', leaf()).map(|(a, _, b)| sum(a, b)), leaf()))
    }
    on_small_stack(|| {
        let chain = "a+".repeat(30_000);
        for input in [chain.clone(), chain + "a)"] {
            let input = input.as_str();
            assert!(operators(leaf()).left(1, '+', |a, _, b| sum(a, b)).parse(input).has_errors());
            assert!(leaf().fold_left('+'.ignore_then(leaf()), sum).parse(input).has_errors());
            assert!(recursive().parse(input).has_errors());
            let by_hand = leaf().sep_by('+').map(|all| all.into_iter().reduce(sum));
            assert!(by_hand.parse(input).has_errors());
        }
    });
}
