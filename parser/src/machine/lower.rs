//! From a description to the machine's ops.

use super::brackets;
use super::op::{Op, OpId};
use super::symbols::Symbols;
use crate::grammar::{Fixity, Grammar, Node, NodeId, Operator, Repeat, RuleId};

/// A repetition is spelt out this far; beyond, the machine takes its bound to be no bound.
const COUNTED_ITEMS: usize = 64;

const EMPTY: OpId = 0;
const FAIL: OpId = 1;

struct Lowering<'g> {
    grammar: &'g Grammar,
    symbols: &'g Symbols,
    /// After `EMPTY` and `FAIL` comes the `Call` of each rule.
    ops: Vec<Op>,
    /// By node.
    lowered: Vec<OpId>,
}

/// The ops and the root.
pub(crate) fn lower(grammar: &Grammar, symbols: &Symbols) -> (Vec<Op>, OpId) {
    let mut ops = vec![Op::Empty, Op::Fail];
    ops.extend(grammar.rules().map(|_| Op::Empty));
    let mut lowering = Lowering { grammar, symbols, ops, lowered: Vec::new() };
    for (id, _) in grammar.nodes() {
        let op = lowering.node(id);
        lowering.lowered.push(op);
    }
    let left_calls = grammar.left_calls();
    for (id, rule) in grammar.rules() {
        let body = match &left_calls.members(id)[..] {
            [] => lowering.of(rule.body),
            members => {
                lowering.left_recursive(id, members).unwrap_or_else(|| lowering.opaque(rule.body))
            }
        };
        lowering.ops[call(id) as usize] = Op::Call(body);
    }
    let root = lowering.of(grammar.root());
    (lowering.ops, root)
}

fn call(rule: RuleId) -> OpId {
    FAIL + 1 + rule.index() as OpId
}

