//! JSON Lines: a document on each line.
//!
//! A line that leaves a bracket open may be a bad record, or the start of a longer one: of a record
//! with a lone CR as white space, or of a document that was laid out. The next lines tell which.

use memchr::memchr2;
use tandem_cli::{Console, Stop};
use tandem_json::Error;
use tandem_lexer::stream::DEFAULT_LIMIT;
use tandem_parser::Span;

use super::outline::Outline;
use super::pending::{Arrival, Pending};

/// A document that is still open after this many lines is no record that was cut off.
const MOST_LINES_HELD: usize = 1000;

#[derive(Default)]
pub struct Lines {
    /// The last record's line end is still pending, because after a CR it takes a wait to know it.
    is_after_record: bool,
    /// Up to this offset the lines have been found not to belong together.
    apart_until: u64,
}

/// A line among the pending bytes.
#[derive(Clone, Copy)]
struct Line {
    start: usize,
    end: usize,
}

impl Lines {
    /// The length of the next record, without its line end.
    pub fn next_len(
        &mut self,
        pending: &mut Pending<'_>,
        console: &mut Console,
    ) -> Result<Option<usize>, Stop> {
        loop {
            if std::mem::replace(&mut self.is_after_record, true) {
                skip_line_end(pending, console)?;
            }
            let Some(first) = line_from(0, pending, console)? else { return Ok(None) };
            if first.end > DEFAULT_LIMIT {
                go_on(pending.refuse_length("line", console))?;
                skip_line(pending, console, |_| {})?;
                continue;
            }
            if pending.offset < self.apart_until {
                return Ok(Some(first.end));
            }
            let end = self.join_at_lone_crs(first, pending, console)?;
            if end > first.end || !self.refuse_laid_out(first, pending, console)? {
                return Ok(Some(end));
            }
        }
    }

    /// The end of the record that starts with `first`: later, if lone CRs lie within its brackets.
    fn join_at_lone_crs(
        &mut self,
        first: Line,
        pending: &mut Pending<'_>,
        console: &mut Console,
    ) -> Result<usize, Stop> {
        let ending = &pending.bytes()[first.end..];
        if !ending.starts_with(b"\r") || ending.starts_with(b"\r\n") {
            return Ok(first.end);
        }
        let (mut outline, mut last) = (Outline::default(), first);
        loop {
            let text = &pending.bytes()[last.start..last.end];
            text.iter().for_each(|&byte| outline.advance(byte));
            if !outline.is_open() {
                return Ok(last.end);
            }
            outline.advance(b'\r');
            let ending = line_end(last.end, pending, console)?;
            if ending.ends_with('\n') {
                return Ok(last.end);
            }
            let next = line_from(last.end + ending.len(), pending, console)?;
            let starts_record = |line: &Line| {
                matches!(pending.bytes()[line.start..], [it @ (b'{' | b'['), ..]
                    if outline.is_abandoned_by(it))
            };
            match next.filter(|line| line.end <= DEFAULT_LIMIT && !starts_record(line)) {
                Some(next) => last = next,
                None => {
                    self.apart_until = pending.offset + last.end as u64;
                    return Ok(first.end);
                }
            }
        }
    }

    /// Reports and skips a document on several lines, if `first` starts one, and says so.
    fn refuse_laid_out(
        &mut self,
        first: Line,
        pending: &mut Pending<'_>,
        console: &mut Console,
    ) -> Result<bool, Stop> {
        let text = &pending.bytes()[..first.end];
        // Any other bad line is reported at once, with no wait for the next.
        if !matches!(text.trim_ascii_end(), [.., b'{' | b'[' | b',']) {
            return Ok(false);
        }
        let mut outline = Outline::default();
        text.iter().for_each(|&byte| outline.advance(byte));
        if !outline.is_open() || !outline.is_between_tokens() {
            return Ok(false);
        }
        let (mut last, margin) = (first, indentation(text));
        for count in 1..MOST_LINES_HELD {
            outline.advance(b'\n');
            let start = last.end + line_end(last.end, pending, console)?.len();
            let next = line_from(start, pending, console)?.filter(|it| it.end <= DEFAULT_LIMIT);
            let Some(next) =
                next.filter(|it| !abandons(&outline, &pending.bytes()[it.start..it.end]))
            else {
                self.apart_until = pending.offset + last.end as u64;
                return Ok(false);
            };
            last = next;
            let text = &pending.bytes()[last.start..last.end];
            text.iter().for_each(|&byte| outline.advance(byte));
            let is_indented = count == 1 && indentation(text) > margin;
            if !outline.is_open() || is_indented {
                break;
            }
        }
        report_laid_out(first, pending, console)?;
        skip_document(pending, console)?;
        Ok(true)
    }
}

