//! The ready-made parsers of text.

use std::borrow::Cow;

use tandem_parser::prelude::*;
use tandem_parser::text::{
    Regex, Spacing, block_comment, identifier, integer, lexeme, line_comment, number,
    string_literal, symbol, whitespace, word,
};
use tandem_parser::{Tokens, regex};
use tandem_tests::random::inputs;

use crate::refusal;

fn taken<'s, O>(parser: impl Parser<'s, char, O>, input: &'s str) -> Option<&'s str> {
    parser.slice().parse_prefix(input).value.map(|(text, _)| text)
}

#[test]
fn a_number_takes_only_what_belongs_to_it() {
    let cases = [("1..2", "1"), ("1.5e", "1.5"), ("2e+x", "2"), ("-3E-2,", "-3E-2"), ("1.e5", "1")];
    for (input, wanted) in cases {
        assert_eq!(taken(number::<f64>(), input), Some(wanted));
    }
    assert_eq!(refusal(number::<f64>().parse("-x")), ("expected a number, found `-`".into(), 0));
    assert_eq!(
        refusal(('=', integer::<u8>()).parse("=256")),
        ("`256` does not fit here: number too large to fit in target type".into(), 1)
    );
}

#[test]
fn a_string_is_unescaped_or_borrowed() {
    assert!(matches!(string_literal().parse("\"é\"").value, Some(Cow::Borrowed("é"))));
    let escaped = string_literal().parse(r#""\"\\\/\b\f\n\r\t\0\'\ud83d\ude00\u{1F600}.""#);
    assert_eq!(escaped.value.unwrap(), "\"\\/\u{8}\u{c}\n\r\t\0'😀😀.");
    for bad in [r"\é", r"\u12", r"\u+123", r"\ud83d", r"\ude00\ud83d", r"\u{110000}", r"\u{}"] {
        assert_eq!(refusal(string_literal().parse(&format!("\"é{bad}\""))).1, 3, "{bad}");
    }
    for unclosed in ["\"ab", "\"ab\ncd\"", "\"ab\\"] {
        let errors = string_literal().parse(unclosed).errors;
        assert_eq!(errors[0].opener().map(|it| it.span), Some(Span::new(0, 1)), "{unclosed}");
    }
}

#[test]
fn blanks_are_skipped_and_never_expected() {
    let spacing =
        Spacing::new(choice((whitespace(), line_comment("//"), block_comment("/*", "*/"))));
    let sum = spacing.lexeme(integer::<u8>()).sep_by(spacing.symbol("/"));
    assert_eq!(sum.parse("1 /* a */ / // b\r\n 2\u{a0}").value, Some(vec![1, 2]));
    assert_eq!(refusal(sum.parse("1 /  x")), ("expected an integer, found `x`".into(), 5));
    assert_eq!(refusal(sum.parse("1 /* a")).0, "expected `*/`, found the end of the input");
}

#[test]
fn the_grammar_check_finds_nothing_in_them() {
    let value = choice((number::<f64>().to(()), string_literal().to(()), word("nil").to(())));
    let setting = (lexeme(identifier()), symbol("="), lexeme(value));
    let findings = setting.sep_by(symbol(";")).grammar().check();
    assert!(findings.is_empty(), "{findings}");
}

#[test]
fn a_regex_agrees_with_the_combinators_that_say_the_same() {
    let by_hand = (choice(("ab", "c")).repeated(1..), 'a'.optional());
    for input in inputs(5) {
        assert_eq!(taken(regex!("(ab|c)+a?"), &input), taken(by_hand, &input), "{input}");
    }
}

#[test]
fn a_regex_is_anchored_atomic_and_predicted() {
    #[rule]
    fn greek<'s>() -> impl Parser<'s, char, &'s str> {
        choice((regex!(r"\p{Greek}+;"), regex!("x*$")))
    }
    assert_eq!(
        ["αβ;", "", "xx"].map(|it| greek().parse(it).value),
        [Some("αβ;"), Some(""), Some("xx")]
    );
    assert_eq!(
        refusal(greek().parse("αβ")),
        (r"expected /\p{Greek}+;/ or /x*$/, found `α`".into(), 0)
    );
    assert_eq!(taken(regex!("b"), "ab"), None);
    let grammar = regex!("(?i)k?[0-1]").grammar();
    let first: Vec<usize> = grammar.first(grammar.root()).iter().collect();
    // The Kelvin sign is a `k` too.
    assert_eq!(first, ['0', '1', 'K', 'k', '\u{212a}'].map(|it| it.kind()));
}

#[test]
fn a_bad_regex_is_an_error_that_names_the_cause() {
    let message = |expression| Regex::new(expression).unwrap_err().to_string();
    assert_eq!(message("(a"), "cannot compile the regular expression /(a/: unclosed group");
    assert!(message(r"a\b").contains("word bound"));
    assert!(message("a{1000}{1000}{1000}").contains("limit"));
}

#[test]
fn a_buffer_of_characters_parses_as_its_text_does() {
    let source = "größe αβ";
    let spanned = source.char_indices().map(|(at, it)| (it, at..at + it.len_utf8()));
    let pair = (lexeme(identifier()), regex!(r"\w+"));
    assert_eq!(pair.parse(&Tokens::from_spanned(source, spanned)).value, Some(("größe", "αβ")));
}
