//! Closing what is open, and skipping to where something open can go on.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::scene::{Scene, Sort};
use crate::machine::recogniser::{Config, Next};
use crate::machine::symbols::{END, INVALID, Symbol};
use crate::recovery::ranking::Cost;
use crate::recovery::ranking::prices::{LOST_GLUE, UNFINISHED};
use crate::recovery::reading::subject::{Phrase, Survey};

/// How many steps of the way out are tried as places to go on from.
const MOST_STOPS: usize = 64;
/// Whoever leaves one thing open has often left the others open by the same slip.
const FURTHER_CLOSER: Cost = LOST_GLUE / 8.0;
/// How many of the last tokens of a line or of the input may be what was cut off.
const CUT_TOKENS: usize = 2;
/// How many of the latest lines may be the one that was cut off, among how many tokens.
const CUT_LINES: usize = 5;
pub(crate) const CUT_LOOKBACK: usize = 64;
/// The most tokens that are made up to finish a line which opens a block.
pub(crate) const LONGEST_LINE_END: usize = 8;
/// After skipping, this many tokens must parse.
const CONFIRMING_TOKENS: usize = 3;
/// Once skipping could stop, so many more tokens are tried as places to stop.
const EXTRA_SKIPS: usize = 8;
/// Where the machine cannot tell, stretches of up to this many tokens around the failure are tried.
const STRETCH: usize = 16;
/// And this many longer ones, which start at the failure or at the start of its line.
const LONGER_STRETCHES: usize = 256;
/// How many tokens the parser may read in one search for an ending, each run counting for more.
const ENDING_EFFORT: usize = 400_000;
const EFFORT_PER_RUN: usize = 50;

/// Some of the way out, and the state that it leads to.
pub(crate) struct Closing {
    pub symbols: Vec<Symbol>,
    pub price: Cost,
    pub config: Config,
}

/// The first steps and the last on the cheapest way from `config` to the end of the grammar.
pub(crate) fn closings(scene: &mut Scene<'_, '_>, mut config: Config) -> Vec<Closing> {
    let (machine, symbols) = (&mut scene.reader.track.machine, scene.symbols);
    let way_out: Vec<Symbol> = scene.prices.shortest(machine.program).way_out(machine, config);
    let mut closings: Vec<Closing> = Vec::new();
    let mut price: Cost = 0.0;
    for count in 0..=way_out.len() {
        if count < MOST_STOPS || count == way_out.len() {
            closings.push(Closing { symbols: way_out[..count].to_vec(), price, config });
        }
        let Some(&symbol) = way_out.get(count) else { break };
        let Some(taken) = machine.feed(config, Next::made_up(symbol)) else { break };
        let is_further: bool = count > 0 && symbols[symbol].is_closer;
        price += if is_further {
            FURTHER_CLOSER
        } else {
            scene.prices.insert(symbol, true).unwrap_or_default()
        };
        config = taken.config;
    }
    closings
}

/// Those, and each with a separator after it.
fn stops(scene: &mut Scene<'_, '_>, index: usize) -> Vec<Closing> {
    let mut stops: Vec<Closing> = closings(scene, scene.reader.track.config_before(index));
    for &separator in scene.prices.insertable.iter().filter(|&&it| scene.symbols[it].is_separator) {
        for at in 0..stops.len().min(MOST_STOPS) {
            let Closing { symbols, price, config } = &stops[at];
            if symbols.last() != Some(&separator)
                && let Some(taken) =
                    scene.reader.track.machine.feed(*config, Next::made_up(separator))
            {
                let symbols: Vec<Symbol> = symbols.iter().copied().chain([separator]).collect();
                stops.push(Closing { symbols, price: price + LOST_GLUE, config: taken.config });
            }
        }
    }
    stops
}

/// Closes what is open in place of the items at `indices`.
fn close(scene: &mut Scene<'_, '_>, indices: Range<usize>) {
    let Some(deletion) = scene.deletion(indices.clone()) else { return };
    let is_last: bool = scene.is_past_text(indices.end);
    let opens_block: bool = !is_last
        && indices.is_empty()
        && scene.is_after_line(indices.end)
        && scene.indentation_of_line(indices.end) > scene.indentation_of_line(indices.start - 1);
    let before: Config = scene.reader.track.config_before(indices.start);
    let ways: Vec<Closing> =
        if is_last { closings(scene, before) } else { stops(scene, indices.start) };
    for Closing { symbols, price, config } in ways {
        if is_last && !symbols.is_empty() && symbols.len() + indices.len() > 1 {
            if let Some(ending) =
                scene.propose(indices.clone(), &symbols, UNFINISHED + (price + deletion) / 2.0)
            {
                ending.sort = Sort::Unwritten;
            }
        } else if symbols.len() + indices.len() > 1 {
            scene.propose(indices.clone(), &symbols, price + deletion);
        }
        if opens_block && (1..=LONGEST_LINE_END).contains(&symbols.len()) {
            for opener in
                scene.insertions(config).iter().filter(|it| scene.symbols[it.phrase[0]].is_opener)
            {
                scene.propose(
                    indices.clone(),
                    &[&symbols[..], &opener.phrase].concat(),
                    price + opener.price,
                );
            }
        }
    }
}

