//! Whether a step of the careful run depends on nothing but the kind of one element.
//!
//! An answer that was reached by such steps alone holds wherever that kind comes next, and so can
//! be kept.

use crate::base::input::{Elem, is_parked};
use crate::engine::cursor::Cursor;
use crate::engine::shape::{Shape, Test};
use crate::engine::state::State;

impl<'s, E: Elem, S: State> Cursor<'s, '_, E, S> {
    /// Whether the kind of the element at `next` decides what `shape` itself does here.
    pub(super) fn is_decided_by_kind(&self, shape: &Shape<'_, 's, E, S>, next: usize) -> bool {
        if self.position != next && !is_parked(self.position) {
            return false;
        }
        let kind: Option<usize> = self.input.kind_at(self.position);
        let is_exact: bool = kind.is_none_or(E::is_exact);
        let first_byte = || self.input.bytes_from(self.position).next().filter(|_| kind.is_some());
        match *shape {
            Shape::Element(Test::Kind(_) | Test::Exact(..)) => true,
            Shape::Element(Test::Predicate(..)) => is_exact,
            Shape::Element(Test::OneOf(members)) => {
                is_exact || members.iter().all(|member| Some(member.kind()) != kind)
            }
            Shape::Element(Test::Keyword(word, ..)) => Some(word.kind()) != kind,
            Shape::Literal(text) => {
                kind.is_none() || is_exact && (text.len() <= 1 || first_byte() != Some(text[0]))
            }
            Shape::Pattern(pattern) => {
                is_exact && first_byte().is_none_or(|byte| !pattern.may_start_with(byte))
            }
            // A guard's action is noted where it runs.
            Shape::Empty | Shape::Fail(_) | Shape::Cut | Shape::Guard(..) | Shape::Rule(_) => true,
            Shape::Sequence(_) | Shape::Between(_) | Shape::Choice(_) | Shape::Backtrack(_) => true,
            Shape::Attempt(_) | Shape::Optional(_) | Shape::Peek(_) | Shape::Not(_) => true,
            Shape::Repeat(_) | Shape::Operators(..) | Shape::Label(..) | Shape::Scope(..) => true,
            _ => false,
        }
    }
}
