//! A token that may be only half typed.

use super::Completion;
use crate::base::error::Expected;
use crate::base::input::{Elem, Input, Source};
use crate::base::span::Span;
use crate::grammar::{Grammar, Node};

/// The part before an offset of the token, or the invalid text, that reaches it.
pub(super) struct Typed<'s> {
    pub span: Span,
    /// Whether the token goes on after the offset.
    pub is_cut: bool,
    text: &'s [u8],
    /// None for invalid text.
    kind: Option<usize>,
}

impl<'s> Typed<'s> {
    pub fn at<E: Elem>(input: Input<'s, '_, E>, offset: usize) -> Option<Self> {
        let index = input.spans.partition_point(|span| span.end() < offset);
        let token =
            input.elements.iter().chain(input.beyond).nth(index).zip(input.spans.get(index));
        let token = token.map(|(element, span)| (Some(element.kind()), *span));
        let invalid = input.aside.invalid.iter().map(|invalid| (None, invalid.span));
        let reaches = |(_, span): &(_, Span)| span.start() < offset && offset <= span.end();
        let (kind, whole) = token.into_iter().chain(invalid).find(reaches)?;
        let span = Span::new(whole.start(), offset);
        let text = input.source.bytes().get(span.range()).filter(|_| !E::IS_TEXT)?;
        Some(Typed { span, is_cut: offset < whole.end(), text, kind })
    }

    pub fn may_become<E: Elem>(&self, offer: &Completion, grammar: &Grammar) -> bool {
        match (&offer.text, &offer.expected) {
            (Some(text), _) => {
                let is_typed = |start: &[u8]| {
                    start == self.text
                        || start.eq_ignore_ascii_case(self.text)
                            && ignores_case::<E>(offer, grammar)
                };
                text.as_bytes().get(..self.text.len()).is_some_and(is_typed)
                    && (self.is_cut || text.len() > self.text.len())
            }
            (None, Expected::Element { kind, .. }) => {
                let is_in_word =
                    self.text.last().is_some_and(|&it| it.is_ascii_alphanumeric() || it == b'_');
                self.kind == Some(*kind) && (self.is_cut || is_in_word)
                    || E::placeholder(*kind).is_some_and(|it| self.is_unclosed(it.as_bytes()))
            }
            _ => false,
        }
    }

    pub fn is_quotation(&self) -> bool {
        matches!(self.text, [b'"' | b'\'', ..])
    }

    /// Whether the text opens a quotation such as `placeholder`, and is still in it.
    fn is_unclosed(&self, placeholder: &[u8]) -> bool {
        let (&[open, .., close], [first, rest @ ..]) = (placeholder, self.text) else {
            return false;
        };
        let mut is_escaped = false;
        let ends = |&byte: &u8| {
            let ends = byte == close && !is_escaped || matches!(byte, b'\n' | b'\r');
            is_escaped = byte == b'\\' && !is_escaped;
            ends
        };
        open == close && open == *first && open.is_ascii_punctuation() && !rest.iter().any(ends)
    }
}

fn ignores_case<E: Elem>(offer: &Completion, grammar: &Grammar) -> bool {
    match &offer.expected {
        Expected::Element { kind, .. } => E::ignores_case(*kind),
        Expected::Text(word) => grammar.nodes().any(|(_, node)| {
            matches!(node, Node::Element(it) if it.ignores_case && it.is_spelled(word.as_bytes()))
        }),
        _ => false,
    }
}
