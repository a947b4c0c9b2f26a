//! After any sequence of edits, a buffer holds what lexing afresh gives.

use std::cell::Cell;
use std::fmt::Debug;

use fastrand::Rng;
use logos::Logos;
use tandem_lexer::modes::{Switch, lex_modes};
use tandem_lexer::standard::{self, Lexicon};
use tandem_lexer::{Layout, lex, lex_steered};
use tandem_parser::{Elem, Span, Tokens};

use crate::support::jumble;
use Token::*;

thread_local!(static NUMBERS_READ: Cell<usize> = const { Cell::new(0) });

#[derive(Logos, Elem, Clone, Debug, PartialEq)]
#[logos(skip r"\s+", error = &'static str)]
#[rustfmt::skip]
enum Token {
    #[regex("[a-zé]+")] Name,
    #[regex("[0-9]+", |lexer| {
        NUMBERS_READ.set(NUMBERS_READ.get() + 1);
        lexer.slice().parse().map_err(|_| "too large")
    })] Byte(u8),
    #[regex(r"'([^']|'')*'")] Text,
    #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] #[elem(trivia)] Comment,
    #[token("else")] Else,
    #[regex(r"else\s+if")] ElseIf,
    #[token("#", |lexer| if lexer.span().start == 0 { Shebang } else { Hash })] Hash,
    #[token("/")] Slash, #[token("*")] Star, #[token("(")] Open, #[token(")")] Close,
    #[token("\"")] Quote, #[token("}")] CloseHole, #[token("\\")] Join,
    Shebang, Hole, Newline, Indent, Dedent,
}

#[derive(Logos)]
#[rustfmt::skip]
enum InString {
    #[token("\"")] Quote, #[token("${")] Hole, #[regex(r#"[^"$]+|\$"#)] Text,
}

impl From<InString> for Token {
    fn from(piece: InString) -> Token {
        match piece {
            InString::Quote => Quote,
            InString::Hole => Hole,
            InString::Text => Text,
        }
    }
}

fn laid_out<'s>(tokens: &Tokens<'s, Token>) -> Tokens<'s, Token> {
    Layout::new(Newline, Indent, Dedent).brackets(Open, Close).continuation(Join).apply(tokens)
}

fn with_modes(source: &str) -> Tokens<'_, Token> {
    lex_modes(
        source,
        false,
        |&in_string, next| if in_string { next.read::<InString>() } else { next.read::<Token>() },
        |&in_string, token| match token {
            Quote if !in_string => Switch::Enter(true),
            Hole => Switch::Enter(false),
            Quote | CloseHole => Switch::Leave,
            _ => Switch::Stay,
        },
    )
}

/// A `*` after a name is read as a `/`.
fn steered(source: &str) -> Tokens<'_, Token> {
    lex_steered(source, &[Star], |tokens, star, span| {
        tokens.push(if tokens.elements().last() == Some(&Name) { Slash } else { star }, span);
        span.end()
    })
}

#[rustfmt::skip]
const SOUND: &[&str] = &[
    "a ", "é ", "12 ", "\n", "\nb ", "\nb ", "\r\nc ", "\n  d ", "\n    e ", "(f\n g)", "'h\ni' ", "/* j\n*/",
    "\"k ${l\n} m\"", "\n# ", "* ", "\\\n", "else if ", "\n\n", "                                        ",
];
const BITS: &[&str] = &[
    "'", "\"", "/*", "*/", "/", "*", "(", ")", "${", "}", "\n", " ", "\t", "a", "é", "9", "999",
    "?", "#", "else", "if", "\\", "//", "\n ",
];

fn entries<'t, T: Elem + Debug>(tokens: &'t Tokens<'t, T>) -> impl Debug + PartialEq {
    (tokens.elements(), tokens.spans(), tokens.trivia(), tokens.invalid(), tokens.course())
}

