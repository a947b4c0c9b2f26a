//! The fast run of an operator table.
//!
//! It is one loop with a stack of its own. A recursive function could not be inlined into its
//! rule, and would have to read the table from memory where this sees constants.

use smallvec::SmallVec;

use super::table::{Start, Table, Tail, rank};
use crate::base::error::Cause;
use crate::engine::cursor::{Cursor, Failed, Step};
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::grammar::Fixity;

/// An operator that waits for its right operand, with the floor that held before it.
enum Waiting<O, A, B, At> {
    Prefix { outer: usize, start: At, symbol: A },
    Infix { outer: usize, start: At, clash: usize, left: O, symbol: B },
}

type Newest<O, A, B, At> = Option<Waiting<O, A, B, At>>;
type Stack<O, A, B, At> = SmallVec<[Waiting<O, A, B, At>; 8]>;

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn run<'s, const PLANNED: bool, const TREE: bool, S: State, P, T>(
    operand: &P,
    table: &T,
    cx: &mut Cursor<'s, '_, P::Elem, S>,
) -> Step<P::Output>
where
    P: Run<'s, S>,
    T: Table<'s, P::Elem, P::Output, S>,
{
    // The newest entry stays out of the list, and most never get into it.
    let mut newest: Newest<P::Output, T::Prefix, T::Infix, T::Start> = None;
    let mut older: Stack<P::Output, T::Prefix, T::Infix, T::Start> = SmallVec::new();
    macro_rules! step {
        ($result:expr) => {
            match $result {
                Ok(value) => value,
                Err(failed) => {
                    cx.release_levels(older.len() + usize::from(newest.is_some()));
                    return Err(failed);
                }
            }
        };
    }
    // An operator whose rank is below the floor ends the one that waits. If none waits, it is 0.
    let mut floor: usize = 0;
    let mut last_operator_end: usize = usize::MAX;
    loop {
        let planned = if PLANNED { cx.decide() } else { 0 };
        // Where the operand starts, and then the application that it has become.
        let mut start = T::Start::of(cx.position);
        let opened = if let Some((power, symbol)) =
            step!(table.prefix::<PLANNED, TREE>(cx, planned))
        {
            let outer = std::mem::replace(&mut floor, rank(Fixity::Prefix.reach(power)));
            Waiting::Prefix { outer, start, symbol }
        } else {
            let mut value = step!(operand.run::<PLANNED, TREE>(cx));
            loop {
                let planned = if PLANNED { cx.decide() } else { 0 };
                let end: usize = cx.position;
                let next = step!(table.tail::<PLANNED, TREE>(cx, planned));
                let next_rank = match next {
                    Tail::None => 0,
                    Tail::Postfix { rank, .. } | Tail::Infix { rank, .. } => rank,
                };
                while next_rank < floor
                    && let Some(open) = newest.take().or_else(|| older.pop())
                {
                    cx.release_levels(1);
                    (value, floor, start) = match open {
                        Waiting::Prefix { outer, start, symbol } => {
                            let it = &mut cx.matched(start.position(), end);
                            (table.apply_prefix(symbol, value, it), outer, start)
                        }
                        Waiting::Infix { outer, start, clash, left, symbol } => {
                            if next_rank == clash && matches!(next, Tail::Infix { .. }) {
                                step!(Err(Failed));
                            }
                            let it = &mut cx.matched(start.position(), end);
                            (table.apply_infix(left, symbol, value, it), outer, start)
                        }
                    };
                }
                if let Tail::None = next {
                    if !older.spilled() {
                        // It is empty, which its drop code would take a call to see.
                        std::mem::forget(older);
                    }
                    return Ok(value);
                }
                if !PLANNED && std::mem::replace(&mut last_operator_end, cx.position) == cx.position
                {
                    step!(Err(cx.halt(Cause::EmptyRepetition)));
                }
                match next {
                    Tail::None => {}
                    Tail::Postfix { symbol, .. } => {
                        value = table.apply_postfix(
                            value,
                            symbol,
                            &mut cx.matched_since(start.position()),
                        );
                    }
                    Tail::Infix { grip, symbol, .. } => {
                        let outer = std::mem::replace(&mut floor, grip.floor);
                        break Waiting::Infix {
                            outer,
                            start,
                            clash: grip.clash,
                            left: value,
                            symbol,
                        };
                    }
                }
            }
        };
        step!(cx.hold_level());
        if let Some(displaced) = newest.replace(opened) {
            older.push(displaced);
        }
    }
}
