//! The tokens that a source would have had with some edits, placed in the source as it is.

use std::ops::Range;

use super::window::{Change, Demand, Difference, difference};
use crate::base::input::elem::{Elem, Source};
use crate::base::input::tokens::{Invalid, Trivia};
use crate::base::input::view::Input;
use crate::base::span::Span;

/// What some edits would change. Every span is of the original source.
#[derive(Clone, Debug)]
pub(crate) struct Relexed<E> {
    /// The indices of the tokens that are replaced. So is invalid text before, among and after them.
    pub old: Range<usize>,
    /// From the end of the token before those to the start of the one after.
    pub covers: Span,
    pub elements: Vec<E>,
    /// A token that is wholly inserted has an empty span.
    pub spans: Vec<Span>,
    pub trivia: Vec<Trivia>,
    /// Each `before` counts from the first of `elements`.
    pub invalid: Vec<Invalid>,
    /// The indices of the new tokens that an edit falls in, whose text the source does not hold.
    pub mended: Vec<usize>,
    /// Whether the old tokens after these still hold. If not, nothing is known of what follows.
    pub rejoined: bool,
}

impl<E: Elem> Input<'_, '_, E> {
    pub(crate) fn can_lex_again(&self) -> bool {
        self.lexer.is_some_and(|lexer| lexer.run(E::Source::from_text("")).is_some())
    }

    /// Lexes as if each span held the text given, up to about `reach` bytes after the last.
    ///
    /// The edits are in order and do not overlap. A token that borrows text is one of the original
    /// source where that has it, and else that of its kind's placeholder.
    pub(crate) fn lexed_as_if(&self, edits: &[(Span, &str)], reach: usize) -> Option<Relexed<E>> {
        let source: &[u8] = self.source.bytes();
        let hull: Span = edits.first()?.0.join(edits.last()?.0);
        let mut inserted: Vec<u8> = Vec::new();
        // For each edit: where its text would be, and what it replaces.
        let mut places: Vec<(Range<usize>, Span)> = Vec::new();
        let mut copied: usize = hull.start();
        for &(span, text) in edits {
            inserted.extend(source.get(copied..span.start())?);
            let start: usize = hull.start() + inserted.len();
            places.push((start..start + text.len(), span));
            inserted.extend(text.as_bytes());
            copied = span.end();
        }
        let (before, after) = (source.get(..hull.start())?, source.get(hull.end()..)?);
        let change = Change { before, removed: hull.len(), inserted: &inserted, after };
        let found: Difference<E> = difference(*self, &change, Demand::Estimate(reach))?;
        let Difference { old, covers, mut elements, mut spans, mut trivia, mut invalid, .. } =
            found;

        let places = Places(places);
        let mut mended: Vec<usize> = Vec::new();
        let mut floor: usize = covers.start();
        for (index, (element, span)) in elements.iter_mut().zip(&mut spans).enumerate() {
            let is_mended: bool = places.fall_in(*span);
            let placed: Span = places.original(*span);
            *span = Span::new(placed.start().max(floor), placed.end().max(floor));
            floor = span.end();
            if is_mended {
                mended.push(index);
            } else if E::BORROWS
                && let Some(real) = self.original(element.kind(), *span)
            {
                *element = real.clone();
            }
        }
        trivia.iter_mut().for_each(|it| it.span = places.original(it.span));
        invalid.iter_mut().for_each(|it| it.move_to(places.original(it.span)));
        let rejoined: bool = found.has_rejoined;
        Some(Relexed { old, covers, elements, spans, trivia, invalid, mended, rejoined })
    }

    /// A token of this kind that was lexed from the source at exactly this place.
    fn original(&self, kind: usize, span: Span) -> Option<&E> {
        let place = |span: &Span| (span.start(), span.end());
        let spare: &[(E, Span)] = &self.lexer?.spare;
        let used = self.spans.binary_search_by_key(&place(&span), place).map(|it| self.element(it));
        let unused =
            spare.binary_search_by_key(&place(&span), |it| place(&it.1)).map(|it| &spare[it].0);
        used.into_iter().chain(unused).find(|element| element.kind() == kind && !span.is_empty())
    }
}

