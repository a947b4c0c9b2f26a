//! Tokens for small languages, and three ways to lex them.

use logos::Logos;
use tandem_lexer::modes::{Switch, lex_modes};
use tandem_lexer::{Layout, lex};
use tandem_parser::{Elem, Tokens};

pub use Token::*;

#[derive(Logos, Elem, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"\s+")]
#[rustfmt::skip]
pub enum Token {
    #[regex("[a-zé]+")] Name,
    #[regex("[0-9]+")] Number,
    #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] #[elem(trivia)] Comment,
    #[token("type")] Type,
    #[token("(")] Open, #[token(")")] Close, #[token("{")] Begin, #[token("}")] End,
    #[token(",")] Comma, #[token(";")] Semicolon, #[token(":")] Colon, #[token("!")] Bang,
    #[token("=")] Equal, #[token("=>")] Arrow, #[token("+")] Plus, #[token("*")] Star,
    #[token("/")] Slash, #[token("\"")] Quote,
    #[elem(spelling = "${")] Hole,
    Text, Newline, Indent, Dedent,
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

pub fn plain(text: &str) -> Tokens<'_, Token> {
    lex(text)
}

pub fn laid_out(text: &str) -> Tokens<'_, Token> {
    Layout::new(Newline, Indent, Dedent).brackets(Open, Close).apply(&lex(text))
}

pub fn with_modes(text: &str) -> Tokens<'_, Token> {
    lex_modes(
        text,
        false,
        |&in_string, next| if in_string { next.read::<InString>() } else { next.read::<Token>() },
        |&in_string, token| match token {
            Quote if !in_string => Switch::Enter(true),
            Hole | Begin => Switch::Enter(false),
            Quote | End => Switch::Leave,
            _ => Switch::Stay,
        },
    )
}
