//! Each combinator as a small automaton, whose moves carry the decisions of a planned run.

use smallvec::SmallVec;

use crate::grammar::{Fixity, Grammar, Node, NodeId, Operator, Repeat};
use crate::parsers::combinator::turn;
use crate::parsers::rule::call;

/// A state of a node's automaton.
pub(super) type Stage = u32;
pub(super) const START: Stage = 0;
pub(super) const DONE: Stage = Stage::MAX;

#[derive(Clone, Copy)]
pub(super) struct Move {
    pub decision: Option<u32>,
    /// What must match on the way.
    pub over: Option<NodeId>,
    pub to: Stage,
    /// Where it leads if nothing is consumed. No loop is made of empty moves alone.
    pub if_empty: Option<Stage>,
}

type Moves = SmallVec<[Move; 4]>;

impl Move {
    fn new(decision: Option<usize>, over: Option<NodeId>, to: Stage) -> Move {
        Move { decision: decision.map(|it| it as u32), over, to, if_empty: Some(to) }
    }
}

/// A grammar in which choice means union.
pub(super) struct Automata {
    pub grammar: Grammar,
    /// Whether a node has one match at most, which the ordinary run finds.
    is_leaf: Vec<bool>,
    /// What runs in a node's place: wrappers are passed by, and the calls to a rule are one node.
    targets: Vec<NodeId>,
}

impl Automata {
    pub fn new(grammar: Grammar, has_state: bool) -> Automata {
        let (mut is_leaf, mut targets): (Vec<bool>, Vec<NodeId>) = (Vec::new(), Vec::new());
        let mut is_rigid: Vec<bool> = Vec::new();
        let mut first_calls: Vec<Option<NodeId>> = vec![None; grammar.rules().len()];
        for (id, node) in grammar.nodes() {
            let all_rigid = node.children().iter().all(|child| is_rigid[child.index()]);
            // Whether the node is a leaf, and whether it is free of decisions.
            let (leaf, rigid) = match node {
                Node::Empty | Node::Fail(_) | Node::End | Node::Cut | Node::Gap(_) => (true, true),
                Node::Element(_) | Node::Literal(_) | Node::Pattern(_) => (true, true),
                Node::Peek(_) | Node::Not(_) | Node::Opaque(Some(_)) => (true, true),
                Node::AnyOrder(_) | Node::Counted(_) => (true, true),
                Node::Opaque(None) => (true, false),
                // Such an action can be asked ahead of the replay, so the count heeds it.
                Node::Guard(_) | Node::Filter(..) => (all_rigid && !has_state, all_rigid),
                Node::Sequence(_) | Node::Between(_) => (false, all_rigid),
                Node::Attempt(_) | Node::Label(..) | Node::Scope(..) => (false, all_rigid),
                Node::Choice(_) | Node::Backtrack(_) | Node::Optional(_) => (false, false),
                Node::Repeat(_) | Node::Operators(..) | Node::Rule(_) => (false, false),
            };
            targets.push(match node {
                Node::Rule(rule) => *first_calls[rule.index()].get_or_insert(id),
                Node::Attempt(inner) | Node::Scope(inner, _) => targets[inner.index()],
                Node::Guard(inner) if !leaf => targets[inner.index()],
                _ => id,
            });
            is_leaf.push(leaf);
            is_rigid.push(rigid);
        }
        Automata { grammar, is_leaf, targets }
    }

    pub fn root(&self) -> NodeId {
        self.targets[self.grammar.root().index()]
    }

    pub fn is_leaf(&self, id: NodeId) -> bool {
        self.is_leaf[id.index()]
    }

    pub fn rule_name(&self, id: NodeId) -> Option<&str> {
        match self.grammar.node(id) {
            Node::Rule(rule) => Some(&self.grammar.rule(*rule).name),
            _ => None,
        }
    }

