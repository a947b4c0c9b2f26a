//! What a file usually does: which tokens follow which, where lines break, and which words it uses.

use std::ops::Range;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Cost;
use crate::machine::recogniser::Space;
use crate::machine::symbols::{INVALID, Symbol};
use crate::recovery::reading::stream::{Item, Origin, Splice, Stream};

/// A token is predicted from up to this many before it. Longer contexts are too rare in one file.
const CONTEXT: usize = 3;
/// How many tokens on each side of a failure are counted.
const SAMPLE: usize = 4_000;
/// A line break counts as a token.
const LINE_BREAK: Symbol = INVALID - 1;
/// The share of tokens that follow no habit, so that none is ever too surprising.
const NOVELTY: f32 = 0.02;
/// A few lines say little: a sample of this many tokens is trusted by half.
const HALF_TRUSTED: f32 = 80.0;
/// What follows a name is taken to be what follows its kind, as if that had been seen this often.
const KIND_WEIGHT: f32 = 2.0;
/// Nothing counts as rarer than this after a kind, so that one sighting decides little.
const RAREST_FOLLOWER: f32 = 0.1;
/// A change of more tokens than this says nothing about habits.
const LONGEST_CHANGE: usize = 4;

/// What a word or a string costs that stands elsewhere too, and each character of one that does not.
const KNOWN_TEXT: Cost = 3.0;
const LETTER: Cost = 2.0;
const BLANK: Cost = 2.5;
/// Signs are rare in strings and comments, and so is a blank at either end of a string.
const SIGN: Cost = 5.0;
/// A name is made to be used again.
const NEW_NAME: Cost = 2.0;

#[derive(Clone, Copy, Default)]
struct Count {
    times: u32,
    /// How often the run goes on, and in how many different ways.
    followed: u32,
    followers: u32,
}

/// The symbols that follow something, and how often each does.
type Followers = SmallVec<[(Symbol, u32); 2]>;

/// Counts of runs of up to four tokens, mixed by Witten and Bell's rule.
pub(crate) struct Habits<'a> {
    /// By the run, packed.
    counts: FxHashMap<u64, Count>,
    symbols: usize,
    novelty: f32,
    sample: [Range<usize>; 2],
    /// By the text of a name or a value.
    texts: FxHashMap<&'a [u8], Followers>,
}

fn key(run: &[Symbol]) -> u64 {
    run.iter().fold(0, |key, &symbol| key << 16 | u64::from((symbol as u16).wrapping_add(4)))
}

