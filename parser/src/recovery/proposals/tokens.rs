//! Mistakes of one token, or of a few.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::scene::{Insertion, NEAR, Scene, Sort};
use crate::machine::recogniser::{Config, Next, Space};
use crate::machine::symbols::{END, INVALID, Symbol};
use crate::recovery::ranking::Cost;
use crate::recovery::ranking::prices::{
    DOUBTFUL_SPELLING, MISSPACED, MISSPELT, MISSPELT_VALUE, OTHER_VALUE, SPLIT_WORD,
    STRAY_SEPARATOR,
};
use crate::recovery::ranking::spelling::{is_alike, is_misspelling};
use crate::recovery::reading::stream::{Item, Splice};
use crate::recovery::reading::subject::Phrase;

/// How far back a mistake is looked for when nothing near the failure helps: a long function.
const FAR: usize = 400;
/// The most tokens that a repair of several inserts, and that it deletes.
const SEVERAL: usize = 3;
/// The most ways to insert a given number of tokens that are followed up.
const WIDEST: usize = 60;
/// A test that refused a match up to this many tokens before the failure may be its cause.
const REFUSAL_DISTANCE: usize = 3;

/// One token inserted, deleted or replaced near the failure.
pub(crate) fn near(scene: &mut Scene<'_, '_>) {
    let near: Range<usize> = scene.near();
    // No token before invalid text can help with it.
    let is_invalid: bool = scene.symbol(scene.failure.index) == INVALID;
    let first: usize = if is_invalid { scene.failure.index } else { near.start };
    (first..near.end).rev().for_each(|index| single_edits(scene, index));
    split_tokens(scene, near);
    other_values(scene);
    respacings(scene);
}

/// The same, further back. Only the machine can afford that.
pub(crate) fn far(scene: &mut Scene<'_, '_>) {
    if !scene.is_unforeseen
        && !scene.reader.stream.program.is_lexerless
        && scene.symbol(scene.failure.index) != INVALID
    {
        for index in (scene.failure.index.saturating_sub(FAR)..scene.near().start).rev() {
            if !scene.is_lost_before(index) {
                single_edits(scene, index);
            }
        }
    }
}

fn single_edits(scene: &mut Scene<'_, '_>, index: usize) {
    let (prices, old) = (scene.prices, scene.symbol(index));
    let is_plain: bool = !prices.is_content(old)
        && !scene.symbols.get(old).is_some_and(|it| it.is_word() && !it.is_closer);
    // A line that ends in a token which wants more is as likely not finished yet.
    let may_be_unfinished: bool =
        scene.is_after_line(index + 1) && !scene.symbols.get(old).is_some_and(|it| it.is_closer);
    let is_trailing: bool =
        scene.symbols.get(old).is_some_and(|it| it.is_separator) && !scene.is_past_text(index + 1);
    if let Some(price) = prices.delete(old) {
        let is_doubled: bool = index > 0
            && scene.symbol(index - 1) == old
            && scene.reader.stream.text(index - 1) == scene.reader.stream.text(index)
            && !scene.symbols.get(old).is_some_and(|it| it.is_opener || it.is_closer);
        if let Some(deletion) = scene.propose(
            index..index + 1,
            &[],
            if is_doubled { price.min(STRAY_SEPARATOR) } else { price },
        ) {
            deletion.keeps_meaning =
                is_doubled || is_plain && old != INVALID && (is_trailing || !may_be_unfinished);
        }
    }
    for Insertion { phrase, price, is_forced, closes } in scene.insertions_at(index).iter() {
        let new = &scene.symbols[phrase[0]];
        let is_glue: bool = new.spelling.is_some() && (!new.is_word() || *is_forced || *closes);
        if let Some(insertion) = scene.propose(index..index, phrase, *price) {
            insertion.keeps_meaning = is_glue;
        }
        if !respelling(scene, index, phrase)
            && phrase[..] != [old]
            && let Some(price) = prices.replace(old, phrase[0], *is_forced)
            && let Some(replacement) = scene.propose(index..index + 1, phrase, price)
        {
            replacement.keeps_meaning = is_glue && is_plain && old != INVALID && !may_be_unfinished;
        }
    }
}

/// Proposes `phrase` for what stands at `index`, if that is a slip for it, and says whether it is.
fn respelling(scene: &mut Scene<'_, '_>, index: usize, phrase: &Phrase) -> bool {
    let (stream, symbols) = (&scene.reader.stream, scene.symbols);
    let mut indices: Range<usize> = index..index + 1;
    let spelt: Vec<u8>;
    let meant: &[u8] = if stream.program.is_lexerless {
        let is_letter =
            |index: &usize| stream.text(*index).first().is_some_and(u8::is_ascii_alphanumeric);
        indices.end = index + (index..).take(phrase.len() + 2).take_while(is_letter).count().max(1);
        spelt = phrase.iter().map(|&it| it as u8).collect();
        &spelt
    } else {
        symbols[phrase[0]].spelling.unwrap_or_default().as_bytes()
    };
    let written: &[u8] = stream.part(stream.span(index).join(stream.span(indices.end - 1)));
    let is_slip: bool = is_misspelling(written, meant);
    if !(is_slip || is_alike(written, meant))
        || scene.deletion(indices.clone()).is_none()
        || phrase[..] == [scene.symbol(index)]
    {
        return false;
    }
    let is_keyword: bool = !stream.program.is_lexerless
        && !scene.prices.is_content(scene.symbol(index))
        && scene.symbol(index) != INVALID;
    let price: Cost =
        if refused(scene) == Some(indices.clone()) { MISSPELT_VALUE } else { MISSPELT };
    if scene.propose(indices, phrase, price).is_some() {
        let is_half: bool = meant.len() == 2
            && !written
                .iter()
                .all(|it| meant.to_ascii_lowercase().contains(&it.to_ascii_lowercase()));
        let (habits, _) = scene.habits();
        let is_doubtful: bool = is_slip && (is_keyword || is_half || habits.knows(written));
        if let Some(candidate) = scene.proposed.last_mut() {
            candidate.price += if is_doubtful { DOUBTFUL_SPELLING } else { 0.0 };
            (candidate.sort, candidate.keeps_meaning) = (Sort::Respelling, true);
        }
    }
    true
}