/// Finishes an input or a line that was cut off, perhaps in the middle of a token.
pub(crate) fn cut_off(scene: &mut Scene<'_, '_>) {
    let failure: usize = scene.failure.index;
    let last: usize = (failure + CUT_TOKENS).min(scene.reader.stream.len());
    let ends_line = |&index: &usize| index == failure || scene.is_after_line(index);
    let ends: Vec<usize> = (failure.saturating_sub(CUT_LOOKBACK)..=last)
        .rev()
        .filter(ends_line)
        .take(CUT_LINES)
        .collect();
    for end in ends {
        for start in (end.saturating_sub(CUT_TOKENS)..=end.min(failure)).rev() {
            close(scene, start..end);
        }
    }
    for removed in 1..=CUT_TOKENS {
        close(scene, failure..failure + removed);
    }
}

/// The nearest places from which parsing can go on, after skipping and closing.
pub(crate) fn skips(scene: &mut Scene<'_, '_>) {
    let failure: usize = scene.failure.index;
    let stops: Vec<Closing> = stops(scene, failure);
    let mut stops_before: FxHashMap<Symbol, Vec<usize>> = FxHashMap::default();
    let (mut index, mut last) = (failure, scene.reader.stream.len());
    while index <= last {
        let symbol: Symbol = scene.symbol(index);
        let hopeful = stops_before.entry(symbol).or_insert_with(|| {
            let machine = &mut scene.reader.track.machine;
            (0..stops.len())
                .filter(|&it| machine.feed(stops[it].config, Next::made_up(symbol)).is_some())
                .collect()
        });
        for stop in hopeful.iter().map(|&stop| &stops[stop]) {
            if index >= scene.failure.end - 1
                && goes_on(scene, stop.config, index)
                && let Some(deletion) = scene.deletion(failure..index)
            {
                scene.propose(failure..index, &stop.symbols, stop.price + deletion);
                last = last.min(index + EXTRA_SKIPS);
            }
        }
        if scene.prices.delete(symbol).is_none() {
            break;
        }
        index += 1;
    }
}

fn goes_on(scene: &mut Scene<'_, '_>, mut config: Config, from: usize) -> bool {
    let first: Symbol = scene.symbol(from);
    let is_hinted: bool = scene.symbols.get(first).is_some_and(|it| it.is_resume_point);
    for index in from..from + if is_hinted { 1 } else { CONFIRMING_TOKENS } {
        let next: Next =
            if index == from { Next::made_up(first) } else { scene.reader.stream.next(index) };
        match scene.reader.track.machine.feed(config, next) {
            Some(_) if next.symbol == END => return true,
            Some(taken) => config = taken.config,
            None => return next.symbol == INVALID && index > from,
        }
    }
    true
}

/// Drops a stretch around the failure, where the machine cannot tell what would help.
pub(crate) fn stretches(scene: &mut Scene<'_, '_>) {
    let (stream, failure) = (&scene.reader.stream, scene.failure);
    let line: usize = (failure.index.saturating_sub(LONGER_STRETCHES)..=failure.index)
        .rfind(|&it| stream.starts_line(it) || stream.text(it.wrapping_sub(1)) == b"\n")
        .unwrap_or(failure.index);
    let around = (2..=STRETCH).flat_map(|length| (0..=length).map(move |back| (back, length)));
    let around = around
        .filter_map(|(back, length)| failure.index.checked_sub(back).map(|it| it..it + length));
    let onward = (failure.end..failure.end + LONGER_STRETCHES)
        .flat_map(|end| [failure.index..end, line..end]);
    for indices in around.chain(onward) {
        if let Some(price) = scene.deletion(indices.clone()) {
            // Among the long ones, which all cost the same, the shorter come first.
            scene.propose(
                indices.clone(),
                &[],
                price + indices.len() as Cost / LONGER_STRETCHES as Cost,
            );
        }
    }
}

/// Drops the rest of the input, and makes up the cheapest ending that the machine knows.
pub(crate) fn ending(scene: &mut Scene<'_, '_>) {
    let (index, end) = (scene.failure.index, scene.reader.stream.len());
    if !scene.is_lost_before(index)
        && let Some(deletion) = scene.deletion(index..end)
        && let Some(Closing { symbols, price, .. }) =
            closings(scene, scene.reader.track.config_before(index)).pop()
    {
        scene.propose(index..end, &symbols, price + deletion);
    }
}

/// The same, by asking the parser. Those endings that leave fewer rules open are followed up first.
pub(crate) fn asked_ending(scene: &mut Scene<'_, '_>) {
    let indices: Range<usize> = scene.failure.index..scene.reader.stream.len();
    let Some(deletion) = scene.deletion(indices.clone()) else { return };
    let mut seen: FxHashSet<(Vec<Phrase>, usize, Option<Symbol>)> = FxHashSet::default();
    let mut endings = BinaryHeap::from([Reverse((0_usize, 0_u32, Vec::<Symbol>::new()))]);
    let deadline: usize = scene.reader.effort + ENDING_EFFORT;
    while scene.reader.effort < deadline
        && let Some(Reverse((_, price, ending))) = endings.pop()
    {
        let splice = scene.splice(indices.clone(), &ending);
        let Survey { is_complete, phrases, depth } = scene.reader.survey(&splice);
        scene.reader.effort += EFFORT_PER_RUN;
        if is_complete {
            scene.propose(indices, &ending, price as Cost + deletion);
            return;
        }
        // Runs of one token, as after a count, look alike and yet get somewhere.
        if phrases.len() == 1 || seen.insert((phrases.clone(), depth, ending.last().copied())) {
            for more in scene.priced(phrases) {
                let longer: Vec<Symbol> = [&ending[..], &more.phrase].concat();
                endings.push(Reverse((depth, price + more.price as u32, longer)));
            }
        }
    }
}