impl Lowering<'_> {
    fn of(&self, node: NodeId) -> OpId {
        self.lowered[node.index()]
    }

    fn add(&mut self, op: Op) -> OpId {
        self.ops.push(op);
        self.ops.len() as OpId - 1
    }

    fn then(&mut self, first: OpId, second: OpId) -> OpId {
        match (first, second) {
            (EMPTY, only) | (only, EMPTY) => only,
            (FAIL, _) => FAIL,
            _ => self.add(Op::Then(first, second)),
        }
    }

    fn either(&mut self, mut ways: Vec<OpId>) -> OpId {
        ways.retain(|&way| way != FAIL);
        match ways[..] {
            [] => FAIL,
            [only] => only,
            _ => self.add(Op::Either(ways)),
        }
    }

    fn tentative(&mut self, inner: OpId) -> OpId {
        if inner <= FAIL { inner } else { self.add(Op::Tentative(inner)) }
    }

    fn sequence(&mut self, parts: &[NodeId]) -> OpId {
        parts.iter().rfold(EMPTY, |rest, &part| self.then(self.of(part), rest))
    }

    /// Committed choice among the ways that `ways` makes, each of which may lead back to it.
    fn looping(&mut self, ways: impl FnOnce(&mut Self, OpId) -> Vec<OpId>) -> OpId {
        let again = self.add(Op::Empty);
        self.ops[again as usize] = Op::Either(ways(self, again));
        again
    }

    /// A sequence in which each closer waits on the stack by itself, from its opener on.
    fn bracketed(&mut self, parts: &[NodeId]) -> OpId {
        let Some((open, close)) = brackets::first_pair(self.grammar, parts) else {
            return self.sequence(parts);
        };
        let (inside, after) =
            (self.bracketed(&parts[open + 1..close]), self.bracketed(&parts[close + 1..]));
        let pair = self.between(parts[open], inside, parts[close]);
        let (before, rest) = (self.sequence(&parts[..open]), self.then(pair, after));
        self.then(before, rest)
    }

    fn between(&mut self, open: NodeId, inside: OpId, close: NodeId) -> OpId {
        let (opened, close) = (self.then(self.of(open), inside), Op::Close(self.of(close)));
        let close = self.add(close);
        self.then(opened, close)
    }

    fn judged(&mut self, id: NodeId) -> OpId {
        if matches!(self.grammar.node(id), Node::Element(_)) {
            return self.of(id);
        }
        let verdict = self.add(Op::Verdict);
        self.then(self.of(id), verdict)
    }

    fn opaque(&mut self, id: NodeId) -> OpId {
        self.add(Op::Opaque(self.grammar.first(id).clone(), self.grammar.is_nullable(id)))
    }

    fn node(&mut self, id: NodeId) -> OpId {
        let node = self.grammar.node(id);
        match node {
            Node::Empty | Node::Cut => EMPTY,
            Node::Fail(_) => FAIL,
            Node::End => self.add(Op::End),
            Node::Gap(gap) => self.add(Op::Gap(*gap)),
            Node::Element(terminal) => {
                let word = terminal.keyword.zip(terminal.kinds.iter().next());
                let symbol =
                    word.and_then(|(word, kind)| self.symbols.keyword(kind, word.as_bytes()));
                self.add(Op::Token(Box::new(terminal.clone()), symbol))
            }
            Node::Sequence(_) => self.bracketed(&brackets::flatten(self.grammar, id)),
            &Node::Between([open, inner, close]) => self.between(open, self.of(inner), close),
            Node::Choice(ways) => self.either(ways.iter().map(|&way| self.of(way)).collect()),
            Node::Backtrack(ways) => {
                let ways = ways.iter().map(|&way| self.tentative(self.of(way))).collect();
                self.either(ways)
            }
            Node::Attempt(inner) => self.tentative(self.of(*inner)),
            Node::Filter(inner, _) => {
                let inner = self.judged(*inner);
                self.tentative(inner)
            }
            Node::Guard(inner) => self.judged(*inner),
            Node::Optional(inner) => self.either(vec![self.of(*inner), EMPTY]),
            Node::Peek(inner) | Node::Not(inner) => self.add(match self.grammar.node(*inner) {
                Node::Element(it) if it.uncertain.is_empty() && it.keyword.is_none() => {
                    Op::Lookahead(it.kinds.clone(), matches!(node, Node::Peek(_)))
                }
                _ => Op::Unsure,
            }),
            Node::Repeat(repeat) => self.repeat(repeat),
            Node::Operators(operand, operators) => self.operators(*operand, operators),
            Node::Rule(rule) => call(*rule),
            Node::Label(inner, _) | Node::Scope(inner, _) | Node::AnyOrder(inner) => {
                self.of(*inner)
            }
            Node::Opaque(_) | Node::Counted(_) | Node::Literal(_) | Node::Pattern(_) => {
                self.opaque(id)
            }
        }
    }

    fn repeat(&mut self, repeat: &Repeat) -> OpId {
        let (item, separator) =
            (self.of(repeat.item), repeat.separator.map_or(EMPTY, |it| self.of(it)));
        let trailing = repeat.trailing && repeat.separator.is_some();
        let min = repeat.bounds.min.min(COUNTED_ITEMS);
        let max = repeat.bounds.max.filter(|&max| max <= COUNTED_ITEMS);
        // What may follow `count` items, given what may follow one more.
        let ways = |this: &mut Self, count: usize, rest: OpId| {
            let mut more = this.then(item, rest);
            if count > 0 {
                if trailing && count >= min {
                    more = this.either(vec![more, EMPTY]);
                }
                more = this.then(separator, more);
            }
            vec![more, if count >= min { EMPTY } else { FAIL }]
        };
        if repeat.bounds.max.is_none() && min <= 1 {
            let more = self.add(Op::Empty);
            let again = Op::Either(ways(self, 1, more));
            self.ops[more as usize] = Op::More(self.add(again));
            let first = ways(self, 0, more);
            return self.either(first);
        }
        let counted = max.unwrap_or(min.max(1));
        let last = match max {
            None => self.looping(|this, again| ways(this, counted, again)),
            Some(max) if max < min => FAIL,
            Some(1..) if trailing => self.either(vec![separator, EMPTY]),
            Some(_) => EMPTY,
        };
        (0..counted).rfold(last, |rest, count| {
            let ways = ways(self, count, rest);
            self.either(ways)
        })
    }

    /// Precedence only groups, so the language is that of a flat chain.
    fn operators(&mut self, operand: NodeId, operators: &[Operator]) -> OpId {
        let is_prefix = |operator: &&Operator| operator.fixity == Fixity::Prefix;
        let operand = self.looping(|this, again| {
            let prefixes = operators.iter().filter(is_prefix);
            let mut ways: Vec<OpId> =
                prefixes.map(|it| this.then(this.of(it.symbol), again)).collect();
            ways.push(this.of(operand));
            ways
        });
        let tail = self.looping(|this, again| {
            let right = this.then(operand, again);
            let way = |it: &Operator| {
                this.then(
                    this.of(it.symbol),
                    if it.fixity == Fixity::Postfix { again } else { right },
                )
            };
            operators.iter().filter(|it| !is_prefix(it)).map(way).chain([EMPTY]).collect()
        });
        self.then(operand, tail)
    }

    /// The left-corner form of `goal`: some member of its cycle matches without recursing, and
    /// then each match grows into that of a member that starts with it, until `goal` is reached.
    fn left_recursive(&mut self, goal: RuleId, members: &[RuleId]) -> Option<OpId> {
        let after: Vec<OpId> = members.iter().map(|_| self.add(Op::Empty)).collect();
        let ways_from = |this: &mut Self, matched: Option<RuleId>| -> Option<Vec<OpId>> {
            let way = |(&member, &rest): (&RuleId, &OpId)| {
                let step = this.starting_with(matched, this.grammar.rule(member).body, members)?;
                // The order in which the parser tries the members is lost, so follow them all.
                let step = if members.len() > 1 { this.tentative(step) } else { step };
                Some(this.then(step, rest))
            };
            members.iter().zip(&after).map(way).collect()
        };
        for (&member, &op) in members.iter().zip(&after) {
            let mut ways = ways_from(self, Some(member))?;
            ways.extend((member == goal).then_some(EMPTY));
            self.ops[op as usize] = Op::Either(ways);
        }
        let seeds = ways_from(self, None)?;
        Some(self.either(seeds))
    }

    /// What is left of `id` after a leading call to `matched`; with none, the ways through it
    /// that start with no call to a member.
    fn starting_with(
        &mut self,
        matched: Option<RuleId>,
        id: NodeId,
        members: &[RuleId],
    ) -> Option<OpId> {
        if !self.starts_with_any(id, members) {
            return Some(if matched.is_none() { self.of(id) } else { FAIL });
        }
        let node = self.grammar.node(id);
        let children = node.children();
        Some(match node {
            Node::Rule(rule) if matched == Some(*rule) => EMPTY,
            Node::Rule(_) => FAIL,
            Node::Sequence(_) | Node::Between(_) if self.starts_only(&children, members) => {
                let (first, rest) = (
                    self.starting_with(matched, children[0], members)?,
                    self.sequence(&children[1..]),
                );
                self.then(first, rest)
            }
            Node::Choice(_) | Node::Backtrack(_) | Node::Optional(_) => {
                let mut ways: Vec<OpId> = Vec::new();
                for child in children {
                    let way = self.starting_with(matched, child, members)?;
                    ways.push(if matches!(node, Node::Backtrack(_)) {
                        self.tentative(way)
                    } else {
                        way
                    });
                }
                ways.extend(
                    (matches!(node, Node::Optional(_)) && matched.is_none()).then_some(EMPTY),
                );
                self.either(ways)
            }
            Node::Attempt(inner) | Node::Filter(inner, _) => {
                let inner = self.starting_with(matched, *inner, members)?;
                self.tentative(inner)
            }
            Node::Label(inner, _) | Node::Scope(inner, _) | Node::Guard(inner) => {
                self.starting_with(matched, *inner, members)?
            }
            _ => return None,
        })
    }

    /// Whether, of a sequence, only the first part can start with a call to a member.
    fn starts_only(&self, parts: &[NodeId], members: &[RuleId]) -> bool {
        let mut reachable = parts.windows(2).take_while(|pair| self.grammar.is_nullable(pair[0]));
        !reachable.any(|pair| self.starts_with_any(pair[1], members))
    }

    fn starts_with_any(&self, id: NodeId, members: &[RuleId]) -> bool {
        match self.grammar.node(id) {
            Node::Rule(rule) => members.contains(rule),
            _ => self.grammar.left_children(id).iter().any(|&it| self.starts_with_any(it, members)),
        }
    }
}
