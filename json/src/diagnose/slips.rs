//! Slips: what other languages allow and JSON does not, such as `'a'`, `True` and `0x1F`.
//!
//! A slip is reported by its cause, and the grammar then sees the token that was meant. Its error
//! has a repair only if there is no doubt about the value.

use tandem_lexer::standard::Token::{self, *};
use tandem_lexer::standard::{StringFault, StringFaultKind, unescape, unescape_lossy};
use tandem_parser::{Edit, Error, Span, quote};

use super::pieces::{Piece, Tuple, is_word};
use crate::escape::literal;
use crate::lex::lex;

/// The token to stand in for `piece` and what is wrong with it, if it is a slip.
///
/// A sloppy number stands as `null`, because a [`Number`](crate::Number) holds only valid digits.
pub(crate) fn slip(source: &str, piece: Piece, next: Option<&Piece>) -> Option<(Token, Error)> {
    let (text, span) = (&source[piece.span.range()], piece.span);
    let is_key = piece.at_key && next.is_some_and(|next| next.token == Colon);
    match piece.token {
        token if is_key && is_word(token) => Some((EscapedString, bare_key(text, span))),
        SingleQuoted | CurlyQuoted | BadString => Some((EscapedString, string(piece, text))),
        ZeroPadded | BareDot | Grouped | Radix | BadNumber => {
            Some((Null, number(piece.token, text, span)))
        }
        Ident => word(text, span),
        _ => None,
    }
}

/// How many of `pieces` make a number such as `1,000`, and its error. Only a group that is no
/// number alone shows this: `1,234` may be two.
pub(super) fn thousands(source: &str, pieces: &[Piece]) -> Option<(usize, Error)> {
    const MOST_GROUPS: usize = 8;
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let first: Span = pieces.first()?.span;
    let lead: &str = source[first.range()].trim_start_matches('-');
    if !(1..=3).contains(&lead.len()) || digits(lead) < lead.len() || lead.starts_with('0') {
        return None;
    }
    let (mut span, mut count, mut is_sure) = (first, 1, false);
    for &[comma, group] in pieces[1..].as_chunks::<2>().0.iter().take(MOST_GROUPS) {
        let touches: bool = group.span.start() == span.end() + 1;
        if comma.token != Comma || !touches || digits(&source[group.span.range()]) != 3 {
            break;
        }
        (span, count) = (span.join(group.span), count + 2);
        is_sure |= group.token == ZeroPadded;
    }
    is_sure.then(|| {
        let message = format!("the number {} cannot have `,` in it", quote(&source[span.range()]));
        (count, Error::new(message).at(span).with_help("if it is one number, remove its commas"))
    })
}

pub(super) fn bare_key(text: &str, span: Span) -> Error {
    let message = format!("the key {} needs double quotes", quote(text));
    match bare_key_spelling(text) {
        Some(spelling) => respell(message, span, spelling),
        None => Error::new(message).at(span),
    }
}

/// The key as a string, unless a quote or a backslash in it has two readings.
fn bare_key_spelling(text: &str) -> Option<String> {
    if text.starts_with(['`', '´', '«', '»', '‹', '›', '「', '＂']) {
        return None;
    }
    let escapes = || text.split('\\').skip(1);
    if escapes().all(|it| it.starts_with('u')) {
        // JavaScript allows these escapes in a name, and they mean what they do in a string.
        return unescape(&format!("\"{text}\"")).ok().map(|key| literal(&key));
    }
    let may_be_escape = |it: &str| it.starts_with(|it| "bfnrtux/".contains(it));
    (!escapes().any(may_be_escape) && !text.contains(r"\\")).then(|| literal(text))
}

/// The error for a tuple, with an edit for each of its parentheses.
pub(crate) fn tuple(Tuple { opener, closer }: Tuple) -> Error {
    let error = respell("JSON has no tuples".to_owned(), opener, "[")
        .with_help("write an array, in square brackets");
    closer.into_iter().fold(error, |error, closer| error.with_edit(Edit::new(closer, "]")))
}

/// The error for the marks of a Markdown fence.
pub(super) fn fence(span: Span) -> Error {
    Error::new("a Markdown fence is not JSON")
        .at(span)
        .with_help("`json fix` takes a document out of its fence")
}

/// Whether a token is a number or a literal as another language spells it.
pub(super) fn is_sloppy_scalar(token: Token, text: &str) -> bool {
    matches!(token, ZeroPadded | BareDot | Grouped | Radix)
        || (token == Ident && word(text, Span::default()).is_some())
}

fn respell(message: String, span: Span, spelling: impl Into<String>) -> Error {
    Error::new(message).at(span).with_edit(Edit::new(span, spelling))
}

fn string(Piece { token, span, .. }: Piece, text: &str) -> Error {
    let mut first: Option<StringFault> = None;
    unescape_lossy(text, |fault| _ = first.get_or_insert(fault));
    let error = match (token, first) {
        (BadString, Some(fault)) if text[fault.range.clone()].starts_with(['\n', '\r']) => {
            Error::new("a string cannot hold a raw line break")
                .at(Span::empty(span.start() + fault.range.start))
                .with_label(Span::new(span.start(), span.start() + 1), "the string starts here")
                .with_help(r"write `\n` for a line break")
        }
        (BadString, Some(fault)) => fault.to_error(text, span),
        (CurlyQuoted, _) => {
            Error::new("a string needs straight double quotes, not curly ones").at(span)
        }
        _ => Error::new("a string needs double quotes, not single ones").at(span),
    };
    match requote(text) {
        Ok(spelling) => error.with_edit(Edit::new(span, spelling)),
        Err(fault) => fault.to_error(text, span),
    }
}

