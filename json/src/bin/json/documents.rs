//! The documents of an input: all of it, or each of its lines.

use tandem_cli::{Console, Input, Line, Stop};
use tandem_json::{Dialect, Document, Error};
use tandem_parser::report::SourceFile;

/// An input, and how to read it.
#[derive(Clone, Copy)]
pub struct Documents<'i> {
    pub input: &'i Input,
    pub dialect: Dialect,
    pub is_lines: bool,
}

/// The text of one document.
pub struct Text<'t> {
    pub source: &'t str,
    pub file: SourceFile<'t>,
    pub dialect: Dialect,
}

impl<'i> Documents<'i> {
    /// Works on each document. One that is bad does not stop the others.
    pub fn each(
        self,
        console: &mut Console,
        mut work: impl FnMut(&Text<'_>, &mut Console) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        if self.is_lines {
            return console.each_line(self.input, |line, console| {
                self.on_line(line).map_or(Ok(()), |text| work(&text, console))
            });
        }
        let decoded = console.read_text(self.input)?;
        work(&self.whole(&decoded.source), console)
    }

    pub fn whole(self, source: &'i str) -> Text<'i> {
        Text { source, file: self.input.file(source), dialect: self.dialect }
    }

    /// The document on a line, unless that is blank.
    pub fn on_line<'l>(self, line: Line<'l>) -> Option<Text<'l>> {
        let is_blank = line.text.bytes().all(|byte| matches!(byte, b' ' | b'\t'));
        (!is_blank).then(|| Text { source: line.text, file: line.file(), dialect: self.dialect })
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

    /// Reports errors that end the work on this document.
    pub fn refuse(&self, errors: &[Error], console: &mut Console) -> Stop {
        console.report(&self.file, errors).err().unwrap_or(Stop::Reported)
    }
}
