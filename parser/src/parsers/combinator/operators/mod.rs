//! Operator precedence.

mod dropping;
mod runtime;
mod shunt;
mod table;

use std::iter;
use std::marker::PhantomData;

use smallvec::SmallVec;

use dropping::Dropping;
pub use runtime::Application;
use runtime::Runtime;
use table::{Infix, NoOperators, Postfix, Prefix, Shapes, Table};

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

macro_rules! infix_method {
    ($(#[$doc:meta])* $name:ident, $fixity:ident) => {
        $(#[$doc])*
        #[inline]
        pub fn $name<Q, F>(self, power: u16, symbol: Q, apply: F) -> Operators<P, Infix<T, Q, F>>
        where
            Q: Combinator<'s, Elem = P::Elem>,
            F: Fn(P::Output, Q::Output, P::Output) -> P::Output,
        {
            let table = Infix { earlier: self.table, fixity: Fixity::$fixity, power, symbol, apply };
            Operators { operand: self.operand, label: self.label, table }
        }
    };
}

impl<'s, P: Combinator<'s>, T> Operators<P, T> {
    infix_method! {
        /// Adds an infix operator that groups to the left: `(a - b) - c`.
        left, Left
    }

    infix_method! {
        /// Adds an infix operator that groups to the right: `a ^ (b ^ c)`.
        right, Right
    }

    infix_method! {
        /// Adds an infix operator that cannot be chained: `a < b < c` is an error that says so.
        non_assoc, NonAssoc
    }

    /// Adds a prefix operator. Its operand takes in the operators that bind tighter.
    #[inline]
    pub fn prefix<Q, F>(self, power: u16, symbol: Q, apply: F) -> Operators<P, Prefix<T, Q, F>>
    where
        Q: Combinator<'s, Elem = P::Elem>,
        F: Fn(Q::Output, P::Output) -> P::Output,
    {
        Operators {
            operand: self.operand,
            label: self.label,
            table: Prefix { earlier: self.table, power, symbol, apply },
        }
    }

    /// Adds a postfix operator, such as `!`, a call's arguments or an index.
    #[inline]
    pub fn postfix<Q, F>(self, power: u16, symbol: Q, apply: F) -> Operators<P, Postfix<T, Q, F>>
    where
        Q: Combinator<'s, Elem = P::Elem>,
        F: Fn(P::Output, Q::Output) -> P::Output,
    {
        Operators {
            operand: self.operand,
            label: self.label,
            table: Postfix { earlier: self.table, power, symbol, apply },
        }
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
            table: Runtime { earlier: self.table, entries, symbol: PhantomData, apply },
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

    /// Only a tree gains enough from building no values to pay for a second copy of the table.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip<const TREE: bool>(&self, cx: &mut Cursor<'s, '_, P::Elem, S>) -> Step<()> {
        if !TREE {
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
