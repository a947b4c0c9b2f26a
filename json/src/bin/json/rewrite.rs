//! `fmt --write` and `fmt --check`. A file keeps its encoding and its line ends.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use tandem_cli::{Console, Status, Stop};
use tandem_json::{Error, Style};
use tandem_lexer::decode::{Reader, line_end};
use tandem_parser::Span;

use crate::args::Layout;
use crate::atomic::Replacement;
use crate::documents::{Documents, Text};

/// Reports the first place in each document that [`write`] would change.
pub fn check(documents: Documents<'_>, layout: &Layout, console: &mut Console) -> Result<(), Stop> {
    let style = style_for_saving(documents, layout, console)?;
    if !documents.is_lines {
        return documents.each(console, |text, console| {
            let formatted = format_file(text, style, console)?;
            compare(text, &formatted, console)
        });
    }
    console.each_line(documents.input, |line, console| match documents.on_line(line) {
        Some(text) => compare(&text, &format(&text, style, console)?, console),
        None => console.report(&line.file(), &[Error::new("not formatted: a blank line")]),
    })
}

fn compare(text: &Text<'_>, formatted: &str, console: &mut Console) -> Result<(), Stop> {
    if text.source == formatted {
        return Ok(());
    }
    let same = text.source.bytes().zip(formatted.bytes()).take_while(|(old, new)| old == new);
    let place = Span::empty(text.source.floor_char_boundary(same.count()));
    let label = if place.start() == text.source.len() {
        "the last line has no line break"
    } else {
        "the first difference"
    };
    let error = Error::new("not formatted")
        .at(place)
        .with_label(place, label)
        .with_help("`--write` in place of `--check` formats it");
    Err(text.refuse(&[error], console))
}

/// Replaces a file by its formatted text, unless it has an error or nothing changes.
pub fn write(documents: Documents<'_>, layout: &Layout, console: &mut Console) -> Result<(), Stop> {
    let style = style_for_saving(documents, layout, console)?;
    let Some(path) = documents.input.path() else {
        return Err(console.fail("`--write` needs a file, not standard input"));
    };
    if documents.is_lines {
        return write_lines(documents, path, style, console);
    }
    let decoded = console.read_text(documents.input)?;
    let formatted = format_file(&documents.whole(&decoded.source), style, console)?;
    if formatted == decoded.source {
        return Ok(());
    }
    let saved = Replacement::of(path).and_then(|mut replacement| {
        replacement.append(&decoded.form.encode(&formatted))?;
        replacement.commit()
    });
    saved.map_err(|error| cannot_write(path, &error, console))
}

fn write_lines(
    documents: Documents<'_>,
    path: &Path,
    style: Style,
    console: &mut Console,
) -> Result<(), Stop> {
    let (mut replacement, end) = Replacement::of(path)
        .and_then(|replacement| Ok((replacement, first_line_end(path)?)))
        .map_err(|error| cannot_write(path, &error, console))?;
    let (mut is_changed, mut is_first, mut appended) = (false, true, Ok(()));
    // A line that cannot be decoded shows only in the status, so start from a clean one.
    let earlier = console.status();
    console.set_status(Status::Fine);
    let read = console.each_line(documents.input, |line, console| {
        let Some(text) = documents.on_line(line) else {
            is_changed = true;
            return Ok(());
        };
        let formatted = format(&text, style, console)?;
        is_changed |= formatted != text.source;
        let mut form = line.form;
        form.has_mark &= std::mem::take(&mut is_first);
        if appended.is_ok() {
            appended = replacement.append(&form.encode(&(formatted + end)));
        }
        Ok(())
    });
    let is_sound = console.status() == Status::Fine;
    console.set_status(console.status().max(earlier));
    read?;
    if !(is_sound && is_changed) {
        return Ok(());
    }
    appended
        .and_then(|()| replacement.commit())
        .map_err(|error| cannot_write(path, &error, console))
}

fn first_line_end(path: &Path) -> io::Result<&'static str> {
    let mut bytes = io::BufReader::new(Reader::new(File::open(path)?)).bytes();
    let is_end = |byte: &io::Result<u8>| matches!(byte, Ok(b'\n' | b'\r') | Err(_));
    let end: Vec<u8> =
        bytes.find(is_end).into_iter().chain(bytes.next()).collect::<Result<_, _>>()?;
    Ok(line_end(&end).unwrap_or("\n"))
}

fn style_for_saving(
    documents: Documents<'_>,
    layout: &Layout,
    console: &mut Console,
) -> Result<Style, Stop> {
    if documents.is_lines && layout.asks_to_indent() {
        let name = documents.input.name();
        return Err(console.fail(format_args!("{name} would not be JSON Lines once indented")));
    }
    Ok(layout.style(documents))
}

fn format(text: &Text<'_>, style: Style, console: &mut Console) -> Result<String, Stop> {
    let mut formatted: Vec<u8> = Vec::with_capacity(text.source.len());
    text.parse(console)?.write(&mut formatted, style)?;
    Ok(String::from_utf8(formatted).map_err(io::Error::other)?)
}

/// The formatted text with a final line break, and the line ends that the source starts with.
fn format_file(text: &Text<'_>, style: Style, console: &mut Console) -> Result<String, Stop> {
    let formatted = format(text, style, console)? + "\n";
    Ok(match line_end(text.source.as_bytes()) {
        None | Some("\n") => formatted,
        Some(end) => formatted.replace('\n', end),
    })
}

fn cannot_write(path: &Path, error: &io::Error, console: &mut Console) -> Stop {
    console.fail(format_args!("cannot write {}: {error}", path.display()))
}
