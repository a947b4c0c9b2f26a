//! Where recovery has changed the tokens.

use crate::base::input::{Elem, Input};
use crate::base::span::Span;

/// The places at which `repaired` differs from `input`, in order and apart.
pub(super) fn places<E: Elem>(input: Input<'_, '_, E>, repaired: Input<'_, '_, E>) -> Vec<Span> {
    let mut places: Vec<Span> = Vec::new();
    let kind = |input: Input<'_, '_, E>, index: usize| match input.elements.get(index) {
        Some(element) => element.kind(),
        None => input.beyond[index - input.elements.len()].kind(),
    };
    differences(
        input.spans,
        repaired.spans,
        |span| *span,
        &mut places,
        |old, new| kind(input, old) == kind(repaired, new),
    );
    let (old, new) = (&input.aside, &repaired.aside);
    differences(
        &old.trivia,
        &new.trivia,
        |it| it.span,
        &mut places,
        |at, other| old.trivia[at].kind == new.trivia[other].kind,
    );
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

/// Adds the span of each entry that only one of two ordered lists has.
fn differences<T>(
    old: &[T],
    new: &[T],
    span: impl Fn(&T) -> Span,
    places: &mut Vec<Span>,
    is_same: impl Fn(usize, usize) -> bool,
) {
    let (mut at_old, mut at_new): (usize, usize) = (0, 0);
    while let (Some(one), Some(other)) = (old.get(at_old).map(&span), new.get(at_new).map(&span)) {
        if one != other || !is_same(at_old, at_new) {
            places.push(one.min(other));
        }
        at_old += usize::from(one <= other);
        at_new += usize::from(other <= one);
    }
    places.extend(old[at_old..].iter().chain(&new[at_new..]).map(span));
}
