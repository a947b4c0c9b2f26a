//! An operator table that builds no values, for syntax trees.

use std::marker::PhantomData;

use super::table::{Shapes, Symbols, Table, Tail, rank};
use crate::base::input::Elem;
use crate::engine::cursor::{Cursor, Step};
use crate::engine::state::State;
use crate::grammar::Fixity;
use crate::parsers::combinator::Match;

/// Reads the operators of `T`, which gives an `O`.
pub(super) struct Dropping<'a, T, O>(pub &'a T, pub PhantomData<fn() -> O>);

impl<L, T, O> Symbols<L> for Dropping<'_, T, O> {
    type Prefix = ();
    type Postfix = ();
    type Infix = ();
    type Start = ();
}

impl<'s, E: Elem, O, S: State, T: Table<'s, E, O, S>> Table<'s, E, (), S> for Dropping<'_, T, O> {
    fn size(&self) -> usize {
        self.0.size()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn prefix<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, E, S>,
        _: usize,
    ) -> Step<Option<(u16, ())>> {
        Ok(self.skip_symbol::<TREE>(cx, true)?.map(|(_, power)| (power, ())))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn tail<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, E, S>,
        _: usize,
    ) -> Step<Tail<(), ()>> {
        Ok(match self.skip_symbol::<TREE>(cx, false)? {
            Some((Fixity::Postfix, power)) => Tail::Postfix { rank: rank(power), symbol: () },
            Some((fixity, power)) => Tail::infix(fixity, power, ()),
            None => Tail::None,
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip_symbol<const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, E, S>,
        prefix: bool,
    ) -> Step<Option<(Fixity, u16)>> {
        self.0.skip_symbol::<TREE>(cx, prefix)
    }

    fn apply_prefix(&self, (): (), (): (), _: &mut Match<'_, 's, E>) {}

    fn apply_postfix(&self, (): (), (): (), _: &mut Match<'_, 's, E>) {}

    fn apply_infix(&self, (): (), (): (), (): (), _: &mut Match<'_, 's, E>) {}

    fn list<'a>(&'a self, shapes: &mut Shapes<'a, 's, E, S>) {
        self.0.list(shapes);
    }
}
