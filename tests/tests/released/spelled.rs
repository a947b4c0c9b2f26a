//! Each combinator, with its type spelled out.

use std::fmt::Debug;
use std::ops::RangeInclusive;

use tandem_parser::combinator::*;
use tandem_parser::text::{self, *};
use tandem_parser::*;

type Digit = OneOf<RangeInclusive<char>, true>;

#[track_caller]
fn gives<'s, O: Debug + PartialEq>(parser: impl Parser<'s, char, O>, text: &'s str, value: O) {
    assert_eq!(parser.parse(text).into_result(), Ok(value));
}

/// Passes on a parser that can be copied and shared.
fn plain<T: Copy + Debug + Send + Sync + Unpin + 'static>(parser: T) -> T {
    parser
}

#[test]
fn elements() {
    type Pick = fn(&char) -> Option<u32>;
    let test: fn(&char) -> bool = char::is_ascii_uppercase;
    let pick: Pick = |digit| digit.to_digit(10);
    gives(plain::<Just<char>>(just('a')), "a", 'a');
    gives(plain::<Satisfy<char, fn(&char) -> bool>>(satisfy("a capital", test)), "A", 'A');
    gives(plain::<Select<char, Pick>>(select("a digit", pick)), "7", 7);
    gives(plain::<Keyword<char>>(keyword('a', "a")), "a", 'a');
    let digit: Digit = one_of('0'..='9');
    gives(digit, "1", '1');
    gives(plain::<OneOf<&str, false>>(none_of("ab")), "c", 'c');
    gives(plain::<OneOf<[char; 1], true>>(one_of(['a'])), "a", 'a');
    gives((one_of(&['a']), one_of(&['b'][..]), one_of(vec!['c'])).text(), "abc", "abc");
    gives(plain::<Literal<&str>>(literal("ab")), "ab", "ab");
    gives(literal(String::from("ab")), "ab", "ab");
    let anything: Satisfy<char, _> = any::<char>();
    gives(anything, "é", 'é');
    let bytes = (literal(b"a"), literal(&b"b"[..]), literal(vec![b'c']), b'd').slice();
    assert_eq!(bytes.parse(b"abcd").value, Some(&b"abcd"[..]));
}

#[test]
fn positions() {
    gives(plain::<Succeed<char, u8>>(succeed::<char, u8>(1)), "", 1);
    let refusal: Fail<char, u8> = fail::<char, u8>("no");
    assert_eq!(refusal.clone().parse("").errors[0].to_string(), "no");
    let demands: [Assert<char>; 5] = [end(), cut(), touching(), same_line(), line_break()];
    let holds = plain(demands).map(|demand| demand.parse_prefix("a").value.is_some());
    assert_eq!(holds, [false, true, true, true, false]);
    gives((plain::<Peek<char>>(peek('a')), plain::<Not<char>>(not('b')), 'a'), "a", ('a', (), 'a'));
}

#[test]
fn sequences_and_choices() {
    gives(plain::<ThenIgnore<char, &str>>('a'.then_ignore("b")), "ab", 'a');
    gives(plain::<IgnoreThen<char, &str>>('a'.ignore_then("b")), "ab", "b");
    gives(plain::<Between<&str, char, char>>('a'.between("(", ')')), "(a)", 'a');
    gives(plain::<Sequence<[char; 2]>>(sequence(['a', 'b'])), "ab", vec!['a', 'b']);
    gives((sequence(vec!['a']), sequence(&['b'][..])).text(), "ab", "ab");
    gives(plain::<Choice<(char, Just<char>), false>>(choice(('a', just('b')))), "b", 'b');
    gives(plain::<Choice<[&str; 2], true>>(backtrack(["ab", "ac"])), "ac", "ac");
    gives((choice(vec!['a']), choice(&['b'][..]), choice(('c',))), "abc", ('a', 'b', 'c'));
    gives(plain::<Attempt<(char,)>>(attempt(('a',))), "a", ('a',));
    gives(plain::<Optional<char>>('a'.optional()), "", None);
    let a = 'a';
    let widest = (a, a, a, a, a, a, a, a, a, a, a, a, a, a, a, a, a, a, a, &a);
    gives((widest, choice(widest)).text().map(str::len), &"a".repeat(21), 21);
}

