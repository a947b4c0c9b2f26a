//! The few short, printable lines that codespan-reporting is shown in place of a source.
//!
//! Given the source itself, it would print whole lines raw, visit each line under a label, know
//! only LF, and draw no caret under a character without width.

use std::collections::BTreeMap;
use std::ops::Range;

use codespan_reporting::diagnostic::{Label, LabelStyle};
use codespan_reporting::files::{Error, Files};

use super::text::{Unit, byte_len, floor, is_unprintable, unit_at, units};
use super::{Columns, Position, SourceFile, printable};

/// A line of up to this many characters is shown whole.
const WHOLE_LINE: usize = 120;
/// How many characters of a longer line are shown on each side of the error's start.
const AROUND_ERROR: usize = 32;
/// The same, for its end and for related places.
const AROUND_OTHERS: usize = 12;
const CUT: char = '…';

/// An excerpt of each file of a report.
pub(super) struct Excerpts(Vec<Excerpt>);

#[derive(Default)]
struct Excerpt {
    name: String,
    text: String,
    rows: Vec<Row>,
    /// By the source offset at which a label starts or ends.
    anchors: BTreeMap<usize, Anchor>,
}

struct Row {
    line: u64,
    /// Its place in the excerpt's text.
    range: Range<usize>,
}

#[derive(Default)]
struct Anchor {
    /// How many characters to show on each side.
    reach: usize,
    starts_label: bool,
    column: u64,
    /// Its offset in the excerpt's text.
    shown_at: usize,
}

impl Excerpts {
    /// Cuts out what the labels point at, and points them into the excerpts.
    pub(super) fn cut(files: &[&SourceFile<'_>], labels: &mut [Label<usize>]) -> Excerpts {
        let mut excerpts: Vec<Excerpt> = files.iter().map(|_| Excerpt::default()).collect();
        for label in labels.iter_mut() {
            label.range = tidy(files[label.file_id].source(), &label.range);
            excerpts[label.file_id].anchor(label);
        }
        for (excerpt, file) in excerpts.iter_mut().zip(files) {
            excerpt.fill(file);
        }
        for label in labels {
            let anchors = &excerpts[label.file_id].anchors;
            label.range = anchors[&label.range.start].shown_at..anchors[&label.range.end].shown_at;
        }
        Excerpts(excerpts)
    }
}

/// The range within the source, on whole characters, and without a final line end, which would
/// draw it onto the next line.
fn tidy(source: &[u8], range: &Range<usize>) -> Range<usize> {
    let start = floor(source, range.start);
    let last = floor(source, range.end.saturating_sub(1));
    let end = match unit_at(source, last) {
        _ if range.is_empty() => start,
        None | Some(Ok('\n' | '\r')) => last,
        Some(unit) => last + byte_len(unit),
    };
    start..end
}

impl Excerpt {
    fn anchor(&mut self, label: &Label<usize>) {
        let reach = if label.style == LabelStyle::Primary { AROUND_ERROR } else { AROUND_OTHERS };
        let start = self.anchors.entry(label.range.start).or_default();
        start.reach = start.reach.max(reach);
        start.starts_label = true;
        let end = self.anchors.entry(label.range.end).or_default();
        end.reach = end.reach.max(AROUND_OTHERS);
    }

    fn fill(&mut self, file: &SourceFile<'_>) {
        self.name = printable(file.name()).into_owned();
        let mut lines: Vec<u64> = Vec::new();
        for (&offset, anchor) in &mut self.anchors {
            let position = file.index().position(offset, Columns::Chars);
            anchor.column = file.in_stream(position).column;
            lines.push(position.line);
        }
        lines.dedup();
        for (index, &line) in lines.iter().enumerate() {
            // The renderer prints a gap of one row, and draws a break for a longer one.
            match lines[..index].last().map_or(0, |previous| line - previous - 1) {
                0 => {}
                1 => self.push_line(file, line - 1),
                _ => (0..2).for_each(|_| self.end_row(1, self.text.len())),
            }
            self.push_line(file, line);
        }
    }

