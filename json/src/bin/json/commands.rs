//! What each command prints for one document.

use std::io::Write;

use tandem_cli::{Console, GrammarFormat, MessageFormat, Messages, Screen, Show, Stop};
use tandem_json::grammar::{self, jsonc};
use tandem_json::{Dialect, Pointer, Style, Value, lex, recover};
use tandem_parser::prelude::*;

use crate::documents::Text;

pub fn fmt(text: &Text<'_>, style: Style, console: &mut Console) -> Result<(), Stop> {
    text.parse(console)?.write(Screen(console), style)?;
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

pub fn fix(text: &Text<'_>, messages: Messages, console: &mut Console) -> Result<(), Stop> {
    let fixed = tandem_json::fix(text.source).map_err(|doubts| text.refuse(&doubts, console))?;
    if messages.message_format == MessageFormat::Human {
        // There may be thousands, and each needs no more than a line.
        for change in &fixed.changes {
            let place = text.file.position(change.span().start());
            console.warn(format_args!("{}:{place}: {change}", text.file.name()))?;
        }
    } else {
        console.report(&text.file, &fixed.changes)?;
    }
    Screen(console).write_all(fixed.text.as_bytes())?;
    if !fixed.text.ends_with('\n') {
        console.write_all(b"\n")?;
    }
    Ok(())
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
