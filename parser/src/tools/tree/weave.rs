//! From recorded nodes, tokens and what lies between tokens to a piece of a tree.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::kinds::{Kind, Kinds, Role};
use super::piece::{Link, Origin, Part, Piece};
use crate::base::input::{Elem, Input, Source};
use crate::base::span::Span;
use crate::engine::record::{Content, Label, Log, Node};

/// A token that a repair left out, by its kind, or text that is no token.
pub(super) type Skipped = (Option<usize>, Span);

/// A piece that waits for the one around it.
pub(super) struct Waiting {
    pub piece: Arc<Piece>,
    pub start: usize,
    /// How many of its tokens were taken over from an earlier tree.
    pub reused: usize,
}

const NONE: u32 = u32::MAX;
const UNKNOWN: u16 = u16::MAX;

/// What is kept from one piece to the next.
pub(super) struct Loom {
    pub kinds: Arc<Kinds>,
    /// What [`Content::Kept`] counts in.
    pub waiting: Vec<Option<Waiting>>,
    /// Whether the pieces did not fit together, because the tokens' spans are out of order.
    pub is_tangled: bool,
    /// The offset at which the tree starts.
    start: usize,
    /// All that no parser read, in order.
    refused: Vec<Skipped>,
    label_kinds: Vec<u16>,
    /// By an element's kind, for each of [`Loom::LEAF_ROLES`].
    leaf_kinds: [Vec<u16>; 3],
    parts: Vec<Part>,
    text: Vec<u8>,
    chains: Vec<Chain>,
}

/// Leads through the nodes whose descendants start with one node, from the outside in.
#[derive(Clone, Copy)]
struct Chain {
    outermost: u32,
    /// The next one to open; once this one is open, its part.
    next: u32,
}

impl Loom {
    const LEAF_ROLES: [Role; 3] = [Role::Token, Role::Missing, Role::Comment];

    pub fn new<E: Elem>(
        input: Input<'_, '_, E>,
        start: usize,
        skipped: &[Skipped],
        kinds: Arc<Kinds>,
    ) -> Loom {
        let invalid = input.aside.invalid.iter().map(|invalid| (None, invalid.span));
        let mut refused: Vec<Skipped> = skipped.iter().copied().chain(invalid).collect();
        refused.sort_by_key(|&(_, span)| span);
        Loom {
            kinds,
            waiting: Vec::new(),
            is_tangled: false,
            start,
            refused,
            label_kinds: Vec::new(),
            leaf_kinds: [vec![UNKNOWN; E::KINDS], Vec::new(), Vec::new()],
            parts: Vec::new(),
            text: Vec::new(),
            chains: Vec::new(),
        }
    }

    /// The piece for a run of turns, whose nodes are those of `log` from `first` on.
    pub fn run<E: Elem>(
        &mut self,
        input: Input<'_, '_, E>,
        log: &Log,
        first: usize,
        elements: Range<usize>,
        origin: Option<Origin>,
    ) -> Waiting {
        let mut weaver = Weaver::new(self, input, elements.start);
        weaver.nodes(log, first);
        weaver.tokens_until(elements.end);
        weaver.finish(origin)
    }

    /// The piece that holds all others. Without a log, all tokens are in one error node.
    pub fn root<E: Elem>(&mut self, input: Input<'_, '_, E>, log: Option<&Log>) -> Waiting {
        if log.is_none() {
            // No parser got past the first invalid text.
            let unread = input.beyond.iter().zip(input.spans.iter().skip(input.elements.len()));
            self.refused.extend(unread.map(|(element, span)| (Some(element.kind()), *span)));
            self.refused.sort_by_key(|&(_, span)| span);
        }
        let mut weaver = Weaver::new(self, input, input.start);
        let root = weaver.open(Kinds::ROOT);
        let error = log.is_none().then(|| weaver.open(Kinds::ERROR));
        log.inspect(|log| weaver.nodes(log, 0));
        weaver.tokens_until(input.limit());
        weaver.gap_until(weaver.source.len());
        error.into_iter().chain([root]).for_each(|node| weaver.close(node));
        weaver.finish(None)
    }

    fn kind(&mut self, kind: Kind) -> u16 {
        self.kinds.find(&kind).unwrap_or_else(|| Arc::make_mut(&mut self.kinds).add(kind))
    }

    fn learn_labels(&mut self, log: &Log) {
        for label in &log.labels[self.label_kinds.len()..] {
            let kind = self.kind(match label {
                Label::Application(name) => Kind::new(Role::Operator, *name),
                Label::Rule(rule) => Kind::new(Role::Rule, rule.name.clone()),
                Label::Mark(mark) => Kind::of_mark(*mark),
            });
            self.label_kinds.push(kind);
        }
    }

