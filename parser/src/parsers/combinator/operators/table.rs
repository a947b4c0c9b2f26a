//! What an operator table is to the loop that runs it.

use smallvec::SmallVec;

use crate::base::input::Elem;
use crate::engine::cursor::{Cursor, Step};
use crate::engine::shape::OperatorShape;
use crate::engine::state::State;
use crate::grammar::Fixity;
use crate::parsers::combinator::Match;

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

/// A position, or nothing in a table that has no use for it.
pub trait Start: Copy {
    const IS_KEPT: bool;

    fn of(position: usize) -> Self;

    fn position(self) -> usize;
}

impl Start for () {
    const IS_KEPT: bool = false;

    #[inline(always)]
    fn of(_: usize) {}

    #[inline(always)]
    fn position(self) -> usize {
        0
    }
}

impl Start for usize {
    const IS_KEPT: bool = true;

    #[inline(always)]
    fn of(position: usize) -> usize {
        position
    }

    #[inline(always)]
    fn position(self) -> usize {
        self
    }
}

/// A table from which the infix and postfix operators below a power can be left out.
pub trait Trim {
    fn trim(&mut self, least: u16);
}

/// The values of a table's symbols. `L` is `&'s ()`: with a lifetime for a parameter, rustc would
/// work through all earlier entries anew at each one, as for [`Inner`](crate::engine::inner::Inner).
pub trait Symbols<L> {
    type Prefix;
    type Postfix;
    type Infix;
    /// Where an application starts, if an action wants to know.
    type Start: Start;
}

/// In a planned run, `planned` is the number of the entry to read, counting from 1; 0 is none.
pub trait Table<'s, E: Elem, O, S: State>: Symbols<&'s ()> {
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

    fn apply_prefix(&self, symbol: Self::Prefix, operand: O, it: &mut Match<'_, 's, E>) -> O;

    fn apply_postfix(&self, operand: O, symbol: Self::Postfix, it: &mut Match<'_, 's, E>) -> O;

    fn apply_infix(&self, left: O, symbol: Self::Infix, right: O, it: &mut Match<'_, 's, E>) -> O;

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
