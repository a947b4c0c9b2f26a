//! Where recovery has changed the tokens.

use crate::base::input::{Elem, Input, Trivia};
use crate::base::span::Span;

/// Tokens are compared this many at a time, with no branch between them.
const CHUNK: usize = 128;

/// The places at which `repaired` differs from `input`, in order and apart.
pub(super) fn places<E: Elem>(input: Input<'_, '_, E>, repaired: Input<'_, '_, E>) -> Vec<Span> {
    let mut places: Vec<Span> = Vec::new();
    let same_tokens = |old: usize, new: usize| {
        let spans: usize = shared(&input.spans[old..], &repaired.spans[new..], |a, b| a == b);
        let [old, new] = [elements_from(input, old), elements_from(repaired, new)];
        shared(&old[..spans.min(old.len())], new, |a, b| a.kind() == b.kind())
    };
    differences(input.spans, repaired.spans, |span| *span, &mut places, same_tokens);
    let (old, new) = (&input.aside, &repaired.aside);
    let same_comments = |at: usize, other: usize| {
        shared(&old.trivia[at..], &new.trivia[other..], |a: &Trivia, b| a == b)
    };
    differences(&old.trivia, &new.trivia, |it| it.span, &mut places, same_comments);
    places.extend(old.invalid.iter().chain(&new.invalid).map(|it| it.span));
    places.extend(new.missing.iter().map(|&(index, _)| repaired.spans[index]));
    places.extend(new.respaced.iter().map(|&(span, _)| span));
    places.sort_unstable();
    places.dedup_by(|next, last| {
        let touches = next.start() <= last.end();
        *last = if touches { last.join(*next) } else { *last };
        touches
    });
    places
}

/// The elements from `index` on that lie in one slice.
fn elements_from<'t, E: Elem>(input: Input<'_, 't, E>, index: usize) -> &'t [E] {
    match index.checked_sub(input.elements.len()) {
        Some(beyond) => input.beyond.get(beyond..).unwrap_or_default(),
        None => &input.elements[index..],
    }
}

/// The length of the start that two lists share.
#[inline]
fn shared<T>(one: &[T], other: &[T], is_same: impl Fn(&T, &T) -> bool) -> usize {
    let are_same = |(one, other): &(&[T], &[T])| {
        one.iter().zip(*other).fold(true, |all, (a, b)| all & is_same(a, b))
    };
    let chunks = one.chunks_exact(CHUNK).zip(other.chunks_exact(CHUNK));
    let whole: usize = CHUNK * chunks.take_while(are_same).count();
    whole + one[whole..].iter().zip(&other[whole..]).take_while(|(a, b)| is_same(a, b)).count()
}

/// Adds a span over each stretch of entries that only one of two ordered lists has. `same` says how
/// many entries are equal from two indices on, or at least whether any is.
fn differences<T>(
    old: &[T],
    new: &[T],
    span: impl Fn(&T) -> Span,
    places: &mut Vec<Span>,
    same: impl Fn(usize, usize) -> usize,
) {
    // Passes the entries before `next`, and at least one.
    let mut pass = |entries: &[T], next: Option<Span>| {
        let count: usize =
            1 + entries[1..].partition_point(|it| next.is_none_or(|next| span(it) < next));
        places.push(span(&entries[0]).join(span(&entries[count - 1])));
        count
    };
    let (mut at_old, mut at_new): (usize, usize) = (0, 0);
    while at_old < old.len() || at_new < new.len() {
        let (one, other) = (old.get(at_old).map(&span), new.get(at_new).map(&span));
        let count: usize = if one == other { same(at_old, at_new) } else { 0 };
        if count > 0 {
            (at_old, at_new) = (at_old + count, at_new + count);
        } else if one.is_some_and(|one| other.is_none_or(|other| one <= other)) {
            at_old += pass(&old[at_old..], other);
        } else {
            at_new += pass(&new[at_new..], one);
        }
    }
}