    pub fn moves(&self, id: NodeId, stage: Stage) -> Moves {
        let in_turn = |parts: &[NodeId]| {
            let next = if stage as usize + 1 >= parts.len() { DONE } else { stage + 1 };
            Moves::from_elem(Move::new(None, parts.get(stage as usize).copied(), next), 1)
        };
        let mut moves: Moves = match self.grammar.node(id) {
            _ if stage == DONE => Moves::new(),
            Node::Sequence(parts) => in_turn(parts),
            Node::Between(parts) => in_turn(parts),
            Node::Label(inner, _) | Node::Filter(inner, _) if !self.is_leaf(id) => {
                in_turn(&[*inner])
            }
            Node::Rule(rule) => {
                let body = self.grammar.rule(*rule).body;
                Moves::from_elem(Move::new(Some(call::PLANNED), Some(body), DONE), 1)
            }
            Node::Choice(all) | Node::Backtrack(all) => all
                .iter()
                .enumerate()
                .map(|(index, it)| Move::new(Some(index), Some(*it), DONE))
                .collect(),
            Node::Optional(inner) => Moves::from_slice(&[
                Move::new(Some(1), Some(*inner), DONE),
                Move::new(Some(0), None, DONE),
            ]),
            Node::Repeat(repeat) => repeat_moves(repeat, stage),
            Node::Operators(operand, operators) => operator_moves(*operand, operators, stage),
            _ => in_turn(&[id]),
        };
        for it in &mut moves {
            it.over = it.over.map(|over| self.targets[over.index()]);
        }
        moves
    }
}

/// A stage holds the number of items so far, as far as it matters, and the place in the turn.
fn repeat_moves(repeat: &Repeat, stage: Stage) -> Moves {
    const BETWEEN_TURNS: Stage = 0;
    const AFTER_SEPARATOR: Stage = 1;
    const AFTER_EMPTY_SEPARATOR: Stage = 2;
    let (count, place) = ((stage / 3) as usize, stage % 3);
    let needed = repeat.bounds.min.max(usize::from(repeat.separator.is_some()));
    let is_counted = !repeat.bounds.is_endless() || count < needed;
    let next_turn = 3 * (stage / 3 + Stage::from(is_counted));
    let item = |decision: Option<usize>, may_be_empty: bool| Move {
        if_empty: may_be_empty.then_some(next_turn),
        ..Move::new(decision, Some(repeat.item), next_turn)
    };
    if place != BETWEEN_TURNS {
        return Moves::from_elem(item(None, is_counted || place == AFTER_SEPARATOR), 1);
    }
    let separator = repeat.separator.filter(|_| count > 0);
    let mut moves = Moves::new();
    if !repeat.bounds.is_full(count) {
        moves.push(match separator {
            Some(_) => Move {
                if_empty: Some(stage + AFTER_EMPTY_SEPARATOR),
                ..Move::new(Some(turn::ITEM), separator, stage + AFTER_SEPARATOR)
            },
            None => item(Some(turn::ITEM), is_counted),
        });
    }
    if count >= repeat.bounds.min {
        moves.push(Move::new(Some(turn::STOP), None, DONE));
        if repeat.trailing && separator.is_some() {
            moves.push(Move::new(Some(turn::TRAILING), separator, DONE));
        }
    }
    moves
}

/// The operands and operators in a row. The replay groups them, so that adds no parse.
fn operator_moves(operand: NodeId, operators: &[Operator], stage: Stage) -> Moves {
    const AFTER_OPERAND: Stage = 1;
    const AFTER_EMPTY_INFIX: Stage = 2;
    let wants_operand = stage != AFTER_OPERAND;
    let numbered = (1..).zip(operators);
    let fitting = numbered.filter(|(_, it)| (it.fixity == Fixity::Prefix) == wants_operand);
    let symbols = fitting.map(|(number, it)| {
        let (to, if_empty) = match it.fixity {
            Fixity::Prefix => (START, None),
            Fixity::Postfix => (AFTER_OPERAND, None),
            Fixity::Left | Fixity::Right | Fixity::NonAssoc => (START, Some(AFTER_EMPTY_INFIX)),
        };
        Move { if_empty, ..Move::new(Some(number), Some(it.symbol), to) }
    });
    let no_operator = if wants_operand {
        let if_empty = (stage == START).then_some(AFTER_OPERAND);
        Move { if_empty, ..Move::new(Some(0), Some(operand), AFTER_OPERAND) }
    } else {
        Move::new(Some(0), None, DONE)
    };
    symbols.chain([no_operator]).collect()
}
