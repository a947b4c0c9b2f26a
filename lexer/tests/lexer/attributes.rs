//! `derive(Elem)` reads logos's attributes as logos does.

use logos::{Lexer, Logos};
use tandem_lexer::{Lexable, lex, modes::nested};
use tandem_parser::prelude::*;

/// Checks that each spelling, placeholder and pair of delimiters is one token of its own kind.
fn texts_lex_back<'s, T: Lexable<'s, Extras: Default> + Elem<Source = str>>() {
    for kind in 0..T::KINDS {
        let mut texts = Vec::from_iter(T::spellings(kind).into_iter().map(String::from));
        if T::ignores_case(kind) {
            texts.extend([texts[0].to_uppercase(), texts[0].to_lowercase()]);
        }
        texts.extend(T::placeholder(kind).map(String::from));
        let pairs = T::delimiters(kind).iter();
        texts.extend(pairs.map(|(opener, closer)| format!("{opener}x{}", closer.trim_end())));
        assert!(
            T::spelling(kind).or(T::placeholder(kind)).is_some(),
            "{} has no text",
            T::kind_name(kind)
        );
        for text in texts {
            let text: &'s str = text.leak();
            let found =
                T::lexer(text).spanned().map(|(it, span)| (it.ok().map(|it| it.kind()), span));
            assert_eq!(Vec::from_iter(found), [(Some(kind), 0..text.len())], "{text:?}");
        }
        assert_eq!(T::example(kind).map(|it| it.kind()), Some(kind));
    }
}

fn up_to<'s>(lexer: &mut Lexer<'s, Scanned<'s>>, closer: &str) -> Option<&'s str> {
    lexer.bump(lexer.remainder().find(closer)? + closer.len());
    Some(lexer.slice())
}

fn rest_of_string<'s>(lexer: &mut Lexer<'s, Scanned<'s>>) -> Option<&'s str> {
    up_to(lexer, "\"")
}

fn rest_of_line<'s>(lexer: &mut Lexer<'s, Scanned<'s>>) {
    lexer.bump(lexer.remainder().find('\n').unwrap_or(lexer.remainder().len()));
}

fn word<'s>(lexer: &mut Lexer<'s, Scanned<'s>>) {
    lexer.bump(lexer.remainder().bytes().take_while(u8::is_ascii_alphanumeric).count());
}

fn count<'s>(lexer: &mut Lexer<'s, Scanned<'s>>) {
    lexer.extras += 1;
}

#[derive(Logos, Elem, Clone, Debug, PartialEq)]
#[logos(skip " +", extras = u32)]
#[rustfmt::skip]
enum Scanned<'s> {
    #[token("\"", rest_of_string)] Text(&'s str),
    #[token("r#\"", callback = |lexer| up_to(lexer, "\"#"))] Raw(&'s str),
    #[regex("['`]", |lexer| { let quote = lexer.slice(); up_to(lexer, quote).is_some() })] Quoted,
    #[regex(r"\[=*\[", |lexer| up_to(lexer, "]]").is_some())] Long,
    #[token("/", |lexer| up_to(lexer, "/").is_some())] Pattern,
    #[token("(*", |lexer| nested(lexer, "(*", "*)"))] #[elem(trivia)] Block,
    #[token("--", rest_of_line)] #[elem(trivia)] Line,
    #[token("@", word)] Tag,
    #[token("{", count)] Open,
    #[token("true", |_| true)] #[token("false", |_| false)] Flag(bool),
    #[token("yes", |_| true)] Yes(bool),
    #[regex("[a-z]+")] Name(&'s str),
    #[token("=")] Equal,
    #[token(";")] Semicolon,
}

