//! The documents of an input: all of it, or each of its records.

use tandem_cli::{Console, Input, Stop};
use tandem_json::{Dialect, Document, Error, lex};
use tandem_parser::report::SourceFile;

use crate::records::{Framing, Record, Records};

/// An input, and how to read it.
#[derive(Clone, Copy)]
pub struct Documents<'i> {
    pub input: &'i Input,
    pub dialect: Dialect,
    /// None for a single document.
    pub framing: Option<Framing>,
}

/// The text of one document, or of a record that has none.
pub struct Text<'t> {
    pub source: &'t str,
    pub file: SourceFile<'t>,
    pub dialect: Dialect,
    pub content: Content,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    /// What must be a document.
    Document,
    /// A record of JSONC with only comments.
    Comments,
    /// A record with only white space.
    Blank,
}

impl<'i> Documents<'i> {
    /// Works on each document. One that is bad does not stop the others.
    pub fn each(
        self,
        console: &mut Console,
        mut work: impl FnMut(&Text<'_>, &mut Console) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        self.each_text(console, |text, console| match text.content {
            Content::Document => work(text, console),
            Content::Comments | Content::Blank => Ok(()),
        })
    }

    /// As [`each`](Documents::each), with the records that hold no document.
    pub fn each_text(
        self,
        console: &mut Console,
        mut work: impl FnMut(&Text<'_>, &mut Console) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let Some(framing) = self.framing else {
            let decoded = console.read_text(self.input)?;
            return work(&self.whole(&decoded.source), console);
        };
        let mut records = Records::open(self.input, framing, self.dialect, console)?;
        while records.work_on_next(console, &mut |it, console| work(&self.text_of(it), console))? {}
        Ok(())
    }

    pub fn whole(self, source: &'i str) -> Text<'i> {
        let file = self.input.file(source);
        Text { source, file, dialect: self.dialect, content: Content::Document }
    }

    pub fn text_of<'r>(self, record: Record<'r>) -> Text<'r> {
        let content = match record.text.trim_start_matches([' ', '\t', '\r', '\n']) {
            "" => Content::Blank,
            text if self.dialect == Dialect::Jsonc && is_only_comments(text) => Content::Comments,
            _ => Content::Document,
        };
        Text { source: record.text, file: record.file, dialect: self.dialect, content }
    }
}

fn is_only_comments(text: &str) -> bool {
    text.starts_with('/') && {
        let tokens = lex(text);
        let is_allowed = tokens.trivia().iter().all(|it| text[it.span.range()].starts_with('/'));
        is_allowed && tokens.elements().is_empty() && tokens.invalid().is_empty()
    }
}

impl<'t> Text<'t> {
    /// The document, after warnings about its duplicate keys.
    pub fn parse(&self, console: &mut Console) -> Result<Document<'t>, Stop> {
        let document = self.parse_quietly(console)?;
        console.report(&self.file, &document.duplicate_keys())?;
        Ok(document)
    }

    /// The document, with no warnings.
    pub fn parse_quietly(&self, console: &mut Console) -> Result<Document<'t>, Stop> {
        Document::parse(self.source, self.dialect).map_err(|errors| self.refuse(&errors, console))
    }

    /// The comments of a record that holds nothing else, with LF for each line end.
    pub fn comments(&self) -> String {
        self.source.trim().replace("\r\n", "\n").replace('\r', "\n")
    }

    /// Reports errors that end the work on this document.
    pub fn refuse(&self, errors: &[Error], console: &mut Console) -> Stop {
        console.report(&self.file, errors).err().unwrap_or(Stop::Reported)
    }
}
