//! The lexical grammar: chapter 12 of the specification.

mod guess;
mod scan;

use logos::Logos;
use tandem_parser::Elem;

pub use guess::lex;
pub(crate) use scan::{Escape, escapes, unescape_name};

/// A token of ECMAScript 2023.
#[derive(Logos, Elem, Clone, Copy, Debug, PartialEq, Eq)]
#[elem(line_breaks = "\u{2028}\u{2029}")]
#[logos(error = scan::Fault)]
#[logos(skip r"[ \t\n\r\x0B\x0C]+")]
#[logos(skip r"[\u{A0}\u{1680}\u{2000}-\u{200A}\u{2028}\u{2029}\u{202F}\u{205F}\u{3000}\u{FEFF}]")]
#[allow(missing_docs, reason = "each variant's pattern says what it is")]
#[rustfmt::skip]
pub enum Token {
    #[regex("[A-Za-z_$][A-Za-z0-9_$]*")]
    #[regex(
        r"([A-Za-z_$][A-Za-z0-9_$]*)?(\\|[^\x00-\x7F\u{A0}\u{1680}\u{2000}-\u{200A}\u{2028}\u{2029}\u{202F}\u{205F}\u{3000}\u{FEFF}])",
        scan::unusual_name
    )]
    #[elem(name = "a name", placeholder = "_")]
    Identifier,

    // Words that are also names. `is_name` and `is_word` rely on the order from here to `With`.
    #[token("as")] As,
    #[token("async")] Async,
    #[token("from")] From,
    #[token("get")] Get,
    #[token("let")] Let,
    #[token("of")] Of,
    #[token("set")] Set,
    #[token("static")] Static,
    #[token("await")] Await,
    #[token("yield")] Yield,

    #[token("break")] Break,
    #[token("case")] Case,
    #[token("catch")] Catch,
    #[token("class")] Class,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("debugger")] Debugger,
    #[token("default")] Default,
    #[token("delete")] Delete,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("export")] Export,
    #[token("extends")] Extends,
    #[token("false")] False,
    #[token("finally")] Finally,
    #[token("for")] For,
    #[token("function")] Function,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("instanceof")] Instanceof,
    #[token("new")] New,
    #[token("null")] Null,
    #[token("return")] Return,
    #[token("super")] Super,
    #[token("switch")] Switch,
    #[token("this")] This,
    #[token("throw")] Throw,
    #[token("true")] True,
    #[token("try")] Try,
    #[token("typeof")] Typeof,
    #[token("var")] Var,
    #[token("void")] Void,
    #[token("while")] While,
    #[token("with")] With,

    #[regex("#", scan::private_name)]
    #[elem(name = "a private name", placeholder = "#_")]
    PrivateIdentifier,

    #[regex(r"((0|[1-9](_?[0-9])*|0[0-7]*[89][0-9]*)(\.([0-9](_?[0-9])*)?)?|\.[0-9](_?[0-9])*)([eE][+-]?[0-9](_?[0-9])*)?", scan::number)]
    #[regex(r"0([xX][0-9a-fA-F](_?[0-9a-fA-F])*|[oO][0-7](_?[0-7])*|[bB][01](_?[01])*)n?", scan::number)]
    #[regex(r"(0|[1-9](_?[0-9])*)n|0[0-7]+", scan::number)]
    #[elem(name = "a number", placeholder = "0")]
    NumericLiteral,

    #[regex(r#"["']"#, scan::string)]
    #[elem(name = "a string", placeholder = "\"\"")]
    StringLiteral,

    #[elem(name = "a regular expression", placeholder = "/_/", cost = 2)]
    #[elem(contextual = scan::regular_expression)]
    RegularExpression,

    /// A template with no substitution. The callback also gives a `TemplateHead`.
    #[regex("`", scan::template)]
    #[elem(name = "a template", placeholder = "``", cost = 2)]
    Template,
    #[elem(name = "the start of a template", placeholder = "`${", cost = 2)]
    TemplateHead,
    #[elem(name = "more of the template", placeholder = "}${", cost = 2)]
    #[elem(contextual = scan::template_middle)]
    TemplateMiddle,
    #[elem(name = "the end of the template", placeholder = "}`")]
    #[elem(contextual = scan::template_tail)]
    TemplateTail,

    /// A comment; also a first line that starts with `#!`.
    #[regex("//", scan::line_comment)]
    #[regex(r"/\*", scan::block_comment)]
    #[regex("#!", scan::hashbang)]
    #[elem(name = "a comment", trivia)]
    Comment,

    #[token("/=")] #[elem(contextual)] SlashEqual,
    #[token("/")] #[elem(contextual)] Slash,
    #[token("}")] #[elem(contextual)] CloseBrace,

    #[token("{")] OpenBrace,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token(";")] Semicolon,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token("=>")] #[elem(cost = 2)] Arrow,
    #[token("?", scan::question)] #[elem(spelling = "?")] Question,
    #[elem(spelling = "?.")] QuestionDot,

    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("<=")] LessEqual,
    #[token(">=")] GreaterEqual,
    #[token("==")] EqualEqual,
    #[token("!=")] BangEqual,
    #[token("===")] EqualEqualEqual,
    #[token("!==")] BangEqualEqual,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("%")] Percent,
    #[token("**")] StarStar,
    #[token("++")] PlusPlus,
    #[token("--")] MinusMinus,
    #[token("<<")] LessLess,
    #[token(">>")] GreaterGreater,
    #[token(">>>")] GreaterGreaterGreater,
    #[token("&")] Ampersand,
    #[token("|")] Bar,
    #[token("^")] Caret,
    #[token("!")] Bang,
    #[token("~")] Tilde,
    #[token("&&")] AmpersandAmpersand,
    #[token("||")] BarBar,
    #[token("??")] QuestionQuestion,

    #[token("=")] Equal,
    #[token("+=")] PlusEqual,
    #[token("-=")] MinusEqual,
    #[token("*=")] StarEqual,
    #[token("%=")] PercentEqual,
    #[token("**=")] StarStarEqual,
    #[token("<<=")] LessLessEqual,
    #[token(">>=")] GreaterGreaterEqual,
    #[token(">>>=")] GreaterGreaterGreaterEqual,
    #[token("&=")] AmpersandEqual,
    #[token("|=")] BarEqual,
    #[token("^=")] CaretEqual,
    #[token("&&=")] AmpersandAmpersandEqual,
    #[token("||=")] BarBarEqual,
    #[token("??=")] QuestionQuestionEqual,
}

impl Token {
    /// Whether it can name a variable, in some code at least.
    #[inline]
    pub(crate) fn is_name(&self) -> bool {
        *self as u8 <= Token::Yield as u8
    }

    /// Whether it is a name or a reserved word: the specification's IdentifierName.
    #[inline]
    pub(crate) fn is_word(&self) -> bool {
        *self as u8 <= Token::With as u8
    }

    /// Whether the name of a property or a member can start with it.
    #[inline]
    pub(crate) fn starts_key(&self) -> bool {
        use Token::{NumericLiteral, OpenBracket, PrivateIdentifier, StringLiteral};
        self.is_word()
            || matches!(self, PrivateIdentifier | NumericLiteral | StringLiteral | OpenBracket)
    }
}