    fn push_line(&mut self, file: &SourceFile<'_>, line: u64) {
        let (source, row_start) = (file.source(), self.text.len());
        let whole = file.index().line_range(line).unwrap_or_default();
        let first = file.in_stream(Position { line, column: 1 });
        let mut is_cut = first.column > 1;
        let mut offset = whole.start;
        for window in self.windows(source, &whole) {
            if is_cut || window.start > offset {
                self.text.push(CUT);
                (offset, is_cut) = (window.start, false);
            }
            for unit in units(&source[offset..window.end.max(offset)]) {
                let starts_label = self.pass(offset);
                self.push_unit(unit, starts_label);
                offset += byte_len(unit);
            }
        }
        if offset < whole.end {
            self.text.push(CUT);
        } else if self.pass(offset) {
            // The renderer draws a label's pointer only under a character.
            self.text.push(' ');
        }
        self.end_row(first.line, row_start);
    }

    /// The parts of a line to show, in the order of their starts. They may overlap.
    fn windows(&self, source: &[u8], line: &Range<usize>) -> Vec<Range<usize>> {
        let around = |offset: usize, reach: usize| {
            let back = |at: usize, _| floor(source, at.saturating_sub(1)).max(line.start);
            let on = |at: usize, _| line.end.min(at + unit_at(source, at).map_or(0, byte_len));
            (0..reach).fold(offset, back)..(0..reach).fold(offset, on)
        };
        if around(line.start, WHOLE_LINE).end == line.end {
            return vec![line.clone()];
        }
        let anchors = self.anchors.range(line.start..=line.end);
        let mut windows: Vec<_> = anchors.map(|(&at, anchor)| around(at, anchor.reach)).collect();
        if windows.is_empty() {
            windows.push(around(line.start, 2 * AROUND_ERROR));
        }
        windows.sort_by_key(|window| window.start);
        windows
    }

    /// Notes that the text has reached a source offset, and says whether a label starts there.
    fn pass(&mut self, offset: usize) -> bool {
        self.anchors.get_mut(&offset).is_some_and(|anchor| {
            anchor.shown_at = self.text.len();
            anchor.starts_label
        })
    }

    fn push_unit(&mut self, unit: Unit, starts_label: bool) {
        // An accent or an odd space is left alone in running text, and spelt out if it is the point.
        let is_faint =
            |character: char| !character.is_ascii() && character.escape_debug().len() > 1;
        match unit {
            Ok('\t') => self.text.push('\t'),
            Ok(odd) if is_unprintable(odd) || (starts_label && is_faint(odd)) => {
                self.text.extend(odd.escape_default());
            }
            Ok(plain) => self.text.push(plain),
            Err(byte) => self.text.push_str(&format!("\\x{byte:02X}")),
        }
    }

    fn end_row(&mut self, line: u64, start: usize) {
        self.text.push('\n');
        self.rows.push(Row { line, range: start..self.text.len() });
    }
}

impl<'a> Files<'a> for Excerpts {
    type FileId = usize;
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, file: usize) -> Result<&'a str, Error> {
        Ok(&self.0[file].name)
    }

    fn source(&'a self, file: usize) -> Result<&'a str, Error> {
        Ok(&self.0[file].text)
    }

    fn line_index(&'a self, file: usize, offset: usize) -> Result<usize, Error> {
        Ok(self.0[file].rows.partition_point(|row| row.range.end <= offset))
    }

    fn line_range(&'a self, file: usize, row: usize) -> Result<Range<usize>, Error> {
        Ok(self.0[file].rows[row].range.clone())
    }

    fn line_number(&'a self, file: usize, row: usize) -> Result<usize, Error> {
        Ok(usize::try_from(self.0[file].rows[row].line).unwrap_or(usize::MAX))
    }

    fn column_number(&'a self, file: usize, _row: usize, offset: usize) -> Result<usize, Error> {
        let anchor = self.0[file].anchors.values().find(|anchor| anchor.shown_at == offset);
        Ok(anchor.map_or(1, |anchor| usize::try_from(anchor.column).unwrap_or(usize::MAX)))
    }
}
