//! From the nodes that the careful run recorded, and the source, to a tree.

use std::iter::Peekable;
use std::vec;

use rowan::SyntaxKind;

use super::Role;
use super::store::{Builder, Store};
use crate::base::input::{Elem, Input, Source};
use crate::base::span::Span;
use crate::engine::careful::NodeEvent;

/// A token that a repair left out, by its kind, or text that is no token.
pub(super) type Skipped = (Option<usize>, Span);

/// The tree of `input`, from the offset `base` on. Without `nodes`, all its tokens are in one error node.
pub(super) fn build<E: Elem>(
    input: Input<'_, '_, E>,
    base: usize,
    nodes: Option<Vec<NodeEvent>>,
    skipped: &[Skipped],
) -> Store {
    let mut weaver = Weaver::new(input, base, skipped);
    match nodes {
        Some(nodes) => weaver.weave(&nodes),
        None => {
            weaver.builder.open(Role::Error, "error".into());
            weaver.tokens_until(input.limit());
            weaver.gap_until(weaver.source.len());
            weaver.builder.close();
        }
    }
    weaver.tokens_until(input.limit());
    weaver.gap_until(weaver.source.len());
    weaver.builder.finish()
}

/// A leaf that the grammar did not see.
#[derive(Clone, Copy)]
struct Unseen {
    role: Role,
    kind: Option<usize>,
    span: Span,
}

/// Weaves nodes, tokens and what lies between tokens into one order.
struct Weaver<'s, 't, E: Elem> {
    input: Input<'s, 't, E>,
    source: &'s [u8],
    builder: Builder<'s>,
    /// The position of the next token.
    position: usize,
    unseen: Peekable<vec::IntoIter<Unseen>>,
    /// By an element's kind.
    token_kinds: Vec<Option<SyntaxKind>>,
    whitespace: SyntaxKind,
}

impl<'s, 't, E: Elem> Weaver<'s, 't, E> {
    fn new(input: Input<'s, 't, E>, base: usize, skipped: &[Skipped]) -> Self {
        let source = input.source.bytes();
        let comments = input.aside.trivia.iter().map(|trivia| Unseen {
            role: Role::Comment,
            kind: Some(trivia.kind as usize),
            span: trivia.span,
        });
        let invalid = input.aside.invalid.iter().map(|invalid| (None, invalid.span));
        // Where recovery gave up, no parser got past the first invalid text.
        let unread = input.beyond.iter().zip(input.spans.iter().skip(input.elements.len()));
        let unread = unread.map(|(element, span)| (Some(element.kind()), *span));
        let refused = skipped.iter().copied().chain(invalid).chain(unread).map(|(kind, span)| {
            Unseen { role: if kind.is_some() { Role::Token } else { Role::Invalid }, kind, span }
        });
        let mut unseen: Vec<Unseen> = comments.chain(refused).collect();
        unseen.retain(|it| it.span.start() >= base);
        unseen.sort_by_key(|it| it.span);
        let mut builder = Builder::new(base);
        Weaver {
            input,
            source,
            whitespace: builder.kind(Role::Whitespace, "whitespace".into()),
            builder,
            position: input.start,
            unseen: unseen.into_iter().peekable(),
            token_kinds: vec![None; E::KINDS],
        }
    }

    /// `nodes` has each node after its descendants, and the builder wants it opened before them.
    fn weave(&mut self, nodes: &[NodeEvent]) {
        let mut openings: Vec<usize> = (0..nodes.len()).rev().collect();
        openings.sort_by_key(|&index| nodes[index].first_descendant.min(index));
        let mut openings = openings.into_iter().peekable();
        for (index, node) in nodes.iter().enumerate() {
            while let Some(next) =
                openings.next_if(|&it| nodes[it].first_descendant.min(it) == index)
            {
                self.open(&nodes[next]);
            }
            self.tokens_until(node.end);
            self.builder.close();
        }
    }

    /// What stands before a node's first token stays outside the node.
    fn open(&mut self, node: &NodeEvent) {
        self.tokens_until(node.start);
        if self.position < node.end {
            self.gap_until(self.input.span_at(self.position).start());
        }
        let role = if node.is_operator { Role::Operator } else { Role::Rule };
        self.builder.open(role, node.name.clone());
    }

    fn tokens_until(&mut self, end: usize) {
        while self.position < end
            && let Some(kind) = self.input.kind_at(self.position)
        {
            let (first, mut span) = (self.position, self.input.span_at(self.position));
            self.gap_until(span.start());
            self.position += 1;
            if self.input.is_direct() {
                (self.position, span) = (end, self.input.span(first, end));
            }
            let is_missing = span.is_empty() && self.input.missing_in(first, first + 1).is_some();
            while E::IS_TEXT && !is_missing && self.position < end {
                let next = self.input.span_at(self.position);
                if next.is_empty() || next.start() != span.end() {
                    break;
                }
                (self.position, span) = (self.position + 1, span.join(next));
            }
            let kind = if is_missing {
                self.builder.kind(Role::Missing, E::kind_name(kind))
            } else {
                self.token_kind(kind)
            };
            self.leaf(kind, span.end());
        }
    }

    fn token_kind(&mut self, kind: usize) -> SyntaxKind {
        let name = || if E::IS_TEXT { "text".into() } else { E::kind_name(kind) };
        *self.token_kinds[kind].get_or_insert_with(|| self.builder.kind(Role::Token, name()))
    }

    /// Adds what lies before the offset `end`. Each run of skipped text makes one error node.
    fn gap_until(&mut self, end: usize) {
        let is_here = |it: &Unseen| it.span.start() < end || it.span.end() <= end;
        let mut is_in_error = false;
        while let Some(Unseen { role, kind, span }) = self.unseen.next_if(is_here) {
            let is_error = role != Role::Comment;
            if is_in_error && !is_error {
                self.builder.close();
            }
            self.whitespace_until(span.start());
            if is_error && !is_in_error {
                self.builder.open(Role::Error, "error".into());
            }
            is_in_error = is_error;
            let kind = match kind {
                Some(kind) if role == Role::Token => self.token_kind(kind),
                _ => self.builder.kind(role, kind.map_or("invalid text".into(), E::kind_name)),
            };
            self.leaf(kind, span.end());
        }
        if is_in_error {
            self.builder.close();
        }
        self.whitespace_until(end);
    }

    fn whitespace_until(&mut self, end: usize) {
        if self.builder.offset < end.min(self.source.len()) {
            self.leaf(self.whitespace, end);
        }
    }

    /// Each leaf starts where the last one ended, so even spans that overlap lose nothing.
    fn leaf(&mut self, kind: SyntaxKind, end: usize) {
        let bytes = self.source.get(self.builder.offset..end.min(self.source.len()));
        self.builder.leaf(kind, bytes.unwrap_or_default());
    }
}
