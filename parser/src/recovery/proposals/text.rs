//! Mistakes in the text, after which the lexer made other tokens than were meant.

use std::ops::Range;

use super::layout::indentation_edits;
use super::rewriting::Rewriting;
use super::scene::{Candidate, Scene, Sort};
use crate::base::error::Edit;
use crate::base::span::Span;

use crate::recovery::ranking::Cost;
use crate::recovery::ranking::prices::{SLIP_IN_TEXT, STRAY_DELIMITER};
use crate::recovery::reading::stream::{Item, Origin, blanks, is_line_break, line_around, width};

/// How many bytes past a failure an edit is followed. One that is right that far is right.
const REACH: usize = 1_500;
/// That far, it must leave at least this many tokens after the failure.
const FEWEST_WITNESSES: usize = 4;
/// How many lines on a comment may have been meant to end.
const COMMENT_LINES: usize = 40;
/// How many of the latest strings and comments that hold a line break may have lost their end.
const LONG_TOKENS: usize = 2;
/// What it costs to turn a token of a later line into a string's or a comment's text.
const HIDDEN_TOKEN: Cost = 2.0;
/// A line mostly slips by little: the cost of each blank that an edit adds or takes away, and of
/// its being on a line before the failure.
const MOVED_BLANK: Cost = 0.5;
/// A lost or stray quote or comment bracket, and wrong indentation under a layout. The cost of each
/// is that of the text with it, less that of the text without.
pub(crate) fn slips(scene: &mut Scene<'_, '_>, rewriting: &Rewriting) {
    let mut edits: Vec<Edit> = delimiter_edits(scene);
    if scene.symbols.has_layout() {
        edits.extend(indentation_edits(scene));
    }
    edits.sort_by(|a, b| (a.span, &a.text).cmp(&(b.span, &b.text)));
    edits.dedup();
    let (stream, failure) = (&scene.reader.stream, scene.failure.index);
    let Some(hull) = edits.iter().map(|it| it.span).reduce(Span::join) else { return };
    let first: usize = stream
        .index_at(line_around(stream.source, hull.start()).start)
        .saturating_sub(2)
        .min(failure);
    let until: usize = line_around(stream.source, hull.end().max(stream.span(failure).start())).end;
    let own_line: usize = line_around(stream.source, stream.span(failure).end()).start;
    let mut unedited: Option<Cost> = None;
    for edit in edits {
        let is_margin: bool = edit.text.trim().is_empty()
            && scene.reader.stream.part(edit.span).trim_ascii().is_empty();
        let price: Cost = match edit.span.is_empty() {
            _ if is_margin => {
                width(scene.reader.stream.part(edit.span)).abs_diff(width(edit.text.as_bytes()))
                    as Cost
                    * MOVED_BLANK
                    + if edit.span.start() < own_line { MOVED_BLANK } else { 0.0 }
            }
            true => 0.0,
            false => STRAY_DELIMITER,
        };
        let Some((candidate, mended)) = propose(scene, rewriting, edit, SLIP_IN_TEXT) else {
            continue;
        };
        let splice = candidate.splice.clone();
        let (habits, reader) = scene.habits();
        let (stream, mut mended) = (&reader.stream, mended.into_iter());
        let with_text = |&item: &Item| match item.origin {
            Origin::Mended => Item { span: mended.next().unwrap_or(item.span), ..item },
            _ => item,
        };
        let old = |indices: Range<usize>| indices.map(|index| stream.item(index));
        let items = old(first..splice.index)
            .chain(splice.inserted.iter().map(with_text))
            .chain(old(splice.end()..stream.len()));
        let items: Vec<Item> = items.take_while(|it| it.span.start() <= until).collect();
        let unedited: Cost = *unedited.get_or_insert_with(|| {
            let items: Vec<Item> =
                old(first..stream.len()).take_while(|it| it.span.start() <= until).collect();
            habits.cost_with_text(stream, &items, until)
        });
        let is_later = |item: &Item| item.span.start() > until && !item.span.is_empty();
        let hidden: usize = old(splice.index..splice.end())
            .filter(is_later)
            .count()
            .saturating_sub(splice.inserted.iter().copied().filter(is_later).count());
        let cost: Cost =
            price + hidden as Cost * HIDDEN_TOKEN + habits.cost_with_text(stream, &items, until)
                - unedited;
        scene.proposed.last_mut().into_iter().for_each(|candidate| candidate.cost = cost);
    }
}

