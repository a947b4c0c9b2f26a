//! The kinds of the standard token set.

use logos::Logos;
use tandem_parser::{Elem, Trivia};

use super::{Lexicon, callbacks};

/// A token of the standard set. Its text is in the source, under its span.
#[derive(Logos, Elem, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[logos(extras = Lexicon)]
#[logos(skip r"[ \t\r\n]+")]
#[logos(skip(r"[\x0B\x0C]", callbacks::page_break))]
#[non_exhaustive]
pub enum Token {
    /// `{`
    #[token("{")]
    OpenBrace,
    /// `}`
    #[token("}")]
    CloseBrace,
    /// `[`
    #[token("[")]
    OpenBracket,
    /// `]`
    #[token("]")]
    CloseBracket,
    /// `(`
    #[token("(")]
    OpenParen,
    /// `)`
    #[token(")")]
    CloseParen,
    /// `,`
    #[token(",")]
    Comma,
    /// `:`
    #[token(":")]
    Colon,
    /// `;`
    #[token(";")]
    Semicolon,

    /// `true`
    #[elem(spelling = "true")]
    True,
    /// `false`
    #[elem(spelling = "false")]
    False,
    /// `null`
    #[elem(spelling = "null")]
    Null,
    /// A name: Unicode letters, digits, `_` and `$`, with no digit first.
    #[regex("[A-Za-z_$]", callbacks::word)]
    #[regex(r"[^\x00-\x7F]", callbacks::beyond_ascii)]
    #[elem(name = "a name", placeholder = "x")]
    Ident,
    /// One of the [reserved](Lexicon::reserved) words.
    #[elem(name = "a reserved word", placeholder = "reserved")]
    Reserved,

    /// `0` or `42`, as JSON writes it.
    #[regex("[0-9]", callbacks::number)]
    #[elem(name = "a number", placeholder = "0")]
    Integer,
    /// `1.5` or `2e-5`, as JSON writes it.
    #[elem(name = "a number", placeholder = "0.0")]
    Decimal,
    /// `01` or `00.5`.
    #[elem(name = "a number with a leading zero", placeholder = "00")]
    ZeroPadded,
    /// `.5` or `1.`.
    #[regex(r"\.[0-9]", callbacks::number)]
    #[elem(name = "a number with no digit on one side of its point", placeholder = "0.")]
    BareDot,
    /// `1_000`: each `_` stands between two digits.
    #[elem(name = "a number with `_` in it", placeholder = "1_000")]
    Grouped,
    /// `0x1F`, `0o17` or `0b1010_0101`, in either case.
    #[elem(name = "a number in another base", placeholder = "0x0")]
    Radix,
    /// What starts as a number and is none: `1.2.3`, `0x1G`, `1e`, `1_` or `2pi`.
    #[elem(name = "a malformed number", placeholder = "0x")]
    BadNumber,

    /// A string in `"` with no escape: its value is the text between the quotes.
    #[regex("\"", callbacks::double_quoted)]
    #[elem(name = "a string", placeholder = "\"\"", delimiters("\"", "\""))]
    PlainString,
    /// A string in `"` with escapes, all of them JSON's. See [`unescape`](super::unescape).
    #[elem(name = "a string", placeholder = "\"\\n\"")]
    EscapedString,
    /// A string in `"` with an unknown escape or a raw control character.
    #[elem(name = "a malformed string", placeholder = "\"\\?\"")]
    BadString,
    /// A string in `'`. Its escapes are not checked.
    #[regex("'", callbacks::other_quoted)]
    #[elem(name = "a string in single quotes", placeholder = "''", delimiters("'", "'"))]
    SingleQuoted,
    /// A string in `“ ”` or `‘ ’`. Its escapes are not checked.
    #[elem(name = "a string in curly quotes", placeholder = "“”")]
    CurlyQuoted,
    /// A quote of any sort and the rest of its line, without the line break.
    #[elem(name = "an unclosed string", placeholder = "\"")]
    UnclosedString,

    /// `// …`, without the line break. It is trivia.
    #[elem(name = "a comment", placeholder = "//", delimiters("//", "\n"), trivia)]
    LineComment,
    /// `/* … */`, which does not nest. It is trivia.
    #[elem(name = "a comment", placeholder = "/**/", delimiters("/*", "*/"), trivia)]
    BlockComment,
    /// `# …`, without the line break. It is trivia.
    #[elem(name = "a comment", placeholder = "#", delimiters("#", "\n"), trivia)]
    HashComment,
    /// `/*` and the rest of the source. It is not trivia, so a grammar refuses it.
    #[elem(name = "an unclosed comment", placeholder = "/*")]
    UnclosedComment,

    /// `+`
    #[token("+")]
    Plus,
    /// `-`
    #[token("-", callbacks::minus)]
    Minus,
    /// `*`
    #[token("*")]
    Star,
    /// `**`
    #[token("**")]
    StarStar,
    /// `/`
    #[token("/", callbacks::slash)]
    Slash,
    /// `//`
    #[token("//", callbacks::two_slashes)]
    SlashSlash,
    /// `%`
    #[token("%")]
    Percent,
    /// `^`
    #[token("^")]
    Caret,
    /// `!`
    #[token("!")]
    Bang,
    /// `?`
    #[token("?")]
    Question,
    /// `=`
    #[token("=")]
    Equals,
    /// `==`
    #[token("==")]
    EqualsEquals,
    /// `!=`
    #[token("!=")]
    BangEquals,
    /// `<`
    #[token("<")]
    Less,
    /// `<=`
    #[token("<=")]
    LessEquals,
    /// `>`
    #[token(">")]
    Greater,
    /// `>=`
    #[token(">=")]
    GreaterEquals,
    /// `&`
    #[token("&")]
    Ampersand,
    /// `&&`
    #[token("&&")]
    AmpersandAmpersand,
    /// `|`
    #[token("|")]
    Pipe,
    /// `||`
    #[token("||")]
    PipePipe,
    /// `~`
    #[token("~")]
    Tilde,
    /// `.`
    #[token(".")]
    Dot,
    /// `..`
    #[token("..")]
    DotDot,
    /// `->`
    #[token("->")]
    Arrow,
    /// `=>`
    #[token("=>")]
    FatArrow,
    /// `@`
    #[token("@")]
    At,
    /// `#`
    #[token("#", callbacks::hash)]
    Hash,
}

impl Token {
    /// The kind of a comment that the standard lexer kept aside.
    pub fn of_trivia(trivia: Trivia) -> Option<Token> {
        Token::example(trivia.kind as usize)
    }
}
