//! All of an enum's patterns as one automaton over characters.

use regex_syntax::hir::{Class, Hir, HirKind};

use super::attributes::Definition;

pub struct Nfa<'a> {
    pub definition: &'a Definition,
    nodes: Vec<Node>,
    starts: Vec<usize>,
}

enum Node {
    Step(Step),
    Fork(Vec<usize>),
    /// An assertion such as `$`, which is taken to hold.
    Look(usize),
    Accept(usize),
}

/// Reads one character, or one byte in a pattern of bytes.
pub struct Step {
    ranges: Vec<(u32, u32)>,
    pub ascii: u128,
    pub beyond: Share,
    pub next: usize,
}

impl Step {
    pub fn meets_beyond_ascii(&self, other: &Step) -> bool {
        if self.beyond == Share::Nothing || self.ranges == other.ranges {
            return self.beyond != Share::Nothing;
        }
        let mut sides = [&self.ranges, &other.ranges];
        sides.sort_by_key(|ranges| ranges.len());
        sides[0].iter().filter(|range| range.1 >= 0x80).any(|&(low, high)| {
            let next: usize = sides[1].partition_point(|range| range.1 < low.max(0x80));
            sides[1].get(next).is_some_and(|range| range.0 <= high)
        })
    }
}

/// How much of the text beyond ASCII a step reads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Share {
    Nothing,
    Part,
    All,
}

/// Where the automaton can be after some text.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Position {
    steps: Vec<usize>,
    /// The pattern of highest priority that matches the text.
    pub winner: Option<usize>,
    /// Whether an assertion was passed over, so that the rest may claim too much.
    pub is_unsure: bool,
}

impl<'a> Nfa<'a> {
    pub fn new(definition: &'a Definition) -> Self {
        let mut nfa = Nfa { definition, nodes: Vec::new(), starts: Vec::new() };
        for (index, pattern) in definition.patterns.iter().enumerate() {
            let accept = nfa.add(Node::Accept(index));
            let start = nfa.compile(&pattern.hir, accept);
            nfa.starts.push(start);
        }
        nfa
    }

    /// The kind that logos gives to exactly this text, callbacks aside.
    pub fn kind_of(&self, text: &str) -> Option<usize> {
        let end = text.chars().fold(self.start(), |position, letter| {
            let holds = |&(low, high): &(u32, u32)| (low..=high).contains(&letter.into());
            self.advance(&position, |step| step.ranges.iter().any(holds))
        });
        self.definition.patterns[end.winner?].kind
    }

    pub fn start(&self) -> Position {
        self.close(self.starts.clone())
    }

    /// The position after the steps that `takes` picks.
    pub fn advance(&self, from: &Position, takes: impl Fn(&Step) -> bool) -> Position {
        self.close(self.steps(from).filter(|step| takes(step)).map(|step| step.next).collect())
    }

    pub fn steps(&self, position: &Position) -> impl Iterator<Item = &Step> {
        position.steps.iter().filter_map(|&index| match &self.nodes[index] {
            Node::Step(step) => Some(step),
            _ => None,
        })
    }

    fn close(&self, mut pending: Vec<usize>) -> Position {
        let priority = |pattern: &usize| self.definition.patterns[*pattern].priority;
        let mut position = Position::default();
        let mut forks: Vec<usize> = Vec::new();
        while let Some(index) = pending.pop() {
            match &self.nodes[index] {
                Node::Step(_) => position.steps.push(index),
                Node::Fork(_) if forks.contains(&index) => {}
                Node::Fork(ways) => {
                    forks.push(index);
                    pending.extend(ways);
                }
                Node::Look(next) => {
                    position.is_unsure = true;
                    pending.push(*next);
                }
                Node::Accept(pattern) => {
                    position.winner =
                        position.winner.into_iter().chain([*pattern]).max_by_key(priority);
                }
            }
        }
        position.steps.sort_unstable();
        position.steps.dedup();
        position
    }

    fn add(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// Adds the nodes of `hir`, which lead to `next`, and gives the first.
    fn compile(&mut self, hir: &Hir, next: usize) -> usize {
        match hir.kind() {
            HirKind::Empty => next,
            HirKind::Look(_) => self.add(Node::Look(next)),
            HirKind::Literal(literal) => {
                let units: Vec<u32> = match str::from_utf8(&literal.0) {
                    Ok(text) => text.chars().map(u32::from).collect(),
                    Err(_) => literal.0.iter().copied().map(u32::from).collect(),
                };
                units.iter().rfold(next, |next, &unit| self.step(vec![(unit, unit)], None, next))
            }
            HirKind::Class(Class::Unicode(class)) => {
                let ranges = class.iter().map(|it| (it.start().into(), it.end().into()));
                // In a source of bytes, even every character leaves out what is not UTF-8.
                let last = (!self.definition.reads_bytes).then_some(char::MAX.into());
                self.step(ranges.collect(), last, next)
            }
            HirKind::Class(Class::Bytes(class)) => {
                let ranges = class.iter().map(|it| (it.start().into(), it.end().into()));
                self.step(ranges.collect(), Some(u8::MAX.into()), next)
            }
            HirKind::Capture(capture) => self.compile(&capture.sub, next),
            HirKind::Concat(parts) => parts.iter().rfold(next, |next, it| self.compile(it, next)),
            HirKind::Alternation(ways) => {
                let ways = ways.iter().map(|way| self.compile(way, next)).collect();
                self.add(Node::Fork(ways))
            }
            // logos takes the longest match, so a lazy repetition is like any other.
            HirKind::Repetition(repetition) => {
                let optional: usize = match repetition.max {
                    Some(max) => (repetition.min..max).fold(next, |rest, _| {
                        let turn = self.compile(&repetition.sub, rest);
                        self.add(Node::Fork(vec![turn, next]))
                    }),
                    None => {
                        let fork = self.add(Node::Fork(Vec::new()));
                        self.nodes[fork] =
                            Node::Fork(vec![self.compile(&repetition.sub, fork), next]);
                        fork
                    }
                };
                (0..repetition.min).fold(optional, |rest, _| self.compile(&repetition.sub, rest))
            }
        }
    }

    /// `last` is the highest unit that a source can hold, if the ranges are of such units.
    fn step(&mut self, ranges: Vec<(u32, u32)>, last: Option<u32>, next: usize) -> usize {
        let below = |end: u32| !u128::MAX.unbounded_shl(end);
        let ascii = ranges.iter().fold(0, |set, &(low, high)| set | below(high + 1) & !below(low));
        let beyond = match ranges.last() {
            Some(&(..=0x80, high)) if Some(high) == last => Share::All,
            Some(&(_, 0x80..)) => Share::Part,
            _ => Share::Nothing,
        };
        self.add(Node::Step(Step { ranges, ascii, beyond, next }))
    }
}
