//! `fmt --write` and `fmt --check`. A file keeps its encoding and its line ends.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use tandem_cli::{Console, Status, Stop};
use tandem_json::{Error, Style};
use tandem_lexer::decode::{Reader, line_end};
use tandem_parser::Span;

use crate::args::Layout;
use crate::documents::{Content, Documents, Text};
use crate::records::{Framing, Records};
use crate::replace::{Replacement, check_regular};

/// How a file is to be saved.
#[derive(Clone, Copy)]
struct Saving {
    framing: Option<Framing>,
    style: Style,
    /// The file's first line end, once one has been seen.
    line_end: Option<&'static str>,
    warns: bool,
}

/// Reports the first place in each document that [`write`] would change.
pub fn check(documents: Documents<'_>, layout: &Layout, console: &mut Console) -> Result<(), Stop> {
    let mut saving = Saving::of(documents, layout, console)?;
    documents.each_text(console, |text, console| {
        saving.line_end = saving.line_end.or_else(|| line_end(text.source.as_bytes()));
        match saving.format(text, console)? {
            Some(formatted) => compare(text, &formatted, console),
            None => console.report(&text.file, &[Error::new("not formatted: a blank line")]),
        }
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
    let mut saving = Saving::of(documents, layout, console)?;
    let Some(path) = documents.input.path() else {
        return Err(console.fail("`--write` needs a file, not standard input"));
    };
    if let Some(framing) = documents.framing {
        // A record that cannot be decoded shows only in the status, so start from a clean one.
        let earlier = console.status();
        console.set_status(Status::Fine);
        let written = write_records(documents, framing, path, saving, console);
        console.set_status(console.status().max(earlier));
        return written;
    }
    let decoded = console.read_text(documents.input)?;
    saving.line_end = line_end(decoded.source.as_bytes());
    let formatted = saving.format(&documents.whole(&decoded.source), console)?;
    let Some(formatted) = formatted.filter(|it| *it != decoded.source) else { return Ok(()) };
    let saved = Replacement::of(path).and_then(|mut replacement| {
        replacement.append(&decoded.form.encode(&formatted))?;
        replacement.commit()
    });
    saved.map_err(|error| cannot_write(path, &error, console))
}

/// Reads up to the first record that changes, and only then begins a copy, from the start.
fn write_records(
    documents: Documents<'_>,
    framing: Framing,
    path: &Path,
    mut saving: Saving,
    console: &mut Console,
) -> Result<(), Stop> {
    let fail = |error: io::Error, console: &mut Console| cannot_write(path, &error, console);
    let open =
        |console: &mut Console| Records::open(documents.input, framing, documents.dialect, console);
    let mut records = open(console)?;
    // A pipe could not be read twice.
    check_regular(path).map_err(|error| fail(error, console))?;
    if framing == Framing::Stream {
        saving.line_end = first_line_end(path).map_err(|error| fail(error, console))?;
    }
    let (mut is_changed, mut reported): (bool, usize) = (false, 0);
    while !is_changed || console.status() != Status::Fine {
        let has_more = records.work_on_next(console, &mut |record, console| {
            let text = documents.text_of(record);
            is_changed |= saving.format(&text, console)?.is_none_or(|it| it != text.source);
            Ok(())
        })?;
        if !has_more {
            return Ok(());
        }
        if reported == 0 && framing == Framing::Lines {
            saving.line_end = records.line_end(console)?;
        }
        reported += 1;
    }

    let mut replacement = Replacement::of(path).map_err(|error| fail(error, console))?;
    let (mut records, mut is_first, mut appended) = (open(console)?, true, Ok(()));
    for index in 0_usize.. {
        saving.warns = index >= reported;
        let has_more = records.work_on_next(console, &mut |record, console| {
            let (mut form, text) = (record.form, documents.text_of(record));
            if let Some(mut formatted) = saving.format(&text, console)? {
                formatted.extend((framing == Framing::Lines).then(|| saving.line_end()));
                form.has_mark &= std::mem::take(&mut is_first);
                appended = replacement.append(&form.encode(&formatted));
            }
            Ok(())
        })?;
        if !has_more || appended.is_err() {
            break;
        }
    }
    if console.status() != Status::Fine {
        return Ok(());
    }
    appended.and_then(|()| replacement.commit()).map_err(|error| fail(error, console))
}

fn first_line_end(path: &Path) -> io::Result<Option<&'static str>> {
    let mut bytes = io::BufReader::new(Reader::new(File::open(path)?)).bytes();
    let is_end = |byte: &io::Result<u8>| matches!(byte, Ok(b'\n' | b'\r') | Err(_));
    let end: Vec<u8> =
        bytes.find(is_end).into_iter().chain(bytes.next()).collect::<Result<_, _>>()?;
    Ok(line_end(&end))
}

impl Saving {
    fn of(documents: Documents<'_>, layout: &Layout, console: &mut Console) -> Result<Self, Stop> {
        let framing = documents.framing;
        if framing == Some(Framing::Lines) && layout.asks_to_indent() {
            let name = documents.input.name();
            return Err(console.fail(format_args!("{name} would not be JSON Lines once indented")));
        }
        Ok(Saving { framing, style: layout.style(documents), line_end: None, warns: true })
    }

    fn line_end(self) -> &'static str {
        self.line_end.unwrap_or("\n")
    }

    /// What should stand in place of `text`; nothing, for a blank line.
    fn format(self, text: &Text<'_>, console: &mut Console) -> Result<Option<String>, Stop> {
        let mut formatted: Vec<u8> = Vec::with_capacity(text.source.len());
        let is_later_in_stream =
            self.framing == Some(Framing::Stream) && text.file.start_offset() > 0;
        formatted.extend(is_later_in_stream.then_some(b'\n'));
        match text.content {
            Content::Document if self.warns => {
                text.parse(console)?.write(&mut formatted, self.style)?
            }
            Content::Document => text.parse_quietly(console)?.write(&mut formatted, self.style)?,
            Content::Comments => formatted.extend(text.comments().bytes()),
            Content::Blank if self.framing == Some(Framing::Lines) => return Ok(None),
            Content::Blank => {}
        }
        let ends_file = matches!(
            (self.framing, text.content),
            (None, _) | (Some(Framing::Stream), Content::Comments)
        );
        formatted.extend(ends_file.then_some(b'\n'));
        let formatted = String::from_utf8(formatted).map_err(io::Error::other)?;
        // Within a line of JSON Lines, only a lone CR can end a comment.
        let end = if self.framing == Some(Framing::Lines) { "\r" } else { self.line_end() };
        let is_right = end == "\n" || !formatted.contains('\n');
        Ok(Some(if is_right { formatted } else { formatted.replace('\n', end) }))
    }
}

fn cannot_write(path: &Path, error: &io::Error, console: &mut Console) -> Stop {
    console.fail(format_args!("cannot write {}: {error}", path.display()))
}
