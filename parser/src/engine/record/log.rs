//! The nodes that a run has found so far.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::base::input::{is_parked, unpark};
use crate::engine::rule_info::RuleRef;
use crate::grammar::Fixity;
use crate::grammar::marks::Mark;

/// Each node comes after its descendants, so one that is found late, as an operator's application
/// or a round of left recursion is, can still wrap what came before.
pub(crate) struct Log {
    pub nodes: Vec<Node>,
    /// What [`Content::Labelled`] counts in.
    pub labels: Vec<Label>,
    /// The label of each rule, by its address.
    rules: FxHashMap<usize, u32>,
    marks: Vec<(Mark, u32)>,
    /// The start of the left-recursive match that is growing.
    pub(super) seed: Option<Open>,
    /// There is no [`Content::Symbol`] from this node on.
    pub(super) symbols_end: usize,
    pub(super) waiting: Vec<(Open, Fixity, u16)>,
}

/// A match of the elements `start..end`.
#[derive(Clone, Copy)]
pub(crate) struct Node {
    pub content: Content,
    pub start: u32,
    pub end: u32,
    pub descendants: u32,
}

#[derive(Clone, Copy)]
pub(crate) enum Content {
    Labelled(u32),
    /// An operator of a table that is still running.
    Symbol(Fixity, u16),
    /// Turns of a repetition, by the number that the [`Keeper`](super::Keeper) gave them.
    Kept(u32),
}

pub(crate) enum Label {
    Application(&'static str),
    /// It holds the rule, so that no other can get its address.
    Rule(RuleRef),
    Mark(Mark),
}

/// Where a node starts, in the input and in the log.
#[derive(Clone, Copy, Default)]
pub(crate) struct Open {
    pub(super) position: usize,
    pub(super) first: usize,
}

impl Log {
    pub fn new() -> Log {
        Log {
            nodes: Vec::new(),
            labels: ["prefix", "infix", "postfix"].map(Label::Application).into(),
            rules: FxHashMap::default(),
            marks: Vec::new(),
            seed: None,
            symbols_end: 0,
            waiting: Vec::new(),
        }
    }

    pub(super) fn application(fixity: Fixity) -> Content {
        Content::Labelled(match fixity {
            Fixity::Prefix => 0,
            Fixity::Left | Fixity::Right | Fixity::NonAssoc => 1,
            Fixity::Postfix => 2,
        })
    }

    #[inline]
    pub(super) fn known_rule(&self, address: usize) -> Option<u32> {
        self.rules.get(&address).copied()
    }

    #[cold]
    pub(super) fn add_rule(&mut self, rule: RuleRef) -> u32 {
        let label = self.labels.len() as u32;
        self.rules.insert(rule.address(), label);
        self.labels.push(Label::Rule(rule));
        label
    }

    pub(super) fn mark(&mut self, mark: Mark) -> u32 {
        if let Some(&(_, label)) = self.marks.iter().find(|(known, _)| *known == mark) {
            return label;
        }
        let label = self.labels.len() as u32;
        self.marks.push((mark, label));
        self.labels.push(Label::Mark(mark));
        label
    }

    /// Adds a node from `open` to the position `end`.
    #[inline]
    pub(super) fn close(&mut self, open: Open, end: usize, content: Content) {
        let (open, end) = self.unparked(open, end);
        self.nodes.push(Node::new(content, open.position..end, self.nodes.len() - open.first));
    }

    /// A match from a parked position holds the seed, which is in the log already. One that has
    /// not left that position is empty, and has to go after the seed.
    #[inline]
    pub(super) fn unparked(&self, open: Open, end: usize) -> (Open, usize) {
        if !is_parked(open.position | end) {
            (open, end)
        } else if is_parked(end) {
            let end = self.nodes.last().map_or(0, |last| last.end as usize).max(unpark(end));
            (Open { position: end, ..open }, end)
        } else {
            let position = unpark(open.position);
            let seed = self.seed.filter(|seed| unpark(seed.position) == position);
            (Open { position, first: seed.unwrap_or(open).first }, end)
        }
    }
}

impl Node {
    #[inline]
    pub(super) fn new(content: Content, elements: Range<usize>, descendants: usize) -> Node {
        let (start, end) = (elements.start as u32, elements.end as u32);
        Node { content, start, end, descendants: descendants as u32 }
    }
}
