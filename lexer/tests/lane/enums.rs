//! Token enums of many styles. The fuzz target `lane` includes this file too.

use logos::{Filter, Lexer, Logos};
use tandem_parser::Elem;

macro_rules! enums {
    ($($item:item)*) => { $(#[derive(Logos, Elem, Clone, Debug, PartialEq)] $item)* };
}

enums! {
    /// Long keywords that share their first eight bytes, and signs that start one another.
    #[logos(skip r"[ \t\r\n]+", skip(r"//[^\n]*", allow_greedy = true))]
    pub enum Braces {
        #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,
        #[token("if")] If, #[token("in")] In, #[token("int")] Int, #[token("_", priority = 3)] Wildcard,
        #[token("continue")] Continue, #[token("interfac")] Eight, #[token("interface")] Nine,
        #[token("interfaces")] Ten, #[token("_Static_assert")] Assert, #[token("If")] Capital,
        #[regex("[iu](8|16|32)")] Width, #[regex("r[0-9]+")] Register,
        #[regex(r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?|0x[0-9a-f]+")] Number,
        #[regex(r#"b?"([^"\\\n]|\\.)*""#)] Text, #[regex(r"'([^'\\]|\\.)'")] Letter,
        #[regex("'[a-z]+")] Lifetime, #[regex("[a-z]+!")] Macro,
        #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] #[elem(trivia)] Comment,
        #[token(".")] Dot, #[token("...")] Dots, #[token("/")] Slash, #[token("*")] Star,
        #[token(">")] Greater, #[token(">>")] Shift, #[token(">>=")] ShiftBy, #[token("=")] Equal,
        #[token("!=")] Unequal, #[token("-")] Minus, #[token("->")] Arrow, #[token("(")] Open,
    }

    /// Keywords in any case beside some in one, of two words, and with letters that Unicode folds.
    #[logos(skip r"\s+")]
    pub enum Caseless {
        #[regex(r"[A-Za-z_@\u{80}-\u{10FFFF}&&\S][A-Za-z0-9_$@`\u{80}-\u{10FFFF}&&\S]*")] Name,
        #[token("ask", ignore(case))] Ask, #[token("AS", ignore(case))] As,
        #[token("order", ignore(case))] Order, #[regex(r"(?i)order\s+by")] OrderBy,
        #[token("current_date", ignore(case))] Date, #[token("a_b", ignore(case))] Joined,
        #[token("a@", ignore(case))] At, #[token("NULL")] Null, #[token("null")] Small,
        #[regex("[tT]rue")] True, #[token("x", priority = 3, ignore(case))] Times,
        #[regex("[xX]'[0-9a-f]*'")] Blob, #[regex("'([^']|'')*'")] Text, #[regex("[0-9]+")] Number,
        #[token("[")] Bracket, #[token("{")] Brace, #[token("?")] Question, #[token("\x1F")] Unit,
    }

    /// Spaces that are part of tokens.
    #[logos(skip " +", skip "\t")]
    pub enum Lines {
        #[regex("[a-z]+")] Word, #[token("end")] End, #[token("end if")] EndIf,
        #[regex(r"\r?\n *")] Margin, #[token("  |")] Gutter, #[token(" if")] SpacedIf,
        #[regex(" +#[a-z ]*")] #[elem(trivia)] Remark, #[token("|")] Bar, #[token("#")] Hash,
        #[token("\t-")] Item, #[token("-")] Minus,
    }

    /// Nothing is skipped, and names hold signs.
    pub enum Lisp {
        #[regex(r"[ \n]+")] #[elem(trivia)] Space,
        #[regex(r"[a-z+*/<>=!?-][a-z0-9+*/<>=!?-]*")] Symbol,
        #[regex("-?[0-9]+", priority = 9)] Number, #[token("set!")] Set, #[token("->")] Thread,
        #[token("+", priority = 3)] Plus, #[token("(")] Open, #[token(")")] Close,
        #[regex(":[a-z]+")] Key, #[token("λ")] Lambda, #[regex("[α-κ]+")] Greek,
    }

    /// Payloads, callbacks that count, skip, fail and read on, and assertions.
    #[logos(skip r"[ \n]", extras = u32, error = &'static str)]
    pub enum Calling<'s> {
        #[regex("[a-z]+")] Name(&'s str), #[token("let")] Let,
        #[token("in", count)] In(u32), #[token("(", count)] Open(u32),
        #[regex("[0-9]+", |it| it.slice().parse().map_err(|_| "too large"))] Byte(u8),
        #[token("#", |it| it.bump(it.remainder().find('a').map_or(0, |at| at + 1)))] Hash,
        #[token("-", |it| if it.extras & 1 == 0 { Filter::Skip } else { Filter::Emit(()) })] Minus,
        #[regex("[A-Z]+")] Type, #[regex(r"IF(?-u:\b)", priority = 9)] If,
        #[regex(r"\.(?m:$)", priority = 9)] Stop, #[token(".")] Dot, #[token(")")] Close,
    }

    /// Spaces that are part of tokens, where names have a payload.
    #[logos(skip " ")]
    pub enum Prose<'s> {
        #[regex("[a-z]+")] Word(&'s str), #[token("and")] And, #[token("  |")] Gutter,
        #[token("|")] Bar, #[token(" é")] Accent, #[token(", ")] Pause, #[token(",")] Comma,
    }

    /// No names at all.
    #[logos(skip r"[ \t\r\n]+")]
    pub enum Json {
        #[token("null")] Null, #[token("true")] True, #[token("[")] Open, #[token(",")] Comma,
        #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number,
        #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)] Text,
    }

    /// Several sorts of name, and a pattern that takes whatever is left.
    #[logos(skip "[ ,]+")]
    pub enum Logic {
        #[regex("[a-z][A-Za-z0-9]*")] Atom, #[regex("[A-Z_][A-Za-z0-9_]*")] Variable,
        #[regex("[a-z]+:")] Label, #[token("is")] Is, #[token("e1")] First, #[token("Nil")] Nil,
        #[regex("(ab)+x")] Chant, #[regex(r"%.*?%")] Lazy, #[regex("(?s).", priority = 0)] Other,
    }

    /// Bytes, with classes of bytes beside classes of characters.
    #[logos(utf8 = false, skip r"[ \n]+")]
    pub enum Bytes {
        #[regex(br"[a-z\x80-\xBF]+")] Name, #[token("do")] Do, #[token(b"do\xFF")] Marked,
        #[regex(r#""[^"]*""#)] Text, #[regex(br"'[^']*'")] Raw, #[token(b"\xFF\xFE")] Mark,
        #[token("é")] Acute, #[token(b"\0")] Zero, #[regex(br"#(?s:..)")] Pair, #[token("=")] Equal,
    }
}

fn count<'s>(lexer: &mut Lexer<'s, Calling<'s>>) -> u32 {
    lexer.extras += 1;
    lexer.extras
}

/// Checks every enum on `data`.
pub fn assert_all_agree(data: &[u8]) {
    use super::agreement::assert_agrees;
    let text: &str = &String::from_utf8_lossy(data);
    assert_agrees::<Braces>(text);
    assert_agrees::<Caseless>(text);
    assert_agrees::<Lines>(text);
    assert_agrees::<Lisp>(text);
    assert_agrees::<Calling>(text);
    assert_agrees::<Prose>(text);
    assert_agrees::<Json>(text);
    assert_agrees::<Logic>(text);
    assert_agrees::<tandem_lexer::standard::Token>(text);
    assert_agrees::<Bytes>(data);
}
