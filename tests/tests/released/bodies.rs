//! Inside `#[rule]`, an expression has the type that it has in any function.

use std::any::type_name_of_val;
use std::collections::BTreeSet;
use std::fmt::Debug;

use tandem_parser::combinator::{Choice, Just, Map, Operators, Optional, Repeat, To};
use tandem_parser::prelude::*;
use tandem_parser::{Boxed, text};

type Code = Map<char, fn(char) -> u32>;
const CODE: fn(char) -> u32 = u32::from;

/// Declares a rule, and a test that it gives a value for a text.
macro_rules! cases {
    ($($name:ident: $text:literal => $value:expr, $output:ty $body:block)*) => {$(
        #[test]
        fn $name() {
            #[rule]
            fn case<'s>() -> impl Parser<'s, char, $output> $body
            assert_eq!(case().parse($text).into_result(), Ok($value));
            assert!(case().parse(concat!($text, "§")).has_errors());
        }
    )*};
}

fn code_of(letter: char) -> Code {
    letter.map(CODE)
}

fn doubled<'s>(code: Code) -> impl Parser<'s, char, u32> {
    code.map(|code| 2 * code)
}

fn by_reference(code: &Code) -> Code {
    *code
}

fn maybe<P, F>(mapped: Map<P, F>) -> Map<P, F> {
    mapped
}

fn commas<P: for<'s> Combinator<'s, Elem = char>>(item: P) -> Repeat<P, char> {
    item.sep_by(',')
}

fn table(digit: char) -> Operators<To<char, i32>, impl Sized> {
    operators(digit.to(1))
}

fn same<T>(first: T, _: T) -> T {
    first
}

fn shareable<T: Copy + Debug + Send + Sync + 'static>(parser: T) -> T {
    parser
}

fn made<T: Default>(_: u8) -> T {
    T::default()
}

/// A user's trait for one spelled type.
trait Negate: Sized {
    fn negated<'s>(self) -> impl Parser<'s, char, i64>;
}

impl Negate for Code {
    fn negated<'s>(self) -> impl Parser<'s, char, i64> {
        self.map(|code| -i64::from(code))
    }
}

fn negate<'s>(parser: impl Negate) -> impl Parser<'s, char, i64> {
    parser.negated()
}

/// A user's trait for all parsers, with names that a library might want too.
trait Extras<'s>: Combinator<'s> {
    fn known(self) -> Optional<Self> {
        self.optional()
    }

    fn ignored(self) -> To<Self, ()> {
        self.to(())
    }
}

impl<'s, P: Combinator<'s>> Extras<'s> for P {}

struct Parts {
    code: Code,
}

struct Wrapped(Code);

impl Parts {
    fn new(code: Code) -> Parts {
        Parts { code }
    }

    fn map(self, _: impl Fn(u32) -> u32) -> Code {
        self.code
    }

    fn or(&self, other: Code) -> Choice<[Code; 2], false> {
        choice([self.code, other])
    }
}

