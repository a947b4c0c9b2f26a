//! Expressions that turn out to be patterns: the specification's cover grammars.
//!
//! What cannot be read as a pattern stays an expression inside one, and is an early error.

use tandem_parser::Span;

use super::Arena;
use crate::tree::{Expr, ExpressionKind as E, Key, Pat, Pattern, PatternKind as P, Property};

fn place<'s>(kind: P<'s>, span: Span, arena: Arena<'s>) -> Pat<'s> {
    arena.alloc(Pattern { kind, span })
}

/// A target that is not taken apart, as that of `+=`.
pub fn simple<'s>(target: Expr<'s>, arena: Arena<'s>) -> Pat<'s> {
    let kind = if let E::Name(name) = target.kind { P::Name(name) } else { P::Target(target) };
    place(kind, target.span, arena)
}

/// The target of `=`, or of a `for`.
pub fn pattern<'s>(target: Expr<'s>, arena: Arena<'s>) -> Pat<'s> {
    let kind = match target.kind {
        E::Array { elements, ends_in_comma } => {
            P::Array(list(elements, ends_in_comma, arena, |it, is_last| {
                Some(element(it?, is_last, arena))
            }))
        }
        E::Object { properties, ends_in_comma } => {
            let last = (!ends_in_comma).then_some(properties.len());
            let converted =
                (1..).zip(properties).map(|(nth, it)| property(it, Some(nth) == last, arena));
            match converted.collect::<Option<Vec<_>>>() {
                Some(properties) => P::Object(arena.alloc_slice_copy(&properties)),
                None => P::Target(target),
            }
        }
        _ => return simple(target, arena),
    };
    place(kind, target.span, arena)
}

/// What comes before `=>`.
pub fn parameters<'s>(head: Expr<'s>, arena: Arena<'s>) -> &'s [Pat<'s>] {
    let all = |items: &[Expr<'s>], ends_in_comma: bool| {
        list(items, ends_in_comma, arena, |it, is_last| element(it, is_last, arena))
    };
    match head.kind {
        E::Parameters { items, ends_in_comma } => all(items, ends_in_comma),
        E::Parenthesised(inner) => match inner.kind {
            E::Sequence(items) => all(items, false),
            _ => all(&[inner], false),
        },
        _ => arena.alloc([simple(head, arena)]),
    }
}

/// Converts each item, and tells `convert` whether nothing follows it.
fn list<'s, A: Copy, B>(
    items: &[A],
    ends_in_comma: bool,
    arena: Arena<'s>,
    convert: impl Fn(A, bool) -> B,
) -> &'s [B] {
    let is_last = |index: usize| index + 1 == items.len() && !ends_in_comma;
    arena.alloc_slice_fill_with(items.len(), |index| convert(items[index], is_last(index)))
}

fn element<'s>(item: Expr<'s>, may_be_rest: bool, arena: Arena<'s>) -> Pat<'s> {
    match item.kind {
        E::Assignment(None, target, value) => place(P::Default(target, value), item.span, arena),
        E::Spread(target) if may_be_rest => {
            place(P::Rest(pattern(target, arena)), item.span, arena)
        }
        _ => pattern(item, arena),
    }
}

/// A method is part of no pattern.
fn property<'s>(
    property: &Property<'s>,
    is_last: bool,
    arena: Arena<'s>,
) -> Option<(Option<Key<'s>>, Pat<'s>)> {
    Some(match *property {
        Property::Value(key, value) => (Some(key), element(value, false, arena)),
        Property::Shorthand(name) => (None, simple(name, arena)),
        Property::Initialised(name, value) => {
            (None, place(P::Default(simple(name, arena), value), name.span.join(value.span), arena))
        }
        Property::Spread(spread) => match spread.kind {
            E::Spread(target) if is_last => {
                (None, place(P::Rest(simple(target, arena)), spread.span, arena))
            }
            _ => (None, simple(spread, arena)),
        },
        Property::Method(..) => return None,
    })
}
