//! Errors, as data.

mod message;
mod payload;
mod summary;

use std::any::Any;
use std::borrow::Cow;
use std::num::{ParseFloatError, ParseIntError, TryFromIntError};
use std::ops::Deref;

pub use message::quote;
use payload::Payload;

use crate::base::span::Span;

/// Something wrong with the input, or a warning about it.
///
/// `Display` gives its one-line message. An action makes one with [`Error::new`]; unless it says
/// where with [`at`](Error::at), the error lies on what the action's parser matched.
///
/// ```
/// use tandem_parser::{Error, Span};
///
/// let error = Error::new("`x` is declared twice")
///     .at(Span::new(9, 10))
///     .with_label(Span::new(4, 5), "first declared here")
///     .with_help("rename one of them");
/// assert_eq!(error.to_string(), "`x` is declared twice");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(pub(crate) Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Details {
    pub cause: Cause,
    pub span: Option<Span>,
    pub is_warning: bool,
    /// Whether the input ends inside something that starts before its end, such as a string.
    pub is_cut_off: bool,
    /// Whether what was found is a keyword, and a name was expected.
    pub is_reserved: bool,
    pub code: Option<Cow<'static, str>>,
    pub payload: Option<Payload>,
    pub found: Option<Found>,
    pub expected: Vec<Expected>,
    pub scopes: Vec<Label>,
    pub opener: Option<Label>,
    pub labels: Vec<Label>,
    pub help: Vec<Cow<'static, str>>,
    pub repair: Vec<Edit>,
    /// Whether the repair is only one of many.
    pub is_guess: bool,
}