    fn leaf_kind<E: Elem>(&mut self, role: Role, element: usize) -> u16 {
        let table = Loom::LEAF_ROLES.iter().position(|&it| it == role).unwrap_or_default();
        if self.leaf_kinds[table].len() <= element {
            self.leaf_kinds[table].resize(element + 1, UNKNOWN);
        }
        if self.leaf_kinds[table][element] == UNKNOWN {
            let is_text = E::IS_TEXT && role == Role::Token;
            let name: Cow<'static, str> =
                if is_text { "text".into() } else { E::kind_name(element) };
            let kind = Kind { element: (!is_text).then_some(element), ..Kind::new(role, name) };
            self.leaf_kinds[table][element] = self.kind(kind);
        }
        self.leaf_kinds[table][element]
    }
}

/// Where the tree of `input` from the token at `position` on starts in the source.
pub(super) fn offset_before<E: Elem>(input: Input<'_, '_, E>, position: usize) -> usize {
    let end = match position.checked_sub(1).map(|last| input.spans.get(last)) {
        None => 0,
        Some(Some(last)) => last.end(),
        Some(None) => position,
    };
    end.min(input.source.bytes().len())
}

/// The making of one piece.
struct Weaver<'l, 's, 't, E: Elem> {
    loom: &'l mut Loom,
    input: Input<'s, 't, E>,
    source: &'s [u8],
    parts: Vec<Part>,
    links: Vec<Link>,
    /// The position of the next token.
    position: usize,
    /// The offsets of the piece, of the end of its last leaf, and of the text that it lacks yet.
    start: usize,
    offset: usize,
    copied: usize,
    /// How many comments and how many refused leaves are behind, unless that has to be looked up.
    unseen: Option<(usize, usize)>,
    /// Before this offset there is no comment and nothing refused.
    plain_until: usize,
    reused: usize,
}

impl<'l, 's, 't, E: Elem> Weaver<'l, 's, 't, E> {
    fn new(loom: &'l mut Loom, input: Input<'s, 't, E>, position: usize) -> Self {
        let start =
            if position == input.start { loom.start } else { offset_before(input, position) };
        Weaver {
            parts: std::mem::take(&mut loom.parts),
            loom,
            input,
            source: input.source.bytes(),
            links: Vec::new(),
            position,
            start,
            offset: start,
            copied: start,
            unseen: None,
            plain_until: 0,
            reused: 0,
        }
    }

    /// The log has each node after its descendants, and a piece has it before them.
    fn nodes(&mut self, log: &Log, first: usize) {
        self.loom.learn_labels(log);
        let nodes: &[Node] = &log.nodes[first..];
        let mut chains: Vec<Chain> = std::mem::take(&mut self.loom.chains);
        chains.clear();
        chains.resize(nodes.len(), Chain { outermost: NONE, next: NONE });
        for (index, node) in nodes.iter().enumerate() {
            let outermost = &mut chains[index - node.descendants as usize].outermost;
            chains[index].next = std::mem::replace(outermost, index as u32);
        }
        for (index, node) in nodes.iter().enumerate() {
            let mut next = chains[index].outermost;
            while next != NONE {
                let part = self.start_node(&nodes[next as usize]);
                next = std::mem::replace(&mut chains[next as usize].next, part);
            }
            if chains[index].next != NONE {
                self.tokens_until(node.end as usize);
                self.close(chains[index].next as usize);
            }
        }
        self.loom.chains = chains;
    }

    /// Gives the node's part, if it has to be closed. What stands before its first token stays
    /// outside it.
    #[inline(always)]
    fn start_node(&mut self, node: &Node) -> u32 {
        self.tokens_until(node.start as usize);
        match node.content {
            Content::Labelled(label) => {
                if self.position < node.end as usize {
                    self.gap_until(self.span_here().start());
                }
                self.open(self.loom.label_kinds[label as usize]) as u32
            }
            Content::Kept(number) => {
                self.link(number as usize, node.end as usize);
                NONE
            }
            Content::Symbol(..) => NONE,
        }
    }

    #[inline(always)]
    fn span_here(&self) -> Span {
        match self.input.spans.get(self.position) {
            Some(&span) => span,
            None => self.input.span_at(self.position),
        }
    }

    #[inline(always)]
    fn open(&mut self, kind: u16) -> usize {
        self.parts.push(Part::parent(kind, 0));
        self.parts.len() - 1
    }

    #[inline(always)]
    fn close(&mut self, node: usize) {
        let kind = self.parts[node].kind();
        self.parts[node] = match self.parts.len() - node - 1 {
            0 => Part::childless(kind, self.offset - self.start),
            descendants => Part::parent(kind, descendants),
        };
    }

    fn link(&mut self, number: usize, end: usize) {
        let Some(Waiting { piece, start, reused }) = self.loom.waiting[number].take() else {
            return;
        };
        if start != self.offset {
            self.loom.is_tangled = true;
            return;
        }
        self.copy_text();
        self.offset += piece.length as usize;
        self.links.push(Link {
            part: self.parts.len() as u32,
            start: (start - self.start) as u32,
            covered: self.links.last().map_or(0, |last| last.covered) + piece.length,
            piece,
        });
        self.parts.push(Part::childless(Part::LINK, self.offset - self.start));
        self.reused += reused;
        (self.position, self.copied, self.unseen, self.plain_until) = (end, self.offset, None, 0);
    }

