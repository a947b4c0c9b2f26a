//! Messages as JSON, one object on each line. Every object has every key but `code`.

use tandem_parser::report::{SourceFile, printable};
use tandem_parser::{Edit, Error, Label, Span};

use crate::severity::Severity;

const NULL: &str = "null";

pub(crate) fn diagnostic(file: &SourceFile<'_>, error: &Error) -> String {
    let severity = if error.is_warning() { Severity::Warning } else { Severity::Error };
    message(severity, &error.to_string(), Some(file), error)
}

pub(crate) fn remark(severity: Severity, text: &str) -> String {
    message(severity, text, None, &Error::new(""))
}

fn message(severity: Severity, text: &str, file: Option<&SourceFile<'_>>, error: &Error) -> String {
    let span = |at: Span| or_null(file.map(|file| span(file, at)));
    let placed = |at: Span, text: &str| object(&[("span", span(at)), ("text", string(text))]);
    let label = |label: &Label| placed(label.span, &label.text);
    let edit = |edit: &Edit| placed(edit.span, &edit.text);
    let mut expected: Vec<String> = error.expected().iter().map(ToString::to_string).collect();
    // Several kinds of token may share a name.
    expected.dedup();
    let mut members = vec![
        ("severity", string(severity.name())),
        ("message", string(text)),
        ("file", or_null(file.map(|file| string(file.name())))),
        ("span", span(error.span())),
        ("found", or_null(error.found().map(|found| string(&found.to_string())))),
        ("expected", array(expected.iter().map(|name| string(name)))),
        ("opener", or_null(error.opener().map(label))),
        ("scopes", array(error.scopes().iter().map(label))),
        ("labels", array(error.labels().iter().map(label))),
        ("help", array(error.help().iter().map(|help| string(help)))),
        ("repair", array(error.repair().iter().map(edit))),
    ];
    members.extend(error.code().map(|code| ("code", string(code))));
    let is_guess: bool = error.advice().len() < error.repair().len();
    members.extend(is_guess.then(|| ("guess", true.to_string())));
    object(&members) + "\n"
}

fn span(file: &SourceFile<'_>, span: Span) -> String {
    let point = |offset: usize| {
        let position = file.position(offset);
        object(&[
            ("offset", (file.start_offset() + offset as u64).to_string()),
            ("line", position.line.to_string()),
            ("column", position.column.to_string()),
        ])
    };
    object(&[("start", point(span.start())), ("end", point(span.end()))])
}

fn or_null(value: Option<String>) -> String {
    value.unwrap_or_else(|| NULL.to_owned())
}

fn object(members: &[(&str, String)]) -> String {
    let members: Vec<String> =
        members.iter().map(|(key, value)| format!("\"{key}\":{value}")).collect();
    format!("{{{}}}", members.join(","))
}

fn array(values: impl Iterator<Item = String>) -> String {
    format!("[{}]", values.collect::<Vec<String>>().join(","))
}

/// Escapes more than JSON asks for, because these lines too may be read on a terminal.
fn string(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        let mut buffer = [0; 4];
        let plain: &str = character.encode_utf8(&mut buffer);
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            '\n' => quoted.push_str("\\n"),
            _ if printable(plain) == plain => quoted.push(character),
            _ => quoted.extend(plain.encode_utf16().map(|unit| format!("\\u{unit:04x}"))),
        }
    }
    quoted + "\""
}
