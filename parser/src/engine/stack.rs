//! The thread's stack: how much is left, and getting more.
//!
//! It grows downwards on every platform that Rust's standard library supports.

use std::mem::MaybeUninit;

/// What a parse may take of a stack that cannot grow: half of the least that a thread usually has.
pub(crate) const DEFAULT_BUDGET: usize =
    if cfg!(any(windows, target_family = "wasm")) { 512 << 10 } else { 1 << 20 };

/// The stack that dropping a value may take for each of its tokens: a chain of `n` tokens makes a
/// tree of up to `n` levels, and the drop code of one level is a few small frames.
const DROP_PER_TOKEN: usize = if cfg!(debug_assertions) { 512 } else { 192 };

/// The value of this many tokens is dropped within the stack that any call may assume.
pub(crate) const SHALLOW_TOKENS: usize = (128 << 10) / DROP_PER_TOKEN;

/// The stack to keep free for dropping the value of so many tokens. Only the pages that are used
/// cost memory, but the addresses may be rationed too.
pub(crate) fn room_to_drop(tokens: usize) -> usize {
    const MOST: usize = if usize::BITS >= 64 { 256 << 20 } else { 16 << 20 };
    tokens.saturating_mul(DROP_PER_TOKEN).min(MOST)
}

/// An address in the caller's frame.
#[inline(always)]
pub(crate) fn here() -> usize {
    let marker: MaybeUninit<u8> = MaybeUninit::uninit();
    marker.as_ptr().addr()
}

/// Runs `body`, which recurses over a grammar, with stack for one more level.
pub(crate) fn with_stack<T>(body: impl FnOnce() -> T) -> T {
    with_room(0, body)
}

pub(crate) use supply::{first_floor, floor, with_room};

#[cfg(feature = "grow-stack")]
mod supply {
    use super::here;

    /// The stack that one level of nesting may take, with its actions, unless its value is large.
    const MARGIN: usize = if cfg!(debug_assertions) { 1 << 20 } else { 256 << 10 };
    /// What a parse takes before it asks how much there is, so that a small one never does.
    const UNASKED: usize = 32 << 10;

    /// The address down to which a new parse goes without a further look.
    #[inline(always)]
    pub fn first_floor(_budget: usize) -> usize {
        here().saturating_sub(UNASKED)
    }

    /// The address below which less than a margin and `reserve` is left.
    pub fn floor(reserve: usize) -> Option<usize> {
        let end: usize = here().saturating_sub(stacker::remaining_stack().unwrap_or(0));
        Some(end.saturating_add(MARGIN + reserve))
    }

    /// Runs `body` above the [`floor`], on a new piece of stack if need be.
    pub fn with_room<T>(reserve: usize, body: impl FnOnce() -> T) -> T {
        // The new piece holds many levels, since each piece must have the reserve too.
        stacker::maybe_grow(MARGIN + reserve, 8 * MARGIN + reserve + reserve / 4, body)
    }
}

#[cfg(not(feature = "grow-stack"))]
mod supply {
    use super::here;

    #[inline(always)]
    pub fn first_floor(budget: usize) -> usize {
        here().saturating_sub(budget)
    }

    /// Nothing is known of the stack beyond the budget.
    pub fn floor(_reserve: usize) -> Option<usize> {
        None
    }

    pub fn with_room<T>(_reserve: usize, body: impl FnOnce() -> T) -> T {
        body()
    }
}
