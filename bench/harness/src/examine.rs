//! Serving requests of the form "what do you make of this broken file?".

use std::fs;
use std::hint::black_box;
use std::io::stdin;
use std::ops::Range;

use crate::timed;

/// What a parser made of a file.
#[derive(Debug, Default)]
pub struct Findings {
    /// Whether a tree came back.
    pub has_tree: bool,
    /// The bytes that the tree leaves out or holds in error nodes.
    pub lost: Vec<Range<usize>>,
    /// Each diagnostic: its byte offset and its message.
    pub diagnostics: Vec<(usize, String)>,
}

/// For each path read, prints the shortest of three times of `parse` and the findings of
/// `inspect`, on one line that [`Findings::decode`] reads.
pub fn examine(mut parse: impl FnMut(&str), mut inspect: impl FnMut(&str) -> Findings) {
    for path in stdin().lines().map_while(Result::ok) {
        let source = fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"));
        let times = [(); 3].map(|()| timed(&mut || parse(black_box(&source))).as_nanos());
        println!("{}\t{}", times[0].min(times[1]).min(times[2]), inspect(&source).encode());
    }
}

impl Findings {
    fn encode(&self) -> String {
        let lost: Vec<String> = self.lost.iter().map(|range| format!("{range:?}")).collect();
        let mut line = format!("{}\t{}", self.has_tree, lost.join(" "));
        for (offset, message) in &self.diagnostics {
            line += &format!("\t{offset} {}", message.replace(char::is_control, " "));
        }
        line
    }

    /// Reads a worker's answer: nanoseconds and findings.
    pub fn decode(line: &str) -> Option<(f64, Findings)> {
        let range = |text: &str| {
            let (start, end) = text.split_once("..")?;
            Some(start.parse().ok()?..end.parse().ok()?)
        };
        let diagnostic = |text: &str| {
            let (offset, message) = text.split_once(' ')?;
            Some((offset.parse().ok()?, message.to_owned()))
        };
        let mut fields = line.split('\t');
        let nanoseconds = fields.next()?.parse().ok()?;
        let has_tree = fields.next()?.parse().ok()?;
        let lost = fields.next()?.split_whitespace().map(range).collect::<Option<_>>()?;
        let diagnostics = fields.map(diagnostic).collect::<Option<_>>()?;
        Some((nanoseconds, Findings { has_tree, lost, diagnostics }))
    }
}
