//! What several tests need.

use std::io::{self, Read};

use fastrand::Rng;
use tandem_parser::{Elem, Span, Tokens};

/// Up to `most` pieces, drawn at random and joined.
pub fn jumble(rng: &mut Rng, pieces: &[&str], most: usize) -> String {
    (0..rng.usize(..=most)).map(|_| pieces[rng.usize(..pieces.len())]).collect()
}

/// Checks that the entries are in order and do not overlap, and gives the text between them.
pub fn gaps<T: Elem<Source = str>>(tokens: &Tokens<'_, T>) -> String {
    let source: &str = tokens.source();
    let mut spans: Vec<Span> = tokens.spans().to_vec();
    for (earlier, entry) in tokens.invalid().iter().enumerate() {
        spans.insert(entry.before + earlier, entry.span);
    }
    assert!(spans.is_sorted_by(|a, b| a.end() <= b.start()), "out of order in {source:?}");
    spans.extend(tokens.trivia().iter().map(|comment| comment.span));
    spans.sort();
    spans.push(Span::empty(source.len()));
    let mut end: usize = 0;
    let gap = |span: Span| {
        assert!(source.get(span.range()).is_some(), "{span:?} splits a character of {source:?}");
        let gap = source.get(std::mem::replace(&mut end, span.end())..span.start());
        gap.unwrap_or_else(|| panic!("{span:?} overlaps another entry in {source:?}"))
    };
    spans.into_iter().map(gap).collect()
}

/// A reader that gives one piece for each read.
pub struct Pieces<'b>(std::vec::IntoIter<&'b [u8]>);

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.find(|piece| !piece.is_empty()).unwrap_or_default().read(buffer)
    }
}

/// The bytes cut in two at each place, and then cut at every place at once.
pub fn every_split(bytes: &[u8]) -> impl Iterator<Item = Pieces<'_>> {
    let halves = (0..=bytes.len()).map(|at| vec![&bytes[..at], &bytes[at..]]);
    halves.chain([bytes.chunks(1).collect()]).map(|pieces| Pieces(pieces.into_iter()))
}

/// A reader that fails, for showing that it is not asked too soon.
pub struct Broken;

impl Read for Broken {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::other("broken"))
    }
}
