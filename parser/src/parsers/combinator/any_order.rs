//! Parts in any order, each once.

use super::for_each_tuple;
use crate::base::input::Elem;
use crate::engine::cursor::{Cursor, Step};
use crate::engine::shape::{Shape, Visitor};
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::front::Combinator;

/// Each of a tuple of parsers once, in any order. It gives their values in the tuple's order.
///
/// Write a part that may be left out with [`optional`](Combinator::optional). At each turn it takes
/// the first part that has not yet come and that consumes something, as [`choice`](crate::choice) does.
///
/// ```
/// use tandem_parser::{any_order, prelude::*};
///
/// let modes = any_order(('r', 'w'.optional(), 'x'.optional()));
/// assert_eq!(modes.parse("xr").value, Some(('r', None, Some('x'))));
/// assert_eq!(modes.parse("xx").errors[0].to_string(), "expected `r` or `w`, found `x`");
/// ```
#[doc(alias("permutation", "permute", "set", "unordered_seq"))]
#[inline]
pub fn any_order<'s, T: Combinator<'s> + Parts>(parts: T) -> AnyOrder<T> {
    AnyOrder(parts)
}

/// See [`any_order`].
#[derive(Clone, Copy, Debug)]
pub struct AnyOrder<T>(T);

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a list of parts",
    note = "put the parts in a tuple: `any_order((a, b))`"
)]
pub trait Parts {}

impl<'s, T: Combinator<'s>> Combinator<'s> for AnyOrder<T> {
    type Elem = T::Elem;
    type Output = T::Output;
}

/// Fills `slot` if it is empty and `part` consumes something here, and says whether it did.
#[cfg_attr(not(debug_assertions), inline(always))]
fn fill<'s, const TREE: bool, S: State, P: Run<'s, S>>(
    slot: &mut Option<P::Output>,
    part: &P,
    cx: &mut Cursor<'s, '_, P::Elem, S>,
) -> Step<bool> {
    if slot.is_some() {
        return Ok(false);
    }
    let start = cx.mark_for::<TREE>();
    let result = part.run::<false, TREE>(cx);
    if cx.retry(&start) {
        return Ok(false);
    }
    *slot = Some(step!(result));
    Ok(true)
}

macro_rules! tuple_is_parts {
    ($($P:ident $O:ident $index:tt)*) => {
        tuple_is_parts!(@all P0 0 $($P $index)*);
    };
    (@all $($P:ident $index:tt)*) => {
        impl<$($P),*> Parts for ($($P,)*) {}

        impl<'s, E: Elem, S: State, $($P: Run<'s, S, Elem = E>),*> Run<'s, S> for AnyOrder<($($P,)*)> {
            fn run<const PLANNED: bool, const TREE: bool>(
                &self,
                cx: &mut Cursor<'s, '_, E, S>,
            ) -> Step<Self::Output> {
                let mut slots = ($(None::<$P::Output>,)*);
                while $(step!(fill::<TREE, S, $P>(&mut slots.$index, &self.0.$index, cx)))||* {}
                // What has not come must match nothing.
                Ok(($(match slots.$index {
                    Some(value) => value,
                    None => step!(self.0.$index.run::<false, TREE>(cx)),
                },)*))
            }

            fn shape(&self, visitor: &mut dyn Visitor<'s, E, S>) -> Step<()> {
                visitor.visit(Shape::AnyOrder(&[$(&self.0.$index),*]))
            }
        }
    };
}
for_each_tuple!(tuple_is_parts);
