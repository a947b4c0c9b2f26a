//! Mistakes after which a lexer that counts brackets or indentation made other tokens than were meant.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::closing::{CUT_LOOKBACK, LONGEST_LINE_END, closings};
use super::rewriting::Rewriting;
use super::scene::Scene;
use super::text::propose;
use crate::base::error::Edit;
use crate::base::span::Span;
use crate::machine::symbols::{INVALID, Symbol};
use crate::recovery::ranking::Cost;
use crate::recovery::ranking::prices::{LOST_LINE, SLIP_IN_TEXT, UNFINISHED};
use crate::recovery::reading::stream::{LONGEST_LINE, Splice, line_around};

/// A line's indentation is compared with that of this many lines before it, and a few after.
const NEIGHBOURS: usize = 40;
/// How many lines up to the failure's may be the one that is indented wrongly.
const SUSPECT_LINES: usize = 3;
/// How many tokens back a bracket may be lost that the lexer counts.
const BRACKET_LOOKBACK: usize = 48;
/// How many of the latest lines may be the one that was left unfinished.
const UNFINISHED_LINES: usize = 4;
/// Among how many tokens on each side of a failure lines are borrowed, and how many at most.
const BORROWING_RANGE: usize = 2_000;
const BORROWED_LINES: usize = 24;
/// A block that is one step too deep has lost its first line nearly as often as it has slipped.
const LOST_LINE_OF_STEP: Cost = SLIP_IN_TEXT + 0.5;

/// A bracket lost or stray, where the lexer counts brackets: under a layout, or in modes.
pub(crate) fn brackets(scene: &mut Scene<'_, '_>, rewriting: &Rewriting) {
    let (failure, symbols) = (scene.failure.index, scene.symbols);
    let is_bracket = |symbol: Symbol| {
        symbols.get(symbol).is_some_and(|it| {
            (it.is_opener || it.is_closer) && it.spelling.is_some() && !it.is_word()
        })
    };
    for index in (failure.saturating_sub(BRACKET_LOOKBACK)..=failure).rev() {
        let old: Symbol = scene.symbol(index);
        let mut changes: Vec<(Range<usize>, Option<Symbol>, Cost)> = Vec::new();
        changes.extend(
            scene
                .prices
                .delete(old)
                .filter(|_| is_bracket(old))
                .map(|it| (index..index + 1, None, it)),
        );
        let insertions = scene.insertions(scene.reader.track.config_before(index));
        let lost = insertions.iter().filter(|it| is_bracket(it.phrase[0]));
        changes.extend(lost.map(|it| (index..index, Some(it.phrase[0]), it.price)));
        for (indices, new, price) in changes {
            let plain: Splice = scene.splice(indices.clone(), new.as_slice());
            let span: Span =
                plain.inserted.first().map_or(scene.reader.stream.span(index), |it| it.span);
            let edit = Edit::new(span, new.and_then(|it| symbols[it].spelling).unwrap_or_default());
            let Some((candidate, _)) = propose(scene, rewriting, edit, price) else { continue };
            if candidate.splice.removed + candidate.splice.inserted.len() == 1 {
                // The lexer makes nothing more of it, so a repair of the tokens does the same.
                scene.proposed.pop();
            } else {
                let (habits, reader) = scene.habits();
                let rarity: Cost = if new.is_none() { habits.rarity(old) } else { 0.0 };
                let cost: Cost = price + rarity + habits.change(&reader.stream, &plain);
                scene.proposed.last_mut().into_iter().for_each(|candidate| candidate.cost = cost);
            }
        }
    }
}

/// Gives the failure's line, or one just before it, the indentation of a neighbour or one step more.
pub(super) fn indentation_edits(scene: &Scene<'_, '_>) -> Vec<Edit> {
    let (stream, failure) = (&scene.reader.stream, scene.failure.index);
    let has_text = |&index: &usize| !stream.text(index).trim_ascii().is_empty();
    let margin = |index: usize| margin(scene, index);
    let here: usize = (failure..stream.len()).find(has_text).unwrap_or(stream.len());
    let within = NEIGHBOURS * LONGEST_LINE;
    let before = (0..=here).rev().take(within).filter_map(margin);
    let after = (here + 1..stream.len()).take(within).filter_map(margin).take(2);
    let before: Vec<Span> = before.take(NEIGHBOURS).collect();
    let mut margins: Vec<Vec<u8>> =
        before.iter().copied().chain(after).map(|it| stream.part(it).to_vec()).collect();
    margins.sort();
    margins.dedup();
    let step: &[u8] = margins.iter().find(|it| !it.is_empty()).map_or(b"    ", |it| it);
    let deeper: Option<Vec<u8>> = before.get(1).map(|&last| [stream.part(last), step].concat());
    margins.extend(deeper);
    let suspects = before.iter().take(SUSPECT_LINES);
    let edits = suspects.flat_map(|&old| {
        margins.iter().filter(move |new| stream.part(old) != *new).map(move |new| (old, new))
    });
    edits.map(|(old, new)| Edit::new(old, String::from_utf8_lossy(new))).collect()
}