/// Proposes an edit, and gives the source of the tokens that it mends.
pub(super) fn propose<'s>(
    scene: &'s mut Scene<'_, '_>,
    rewriting: &Rewriting,
    edit: Edit,
    price: Cost,
) -> Option<(&'s mut Candidate, Vec<Span>)> {
    let offset: usize = scene.reader.stream.span(scene.failure.index).start();
    let distance: usize = offset.saturating_sub(edit.span.end());
    let (splice, lexed) = rewriting.splice(scene, &edit, distance + REACH)?;
    // An edit that opens a string without an end leaves nothing to judge it by.
    let evidence = lexed.items.iter().filter(|it| it.span.end() > offset);
    if !lexed.has_rejoined && evidence.count() < FEWEST_WITNESSES {
        return None;
    }
    let candidate = scene.propose_splice(splice, Sort::Text(edit, lexed.has_rejoined), price)?;
    candidate.keeps_meaning = true;
    Some((candidate, lexed.mended))
}

/// The lines from the one around `offset` on.
fn lines_from(source: &[u8], offset: usize) -> impl Iterator<Item = Range<usize>> {
    let next =
        |line: &Range<usize>| (line.end < source.len()).then(|| line_around(source, line.end + 1));
    std::iter::successors(Some(line_around(source, offset)), next)
}

fn delimiter_edits(scene: &Scene<'_, '_>) -> Vec<Edit> {
    let (stream, failure) = (&scene.reader.stream, scene.failure.index);
    let source: &[u8] = stream.source;
    // Where a string or a comment starts that has swallowed a line break.
    let long_tokens = scene.near().rev().flat_map(|index| {
        let gap: &[u8] =
            source.get(stream.end_before(index)..stream.span(index).start()).unwrap_or_default();
        let comment =
            Span::empty(stream.end_before(index) + gap.len() - gap.trim_ascii_start().len());
        [(stream.span(index), stream.text(index)), (comment, gap.trim_ascii())]
    });
    let long_tokens =
        long_tokens.filter(|(_, text)| text.iter().any(is_line_break)).take(LONG_TOKENS);
    let mut places: Vec<usize> = long_tokens.map(|(span, _)| span.start()).collect();
    places.extend([stream.span(failure).start(), stream.end_before(failure)]);
    let mut lines: Vec<Range<usize>> =
        places.into_iter().map(|it| line_around(source, it)).collect();
    lines.sort_by_key(|line| line.start);
    lines.dedup();

    let mut edits: Vec<Edit> = Vec::new();
    let found = |line: &Range<usize>, text: &str| -> Vec<Span> {
        let starts = memchr::memmem::find_iter(&source[line.clone()], text);
        starts.map(|at| Span::new(line.start + at, line.start + at + text.len())).collect()
    };
    let is_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii();
    for (line, &(opener, closer)) in
        lines.iter().flat_map(|line| scene.symbols.delimiters.iter().map(move |it| (line, it)))
    {
        let start: usize = line.start + blanks(&source[line.clone()]).len();
        let is_edge = |&at: &usize| {
            at == start || at == source.len() || !(is_word(source[at - 1]) && is_word(source[at]))
        };
        let edges = || (start..=line.end).filter(is_edge).map(Span::empty);
        let (openers, closers) = (found(line, opener), found(line, closer));
        edits.extend(openers.iter().chain(&closers).map(|&span| Edit::new(span, "")));
        if let Some(first) = openers.first() {
            edits.extend(
                edges().filter(|it| it.start() >= first.end()).map(|it| Edit::new(it, closer)),
            );
        }
        if let Some(last) = closers.last() {
            edits.extend(
                edges().filter(|it| it.start() <= last.start()).map(|it| Edit::new(it, opener)),
            );
        }
        let later =
            lines_from(source, line.start).skip(1).take(COMMENT_LINES).filter(|it| !it.is_empty());
        if opener.len() > 1 && !openers.is_empty() {
            edits.extend(later.map(|it| Edit::new(Span::empty(it.end), closer)));
        } else if opener.len() > 1
            && later
                .take_while(|it| opener == closer || found(it, opener).is_empty())
                .any(|it| !found(&it, closer).is_empty())
        {
            edits.push(Edit::new(Span::empty(start), opener));
        }
    }
    edits
}