#[test]
fn repetitions() {
    let list: Repeat<char, char> = plain('a'.sep_by(','));
    gives(list.trailing().times(1..), "a,", vec!['a']);
    let (count, word): (Repeat<char, char, _>, Repeat<char, char, _>) =
        (list.count(), list.collect::<String>());
    gives((count, ';', word), "a,a;a", (2, ';', "a".to_owned()));
    gives(list.fold(0, |sum, _| sum + 1), "a,a", 2);
    let bare: Repeat<char, _> = 'a'.repeated(..);
    for times in [bare, bare.times(2), bare.times(..=2), bare.times(1..3), bare.times(2..=2)] {
        gives(times.count(), "aa", 2);
    }
    type Fold = fn(char, char) -> char;
    let last: Fold = |_, last| last;
    gives(plain::<FoldLeft<char, char, Fold>>('a'.fold_left('b', last)), "ab", 'b');
    gives(plain::<FoldRight<char, char, Fold>>('a'.fold_right('b', last)), "ab", 'b');
}

#[test]
fn results() {
    type Locate = fn(char, &Match<'_, '_, char>) -> Span;
    let locate: Locate = |_, matched| matched.span();
    gives(plain::<Map<char, fn(char) -> u32>>('a'.map(u32::from as fn(char) -> u32)), "a", 97);
    gives(plain::<MapWith<char, Locate>>('a'.map_with(locate)), "a", Span::new(0, 1));
    gives(plain::<To<char, u8>>('a'.to(1)), "a", 1);
    gives(plain::<Spanned<char>>('a'.spanned()), "a", ('a', Span::new(0, 1)));
    gives(plain::<Text<char, true>>('a'.text()), "a", "a");
    gives(plain::<Text<char, false>>('a'.slice()), "a", "a");
    gives(plain::<WithText<char>>('a'.with_text()), "a", ('a', "a"));
    gives(plain::<Labelled<char, &str>>('a'.label("a letter")), "a", 'a');
    let scoped: Labelled<char, String> = 'a'.scope(String::from("word"));
    gives(scoped, "a", 'a');
    gives(plain::<Greedy<char>>('a'.greedy()), "a", 'a');
    let boxed: Boxed<'_, char, char> = 'a'.boxed();
    gives(boxed.clone(), "a", 'a');
}

#[test]
fn actions() {
    type Convert = fn(char) -> Result<u8, &'static str>;
    type Test = fn(&char) -> bool;
    type Judge = fn(&char, &mut Match<'_, '_, char>);
    type Count = fn(char, &mut u32, &mut Match<'_, '_, char>) -> Result<u32, Error>;
    type Hand = fn(&mut Cursor<'_, '_, char, ()>) -> Step<char>;
    let convert: Convert = |letter| u8::try_from(letter).map_err(|_| "too wide");
    let test: Test = |letter| *letter == 'a';
    let judge: Judge = |_, matched| matched.emit(Error::warning("old"));
    let count: Count = |_, count, _| Ok(std::mem::replace(count, 5));
    let hand: Hand = |cx| cx.advance().ok_or_else(|| cx.expected("a letter"));
    let again: fn(char) -> Just<char> = just;
    gives(plain::<TryMap<char, Convert>>('a'.try_map(convert)), "a", 97);
    gives(plain::<Filter<char, &str, Test>>('a'.filter("an a", test)), "a", 'a');
    gives(plain::<Check<char, Judge>>('a'.check(judge)), "a", 'a');
    gives(plain::<Bind<char, fn(char) -> Just<char>>>('a'.bind(again)), "aa", 'a');
    gives(plain::<Custom<Hand, char, (), char>>(custom(hand)), "z", 'z');
    let counted: Update<char, Count, u32, u32> = plain('a'.update(count));
    assert_eq!(counted.on("a").state(&mut 1).parse().value, Some(1));
}

