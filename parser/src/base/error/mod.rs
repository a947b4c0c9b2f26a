//! Errors, as data.

mod message;

use std::borrow::Cow;
use std::num::{ParseFloatError, ParseIntError, TryFromIntError};
use std::ops::Deref;

pub use message::quote;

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
    pub found: Option<Found>,
    pub expected: Vec<Expected>,
    pub scopes: Vec<Label>,
    pub opener: Option<Label>,
    pub labels: Vec<Label>,
    pub help: Vec<Cow<'static, str>>,
    pub repair: Vec<Edit>,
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

    /// Whether the input ended too soon, so that more of it could mend the error.
    pub fn is_incomplete(&self) -> bool {
        self.0.found == Some(Found::End)
    }

    /// What stood at the place, for an error that the parser itself met.
    pub fn found(&self) -> Option<&Found> {
        self.0.found.as_ref()
    }

    /// All that could have stood at the place, sorted, each once.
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
}

impl From<Cause> for Error {
    fn from(cause: Cause) -> Error {
        Error(Box::new(Details {
            cause,
            span: None,
            is_warning: false,
            found: None,
            expected: Vec::new(),
            scopes: Vec::new(),
            opener: None,
            labels: Vec::new(),
            help: Vec::new(),
            repair: Vec::new(),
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

impl std::error::Error for Error {}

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
