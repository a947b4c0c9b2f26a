use tandem_lexer::standard::{Lexicon, Token::*};
use tandem_parser::{Cause, Status, counted, prelude::*};

use crate::{refusal, texts};

#[rule]
fn digit<'s>() -> impl Parser<'s, char, u32> {
    select("a digit", |digit: &char| digit.to_digit(10))
}

/// Letters and fields of more of the same. It gives the number of letters.
#[rule(memo)]
fn items<'s>() -> impl Parser<'s, char, usize> {
    let item = backtrack(("éé".to(2), 'é'.to(1), counted(digit(), items())));
    item.repeated(..).fold(0, |sum, count| sum + count)
}

fn by_hand(mut text: &[char]) -> Option<usize> {
    let mut sum = 0;
    while let [first, rest @ ..] = text {
        let (field, after) = rest.split_at_checked(first.to_digit(10).unwrap_or(0) as usize)?;
        sum += if *first == 'é' { 1 } else { by_hand(field)? };
        text = after;
    }
    Some(sum)
}

#[test]
fn nested_fields_agree_with_a_parser_by_hand() {
    for text in texts("é0123", 5) {
        let letters: Vec<char> = text.chars().collect();
        let value = by_hand(&letters);
        assert_eq!(items().parse(&text).value, value, "{text}");
        assert_eq!(items().parse(&letters).value, value, "{text}");
        assert_eq!(items().on(&text).status() == Status::Complete, value.is_some(), "{text}");
    }
}

#[rule(memo)]
fn letters<'s>() -> impl Parser<'s, char, usize> {
    'a'.repeated(..).count()
}

#[test]
fn a_field_shares_no_memo_with_the_whole() {
    let outside = (digit(), letters(), '!').to(9);
    let inside = (counted(digit(), letters()), 'a', '?').map(|(count, ..)| count);
    assert_eq!(backtrack((outside, inside)).on("2aaa?").memoise().parse().value, Some(2));
}

#[test]
fn errors_say_which_end_was_met() {
    let pair = counted(digit(), ('a', 'b')).then_ignore(';');
    let verdict = |text| {
        let (message, span) = refusal(pair.parse(text));
        let is_incomplete = pair.parse(text).errors[0].is_incomplete();
        assert_eq!(is_incomplete, pair.on(text).status() == Status::Incomplete, "{text}");
        format!("{message} at {span:?} {is_incomplete}")
    };
    assert_eq!(verdict("1ab;"), "expected `b`, found the end of the field at 2..2 false");
    assert_eq!(verdict("1a"), "expected `b`, found the end of the field at 2..2 false");
    assert_eq!(verdict("3abc;"), "expected the end of the field, found `c` at 3..4 false");
    assert_eq!(verdict("2ax;"), "expected `b`, found `x` at 2..3 false");
    assert_eq!(verdict("2ab!"), "expected `;`, found `!` at 3..4 false");
    assert_eq!(verdict("2a"), "expected 1 more character, found the end of the input at 2..2 true");
    assert_eq!(pair.parse("1ab;").errors[0].labels()[0].text, "this gives a length of 1");
}

#[test]
fn any_length_is_safe() {
    let field = |length: i128| counted(b'#'.to(length), any().repeated(..).count()).parse(b"#ab");
    assert_eq!(field(2).value, Some(2));
    assert_eq!(refusal(field(-1)), ("no field can have this length".into(), 0..1));
    assert!(field(usize::MAX as i128).errors[0].is_incomplete());
}

#[rule]
fn deep<'s>() -> impl Parser<'s, u8, ()> {
    let length = (any(), any()).map(|(high, low)| u16::from_be_bytes([high, low]));
    counted(length, deep().optional()).to(())
}

#[test]
fn nesting_has_its_limit() {
    let bytes =
        |depth: u16| (0..depth).rev().flat_map(|it| (2 * it).to_be_bytes()).collect::<Vec<u8>>();
    assert!(!deep().parse(&bytes(1000)).has_errors());
    assert!(matches!(deep().parse(&bytes(30_000)).errors[0].cause(), Cause::TooDeep(_)));
}

#[test]
fn tokens_are_counted_and_recovered() {
    let length = Integer.text().try_map(str::parse::<usize>);
    let rows =
        counted(length, (Ident.repeated(..).text(), end())).then_ignore(Semicolon).repeated(..);
    let lex = |source| Lexicon::new().lex(source);
    assert_eq!(rows.parse(&lex("2 a b; 0;")).value, Some(vec![("a b", ()), ("", ())]));
    assert_eq!(refusal(rows.parse(&lex("1 a; 1 b; §"))).1, 10..12);
    let recovered = rows.recover(&lex("1 a 2 b c;"));
    assert_eq!((recovered.errors.len(), recovered.value.unwrap().len()), (1, 2));
    assert_eq!(rows.on(&lex("2 a b;")).tree().root().text(), "2 a b;");
}

#[test]
fn the_tools_see_the_field() {
    let grammar = (counted(digit(), letters()), 'a').grammar();
    grammar.check().assert_clean();
    assert!(
        grammar.to_ebnf().contains("digit letters /* of that length */"),
        "{}",
        grammar.to_ebnf()
    );
    assert!(!counted(digit(), choice(('a', 'a'))).grammar().check().is_empty());
    assert_eq!(counted(digit(), letters()).on("2aa").all_parses().unwrap().count(), 1);
}
