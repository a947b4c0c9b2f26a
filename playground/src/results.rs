//! The rows of the view of results.

use std::fmt::Display;

use tandem_parser::{Error, Span};

use crate::offsets::Offsets;
use crate::worker::Sink;

/// Takes the [results](crate::Playground::results) of a text. Each is shown at once.
pub struct Results<'r> {
    pub(crate) sink: &'r Sink,
    pub(crate) offsets: Offsets,
}

impl Results<'_> {
    /// Shows `value` as the result of the text under `span`.
    pub fn value(&mut self, span: Span, value: impl Display) {
        self.add("value", span, &value.to_string());
    }

    /// Shows an error or a warning, with its help.
    pub fn error(&mut self, error: &Error) {
        let mut words: String = error.to_string();
        for help in error.help() {
            words.extend(["\nhelp: ", help]);
        }
        self.add(if error.is_warning() { "warning" } else { "error" }, error.span(), &words);
    }

    fn add(&self, kind: &str, span: Span, text: &str) {
        let [from, to] = self.offsets.range(span);
        self.sink.add(kind, from, to, text);
    }
}
