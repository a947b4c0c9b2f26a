//! Operator precedence in the careful run.

use smallvec::SmallVec;

use crate::base::error::{Cause, Error};
use crate::base::input::Elem;
use crate::base::span::Span;
use crate::engine::cursor::{Cursor, Step};
use crate::engine::shape::{Child, OperatorShape};
use crate::engine::state::State;
use crate::grammar::Fixity;

/// An operator that was read from `from` to `to`.
#[derive(Clone, Copy)]
struct Read {
    fixity: Fixity,
    power: u16,
    from: usize,
    to: usize,
}

impl<'s, E: Elem, S: State> Cursor<'s, '_, E, S> {
    #[inline(never)]
    pub(super) fn check_operators(
        &mut self,
        operand: Child<'_, 's, E, S>,
        operators: &[OperatorShape<'_, 's, E, S>],
    ) -> Step<()> {
        let mut waiting: SmallVec<[Read; 4]> = SmallVec::new();
        let mut last_operator_end: Option<usize> = None;
        loop {
            if waiting.len() > self.nesting_limit {
                return Err(self.halt(Cause::TooDeep(self.nesting_limit)));
            }
            if let Some(prefix) = self.read_operator(operators, true)? {
                waiting.push(prefix);
                continue;
            }
            operand.inspect(self)?;
            loop {
                let next = self.read_operator(operators, false)?;
                while let Some(open) = waiting.last().copied()
                    && next.is_none_or(|next| u32::from(next.power) < open.fixity.reach(open.power))
                {
                    waiting.pop();
                    if let Some(next) = next
                        && open.fixity.clashes(open.power, next.fixity, next.power)
                    {
                        let spans = [open, next].map(|read| self.input.span(read.from, read.to));
                        return Err(self.refuse(next.from, chained(spans)));
                    }
                }
                let Some(next) = next else { return Ok(()) };
                if last_operator_end.replace(next.to) == Some(next.to) {
                    return Err(self.halt(Cause::EmptyRepetition));
                }
                if next.fixity != Fixity::Postfix {
                    waiting.push(next);
                    break;
                }
            }
        }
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
}

/// The error for `a < b < c`, from the spans of the two operators.
pub(crate) fn chained([first, second]: [Span; 2]) -> Error {
    Error::from(Cause::NonAssociative)
        .at(second)
        .with_label(first, "the first operator")
        .with_help("put brackets around the part that goes first")
}
