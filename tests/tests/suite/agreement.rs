//! The ways of running one grammar agree with each other and with the reference.

use std::cell::RefCell;
use std::collections::BTreeSet;

use tandem_parser::Cause;
use tandem_parser::prelude::*;
use tandem_tests::random::{Expr, Mix, Random, Recursion, Spec, Tally, inputs, seeds};

/// Low, so that grammars with empty operators reach it soon.
const NESTING: usize = 100;

const LONGEST: usize = 3;

type Run<S> = (Parsed<(String, usize)>, S);

fn run<'s, S: Tally>(parser: &Random<'s, S>, input: &'s str, whole: bool, memo: bool) -> Run<S> {
    let mut state = S::default();
    let runner = parser.on(input).state(&mut state).nesting_limit(NESTING);
    let runner = if memo { runner.memoise() } else { runner };
    let mut parsed = if whole {
        runner.parse().map(|value| (value, input.len()))
    } else {
        runner.parse_prefix().map(|(value, rest)| (value, rest.offset()))
    };
    // Which fault of a grammar is met first, and after which checks, depends on the way it is run.
    if is_fatal(&parsed) && !is_unsupported(&parsed) {
        parsed.errors = vec![Cause::EmptyRepetition.into()];
    }
    (parsed, state)
}

fn is_fatal<T>(parsed: &Parsed<T>) -> bool {
    let cause = parsed.errors.last().map(Error::cause);
    matches!(cause, Some(Cause::EmptyRepetition | Cause::TooDeep(_) | Cause::LeftRecursion(_)))
}

fn is_unsupported<T>(parsed: &Parsed<T>) -> bool {
    parsed.errors.iter().any(|error| matches!(error.cause(), Cause::LeftRecursion(_)))
}

/// Each input, as a whole and for a prefix.
fn cases(texts: &[String]) -> impl Iterator<Item = (&str, bool)> {
    texts.iter().flat_map(|text| [(text.as_str(), true), (text.as_str(), false)])
}

fn assert_as_reference<S: Tally>(spec: &Spec, input: &str, whole: bool, (parsed, state): Run<S>) {
    let wanted = spec.interpret::<S>(input, whole);
    let case = || format!("{input:?}, whole: {whole}, {spec:?}\n{parsed:?}");
    // A round of left recursion tries every alternative, and so may meet a fault of the grammar
    // that the fold passes by.
    let is_left_recursive = matches!(&spec.rules[0], Expr::Choice(all) | Expr::Backtrack(all)
        if matches!(&all[0], Expr::Sequence(parts) if matches!(parts[0], Expr::Rule(0))));
    if is_left_recursive && is_fatal(&parsed) && !is_unsupported(&parsed) {
        return;
    }
    assert_eq!(parsed.value, wanted.value.map(|value| (value, wanted.end)), "{}", case());
    assert_eq!(state, wanted.state, "{}", case());
    if is_fatal(&parsed) || wanted.is_fatal {
        // The search for the error finds an empty operator sooner than the reference does.
        let may_differ = !wanted.is_fatal && case().contains("Operators");
        assert!(is_fatal(&parsed) == wanted.is_fatal || may_differ, "{}", case());
        return;
    }
    let (warnings, errors): (Vec<&Error>, _) = parsed.errors.iter().partition(|it| it.is_warning());
    let warnings: Vec<String> = warnings.iter().map(ToString::to_string).collect();
    // A cycle that fails is not replayed, so the checks inside it do not run.
    if is_left_recursive && parsed.value.is_none() {
        assert!(warnings.iter().all(|it| wanted.warnings.contains(it)), "{}", case());
    } else {
        assert_eq!(warnings, wanted.warnings, "{}", case());
    }
    assert_eq!(errors.len(), usize::from(parsed.value.is_none()), "{}", case());
    if let Some(error) = errors.first().filter(|error| *error.cause() == Cause::Unexpected) {
        let expected: BTreeSet<String> = error.expected().iter().map(ToString::to_string).collect();
        let furthest = wanted.furthest.filter(|it| it.0 >= wanted.end);
        let furthest = furthest.unwrap_or((wanted.end, BTreeSet::new()));
        assert_eq!((error.span().start(), expected), furthest, "{}", case());
    }
}

fn agrees_with_the_reference<S: Tally>(mix: Mix, recursion: Recursion) {
    let texts = inputs(LONGEST);
    for seed in seeds(100) {
        let spec = Spec::random(seed, mix, recursion);
        let built = spec.build::<S>();
        for (input, whole) in cases(&texts) {
            assert_as_reference(&spec, input, whole, run(&built.parser, input, whole, false));
        }
    }
}

#[test]
fn values_and_errors_are_those_of_the_reference() {
    agrees_with_the_reference::<()>(Mix::Backtracking, Recursion::Guarded);
}

#[test]
fn actions_and_state_are_those_of_the_reference() {
    agrees_with_the_reference::<u32>(Mix::Everything, Recursion::Guarded);
}

#[test]
fn left_recursion_is_a_fold_of_its_tails() {
    agrees_with_the_reference::<()>(Mix::Backtracking, Recursion::Direct);
}

#[test]
fn left_recursion_with_actions_is_a_fold_of_its_tails() {
    agrees_with_the_reference::<u32>(Mix::Everything, Recursion::Direct);
}

thread_local! {
    static PARTS: RefCell<Vec<Random<'static, u32>>> = const { RefCell::new(Vec::new()) };
}

