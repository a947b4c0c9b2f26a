//! Operator precedence.

mod dropping;
mod entries;
mod runtime;
mod shunt;
mod table;

use std::iter;
use std::marker::PhantomData;

use smallvec::SmallVec;

use dropping::Dropping;
use entries::{Infix, NoOperators, Operator, Postfix, Prefix};
pub use runtime::Application;
use runtime::Runtime;
use table::{Shapes, Start, Table, Trim};

use super::Match;
use super::sequence::List;
use crate::base::input::Elem;
use crate::engine::cursor::{Cursor, Step};
use crate::engine::shape::{Child, Inspect, OperatorShape, Shape, Visitor};
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::front::Combinator;
use crate::grammar::Fixity;

/// Expressions of `operand` and of the operators that the methods of [`Operators`] add.
///
/// An operator is any parser, so calls, indexing and `a ? b : c` are operators too. The higher
/// its power, the tighter it binds. Operators are tried in the order in which they are added.
///
/// ```
/// use tandem_parser::prelude::*;
///
/// #[rule]
/// fn expr<'s>() -> impl Parser<'s, char, i64> {
///     operators(select("a digit", |digit: &char| digit.to_digit(10).map(i64::from)))
///         .right(1, expr().between('?', ':'), |test, yes, no| if test != 0 { yes } else { no })
///         .left(2, '-', |left, _, right| left - right)
///         .prefix(3, '-', |_, value| -value)
///         .postfix(4, '!', |value, _| (1..=value).product())
/// }
///
/// assert_eq!(expr().parse("9-3-2").value, Some(4));
/// assert_eq!(expr().parse("0?1:-3!").value, Some(-6));
/// ```
#[doc(alias("pratt", "precedence", "expression", "buildExpressionParser"))]
#[inline]
pub fn operators<'s, P: Combinator<'s>>(operand: P) -> Operators<P, NoOperators> {
    Operators { operand, table: NoOperators, label: None }
}

/// See [`operators`].
#[derive(Clone, Copy)]
pub struct Operators<P, T> {
    operand: P,
    table: T,
    label: Option<&'static str>,
}

