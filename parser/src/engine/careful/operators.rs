//! Operator precedence in the careful run.

use smallvec::SmallVec;

use super::NodeEvent;
use crate::base::error::{Cause, Error};
use crate::base::input::{Elem, unpark};
use crate::base::span::Span;
use crate::engine::cursor::{Cursor, Step};
use crate::engine::shape::{Child, OperatorShape};
use crate::engine::state::State;
use crate::grammar::Fixity;

/// Where an operand, or the application that it leads, starts.
#[derive(Clone, Copy)]
struct Start {
    position: usize,
    first_descendant: usize,
}

/// An operator that was read from `from` to `to`.
#[derive(Clone, Copy)]
struct Read {
    fixity: Fixity,
    power: u16,
    from: usize,
    to: usize,
}

impl<'s, E: Elem, S: State> Cursor<'s, '_, E, S> {
    pub(super) fn check_operators(
        &mut self,
        operand: Child<'_, 's, E, S>,
        operators: &[OperatorShape<'_, 's, E, S>],
    ) -> Step<()> {
        let mut waiting: SmallVec<[(Start, Read); 4]> = SmallVec::new();
        let mut last_operator_end: Option<usize> = None;
        loop {
            let mut start = self.operand_start();
            if waiting.len() > self.nesting_limit {
                return Err(self.halt(Cause::TooDeep(self.nesting_limit)));
            }
            if let Some(prefix) = self.read_operator(operators, true)? {
                waiting.push((start, prefix));
                continue;
            }
            operand.inspect(self)?;
            loop {
                let (end, nodes_before) = (self.position, self.books().node_count());
                let next = self.read_operator(operators, false)?;
                // The applications that end here come before the nodes inside the next operator.
                let inner_nodes = self.take_nodes_from(nodes_before);
                while let Some((its_start, open)) = waiting.last().copied()
                    && next.is_none_or(|next| u32::from(next.power) < open.fixity.reach(open.power))
                {
                    waiting.pop();
                    if let Some(next) = next
                        && open.fixity.clashes(open.power, next.fixity, next.power)
                    {
                        let spans = [open, next].map(|read| self.input.span(read.from, read.to));
                        return Err(self.refuse(next.from, chained(spans)));
                    }
                    start = its_start;
                    self.add_application(open.fixity, start, end);
                }
                self.put_nodes_back(inner_nodes, nodes_before);
                let Some(next) = next else { return Ok(()) };
                if last_operator_end.replace(next.to) == Some(next.to) {
                    return Err(self.halt(Cause::EmptyRepetition));
                }
                if next.fixity != Fixity::Postfix {
                    waiting.push((start, next));
                    break;
                }
                self.add_application(next.fixity, start, next.to);
            }
        }
    }

    fn operand_start(&mut self) -> Start {
        let position = self.position;
        Start { position, first_descendant: self.books().first_descendant(position) }
    }

    fn read_operator(
        &mut self,
        operators: &[OperatorShape<'_, 's, E, S>],
        prefix: bool,
    ) -> Step<Option<Read>> {
        let from = self.position;
        for &OperatorShape { fixity, power, symbol } in operators {
            if (fixity == Fixity::Prefix) == prefix && self.check_optional(symbol)? {
                return Ok(Some(Read { fixity, power, from, to: self.position }));
            }
        }
        Ok(None)
    }

    fn add_application(&mut self, fixity: Fixity, start: Start, end: usize) {
        let name = match fixity {
            Fixity::Prefix => "prefix",
            Fixity::Postfix => "postfix",
            Fixity::Left | Fixity::Right | Fixity::NonAssoc => "infix",
        };
        let Start { position, first_descendant } = start;
        let (start, end) = (unpark(position), unpark(end));
        self.books().add_node(|| NodeEvent {
            name: name.into(),
            is_operator: true,
            start,
            end,
            first_descendant,
        });
    }

    fn take_nodes_from(&mut self, index: usize) -> Vec<NodeEvent> {
        match &mut self.books().nodes {
            Some(nodes) if nodes.len() > index => nodes.split_off(index),
            _ => Vec::new(),
        }
    }

    fn put_nodes_back(&mut self, taken: Vec<NodeEvent>, taken_from: usize) {
        if let Some(nodes) = &mut self.books().nodes {
            let shift = nodes.len() - taken_from;
            let moved = |node: NodeEvent| NodeEvent {
                first_descendant: node.first_descendant + shift,
                ..node
            };
            nodes.extend(taken.into_iter().map(moved));
        }
    }
}

/// The error for `a < b < c`, from the spans of the two operators.
pub(crate) fn chained([first, second]: [Span; 2]) -> Error {
    Error::from(Cause::NonAssociative)
        .at(second)
        .with_label(first, "the first operator")
        .with_help("put brackets around the part that goes first")
}