/// Two neighbours on a line that together spell one token.
pub(crate) fn split_tokens(scene: &mut Scene<'_, '_>, region: Range<usize>) {
    for index in region {
        if let Some(joined) = scene.symbols.joined(scene.symbol(index), scene.symbol(index + 1))
            && !scene.reader.stream.starts_line(index + 1)
            && scene.reader.stream.span(index).end() < scene.reader.stream.span(index + 1).start()
            && scene.deletion(index..index + 2).and(scene.prices.insert(joined, false)).is_some()
        {
            let (sort, price) = if scene.symbols[joined].is_word() {
                (Sort::Joining, SPLIT_WORD)
            } else {
                (Sort::Respelling, MISSPELT)
            };
            if let Some(candidate) = scene.propose(index..index + 2, &[joined], price) {
                (candidate.sort, candidate.keeps_meaning) = (sort, true);
            }
        }
    }
}

/// Something else in place of a value that was refused: the placeholder of its kind may pass.
fn other_values(scene: &mut Scene<'_, '_>) {
    let Some(place) = refused(scene) else { return };
    if scene.deletion(place.clone()).is_some() {
        scene.propose(
            place.clone(),
            &[],
            OTHER_VALUE + scene.deletion(place.clone()).unwrap_or_default(),
        );
        for Insertion { phrase, .. } in scene.insertions_at(place.start).iter() {
            if let Some(other) = scene.propose(place.clone(), phrase, OTHER_VALUE) {
                other.sort = Sort::Respelling;
            }
        }
    }
}

/// The items whose refusal is the cause of the failure.
fn refused(scene: &Scene<'_, '_>) -> Option<Range<usize>> {
    let failure = scene.failure;
    let suspect = || suspect_refusal(scene).map(|at| failure.refusals[at].place.clone());
    failure.is_refusal.then_some(failure.index..failure.end).or_else(suspect)
}

/// Which of the failure's refusals explains it: the input would go on if that test had passed.
pub(crate) fn suspect_refusal(scene: &Scene<'_, '_>) -> Option<usize> {
    let index: usize = scene.failure.index;
    let is_near = |place: &Range<usize>| {
        !place.is_empty()
            && place.start <= index
            && place.end + REFUSAL_DISTANCE > index
            && place.end <= index + NEAR
    };
    let applies: bool =
        scene.is_unforeseen && !scene.failure.is_refusal && !scene.is_lost_before(index);
    scene.failure.refusals.iter().rposition(|it| is_near(&it.place)).filter(|_| applies)
}

/// Each space that could stand before the failure, if the grammar cares.
fn respacings(scene: &mut Scene<'_, '_>) {
    let index: usize = scene.failure.index;
    let item: Item = scene.reader.stream.item(index);
    if scene.reader.stream.program.has_gaps
        && index > 0
        && !matches!(item.symbol, END | INVALID)
        && item.space.is_none()
    {
        // Joining two tokens may make them one, so that comes last.
        for (space, more) in [(Space::Blank, 0.0), (Space::LineBreak, 0.0), (Space::None, 1.0)] {
            let inserted = [Item { space: Some(space), ..item }].into();
            if let Some(respacing) = scene.propose_splice(
                Splice { index, removed: 1, inserted },
                Sort::Respelling,
                MISSPACED + more,
            ) {
                respacing.keeps_meaning = true;
            }
        }
    }
}

/// A few tokens inserted and a few deleted at the failure.
pub(crate) fn several(scene: &mut Scene<'_, '_>) {
    let index: usize = scene.failure.index;
    let mut layer: Vec<(Phrase, Cost, Config)> =
        vec![(Phrase::new(), 0.0, scene.reader.track.config_before(index))];
    let mut all: Vec<(Phrase, Cost, Config)> = layer.clone();
    for _ in 0..SEVERAL {
        let mut longer: Vec<(Phrase, Cost, Config)> = Vec::new();
        for (shorter, price, config) in layer {
            for more in scene.insertions(config).iter() {
                let taken = scene.reader.track.machine.feed(config, Next::made_up(more.phrase[0]));
                let phrase: Phrase = shorter.iter().chain(&more.phrase).copied().collect();
                longer.extend(taken.map(|taken| (phrase, price + more.price, taken.config)));
            }
        }
        longer.sort_by(|a, b| a.1.total_cmp(&b.1));
        let mut reached: FxHashSet<Config> = FxHashSet::default();
        longer.retain(|it| reached.insert(it.2));
        longer.truncate(WIDEST);
        all.extend_from_slice(&longer);
        layer = longer;
    }
    for removed in 0..=SEVERAL {
        let Some(deletion) = scene.deletion(index..index + removed) else { break };
        for (phrase, price, _) in all.iter().filter(|it| it.0.len().max(removed) > 1) {
            let symbols: &[Symbol] = phrase;
            scene.propose(index..index + removed, symbols, price + deletion);
        }
    }
}