    #[inline(always)]
    fn tokens_until(&mut self, end: usize) {
        while self.position < end {
            let (elements, spans) = (self.input.elements, self.input.spans);
            if !E::IS_TEXT
                && let (Some(element), Some(span)) =
                    (elements.get(self.position), spans.get(self.position))
                && let Some(&kind) = self.loom.leaf_kinds[0].get(element.kind())
                && kind != UNKNOWN
                && self.offset <= span.start()
                && span.start() < span.end()
                && span.end() <= self.plain_until
            {
                self.whitespace_until(span.start());
                self.offset = span.end();
                self.parts.push(Part::childless(kind, self.offset - self.start));
                self.position += 1;
            } else {
                self.any_token(end);
            }
        }
    }

    /// Adds the next token, or the run of characters that ends at `end` at the latest.
    #[inline(never)]
    fn any_token(&mut self, end: usize) {
        let Some(kind) = self.input.kind_at(self.position) else {
            self.position = end;
            return;
        };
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
        let kind =
            self.loom.leaf_kind::<E>(if is_missing { Role::Missing } else { Role::Token }, kind);
        self.leaf(kind, span.end());
    }

    /// Adds what lies before the offset `end`.
    #[inline(always)]
    fn gap_until(&mut self, end: usize) {
        if end >= self.plain_until {
            self.unseen_until(end);
        }
        self.whitespace_until(end.min(self.source.len()));
    }

    /// Adds the leaves that the grammar did not see. Each run of refused ones makes an error node.
    #[inline(never)]
    fn unseen_until(&mut self, end: usize) {
        let (mut comments, mut refused) = self.unseen.unwrap_or_else(|| self.count_unseen());
        let mut error: Option<usize> = None;
        self.plain_until = loop {
            let comment = self.input.aside.trivia.get(comments);
            let (is_comment, element, span) = match (comment, self.loom.refused.get(refused)) {
                (Some(it), other) if other.is_none_or(|other| it.span <= other.1) => {
                    (true, Some(it.kind as usize), it.span)
                }
                (_, Some(&(element, span))) => (false, element, span),
                (_, None) => break self.source.len(),
            };
            if !lies_before(span, end) {
                break span.start().min(self.source.len());
            }
            if let Some(error) = error.take_if(|_| is_comment) {
                self.close(error);
            }
            self.whitespace_until(span.start().min(self.source.len()));
            if !is_comment && error.is_none() {
                error = Some(self.open(Kinds::ERROR));
            }
            let role = if is_comment { Role::Comment } else { Role::Token };
            let kind = element.map_or(Kinds::INVALID, |it| self.loom.leaf_kind::<E>(role, it));
            self.leaf(kind, span.end());
            *(if is_comment { &mut comments } else { &mut refused }) += 1;
        };
        error.inspect(|&error| self.close(error));
        self.unseen = Some((comments, refused));
    }

    /// What was added before the last token, by this piece or by another.
    fn count_unseen(&self) -> (usize, usize) {
        let last =
            (self.position > self.input.start).then(|| self.input.span_at(self.position - 1));
        let is_behind = |span: Span| match last {
            Some(last) => lies_before(span, last.start()),
            None => span.start() < self.start,
        };
        (
            self.input.aside.trivia.partition_point(|it| is_behind(it.span)),
            self.loom.refused.partition_point(|it| is_behind(it.1)),
        )
    }

    /// It has no branch, because whether a space comes cannot be predicted.
    #[inline(always)]
    fn whitespace_until(&mut self, end: usize) {
        let count = self.parts.len() + usize::from(self.offset < end);
        self.offset = self.offset.max(end);
        self.parts.push(Part::childless(Kinds::WHITESPACE, self.offset - self.start));
        self.parts.truncate(count);
    }

    /// Each leaf starts where the last one ended, so even spans that overlap lose nothing.
    fn leaf(&mut self, kind: u16, end: usize) {
        self.offset = end.clamp(self.offset, self.source.len());
        self.parts.push(Part::childless(kind, self.offset - self.start));
    }

    fn copy_text(&mut self) {
        self.loom.text.extend_from_slice(&self.source[self.copied..self.offset]);
    }

    fn finish(mut self, origin: Option<Origin>) -> Waiting {
        self.copy_text();
        let piece = Piece {
            parts: self.parts.as_slice().into(),
            text: self.loom.text.as_slice().into(),
            links: self.links.into(),
            length: (self.offset - self.start) as u32,
            origin,
            index: OnceLock::new(),
        };
        self.parts.clear();
        self.loom.text.clear();
        self.loom.parts = self.parts;
        while self.loom.waiting.pop_if(|last| last.is_none()).is_some() {}
        Waiting { piece: Arc::new(piece), start: self.start, reused: self.reused }
    }
}

fn lies_before(span: Span, offset: usize) -> bool {
    span.start() < offset || span.end() <= offset
}