cases! {
    annotated_lets: "abc" => (97, 'b', 99), (u32, char, u32) {
        let first: Code = 'a'.map(CODE);
        let second: Choice<(Just<char>, char), false> = choice((just('x'), 'b'));
        let third = 'c'.map(CODE);
        let third: Map<char, _> = third;
        (first, second, third)
    }
    annotations_reach_inside: "ab" => (Some(97), 98), (Option<u32>, u32) {
        let inner = 'b'.map(CODE);
        let pair: (Optional<Code>, Choice<(Code,), false>) =
            ('a'.map(CODE).optional(), choice((inner,)));
        pair
    }
    lists_go_on_later: "a,a,;bb" => (2, "bb".to_owned()), (usize, String) {
        let list = commas('a');
        let list = list.trailing();
        let letters = 'b'.map(|letter| letter).repeated(..);
        (list.times(1..).count().then_ignore(';'), letters.collect())
    }
    lists_go_on_at_once: "a,a" => 2, usize {
        commas('a').times(2).count()
    }
    tables_go_on_later: "1-1*1" => 0, i32 {
        let sums = operators('1'.map(|_| 1)).left(1, '-', |a, _, b| a - b);
        let products = sums.left(2, '*', |a, _, b| a * b);
        let _ = table('1').operator_label("unused");
        products.operator_label("an operator")
    }
    helpers_take_spelled_types: "abcd" => (194, 196, 99, 100), (u32, u32, u32, u32) {
        let held = 'c'.map(CODE);
        (doubled('a'.map(CODE)), doubled(code_of('b')), by_reference(&held), maybe('d'.map(u32::from)))
    }
    helpers_take_what_was_bound: "a" => 194, u32 {
        let code = code_of('a');
        let alias = code;
        doubled(alias)
    }
    traits_of_the_user: "abcd" => (-97, -98, -99, ()), (i64, i64, i64, ()) {
        let held = 'c'.map(CODE);
        ('a'.map(CODE).negated(), negate('b'.map(CODE)), held.negated(), code_of('d').known().ignored())
    }
    structs_of_the_user: "abcd" => (97, 98, 99, 100), (u32, u32, u32, u32) {
        let literal = Parts { code: 'a'.map(CODE) };
        let Wrapped(wrapped) = Wrapped('b'.map(CODE));
        let built = Parts::new('c'.map(CODE));
        (literal.code, wrapped, built.map(|code| code), literal.or('d'.map(CODE)))
    }
    arms_unify: "abc" => (97, 98, 99), (u32, u32, u32) {
        const FIXED: fn() -> Code = || code_of('z');
        let spelled: Code = code_of('y');
        let first = if "x".len() == 1 { 'a'.map(CODE) } else { spelled };
        let second = match "xy".len() {
            0 => FIXED(),
            1 => spelled,
            _ => code_of('b'),
        };
        (first, second, same('c'.map(CODE), spelled))
    }
    arrays_unify: "abc" => (97, 98, 99), (u32, u32, u32) {
        let spelled: Code = code_of('y');
        let mapped = 'b'.map(CODE);
        let mut list = vec![spelled, mapped];
        list.push('c'.map(CODE));
        (choice([spelled, 'a'.map(CODE), code_of('z')]), choice([mapped, spelled]), choice(list))
    }
    variables_are_reassigned: "ab" => (97, 98), (u32, u32) {
        let spelled: Code = code_of('a');
        let mut first = 'x'.map(CODE);
        let mut second = std::mem::replace(&mut first, spelled);
        for letter in ['z', 'b'] {
            second = letter.map(CODE);
        }
        let late;
        (late, first) = (first, second);
        (late, first)
    }
    returns_unify: "a" => 97, u32 {
        let spelled: Code = code_of('y');
        if "x".is_empty() {
            return spelled;
        }
        'a'.map(CODE)
    }
    closures_return_parsers: "abb" => (97, 98), (u32, u32) {
        let spelled = |letter: char| -> Code { letter.map(CODE) };
        let inferred = |letter: char| letter.map(CODE);
        (same(spelled('a'), inferred('x')), 'b'.bind(|letter| same(code_of(letter), letter.map(CODE))))
    }
    outputs_are_inferred_later: "7a,b" => (7, BTreeSet::from(['a', 'b']), 0), (u8, BTreeSet<char>, u16) {
        let digit = one_of('0'..='9').text().map(|digit| digit.parse().unwrap());
        let letters = one_of("ab").sep_by(',').map(|all| all.into_iter().collect());
        let zero = succeed(made(1));
        (digit, letters, zero)
    }
    elements_are_inferred_later: "ab" => 'b', char {
        let anything = any();
        let nothing = succeed(()).map(|()| 0);
        let refusal = fail("no");
        let last = end();
        ('a', nothing, choice((anything, refusal)), last).map(|(_, _, letter, ())| letter)
    }
    other_values_are_inferred_later: "aa" => 2, usize {
        let times = made(0);
        let mut letters = Vec::with_capacity(1);
        let first = Some(char::from(b'a'));
        letters.extend(first);
        let times: usize = times;
        let letter: char = letters[0];
        letter.repeated(times..).count()
    }
    other_things_map_too: "ab" => (97, 'b'), (u32, char) {
        let letters = ['a', 'x'].map(code_of);
        let upper = Some('B').map(|letter| letter.to_ascii_lowercase()).unwrap_or('x');
        let width: usize = "ab".chars().map(char::len_utf8).sum();
        let parsed = 'a'.parse("a").map(|_| width);
        assert_eq!((parsed.value, "2".parse::<u8>().map(usize::from)), (Some(2), Ok(2)));
        (choice(letters), upper)
    }
    parts_keep_their_traits: "aaa" => (97, 97, 97), (u32, u32, u32) {
        let code = shareable('a'.map(CODE));
        let owned = 'a'.to(String::from("a")).map(|_| 97);
        assert!(format!("{code:?}").starts_with("Map"));
        assert!(type_name_of_val(&choice((code, code))).contains("Choice<("));
        (code, owned.clone(), choice((owned, code)))
    }
    temporaries_live_on: "a" => 97, u32 {
        let name = String::from("a");
        let first = str::trim(&name).chars().next().unwrap();
        let borrowed = &'a'.map(CODE);
        let slice: &[char] = Vec::leak(vec![first]);
        same(*borrowed, code_of(slice[0]))
    }
    boxes_unify: "ab" => vec![97, 1], Vec<u32> {
        let mut parts: Vec<Boxed<'s, char, u32>> = vec!['a'.map(u32::from).boxed()];
        parts.push(choice(('b'.to(1), 'c'.to(2))).boxed());
        sequence(parts)
    }
    items_and_constants_inside: "a 1" => (97, 1), (u32, u8) {
        fn inner(letter: char) -> Code {
            letter.map(CODE)
        }
        const fn times(count: usize) -> usize {
            count
        }
        const SPACES: text::Spacing<text::Whitespace> = text::Spacing::new(text::whitespace());
        let _ = [0; times(1)];
        let _ = const { times(2) };
        (SPACES.lexeme(inner('a')), text::integer())
    }
    outputs_borrow: "ab" => ("a", "b"), (&'s str, &'s str) {
        let whole = |text: &'s str| text;
        let first = 'a'.text().map(whole);
        (first, choice(('b'.text().map(str::trim), "c")))
    }
}

/// The same outside a macro, where the body's tokens are the user's own.
#[rule]
fn plainly<'s>() -> impl Parser<'s, char, (i64, u32, usize)> {
    let code = 'a'.map(CODE);
    let spelled: Code = if "x".is_empty() { code } else { code_of('b') };
    let list = commas('c');
    (negate(code), doubled(spelled), list.trailing().count())
}

#[rule]
fn with_state<'s>() -> impl Parser<'s, char, u32, u32> {
    let counted = 'a'.update(|_, count, _| Ok(std::mem::replace(count, 2))).map(|before| before);
    let by_hand = custom(|cx| cx.run('b'.map(CODE))).map(|code| code + 1);
    (counted, by_hand).map(|(before, code)| before + code)
}

#[test]
fn bodies_outside_a_macro() {
    assert_eq!(plainly().parse("abc,").value, Some((-97, 196, 1)));
    assert_eq!(with_state().on("ab").state(&mut 1).parse().value, Some(100));
}
