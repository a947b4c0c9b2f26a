//! Errors for people: diagnostics that show the source, and lines and columns for offsets.
//!
//! [`Error::render`] is the short way. For many errors, colour or several files, make a
//! [`SourceFile`] once and a [`Report`] for each error.

mod diagnostic;
mod excerpt;
mod line_index;
mod source_file;
mod spliced;
#[cfg(test)]
mod tests;
mod text;

use std::fmt::{self, Display, Formatter};

pub use codespan_reporting;
use codespan_reporting::diagnostic::{Diagnostic, Label};
use codespan_reporting::term::{self, Config, termcolor::Buffer};
use excerpt::Excerpts;
pub use line_index::{Columns, LineIndex, Position};
pub use source_file::SourceFile;
pub use text::printable;

use crate::base::error::{Error, Errors};
use crate::base::span::Span;

/// An error laid out for a terminal; `Display` writes it.
///
/// Whatever the source holds, the text is short and has no control character but line feeds and,
/// if asked for, colours. It ends with a line feed.
///
/// ```
/// use tandem_parser::report::{Report, SourceFile};
/// use tandem_parser::{Error, Span};
///
/// let main = SourceFile::new("main.txt", "let x = 2");
/// let library = SourceFile::new("library.txt", "let x = 1");
/// let error = Error::new("`x` is declared twice").at(Span::new(4, 5));
/// let report = Report::new(&error, &main).with_label(&library, Span::new(4, 5), "first here");
/// assert!(report.to_string().contains("library.txt:1:5"));
/// assert_eq!(report.short().to_string(), "main.txt:1:5: error: `x` is declared twice\n");
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Report<'r> {
    /// A file's id is its index in `files`. The first label is the primary one, in the first file.
    diagnostic: Diagnostic<usize>,
    files: Vec<&'r SourceFile<'r>>,
    is_short: bool,
    is_colored: bool,
}

impl<'r> Report<'r> {
    /// The report of an error whose spans lie in `file`.
    pub fn new(error: &Error, file: &'r SourceFile<'r>) -> Report<'r> {
        let diagnostic = error.to_diagnostic(0);
        Report { diagnostic, files: vec![file], is_short: false, is_colored: false }
    }

    /// Adds words about a place in any file.
    pub fn with_label(mut self, file: &'r SourceFile<'r>, span: Span, text: &str) -> Self {
        let label = Label::secondary(self.id_of(file), span).with_message(printable(text));
        diagnostic::add_label(&mut self.diagnostic, label);
        self
    }

    fn id_of(&mut self, file: &'r SourceFile<'r>) -> usize {
        let known = self.files.iter().position(|&known| std::ptr::eq(known, file));
        known.unwrap_or_else(|| {
            self.files.push(file);
            self.files.len() - 1
        })
    }

    /// Makes it one line: `FILE:LINE:COLUMN: error: MESSAGE`.
    pub fn short(mut self) -> Self {
        self.is_short = true;
        self
    }

    /// Turns ANSI colours on or off. They start off.
    pub fn colored(mut self, is_colored: bool) -> Self {
        self.is_colored = is_colored;
        self
    }
}

impl Display for Report<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut diagnostic = self.diagnostic.clone();
        // No context: an excerpt holds only the lines that labels start and end on.
        let mut config =
            Config { start_context_lines: 0, end_context_lines: 0, ..Config::default() };
        if self.is_short {
            diagnostic.labels.truncate(1);
            config.display_style = term::DisplayStyle::Short;
        }
        let excerpts = Excerpts::cut(&self.files, &mut diagnostic.labels);
        let mut buffer = if self.is_colored { Buffer::ansi() } else { Buffer::no_color() };
        term::emit_to_write_style(&mut buffer, &config, &excerpts, &diagnostic)
            .map_err(|_| fmt::Error)?;
        let rendered = String::from_utf8_lossy(buffer.as_slice());
        rendered.trim_end().lines().try_for_each(|line| writeln!(f, "{}", line.trim_end()))
    }
}

impl Error {
    /// The error as plain text that shows its place in `source`, a file called `name`.
    ///
    /// Each call reads the whole source. For many errors, see [`SourceFile::render`].
    ///
    /// ```
    /// use tandem_parser::{Error, Span};
    ///
    /// let error = Error::new("division by zero").at(Span::new(4, 5));
    /// let expected = "\
    /// error: division by zero
    ///   ┌─ sum.txt:1:5
    ///   │
    /// 1 │ 1 / 0
    ///   │     ^
    /// ";
    /// assert_eq!(error.render("sum.txt", "1 / 0"), expected);
    /// ```
    pub fn render(&self, name: &str, source: &(impl AsRef<[u8]> + ?Sized)) -> String {
        Report::new(self, &SourceFile::new(name, source)).to_string()
    }
}

impl Errors {
    /// Each error as [`Error::render`] gives it, with empty lines between them.
    pub fn render(&self, name: &str, source: &(impl AsRef<[u8]> + ?Sized)) -> String {
        SourceFile::new(name, source).render(self)
    }
}