/// A line that stops inside brackets, so that the lexer took the next lines for more of it.
pub(crate) fn unfinished_lines(scene: &mut Scene<'_, '_>, rewriting: &Rewriting) {
    let failure: usize = scene.failure.index;
    let ends = (failure.saturating_sub(CUT_LOOKBACK).max(1)..=failure)
        .rev()
        .filter(|&it| scene.is_after_line(it));
    for index in ends.take(UNFINISHED_LINES).collect::<Vec<usize>>() {
        let place = Span::empty(scene.reader.stream.end_before(index));
        let ways = closings(scene, scene.reader.track.config_before(index));
        for way in ways.into_iter().take(LONGEST_LINE_END + 1).skip(2) {
            let texts =
                way.symbols.iter().map(|&it| scene.symbols[it].text.filter(|it| !it.is_empty()));
            let Some(texts) = texts.collect::<Option<Vec<&str>>>() else { break };
            let edit = Edit::new(place, format!(" {}", texts.join(" ")));
            if let Some((candidate, _)) = propose(scene, rewriting, edit, UNFINISHED + way.price) {
                candidate.keeps_meaning = false;
            }
        }
    }
}

/// A line that opened a block or a bracket, before one that is indented for it.
pub(crate) fn lost_lines(scene: &mut Scene<'_, '_>, rewriting: &Rewriting) {
    let (stream, failure) = (&scene.reader.stream, scene.failure.index);
    let here: usize = (failure..stream.len())
        .find(|&it| !stream.text(it).trim_ascii().is_empty())
        .unwrap_or(failure);
    let recent = (here.saturating_sub(BORROWING_RANGE)..=here).rev();
    let lines: Vec<Span> = recent.filter_map(|it| margin(scene, it)).collect();
    let Some(&own) = lines.first() else { return };
    // A line that matches no block may be in line with the lost one.
    let is_unmatched: bool = scene.symbol(failure) == INVALID;
    let jump: usize = match is_unmatched {
        true => lines[1..].iter().take_while(|it| it.len() > own.len()).count(),
        false => 0,
    };
    let (site, above) = (lines[jump], lines.get(jump + 1).copied().unwrap_or_default());
    if site.len() <= above.len() {
        return;
    }
    let step: usize = lines.iter().map(|it| it.len()).filter(|&it| it > 0).min().unwrap_or(0);
    let blank: &[u8] = stream.part(site);
    let stepped: usize = site.len() - step;
    let mut widths: Vec<usize> =
        if is_unmatched { vec![own.len()] } else { vec![stepped, above.len()] };
    widths.dedup();
    let price: Cost = if site.len() == above.len() + step { LOST_LINE_OF_STEP } else { LOST_LINE };
    for line in opening_lines(scene) {
        for &width in widths.iter().filter(|&&it| it < site.len()) {
            let text: Vec<u8> = [&blank[..width], line, b"\n"].concat();
            let edit = Edit::new(Span::empty(site.start()), String::from_utf8_lossy(&text));
            // The shorter, the less is invented.
            let price: Cost = price + line.len() as Cost / LONGEST_LINE as Cost;
            if let Some((candidate, _)) = propose(scene, rewriting, edit, price) {
                candidate.keeps_meaning = false;
            }
        }
    }
}

/// The blanks before the item at `index`, if it has text and is the first on its line.
fn margin(scene: &Scene<'_, '_>, index: usize) -> Option<Span> {
    let stream = &scene.reader.stream;
    let start: usize = stream.span(index).start().min(stream.source.len());
    let before = stream.source[..start].iter().rev().take(LONGEST_LINE);
    let line: usize = start - before.take_while(|it| matches!(it, b' ' | b'\t')).count();
    // A layout's tokens have no text, and one of its faults lies on the blanks.
    let has_text: bool = !stream.text(index).trim_ascii().is_empty();
    (has_text && line_around(stream.source, line).start == line).then(|| Span::new(line, start))
}

/// Each opening bracket, and the shortest of each sort of the file's lines that have deeper ones under them.
fn opening_lines<'a>(scene: &Scene<'_, 'a>) -> Vec<&'a [u8]> {
    let (stream, failure) = (&scene.reader.stream, scene.failure.index);
    let range =
        failure.saturating_sub(BORROWING_RANGE)..stream.len().min(failure + BORROWING_RANGE);
    let lines: Vec<(usize, Span)> = range.filter_map(|it| Some((it, margin(scene, it)?))).collect();
    let opening = lines.windows(2).filter(|pair| pair[1].1.len() > pair[0].1.len());
    let mut found: Vec<(&[u8], (Symbol, Symbol))> = opening
        .filter_map(|pair| {
            let (first, next) = (pair[0].0, pair[1].0);
            let last: usize = (first..next).rfind(|&it| !stream.span(it).is_empty())?;
            Some((
                stream.part(stream.span(first).join(stream.span(last))),
                (scene.symbol(first), scene.symbol(last)),
            ))
        })
        .collect();
    found.sort_by_key(|(text, _)| text.len());
    let mut sorts: FxHashSet<(Symbol, Symbol)> = FxHashSet::default();
    found.retain(|&(text, sort)| text.len() < LONGEST_LINE && sorts.insert(sort));
    let mut lines: Vec<&[u8]> = found.into_iter().take(BORROWED_LINES).map(|it| it.0).collect();
    lines.extend(
        scene
            .symbols
            .iter()
            .filter(|it| it.1.is_opener)
            .filter_map(|it| it.1.spelling)
            .map(str::as_bytes),
    );
    lines
}
