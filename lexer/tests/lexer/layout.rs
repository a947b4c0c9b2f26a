//! Newline, indent and dedent tokens.

use fastrand::Rng;
use logos::Logos;
use tandem_lexer::{Layout, lex};
use tandem_parser::Tokens;
use tandem_parser::prelude::*;

use crate::support::{gaps, jumble};
use Token::*;

#[derive(Logos, Elem, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("\\")]
    Backslash,
    #[regex("#[a-z]*")]
    #[regex(r"\{[a-z \t\n]*\}")]
    #[elem(trivia)]
    Comment,
    Newline,
    Indent,
    Dedent,
}

fn lay_out(source: &str) -> Tokens<'_, Token> {
    Layout::new(Newline, Indent, Dedent)
        .brackets(OpenParen, CloseParen)
        .brackets(OpenBracket, CloseBracket)
        .continuation(Backslash)
        .apply(&lex(source))
}

/// Newline, indent and dedent as `;`, `{` and `}`; an invalid entry as `!`.
fn shown(source: &str) -> String {
    let tokens = lay_out(source);
    let show = |(token, span): (&Token, Span)| match token {
        Newline => ";",
        Indent => "{",
        Dedent => "}",
        _ => &source[span.range()],
    };
    let mut parts: Vec<&str> = tokens.iter().map(show).collect();
    tokens.invalid().iter().rev().for_each(|entry| parts.insert(entry.before, "!"));
    parts.concat()
}

#[test]
fn blocks_with_any_line_break() {
    for (source, expected) in [
        ("", ""),
        ("\n  #note\n", ""),
        ("a", "a;"),
        ("a\n  b\n    c\nd\n", "a;{b;{c;}}d;"),
        ("a\n\tb\n\t\tc", "a;{b;{c;}}"),
        ("a\n\tb\nc\n  d", "a;{b;}c;{d;}"),
        ("  a\nb", "{a;}b;"),
        ("a #one\n\n \t \n#two\n  b\n      #three\n  c", "a;{b;c;}"),
        ("a(\n    b[\nc]\n )\n  d", "a(b[c]);{d;}"),
        ("a \\ \n    b\nc \\ d", "ab;c\\d;"),
        ("a\n  ?\nb", "a;{!;}b;"),
    ] {
        for line_break in ["\n", "\r\n", "\r"] {
            assert_eq!(shown(&source.replace('\n', line_break)), expected, "{source:?}");
        }
    }
}

#[test]
fn an_unpaired_bracket_spoils_only_its_own_line() {
    assert_eq!(shown("a(b\n  c\nd(e)\n  f"), "a(bc;d(e);{f;}");
    assert_eq!(shown("a)\n  b[(c]\nd"), "a);{b[(c];}d;");
}

#[test]
fn a_line_that_is_open_at_the_end_gets_no_newline() {
    assert_eq!(shown("a\n  b(c\n"), "a;{b(c");
    assert_eq!(shown("a \\\n"), "a");
}

#[test]
fn each_mistake_is_reported_once_on_its_indentation() {
    for (source, expected, place, words) in [
        ("a\n    b\n  c\n  d\n    e\nf", "a;{b;!c;d;e;}f;", 8..10, "no enclosing block"),
        ("a\n    b\n\tc\n\td\n    e", "a;{b;!c;d;e;}", 8..9, "one with tabs, one with spaces"),
        ("a\n\tb\n        c", "a;{b;!c;}", 5..13, "one with tabs, one with spaces"),
        ("a\n \tb\n \tc", "a;!{b;c;}", 2..4, "mixes tabs and spaces"),
    ] {
        assert_eq!(shown(source), expected);
        let tokens = lay_out(source);
        assert_eq!(tokens.invalid()[0].span.range(), place);
        assert!(tokens.invalid()[0].message.as_deref().unwrap().contains(words), "{source:?}");
    }
}

#[test]
fn indents_balance_and_nothing_is_lost() {
    let mut rng = Rng::with_seed(4);
    let pieces =
        ["a", "a", "\n", "\n ", "\n  ", "\t", " ", "(", ")", "]", "#", "{", "}", "?", "\\"];
    for _ in 0..20_000 {
        let source = jumble(&mut rng, &pieces, 24);
        let tokens = lay_out(&source);
        assert_eq!(gaps(&tokens).trim(), "");
        let depth = tokens.elements().iter().try_fold(0_usize, |depth, token| match token {
            Indent => Some(depth + 1),
            Dedent => depth.checked_sub(1),
            _ => Some(depth),
        });
        let may_be_open = source.contains(['(', '\\']);
        assert!(depth == Some(0) || depth.is_some() && may_be_open, "{source:?}");
    }
}

/// An outline, with its blocks in braces.
#[rule]
fn outline<'s>() -> impl Parser<'s, Token, String> {
    let note = Name.repeated(..).between(OpenParen, CloseParen).optional();
    let block = outline().between(Indent, Dedent).map(|inner| format!("{{{inner}}}"));
    let entry = (Name.text().then_ignore((note, Newline)), block.optional());
    let shown = entry.map(|(name, block)| format!("{name}{}", block.unwrap_or_default()));
    shown.repeated(1..).map(|entries| entries.concat())
}

#[test]
fn recovery_reports_each_mistake_once_and_keeps_the_blocks() {
    for (source, expected) in [
        ("a\n    b\n  c\n  d\ne", "a{bcd}e"),
        ("a\n    b\n\tc\nd", "a{bc}d"),
        ("a\n \tb\n \tc\nd", "a{bc}d"),
        ("a(x\nb\n  c\nd", "ab{c}d"),
        ("a\n  b(x", "a{b}"),
    ] {
        let parsed = outline().recover(&lay_out(source));
        assert_eq!(
            (parsed.value.as_deref(), parsed.errors.len()),
            (Some(expected), 1),
            "{source:?}"
        );
    }
}

#[test]
fn recovery_gives_a_value_for_any_layout() {
    let mut rng = Rng::with_seed(7);
    let pieces = ["a", "a", "\n", "\n ", "\n  ", "\t", " ", "(", ")", "#", "{", "}", "?", "\\"];
    for _ in 0..300 {
        let source = jumble(&mut rng, &pieces, 16);
        let parsed = outline().recover(&lay_out(&source));
        assert!(parsed.value.is_some(), "{source:?}");
        assert!(parsed.errors.iter().all(|error| error.span().end() <= source.len()), "{source:?}");
    }
}