/// The sort of thing that went wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// What was [found](Error::found) is none of what was [expected](Error::expected).
    Unexpected,
    /// The lexer could make no token of some text, for the reason given.
    Invalid(Cow<'static, str>),
    /// A message from the grammar or from one of its actions.
    Custom(Cow<'static, str>),
    /// An operator that does not associate follows another of its level, as in `a < b < c`.
    NonAssociative,
    /// The input nests deeper than the limit given.
    TooDeep(usize),
    /// The source is longer than [`MAX_SOURCE_LEN`](crate::MAX_SOURCE_LEN).
    TooLarge,
    /// Recovery stopped after the number of errors given.
    TooManyErrors(usize),
    /// A fault of the grammar: it repeats, without a bound, a parser that consumed nothing.
    EmptyRepetition,
    /// A fault of the grammar: the rules named are left-recursive in a form that cannot run.
    LeftRecursion(Vec<Cow<'static, str>>),
    /// A fault of the grammar: the run-time rule named has no body.
    UndefinedRule(Cow<'static, str>),
}

/// What stood where parsing failed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Found {
    /// An element.
    Element {
        /// Its [`Elem::kind`](crate::Elem::kind).
        kind: usize,
        /// Its [`Elem::name`](crate::Elem::name).
        name: Cow<'static, str>,
    },
    /// Text that is no token, [quoted](quote).
    Invalid(String),
    /// The end of the input.
    End,
    /// The end of a [`counted`](crate::counted) field.
    EndOfField,
}

/// One thing that could have stood where parsing failed.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Expected {
    /// An element.
    Element {
        /// Its name in messages.
        name: Cow<'static, str>,
        /// Its [`Elem::kind`](crate::Elem::kind).
        kind: usize,
    },
    /// A literal, or a contextual keyword.
    Text(Cow<'static, str>),
    /// A labelled parser, or a predicate by its description.
    Label(Cow<'static, str>),
    /// The end of the input.
    End,
}

/// Words about a place in the source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// The place.
    pub span: Span,
    /// The words.
    pub text: Cow<'static, str>,
}

/// A change to the source: replace what is under `span` by `text`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// What to remove; empty for an insertion.
    pub span: Span,
    /// What to write there; empty for a deletion.
    pub text: String,
}

impl Edit {
    /// The edit that writes `text` over `span`.
    pub fn new(span: Span, text: impl Into<String>) -> Edit {
        Edit { span, text: text.into() }
    }
}

impl Error {
    /// An error with a message of your own.
    pub fn new(message: impl Into<Cow<'static, str>>) -> Error {
        Error::from(Cause::Custom(message.into()))
    }

    /// A warning: it is reported, and the parse still counts as a success.
    pub fn warning(message: impl Into<Cow<'static, str>>) -> Error {
        let mut warning = Error::new(message);
        warning.0.is_warning = true;
        warning
    }

    /// Any other error, with its message. It stays inside as the [payload](Error::payload).
    ///
    /// ```
    /// use std::net::{AddrParseError, Ipv4Addr};
    /// use tandem_parser::prelude::*;
    ///
    /// let text = any().repeated(..).text();
    /// let address = text.try_map(|it: &str| it.parse::<Ipv4Addr>().map_err(Error::other));
    /// assert!(address.parse("1.2.3").errors[0].payload::<AddrParseError>().is_some());
    /// ```
    #[doc(alias = "from_external_error")]
    pub fn other(error: impl std::error::Error + Send + Sync + 'static) -> Error {
        if let Some(ours) = (&error as &dyn Any).downcast_ref::<Error>() {
            return ours.clone();
        }
        let mut other = Error::new(error.to_string());
        other.0.payload = Some(Payload::of_error(error));
        other
    }

    /// Sets a code of your own, such as `E0308`, which reports show.
    #[must_use]
    pub fn with_code(mut self, code: impl Into<Cow<'static, str>>) -> Error {
        self.0.code = Some(code.into());
        self
    }

    /// Attaches a value of your own, for [`payload`](Error::payload) to give back.
    ///
    /// Clones of the error share it, and `==` on errors compares only its type.
    ///
    /// ```
    /// use tandem_parser::prelude::*;
    ///
    /// #[derive(Debug, PartialEq)]
    /// struct Unknown(char);
    ///
    /// let refuse = |letter| Error::new("no such flag").with_code("F1").with_payload(Unknown(letter));
    /// let error = &any().try_map(|letter| Err::<(), _>(refuse(letter))).parse("x").errors[0];
    /// assert_eq!((error.code(), error.payload()), (Some("F1"), Some(&Unknown('x'))));
    /// ```
    #[must_use]
    pub fn with_payload(mut self, payload: impl Any + Send + Sync) -> Error {
        self.0.payload = Some(Payload::new(payload));
        self
    }

    /// Says that more input could mend the error: see [`is_incomplete`](Error::is_incomplete).
    #[must_use]
    pub fn incomplete(mut self) -> Error {
        self.0.is_cut_off = true;
        self
    }

    /// Sets the place.
    #[must_use]
    pub fn at(mut self, span: Span) -> Error {
        self.0.span = Some(span);
        self
    }

    /// Replaces the message and keeps the rest, for a language that can name the cause better.
    #[must_use]
    pub fn with_message(mut self, message: impl Into<Cow<'static, str>>) -> Error {
        self.0.cause = Cause::Custom(message.into());
        self
    }

    /// Adds words about a related place, or about the error's own.
    #[must_use]
    pub fn with_label(mut self, span: Span, text: impl Into<Cow<'static, str>>) -> Error {
        self.0.labels.push(Label { span, text: text.into() });
        self
    }

    /// Adds a way out.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<Cow<'static, str>>) -> Error {
        self.0.help.push(help.into());
        self
    }

    /// Adds an edit to the [repair](Error::repair).
    #[must_use]
    pub fn with_edit(mut self, edit: Edit) -> Error {
        self.0.repair.push(edit);
        self
    }

    /// Sets the place, unless the error has one.
    pub(crate) fn or_at(mut self, span: Span) -> Error {
        self.0.span.get_or_insert(span);
        self
    }

    /// Moves each of its places.
    pub(crate) fn with_spans(mut self, moved: impl Fn(Span) -> Span) -> Error {
        let Details { span, scopes, opener, labels, repair, .. } = &mut *self.0;
        let labels = scopes.iter_mut().chain(opener).chain(labels).map(|label| &mut label.span);
        let edits = repair.iter_mut().map(|edit| &mut edit.span);
        labels.chain(edits).chain(span).for_each(|span| *span = moved(*span));
        self
    }

    /// The sort of thing that went wrong.
    pub fn cause(&self) -> &Cause {
        &self.0.cause
    }

    /// The place. At the end of the input it is empty, and lies just after the last token.
    pub fn span(&self) -> Span {
        self.0.span.unwrap_or_default()
    }

    /// Whether this is only a warning.
    pub fn is_warning(&self) -> bool {
        self.0.is_warning
    }

    /// Whether the input ended too soon, so that more of it could mend the error: between two
    /// tokens, or inside a literal, a string or a comment. A prompt that would go on with a line break
    /// should parse its text with one at the end, or `whi` counts as the start of `while`.
    pub fn is_incomplete(&self) -> bool {
        self.0.is_cut_off || self.0.found == Some(Found::End)
    }

    /// The code from [`with_code`](Error::with_code).
    pub fn code(&self) -> Option<&str> {
        self.0.code.as_deref()
    }

    /// The value from [`with_payload`](Error::with_payload) or [`other`](Error::other), if it is a `T`.
    #[doc(alias = "downcast_ref")]
    pub fn payload<T: Any>(&self) -> Option<&T> {
        self.0.payload.as_ref()?.value().downcast_ref()
    }

    /// What stood at the place, for an error that the parser itself met.
    pub fn found(&self) -> Option<&Found> {
        self.0.found.as_ref()
    }

    /// All that could have stood at the place, sorted, each once. The message sums up more than six.
    pub fn expected(&self) -> &[Expected] {
        &self.0.expected
    }

    /// The scopes around the place, innermost first: each one's name and first element.
    pub fn scopes(&self) -> &[Label] {
        &self.0.scopes
    }

    /// The bracket or keyword that was left open, with its name.
    pub fn opener(&self) -> Option<&Label> {
        self.0.opener.as_ref()
    }

    /// Words about related places.
    pub fn labels(&self) -> &[Label] {
        &self.0.labels
    }

    /// The ways out, in words.
    pub fn help(&self) -> &[Cow<'static, str>] {
        &self.0.help
    }

    /// The edits that mend the error, in source order. Recovery fills them in.
    pub fn repair(&self) -> &[Edit] {
        &self.0.repair
    }

    /// The [repair](Error::repair), if it is likely what was meant. Empty if it is a guess, which
    /// mends the value but should not be put to the user. A report shows only these edits.
    ///
    /// ```
    /// use tandem_parser::prelude::*;
    ///
    /// let list = one_of('a'..='z').sep_by(',').between('[', ']');
    /// assert_eq!(list.recover("[a,b").errors[0].advice()[0].text, "]");
    ///
    /// let sum = (one_of('a'..='z'), '+', one_of('a'..='z'));
    /// let error = &sum.recover("a+").errors[0];
    /// assert!(error.advice().is_empty() && !error.repair().is_empty());
    /// ```
    pub fn advice(&self) -> &[Edit] {
        if self.0.is_guess { &[] } else { &self.0.repair }
    }
}

