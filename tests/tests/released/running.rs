//! Inputs, runners, cursors and states.

use std::ops::Range;

use tandem_parser::prelude::*;
use tandem_parser::{
    Cause, Change, Cursor, DEFAULT_ERROR_LIMIT, DEFAULT_NESTING_LIMIT, Failed, Input, Invalid,
    MAX_SOURCE_LEN, Runner, Source, Step, Tokens, Trivia,
};

#[rule]
fn nest<'s>() -> impl Parser<'s, char, char> {
    choice((nest().between('(', ')'), 'x'))
}

#[test]
fn spans() {
    const SPAN: Span = Span::new(1, 3);
    let parts: (usize, usize, usize, bool) =
        (SPAN.start(), SPAN.end(), SPAN.len(), SPAN.is_empty());
    assert_eq!(parts, (1, 3, 2, false));
    assert_eq!(Range::from(SPAN.join(Span::empty(5))), Span::from(1..5).range());
    assert!(Span::default() < SPAN && MAX_SOURCE_LEN >= 1 << 31);
    assert_eq!((Source::part("abc", SPAN), Source::bytes("a")), ("bc", &b"a"[..]));
    assert_eq!(<[u8]>::from_text("a"), b"a");
}

#[test]
fn buffers() {
    let mut tokens: Tokens<'_, char> = Tokens::with_capacity("a #b", 2);
    tokens.push('a', Span::new(0, 1));
    tokens.push_trivia(3, Span::new(2, 3));
    tokens.push('b', Span::new(3, 4));
    let Trivia { kind, span, .. } = tokens.trivia()[0];
    assert_eq!((kind, span), (3u32, Span::new(2, 3)));
    assert_eq!((tokens.source(), tokens.elements()), ("a #b", &['a', 'b'][..]));
    assert_eq!(tokens.iter().next_back(), Some((&'b', tokens.spans()[1])));
    let seen =
        'b'.map_with(|_, it| (it.text(), it.source(), it.is_missing(), it.comments_before().len()));
    assert_eq!('a'.ignore_then(seen).parse(&tokens.clone()).value, Some(("b", "a #b", false, 1)));

    let mut tokens = tokens.recycle("?");
    tokens.push_invalid(Span::new(0, 1), Some("odd".into()));
    let Invalid { before, span, message, .. } = tokens.invalid()[0].clone();
    assert_eq!((before, span.len(), message.as_deref()), (0, 1, Some("odd")));
    assert_eq!('a'.parse(&tokens).errors[0].cause(), &Cause::Invalid("odd".into()));
}

#[test]
fn buffers_cross_threads_and_outputs_outlive_them() {
    let tokens = Tokens::from_spanned("ab", [('a', 0..1), ('b', 1..2)]);
    let parse = || ('a', 'b').text().parse(&tokens).value;
    assert_eq!(std::thread::scope(|scope| scope.spawn(parse).join().unwrap()), Some("ab"));
    let moved = std::thread::spawn(move || 'a'.text().parse_prefix(&tokens).value.map(|it| it.0));
    assert_eq!(moved.join().unwrap(), Some("a"));
}

#[test]
fn inputs() {
    let (string, list) = (String::from("ab"), vec!['a', 'b']);
    let inputs: [Input<'_, '_, char>; 5] =
        ["ab".into(), (&string).into(), (&list).into(), list[..].into(), (&['a', 'b']).into()];
    for input in inputs {
        let (_, rest) = 'a'.parse_prefix(input).value.unwrap();
        assert_eq!((rest.index(), rest.offset(), rest.is_empty()), (1, 1, false));
        assert_eq!('b'.parse(rest).value, Some('b'));
        assert!(rest.at_index(9).is_empty());
    }
    assert_eq!((inputs[0].text(), inputs[2].elements()), ("ab", &list[..]));
}

#[test]
fn runners() {
    let parser = nest();
    let runner: Runner<'_, '_, _, char, ()> = parser.on("(x)");
    let parsed: Parsed<char> =
        runner.memoise().nesting_limit(DEFAULT_NESTING_LIMIT).parse::<char>();
    let Parsed { value, errors, .. } = parsed.clone().map(u32::from);
    assert_eq!((value, errors, parsed.has_errors()), (Some(120), Vec::<Error>::new(), false));
    assert_eq!(parser.on("xy").parse_prefix().value.unwrap().1.text(), "y");
    assert_eq!(parser.on("((x))").nesting_limit(2).parse().errors[0].cause(), &Cause::TooDeep(2));
    assert!(parser.on("(x").looks_at_end() && !parser.on("xyz").looks_at_end());
    assert_eq!(parser.recover("(x").value, Some('x'));
    let permits = |change| matches!(change, Change::Insert(_) | Change::Delete(_));
    let mended = parser.on("(x").error_limit(DEFAULT_ERROR_LIMIT).repairs(permits).recover();
    assert_eq!((mended.value, mended.errors[0].repair()[0].text.as_str()), (Some('x'), ")"));
}

struct Seen(Vec<char>);

impl State for Seen {
    type Checkpoint = usize;

    fn checkpoint(&self) -> usize {
        self.0.len()
    }

    fn rollback(&mut self, length: &usize) {
        self.0.truncate(*length);
    }
}

fn by_hand(cx: &mut Cursor<'_, '_, char, Seen>) -> Step<usize> {
    if cx.peek() == Some('!') {
        let failed: Failed = cx.reject("no bangs");
        return Err(failed);
    }
    let letter = cx.advance().ok_or_else(|| cx.expected("a letter"))?;
    cx.state().0.push(letter);
    cx.emit(Error::warning("seen"));
    cx.run(';')?;
    Ok(cx.span().start() + cx.rest().text().len())
}

#[test]
fn cursors_and_states() {
    let mut seen = Seen(Vec::new());
    let parser = backtrack((custom(by_hand).then_ignore('?'), custom(by_hand)));
    let parsed = parser.on("a;").state(&mut seen).parse();
    assert_eq!((parsed.value, parsed.errors.len(), &seen.0[..]), (Some(2), 1, &['a'][..]));
    assert_eq!(parser.on("!").state(&mut seen).parse().errors[0].to_string(), "no bangs");
    fn states(_: (impl State, impl State, impl State, impl State, impl State, impl State)) {}
    states((true, 0u32, 0u64, 0usize, 0i32, 0i64));
}
