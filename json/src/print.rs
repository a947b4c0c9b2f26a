//! Values as text.

use std::{fmt, io};

use crate::comments::{Attached, Comments, Line};
use crate::escape::push_literal;
use crate::value::{Step, Value, Walk};

/// How much text is gathered before it is handed on.
const CHUNK_LEN: usize = 64 * 1024;

/// How to lay a value out. The default indents by two spaces and keeps the order of keys.
///
/// ```
/// use tandem_json::{Style, parse};
///
/// let mut text = Vec::new();
/// parse(r#"{"b": 1, "a": []}"#)?.write(&mut text, Style::tabs().sort_keys(true))?;
/// assert_eq!(text, b"{\n\t\"a\": [],\n\t\"b\": 1\n}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    /// What to indent with, and how many of it per level. None at all means one line.
    indent: (char, u8),
    sort_keys: bool,
    keep_blank_lines: bool,
}

impl Style {
    /// All on one line, with no spaces.
    pub const fn compact() -> Style {
        Style::spaces(0)
    }

    /// One item or member per line, indented by `width` spaces a level. Zero is compact.
    pub const fn spaces(width: u8) -> Style {
        Style { indent: (' ', width), sort_keys: false, keep_blank_lines: false }
    }

    /// One item or member per line, indented by a tab a level.
    pub const fn tabs() -> Style {
        Style { indent: ('\t', 1), ..Style::compact() }
    }

    /// Whether to sort keys by their code points. Duplicates keep their order.
    #[must_use]
    pub const fn sort_keys(self, sort_keys: bool) -> Style {
        Style { sort_keys, ..self }
    }

    /// Whether a [`Document`](crate::Document) keeps one blank line wherever it had any between
    /// members, items or comments. The compact style never does.
    #[must_use]
    pub const fn keep_blank_lines(self, keep_blank_lines: bool) -> Style {
        Style { keep_blank_lines, ..self }
    }

    pub(crate) fn has_blank_lines(self) -> bool {
        self.keep_blank_lines && self.indent.1 > 0
    }
}

impl Default for Style {
    fn default() -> Style {
        Style::spaces(2)
    }
}

impl Value<'_> {
    /// Writes the value as JSON, with no final line break. `out` needs no buffer.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn write(&self, mut out: impl io::Write, style: Style) -> io::Result<()> {
        print(self, &Comments::default(), style, &mut |text| out.write_all(text.as_bytes()))
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let style = if f.alternate() { Style::default() } else { Style::compact() };
        print(self, &Comments::default(), style, &mut |text| f.write_str(text))
    }
}

impl fmt::Debug for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Hands the text of `root` to `emit`, a chunk at a time.
pub(crate) fn print<E>(
    root: &Value<'_>,
    comments: &Comments<'_>,
    style: Style,
    emit: &mut dyn FnMut(&str) -> Result<(), E>,
) -> Result<(), E> {
    let mut printer = Printer::new(style);
    for step in Walk::new(root).sort_keys(style.sort_keys) {
        match step {
            Step::Enter(key, value) => printer.enter(key, value, comments.of(value)),
            Step::Leave(container) => printer.leave(container, comments.of(container)),
        }
        if printer.text.len() >= CHUNK_LEN {
            emit(&printer.text)?;
            printer.text.clear();
        }
    }
    printer.last_comments(comments.at_end());
    emit(&printer.text)
}

struct Printer<'c> {
    text: String,
    indent: (char, u8),
    /// A line break and the current indentation; empty in the compact style.
    margin: String,
    depth: usize,
    /// Whether the innermost open container has no value yet.
    is_first: bool,
    /// The comments of the last value, which wait for its comma.
    beside: &'c [&'c str],
    /// Whether the text ends in a `//` comment, which even the compact style must end.
    in_comment: bool,
}

impl<'c> Printer<'c> {
    fn new(style: Style) -> Self {
        Printer {
            text: String::with_capacity(1024),
            indent: style.indent,
            margin: if style.indent.1 == 0 { String::new() } else { "\n".to_owned() },
            depth: 0,
            is_first: true,
            beside: &[],
            in_comment: false,
        }
    }

    #[inline]
    fn enter(&mut self, key: Option<&str>, value: &Value<'_>, comments: &'c Attached<'c>) {
        if self.depth > 0 {
            if !self.is_first {
                self.text.push(',');
            }
            self.comments_beside();
            self.new_line();
        }
        for &line in self.without_leading_blank(&comments.above) {
            self.line(line);
            self.new_line();
        }
        if let Some(key) = key {
            push_literal(&mut self.text, key);
            self.text.push(':');
            self.space();
        }
        match value {
            Value::Null => self.text.push_str("null"),
            Value::Bool(true) => self.text.push_str("true"),
            Value::Bool(false) => self.text.push_str("false"),
            Value::Number(number) => self.text.push_str(number.as_str()),
            Value::String(text) => push_literal(&mut self.text, text),
            Value::Array(_) => return self.open('['),
            Value::Object(_) => return self.open('{'),
        }
        self.is_first = false;
        self.beside = &comments.beside;
    }

    #[inline]
    fn open(&mut self, bracket: char) {
        self.text.push(bracket);
        (0..self.indent.1).for_each(|_| self.margin.push(self.indent.0));
        self.depth += 1;
        self.is_first = true;
    }

    #[inline]
    fn leave(&mut self, container: &Value<'_>, comments: &'c Attached<'c>) {
        self.last_comments(&comments.at_end);
        self.margin.truncate(self.margin.len() - usize::from(self.indent.1));
        self.depth -= 1;
        if !self.is_first || !comments.at_end.is_empty() {
            self.new_line();
        }
        self.text.push(if matches!(container, Value::Array(_)) { ']' } else { '}' });
        self.is_first = false;
        self.beside = &comments.beside;
    }

    #[inline]
    fn space(&mut self) {
        if !self.margin.is_empty() {
            self.text.push(' ');
        }
    }

    #[inline]
    fn new_line(&mut self) {
        if !self.margin.is_empty() {
            self.text.push_str(&self.margin);
        } else if self.in_comment {
            self.text.push('\n');
            self.in_comment = false;
        }
    }

    #[inline]
    fn comments_beside(&mut self) {
        for comment in std::mem::take(&mut self.beside) {
            self.space();
            self.comment(comment);
        }
    }

    /// Writes the comments after the last value of a container or of the document.
    #[inline]
    fn last_comments(&mut self, below: &[Line<'_>]) {
        self.comments_beside();
        for &line in self.without_leading_blank(below) {
            self.new_line();
            self.line(line);
        }
    }

    /// No blank line starts a document, or follows an opening bracket.
    #[inline]
    fn without_leading_blank<'l>(&self, lines: &'l [Line<'l>]) -> &'l [Line<'l>] {
        match lines {
            [Line::Blank, rest @ ..] if self.is_first => rest,
            _ => lines,
        }
    }

    /// Fills a line that has just been started.
    #[cold]
    fn line(&mut self, line: Line<'_>) {
        match line {
            Line::Comment(comment) => self.comment(comment),
            Line::Blank => self.text.truncate(self.text.trim_end_matches(self.indent.0).len()),
        }
    }

    #[cold]
    fn comment(&mut self, comment: &str) {
        self.text.push_str(&comment.trim_end().replace("\r\n", "\n").replace('\r', "\n"));
        self.in_comment = comment.starts_with("//");
    }
}