#[test]
fn type_arguments_can_be_given() {
    gives('a'.map::<u32, _>(Into::into), "a", 97);
    gives('a'.map_with::<u8, _>(|_, _| 1), "a", 1);
    gives('a'.try_map::<u8, Error, _>(|_| Ok(1)), "a", 1);
    gives('a'.update::<u8, (), _>(|_, _, _| Ok(1)), "a", 1);
    gives('a'.to::<u8>(1).boxed::<()>(), "a", 1);
    gives(custom::<char, (), u8, _>(|_| Ok(1)), "", 1);
    gives(select::<char, u8, _>("anything", |_| Some(1)), "a", 1);
    gives(Combinator::map(choice::<(char,)>(('a',)), u32::from), "a", 97);
}

#[test]
fn operator_tables() {
    let table: Operators<To<char, i32>, _> = operators('2'.to(2))
        .non_assoc(1, '<', |a, _, b| i32::from(a < b))
        .left(2, '-', |a, _, b| a - b)
        .right(3, '^', |a, _, b| a.pow(b as u32))
        .prefix(4, '~', |_, a| -a)
        .postfix(5, '!', |a, _| a * 10)
        .operator_label("an operator");
    gives(plain(table), "~2!-2^2", -24);
    let late = table.table(vec![(Fixity::Left, 2, '+')], |application| match application {
        Application::Prefix(_, a) | Application::Postfix(a, _) => a,
        Application::Infix(a, _, b) => a + b,
    });
    gives(late, "2+2-2", 2);
}

#[test]
fn text_parsers() {
    gives(plain::<Number<u8, false>>(integer::<u8>()), "12", 12);
    gives(plain::<Number<f64, true>>(number::<f64>()), "1.5", 1.5);
    gives(plain::<Identifier>(identifier()), "ab", "ab");
    gives(plain::<Word>(word("if")).text(), "if", "if");
    gives(plain::<StringLiteral>(string_literal()).map(String::from), r#""a\n""#, "a\n".into());
    gives(plain::<Lexeme<char>>(lexeme('a')), "a ", 'a');
    gives(plain::<Lexeme<&str, Whitespace>>(symbol("+")), "+ ", "+");
    const LINE: LineComment = line_comment("#");
    const BLOCK: BlockComment = block_comment("/*", "*/");
    const SPACES: Spacing<Whitespace> = Spacing::new(whitespace());
    gives((SPACES.blanks(), SPACES.lexeme('a'), SPACES.symbol("b")), " a b ", ((), 'a', "b"));
    gives((BLOCK, LINE).text(), "/* a */# b", "/* a */# b");
    let letters: Regex = Regex::new("[a-z]+").unwrap();
    gives(&letters, "ab", "ab");
    let bytes: text::Regex<u8> = Regex::of_bytes("a+").unwrap();
    assert_eq!(bytes.parse(b"aa").value, Some(&b"aa"[..]));
}

#[test]
fn the_traits_can_bound_helpers() {
    fn either<'s, T: Alternatives<'s, Elem = char>>(alternatives: T) -> Choice<T, false> {
        choice(alternatives)
    }
    fn outside<T: ElemSet<Member = char>>(set: T) -> OneOf<T, false> {
        none_of(set)
    }
    fn twice<'s, P: Combinator<'s> + Clone>(parser: P) -> ThenIgnore<P, P> {
        parser.clone().then_ignore(parser)
    }
    fn value<'s, P: Parser<'s, char, O>, O>(parser: P, text: &'s str) -> Option<P::Output> {
        parser.parse(text).value
    }
    assert_eq!(value(twice(either(('a', outside("b")))), "ac"), Some('a'));
}