macro_rules! keywords {
    ($space:literal, $($variant:ident $text:literal)* ; $sign:expr) => {
        #[derive(Logos, Elem, Clone, Copy, Debug, PartialEq)]
        #[logos(skip($space))]
        #[logos(subpattern digit = "[0-9]", subpattern digits = "(?&digit)+")]
        enum Matched {
            $(#[token($text, ignore(case))] $variant,)*
            #[token($sign)] Star,
            #[regex("(?i)where")] Where,
            #[regex("and|&&")] And,
            #[token("!=")] #[token("<>")] Unequal,
            #[token("x", priority = 9)] Times,
            #[token("α", priority = 9)] Alpha,
            #[regex("[α-ω]+")] Greek,
            #[regex("[a-z]+")] Name,
            #[regex("(?&digits)")] Integer,
            #[regex(r"(?&digits)(\.(?&digits))?", priority = 1)] #[token("nan")] Real,
            #[regex(r#""([^"]|"")*"|`[^`]*`|\[[^\]]*\]"#)] Quoted,
            #[regex(r"'([^'\\]|\\.)'")] Letter,
            #[regex(r"//[^\n]*|/\*([^*]|\*+[^*/])*\*+/", allow_greedy = true)] #[elem(trivia)] Comment,
        }
    };
}

keywords!(" +", Select "SELECT" From "from"; "*");

#[test]
fn every_text_lexes_back_to_its_own_kind() {
    texts_lex_back::<Scanned>();
    texts_lex_back::<Matched>();
}

#[test]
fn spellings_come_through_macros_and_flags() {
    use Matched::*;
    let written =
        |token: Matched| (Matched::spellings(token.kind()), Matched::ignores_case(token.kind()));
    assert_eq!(written(Select), (vec!["SELECT"], true));
    assert_eq!(written(Where), (vec!["where"], true));
    assert_eq!(written(Star), (vec!["*"], false));
    assert_eq!(written(And), (vec!["and", "&&"], false));
    assert_eq!(written(Unequal), (vec!["!=", "<>"], false));
    assert_eq!([From, Real, Name].map(|it| it.name()), ["`from`", "real", "name"]);
}

#[test]
fn a_token_is_quoted_as_it_was_written() {
    let message = |source| Matched::Star.parse(&lex(source)).errors[0].to_string();
    assert_eq!(message("<>"), "expected `*`, found `<>`");
    assert_eq!(message("!="), "expected `*`, found `!=`");
    assert_eq!(message("select"), "expected `*`, found `select`");
    let errors = Scanned::Flag(false).parse(&lex("true")).errors;
    assert_eq!(errors[0].to_string(), "expected `false`, found `true`");
}

#[test]
fn delimiters_come_from_patterns() {
    let of = |token: Matched| Matched::delimiters(token.kind());
    assert_eq!(of(Matched::Quoted), [("\"", "\""), ("`", "`"), ("[", "]")]);
    assert_eq!(of(Matched::Letter), [("'", "'")]);
    assert_eq!(of(Matched::Comment), [("//", "\n"), ("/*", "*/")]);
    assert_eq!(of(Matched::Name), []);
}

#[test]
fn an_opener_is_told_from_a_whole_token() {
    let of = |token: Scanned| (Scanned::spelling(token.kind()), Scanned::delimiters(token.kind()));
    assert_eq!(of(Scanned::Text("")), (None, &[("\"", "\"")][..]));
    assert_eq!(of(Scanned::Raw("")), (None, &[("r#\"", "\"#")][..]));
    assert_eq!(of(Scanned::Quoted), (None, &[("'", "'"), ("`", "`")][..]));
    assert_eq!(of(Scanned::Long), (None, &[("[[", "]]")][..]));
    assert_eq!(of(Scanned::Block), (None, &[("(*", "*)")][..]));
    assert_eq!(of(Scanned::Line), (None, &[("--", "\n")][..]));
    assert_eq!(of(Scanned::Tag), (None, &[][..]));
    assert_eq!(of(Scanned::Open), (Some("{"), &[][..]));
    assert_eq!(Scanned::example(Scanned::Yes(true).kind()), Some(Scanned::Yes(true)));
}

#[test]
fn a_made_up_string_has_both_its_quotes() {
    let tokens = lex::<Scanned>("a = ;");
    let assignment = |value| (Scanned::name(), Scanned::Equal, value, Scanned::Semicolon);
    let inside = Scanned::text().map(|text: &str| &text[1..text.len() - 1]);
    let parsed = assignment(inside).recover(&tokens);
    assert_eq!((parsed.value.unwrap().2, parsed.errors.len()), ("", 1));
    assert_eq!(parsed.errors[0].to_string(), "expected text, found `;`");
}
