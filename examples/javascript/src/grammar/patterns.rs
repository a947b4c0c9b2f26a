//! Binding patterns: section 14.3.3.

use super::vocabulary::*;
use crate::tree::Key;

/// A BindingIdentifier or a BindingPattern.
#[rule]
#[inline]
pub fn binding<'s>(flags: Flags) -> impl Parser<'s, Token, Pat<'s>, Arena<'s>> {
    choice((single_name(), array_binding_pattern(flags), object_binding_pattern(flags)))
        .label("a name")
}

#[rule]
#[inline]
pub fn single_name<'s>() -> impl Parser<'s, Token, Pat<'s>, Arena<'s>> {
    binding_identifier().text().map(P::Name).map_in(build::pattern)
}

#[rule]
pub fn binding_element<'s>(flags: Flags) -> impl Parser<'s, Token, Pat<'s>, Arena<'s>> {
    (binding(flags), initialiser(flags).optional()).map_in(build::with_default)
}

#[rule]
pub fn binding_rest_element<'s>(flags: Flags) -> impl Parser<'s, Token, Pat<'s>, Arena<'s>> {
    Ellipsis.ignore_then(binding(flags)).then_ignore(not(Comma)).map(P::Rest).map_in(build::pattern)
}

#[rule]
fn array_binding_pattern<'s>(flags: Flags) -> impl Parser<'s, Token, Pat<'s>, Arena<'s>> {
    let element = choice((binding_element(flags), binding_rest_element(flags)));
    (element.optional().sep_by(Comma).alloc_slice().between(OpenBracket, CloseBracket))
        .map(|elements| P::Array(build::without_last_hole(elements)))
        .map_in(build::pattern)
}

#[rule]
fn object_binding_pattern<'s>(flags: Flags) -> impl Parser<'s, Token, Pat<'s>, Arena<'s>> {
    (binding_property(flags).sep_by(Comma).trailing().alloc_slice().between(OpenBrace, CloseBrace))
        .map(P::Object)
        .map_in(build::pattern)
}

#[rule]
fn binding_property<'s>(
    flags: Flags,
) -> impl Parser<'s, Token, (Option<Key<'s>>, Pat<'s>), Arena<'s>> {
    let shorthand = (attempt(single_name().then_ignore(not(Colon))), initialiser(flags).optional());
    let rest = Ellipsis.ignore_then(single_name()).then_ignore(not(Comma)).map(P::Rest);
    choice((
        (succeed(None), shorthand.map_in(build::with_default)),
        (property_name(flags).map(Some), Colon.ignore_then(binding_element(flags))),
        (succeed(None), rest.map_in(build::pattern)),
    ))
}