fn follows_edits<T: Elem<Source = str> + Debug>(lexer: fn(&str) -> Tokens<'_, T>) {
    let mut rng = Rng::with_seed(16);
    for _ in 0..100 {
        let mut text = jumble(&mut rng, SOUND, 160);
        let mut kept = lexer(&text).with_source("");
        let mut undo = Vec::new();
        for _ in 0..16 {
            let (range, inserted) = undo.pop_if(|_| rng.bool()).unwrap_or_else(|| {
                let start = text.floor_char_boundary(rng.usize(..=text.len()));
                let end = text.floor_char_boundary(start + rng.usize(..3).pow(3));
                let inserted = jumble(&mut rng, BITS, 2);
                undo.push((start..start + inserted.len(), text[start..end].to_owned()));
                (start..end, inserted)
            });
            let (before, old) = (text.clone(), kept.elements().to_vec());
            text.replace_range(range.clone(), &inserted);
            let mut tokens = kept.with_source(&text);
            let edit = tokens.edit(range.clone().into(), inserted.len()).unwrap();
            let fresh = lexer(&text);
            assert_eq!(
                entries(&tokens),
                entries(&fresh),
                "{inserted:?} for {range:?} of {before:?}"
            );
            assert_eq!(old[..edit.old.start], tokens.elements()[..edit.new.start]);
            assert_eq!(old[edit.old.end..], tokens.elements()[edit.new.end..]);
            kept = tokens.with_source("");
        }
    }
}

#[test]
fn plain_tokens_follow_edits() {
    follows_edits(|source| lex::<Token>(source));
}

#[test]
fn a_layout_follows_edits() {
    follows_edits(|source| laid_out(&lex(source)));
}

#[test]
fn modes_follow_edits() {
    follows_edits(|source| Tokens::from_lexer(source, with_modes));
    follows_edits(|source| laid_out(&Tokens::from_lexer(source, with_modes)));
    follows_edits(|source| Tokens::from_lexer(source, |source| laid_out(&with_modes(source))));
}

#[test]
fn steered_tokens_follow_edits() {
    follows_edits(|source| Tokens::from_lexer(source, steered));
}

#[test]
fn the_standard_tokens_follow_edits() {
    const LEXICON: Lexicon = Lexicon::new().slash_comments().hash_comments().reserved(&["if"]);
    follows_edits::<standard::Token>(|source| LEXICON.lex(source));
}

#[test]
fn a_lexer_with_a_state_follows_edits() {
    #[derive(Logos, Elem, Clone, Debug, PartialEq)]
    #[logos(skip "[^a-z]", extras = usize)]
    enum Counted {
        #[regex("[a-z]+", |lexer| { lexer.extras += 1; lexer.extras })]
        Word(usize),
    }
    follows_edits(|source| lex::<Counted>(source));
}

#[test]
fn only_the_surroundings_of_an_edit_are_lexed() {
    let lexers: [fn(&str) -> Tokens<'_, Token>; 3] = [
        |source| lex(source),
        |source| laid_out(&lex(source)),
        |source| Tokens::from_lexer(source, |source| laid_out(&with_modes(source))),
    ];
    let block = "a (1\n2)\n  \"b 3\" /* c\n*/ 'd'\n";
    let (old, middle) = (block.repeat(2000), block.len() * 1000 + 3);
    let new = format!("{}4{}", &old[..middle], &old[middle..]);
    for lexer in lexers {
        let mut tokens = lexer(&old).with_source(&new);
        NUMBERS_READ.set(0);
        let edit = tokens.edit(Span::empty(middle), 1).unwrap();
        assert_eq!((edit.old.len(), &tokens.elements()[edit.new]), (1, &[Byte(41)][..]));
        assert!(NUMBERS_READ.get() < 40, "{} numbers were read", NUMBERS_READ.get());
    }
}

#[test]
fn a_buffer_that_is_not_its_lexers_work_is_not_edited() {
    let mut extended = lex::<Token>("a");
    extended.push(Newline, Span::empty(1));
    for tokens in [extended, with_modes("a"), Tokens::from_spanned("a", [(Name, 0..1)])] {
        assert_eq!(tokens.with_source("ab").edit(Span::empty(1), 1), None);
    }
    assert_eq!(lex::<Token>("a").edit(Span::empty(1), 5), None);
}