/// A string in any quotes, closed or not, as JSON writes it; or the fault that leaves a doubt.
pub(crate) fn requote(text: &str) -> Result<String, StringFault> {
    let (mut mended, mut copied, mut doubt) = (String::new(), 0, None);
    unescape_lossy(text, |fault| {
        let is_byte = || {
            let digits = text.as_bytes().get(fault.range.end..fault.range.end + 2);
            text.starts_with('\'') && digits.is_some_and(|it| it.iter().all(u8::is_ascii_hexdigit))
        };
        let escape = match (fault.kind, &text[fault.range.clone()]) {
            (StringFaultKind::ControlCharacter | StringFaultKind::Unclosed, _) => return,
            (_, r"\'") => r"\u0027",
            // Python and JavaScript agree on `'\xa0'`.
            (_, r"\x") if is_byte() => r"\u00",
            _ => {
                doubt.get_or_insert(fault);
                return;
            }
        };
        mended.extend([&text[copied..fault.range.start], escape]);
        copied = fault.range.end;
    });
    mended.push_str(&text[copied..]);
    doubt.map_or_else(|| Ok(literal(&unescape_lossy(&mended, |_| {}))), Err)
}

fn number(token: Token, text: &str, span: Span) -> Error {
    let digits = text.replace('_', "");
    let (sign, digits) = digits.split_at(usize::from(digits.starts_with('-')));
    let (cause, spelling): (&str, Option<String>) = match token {
        ZeroPadded => {
            return Error::new(format!("the number {} has a leading zero", quote(text)))
                .at(span)
                .with_help("remove the zero, or put it in double quotes if it is a code");
        }
        BareDot if digits.starts_with('.') => {
            ("needs a digit before its point", Some(format!("0{digits}")))
        }
        BareDot => ("needs a digit after its point", Some(digits.replace('.', ".0"))),
        Grouped => ("cannot have `_` in it", Some(digits.to_owned())),
        Radix => ("must be written in base 10", in_decimal(digits)),
        _ => {
            return Error::new(format!("{} is not a number", quote(text)))
                .at(span)
                .with_help("if it is text, put it in double quotes");
        }
    };
    let message = format!("the number {} {cause}", quote(text));
    match spelling {
        Some(spelling) => respell(message, span, format!("{sign}{spelling}")),
        None => Error::new(message).at(span),
    }
}

fn in_decimal(prefixed: &str) -> Option<String> {
    let (prefix, digits) = prefixed.split_at_checked(2)?;
    let base = match prefix {
        "0x" | "0X" => 16,
        "0o" | "0O" => 8,
        _ => 2,
    };
    u128::from_str_radix(digits, base).ok().map(|integer| integer.to_string())
}

/// The words that are read as a literal in any case, and that literal.
pub(crate) const LITERALS: [(&str, &str, Token); 4] = [
    ("true", "true", True),
    ("false", "false", False),
    ("null", "null", Null),
    ("none", "null", Null),
];

fn word(text: &str, span: Span) -> Option<(Token, Error)> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let is = |word: &str| unsigned.eq_ignore_ascii_case(word);
    if is("nan") || is("inf") || is("infinity") || text == "undefined" {
        let error = Error::new(format!("JSON has no {}", quote(text))).at(span);
        return Some((
            Null,
            error.with_help("write `null` or a string, as the file's reader expects"),
        ));
    }
    if text.starts_with('+') && matches!(lex(&text[1..]).elements(), [Integer | Decimal]) {
        let message = format!("the number {} cannot start with `+`", quote(text));
        return Some((Null, respell(message, span, &text[1..])));
    }
    let &(_, spelling, token) =
        LITERALS.iter().find(|(word, ..)| text.eq_ignore_ascii_case(word))?;
    Some((token, respell(format!("JSON writes {} as `{spelling}`", quote(text)), span, spelling)))
}

/// The error for a comment that the dialect does not have.
pub(crate) fn comment(source: &str, span: Span) -> Error {
    let text = &source[span.range()];
    let error = match text.strip_prefix('#') {
        // `#fff` may be a value that lacks its quotes.
        Some(body) if body.starts_with(char::is_alphanumeric) => {
            return Error::new("JSON has no `#` comments")
                .at(span)
                .with_help("if this is a value, put it in double quotes");
        }
        Some(_) => Error::new("JSON has no `#` comments"),
        None => Error::new("JSON has no comments").with_help("`--jsonc` allows them"),
    };
    error.at(span).with_edit(Edit::new(with_own_space(source, span), ""))
}

/// The span with the spaces before it; or its whole lines, if nothing else is on them.
fn with_own_space(source: &str, span: Span) -> Span {
    let before = source[..span.start()].trim_end_matches([' ', '\t']);
    let after = source[span.end()..].trim_start_matches([' ', '\t']);
    let next_line = ["\r\n", "\n", "\r"].iter().find_map(|end| after.strip_prefix(end));
    match next_line {
        Some(rest) if before.is_empty() || before.ends_with(['\n', '\r']) => {
            Span::new(before.len(), source.len() - rest.len())
        }
        _ => Span::new(before.len(), span.end()),
    }
}

/// The error for invisible characters that are not JSON's whitespace.
pub(crate) fn odd_space(source: &str, span: Span) -> Error {
    let first = source[span.range()].chars().next().unwrap_or_default();
    let name = match first {
        '\u{A0}' | '\u{202F}' => "a no-break space",
        '\u{C}' => "a form feed",
        '\u{FEFF}' => "a byte-order mark",
        _ => "an invisible character",
    };
    respell(format!("{name} (U+{:04X}) is not whitespace in JSON", u32::from(first)), span, " ")
}
