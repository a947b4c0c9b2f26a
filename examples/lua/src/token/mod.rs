//! The lexical conventions of Lua: section 3.1 of its manual.

mod scan;

use logos::Logos;
use tandem_parser::Elem;

pub(crate) use scan::long_bracket_width;

/// A token of Lua 5.4. The source is bytes, since strings and comments need not be UTF-8.
#[derive(Logos, Elem, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(utf8 = false, error = scan::Fault)]
#[logos(skip r"[ \t\n\r\x0B\x0C]+")]
#[allow(missing_docs, reason = "each variant's pattern says what it is")]
#[rustfmt::skip]
pub enum Token {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    #[elem(name = "a name", placeholder = "_")]
    Name,

    #[regex(r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?", scan::numeral)]
    #[regex(r"0[xX]([0-9a-fA-F]+(\.[0-9a-fA-F]*)?|\.[0-9a-fA-F]+)([pP][+-]?[0-9]+)?", scan::numeral)]
    #[elem(name = "a number", placeholder = "0")]
    Numeral,

    #[regex(r#"["']"#, scan::short_string)]
    #[regex(r"\[=*\[", scan::long_string)]
    #[regex(r"\[=+", scan::broken_long_bracket)]
    #[elem(name = "a string", placeholder = "\"\"")]
    LiteralString,

    /// A comment; also a byte-order mark and a first line that starts with `#`.
    #[regex("--", scan::comment)]
    #[regex(r"\u{FEFF}", scan::byte_order_mark)]
    #[elem(name = "a comment", trivia)]
    Comment,

    #[token("and")] And,
    #[token("break")] Break,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("elseif")] Elseif,
    #[token("end")] End,
    #[token("false")] False,
    #[token("for")] For,
    #[token("function")] Function,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("in")] In,
    #[token("local")] Local,
    #[token("nil")] Nil,
    #[token("not")] Not,
    #[token("or")] Or,
    #[token("repeat")] Repeat,
    #[token("return")] Return,
    #[token("then")] Then,
    #[token("true")] True,
    #[token("until")] Until,
    #[token("while")] While,

    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("//")] SlashSlash,
    #[token("%")] Percent,
    #[token("^")] Caret,
    #[token("#", scan::hash)] Hash,
    #[token("&")] Ampersand,
    #[token("~")] Tilde,
    #[token("|")] Bar,
    #[token("<<")] LessLess,
    #[token(">>")] GreaterGreater,
    #[token("==")] EqualEqual,
    #[token("~=")] TildeEqual,
    #[token("<=")] LessEqual,
    #[token(">=")] GreaterEqual,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("=")] Equal,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("::")] ColonColon,
    #[token(";")] Semicolon,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[token("..")] DotDot,
    #[token("...")] Ellipsis,
}