impl From<Cause> for Error {
    fn from(cause: Cause) -> Error {
        Error(Box::new(Details {
            cause,
            span: None,
            is_warning: false,
            is_cut_off: false,
            is_reserved: false,
            code: None,
            payload: None,
            found: None,
            expected: Vec::new(),
            scopes: Vec::new(),
            opener: None,
            labels: Vec::new(),
            help: Vec::new(),
            repair: Vec::new(),
            is_guess: false,
        }))
    }
}

impl From<&'static str> for Error {
    fn from(message: &'static str) -> Error {
        Error::new(message)
    }
}

macro_rules! from_display {
    ($($source:ty),*) => {$(
        impl From<$source> for Error {
            fn from(source: $source) -> Error {
                Error::new(source.to_string())
            }
        }
    )*};
}
from_display!(String, ParseIntError, ParseFloatError, TryFromIntError);

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.payload.as_ref()?.source()
    }
}

/// The errors and warnings of a parse that failed. At least one is an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Errors(pub(crate) Vec<Error>);

impl Deref for Errors {
    type Target = [Error];

    fn deref(&self) -> &[Error] {
        &self.0
    }
}

impl IntoIterator for Errors {
    type Item = Error;
    type IntoIter = std::vec::IntoIter<Error>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl std::error::Error for Errors {}
