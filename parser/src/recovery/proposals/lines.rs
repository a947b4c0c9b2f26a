//! Mistakes that show far from where they are made, and that the indentation points to.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::closing::closings;
use super::scene::{NEAR, Scene, Sort};
use super::tokens::split_tokens;
use crate::machine::recogniser::{Config, Next};
use crate::machine::symbols::Symbol;
use crate::recovery::ranking::Cost;
use crate::recovery::ranking::margins::{Margins, Misfit};
use crate::recovery::ranking::prices::{LOST_LINE, MISPLACED_LINE};

/// The lines of this many tokens before a failure are looked at, or else from the opener on.
const LOOKBACK: usize = 2_000;
/// But of no more than this many.
const LONGEST_REGION: usize = 100_000;
/// How many of the first misfits, and of the last, are tried as signs of a lost closer or opener.
const OUTSIDE_LINES: usize = 64;
const INNER_CLOSERS: usize = 3;
/// How many lines in line with a closer, such as `else`, may stand between it and its lost opener.
const MIDDLE_LINES: usize = 3;
/// How many of the file's own opening lines are tried for a lost one, and how long they may be.
const BORROWED_LINES: usize = 32;
const LONGEST_LINE: usize = 16;
/// The most tokens of a line that is dropped whole.
const LONGEST_MISPLACED: usize = 32;

/// The tokens before the failure whose lines may tell where its brackets went wrong.
pub(crate) fn region(scene: &Scene<'_, '_>) -> Range<usize> {
    let (track, failure) = (&scene.reader.track, scene.failure.index);
    let open: u32 = track.open_brackets_before(failure);
    let recent: usize = failure.saturating_sub(LOOKBACK);
    let is_outside = |&index: &usize| track.open_brackets_before(index) < open.max(1);
    match scene.symbols.get(scene.symbol(failure)) {
        None if scene.is_at_end() && open > 0 => {
            let opener: usize = (0..failure).rfind(is_outside).unwrap_or(0);
            opener.min(recent)..failure.min(opener + LONGEST_REGION)
        }
        Some(it) if it.is_closer => {
            let lowest: usize = failure.saturating_sub(LONGEST_REGION);
            (lowest..=recent).rfind(|&it| track.open_brackets_before(it) <= open).unwrap_or(lowest)
                ..failure
        }
        _ => recent..failure,
    }
}

/// A lost closer, a lost opening line, and one keyword written as two.
pub(crate) fn by_indentation(scene: &mut Scene<'_, '_>) {
    let region: Range<usize> = region(scene);
    let mut lines: Vec<(usize, u32, Option<Misfit>)> = Vec::new();
    let tell =
        |index: usize, width: u32, misfit: Option<Misfit>| lines.push((index, width, misfit));
    Margins::starting_at(scene.reader, region.start).walk_to(scene.reader, region.end, tell);
    let failure: usize = scene.failure.index;
    let last_line = scene.reader.stream.indentation(failure).filter(|_| region.end == failure);
    lines.extend(last_line.map(|width| (failure, width, Some(Misfit::InnerCloser))));
    let with = |misfit: Misfit| {
        (0..lines.len()).filter(|&at| lines[at].2 == Some(misfit)).collect::<Vec<usize>>()
    };

    let mut outside: Vec<usize> = [with(Misfit::Outside), with(Misfit::Unaligned)].concat();
    outside.sort_unstable();
    outside.dedup_by(|next, at| *next == *at + 1 && lines[*next].1 == lines[*at].1);
    for at in first_and_last(outside, OUTSIDE_LINES) {
        lost_closer(scene, lines[at].0);
    }
    split_tokens(scene, region.start..region.end.min(scene.near().start));

    let mut sites: Vec<usize> = Vec::new();
    for closer in first_and_last(with(Misfit::InnerCloser), INNER_CLOSERS) {
        let width: u32 = lines[closer].1;
        let level = (0..closer).rev().filter(|&at| lines[at].1 <= width);
        let mut is_inside: bool = true;
        let before =
            level.take_while(|&at| std::mem::replace(&mut is_inside, lines[at].1 == width));
        sites.extend(before.take(MIDDLE_LINES + 1).map(|at| lines[at + 1].0));
        sites.extend(lines.first().filter(|first| first.1 > width).map(|first| first.0));
    }
    let jumps = lines.windows(2).filter(|pair| pair[1].1 > pair[0].1).map(|pair| pair[1].0);
    sites.extend(jumps.rev().take(2).chain(last_line.map(|_| failure)));
    // Under a layout, the jump is a token.
    sites.extend(
        scene
            .symbols
            .get(scene.symbol(failure))
            .filter(|it| it.is_opener && it.is_invisible())
            .map(|_| failure),
    );
    sites.sort_unstable();
    sites.dedup();
    let borrowed: Vec<Vec<Symbol>> = opening_lines(scene, &lines);
    for site in sites {
        lost_line(scene, site, &borrowed);
    }
}