impl<'a> Habits<'a> {
    /// Learns from the tokens around `suspect`, but not from those, which may hold the mistake.
    pub fn around(stream: &Stream<'a>, suspect: Range<usize>) -> Habits<'a> {
        let end: usize = suspect.end.min(stream.len());
        let sample = [
            suspect.start.saturating_sub(SAMPLE)..suspect.start,
            end..(end + SAMPLE).min(stream.len()),
        ];
        let symbols: usize = stream.program.symbols.iter().filter(|it| it.1.is_available).count();
        let mut counts: FxHashMap<u64, Count> =
            FxHashMap::with_capacity_and_hasher(2_048, Default::default());
        for part in sample.clone() {
            let mut written: Vec<Symbol> = Vec::with_capacity(part.len() * 5 / 4);
            write(stream, part, &mut written);
            for at in 0..written.len() {
                let mut context: u64 = 0;
                for last in at..written.len().min(at + CONTEXT + 1) {
                    let run: u64 = context << 16 | key(&written[last..=last]);
                    let count: &mut Count = counts.entry(run).or_default();
                    count.times += 1;
                    context = run;
                }
            }
        }
        let runs: Vec<(u64, u32)> = counts.iter().map(|(&run, count)| (run, count.times)).collect();
        for (run, times) in runs {
            let context: &mut Count = counts.entry(run >> 16).or_default();
            (context.followed, context.followers) =
                (context.followed + times, context.followers + 1);
        }
        let size: usize = sample.iter().map(Range::len).sum();
        let novelty: f32 = (HALF_TRUSTED / (HALF_TRUSTED + size as f32)).max(NOVELTY);
        let mut habits = Habits {
            counts,
            novelty,
            symbols: symbols.max(2),
            sample,
            texts: FxHashMap::default(),
        };
        for index in
            habits.sample.clone().into_iter().flatten().filter(|&it| has_own_text(stream, it))
        {
            let (followers, next) = (
                habits.texts.entry(bare(stream.text(index))).or_default(),
                stream.symbol(index + 1),
            );
            match followers.iter_mut().find(|it| it.0 == next) {
                Some((_, times)) => *times += 1,
                None => followers.push((next, 1)),
            }
        }
        habits
    }

    /// Whether what it has learnt is from near `index`.
    pub fn is_near(&self, index: usize) -> bool {
        index.abs_diff(self.sample[0].end) < SAMPLE
    }

    /// The cost of the last token of `run` after the others.
    fn surprise(&self, run: &[Symbol]) -> Cost {
        let mut chance: f32 = 1.0 / self.symbols as f32;
        for start in (0..run.len()).rev() {
            let whole: u64 = key(&run[start..]);
            let Some(context) = self.counts.get(&(whole >> 16)).filter(|it| it.followed > 0) else {
                break;
            };
            let times: u32 = self.counts.get(&whole).map_or(0, |it| it.times);
            let room = context.followers as f32;
            chance = (times as f32 + room * chance) / (context.followed as f32 + room);
        }
        -(chance * (1.0 - self.novelty) + self.novelty / self.symbols as f32).ln()
    }

    fn cost(&self, written: &[Symbol]) -> Cost {
        (0..written.len()).map(|at| self.surprise(&written[at.saturating_sub(CONTEXT)..=at])).sum()
    }

    /// What it costs that a token is this one, given that it is a stray one.
    pub fn rarity(&self, symbol: Symbol) -> Cost {
        self.surprise(&[symbol])
    }

    /// How much more the tokens cost with `splice` than without.
    pub fn change(&self, stream: &Stream<'_>, splice: &Splice) -> Cost {
        if splice.removed.max(splice.inserted.len()) > LONGEST_CHANGE {
            return 0.0;
        }
        let (start, end) = (splice.index.saturating_sub(CONTEXT), splice.end());
        let stop: usize = (end + CONTEXT).min(stream.len() + 1);
        let mut written: Vec<Symbol> = Vec::with_capacity(32);
        write(stream, start..stop, &mut written);
        let old: Cost = self.cost(&written);
        let space: Option<Space> = splice.inserted.first().and_then(|it| it.space);
        // Whether a line breaks before what is inserted, and after it.
        let ways: &[(bool, bool)] =
            match (stream.starts_line(splice.index), stream.starts_line(end)) {
                (_, after) if space.is_some() => &[(space == Some(Space::LineBreak), after)],
                (before, after) if splice.inserted.is_empty() => &[(false, before || after)],
                (true, _) if splice.removed == 0 => &[(false, true), (true, false), (true, true)],
                // Before a layout's token, a closer may have had a line of its own.
                _ if splice.removed == 0 && stream.span(end).is_empty() => {
                    &[(false, false), (true, false)]
                }
                (before, after) => &[(before, after)],
            };
        let new = ways.iter().map(|&(before, after)| {
            written.clear();
            write(stream, start..splice.index, &mut written);
            written.extend(before.then_some(LINE_BREAK));
            written.extend(splice.inserted.iter().map(|it| it.symbol));
            written.extend(after.then_some(LINE_BREAK));
            written.push(stream.symbol(end));
            write(stream, end + 1..stop, &mut written);
            self.cost(&written)
        });
        let next: Symbol = splice.inserted.first().map_or(stream.symbol(end), |it| it.symbol);
        let after_text = |last: usize| {
            self.surprise_after_text(stream, last, next)
                - self.surprise_after_text(stream, last, stream.symbol(splice.index))
        };
        new.fold(Cost::INFINITY, Cost::min) - old
            + splice.index.checked_sub(1).map_or(0.0, after_text)
    }

    /// What it costs to write `items`, with the text of their names and all that lies between them
    /// but blanks. A mended item's text is under its span.
    pub fn cost_with_text(&self, stream: &Stream<'a>, items: &[Item], until: usize) -> Cost {
        let mut written: Vec<Symbol> = Vec::new();
        let (mut cost, mut end): (Cost, Option<usize>) = (0.0, None);
        let comments = |from: usize, to: usize| {
            cost_of_characters(stream.source.get(from..to).unwrap_or_default().trim_ascii())
        };
        for &item in items {
            let as_real = Item { origin: Origin::Token(0), ..item };
            written.extend(stream.indentation_after(end, as_real).map(|_| LINE_BREAK));
            written.push(item.symbol);
            cost += end.map_or(0.0, |end| comments(end, item.span.start()));
            end = Some(item.span.end());
            let text: &[u8] = stream
                .source
                .get(item.span.start()..item.span.end().min(until))
                .unwrap_or_default();
            if stream.program.symbols.get(item.symbol).is_none_or(|it| it.spelling.is_none())
                && !item.span.is_empty()
            {
                let is_name: bool = item.origin != Origin::Mended
                    && text.first().is_some_and(u8::is_ascii_alphabetic);
                let inside: &[u8] = bare(text);
                cost += match self.knows(text) {
                    true => KNOWN_TEXT,
                    false if is_name => NEW_NAME + cost_of_characters(text),
                    false if inside.trim_ascii() != inside => {
                        KNOWN_TEXT + SIGN + cost_of_characters(inside)
                    }
                    false => KNOWN_TEXT + cost_of_characters(inside),
                };
            }
        }
        cost + end.map_or(0.0, |end| comments(end, until)) + self.cost(&written)
    }

    /// Whether a name or a string with this text stands elsewhere.
    pub fn knows(&self, text: &[u8]) -> bool {
        self.texts.contains_key(bare(text))
    }

    /// How much less likely `next` is after the very name at `index` than after any of its kind.
    fn surprise_after_text(&self, stream: &Stream<'_>, index: usize, next: Symbol) -> Cost {
        let followers =
            self.texts.get(bare(stream.text(index))).filter(|_| has_own_text(stream, index));
        let Some(followers) = followers else { return 0.0 };
        let all: u32 = followers.iter().map(|it| it.1).sum();
        let times: u32 = followers.iter().find(|it| it.0 == next).map_or(0, |it| it.1);
        let usual: f32 = (-self.surprise(&[stream.symbol(index), next])).exp().max(RAREST_FOLLOWER);
        ((all as f32 + KIND_WEIGHT) / (times as f32 / usual + KIND_WEIGHT)).ln()
    }
}

fn has_own_text(stream: &Stream<'_>, index: usize) -> bool {
    stream
        .program
        .symbols
        .get(stream.symbol(index))
        .is_some_and(|it| it.spelling.is_none() && !it.is_invisible())
}

/// A token's text without its quotes, of which one may be lost.
fn bare(text: &[u8]) -> &[u8] {
    let is_quote = |byte: &u8| b"\"'`".contains(byte);
    let text: &[u8] = text.split_first().filter(|it| is_quote(it.0)).map_or(text, |it| it.1);
    text.split_last().filter(|it| is_quote(it.0)).map_or(text, |it| it.1)
}

fn cost_of_characters(text: &[u8]) -> Cost {
    let cost = |byte: &u8| match byte {
        _ if byte.is_ascii_whitespace() => BLANK,
        b'_' | b'.' | b'-' | b'/' => LETTER,
        b'"' | b'\'' => 2.0 * SIGN,
        _ if byte.is_ascii_punctuation() => SIGN,
        _ => LETTER,
    };
    text.iter().map(cost).sum()
}

/// Adds the symbols at these indices, and their line breaks.
fn write(stream: &Stream<'_>, indices: Range<usize>, written: &mut Vec<Symbol>) {
    let mut end: Option<usize> = (indices.start > 0).then(|| stream.end_before(indices.start));
    for item in indices.map(|index| stream.item(index)) {
        written.extend(stream.indentation_after(end, item).map(|_| LINE_BREAK));
        written.push(item.symbol);
        end = Some(item.span.end());
    }
}
