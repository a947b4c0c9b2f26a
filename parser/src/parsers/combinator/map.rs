//! Shaping a result, with no say in what is matched.

use super::{Match, shape_of_inner};
use crate::base::input::{Elem, Source};
use crate::base::span::Span;
use crate::engine::cursor::{Cursor, Step};
use crate::engine::inner::{Inner, Lifetime};
use crate::engine::state::State;
use crate::engine::traits::{Run, pass};
use crate::front::Combinator;

/// Writes a combinator that gives `$run`, and otherwise is its `inner`.
macro_rules! reshapes {
    ([$($parameters:tt)*] $combinator:ty => $output:ty, |$this:ident, $cx:ident| $run:block) => {
        impl<'s, E: Elem, O, P, $($parameters)*> Combinator<'s> for $combinator
        where
            P: Inner<Lifetime<'s>, Elem = E, Output = O>,
        {
            type Elem = E;
            type Output = $output;
        }

        impl<'s, E: Elem, O, S: State, P, $($parameters)*> Run<'s, S> for $combinator
        where
            P: Run<'s, S, Elem = E, Output = O>,
        {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn run<const PLANNED: bool, const TREE: bool>(&$this, $cx: &mut Cursor<'s, '_, P::Elem, S>) -> Step<$output> $run

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn skip<const TREE: bool>(&self, cx: &mut Cursor<'s, '_, P::Elem, S>) -> Step<()> {
                self.inner.skip::<TREE>(cx)
            }

            shape_of_inner!();
        }
    };
}

/// See [`map`](Combinator::map).
#[derive(Clone, Copy)]
pub struct Map<P, F> {
    pub(crate) inner: P,
    pub(crate) action: F,
}

reshapes!([T, F: Fn(O) -> T] Map<P, F> => T, |self, cx| {
    Ok((self.action)(step!(self.inner.run::<PLANNED, TREE>(cx))))
});

/// See [`map_with`](Combinator::map_with).
#[derive(Clone, Copy)]
pub struct MapWith<P, F> {
    pub(crate) inner: P,
    pub(crate) action: F,
}

reshapes!([T, F: Fn(O, &Match<'_, 's, E>) -> T] MapWith<P, F> => T, |self, cx| {
    let start = cx.position;
    let value = step!(self.inner.run::<PLANNED, TREE>(cx));
    Ok((self.action)(value, &cx.matched_since(start)))
});

/// See [`to`](Combinator::to).
#[derive(Clone, Copy, Debug)]
pub struct To<P, T> {
    pub(crate) inner: P,
    pub(crate) value: T,
}

reshapes!([T: Clone] To<P, T> => T, |self, cx| {
    pass::<PLANNED, TREE, _, _>(&self.inner, cx)?;
    Ok(self.value.clone())
});

/// See [`spanned`](Combinator::spanned).
#[derive(Clone, Copy, Debug)]
pub struct Spanned<P> {
    pub(crate) inner: P,
}

reshapes!([] Spanned<P> => (O, Span), |self, cx| {
    let start = cx.position;
    let value = step!(self.inner.run::<PLANNED, TREE>(cx));
    Ok((value, cx.input.span(start, cx.position)))
});

/// See [`text`](Combinator::text) and [`slice`](Combinator::slice).
#[derive(Clone, Copy, Debug)]
pub struct Text<P, const PLACEHOLDERS: bool> {
    pub(crate) inner: P,
}

reshapes!([const PLACEHOLDERS: bool] Text<P, PLACEHOLDERS> => &'s E::Source, |self, cx| {
    let start = cx.position;
    pass::<PLANNED, TREE, _, _>(&self.inner, cx)?;
    let (input, end) = (&cx.input, cx.position);
    Ok(if PLACEHOLDERS { input.text_of(start, end) } else { input.source.part(input.span(start, end)) })
});

/// See [`with_text`](Combinator::with_text).
#[derive(Clone, Copy, Debug)]
pub struct WithText<P> {
    pub(crate) inner: P,
}

reshapes!([] WithText<P> => (O, &'s E::Source), |self, cx| {
    let start = cx.position;
    let value = step!(self.inner.run::<PLANNED, TREE>(cx));
    Ok((value, cx.input.text_of(start, cx.position)))
});
