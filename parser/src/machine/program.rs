//! A grammar compiled for the recovery machine.

use std::borrow::Cow;
use std::sync::Arc;

use super::lower::lower;
use super::symbols::{Symbol, Symbols};
use crate::base::input::{Elem, Gap};
use crate::engine::cursor::Step;
use crate::engine::rule_info::RuleRef;
use crate::engine::shape::{Child, Shape, Visitor};
use crate::engine::state::State;
use crate::grammar::{Grammar, KindSet, Node, Terminal};

pub(crate) type OpId = u32;

/// Repetition, operators and left recursion all become loops of `Then` and `Either`. Where an op
/// cannot be exact it accepts more than the parser does, so the machine finds no false error.
pub(crate) enum Op {
    Empty,
    Fail(Option<Cow<'static, str>>),
    End,
    Gap(Gap),
    /// With its symbol, if it is a contextual keyword.
    Token(Box<Terminal>, Option<Symbol>),
    Then(OpId, OpId),
    /// Committed choice.
    Either(Vec<OpId>),
    /// What may be taken back, so that the machine must follow the other ways too.
    Tentative(OpId),
    /// Succeeds if the next token is among these kinds, or if it is not.
    Lookahead(KindSet, bool),
    /// Lookahead that the machine cannot decide.
    Unsure,
    /// A rule's body, and the kinds that it must start with.
    Call(OpId, Option<KindSet>),
    Label(OpId, Cow<'static, str>),
    /// Matches nothing. While it waits on the stack, its scope is open.
    EndOfScope(Cow<'static, str>),
    /// A closer. While it waits on the stack, its opener is open.
    Close(OpId),
}

pub(crate) struct Program {
    pub ops: Vec<Op>,
    pub root: OpId,
    pub symbols: Symbols,
    /// Whether the grammar has parts that the machine cannot run.
    pub is_opaque: bool,
    pub has_gaps: bool,
    /// Whether the parser may read a token more than once.
    pub backtracks: bool,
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
        let is_opaque = has(|node| {
            matches!(node, Node::Opaque(_) | Node::Counted(_) | Node::Literal(_) | Node::Pattern(_))
        });
        let symbols = Symbols::new::<E>(grammar, is_opaque);
        let lowered = if is_opaque { None } else { lower(grammar, &symbols) };
        let is_opaque = lowered.is_none();
        let (ops, root) = lowered.unwrap_or_default();
        Program {
            ops,
            root,
            symbols,
            is_opaque,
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
