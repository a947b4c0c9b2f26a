//! A grammar compiled for the recovery machine.

use std::sync::Arc;

use super::lower::lower;
use super::op::{Op, OpId};
use super::symbols::Symbols;
use crate::base::input::Elem;
use crate::engine::cursor::Step;
use crate::engine::rule_info::RuleRef;
use crate::engine::shape::{Child, Shape, Visitor};
use crate::engine::state::State;
use crate::grammar::{Grammar, KindSet, Node};

pub(crate) struct Program {
    pub ops: Vec<Op>,
    /// By op.
    starts: Vec<Start>,
    pub root: OpId,
    pub symbols: Symbols,
    pub has_gaps: bool,
    /// Whether the elements are characters or bytes.
    pub is_lexerless: bool,
    /// Whether the parser may read a token more than once.
    pub backtracks: bool,
}

/// How an op can begin.
#[derive(Clone, Default)]
pub(crate) struct Start {
    pub kinds: KindSet,
    pub is_nullable: bool,
}

impl Program {
    /// The program of a parser. That of a rule is compiled once.
    pub fn of<'s, E: Elem, S: State>(parser: Child<'_, 's, E, S>) -> Arc<Program> {
        let mut root = RootRule(None);
        let _ = parser.inspect(&mut root);
        let cache = root.0.as_ref().map(|rule| &rule.tool_cache);
        if let Some(Ok(program)) = cache.and_then(|it| it.get()).map(|it| it.clone().downcast()) {
            return program;
        }
        let program =
            Arc::new(Program::compile::<E>(&Grammar::describe(parser, &mut |_, _, _| {})));
        if let Some(cache) = cache {
            let _ = cache.set(program.clone());
        }
        program
    }

    fn compile<E: Elem>(grammar: &Grammar) -> Program {
        let has = |test: fn(&Node) -> bool| grammar.nodes().any(|(_, node)| test(node));
        let symbols = Symbols::new::<E>(grammar);
        let (ops, root) = lower(grammar, &symbols);
        Program {
            starts: solve_starts(&ops),
            ops,
            root,
            symbols,
            is_lexerless: E::IS_TEXT,
            has_gaps: has(|node| matches!(node, Node::Gap(_))),
            backtracks: has(|node| {
                matches!(node, Node::Backtrack(_) | Node::Attempt(_) | Node::Peek(_) | Node::Not(_))
            }),
        }
    }

    #[inline]
    pub fn op(&self, id: OpId) -> &Op {
        &self.ops[id as usize]
    }

    #[inline]
    pub fn start(&self, id: OpId) -> &Start {
        &self.starts[id as usize]
    }
}

fn solve_starts(ops: &[Op]) -> Vec<Start> {
    let mut starts = vec![Start::default(); ops.len()];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (id, op) in ops.iter().enumerate() {
            let mut start = Start::default();
            let mut absorb = |op: OpId| {
                start.kinds.absorb(&starts[op as usize].kinds);
                starts[op as usize].is_nullable
            };
            start.is_nullable = match op {
                Op::Fail => false,
                Op::Empty | Op::Verdict | Op::End | Op::Gap(_) | Op::Lookahead(..) | Op::Unsure => {
                    true
                }
                Op::Token(terminal, _) => {
                    start.kinds.absorb(&terminal.kinds);
                    false
                }
                Op::Opaque(first, is_nullable) => {
                    start.kinds.absorb(first);
                    *is_nullable
                }
                &Op::Then(first, second) => absorb(first) && absorb(second),
                Op::Either(ways) => ways.iter().fold(false, |any, &way| absorb(way) | any),
                &Op::Tentative(inner) | &Op::Call(inner) | &Op::More(inner) | &Op::Close(inner) => {
                    absorb(inner)
                }
            };
            changed |= starts[id].kinds.absorb(&start.kinds);
            changed |= std::mem::replace(&mut starts[id].is_nullable, start.is_nullable)
                != start.is_nullable;
        }
    }
    starts
}

/// Finds the rule that a parser is, if it is one without arguments.
struct RootRule(Option<RuleRef>);

impl<'s, E: Elem, S: State> Visitor<'s, E, S> for RootRule {
    fn visit(&mut self, shape: Shape<'_, 's, E, S>) -> Step<()> {
        if let Shape::Rule(rule) = shape {
            self.0 = rule.info.is_cached.then(|| rule.info.clone());
        }
        Ok(())
    }
}
