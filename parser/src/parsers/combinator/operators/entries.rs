//! The entries of an operator table, linked by type, so that the optimiser sees each.

use std::convert::Infallible;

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

/// Writes the parts of a table that an entry leaves to the earlier ones.
macro_rules! defer {
    (prefix) => {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn prefix<const PLANNED: bool, const TREE: bool>(
            &self,
            cx: &mut Cursor<'s, '_, E, S>,
            planned: usize,
        ) -> Step<Option<(u16, T::Prefix)>> {
            self.earlier.prefix::<PLANNED, TREE>(cx, planned)
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn apply_prefix(&self, symbol: T::Prefix, operand: O, it: &mut Match<'_, 's, E>) -> O {
            self.earlier.apply_prefix(symbol, operand, it)
        }
    };
    (postfix) => {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn apply_postfix(&self, operand: O, symbol: T::Postfix, it: &mut Match<'_, 's, E>) -> O {
            self.earlier.apply_postfix(operand, symbol, it)
        }
    };
    (infix) => {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn apply_infix(&self, left: O, symbol: T::Infix, right: O, it: &mut Match<'_, 's, E>) -> O {
            self.earlier.apply_infix(left, symbol, right, it)
        }
    };
}

/// Reads the symbol of this entry, if it is there.
macro_rules! read_own {
    ($this:ident, $cx:ident, $planned:ident) => {{
        let Operator { fixity, power, is_left_out, ref symbol, .. } = $this.operator;
        if is_left_out { None } else { read!(symbol, fixity, power, $this.size(), $cx, $planned) }
    }};
}

/// Writes the parts of a table that list one entry after the earlier ones.
macro_rules! one_entry {
    () => {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn size(&self) -> usize {
            self.earlier.size() + usize::from(!self.operator.is_left_out)
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn skip_symbol<const TREE: bool>(
            &self,
            cx: &mut Cursor<'s, '_, E, S>,
            prefix: bool,
        ) -> Step<Option<(Fixity, u16)>> {
            let Operator { fixity, power, is_left_out, ref symbol, .. } = self.operator;
            let earlier = step!(self.earlier.skip_symbol::<TREE>(cx, prefix));
            if earlier.is_some() || is_left_out || prefix != matches!(fixity, Fixity::Prefix) {
                return Ok(earlier);
            }
            let found: Option<()> = symbol!(symbol.skip::<TREE>(cx), fixity, power, cx);
            Ok(if found.is_some() { Some((fixity, power)) } else { None })
        }

        fn list<'a>(&'a self, shapes: &mut Shapes<'a, 's, E, S>) {
            let Operator { fixity, power, is_left_out, ref symbol, .. } = self.operator;
            self.earlier.list(shapes);
            if !is_left_out {
                shapes.push(OperatorShape { fixity, power, symbol });
            }
        }
    };
}

#[derive(Clone, Copy)]
pub struct NoOperators;

impl<L> Symbols<L> for NoOperators {
    type Prefix = Infallible;
    type Postfix = Infallible;
    type Infix = Infallible;
    type Start = ();
}

impl<'s, E: Elem, O, S: State> Table<'s, E, O, S> for NoOperators {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn size(&self) -> usize {
        0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn prefix<const PLANNED: bool, const TREE: bool>(
        &self,
        _: &mut Cursor<'s, '_, E, S>,
        _: usize,
    ) -> Step<Option<(u16, Infallible)>> {
        Ok(None)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn tail<const PLANNED: bool, const TREE: bool>(
        &self,
        _: &mut Cursor<'s, '_, E, S>,
        _: usize,
    ) -> Step<Tail<Infallible, Infallible>> {
        Ok(Tail::None)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip_symbol<const TREE: bool>(
        &self,
        _: &mut Cursor<'s, '_, E, S>,
        _: bool,
    ) -> Step<Option<(Fixity, u16)>> {
        Ok(None)
    }

    fn apply_prefix(&self, symbol: Infallible, _: O, _: &mut Match<'_, 's, E>) -> O {
        match symbol {}
    }

    fn apply_postfix(&self, _: O, symbol: Infallible, _: &mut Match<'_, 's, E>) -> O {
        match symbol {}
    }

    fn apply_infix(&self, _: O, symbol: Infallible, _: O, _: &mut Match<'_, 's, E>) -> O {
        match symbol {}
    }

    fn list<'a>(&'a self, _: &mut Shapes<'a, 's, E, S>) {}
}

impl Trim for NoOperators {
    #[inline(always)]
    fn trim(&mut self, _: u16) {}
}

/// Declares an entry. With `WITH`, its action also takes the application's [`Match`].
macro_rules! entry {
    ($name:ident, $with:literal => $start:ty, $($other:ident),*) => {
        impl<L, T: Symbols<L>, Q: Inner<L>, F> Symbols<L> for $name<T, Q, F, $with> {
            type $name = Entry<T::$name, Q::Output>;
            $(type $other = T::$other;)*
            type Start = $start;
        }
    };
    ($name:ident, $can_be_left_out:literal, $($other:ident),*) => {
        #[derive(Clone, Copy)]
        pub struct $name<T, Q, F, const WITH: bool = false> {
            pub(super) earlier: T,
            pub(super) operator: Operator<Q, F>,
        }

        entry!($name, false => T::Start, $($other),*);
        entry!($name, true => usize, $($other),*);

        impl<T: Trim, Q, F, const WITH: bool> Trim for $name<T, Q, F, WITH> {
            #[inline(always)]
            fn trim(&mut self, least: u16) {
                self.earlier.trim(least);
                self.operator.is_left_out |= $can_be_left_out && self.operator.power < least;
            }
        }
    };
}
entry!(Prefix, false, Postfix, Infix);
entry!(Postfix, true, Prefix, Infix);
entry!(Infix, true, Prefix, Postfix);

#[derive(Clone, Copy)]
pub(super) struct Operator<Q, F> {
    pub fixity: Fixity,
    pub power: u16,
    pub is_left_out: bool,
    pub symbol: Q,
    pub apply: F,
}

/// Makes tables of the three sorts of entry, for one form of action.
macro_rules! entries_are_tables {
    ($with:literal, $it:ident $(, $matched:ty => $argument:expr)?) => {
        impl<'s, E: Elem, O, S: State, T: Table<'s, E, O, S>, Q, F> Table<'s, E, O, S> for Prefix<T, Q, F, $with>
        where
            Q: Run<'s, S, Elem = E>,
            F: Fn(Q::Output, O $(, $matched)?) -> O,
        {
            defer!(postfix);
            defer!(infix);
            one_entry!();

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn prefix<const PLANNED: bool, const TREE: bool>(
                &self,
                cx: &mut Cursor<'s, '_, E, S>,
                planned: usize,
            ) -> Step<Option<(u16, Self::Prefix)>> {
                if let Some((power, symbol)) = step!(self.earlier.prefix::<PLANNED, TREE>(cx, planned)) {
                    return Ok(Some((power, Entry::Earlier(symbol))));
                }
                Ok(read_own!(self, cx, planned)
                    .map(|it| (self.operator.power, Entry::This(it))))
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn tail<const PLANNED: bool, const TREE: bool>(
                &self,
                cx: &mut Cursor<'s, '_, E, S>,
                planned: usize,
            ) -> Step<Tail<T::Postfix, T::Infix>> {
                self.earlier.tail::<PLANNED, TREE>(cx, planned)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn apply_prefix(&self, symbol: Self::Prefix, operand: O, $it: &mut Match<'_, 's, E>) -> O {
                match symbol {
                    Entry::Earlier(symbol) => self.earlier.apply_prefix(symbol, operand, $it),
                    Entry::This(symbol) => (self.operator.apply)(symbol, operand $(, $argument)?),
                }
            }
        }

        impl<'s, E: Elem, O, S: State, T: Table<'s, E, O, S>, Q, F> Table<'s, E, O, S> for Postfix<T, Q, F, $with>
        where
            Q: Run<'s, S, Elem = E>,
            F: Fn(O, Q::Output $(, $matched)?) -> O,
        {
            defer!(prefix);
            defer!(infix);
            one_entry!();

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn tail<const PLANNED: bool, const TREE: bool>(
                &self,
                cx: &mut Cursor<'s, '_, E, S>,
                planned: usize,
            ) -> Step<Tail<Self::Postfix, T::Infix>> {
                return_earlier_tail!(self, cx, planned, Entry::Earlier, std::convert::identity);
                Ok(match read_own!(self, cx, planned) {
                    Some(symbol) => Tail::Postfix { rank: rank(self.operator.power), symbol: Entry::This(symbol) },
                    None => Tail::None,
                })
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn apply_postfix(&self, operand: O, symbol: Self::Postfix, $it: &mut Match<'_, 's, E>) -> O {
                match symbol {
                    Entry::Earlier(symbol) => self.earlier.apply_postfix(operand, symbol, $it),
                    Entry::This(symbol) => (self.operator.apply)(operand, symbol $(, $argument)?),
                }
            }
        }

        impl<'s, E: Elem, O, S: State, T: Table<'s, E, O, S>, Q, F> Table<'s, E, O, S> for Infix<T, Q, F, $with>
        where
            Q: Run<'s, S, Elem = E>,
            F: Fn(O, Q::Output, O $(, $matched)?) -> O,
        {
            defer!(prefix);
            defer!(postfix);
            one_entry!();

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn tail<const PLANNED: bool, const TREE: bool>(
                &self,
                cx: &mut Cursor<'s, '_, E, S>,
                planned: usize,
            ) -> Step<Tail<T::Postfix, Self::Infix>> {
                return_earlier_tail!(self, cx, planned, std::convert::identity, Entry::Earlier);
                Ok(match read_own!(self, cx, planned) {
                    Some(symbol) => Tail::infix(self.operator.fixity, self.operator.power, Entry::This(symbol)),
                    None => Tail::None,
                })
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn apply_infix(&self, left: O, symbol: Self::Infix, right: O, $it: &mut Match<'_, 's, E>) -> O {
                match symbol {
                    Entry::Earlier(symbol) => self.earlier.apply_infix(left, symbol, right, $it),
                    Entry::This(symbol) => (self.operator.apply)(left, symbol, right $(, $argument)?),
                }
            }
        }
    };
}
entries_are_tables!(false, it);
entries_are_tables!(true, it, &mut Match<'_, 's, E> => it);
