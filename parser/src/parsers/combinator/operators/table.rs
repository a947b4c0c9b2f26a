//! Operator tables, as lists that are linked by type, so that the optimiser sees each entry.

use std::convert::Infallible;

use smallvec::SmallVec;

use crate::base::input::Elem;
use crate::engine::cursor::{Cursor, Step};
use crate::engine::shape::OperatorShape;
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::grammar::Fixity;

/// The value of an earlier entry's symbol, or of this one's.
pub enum Entry<A, B> {
    Earlier(A),
    This(B),
}

/// The operator after an operand. It is made of whole words, because the compiler would pack
/// smaller fields into one and unpack them again at each operator.
pub enum Tail<A, B> {
    None,
    Postfix { rank: usize, symbol: A },
    Infix { rank: usize, grip: Grip, symbol: B },
}

/// How an infix operator holds its right operand.
#[derive(Clone, Copy)]
pub struct Grip {
    /// The least rank of an operator that is part of that operand.
    pub floor: usize,
    /// The rank of the infix operators that must not follow that operand, or 0. This is
    /// [`Fixity::clashes`] as one comparison; the property tests hold the two equal.
    pub clash: usize,
}

/// A power, counted from 1 so that 0 can stand for no operator.
#[inline(always)]
pub fn rank(power: impl Into<u32>) -> usize {
    power.into() as usize + 1
}

impl<A, B> Tail<A, B> {
    #[inline(always)]
    pub fn infix(fixity: Fixity, power: u16, symbol: B) -> Self {
        let clash = if fixity == Fixity::NonAssoc { rank(power) } else { 0 };
        let grip = Grip { floor: rank(fixity.reach(power)), clash };
        Tail::Infix { rank: rank(power), grip, symbol }
    }
}

pub type Shapes<'a, 's, E, S> = SmallVec<[OperatorShape<'a, 's, E, S>; 16]>;

/// In a planned run, `planned` is the number of the entry to read, counting from 1; 0 is none.
pub trait Table<'s, E: Elem, O, S: State> {
    type Prefix;
    type Postfix;
    type Infix;

    fn size(&self) -> usize;

    fn prefix<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, E, S>,
        planned: usize,
    ) -> Step<Option<(u16, Self::Prefix)>>;

    fn tail<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, E, S>,
        planned: usize,
    ) -> Step<Tail<Self::Postfix, Self::Infix>>;

    /// Passes the first of the prefix operators, or of the others, that is there.
    fn skip_symbol<const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, E, S>,
        prefix: bool,
    ) -> Step<Option<(Fixity, u16)>>;

    fn apply_prefix(&self, symbol: Self::Prefix, operand: O) -> O;

    fn apply_postfix(&self, operand: O, symbol: Self::Postfix) -> O;

    fn apply_infix(&self, left: O, symbol: Self::Infix, right: O) -> O;

    fn list<'a>(&'a self, shapes: &mut Shapes<'a, 's, E, S>);
}

/// The value of `$run`, if it finds an operator's symbol. A tree is told of it.
macro_rules! symbol {
    ($run:expr, $fixity:expr, $power:expr, $cx:ident) => {
        if TREE {
            let open = $cx.open_node();
            let symbol = maybe!($cx, $run);
            if symbol.is_some() {
                $cx.close_symbol(open, $fixity, $power);
            }
            symbol
        } else {
            maybe!($cx, $run)
        }
    };
}
pub(super) use symbol;

/// Reads the symbol of the entry numbered `$number`, if it is there.
macro_rules! read {
    ($symbol:expr, $fixity:expr, $power:expr, $number:expr, $cx:ident, $planned:ident) => {
        if !PLANNED {
            symbol!($symbol.run::<false, TREE>($cx), $fixity, $power, $cx)
        } else if $planned == $number {
            Some(step!($symbol.run::<true, false>($cx)))
        } else {
            None
        }
    };
}
pub(super) use read;

/// Returns the earlier entries' tail, if there is one, with its symbol wrapped.
macro_rules! return_earlier_tail {
    ($this:ident, $cx:ident, $planned:ident, $postfix:expr, $infix:expr) => {
        match step!($this.earlier.tail::<PLANNED, TREE>($cx, $planned)) {
            Tail::None => {}
            Tail::Postfix { rank, symbol } => {
                return Ok(Tail::Postfix { rank, symbol: $postfix(symbol) });
            }
            Tail::Infix { rank, grip, symbol } => {
                return Ok(Tail::Infix { rank, grip, symbol: $infix(symbol) });
            }
        }
    };
}
pub(super) use return_earlier_tail;

