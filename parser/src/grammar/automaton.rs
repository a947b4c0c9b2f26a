//! Each node as a small automaton over its children: the orders in which they can match.
//!
//! This is the one reading of sequence, choice, repetition and operators behind FOLLOW, the grammar
//! check and all parses. It knows nothing of which alternative wins.

use smallvec::SmallVec;

use super::{Bounds, Fixity, Node, NodeId, Operator, Repeat};

/// A state of a node's automaton.
pub(crate) type Stage = u32;
pub(crate) const START: Stage = 0;
pub(crate) const DONE: Stage = Stage::MAX;

#[derive(Clone, Copy)]
pub(crate) struct Move {
    /// What a planned run is told here.
    pub decision: Option<u32>,
    /// What must match on the way.
    pub over: Option<NodeId>,
    pub to: Stage,
    /// Where it leads if nothing is consumed. No loop is made of empty moves alone.
    pub if_empty: Option<Stage>,
}

pub(crate) type Moves = SmallVec<[Move; 4]>;

impl Move {
    pub fn new(decision: Option<usize>, over: Option<NodeId>, to: Stage) -> Move {
        Move { decision: decision.map(|it| it as u32), over, to, if_empty: Some(to) }
    }
}

/// What a plan says at each turn of a repetition.
pub(crate) mod turn {
    pub const STOP: usize = 0;
    pub const ITEM: usize = 1;
    pub const TRAILING: usize = 2;
}

impl Node {
    /// The moves that leave `stage`. A node without decisions takes its children in turn.
    pub(crate) fn moves(&self, stage: Stage) -> Moves {
        let in_turn = |parts: &[NodeId]| {
            let next = if stage as usize + 1 >= parts.len() { DONE } else { stage + 1 };
            Moves::from_elem(Move::new(None, parts.get(stage as usize).copied(), next), 1)
        };
        match self {
            _ if stage == DONE => Moves::new(),
            Node::Sequence(parts) => in_turn(parts),
            Node::Between(parts) => in_turn(parts),
            Node::Label(inner, _) | Node::Filter(inner, _) => in_turn(&[*inner]),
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
            _ => in_turn(&self.children()),
        }
    }

    /// Every move with the stage that it leaves, the nearest to the start first.
    ///
    /// A repetition is shortened to what shows which children can be neighbours: it needs
    /// `longest_list` items at most, and stops after those that it needs or two.
    pub(crate) fn outline(&self, longest_list: usize) -> Vec<(Stage, Move)> {
        let shortened: Option<Node> = match self {
            Node::Repeat(repeat) => {
                let min: usize = repeat.bounds.min.min(longest_list);
                let max: usize = repeat.bounds.max.unwrap_or(usize::MAX).min(min.max(2));
                let bounds = Bounds { min, max: Some(max) };
                Some(Node::Repeat(Repeat { bounds, ..*repeat }))
            }
            _ => None,
        };
        let (mut stages, mut outline): (Vec<Stage>, Vec<(Stage, Move)>) = (vec![START], Vec::new());
        let mut next: usize = 0;
        while let Some(&stage) = stages.get(next) {
            for step in shortened.as_ref().unwrap_or(self).moves(stage) {
                if !stages.contains(&step.to) {
                    stages.push(step.to);
                }
                outline.push((stage, step));
            }
            next += 1;
        }
        outline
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
