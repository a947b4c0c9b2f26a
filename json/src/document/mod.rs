//! A value together with the text that it came from.

mod duplicates;
mod miss;

use std::io;

use tandem_lexer::standard::Token;
use tandem_parser::{Errors, Span, Tokens};

use crate::comments::Comments;
use crate::dialect::Dialect;
use crate::lex::lex;
use crate::place::{Place, identity};
use crate::print::{Style, print};
use crate::read::read;
use crate::value::{Step, Value, Walk};

/// A valid document: its [`Value`], and the places and comments that a value does not hold.
///
/// ```
/// use tandem_json::{Dialect, Document, Style};
///
/// let document = Document::parse("{\"b\": 1, // one\n\"a\": 2,}", Dialect::Jsonc)?;
/// let mut text = Vec::new();
/// document.write(&mut text, Style::default().sort_keys(true))?;
/// assert_eq!(text, b"{\n  \"a\": 2,\n  \"b\": 1 // one\n}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Document<'s> {
    value: Value<'s>,
    tokens: Tokens<'s, Token>,
}

impl<'s> Document<'s> {
    /// Parses one document.
    ///
    /// # Errors
    /// Every mistake in the text, up to 100.
    pub fn parse(text: &'s str, dialect: Dialect) -> Result<Self, Errors> {
        let tokens = lex(text);
        let value = read(&tokens, dialect).into_result()?;
        Ok(Document { value, tokens })
    }

    /// The value.
    pub fn value(&self) -> &Value<'s> {
        &self.value
    }

    /// The value alone.
    pub fn into_value(self) -> Value<'s> {
        self.value
    }

    /// Where `value` stands in the source, if it is a part of [this one's](Document::value).
    ///
    /// Values carry no spans, so this takes time linear in the document.
    pub fn span_of(&self, value: &Value<'s>) -> Option<Span> {
        let mut places = self.places_of(value).map(|place| place.token);
        let first = places.next()?;
        if value.is_container() { Some(first.join(places.next()?)) } else { Some(first) }
    }

    /// As [`Value::write`], with every comment. Each stays with its value when keys are sorted.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn write(&self, mut out: impl io::Write, style: Style) -> io::Result<()> {
        let (source, trivia) = (self.tokens.source(), self.tokens.trivia());
        let comments = Comments::attach(source, trivia, self.places(), style.has_blank_lines());
        print(&self.value, &comments, style, &mut |text| out.write_all(text.as_bytes()))
    }

    /// Pairs the steps of the value with the tokens: both come in the order of the text.
    fn places(&self) -> impl Iterator<Item = Place<'_, 's>> {
        let mut spans = self
            .tokens
            .iter()
            .filter(|(token, _)| !matches!(token, Token::Comma | Token::Colon))
            .map(|(_, span)| span);
        Walk::new(&self.value).map_while(move |step| {
            let key = if matches!(step, Step::Enter(Some(_), _)) { spans.next() } else { None };
            Some(Place { step, key, token: spans.next()? })
        })
    }

    fn places_of(&self, wanted: &Value<'s>) -> impl Iterator<Item = Place<'_, 's>> {
        let wanted = identity(wanted);
        self.places().filter(move |place| {
            let (Step::Enter(_, value) | Step::Leave(value)) = place.step;
            identity(value) == wanted
        })
    }
}
