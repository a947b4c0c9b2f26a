//! What all features are given, and the parts of answers that they share.

use serde_json::{Value, json};
use tandem_parser::{Edit, Span};

use crate::names::FreeName;
use crate::parse::Parse;
use crate::problem::Problem;
use crate::protocol::{Client, Failure, Params, Text};
use crate::{File, Name};

/// What a feature works on.
pub struct Context<'c> {
    pub file: File<'c>,
    pub text: &'c Text,
    pub parse: &'c mut dyn Parse,
    pub memory: &'c mut Memory,
    pub client: Client,
    pub version: i64,
}

/// What is kept about a file from one request to the next.
#[derive(Default)]
pub struct Memory {
    /// The problems of the parse.
    pub parsed: Vec<Problem>,
    /// The problems of the language's checks when they last ran, moved along with their text.
    pub checked: Vec<Problem>,
    /// As of the same time.
    pub free_names: Vec<FreeName>,
    /// The last highlighting of the whole file, which the next may be a change to.
    pub last_tokens: Vec<[u32; 5]>,
    /// How often that has been sent.
    pub highlightings: u64,
}

impl Memory {
    pub fn problems(&self) -> impl Iterator<Item = &Problem> {
        self.parsed.iter().chain(self.checked.iter().filter(|it| !self.parsed.contains(it)))
    }
}

impl<'c> Context<'c> {
    /// The offset of the request's `position`.
    pub fn cursor(&self, params: Params<'_>) -> Result<usize, Failure> {
        Ok(self.text.offset(params.position("position")?))
    }

    pub fn name_at_cursor(&self, params: Params<'_>) -> Result<Option<&'c Name>, Failure> {
        Ok(self.file.name_at(self.cursor(params)?))
    }

    pub fn location(&self, span: Span) -> Value {
        json!({"uri": self.file.uri(), "range": self.text.range(span)})
    }

    pub fn text_edit(&self, edit: &Edit) -> Value {
        json!({"range": self.text.range(edit.span), "newText": self.text.with_line_ends(&edit.text)})
    }

    /// Where it can, it names the version, so that the editor refuses edits that come too late.
    pub fn workspace_edit(&self, edits: &[Edit]) -> Value {
        let (uri, edits) = (self.file.uri(), edits.iter().map(|edit| self.text_edit(edit)));
        let edits: Value = edits.collect();
        if self.client.takes_versioned_edits {
            let document: Value = json!({"uri": uri, "version": self.version});
            json!({"documentChanges": [{"textDocument": document, "edits": edits}]})
        } else {
            json!({"changes": {uri: edits}})
        }
    }
}