/// Writes the parts of a table that an entry leaves to the earlier ones.
macro_rules! defer {
    (prefix) => {
        type Prefix = T::Prefix;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn prefix<const PLANNED: bool, const TREE: bool>(
            &self,
            cx: &mut Cursor<'s, '_, E, S>,
            planned: usize,
        ) -> Step<Option<(u16, T::Prefix)>> {
            self.earlier.prefix::<PLANNED, TREE>(cx, planned)
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn apply_prefix(&self, symbol: T::Prefix, operand: O) -> O {
            self.earlier.apply_prefix(symbol, operand)
        }
    };
    (postfix) => {
        type Postfix = T::Postfix;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn apply_postfix(&self, operand: O, symbol: T::Postfix) -> O {
            self.earlier.apply_postfix(operand, symbol)
        }
    };
    (infix) => {
        type Infix = T::Infix;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn apply_infix(&self, left: O, symbol: T::Infix, right: O) -> O {
            self.earlier.apply_infix(left, symbol, right)
        }
    };
}

/// Writes the parts of a table that list one entry after the earlier ones.
macro_rules! one_entry {
    ($this:ident => $fixity:expr) => {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn size(&self) -> usize {
            self.earlier.size() + 1
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn skip_symbol<const TREE: bool>(
            &$this,
            cx: &mut Cursor<'s, '_, E, S>,
            prefix: bool,
        ) -> Step<Option<(Fixity, u16)>> {
            let earlier = step!($this.earlier.skip_symbol::<TREE>(cx, prefix));
            if earlier.is_some() || prefix != matches!($fixity, Fixity::Prefix) {
                return Ok(earlier);
            }
            let symbol = symbol!($this.symbol.skip::<TREE>(cx), $fixity, $this.power, cx);
            Ok(symbol.map(|()| ($fixity, $this.power)))
        }

        fn list<'a>(&'a $this, shapes: &mut Shapes<'a, 's, E, S>) {
            $this.earlier.list(shapes);
            shapes.push(OperatorShape { fixity: $fixity, power: $this.power, symbol: &$this.symbol });
        }
    };
}

#[derive(Clone, Copy)]
pub struct NoOperators;

impl<'s, E: Elem, O, S: State> Table<'s, E, O, S> for NoOperators {
    type Prefix = Infallible;
    type Postfix = Infallible;
    type Infix = Infallible;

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

    fn apply_prefix(&self, symbol: Infallible, _: O) -> O {
        match symbol {}
    }

    fn apply_postfix(&self, _: O, symbol: Infallible) -> O {
        match symbol {}
    }

    fn apply_infix(&self, _: O, symbol: Infallible, _: O) -> O {
        match symbol {}
    }

    fn list<'a>(&'a self, _: &mut Shapes<'a, 's, E, S>) {}
}

#[derive(Clone, Copy)]
pub struct Prefix<T, Q, F> {
    pub(super) earlier: T,
    pub(super) power: u16,
    pub(super) symbol: Q,
    pub(super) apply: F,
}

impl<'s, E: Elem, O, S: State, T: Table<'s, E, O, S>, Q, F> Table<'s, E, O, S> for Prefix<T, Q, F>
where
    Q: Run<'s, S, Elem = E>,
    F: Fn(Q::Output, O) -> O,
{
    type Prefix = Entry<T::Prefix, Q::Output>;
    defer!(postfix);
    defer!(infix);
    one_entry!(self => Fixity::Prefix);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn prefix<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, E, S>,
        planned: usize,
    ) -> Step<Option<(u16, Self::Prefix)>> {
        if let Some((power, symbol)) = step!(self.earlier.prefix::<PLANNED, TREE>(cx, planned)) {
            return Ok(Some((power, Entry::Earlier(symbol))));
        }
        Ok(read!(self.symbol, Fixity::Prefix, self.power, self.size(), cx, planned)
            .map(|it| (self.power, Entry::This(it))))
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
    fn apply_prefix(&self, symbol: Self::Prefix, operand: O) -> O {
        match symbol {
            Entry::Earlier(symbol) => self.earlier.apply_prefix(symbol, operand),
            Entry::This(symbol) => (self.apply)(symbol, operand),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Postfix<T, Q, F> {
    pub(super) earlier: T,
    pub(super) power: u16,
    pub(super) symbol: Q,
    pub(super) apply: F,
}

impl<'s, E: Elem, O, S: State, T: Table<'s, E, O, S>, Q, F> Table<'s, E, O, S> for Postfix<T, Q, F>
where
    Q: Run<'s, S, Elem = E>,
    F: Fn(O, Q::Output) -> O,
{
    type Postfix = Entry<T::Postfix, Q::Output>;
    defer!(prefix);
    defer!(infix);
    one_entry!(self => Fixity::Postfix);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn tail<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, E, S>,
        planned: usize,
    ) -> Step<Tail<Self::Postfix, T::Infix>> {
        return_earlier_tail!(self, cx, planned, Entry::Earlier, std::convert::identity);
        Ok(match read!(self.symbol, Fixity::Postfix, self.power, self.size(), cx, planned) {
            Some(symbol) => Tail::Postfix { rank: rank(self.power), symbol: Entry::This(symbol) },
            None => Tail::None,
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apply_postfix(&self, operand: O, symbol: Self::Postfix) -> O {
        match symbol {
            Entry::Earlier(symbol) => self.earlier.apply_postfix(operand, symbol),
            Entry::This(symbol) => (self.apply)(operand, symbol),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Infix<T, Q, F> {
    pub(super) earlier: T,
    pub(super) fixity: Fixity,
    pub(super) power: u16,
    pub(super) symbol: Q,
    pub(super) apply: F,
}

impl<'s, E: Elem, O, S: State, T: Table<'s, E, O, S>, Q, F> Table<'s, E, O, S> for Infix<T, Q, F>
where
    Q: Run<'s, S, Elem = E>,
    F: Fn(O, Q::Output, O) -> O,
{
    type Infix = Entry<T::Infix, Q::Output>;
    defer!(prefix);
    defer!(postfix);
    one_entry!(self => self.fixity);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn tail<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, E, S>,
        planned: usize,
    ) -> Step<Tail<T::Postfix, Self::Infix>> {
        return_earlier_tail!(self, cx, planned, std::convert::identity, Entry::Earlier);
        Ok(match read!(self.symbol, self.fixity, self.power, self.size(), cx, planned) {
            Some(symbol) => Tail::infix(self.fixity, self.power, Entry::This(symbol)),
            None => Tail::None,
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apply_infix(&self, left: O, symbol: Self::Infix, right: O) -> O {
        match symbol {
            Entry::Earlier(symbol) => self.earlier.apply_infix(left, symbol, right),
            Entry::This(symbol) => (self.apply)(left, symbol, right),
        }
    }
}
