//! Which places an error points at, and in which words.

use codespan_reporting::diagnostic::{Diagnostic, Label, Severity};

use super::printable;
use crate::base::error::{Cause, Edit, Error, Found, quote};
use crate::base::span::Span;

/// A repair of more edits than this would bury the error under labels.
const MOST_EDITS_SHOWN: usize = 3;

impl Error {
    /// The error as a diagnostic of codespan-reporting, with all its labels in `file`.
    ///
    /// The primary label comes first. That crate prints source lines whole and raw, so prefer a
    /// [`Report`](super::Report) for input that you do not control.
    pub fn to_diagnostic<FileId: Copy + PartialEq>(&self, file: FileId) -> Diagnostic<FileId> {
        let severity = if self.is_warning() { Severity::Warning } else { Severity::Error };
        let mut diagnostic = Diagnostic::new(severity)
            .with_message(printable(&self.to_string()))
            .with_label(Label::primary(file, self.span()));
        diagnostic.code = self.code().map(|code| printable(code).into_owned());
        let secondary =
            |span: Span, text: &str| Label::secondary(file, span).with_message(printable(text));

        for label in self.labels() {
            add_label(&mut diagnostic, secondary(label.span, &label.text));
        }
        if diagnostic.labels[0].message.is_empty() && *self.cause() == Cause::Unexpected {
            let is_at_end = self.found() == Some(&Found::End);
            let text = if is_at_end { "the input ends here" } else { "unexpected" };
            diagnostic.labels[0].message = text.to_owned();
        }

        // What the grammar's author said of a place stands; derived words take only free places.
        let mut taken: Vec<usize> = diagnostic.labels.iter().map(|it| it.range.start).collect();
        let mut help: Vec<String> = self.help().iter().map(|help| help.to_string()).collect();
        let edits = if self.advice().len() <= MOST_EDITS_SHOWN { self.advice() } else { &[] };
        for edit in edits {
            if !taken.contains(&edit.span.start()) {
                add_label(&mut diagnostic, secondary(edit.span, &edit_label(edit)));
            } else if edit.span.start() == self.span().start() && self.help().is_empty() {
                help.push(edit_help(edit));
            }
        }
        taken.extend(edits.iter().map(|edit| edit.span.start()));
        for (span, text) in self.surroundings() {
            if !taken.contains(&span.start()) {
                taken.push(span.start());
                diagnostic.labels.push(secondary(span, &text));
            }
        }
        diagnostic.with_notes_iter(help.iter().map(|help| note(help)))
    }

    /// Words for the opener and the innermost scope, the better first where they are one place.
    fn surroundings(&self) -> impl Iterator<Item = (Span, String)> {
        let scope = self.scopes().first();
        let removes = |edit: &Edit| edit.text.trim().is_empty();
        let only_removes = !self.repair().is_empty() && self.repair().iter().all(removes);
        let opener = self.opener().map(|opener| {
            let scope = scope.filter(|scope| scope.span.start() == opener.span.start());
            let name = noun(&scope.unwrap_or(opener).text);
            let text = match scope {
                _ if self.is_incomplete() => format!("this {name} is never closed"),
                Some(_) => format!("in this {name}"),
                None if only_removes => format!("inside this {name}"),
                None => format!("this {name} is still open"),
            };
            (opener.span, text)
        });
        let scope = scope.map(|scope| (scope.span, format!("in this {}", noun(&scope.text))));
        opener.into_iter().chain(scope)
    }
}

/// Adds a label, or its words to the label that its place already has.
pub(super) fn add_label<FileId: PartialEq>(
    diagnostic: &mut Diagnostic<FileId>,
    new: Label<FileId>,
) {
    let mut labels = diagnostic.labels.iter_mut();
    match labels.find(|old| old.file_id == new.file_id && old.range == new.range) {
        None => diagnostic.labels.push(new),
        Some(old) if old.message.is_empty() => old.message = new.message,
        Some(old) if old.message == new.message || new.message.is_empty() => {}
        Some(old) => old.message = format!("{}; {}", old.message, new.message),
    }
}

fn noun(name: &str) -> &str {
    ["a ", "an ", "the "].iter().find_map(|article| name.strip_prefix(article)).unwrap_or(name)
}

fn edit_label(edit: &Edit) -> String {
    match edit.text.trim() {
        "" if edit.text == "\n" => "a line break may be missing here".to_owned(),
        "" if edit.text == " " && edit.span.is_empty() => "a space may be missing here".to_owned(),
        "" if edit.text.len() > 1 || edit.text == "\t" => {
            format!("this line may be meant to start with {}", blanks(&edit.text))
        }
        "" => "this may not belong here".to_owned(),
        text if edit.span.is_empty() => format!("{} may be missing here", quote(text)),
        text => format!("this may stand for {}", quote(text)),
    }
}

fn edit_help(edit: &Edit) -> String {
    match edit.text.trim() {
        "" if edit.text == "\n" => "insert a line break".to_owned(),
        "" if edit.text == " " && edit.span.is_empty() => "insert a space".to_owned(),
        "" if edit.text.len() > 1 || edit.text == "\t" => {
            format!("indent this line by {}", blanks(&edit.text))
        }
        "" => "remove it".to_owned(),
        text if edit.span.is_empty() => format!("insert {}", quote(text)),
        text => format!("write {} instead", quote(text)),
    }
}

fn blanks(indentation: &str) -> String {
    let unit = if indentation.starts_with('\t') { "tab" } else { "space" };
    format!("{} {unit}{}", indentation.len(), if indentation.len() == 1 { "" } else { "s" })
}

/// Help may have several lines, which the renderer indents.
fn note(help: &str) -> String {
    let lines: Vec<_> = help.lines().map(printable).collect();
    format!("help: {}", lines.join("\n"))
}