/// Drops one of two lines, if the failure's would be right in place of the one before it.
pub(crate) fn misplaced(scene: &mut Scene<'_, '_>) {
    let (stream, track, start) =
        (&scene.reader.stream, &mut scene.reader.track, scene.failure.index);
    let starts_line = |&index: &usize| index == stream.len() || stream.starts_line(index);
    let before: Option<usize> = (start.saturating_sub(LONGEST_MISPLACED)..start).rfind(starts_line);
    let after: Option<usize> = (start + 1..=stream.len()).take(LONGEST_MISPLACED).find(starts_line);
    let Some((before, after)) = before.zip(after).filter(|_| stream.starts_line(start)) else {
        return;
    };
    let config: Config = track.config_before(before);
    let takes =
        |config: Config, index: usize| Some(track.machine.feed(config, stream.next(index))?.config);
    if !scene.is_unforeseen && (start..after).try_fold(config, takes).is_some() {
        for line in [start..after, before..start] {
            if scene.deletion(line.clone()).is_some() {
                scene.propose(line, &[], MISPLACED_LINE);
            }
        }
    }
}

fn first_and_last(mut all: Vec<usize>, count: usize) -> Vec<usize> {
    if all.len() > 2 * count {
        all.drain(count..all.len() - count);
    }
    all
}

/// A closer before the line that starts at `index`, or before the separator that ends the last.
fn lost_closer(scene: &mut Scene<'_, '_>, index: usize) {
    let is_after_separator = index > 0
        && scene
            .symbols
            .get(scene.symbol(index - 1))
            .is_some_and(|it| !it.is_word() && it.is_separator);
    for index in (index - usize::from(is_after_separator)..=index)
        .filter(|&it| it + NEAR < scene.failure.index)
        .collect::<Vec<usize>>()
    {
        for closer in scene.insertions(scene.reader.track.config_before(index)).iter() {
            if closer.closes
                && let Some(candidate) = scene.propose(index..index, &closer.phrase, closer.price)
            {
                candidate.keeps_meaning = true;
            }
        }
    }
}

/// The shortest of the file's lines that have more indented ones under them, one for each sort.
fn opening_lines(
    scene: &Scene<'_, '_>,
    lines: &[(usize, u32, Option<Misfit>)],
) -> Vec<Vec<Symbol>> {
    let track = &scene.reader.track;
    let opens = |pair: &&[(usize, u32, Option<Misfit>)]| {
        pair[1].0 - pair[0].0 <= LONGEST_LINE
            && track.open_brackets_before(pair[1].0) > track.open_brackets_before(pair[0].0)
    };
    let mut found: Vec<Range<usize>> =
        lines.windows(2).filter(opens).map(|it| it[0].0..it[1].0).collect();
    found.sort_by_key(Range::len);
    let mut sorts: FxHashSet<(Symbol, Symbol, u32)> = FxHashSet::default();
    found.retain(|line| {
        let opened: u32 =
            track.open_brackets_before(line.end) - track.open_brackets_before(line.start);
        sorts.insert((scene.symbol(line.start), scene.symbol(line.end - 1), opened))
    });
    found
        .into_iter()
        .take(BORROWED_LINES)
        .map(|line| line.map(|it| scene.symbol(it)).collect())
        .collect()
}

/// A line that opens a block before the item at `index`: one of `borrowed`, or the grammar's own.
fn lost_line(scene: &mut Scene<'_, '_>, index: usize, borrowed: &[Vec<Symbol>]) {
    let before: Config = scene.reader.track.config_before(index);

    let mut lines: Vec<Vec<Symbol>> = borrowed.to_vec();
    for first in scene.insertions(before).iter() {
        let Some(begun) = scene.reader.track.machine.feed(before, Next::made_up(first.phrase[0]))
        else {
            continue;
        };
        for way in closings(scene, begun.config).into_iter().take(LONGEST_LINE / 2) {
            let line: Vec<Symbol> = first.phrase.iter().copied().chain(way.symbols).collect();
            for opener in scene
                .insertions(way.config)
                .iter()
                .filter(|it| scene.symbols[it.phrase[0]].is_opener)
            {
                lines.push([&line[..], &opener.phrase].concat());
            }
            lines.push(line);
            if scene.reader.track.machine.top(way.config).depth <= begun.kept + 1 {
                break;
            }
        }
    }
    let is_indent: bool =
        scene.symbols.get(scene.symbol(index)).is_some_and(|it| it.is_opener && it.is_invisible());
    for line in lines {
        let mut config: Option<Config> = Some(before);
        for &symbol in &line {
            let is_allowed: bool = scene.prices.insert(symbol, false).is_some();
            config = config.filter(|_| is_allowed).and_then(|it| {
                Some(scene.reader.track.machine.feed(it, Next::made_up(symbol))?.config)
            });
        }
        let machine = &scene.reader.track.machine;
        let opens = |it: Config| {
            is_indent || machine.top(it).open_brackets > machine.top(before).open_brackets
        };
        // The shorter, the less is invented.
        let price: Cost = LOST_LINE + line.len() as Cost / LONGEST_LINE as Cost;
        if config.is_some_and(opens)
            && let Some(candidate) = scene.propose(index..index, &line, price)
        {
            candidate.sort = Sort::LostLine;
        }
    }
}
