//! The entries of an operator table that are known only at run time.

use std::marker::PhantomData;

use super::table::{
    Entry, Shapes, Symbols, Table, Tail, Trim, rank, read, return_earlier_tail, symbol,
};
use crate::base::input::Elem;
use crate::engine::cursor::{Cursor, Step};
use crate::engine::inner::Inner;
use crate::engine::shape::OperatorShape;
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::grammar::Fixity;
use crate::parsers::combinator::Match;
use crate::parsers::combinator::sequence::List;

/// An operator of a [run-time table](super::Operators::table), with its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Application<O, T> {
    /// `-a`
    Prefix(T, O),
    /// `a!`
    Postfix(O, T),
    /// `a + b`
    Infix(O, T, O),
}

#[derive(Clone, Copy)]
pub struct Runtime<T, Q, L, F> {
    pub(super) earlier: T,
    pub(super) entries: L,
    /// The infix and postfix entries below this power are left out.
    pub(super) least: u16,
    pub(super) symbol: PhantomData<Q>,
    pub(super) apply: F,
}

impl<T: Trim, Q, L, F> Trim for Runtime<T, Q, L, F> {
    fn trim(&mut self, least: u16) {
        self.earlier.trim(least);
        self.least = self.least.max(least);
    }
}

impl<T, Q, L: List<Item = (Fixity, u16, Q)>, F> Runtime<T, Q, L, F> {
    fn operators(&self) -> impl Iterator<Item = &(Fixity, u16, Q)> {
        self.entries.items().iter().filter(|it| it.0 == Fixity::Prefix || it.1 >= self.least)
    }

    /// The first of the prefix entries, or of the others, whose symbol is there.
    fn read<'s, const PLANNED: bool, const TREE: bool, O, S: State>(
        &self,
        cx: &mut Cursor<'s, '_, Q::Elem, S>,
        planned: usize,
        prefix: bool,
    ) -> Step<Option<(Fixity, u16, Q::Output)>>
    where
        Q: Run<'s, S>,
        T: Table<'s, Q::Elem, O, S>,
    {
        for (number, (fixity, power, symbol)) in (self.earlier.size() + 1..).zip(self.operators()) {
            if (*fixity == Fixity::Prefix) == prefix
                && let Some(symbol) = read!(symbol, *fixity, *power, number, cx, planned)
            {
                return Ok(Some((*fixity, *power, symbol)));
            }
        }
        Ok(None)
    }
}

impl<X, T: Symbols<X>, Q: Inner<X>, L, F> Symbols<X> for Runtime<T, Q, L, F> {
    type Prefix = Entry<T::Prefix, Q::Output>;
    type Postfix = Entry<T::Postfix, Q::Output>;
    type Infix = Entry<T::Infix, Q::Output>;
    type Start = T::Start;
}

impl<'s, E: Elem, O, S: State, T: Table<'s, E, O, S>, Q, L, F> Table<'s, E, O, S>
    for Runtime<T, Q, L, F>
where
    Q: Run<'s, S, Elem = E>,
    L: List<Item = (Fixity, u16, Q)>,
    F: Fn(Application<O, Q::Output>) -> O,
{
    fn size(&self) -> usize {
        self.earlier.size() + self.operators().count()
    }

    fn prefix<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, E, S>,
        planned: usize,
    ) -> Step<Option<(u16, Self::Prefix)>> {
        if let Some((power, symbol)) = self.earlier.prefix::<PLANNED, TREE>(cx, planned)? {
            return Ok(Some((power, Entry::Earlier(symbol))));
        }
        let read = self.read::<PLANNED, TREE, O, S>(cx, planned, true)?;
        Ok(read.map(|(_, power, symbol)| (power, Entry::This(symbol))))
    }

    fn tail<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, E, S>,
        planned: usize,
    ) -> Step<Tail<Self::Postfix, Self::Infix>> {
        return_earlier_tail!(self, cx, planned, Entry::Earlier, Entry::Earlier);
        Ok(match self.read::<PLANNED, TREE, O, S>(cx, planned, false)? {
            Some((Fixity::Postfix, power, symbol)) => {
                Tail::Postfix { rank: rank(power), symbol: Entry::This(symbol) }
            }
            Some((fixity, power, symbol)) => Tail::infix(fixity, power, Entry::This(symbol)),
            None => Tail::None,
        })
    }

    fn skip_symbol<const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, E, S>,
        prefix: bool,
    ) -> Step<Option<(Fixity, u16)>> {
        if let Some(earlier) = self.earlier.skip_symbol::<TREE>(cx, prefix)? {
            return Ok(Some(earlier));
        }
        for (fixity, power, symbol) in self.operators() {
            if (*fixity == Fixity::Prefix) == prefix
                && symbol!(symbol.skip::<TREE>(cx), *fixity, *power, cx).is_some()
            {
                return Ok(Some((*fixity, *power)));
            }
        }
        Ok(None)
    }

    fn apply_prefix(&self, symbol: Self::Prefix, operand: O, it: &mut Match<'_, 's, E>) -> O {
        match symbol {
            Entry::Earlier(symbol) => self.earlier.apply_prefix(symbol, operand, it),
            Entry::This(symbol) => (self.apply)(Application::Prefix(symbol, operand)),
        }
    }

    fn apply_postfix(&self, operand: O, symbol: Self::Postfix, it: &mut Match<'_, 's, E>) -> O {
        match symbol {
            Entry::Earlier(symbol) => self.earlier.apply_postfix(operand, symbol, it),
            Entry::This(symbol) => (self.apply)(Application::Postfix(operand, symbol)),
        }
    }

    fn apply_infix(&self, left: O, symbol: Self::Infix, right: O, it: &mut Match<'_, 's, E>) -> O {
        match symbol {
            Entry::Earlier(symbol) => self.earlier.apply_infix(left, symbol, right, it),
            Entry::This(symbol) => (self.apply)(Application::Infix(left, symbol, right)),
        }
    }

    fn list<'a>(&'a self, shapes: &mut Shapes<'a, 's, E, S>) {
        self.earlier.list(shapes);
        for (fixity, power, symbol) in self.operators() {
            shapes.push(OperatorShape { fixity: *fixity, power: *power, symbol });
        }
    }
}
