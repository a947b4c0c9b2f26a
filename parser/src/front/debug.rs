//! `Debug` for the public types that hold closures or a user's values, and so cannot derive it.

use std::fmt;

use crate::base::input::Elem;
use crate::engine::cursor::Cursor;
use crate::engine::state::State;
use crate::front::Runner;
use crate::parsers::combinator::{
    Bind, Boxed, Check, Custom, Extract, Filter, FoldLeft, FoldRight, Map, MapWith, Match,
    Operators, Satisfy, Select, TryMap, Update,
};
use crate::parsers::rule::{RuleSet, RuntimeRule};
use crate::tools::sentences::Sentences;

macro_rules! debug_by_name {
    ($($name:ident<$($lifetime:lifetime,)* $($parameter:ident $(: $bound:ident)?),*>;)*) => {$(
        impl<$($parameter $(: $bound)?),*> fmt::Debug for $name<$($lifetime,)* $($parameter),*> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    )*};
}

debug_by_name! {
    Bind<P, F>;
    Boxed<'_, E: Elem, O, S: State>;
    Check<P, F>;
    Cursor<'_, '_, E: Elem, S: State>;
    Custom<F, E, S, T>;
    Extract<E, T>;
    Filter<P, L, F>;
    FoldLeft<P, Q, F>;
    FoldRight<P, Q, F>;
    Map<P, F>;
    MapWith<P, F>;
    Match<'_, '_, E: Elem>;
    Operators<P, T>;
    RuleSet<'_, E: Elem, O, S: State>;
    Runner<'_, '_, P, E: Elem, S>;
    RuntimeRule<'_, E: Elem, O, S: State>;
    Satisfy<E, F>;
    Select<E, F>;
    Sentences<'_, '_, E: Elem, S: State>;
    TryMap<P, F>;
    Update<P, F, S, T>;
}
