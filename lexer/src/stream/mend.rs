//! Repairing a bad item of a stream, with the items after it as evidence.

use tandem_parser::{Cause, Combinator, Edit, Error, Parsed, Parser, Span, Tokens};

use crate::Lexable;

/// What recovery makes of the first item of some tokens.
pub(super) enum Mended<O> {
    /// The item, and the offset of the next if one was seen.
    Item(Parsed<O>, Option<usize>),
    Hopeless,
}

pub(super) fn first_item<'s, T: Lexable<'s>, O>(
    item: &impl Parser<'s, T, O>,
    tokens: &Tokens<'s, T>,
    nesting_limit: usize,
) -> Mended<O> {
    let items = item.map_with(|value, matched| (value, matched.span())).repeated(1..);
    let mut parsed: Parsed<Vec<(O, Span)>> =
        items.on(tokens).nesting_limit(nesting_limit).recover();
    let Some([(_, span), rest @ ..]) = parsed.value.as_deref() else { return Mended::Hopeless };
    let (span, next): (Span, Option<usize>) = (*span, rest.first().map(|(_, span)| span.start()));

    // A lost closer is noticed at the next item, and its repair lies in this one.
    let is_in_item = |edit: &Edit| edit.span.start() <= span.end();
    parsed.errors.retain(|error: &Error| {
        next.is_none_or(|next| error.span().start() < next) || error.repair().iter().any(is_in_item)
    });
    let has_given_up = |error: &Error| matches!(error.cause(), Cause::TooManyErrors(_));
    if next == Some(0) || parsed.errors.iter().any(has_given_up) {
        return Mended::Hopeless;
    }
    Mended::Item(parsed.map(|mut items| items.swap_remove(0).0), next)
}
