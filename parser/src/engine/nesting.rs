//! Levels of nesting: the limit on their number, and the stack that they take.

use super::cursor::{Cursor, Failed, Step};
use super::stack;
use super::state::State;
use crate::base::error::Cause;
use crate::base::input::Elem;

/// A value larger than this is not covered by the stack's usual margin,
const LARGE_VALUE: usize = 1 << 10;
/// as one level may hold this many copies of it.
const COPIES: usize = 64;

impl<E: Elem, S: State> Cursor<'_, '_, E, S> {
    /// How many levels of nesting are open.
    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.nesting_limit - self.levels_left
    }

    /// Whether a level that gives a `T` may be opened without [`descend`](Cursor::descend).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn has_room_for<T>(&mut self) -> bool {
        if const { size_of::<T>() > LARGE_VALUE } {
            self.reserve_stack(COPIES * size_of::<T>());
        }
        self.levels_left != 0 && stack::here() >= self.stack_floor
    }

    /// Keeps at least so much stack free from now on, if the stack can grow.
    pub(crate) fn reserve_stack(&mut self, bytes: usize) {
        if bytes > self.stack_reserve {
            self.stack_reserve = bytes;
            self.stack_floor = stack::floor(bytes).unwrap_or(self.stack_floor);
        }
    }

    /// Runs `body` one level of nesting deeper.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn nest<T>(&mut self, mut body: impl FnMut(&mut Self) -> Step<T>) -> Step<T> {
        if !self.has_room_for::<T>() {
            let mut value: Option<T> = None;
            self.descend(&mut |cx| {
                value = Some(body(cx)?);
                Ok(())
            })?;
            return value.ok_or(Failed);
        }
        self.levels_left -= 1;
        let result = body(self);
        self.levels_left += 1;
        result
    }

    /// [`nest`](Cursor::nest), out of line. It enforces the limit and grows the stack.
    #[inline(never)]
    pub(crate) fn descend(&mut self, body: &mut dyn FnMut(&mut Self) -> Step<()>) -> Step<()> {
        self.hold_level()?;
        let result = if stack::here() >= self.stack_floor { body(self) } else { self.deeper(body) };
        self.release_levels(1);
        result
    }

    /// Runs `body` where the stack that was known to be there is used up.
    #[cold]
    fn deeper(&mut self, body: &mut dyn FnMut(&mut Self) -> Step<()>) -> Step<()> {
        let Some(floor) = stack::floor(self.stack_reserve) else {
            return Err(self.halt(Cause::TooDeep(self.depth() - 1)));
        };
        let (known, reserve) = (self.stack_floor.min(floor), self.stack_reserve);
        let result = stack::with_room(reserve, || {
            self.stack_floor = stack::floor(reserve).unwrap_or(floor);
            body(self)
        });
        let needed: Option<usize> = stack::floor(self.stack_reserve);
        self.stack_floor = needed.filter(|_| self.stack_reserve != reserve).unwrap_or(known);
        result
    }

    /// Opens a level of nesting that takes no stack.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn hold_level(&mut self) -> Step<()> {
        if self.levels_left == 0 {
            return Err(self.halt(Cause::TooDeep(self.nesting_limit)));
        }
        self.levels_left -= 1;
        Ok(())
    }

    /// Closes levels that [`hold_level`](Cursor::hold_level) opened.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn release_levels(&mut self, count: usize) {
        self.levels_left += count;
    }
}
