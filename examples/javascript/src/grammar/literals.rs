//! Literals, and the initialisers of arrays and objects: section 13.2.

use super::vocabulary::*;
use crate::tree::{Key, MethodKind, Property};

#[rule]
#[inline]
pub fn literal_expression<'s>() -> impl Parser<'s, Token, E<'s>, Arena<'s>> {
    choice((
        NumericLiteral.text().map(E::Number),
        StringLiteral.text().map(E::String),
        RegularExpression.text().map(E::RegularExpression),
        True.to(E::Boolean(true)),
        False.to(E::Boolean(false)),
        Null.to(E::Null),
    ))
}

#[rule]
pub fn template_literal<'s>(
    flags: Flags,
) -> impl Parser<'s, Token, &'s tree::Template<'s>, Arena<'s>> {
    let first = (written(TemplateHead), expression(flags));
    let others = (written(TemplateMiddle), expression(flags)).repeated(..).alloc_slice();
    choice((
        written(Template).map(|tail| tree::Template { substitutions: &[], tail }),
        (first, others, written(TemplateTail)).map_in(build::template),
    ))
    .alloc()
}

#[rule]
pub fn array_literal<'s>(flags: Flags) -> impl Parser<'s, Token, E<'s>, Arena<'s>> {
    (element(flags).optional().sep_by(Comma).alloc_slice())
        .between(OpenBracket, CloseBracket)
        .map(build::array)
}

#[rule]
pub fn object_literal<'s>(flags: Flags) -> impl Parser<'s, Token, E<'s>, Arena<'s>> {
    (property_definition(flags).sep_by(Comma).trailing().alloc_slice())
        .map_with(|properties, list| E::Object {
            properties,
            ends_in_comma: list.text().ends_with(','),
        })
        .between(OpenBrace, CloseBrace)
}

#[rule]
fn property_definition<'s>(flags: Flags) -> impl Parser<'s, Token, &'s Property<'s>, Arena<'s>> {
    let name = identifier(flags).text().map(E::Name).map_in(build::expression);
    let shorthand = attempt(name.then_ignore(peek(one_of([Comma, CloseBrace, Equal]))));
    let value = Colon.ignore_then(assignment_expression(flags));
    choice((
        marked_method(flags).map(|(kind, key, function)| Property::Method(kind, key, function)),
        (shorthand, initialiser(flags).optional()).map(|(name, value)| match value {
            Some(value) => Property::Initialised(name, value),
            None => Property::Shorthand(name),
        }),
        (property_name(flags), choice((value.map(Ok), method_rest(IN).map(Err)))).map(
            |(key, rest)| match rest {
                Ok(value) => Property::Value(key, value),
                Err(function) => Property::Method(MethodKind::Plain, key, function),
            },
        ),
        spread_element(flags).map(Property::Spread),
    ))
    .alloc()
    .label("a property")
}

/// Also a ClassElementName. A private name outside a class is an early error.
#[rule]
#[inline]
pub fn property_name<'s>(flags: Flags) -> impl Parser<'s, Token, Key<'s>, Arena<'s>> {
    let literal = choice((identifier_name(), StringLiteral, NumericLiteral, PrivateIdentifier));
    choice((
        written(literal).map(Key::Literal),
        assignment_expression(flags).between(OpenBracket, CloseBracket).map(Key::Computed),
    ))
    .label("a name")
}

#[rule]
#[inline]
pub fn initialiser<'s>(flags: Flags) -> impl Parser<'s, Token, Expr<'s>, Arena<'s>> {
    Equal.ignore_then(assignment_expression(flags))
}
