//! An error in the form that the editor is told of.

use serde_json::{Value, json};
use tandem_parser::report::codespan_reporting::diagnostic::LabelStyle;
use tandem_parser::{Cause, Edit, Error, Span};

use crate::protocol::{Change, Text};

const SEVERITY_ERROR: u8 = 1;
const SEVERITY_WARNING: u8 = 2;

#[derive(Clone, PartialEq)]
pub struct Problem {
    pub span: Span,
    pub is_warning: bool,
    pub message: String,
    code: Option<String>,
    related: Vec<(Span, String)>,
    pub repair: Vec<Edit>,
    /// Whether the repair is likely what the writer meant, and no mere guess.
    pub is_advice: bool,
}

impl From<&Error> for Problem {
    fn from(error: &Error) -> Problem {
        let diagnostic = error.to_diagnostic(());
        let (mut lines, mut related) = (vec![diagnostic.message], Vec::new());
        for label in diagnostic.labels.into_iter().filter(|label| !label.message.is_empty()) {
            match label.style {
                LabelStyle::Secondary => related.push((label.range.into(), label.message)),
                // It would only say "unexpected".
                LabelStyle::Primary if *error.cause() == Cause::Unexpected => {}
                LabelStyle::Primary => lines.push(label.message),
            }
        }
        lines.extend(diagnostic.notes);
        Problem {
            span: error.span(),
            is_warning: error.is_warning(),
            message: lines.join("\n"),
            code: diagnostic.code,
            related,
            repair: error.repair().to_vec(),
            is_advice: error.advice() == error.repair(),
        }
    }
}

impl Problem {
    /// One that concerns the whole file.
    pub fn general(message: String) -> Problem {
        Problem::from(&Error::new(message))
    }

    /// The problem after a change to the text, unless the change touches one of its places.
    pub fn carried(mut self, change: Change) -> Option<Problem> {
        let related = self.related.iter_mut().map(|(span, _)| span);
        let edited = self.repair.iter_mut().map(|edit| &mut edit.span);
        for span in related.chain(edited).chain([&mut self.span]) {
            *span = change.carry(*span)?;
        }
        Some(self)
    }

    pub fn to_json(&self, uri: &str, text: &Text, source: &str) -> Value {
        let mut diagnostic: Value = json!({
            "range": text.range(self.span),
            "severity": if self.is_warning { SEVERITY_WARNING } else { SEVERITY_ERROR },
            "source": source,
            "message": self.message,
        });
        if let Some(code) = &self.code {
            diagnostic["code"] = code.as_str().into();
        }
        if !self.related.is_empty() {
            let related = self.related.iter().map(|(span, message)| {
                json!({"location": {"uri": uri, "range": text.range(*span)}, "message": message})
            });
            diagnostic["relatedInformation"] = related.collect();
        }
        diagnostic
    }
}