/// Where the text of each edit lies in the edited source, and what it replaces in the original.
struct Places(Vec<(Range<usize>, Span)>);

impl Places {
    fn fall_in(&self, span: Span) -> bool {
        let next: usize = self.0.partition_point(|(text, _)| text.end <= span.start());
        !span.is_empty() && self.0.get(next).is_some_and(|(text, _)| text.start < span.end())
    }

    fn original(&self, span: Span) -> Span {
        // What an edit deletes goes to neither of the tokens beside it.
        let start = self.offset(|text| text.start <= span.start(), span.start(), Span::start);
        let end = self.offset(|text| text.start < span.end(), span.end(), Span::end);
        Span::new(start.min(end), end)
    }

    fn offset(
        &self,
        has_begun: impl Fn(&Range<usize>) -> bool,
        offset: usize,
        side: fn(Span) -> usize,
    ) -> usize {
        match self.0[..self.0.partition_point(|(text, _)| has_begun(text))].last() {
            Some((text, replaced)) if offset < text.end => side(*replaced),
            Some((text, replaced)) => replaced.end() + offset - text.end,
            None => offset,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::input::tokens::Tokens;

    /// Each character is a token, except spaces; a string is the token `"`, and unclosed is invalid.
    fn lex(source: &str) -> Tokens<'_, char> {
        let (mut tokens, mut at) = (Tokens::with_capacity(source, 0), 0);
        while let Some(first) = source[at..].chars().next() {
            let closer = source[at + 1..].find('"').map(|length| at + length + 2);
            let end = if first == '"' { closer.unwrap_or(source.len()) } else { at + 1 };
            match first {
                ' ' | '\n' => {}
                '"' if closer.is_none() => tokens.push_invalid(Span::new(at, end), None),
                _ => tokens.push(first, Span::new(at, end)),
            }
            at = end;
        }
        tokens
    }

    fn as_if(source: &str, at: Range<usize>, text: &str, reach: usize) -> Relexed<char> {
        let tokens = Tokens::from_lexer(source, lex);
        Input::from(&tokens).lexed_as_if(&[(at.into(), text)], reach).unwrap()
    }

    fn texts<'s>(source: &'s str, relexed: &Relexed<char>) -> Vec<&'s str> {
        relexed.spans.iter().map(|span| &source[span.range()]).collect()
    }

    #[test]
    fn an_inserted_quote_mends_one_token_and_frees_the_rest() {
        let source = "f(a b\", \"c\")";
        let relexed = as_if(source, 2..2, "\"", usize::MAX);
        assert_eq!(texts(source, &relexed), ["a b\"", ",", "\"c\"", ")"]);
        assert_eq!((relexed.old, relexed.mended, relexed.rejoined), (2..6, vec![0], true));
        assert!(relexed.invalid.is_empty());
    }

    #[test]
    fn deleted_text_is_in_no_token_and_an_inserted_token_is_empty() {
        assert_eq!(texts("a\"bc", &as_if("a\"bc", 1..2, "", usize::MAX)), ["b", "c"]);
        assert_eq!(as_if("ab", 1..1, ";", usize::MAX).spans, [Span::empty(1)]);
    }

    #[test]
    fn lexing_stops_where_it_rejoins_or_at_its_reach() {
        let source = "a \"b\"\n".repeat(5000);
        let near = as_if(&source, 600..601, "c", usize::MAX);
        assert_eq!((near.old, near.elements, near.rejoined), (200..201, vec!['c'], true));
        let flipped = as_if(&source, 600..600, "\"", 1000);
        assert!(!flipped.rejoined && (1500..1800).contains(&flipped.covers.end()));
    }
}
