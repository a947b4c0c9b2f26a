//! What each command prints for one document.

use std::io::Write;

use tandem_cli::{Console, GrammarFormat, MessageFormat, Messages, Screen, Show, Stop};
use tandem_json::grammar::{self, jsonc};
use tandem_json::{Dialect, Error, Pointer, Style, Value, lex, recover};
use tandem_parser::prelude::*;
use tandem_parser::{Edit, Span, quote};

use crate::documents::{Content, Text};
use crate::records::Framing;

pub fn fmt(text: &Text<'_>, style: Style, console: &mut Console) -> Result<(), Stop> {
    match text.content {
        Content::Document => text.parse(console)?.write(Screen(console), style)?,
        Content::Comments => Screen(console).write_all(text.comments().as_bytes())?,
        Content::Blank => return Ok(()),
    }
    Ok(console.write_all(b"\n")?)
}

pub fn get(
    text: &Text<'_>,
    pointer: &Pointer,
    is_raw: bool,
    style: Style,
    console: &mut Console,
) -> Result<(), Stop> {
    let document = text.parse_quietly(console)?;
    match document.get(pointer).map_err(|miss| text.refuse(&[miss], console))? {
        Value::String(string) if is_raw => Screen(console).write_all(string.as_bytes())?,
        value => value.write(&mut *console, style)?,
    }
    Ok(console.write_all(b"\n")?)
}

pub fn fix(
    text: &Text<'_>,
    may_guess: bool,
    framing: Option<Framing>,
    messages: Messages,
    console: &mut Console,
) -> Result<(), Stop> {
    if text.content != Content::Document {
        let removal = |span: Span| {
            let comment = quote(&text.source[span.range()]);
            Error::warning(format!("removed the comment {comment}"))
                .at(span)
                .with_edit(Edit::new(span, ""))
        };
        let tokens = lex(text.source);
        let changes: Vec<Error> = tokens.trivia().iter().map(|it| removal(it.span)).collect();
        return list(&changes, text, messages, console);
    }
    let fix = if may_guess { tandem_json::fix_by_guessing } else { tandem_json::fix };
    let fixed = fix(text.source).map_err(|doubts| text.refuse(&doubts, console))?;
    list(&fixed.changes, text, messages, console)?;
    // The line end after a document of a stream comes with the next.
    let shown: &str = match framing {
        Some(Framing::Stream) => fixed.text.trim_ascii(),
        _ => &fixed.text,
    };
    Screen(console).write_all(shown.as_bytes())?;
    if !shown.ends_with('\n') {
        console.write_all(b"\n")?;
    }
    Ok(())
}

fn list(
    changes: &[Error],
    text: &Text<'_>,
    messages: Messages,
    console: &mut Console,
) -> Result<(), Stop> {
    if messages.message_format != MessageFormat::Human {
        return console.report(&text.file, changes);
    }
    // There may be thousands, and each needs no more than a line.
    changes.iter().try_for_each(|change| {
        let place = text.file.position(change.span().start());
        console.warn(format_args!("{}:{place}: {change}", text.file.name()))
    })
}

pub fn show(what: Show, text: &Text<'_>, console: &mut Console) -> Result<(), Stop> {
    let tokens = lex(text.source);
    match text.dialect {
        Dialect::Jsonc => console.show(what, &text.file, &tokens, jsonc::value().on(&tokens)),
        _ => console.show(what, &text.file, &tokens, grammar::value().on(&tokens)),
    }?;
    // A grammar never sees comments, so the errors of those that are not allowed are still due.
    let mut errors = recover(text.source, text.dialect).errors;
    errors
        .retain(|error| tokens.trivia().binary_search_by_key(&error.span(), |it| it.span).is_ok());
    console.report(&text.file, &errors)
}

pub fn grammar(format: GrammarFormat, dialect: Dialect, console: &mut Console) -> Result<(), Stop> {
    match dialect {
        Dialect::Jsonc => console.grammar(format, &jsonc::value().grammar()),
        _ => console.grammar(format, &grammar::value().grammar()),
    }
}