/// Hidden in a function, since the analysis of a `#[rule]` outlives any one random grammar.
fn part(index: usize) -> impl Parser<'static, char, String, u32> {
    custom(move |cx| cx.run(PARTS.with_borrow(|parts| parts[index].clone())))
}

/// Run-time rules replay their left recursion. This one loops.
#[rule]
fn looping() -> impl Parser<'static, char, String, u32> {
    choice((
        (looping(), part(0)).map(|(left, tail)| format!("0:({left} {tail})")),
        (looping(), part(1)).map(|(left, tail)| format!("1:({left} {tail})")),
        part(2).map(|base| format!("2:{base}")),
    ))
}

#[test]
fn left_recursion_in_a_function_is_a_fold_of_its_tails() {
    let texts: &'static [String] = inputs(LONGEST).leak();
    for seed in seeds(100) {
        let mut spec = Spec::random(seed, Mix::Everything, Recursion::None);
        spec.rules.resize(4, Expr::NoneOf('a'));
        let tail = |letter: char, rule| Expr::Sequence(vec![Expr::Char(letter), Expr::Rule(rule)]);
        let parts = [Expr::Attempt(Box::new(tail('a', 2))), tail('b', 3), Expr::Rule(1)];
        let round = |index: usize| Expr::Sequence(vec![Expr::Rule(0), parts[index].clone()]);
        spec.rules[0] = Expr::Choice(vec![round(0), round(1), parts[2].clone()]);
        let built = spec.build::<u32>();
        PARTS.set(parts.iter().map(|part| built.part(part)).collect());
        for (input, whole) in cases(texts) {
            assert_as_reference(&spec, input, whole, run(&looping().boxed(), input, whole, false));
        }
    }
}

#[test]
fn prediction_changes_no_result_and_no_error() {
    let texts = inputs(LONGEST);
    for seed in seeds(100) {
        let spec = Spec::random(seed, Mix::Everything, Recursion::None);
        let (built, inline) = (spec.build::<u32>(), spec.build_inline::<u32>());
        for (input, whole) in cases(&texts) {
            let [with, without] = [&built.parser, &inline].map(|it| run(it, input, whole, false));
            assert_eq!(with, without, "{input:?}, whole: {whole}, {spec:?}");
        }
    }
}

fn memoisation_changes_nothing<S: Tally>(recursion: Recursion) {
    let texts = inputs(LONGEST);
    for seed in seeds(100) {
        let spec = Spec::random(seed, Mix::Everything, recursion);
        let built = spec.build::<S>();
        for (input, whole) in cases(&texts) {
            let [with, without] = [true, false].map(|memo| run(&built.parser, input, whole, memo));
            assert_eq!(with, without, "{input:?}, whole: {whole}, {spec:?}");
        }
    }
}

#[test]
fn memoisation_changes_no_result_and_no_error() {
    memoisation_changes_nothing::<()>(Recursion::Guarded);
    memoisation_changes_nothing::<u32>(Recursion::Guarded);
}

#[test]
fn memoisation_changes_nothing_in_left_recursion() {
    memoisation_changes_nothing::<u32>(Recursion::Direct);
    memoisation_changes_nothing::<()>(Recursion::Any);
}

fn the_careful_run_matches_the_same(mix: Mix, recursion: Recursion) {
    let texts = inputs(LONGEST);
    for seed in seeds(100) {
        let spec = Spec::random(seed, mix, recursion);
        let built = spec.build::<u32>();
        for input in &texts {
            let (fast, _) = run(&built.parser, input, false, false);
            let mut state: u32 = 0;
            let trace = built.parser.on(input).state(&mut state).nesting_limit(NESTING).trace();
            let trace = trace.to_string();
            let last = trace.lines().last().unwrap_or("r0 failed");
            let agrees = match &fast.value {
                Some((_, end)) => last.ends_with(&format!("(0..{end})")),
                None => last.starts_with("r0 failed") || is_fatal(&fast),
            };
            assert!(agrees, "{input:?}, {spec:?}\n{fast:?}\n{trace}");
        }
    }
}

#[test]
fn the_fast_and_the_careful_run_agree() {
    the_careful_run_matches_the_same(Mix::Everything, Recursion::Guarded);
    the_careful_run_matches_the_same(Mix::Everything, Recursion::Direct);
}

#[test]
fn the_fast_and_the_careful_run_agree_on_any_cycle() {
    the_careful_run_matches_the_same(Mix::Backtracking, Recursion::Any);
}

#[test]
fn any_left_recursion_gives_a_true_derivation() {
    let texts = inputs(3);
    let (mut checked, mut unsupported): (usize, usize) = (0, 0);
    for seed in seeds(100) {
        let spec = Spec::random(seed, Mix::ContextFree, Recursion::Any);
        let built = spec.build::<()>();
        for input in &texts {
            let (parsed, ()) = run(&built.parser, input, false, false);
            unsupported += usize::from(is_unsupported(&parsed));
            let Some(parse) = parsed.value else { continue };
            let Some(all) = spec.enumerate(input) else { continue };
            assert!(all.contains(&parse), "{input:?}, {spec:?}\n{parse:?} is not in {all:?}");
            checked += 1;
        }
    }
    assert!(checked > 1_000, "only {checked} parses were checked");
    assert!(unsupported < checked / 100, "{unsupported} parses met an unsupported cycle");
}
