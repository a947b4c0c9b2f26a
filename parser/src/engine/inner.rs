//! What keeps the compiler's work polynomial in how deeply combinators nest.
//!
//! Each time rustc uses an `impl<'s>`, it makes a new variable for `'s`, and to its caches
//! `P: Combinator<'a>` and `P: Combinator<'b>` are two questions. An impl whose bounds ask for a
//! part's `Elem` or `Output` therefore asks several new questions for each that it answers, at
//! every level. But rustc replaces the variables in the *result* of a projection by the lifetime
//! that they stand for. Asked through [`Inner`] and [`Lifetime`], the questions come out equal.

use crate::base::input::Elem;
use crate::front::Combinator;

/// [`Combinator`], as the `Combinator` impl of an outer parser must ask it of a part whose `Elem`
/// or `Output` its bounds name: `P: Inner<Lifetime<'s>, Elem = E, Output = O>`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a parser",
    label = "not a parser",
    note = "a rule is a parser once it is called: write `name()`, not `name`",
    note = "a token is a parser if its enum has `#[derive(Elem)]`; for a variant with a payload, such as `Token::Number(_)`, write `Token::number()`"
)]
pub trait Inner<L> {
    type Elem: Elem;
    type Output;
}

#[diagnostic::do_not_recommend]
impl<'s, P: Combinator<'s>> Inner<&'s ()> for P {
    type Elem = P::Elem;
    type Output = P::Output;
}

/// `&'s ()`, by way of a projection.
pub type Lifetime<'s> = <&'s () as Resolve>::Resolved;

pub trait Resolve {
    type Resolved;
}

impl<'s> Resolve for &'s () {
    // Spelt out: rustc would not look for lifetimes in a type parameter.
    type Resolved = &'s ();
}
