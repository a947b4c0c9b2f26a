//! Productions as railroad diagrams.

use railroad::{
    Choice, Comment, Diagram, Empty, LabeledBox, NonTerminal, Optional, Repeat, Sequence,
    SimpleEnd, SimpleStart, Stack, Terminal, VerticalGrid,
};

use super::productions::Productions;
use super::{Production, Term};
use crate::base::report::printable;
use crate::grammar::{Bounds, Grammar};

type Track = Box<dyn railroad::Node>;

/// A production wider than this, in pixels, goes on in another row.
const WIDTH: i64 = 900;

const STYLE: &str = "
.railroad rect.railroad_canvas { fill: #fff; stroke: none }
.railroad path { fill: none; stroke: #444c56; stroke-width: 1.5px }
.railroad rect { fill: #e4eefb; stroke: #444c56; stroke-width: 1.5px }
.railroad .terminal rect { fill: #fdf3d0 }
.railroad .labeledbox > rect { fill: none; stroke: #9aa3ad; stroke-width: 1px; stroke-dasharray: 4px }
.railroad text { font-family: monospace; font-size: 13px; text-anchor: middle; fill: #1c2128 }
.railroad text.comment { font-size: 11px; font-style: italic }
.railroad [data-role=named] text { font-style: italic }
.railroad [data-role=title] rect { fill: none; stroke: none }
.railroad [data-role=title] text { font-weight: bold }
";

impl Grammar {
    /// The grammar as railroad diagrams, one for each rule, in one self-contained SVG.
    ///
    /// ```
    /// use tandem_parser::prelude::*;
    ///
    /// let picture = literal("<b>").repeated(1..).grammar().to_svg();
    /// assert!(picture.starts_with("<svg") && picture.contains("&lt;b&gt;"));
    /// ```
    #[doc(alias = "railroad")]
    pub fn to_svg(&self) -> String {
        let productions = Productions::of(self);
        let rows = productions.list.iter().flat_map(|it| productions.rows(it));
        let mut diagram = Diagram::new(VerticalGrid::new(rows.collect()));
        let (width, height) = (railroad::Node::width(&diagram), railroad::Node::height(&diagram));
        diagram.attr("width".into()).or_insert(width.to_string());
        diagram.attr("height".into()).or_insert(height.to_string());
        diagram.add_css(STYLE);
        diagram.to_string()
    }
}

impl Productions {
    fn rows(&self, Production { name, body }: &Production) -> [Track; 2] {
        let mut title = NonTerminal::new(label(name));
        title.attr("data-role".into()).or_insert("title".into());
        let ends: Vec<Track> = vec![Box::new(SimpleStart), self.track(body), Box::new(SimpleEnd)];
        [Box::new(title), Box::new(Sequence::new(ends))]
    }

    fn tracks(&self, terms: &[Term]) -> Vec<Track> {
        terms.iter().map(|term| self.track(term)).collect()
    }

    fn track(&self, term: &Term) -> Track {
        match term {
            Term::Text(text) => Box::new(Terminal::new(label(&text.replace(' ', "␣")))),
            Term::Class(name) | Term::Named(name) => {
                let mut terminal = Terminal::new(label(name));
                terminal.attr("data-role".into()).or_insert("named".into());
                Box::new(terminal)
            }
            Term::Call(callee) => Box::new(NonTerminal::new(label(self.name(*callee)))),
            Term::Sequence(parts) if parts.is_empty() => Box::new(Empty),
            Term::Choice(all) if all.is_empty() => remark("an error"),
            Term::Sequence(parts) => in_rows(self.tracks(parts)),
            Term::Choice(all) => Box::new(Choice::new(self.tracks(all))),
            Term::Optional(inner) => Box::new(Optional::new(self.track(inner))),
            Term::List { item, separator, bounds } => {
                // The way back runs from right to left.
                let mut back: Vec<Track> = match &**separator {
                    Term::Sequence(parts) => self.tracks(parts).into_iter().rev().collect(),
                    single => vec![self.track(single)],
                };
                back.extend(times(*bounds).as_deref().map(remark));
                Box::new(Repeat::new(self.track(item), Sequence::new(back)))
            }
            Term::Lookahead { inner, is_wanted } => {
                let title = if *is_wanted { "only before" } else { "not before" };
                Box::new(LabeledBox::new(self.track(inner), remark(title)))
            }
            Term::Noted(inner, note) => {
                Box::new(Sequence::new(vec![self.track(inner), remark(note)]))
            }
        }
    }
}

fn in_rows(parts: Vec<Track>) -> Track {
    let mut rows: Vec<Sequence<Track>> = Vec::new();
    let mut room: i64 = 0;
    for part in parts {
        let width = part.width();
        match rows.last_mut() {
            Some(row) if width <= room => _ = row.push(part),
            _ => {
                rows.push(Sequence::new(vec![part]));
                room = WIDTH;
            }
        }
        room -= width;
    }
    match <[_; 1]>::try_from(rows) {
        Ok([row]) => Box::new(row),
        Err(rows) => Box::new(Stack::new(rows)),
    }
}

fn times(Bounds { min, max }: Bounds) -> Option<String> {
    match max {
        None => (min > 1).then(|| format!("{min} times or more")),
        Some(max) if max == min => Some(format!("{min} times")),
        Some(max) => Some(format!("{min} to {max} times")),
    }
}

fn remark(text: &str) -> Track {
    Box::new(Comment::new(label(text)))
}

/// `text` without the characters that XML cannot hold. The diagram escapes the markup.
fn label(text: &str) -> String {
    printable(text).replace('\u{FFFE}', r"\u{fffe}").replace('\u{FFFF}', r"\u{ffff}")
}
