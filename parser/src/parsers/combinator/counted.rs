//! A field whose length the input gives.

use crate::base::error::Error;
use crate::engine::cursor::{Cursor, Failed, Step};
use crate::engine::shape::{Shape, Visitor};
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::front::Combinator;

/// A length, and then `field` on exactly that many elements, as if the input ended after them.
///
/// It gives the value of `field`. Spans and errors lie where they do in the whole input. On a `&str`
/// the length counts characters, so parse bytes where a format counts those.
///
/// ```
/// use tandem_parser::{counted, prelude::*};
///
/// let chunk = counted(any::<u8>(), one_of(b'a'..=b'z').repeated(..).slice());
/// assert_eq!(chunk.parse(b"\x02a?").errors[0].span().start(), 2);
/// assert!(chunk.parse(b"\x09ab").errors[0].is_incomplete());
/// assert_eq!(chunk.repeated(2).parse(b"\x02ab\x01c").value, Some(vec![&b"ab"[..], b"c"]));
/// ```
#[doc(alias("length_value", "length_and_then", "length_data"))]
#[inline]
pub fn counted<'s, L, P>(length: L, field: P) -> Counted<L, P>
where
    L: Combinator<'s, Output: TryInto<usize>>,
    P: Combinator<'s, Elem = L::Elem>,
{
    Counted { length, field }
}

/// See [`counted`].
#[derive(Clone, Copy, Debug)]
pub struct Counted<L, P> {
    length: L,
    field: P,
}

impl<'s, L, P: Combinator<'s>> Combinator<'s> for Counted<L, P> {
    type Elem = P::Elem;
    type Output = P::Output;
}

impl<'s, S: State, L, P: Run<'s, S>> Run<'s, S> for Counted<L, P>
where
    L: Run<'s, S, Elem = P::Elem, Output: TryInto<usize>>,
{
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, P::Elem, S>,
    ) -> Step<P::Output> {
        let start = cx.position;
        let count = step!(self.length.run::<false, TREE>(cx));
        let Ok(count) = count.try_into() else { return Err(cx.refuse(start, no_length())) };
        let Ok(end) = cx.input.after_elements(cx.position, count) else {
            cx.position = cx.position.max(cx.input.limit());
            return Err(Failed);
        };
        let value = step!(cx.within(end, |cx| self.field.run::<false, TREE>(cx)));
        if cx.position == end { Ok(value) } else { Err(Failed) }
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
        visitor.visit(Shape::Counted([&self.length, &self.field], &|cx| {
            let start = cx.position;
            let count =
                cx.run(&self.length)?.try_into().map_err(|_| cx.refuse(start, no_length()))?;
            cx.check_field(start, count, &self.field)
        }))
    }
}

fn no_length() -> Error {
    Error::new("no field can have this length")
}