/// Writes a method that adds an operator, and its twin whose action also takes the [`Match`].
macro_rules! adds_operator {
    (
        $(#[$doc:meta])* $name:ident, $(#[$doc_with:meta])* $name_with:ident,
        $entry:ident, $fixity:ident, ($($operand:ty),*)
    ) => {
        adds_operator!($(#[$doc])* $name: $entry, false, $fixity, ($($operand),*));
        adds_operator! {
            #[doc = concat!(
                "As [`", stringify!($name), "`](Self::", stringify!($name), "), with the [`Match`] ",
                "of the whole application, which knows its span and can report.",
            )]
            $(#[$doc_with])*
            $name_with: $entry, true, $fixity, ($($operand,)* &mut Match<'_, 's, P::Elem>)
        }
    };
    ($(#[$doc:meta])* $name:ident: $entry:ident, $with:literal, $fixity:ident, ($($operand:ty),*)) => {
        $(#[$doc])*
        #[inline]
        pub fn $name<Q, F>(self, power: u16, symbol: Q, apply: F) -> Operators<P, $entry<T, Q, F, $with>>
        where
            Q: Combinator<'s, Elem = P::Elem>,
            F: Fn($($operand),*) -> P::Output,
        {
            let operator = Operator { fixity: Fixity::$fixity, power, is_left_out: false, symbol, apply };
            let table = $entry { earlier: self.table, operator };
            Operators { operand: self.operand, label: self.label, table }
        }
    };
}

impl<'s, P: Combinator<'s>, T> Operators<P, T> {
    adds_operator! {
        /// Adds an infix operator that groups to the left: `(a - b) - c`.
        left,
        ///
        /// ```
        /// use tandem_parser::{prelude::*, text::integer};
        ///
        /// let quotient = operators(integer::<u32>()).left_with(1, '/', |a, _, b, matched| {
        ///     a.checked_div(b).unwrap_or_else(|| {
        ///         matched.emit(Error::new("division by zero"));
        ///         0
        ///     })
        /// });
        /// assert_eq!(quotient.parse("8/0/2").errors[0].span().range(), 0..3);
        /// ```
        left_with, Infix, Left, (P::Output, Q::Output, P::Output)
    }

    adds_operator! {
        /// Adds an infix operator that groups to the right: `a ^ (b ^ c)`.
        right, right_with, Infix, Right, (P::Output, Q::Output, P::Output)
    }

    adds_operator! {
        /// Adds an infix operator that cannot be chained: `a < b < c` is an error that says so.
        non_assoc, non_assoc_with, Infix, NonAssoc, (P::Output, Q::Output, P::Output)
    }

    adds_operator! {
        /// Adds a prefix operator. Its operand takes in the operators that bind tighter.
        prefix, prefix_with, Prefix, Prefix, (Q::Output, P::Output)
    }

    adds_operator! {
        /// Adds a postfix operator, such as `!`, a call's arguments or an index.
        postfix, postfix_with, Postfix, Postfix, (P::Output, Q::Output)
    }

    /// Leaves out the infix and postfix operators so far whose power is below `least`. With the
    /// power as a rule's flag, one table serves wherever a tighter expression is needed.
    ///
    /// ```
    /// use tandem_parser::{prelude::*, text::integer};
    ///
    /// #[rule]
    /// fn expr<'s>(least: u16) -> impl Parser<'s, char, i64> {
    ///     let range = (" between ", expr(3), " and ", expr(3));
    ///     operators(integer())
    ///         .left(1, " and ", |a, _, b| i64::from(a != 0 && b != 0))
    ///         .postfix(2, range, |it, (_, low, _, high)| i64::from(low <= it && it <= high))
    ///         .left(3, '+', |a, _, b| a + b)
    ///         .min_power(least)
    /// }
    ///
    /// assert_eq!(expr(0).parse("5 between 1+1 and 2+4 and 1").value, Some(1));
    /// ```
    #[doc(alias("min_bp", "precedence_level"))]
    #[inline]
    pub fn min_power(mut self, least: u16) -> Self
    where
        T: Trim,
    {
        self.table.trim(least);
        self
    }

    /// Makes errors expect `label` after an operand, in place of each infix and postfix operator.
    ///
    /// ```
    /// use tandem_parser::prelude::*;
    ///
    /// let sum = operators('1'.to(1)).left(1, '+', |a, _, b| a + b).operator_label("an operator");
    /// assert_eq!(sum.parse("1?").errors[0].expected()[0].to_string(), "an operator");
    /// ```
    #[inline]
    pub fn operator_label(self, label: &'static str) -> Self {
        Operators { label: Some(label), ..self }
    }

    /// Adds operators that are known only at run time: a slice or a `Vec` of fixity, power and
    /// symbol.
    ///
    /// ```
    /// use tandem_parser::{Application, Fixity, prelude::*};
    ///
    /// let declared = vec![(Fixity::Right, 1, literal("<>")), (Fixity::Prefix, 2, literal("~"))];
    /// let expr = operators(one_of("abc").map(String::from)).table(declared, |it| match it {
    ///     Application::Prefix(symbol, operand) => format!("({symbol}{operand})"),
    ///     Application::Postfix(operand, symbol) => format!("({operand}{symbol})"),
    ///     Application::Infix(left, symbol, right) => format!("({left}{symbol}{right})"),
    /// });
    /// assert_eq!(expr.parse("~a<>b<>c").value.unwrap(), "((~a)<>(b<>c))");
    /// ```
    #[inline]
    pub fn table<Q, L, F>(self, entries: L, apply: F) -> Operators<P, Runtime<T, Q, L, F>>
    where
        Q: Combinator<'s, Elem = P::Elem>,
        L: List<Item = (Fixity, u16, Q)>,
        F: Fn(Application<P::Output, Q::Output>) -> P::Output,
    {
        Operators {
            operand: self.operand,
            label: self.label,
            table: Runtime { earlier: self.table, entries, least: 0, symbol: PhantomData, apply },
        }
    }
}

impl<'s, P: Combinator<'s>, T> Combinator<'s> for Operators<P, T> {
    type Elem = P::Elem;
    type Output = P::Output;
}

impl<'s, S: State, P: Run<'s, S>, T: Table<'s, P::Elem, P::Output, S>> Run<'s, S>
    for Operators<P, T>
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, P::Elem, S>,
    ) -> Step<P::Output> {
        if !TREE {
            return shunt::run::<PLANNED, TREE, S, P, T>(&self.operand, &self.table, cx);
        }
        let open = cx.open_node();
        let result = shunt::run::<PLANNED, TREE, S, P, T>(&self.operand, &self.table, cx);
        cx.close_operators(open);
        result
    }

    /// Only a tree gains enough from building no values to pay for a second copy of the table,
    /// and only if no action can report.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip<const TREE: bool>(&self, cx: &mut Cursor<'s, '_, P::Elem, S>) -> Step<()> {
        if const { !TREE || T::Start::IS_KEPT } {
            return self.run::<false, TREE>(cx).map(drop);
        }
        let table: Dropping<'_, T, P::Output> = Dropping(&self.table, PhantomData);
        Operators { operand: (&self.operand).to(()), table, label: None }.run::<false, TREE>(cx)
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, P::Elem, S>) -> Step<()> {
        let mut operators = SmallVec::new();
        self.table.list(&mut operators);
        let Some(label) = self.label else {
            return visitor.visit(Shape::Operators(&self.operand, &operators));
        };
        let labelled: SmallVec<[LabelledSymbol<'_, 's, P::Elem, S>; 16]> =
            operators.iter().map(|it| LabelledSymbol(it.symbol, label)).collect();
        let operators: Shapes<'_, 's, P::Elem, S> = iter::zip(&operators, &labelled)
            .map(|(it, labelled)| OperatorShape {
                symbol: if it.fixity == Fixity::Prefix { it.symbol } else { labelled },
                ..*it
            })
            .collect();
        visitor.visit(Shape::Operators(&self.operand, &operators))
    }
}

struct LabelledSymbol<'a, 's, E: Elem, S: State>(Child<'a, 's, E, S>, &'static str);

impl<'s, E: Elem, S: State> Inspect<'s, E, S> for LabelledSymbol<'_, 's, E, S> {
    fn inspect(&self, visitor: &mut dyn Visitor<'s, E, S>) -> Step<()> {
        visitor.visit(Shape::Label(self.0, &self.1.into()))
    }
}