fn indentation(line: &[u8]) -> usize {
    line.len() - line.trim_ascii_start().len()
}

/// Whether `line` starts with a value that the open document cannot take.
fn abandons(outline: &Outline, line: &[u8]) -> bool {
    matches!(line.trim_ascii_start(), [first, ..] if (first.is_ascii_alphanumeric() || b"{[\"-".contains(first))
        && outline.is_abandoned_by(*first))
}

fn report_laid_out(first: Line, pending: &Pending<'_>, console: &mut Console) -> Result<(), Stop> {
    let text = &pending.bytes()[..first.end];
    let start = text.iter().position(|byte| b"{[(".contains(byte)).unwrap_or_default();
    let error = Error::new("this document spans several lines, so the input is not JSON Lines")
        .at(Span::new(start, start + 1))
        .with_help(
            "in place of `--lines`, use `--strict` for one document or `--stream` for several",
        );
    let file = pending.input.file(text).starting_at(pending.offset, pending.position);
    console.report(&file, &[error])
}

/// Drops lines until their brackets are closed, or the next starts another document.
fn skip_document(pending: &mut Pending<'_>, console: &mut Console) -> Result<(), Stop> {
    let mut outline = Outline::default();
    loop {
        skip_line(pending, console, |byte| outline.advance(byte))?;
        outline.advance(b'\n');
        if !outline.is_open() {
            return Ok(());
        }
        let next = line_end(0, pending, console)?.len();
        match byte_at(next, pending, console)? {
            Some(first @ (b'{' | b'[')) if outline.is_abandoned_by(first) => return Ok(()),
            Some(_) => skip_line_end(pending, console)?,
            None => return Ok(()),
        }
    }
}

/// Drops a line of any length up to its end, and shows each byte to `look`.
fn skip_line(
    pending: &mut Pending<'_>,
    console: &mut Console,
    mut look: impl FnMut(u8),
) -> Result<(), Stop> {
    loop {
        let end = memchr2(b'\n', b'\r', pending.bytes());
        pending.take(end.unwrap_or(pending.bytes().len())).iter().for_each(|&byte| look(byte));
        if end.is_some() || pending.wait(console)? == Arrival::End {
            return Ok(());
        }
    }
}

fn skip_line_end(pending: &mut Pending<'_>, console: &mut Console) -> Result<(), Stop> {
    let len = line_end(0, pending, console)?.len();
    pending.take(len);
    pending.position.line += 1;
    Ok(())
}

/// The line from `start` on, unless the input has ended. One over the limit is cut short there.
fn line_from(
    start: usize,
    pending: &mut Pending<'_>,
    console: &mut Console,
) -> Result<Option<Line>, Stop> {
    let mut end = start;
    loop {
        if let Some(len) = memchr2(b'\n', b'\r', &pending.bytes()[end..]) {
            return Ok(Some(Line { start, end: end + len }));
        }
        end = pending.bytes().len();
        match pending.wait(console)? {
            Arrival::More => {}
            Arrival::End if end == start => return Ok(None),
            Arrival::End | Arrival::TooMuch => return Ok(Some(Line { start, end })),
        }
    }
}

/// The line end at `at`, which is empty at the end of the input.
pub fn line_end(
    at: usize,
    pending: &mut Pending<'_>,
    console: &mut Console,
) -> Result<&'static str, Stop> {
    Ok(match pending.bytes().get(at).copied() {
        Some(b'\r') if byte_at(at + 1, pending, console)? == Some(b'\n') => "\r\n",
        Some(b'\r') => "\r",
        Some(_) => "\n",
        None => "",
    })
}

fn byte_at(
    at: usize,
    pending: &mut Pending<'_>,
    console: &mut Console,
) -> Result<Option<u8>, Stop> {
    while at >= pending.bytes().len() && pending.wait(console)? == Arrival::More {}
    Ok(pending.bytes().get(at).copied())
}

/// Lets work go on past what has been reported.
pub fn go_on(stop: Stop) -> Result<(), Stop> {
    if matches!(stop, Stop::Reported) { Ok(()) } else { Err(stop) }
}
